package org.tailrace.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.job.Clerk.PAYMENTS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.report.pdf.Printed;

/** Refunds, write-offs, corrections, approval, statements and the tie-out, on the store of {@link Clerk}. */
class ClosingTest {

    private static Desk billed;
    private Desk desk;
    private Clerk clerk;

    @BeforeAll
    static void billJanuary(@TempDir Path folder) {
        billed = Clerk.billed(folder);
    }

    @BeforeEach
    void copyTheBilledStore(@TempDir Path folder) {
        desk = billed.copyTo(folder);
        clerk = new Clerk(desk);
    }

    private String refused(String... rows) {
        return desk.tailrace("load", desk.file("payments.csv", PAYMENTS, String.join("\n", rows)))
                .exits(2)
                .err();
    }

    private String statement(String customer, String day) throws IOException {
        desk.tailrace("statement", "--customer", customer, "--as-of", day, "--out", desk.out())
                .exits(0);
        return Printed.read(Files.readAllBytes(
                        desk.out().resolve("statements/statement-swpa-" + customer + "-" + day + ".pdf")))
                .prose();
    }

    @Test
    void aRefundTakesCreditAndAWriteOffPrincipalAndNeitherIsRevenue() throws IOException {
        desk.load("payments.csv", PAYMENTS, "A,T1,2021-09-10,2000,,");
        assertThat(refused("R,T1,2021-09-09,60,,refund"))
                .contains("row 2, column amount: T1 has $0.00 of credit on 2021-09-09");
        assertThat(refused("R,T1,2021-09-11,60.01,,refund", "W,T2,2021-10-01,3880.01,SWPA-000002,write-off"))
                .contains("has $60.00 of credit", "$3,880.00 of SWPA-000002 is open");
        assertThat(refused("W,T2,2021-10-01,5,,write-off")).contains("A write-off names one invoice");

        desk.load("payments.csv", PAYMENTS, "R,T1,2021-09-11,60,,refund", "W,,2021-10-01,880,SWPA-000002,Write off");

        assertThat(clerk.open("2021-10-01")).containsExactly("SWPA-000002 3000.00 0.00");
        assertThat(clerk.close()).containsExactly("1000 1940.00", "1200 3000.00", "4000 -5820.00", "6900 880.00");
        assertThat(desk.sql("select customer, paid, written_off, balance from account_balances order by 1"))
                .containsExactly("T1 1940.00 0.00 0.00", "T2 0.00 880.00 3000.00");
        assertThat(statement("T1", "2021-10-01")).contains("Refund 60.00");
        assertThat(statement("T2", "2021-10-01")).contains("Write-off of SWPA-000002");
    }

    @Test
    void aWriteOffWaivesTheLateChargesThatWereBilled() {
        clerk.chargeInterest();
        desk.load("payments.csv", PAYMENTS, "A,T1,2021-09-10,1940,,");
        clerk.lateCharges("2021-09-30").exits(0);
        desk.load("payments.csv", PAYMENTS, "W,T2,2021-10-05,3880,SWPA-000002,write-off");
        clerk.lateCharges("2021-10-31").exits(0);

        assertThat(clerk.close()).containsExactly("1000 1940.00", "4000 -5820.00", "6900 3880.00");
        desk.tailrace("verify").exits(0);
    }

    @Test
    void aWriteOffOfWhatIsVoidedLaterGoesBackOnThatDay() {
        desk.load("payments.csv", PAYMENTS, "W,T2,2021-09-25,3880,SWPA-000002,write-off");
        clerk.close();
        desk.tailrace("void", "SWPA-000002", "--reason", "Wrong", "--issue-date", "2021-10-04", "--out", desk.out())
                .exits(0);

        assertThat(desk.tailrace("receivables").exits(0).err()).contains("Only $0.00 of write-off W counts");
        assertThat(clerk.close()).containsExactly("1200 1940.00", "4000 -1940.00");
    }

    @Test
    void aReturnedCheckLeavesItsRefundOwed() {
        desk.load("payments.csv", PAYMENTS, "A,T1,2021-09-10,2000,,", "R,T1,2021-09-11,60,,refund");
        clerk.close();
        desk.load("payments.csv", "payment,cancelled", "A,yes");

        assertThat(clerk.open("2021-09-30")).contains("refund R 60.00 0.00", "SWPA-000001 1940.00 0.00");
        assertThat(clerk.close()).containsExactly("1000 -60.00", "1200 5880.00", "4000 -5820.00");
    }

    /** T2 withholds the $920.00 for a transformer that it does not have. */
    @Test
    void aCorrectionTakesTheLateChargesThatWereBilled() throws IOException {
        clerk.chargeInterest();
        desk.load("payments.csv", PAYMENTS, "A,T1,2021-09-21,1940,,", "B,T2,2021-09-21,2960,,");
        clerk.lateCharges("2021-09-30").exits(0);
        desk.load("points.csv", "point,contract,transformation", "T2-P,T2-I,no");
        desk.tailrace("rebill", "--month", "2021-01", "--issue-date", "2021-10-10", "--out", desk.out())
                .exits(0);
        clerk.lateCharges("2021-10-31").exits(0);

        assertThat(clerk.open("2021-09-30")).containsExactly("SWPA-000002 920.00 8.28");
        assertThat(clerk.open("2021-10-10")).isEmpty();
        assertThat(desk.sql("select total from invoices where type = 'late-charge' order by invoice"))
                .containsExactly("8.28", "-8.28");
        assertThat(desk.tailrace("explain", "SWPA-000005").exits(0).out().replaceAll("\\s+", " "))
                .contains("SWPA-000004 credited $920.00 of it");
        assertThat(Printed.read(Files.readAllBytes(desk.out().resolve("2021-01/bills/SWPA-000004.pdf")))
                        .prose())
                .contains("Brought forward")
                .doesNotContain("of late charges");
        assertThat(clerk.close()).containsExactly("1000 4900.00", "4000 -4900.00");
        desk.tailrace("verify").exits(0);
    }

    /** The dispute sends the payment to February's bill, which changes what accrued. */
    @Test
    void verifyKeepsToTheDisputesThatADocumentKnew() {
        clerk.chargeInterest();
        desk.tailrace("run", "--month", "2021-02", "--issue-date", "2021-09-20", "--out", desk.out())
                .exits(0);
        desk.load("payments.csv", PAYMENTS, "A,T1,2021-09-21,1940,,");
        clerk.lateCharges("2021-10-20", "--customer", "T1").exits(0);
        desk.tailrace("dispute", "SWPA-000001", "--amount", "1940", "--date", "2021-09-15", "--reason", "All of it")
                .exits(0);
        clerk.lateCharges("2021-10-20", "--customer", "T1").exits(0);

        assertThat(desk.sql(
                        "select item, amount from invoice_lines where charge = 'late-interest' order by invoice, item"))
                .containsExactly("SWPA-000003 19.40", "SWPA-000001 56.61", "SWPA-000003 -19.40");
        desk.tailrace("verify").exits(0);

        desk.sql("set session_replication_role = replica; update late_charge set last_dispute = null");
        assertThat(desk.tailrace("verify").exits(4).out())
                .contains("SWPA-000006")
                .doesNotContain("SWPA-000005");
    }

    @Test
    void aDisputeIsOfWhatIsUnpaid() {
        desk.load("payments.csv", PAYMENTS, "A,T1,2021-09-10,1940,,", "B,T2,2021-09-10,3000,,");

        assertThat(desk.tailrace("dispute", "SWPA-000001", "--amount", "5", "--reason", "Why")
                        .exits(2)
                        .err())
                .contains("Nothing of SWPA-000001 is unpaid");
        assertThat(desk.tailrace("dispute", "SWPA-000002", "--amount", "881", "--reason", "Why")
                        .exits(2)
                        .err())
                .contains("Only $880.00 of");
        assertThat(desk.sql("select * from dispute")).isEmpty();
    }

    @Test
    void aCancellationHoldsAndIsListed() {
        String[] soFar = {"payment,customer,received,amount", "CHK-101,T1,2021-09-10,1940"};
        desk.load("payments.csv", soFar);
        assertThat(desk.tailrace("load", desk.file("payments.csv", "payment,amount,cancelled", "CHK-110,1940,yes"))
                        .exits(2)
                        .err())
                .contains("Did you mean CHK-101?");
        assertThat(desk.load("payments.csv", "payment,amount,cancelled", "CHK-7,5,yes")
                        .err())
                .contains("cancels nothing");
        desk.load("payments.csv", "payment,cancelled", "chk-101,yes");

        assertThat(desk.load("payments.csv", soFar[0], soFar[1], "CHK-102,T2,2021-09-12,10")
                        .err())
                .contains("CHK-101", "does not count");
        assertThat(desk.sql("select payment from payments")).containsExactly("CHK-102");
        assertThat(clerk.csv("payment customer amount", "receivables", "--cancelled"))
                .containsExactly("CHK-101 T1 1940.00", "CHK-7  5.00");

        assertThat(desk.load("payments.csv", soFar[0] + ",cancelled", soFar[1] + ",no")
                        .err())
                .contains("counts again");
        assertThat(desk.sql("select payment from payments")).hasSize(2);
    }

    @Test
    void aPaymentOfWhatIsVoidOrSettledIsTold() {
        desk.issuing("void", "SWPA-000002", "--reason", "Wrong").exits(0);
        assertThat(desk.load("payments.csv", PAYMENTS, "A,,2021-09-10,1940,SWPA-000001,")
                        .err())
                .isEmpty();

        assertThat(desk.load("payments.csv", PAYMENTS, "B,,2021-09-20,7,SWPA-000001,", "C,,2021-09-20,7,SWPA-000002,")
                        .err())
                .contains("names SWPA-000001, which is settled already", "names SWPA-000002, which is void");
    }

    @Test
    void repeatedNoticesAreSummedUp() {
        String rows = IntStream.range(0, 500)
                .mapToObj(each -> "P" + each + ",T1,2021-09-10,5,,")
                .collect(joining("\n"));

        assertThat(desk.load("payments.csv", PAYMENTS, rows).err().lines())
                .hasSize(11)
                .last()
                .asString()
                .contains("489 more notices");
    }

    @Test
    void aMissingRateLeavesOnlyItsAccountUnknown() {
        desk.load("rates.csv", "rate,from,value", "swpa.late.method,2021-01,ferc");
        desk.load("payments.csv", PAYMENTS, "A,T2,2021-09-21,3900,,");
        desk.tailrace("post", "--out", desk.out().resolve("gl.csv")).exits(0);

        assertThat(desk.tailrace("receivables", "--csv").exits(2).out())
                .contains("swpa,T1,,,,,,,,\"Not known.", "swpa,T2,,,,-20.00");
        assertThat(desk.tailrace("tie-out", "--month", "2021-09").exits(4).out())
                .contains("Left out: T1", "not known")
                .doesNotContain("differs");
        assertThat(desk.tailrace("statement", "--all", "--out", desk.out())
                        .exits(3)
                        .out())
                .contains("statement-swpa-T2");
    }

    @Test
    void lateChargesWaitIfThePolicySaysSoAndGoOnlyAsTheyWereSeen() {
        clerk.chargeInterest();
        desk.tailrace("policy", "approve-late-charges", "yes").exits(0);
        assertThat(clerk.lateCharges("2021-09-30").exits(3).out()).contains("17.46", "34.92");
        assertThat(desk.tailrace("status", "--json").out()).contains("\"late_charges_waiting\" : 2");
        desk.load("payments.csv", PAYMENTS, "A,T2,2021-09-25,100,,");

        for (int again = 0; again < 2; again++) {
            assertThat(clerk.lateCharges("2021-09-30", "--approve").exits(3).out())
                    .contains("T2 are no longer the $34.92");
        }
        assertThat(desk.sql("select customer, total, approved_by is not null from invoices where type = 'late-charge'"))
                .containsExactly("T1 17.46 true");

        desk.tailrace("policy", "second-person", "yes").exits(0);
        clerk.lateCharges("2021-09-30").exits(3);
        assertThat(clerk.lateCharges("2021-09-30", "--approve").exits(2).err()).contains("second-person");
    }

    @Test
    void aDraftOfLateChargesIsDroppedOnceNothingIsOwed() {
        clerk.chargeInterest();
        desk.tailrace("policy", "approve-late-charges", "yes").exits(0);
        clerk.lateCharges("2021-09-30").exits(3);
        desk.load("payments.csv", PAYMENTS, "A,T2,2021-08-20,3880,,");

        assertThat(clerk.lateCharges("2021-09-30", "--approve").out()).contains("the draft is dropped");
        assertThat(desk.sql("select customer from waiting_late_charge")).isEmpty();
        assertThat(desk.tailrace("audit", "--csv").exits(0).out()).contains("1 document for $17.46: SWPA-000003");
    }

    @Test
    void eachStatementIsMailedOnceForItsDate(@TempDir Path outbox) throws IOException {
        desk.load("customers.csv", "customer,email", "T1,t1@example.org");
        desk.load("payments.csv", PAYMENTS, "A,T2,2021-09-21,3880,,");

        desk.tailrace("statement", "--late", "--as-of", "2021-09-30", "--to-folder", outbox)
                .exits(0);
        assertThat(desk.tailrace("statement", "--all", "--as-of", "2021-09-30", "--to-folder", outbox)
                        .exits(3)
                        .out())
                .contains("The customer has no email");
        assertThat(outbox.toFile().listFiles())
                .singleElement(InstanceOfAssertFactories.FILE)
                .content(UTF_8)
                .contains("To: t1@example.org", "$1,940.00", "statement-swpa-T1-2021-09-30.pdf");

        desk.load("customers.csv", "customer,email", "T2,t2@example.org");
        desk.tailrace("statement", "--all", "--as-of", "2021-09-30", "--to-folder", outbox)
                .exits(0);
        desk.tailrace("statement", "--late", "--as-of", "2021-10-31", "--to-folder", outbox)
                .exits(0);
        assertThat(outbox.toFile().list()).hasSize(3);
        assertThat(desk.sql("select * from deliveries")).isEmpty();
        desk.tailrace("status").exits(0);
    }

    @Test
    void theTieOutDiffersUntilAllIsPostedAndShowsWhatAClosedMonthMoved() {
        desk.tailrace("tie-out", "--month", "2021-01").exits(4);
        clerk.close();
        desk.tailrace("policy", "closed-through", "2021-09").exits(0);
        desk.load("payments.csv", PAYMENTS, "A,T1,2021-09-10,1000,,");
        assertThat(desk.tailrace("tie-out", "--month", "2021-09").exits(4).out())
                .contains("-1,000.00", "Post what is new");

        clerk.close();

        assertThat(clerk.csv("part amount", "tie-out", "--month", "2021-09").stream()
                        .filter(line -> !line.endsWith(" 0.00")))
                .containsExactly(
                        "receivable 5820.00",
                        "receivable -1000.00",
                        "receivable 4820.00",
                        "ledger 5820.00",
                        "ledger -1000.00",
                        "ledger 4820.00");
    }

    @Test
    void theTieOutFindsABatchThatWasAltered() {
        clerk.close();
        desk.sql(
                "set session_replication_role = replica; update journal_batch_row set amount = amount + 1 where position = 2");

        assertThat(desk.tailrace("tie-out", "--month", "2021-01").exits(4).out())
                .containsPattern("Revenue of 2021-01 in the batches +5,819.00 +5,820.00 +-1.00 +differs");
    }

    @Test
    void aPostLooksAgainAtWhatAWithdrawalUncovers() {
        desk.load("payments.csv", PAYMENTS, "A,T1,2021-09-10,1000,,");
        desk.load("payments.csv", PAYMENTS, "A,T1,2021-09-10,100,,");
        clerk.close();
        desk.load("payments.csv", PAYMENTS, "B,T2,2021-09-10,7,,");
        clerk.close();
        desk.tailrace("unload", "3").exits(0);

        assertThat(clerk.close()).startsWith("1000 1007.00");
    }
}
