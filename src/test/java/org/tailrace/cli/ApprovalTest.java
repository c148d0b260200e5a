package org.tailrace.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.Thorough;
import org.tailrace.Towns;
import org.tailrace.Tripwire;
import org.tailrace.approval.Approvals;
import org.tailrace.approval.Authors;
import org.tailrace.job.Loader;
import org.tailrace.job.MonthEnd;
import org.tailrace.job.Progress;
import org.tailrace.job.Request;
import org.tailrace.job.Result;
import org.tailrace.job.Settings;
import org.tailrace.ledger.Consent;
import org.tailrace.model.Machine;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.MonthRange;
import org.tailrace.report.pdf.Attachment;
import org.tailrace.store.Store;

/** Review and approval. Town n pays n × $1,940 a month, and $1.94 more for each kW of a new peak. */
class ApprovalTest {
    private static final String HOURS = "id,hour_ending,kwh";

    @TempDir
    Path folder;

    private Desk desk;

    @BeforeEach
    void loadThreeTowns() {
        desk = new Desk(folder);
        desk.tailrace("load", Towns.write(folder.resolve("input"), 3, "2021-03"))
                .exits(0);
    }

    private void policy(String name, String value) {
        desk.tailrace("policy", name, value).exits(0);
    }

    private Desk.Printed approve(String month, String... more) {
        return desk.issuing(Stream.concat(Stream.of("approve", "--month", month), Stream.of(more))
                .toArray());
    }

    private List<String> review(String month, String columns) {
        return Desk.parse(desk.tailrace("review", "--month", month, "--csv")
                        .exits(0)
                        .out())
                .stream()
                .map(row -> Stream.of(columns.split(" ")).map(row::get).collect(joining(" ")))
                .toList();
    }

    private List<String> issued() {
        return desk.sql("select invoice, type, customer, total from invoices order by invoice");
    }

    @Test
    void everyDraftWaitsUntilItIsApprovedAndTheRecordSaysByWhom() throws IOException {
        policy("approval", "all");
        assertThat(desk.run("2021-01").exits(3).out()).contains("Awaiting approval: 3 drafts");
        assertThat(issued()).isEmpty();
        assertThat(desk.rows("2021-01", "holds.csv", "code")).containsOnly("awaiting-approval");
        assertThat(review("2021-01", "customer total")).containsExactly("T3 5820.00", "T2 3880.00", "T1 1940.00");
        assertThat(review("2021-01", "pdf"))
                .allSatisfy(pdf -> assertThat(Path.of(pdf))
                        .content(java.nio.charset.StandardCharsets.ISO_8859_1)
                        .startsWith("%PDF"));

        assertThat(approve("2021-01", "--except", "T22").exits(2).err()).contains("There is no customer T22");
        approve("2021-01", "--except", "t2").exits(3);
        assertThat(issued()).containsExactly("SWPA-000001 regular T1 1940.00", "SWPA-000002 regular T3 5820.00");
        assertThat(desk.rows("2021-01", "holds.csv", "customer")).containsExactly("T2");
        approve("2021-01", "--customer", "T1").exits(3);
        approve("2021-01").exits(0);
        assertThat(approve("2021-01").exits(0).out()).contains("No draft");
        desk.run("2021-01").exits(0);

        assertThat(desk.sql("select approved_by from invoices")).hasSize(3).containsOnly(Machine.user());
        assertThat(desk.tailrace("explain", "SWPA-000003").out()).contains("Approved by " + Machine.user());
        assertThat(desk.out().resolve("2021-01/drafts")).isEmptyDirectory();
        desk.tailrace("verify").exits(0);
    }

    @Test
    void aDraftsFileHasTheHoursThatTheStoreAloneGives() throws IOException {
        desk.load("hourly.csv", "id,hour_ending,kvarh", "T2-P,2021-01-12 12:00,1500");
        policy("approval", "all");
        desk.run("2021-01").exits(3);
        Path file = Path.of(review("2021-01", "pdf").get(1));
        byte[] fromRating = Files.readAllBytes(file);

        Files.delete(file);
        approve("2021-01", "--customer", "T1").exits(3);

        assertThat(Attachment.inside(fromRating)).hasSize(1);
        assertThat(file).hasBinaryContent(fromRating);
    }

    @Test
    void aDraftWhoseLinesHaveChangedIsNotIssuedHoweverOftenItIsApproved() {
        policy("approval", "all");
        desk.run("2021-01").exits(3);
        desk.load(
                "hourly.csv",
                HOURS,
                "T1-P,2021-01-12 12:00,1500",
                "T2-P,2021-01-12 12:00,1500",
                "T3-P,2021-01-12 12:00,CLEAR");
        assertThat(approve("2021-01").exits(3).out())
                .contains("2021-01 T1 (swpa)", "now give $2,910.00", "2021-01 T3 (swpa)", "now hold it");
        approve("2021-01").exits(3);
        assertThat(issued()).containsExactly("SWPA-000001 regular T2 3880.00");

        desk.run("2021-01").exits(3);
        assertThat(review("2021-01", "customer total")).containsExactly("T1 2910.00");
        approve("2021-01").exits(0);
        assertThat(issued()).endsWith("SWPA-000002 regular T1 2910.00");
    }

    @Test
    void aDraftDoesNotGoToAnAddresseeThatNobodySaw() {
        policy("approval", "all");
        desk.run("2021-01").exits(3);
        desk.load("customers.csv", "customer,account", "T1,555");

        assertThat(approve("2021-01").exits(3).out()).contains("another addressee");
        assertThat(desk.sql("select customer from invoices")).containsExactlyInAnyOrder("T2", "T3");
    }

    @Test
    void whoeverChangedTheAddresseeIsAnAuthor() throws IOException {
        try (Store store = Store.open(desk.location())) {
            Loader.load(
                    store,
                    Request.Input.of(
                            List.of(Files.writeString(folder.resolve("customers.csv"), "customer,account\nT1,555\n"))),
                    "controller");
            policy("approval", "all");
            desk.run("2021-01").exits(3);

            assertThat(new Approvals(store).waiting(YearMonth.of(2021, 1)))
                    .filteredOn(draft -> new Authors(store).include("controller", draft))
                    .extracting(draft -> draft.head().customer().id())
                    .containsExactly("T1");
        }
    }

    @Test
    void theCommandThatReviewPrintsIssuesNothingThatWasDraftedSince() {
        policy("approval", "all");
        desk.run("2021-01").exits(3);
        assertThat(desk.tailrace("review", "--month", "2021-01").out())
                .contains("approve --month 2021-01 --total 11640.00`");
        desk.load("hourly.csv", HOURS, "T1-P,2021-01-12 12:00,9000");
        assertThat(review("2021-01", "customer outdated")).containsExactly("T3 no", "T2 no", "T1 maybe");
        desk.run("2021-01").exits(3);

        assertThat(approve("2021-01", "--total", "11640.00").exits(2).err()).contains("come to $27,160.00");
        assertThat(issued()).isEmpty();
        approve("2021-01", "--total", "$27,160").exits(0);
    }

    @Test
    void aMonthIsNotLeftUnbilledWhileItsTrueUpsStand() {
        desk.run("2021-01").exits(0);
        desk.load("hourly.csv", HOURS, "T1-P,2021-01-12 12:00,2000");
        desk.issuing("rebill", "--month", "2021-01").exits(0);

        assertThat(desk.issuing("void", "SWPA-000001", "--no-rebill", "--reason", "Not ours")
                        .exits(2)
                        .err())
                .contains("$1,940.00, stay billed on SWPA-000004");
        desk.issuing("void", "SWPA-000004", "--reason", "Not ours").exits(0);
        desk.issuing("void", "SWPA-000001", "--no-rebill", "--reason", "Not ours")
                .exits(0);
        desk.run("2021-02").exits(0);
        assertThat(desk.sql(
                        "select sum(amount) from invoice_lines where customer = 'T1' and service_month = '2021-01-01'"))
                .containsExactly("0.00");
    }

    @Test
    void dismissingAVoidedMonthNamesTheTrueUpsThatStand() {
        desk.run("2021-01").exits(0);
        desk.load("hourly.csv", HOURS, "T1-P,2021-01-12 12:00,2000");
        desk.issuing("rebill", "--month", "2021-01").exits(0);
        desk.issuing("void", "SWPA-000001", "--reason", "Not ours").exits(0);
        policy("approval", "all");
        desk.run("2021-01").exits(3);

        assertThat(desk.tailrace("dismiss", "--month", "2021-01", "--reason", "Not ours")
                        .exits(0)
                        .out())
                .contains("stay billed on SWPA-000004");

        policy("approval", "none");
        desk.run("2021-01").exits(0);
        assertThat(desk.tailrace("explain", "SWPA-000006").exits(0).out()).contains("SWPA-000004 carried $1,480.00");
    }

    @Test
    void onlyUnusualBillsWait() {
        policy("approval", "unusual");
        desk.run("2021-01").exits(3);
        assertThat(review("2021-01", "why")).hasSize(3).containsOnly("It is the first bill.");
        approve("2021-01").exits(0);

        // Exactly 25% more is not too much.
        desk.tailrace(
                        "load",
                        "--reason",
                        "A new pump",
                        desk.file("hourly.csv", HOURS, "T1-P,2021-02-12 12:00,1250", "T2-P,2021-02-12 12:00,2501"))
                .exits(0);
        desk.run("2021-02").exits(3);
        assertThat(desk.rows("2021-02", "invoices.csv", "customer")).containsExactly("T1", "T3");
        assertThat(review("2021-02", "change why cause"))
                .singleElement()
                .asString()
                .contains(
                        "971.94 It is 25.1% above the $3,880.00 of 2021-01.",
                        "interconnection", "load 2 (hourly.csv): A new pump");
        policy("unusual-change-pct", "30");
        desk.run("2021-02").exits(0);
        assertThat(review("2021-02", "customer")).isEmpty();
    }

    @Test
    void aBillThatIsLikeLastYearsIsUsual() {
        desk.tailrace("load", Towns.write(folder.resolve("year"), 1, "2022-01")).exits(0);
        desk.load(
                "events.csv",
                "event,kind,id,start,amount",
                "A,adjustment,T1-I,2021-01-05,5000",
                "B,adjustment,T1-I,2022-01-05,5100");
        desk.run("2021-01").exits(0);
        desk.run("2021-12").exits(3);
        policy("approval", "unusual");
        desk.run("2022-01").exits(3);
        assertThat(desk.rows("2022-01", "invoices.csv", "customer total")).containsExactly("T1 7040.00");
    }

    @Test
    void adjustmentsFollowThePolicyAndAreNeverBilledTwice() {
        desk.run("2021-01").exits(0);
        policy("approval", "unusual");
        desk.load(
                "events.csv",
                "event,kind,id,start,amount",
                "A,adjustment,T1-I,2021-01-05,10",
                "B,adjustment,T2-I,2021-01-05,-10",
                "C,adjustment,T3-I,2021-01-05,3000");
        desk.issuing("rebill", "--month", "2021-01").exits(3);
        assertThat(review("2021-01", "customer type total"))
                .containsExactly("T3 adjustment 3000.00", "T2 adjustment -10.00");
        assertThat(issued()).endsWith("SWPA-000004 adjustment T1 10.00");

        // February would carry the same true-ups, so it waits too. Whichever is approved first bills them.
        desk.run("2021-02").exits(3);
        approve("2021-01", "--customer", "T3").exits(3);
        assertThat(approve("2021-02").exits(3).out()).contains("2021-02 T3 (swpa)", "now give $5,820.00");
        assertThat(review("2021-01", "customer")).isEmpty();
        desk.run("2021-02").exits(3);
        approve("2021-02").exits(0);
        assertThat(desk.sql("select customer, sum(total) from invoices group by 1 order by 1"))
                .containsExactly("T1 3890.00", "T2 7750.00", "T3 14640.00");
        desk.tailrace("verify").exits(0);
    }

    @Test
    void whoeverLoadedOrRanNeedsASecondPerson() {
        policy("approval", "all");
        policy("second-person", "yes");
        desk.run("2021-01").exits(3);
        assertThat(approve("2021-01").exits(2).err()).contains("second-person");
        desk.sql("update waiting_draft set run_by = '{night@scheduler}'");
        approve("2021-01").exits(2);
        try (Store store = Store.open(desk.location())) {
            Approvals approvals = new Approvals(store);
            YearMonth january = YearMonth.of(2021, 1);
            Settings settings = Settings.defaults().with("out", desk.out().toString());
            Function<String, Request> by = who -> Request.approve(
                    january, approvals.consent(approvals.waiting(january), who), LocalDate.of(2021, 2, 3), settings);
            assertThatThrownBy(() -> by.apply("night")).hasMessageContaining("loaded or ran");
            new MonthEnd(store, Progress.silent()).run(by.apply("controller"), "controller");
        }
        assertThat(desk.sql("select approved_by from invoices")).hasSize(3).containsOnly("controller");
    }

    @Test
    void dismissedDraftsAndHoldsAreNotAskedForAgain() {
        policy("approval", "all");
        desk.load("hourly.csv", HOURS, "T1-P,2021-01-12 12:00,CLEAR");
        desk.run("2021-01").exits(3);
        approve("2021-01", "--customer", "T3").exits(3);
        desk.tailrace("dismiss", "--month", "2021-01", "--customer", "T2", "--reason", " ")
                .exits(2);
        assertThat(desk.tailrace("dismiss", "--month", "2021-01", "--reason", "Billed by the old system")
                        .exits(0)
                        .out())
                .contains("of T1", "of T2");
        assertThat(desk.rows("2021-01", "holds.csv")).isEmpty();
        assertThat(desk.tailrace("status", "--json").out()).contains("\"needs_attention\" : false");
        assertThat(desk.tailrace("audit").out()).contains("dismiss 2021-01 of T2 (swpa): Billed by the old system");
        approve("2021-01").exits(0);

        desk.run("2021-02").exits(3);
        assertThat(desk.rows("2021-02", "notices.csv", "code")).doesNotContain("month-not-billed");
        desk.run("2021-01").exits(3);
        assertThat(review("2021-01", "customer")).containsExactly("T2");
    }

    @Test
    void aVoidWithNoRebillWaitsForARunThatNamesItsMonth() {
        desk.run("2021-01").exits(0);
        desk.issuing("void", "SWPA-000001", "--reason", "Not ours to bill", "--no-rebill")
                .exits(0);
        desk.issuing("void", "SWPA-000002", "--reason", "Wrong address").exits(0);
        assertThat(desk.tailrace("status").out())
                .contains("SWPA-000002 is void")
                .doesNotContain("SWPA-000001");
        desk.run("2021-02").exits(0);
        String january =
                "select customer, sum(total) from invoices where bill_month = '2021-01-01' group by 1 order by 1";
        assertThat(desk.sql(january)).containsExactly("T1 0.00", "T2 3880.00", "T3 5820.00");
        desk.run("2021-01").exits(0);
        assertThat(desk.sql(january)).startsWith("T1 1940.00");
    }

    @Test
    @Thorough
    void aKillDuringApprovalLosesAndRepeatsNothing() throws IOException {
        policy("approval", "all");
        desk.run("2021-01").exits(3);
        Object[] command = {
            "approve",
            "--month",
            "2021-01",
            "--out",
            desk.out(),
            "--issue-date",
            "2021-02-03",
            "--job",
            desk.file("small.properties", "chunk-size = 1")
        };
        for (Supplier<Tripwire> place : List.<Supplier<Tripwire>>of(
                () -> Tripwire.beforeInsert(desk, "approval", "new.invoice = 'SWPA-000002'"),
                () -> Tripwire.beforeInsert(desk, "bill", "new.invoice = 'SWPA-000003'"))) {
            try (Tripwire wire = place.get();
                    Launched approval = Launched.start(desk, command)) {
                approval.until(wire::tripped).kill();
            }
            assertThat(issued().size() + review("2021-01", "customer").size()).isEqualTo(3);
        }
        assertThat(desk.tailrace(command).exits(0).err()).contains("Resuming run 2");
        assertThat(issued())
                .containsExactly(
                        "SWPA-000001 regular T1 1940.00",
                        "SWPA-000002 regular T2 3880.00",
                        "SWPA-000003 regular T3 5820.00");
        assertThat(desk.sql("select count(*) from approval")).containsExactly("3");
        assertThat(desk.tailrace("verify").exits(0).out()).contains("3 exported PDFs");
    }

    @Test
    void aRunIssuesOnlyWhatWasConfirmedThoughALoadSlipsIn() {
        try (Store store = Store.open(desk.location());
                MonthEnd monthEnd = new MonthEnd(store, Progress.silent())) {
            Request request = Request.run(
                    MonthRange.of(YearMonth.of(2021, 1)),
                    Request.Input.NONE,
                    LocalDate.of(2021, 2, 3),
                    Settings.defaults().with("out", desk.out().toString()));
            Consent seen = monthEnd.preview(request, "clerk").consent();
            desk.load("hourly.csv", HOURS, "T2-P,2021-01-12 12:00,9000");
            Result result = monthEnd.run(request.withConsent(seen), "clerk").get(0);
            assertThat(result.issued())
                    .extracting(invoice -> invoice.customer().id())
                    .containsExactly("T1", "T3");
            assertThat(result.holds()).extracting(MonthFinding::code).containsExactly("not-confirmed");
        }
    }
}
