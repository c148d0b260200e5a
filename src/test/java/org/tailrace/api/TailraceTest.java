package org.tailrace.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.store.Location;

/** The front door, beside the command line on one store. The manual's example tries it on an embedded one. */
class TailraceTest {
    private static final YearMonth JANUARY = YearMonth.of(2021, 1);
    private static final RunRequest BILL = RunRequest.of(JANUARY).withIssueDate(LocalDate.of(2021, 2, 3));

    @TempDir
    Path scratch;

    private Desk desk;
    private Input towns;
    private Tailrace tailrace;

    @BeforeEach
    void open() {
        desk = new Desk(scratch);
        towns = Input.of(Towns.write(scratch.resolve("input"), 2, "2021-02"));
        tailrace = builder().open();
    }

    private TailraceBuilder builder() {
        Location at = desk.location();
        return Tailrace.store(at.home())
                .server(at.url(), at.user(), at.password())
                .out(desk.out())
                .user("ledger-feed");
    }

    @AfterEach
    void close() {
        tailrace.close();
    }

    @Test
    void itIssuesOnceAndReadsWhatTheFilesSay() {
        RunResult run = tailrace.run(BILL.withInput(towns));

        assertThat(run.isComplete()).isTrue();
        assertThat(run.issued())
                .isEqualTo(tailrace.invoices(JANUARY))
                .extracting(each -> each.number() + " " + each.customer() + " " + each.issued() + " " + each.due() + " "
                        + each.total())
                .hasSize(2)
                .isEqualTo(desk.rows("2021-01", "invoices.csv", "invoice customer issued due total"));
        assertThat(tailrace.invoice("swpa-000001").lines())
                .extracting(line -> "SWPA-000001 " + line.number() + " " + line.charge() + " " + line.amount())
                .isNotEmpty()
                .isSubsetOf(desk.rows("2021-01", "lines.csv", "invoice line charge amount"));
        assertThat(desk.out().resolve("2021-01/bills/SWPA-000001.pdf")).hasBinaryContent(tailrace.pdf("SWPA-000001"));
        assertThat(tailrace.notices(JANUARY))
                .hasSize(run.notices())
                .extracting(Finding::code)
                .isEqualTo(desk.rows("2021-01", "notices.csv", "code"));
        assertThat(tailrace.run(BILL).issued()).isEmpty();
        assertThat(desk.sql("select distinct who from audit")).containsExactly("ledger-feed");
    }

    @Test
    void aCheckAndAPreviewStoreNothing() {
        assertThat(tailrace.check(towns).files()).hasSize(4);
        assertThat(tailrace.preview(BILL.withInput(towns)).drafts())
                .hasSize(2)
                .allMatch(draft -> draft.number().startsWith("DRAFT"));

        assertThat(desk.sql("select (select count(*) from load), count(*) as invoices from invoice"))
                .containsExactly("0 0");
        assertThat(desk.out().toFile().list()).containsExactly("preview");
    }

    @Test
    void aHoldOrAWaitingDraftIsAResultThatIsNotComplete() {
        tailrace.load(towns);
        RunResult held = tailrace.run(RunRequest.of(YearMonth.of(2021, 3)));
        desk.tailrace("policy", "approval", "all").exits(0);
        RunResult waiting = tailrace.run(BILL);

        assertThat(List.of(held, waiting))
                .noneMatch(RunResult::isComplete)
                .flatExtracting(RunResult::issued)
                .isEmpty();
        assertThat(held.holds()).extracting(Finding::customer).containsOnly("T1", "T2");
        assertThat(waiting.holds()).extracting(Finding::code).containsOnly("awaiting-approval");
    }

    @Test
    void aCorrectionIsPreviewedAsAnAdjustmentUntilItIsWithdrawn() {
        tailrace.run(BILL.withInput(towns));
        Path late = desk.file("late.csv", "hour_ending,kwh", "2021-01-09T05:00,2500");
        LoadResult load = tailrace.load(Input.of(late).withOption("id", "T1-P").withReason("Read again"));

        assertThat(tailrace.preview(BILL).adjustments())
                .extracting(InvoiceSummary::customer)
                .containsExactly("T1");
        tailrace.unload(load.load(), "");
        assertThat(tailrace.preview(BILL).adjustments()).isEmpty();
    }

    @Test
    void aRunThatIssuesNothingStillSaysThatACorrectionWaits() {
        assertThat(tailrace.run(BILL.withInput(towns)).monthsReached()).isZero();
        tailrace.load(Input.of(desk.file("late.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T05:00,2500")));

        RunResult again = tailrace.run(BILL);

        assertThat(again.issued()).isEmpty();
        assertThat(again.monthsReached()).isEqualTo(1);
    }

    @Test
    void aPreviewCountsTheNoticesThatItsRunWillHave() {
        tailrace.load(towns);
        int before = tailrace.preview(BILL).notices();
        tailrace.load(Input.of(desk.file("late.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T05:00,CLEAR"))
                .withEstimates());

        assertThat(tailrace.preview(BILL).notices())
                .isGreaterThan(before)
                .isEqualTo(desk.rows("preview/2021-01", "notices.csv", "code").size())
                .isEqualTo(tailrace.run(BILL).notices());
    }

    @Test
    void aRunReportsWhatItIssuedInFinishingAnother() {
        Path blocked = desk.file("not-a-folder", "");
        try (Tailrace failing = builder().out(blocked).open()) {
            assertThatThrownBy(() -> failing.run(BILL.withInput(towns)))
                    .isInstanceOf(FailedException.class)
                    .hasMessageContaining("Run 1 failed");
        }
        assertThat(blocked.toFile().delete()).isTrue();

        assertThat(tailrace.run(RunRequest.of(JANUARY.plusMonths(1))).issued())
                .extracting(invoice -> invoice.month().getMonthValue())
                .containsExactly(1, 1, 2, 2);
    }

    @Test
    void whatIsWrongIsRefusedInTheCommandsWords() {
        Path bad = desk.file("customers.csv", "customer,name", ",Nobody");
        String said = desk.tailrace("load", bad).exits(2).err().strip();

        assertThatThrownBy(() -> tailrace.load(Input.of(bad)))
                .isInstanceOf(RefusedException.class)
                .hasMessage(said);
        Stream.<ThrowingCallable>of(
                        () -> tailrace.invoice("SWPA-000009"),
                        () -> tailrace.run(BILL),
                        () -> RunRequest.of(JANUARY, JANUARY.minusMonths(1)),
                        () -> RunRequest.of(YearMonth.of(21, 1)),
                        () -> BILL.withIssueDate(LocalDate.of(21, 2, 3)),
                        Input::of,
                        () -> BILL.withInput(towns).withInput(towns),
                        () -> builder().server("nonsense", "a", "b"),
                        () -> builder().user("two\nlines"),
                        () -> builder().job(bad).open())
                .forEach(call -> assertThatThrownBy(call).isInstanceOf(RefusedException.class));
    }

    /** A server's URL above all: without one, the embedded store would bill everything again from number 1. */
    @Test
    void aNullIsNeverTakenForNothingNorForAFailureToRetry() {
        Stream.<ThrowingCallable>of(
                        () -> builder().server(null, "a", "b"),
                        () -> builder().job(null),
                        () -> BILL.withInput(null),
                        () -> BILL.withIssueDate(null),
                        () -> RunRequest.of(null),
                        () -> towns.withProfile(null),
                        () -> towns.withOption("zone", null),
                        () -> towns.withReason(null),
                        () -> tailrace.load(null),
                        () -> tailrace.unload(1, null),
                        () -> tailrace.run(null),
                        () -> tailrace.invoices(null),
                        () -> tailrace.pdf(null))
                .forEach(call -> assertThatThrownBy(call).isInstanceOf(NullPointerException.class));
    }

    @Test
    void aLoadGivesOnlyItsOwnNumbersAndSaysWhatItChanged() {
        tailrace.load(towns);
        Path cleared = desk.file("late.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T05:00,CLEAR");

        LoadResult late = tailrace.load(Input.of(cleared).withEstimates());
        LoadResult again = tailrace.load(towns);

        assertThat(List.of(late.load(), late.estimates(), again.load(), again.estimates()))
                .containsExactly(2, 3, 0, 0);
        assertThat(late.changes()).hasSize(2).first().asString().endsWith("1 blanked");
        assertThatThrownBy(() -> tailrace.unload(again.load(), "")).isInstanceOf(RefusedException.class);
        tailrace.unload(late.load(), "");
        assertThat(tailrace.run(BILL).isComplete()).isTrue();
        assertThat(tailrace.notices(JANUARY)).extracting(Finding::code).doesNotContain("estimated-hours");
    }

    @Test
    void aResumedRunSaysThatItKeepsItsDate() {
        Path blocked = desk.file("not-a-folder", "");
        try (Tailrace failing = builder().out(blocked).open()) {
            assertThatThrownBy(() -> failing.run(BILL.withInput(towns))).isInstanceOf(FailedException.class);
        }

        RunResult resumed = tailrace.run(BILL.withIssueDate(LocalDate.of(2021, 2, 9)));

        assertThat(resumed.issued()).extracting(InvoiceSummary::issued).containsOnly(LocalDate.of(2021, 2, 3));
        assertThat(resumed.notes()).anyMatch(note -> note.contains("2021-02-09 is not used"));
    }

    @Test
    void aStoreThatMustExistIsNotMade() {
        Path mistyped = scratch.resolve("stroe");
        assertThatThrownBy(() -> Tailrace.store(mistyped).openExisting()).isInstanceOf(RefusedException.class);
        assertThat(mistyped).doesNotExist();
        assertThatThrownBy(() -> builder().openExisting()).isInstanceOf(RefusedException.class);

        tailrace.load(towns);

        try (Tailrace existing = builder().openExisting()) {
            assertThat(existing.run(BILL).issued()).hasSize(2);
        }
    }

    @Test
    void verifyNamesAPdfThatWasChanged() throws IOException {
        tailrace.run(BILL.withInput(towns));
        assertThat(tailrace.verify())
                .extracting(Verification::invoices, Verification::faults)
                .containsExactly(2, List.of());

        Files.writeString(desk.out().resolve("2021-01/bills/SWPA-000002.pdf"), "another");

        assertThat(tailrace.verify().faults()).singleElement().asString().contains("SWPA-000002");
    }
}
