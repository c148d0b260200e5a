package org.tailrace.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.web.util.HtmlUtils;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.store.Users;

/** What a page says is what happened, also when a form comes twice or fails. */
class TruthTest {
    private Office office;
    private Visitor operator;

    @BeforeEach
    void open(@TempDir Path folder) {
        office = new Office(folder);
        operator = office.operator;
        office.desk
                .run("2021-01", "--input", Towns.write(folder.resolve("input"), 2, "2021-02"))
                .exits(0);
    }

    @AfterEach
    void close() {
        office.close();
    }

    private static String words(String page) {
        return HtmlUtils.htmlUnescape(page.replaceAll("<[^>]*>", " ")).replaceAll("\\s+", " ");
    }

    @Test
    void aFormThatComesTwiceAtOnceIsDoneOnceAndBothGetItsAnswer() {
        Supplier<String> click = () -> operator.post(
                        "/operate/invoices/SWPA-000001/void", "reason", "Wrong", "date", "2021-04-05", "_once", "first")
                .is(302)
                .header("Location");
        CompletableFuture<String> other = CompletableFuture.supplyAsync(click, work -> new Thread(work).start());
        assertThat(List.of(click.get(), other.join())).containsOnly("/invoices/SWPA-000003");
        assertThat(operator.open("/invoices/SWPA-000003")).contains("SWPA-000001 is void.");
        assertThat(operator.open("/invoices/SWPA-000003")).doesNotContain("is void.");
        operator.post("/operate/invoices/SWPA-000001/void", "reason", "Wrong", "date", "2021-04-05", "_once", "another")
                .is(400);
    }

    @Test
    void aFormThatFailsLeadsBackOnlyWithinTheConsole() {
        String form = "/operate/invoices/SWPA-000001/void";
        assertThat(operator.submit(form, "reason", "The <wrong> town", "date", "0221-04-05", "_from", form))
                .contains("note bad", "Expected a date", "value=\"The &lt;wrong&gt; town\"");
        assertThat(office.audit().get(0)).startsWith("night-desk: " + form + " refused: Expected a date");
        Stream.of("//example.invalid/", "/\\example.invalid", "https://example.invalid")
                .forEach(elsewhere -> operator.post(form, "reason", "Wrong", "date", "0221-04-05", "_from", elsewhere)
                        .is(400));
    }

    @Test
    void theNoticesAreNotDoneWhileDraftsWait() {
        office.desk.tailrace("policy", "approval", "all").exits(0);
        office.desk.run("2021-02").exits(3);

        assertThat(words(operator.get("/operate?month=2021-02").is(200).text()))
                .contains("Check the notices Later None so far");
    }

    @Test
    void anUnlikelyDateOfAnApprovalIsAskedAboutFirst() {
        office.desk.tailrace("policy", "approval", "all").exits(0);
        office.desk.run("2021-02").exits(3);
        Visitor approver = office.signedIn("controller", Users.Role.APPROVER);
        String draft =
                Desk.parse(approver.get("/drafts?csv=1").is(200).text()).get(0).get("draft");
        assertThat(approver.post(
                                "/approve",
                                "month",
                                "2021-02",
                                "draft",
                                draft,
                                "confirmed",
                                "true",
                                "date",
                                "2012-03-05",
                                "shown",
                                "2021-03-05")
                        .is(200)
                        .text())
                .contains("is before the end of 2021-02");
        assertThat(office.desk.sql("select * from invoices")).hasSize(2);
        assertThat(approver.open("/drafts/" + draft + "/why")).contains("a draft, which has not been issued");
        assertThat(approver.submit(
                        "/approve",
                        "month",
                        "2021-02",
                        "draft",
                        draft,
                        "confirmed",
                        "true",
                        "date",
                        "2012-03-05",
                        "shown",
                        "2012-03-05"))
                .contains("Issued 1 document");
    }

    @Test
    void aVoidLeadsToItsNewBillWhoseCorrectionsStandApart() {
        office.desk
                .load("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-12 12:00,2000")
                .exits(0);
        office.desk.issuing("rebill", "--month", "2021-01").exits(0);
        office.desk.issuing("void", "SWPA-000001", "--reason", "Wrong").exits(0);
        office.desk.run("2021-01").exits(0);
        assertThat(words(operator.open("/invoices/SWPA-000001"))).contains("Its new bill is SWPA-000005");
        assertThat(words(operator.open("/invoices/SWPA-000004")))
                .contains("The new bill is SWPA-000005", "No payment is due");
        assertThat(words(operator.open("/invoices/SWPA-000005")))
                .contains("Subtotal 3,880.00", "Correction of January 2021", "Subtotal −1,940.00");
    }

    @Test
    void theApiNarrowsInvoicesAndAnswersTheQuestions() {
        office.desk.run("2021-02").exits(0);
        Visitor finance = office.finance;
        assertThat(finance.get("/api/invoices?customer=t1&provider=SWPA").text())
                .contains("SWPA-000001")
                .doesNotContain("SWPA-000002");
        assertThat(finance.get("/api/invoices?provider=ugp").text()).contains("\"items\":[]");
        assertThat(finance.get("/api/invoices/SWPA-000003/why").is(200).text())
                .contains("\"before\":\"1480.00\"", "\"quantity_effect\":\"0.00\"");
        assertThat(finance.get("/api/months/2021-02/forecast").is(200).text())
                .contains("\"through\":\"2021-02-28\"", "\"projected\":\"1940.00\"");
        assertThat(finance.get("/api/rates/history?name=swpa.peaking.adder")
                        .is(200)
                        .text())
                .contains("\"value\":\"0.0059\"");
        Map<String, String> proposal = Map.of(
                "contracts.csv",
                "contract,customer,service,from,to,losses\nT1-I,T1,swpa-interconnection,2021-01,2021-01,metered");
        finance.upload("/api/impact?from=2021-01&to=2021-02", proposal).is(403);
        assertThat(operator.upload("/api/impact?from=2021-01&to=2021-02", proposal)
                        .is(200)
                        .text())
                .contains("\"change\":\"-1940.00\"", "\"left_out\":[]");
        assertThat(office.desk.sql("select max(load) from load")).containsExactly("1");
    }

    @Test
    void aUsersWordsInAListAreNotReworded() {
        office.desk
                .load(
                        "payments.csv",
                        "payment,customer,received,amount,reference",
                        "P1,T1,2021-05-01,5,`tailrace loads` --zone")
                .exits(0);
        assertThat(operator.open("/payments")).contains("`tailrace loads` --zone");
    }

    @Test
    void anAdjustmentsTotalsAreItsMonths() {
        office.desk
                .load("events.csv", "event,kind,id,start,amount", "E,adjustment,T1-I,2021-01-05T00:00,25")
                .exits(0);
        assertThat(words(operator.open("/operate/rebill?month=2021-01&date=2021-02-01")))
                .contains("is before that of SWPA-000001");
        office.desk.issuing("rebill", "--month", "2021-01").exits(0);
        assertThat(words(operator.open("/invoices/SWPA-000003/why")))
                .contains("As billed 1,940.00", "As corrected 1,965.00");
    }

    @Test
    void eachProposalKeepsItsOwnAnswer() {
        operator.open("/operate/impact");
        List<String> answers = Stream.of("T1", "T2")
                .map(town -> operator.upload(
                                "/operate/impact?from=2021-01&to=2021-02",
                                Map.of(
                                        "contracts.csv",
                                        "contract,customer,service,from,to,losses\n%1$s-I,%1$s,swpa-interconnection,2021-01,2021-01,metered"
                                                .formatted(town)))
                        .is(302)
                        .header("Location"))
                .toList();
        assertThat(operator.get(answers.get(0) + "&csv=1").text())
                .contains("-1940.00")
                .doesNotContain("-3880.00");
        assertThat(operator.open(answers.get(1)))
                .contains("−$3,880.00", "From contracts.csv")
                .doesNotContain("have been loaded since");
        office.desk.load("customers.csv", "customer", "T9").exits(0);
        assertThat(operator.open(answers.get(1))).contains("have been loaded since");
    }

    @Test
    void whatCannotBeTakenBackIsCheckedFirst() {
        assertThat(office.signedIn("head", Users.Role.ADMIN)
                        .post("/admin/policy", "policy", "closed-through", "value", "2127-11")
                        .is(400)
                        .text())
                .contains("2127-11 has not ended");
        office.desk
                .load("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-12 12:00,2000")
                .exits(0);
        office.desk.issuing("rebill", "--month", "2021-01").exits(0);
        assertThat(operator.submit("/operate/loads/2/unload", "reason", "Wrong", "check", "true"))
                .contains("Nothing is withdrawn yet", "will be credited $1,940.00", "Withdraw it now");
        assertThat(office.desk.sql("select max(load) from load")).containsExactly("2");
    }

    @Test
    void mailIsInTheAuditRecord(@TempDir Path outbox) {
        office.desk
                .load("customers.csv", "customer,name,email", "T1,Town 1,clerk@example.org")
                .exits(0);
        office.desk
                .tailrace("send", "--month", "2021-01", "--to-folder", outbox)
                .exits(3);
        office.desk
                .tailrace("statement", "--customer", "T1", "--as-of", "2021-12-31", "--to-folder", outbox)
                .exits(0);
        operator.submit("/operate/delivered", "month", "2021-01", "invoice", "SWPA-000002");
        assertThat(String.join("\n", office.audit()))
                .contains(
                        "send 1 document of 2021-01: SWPA-000001",
                        "send 1 statement of 2021-12-31: T1",
                        "night-desk: mark as delivered 1 document of 2021-01: SWPA-000002");
    }

    @Test
    void aReceiptOfTheBankIsCancelledFromItsRow() {
        office.desk
                .load("bank.csv", "payment,received,amount,reference", "R1,2021-05-03,1940.00,SWPA-000001")
                .exits(0);
        assertThat(operator.open("/payments")).contains("/operate/forms/payments?cancelled=yes&amp;payment=R1");
        String form = operator.open("/operate/forms/payments?cancelled=yes&payment=R1");
        assertThat(form).contains("value=\"T1\"", "value=\"2021-05-03\"");
        String[] typed = {
            "payment",
            "R1",
            "customer",
            "T1",
            "provider",
            "swpa",
            "received",
            "2021-05-03",
            "amount",
            "1940.00",
            "invoice",
            "SWPA-000001",
            "cancelled",
            "yes",
            "reason",
            "It bounced"
        };
        assertThat(operator.submit("/operate/forms/payments", typed)).contains("Stored as load 3");
        assertThat(operator.open("/payments/cancelled")).contains("R1");
        assertThat(operator.open("/payments")).doesNotContain("R1");
    }
}
