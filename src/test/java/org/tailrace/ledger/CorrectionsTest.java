package org.tailrace.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.model.Build;
import org.tailrace.store.Store;

class CorrectionsTest {
    private static final String TRUE_UPS = "customer service_month corrects_invoice charge quantity rate amount";

    private static Desk billed;
    private Desk desk;

    /** January and February are billed: T1 on invoices 1 and 3, T2 on 2 and 4. */
    @BeforeAll
    static void billTwoMonths(@TempDir Path folder) {
        billed = new Desk(folder);
        billed.run("2021-01..2021-02", "--input", Towns.write(folder.resolve("input"), 2, "2021-04"))
                .exits(0);
    }

    @BeforeEach
    void copyTheBilledStore(@TempDir Path folder) {
        desk = billed.copyTo(folder);
    }

    private void raiseJanuarysPeakOfT1() {
        desk.load("hourly-late.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T05:00,1500");
    }

    private List<String> trueUps(String month) {
        return desk.rows(month, "lines.csv", TRUE_UPS).stream()
                .filter(line -> line.contains("SWPA-"))
                .toList();
    }

    @Test
    void oneHourRipplesThroughTheRatchetOntoTheNextInvoice() {
        raiseJanuarysPeakOfT1();
        assertThat(desk.tailrace("status").out())
                .containsPattern("2021-02 +T1 +SWPA-000003 +\\+970.00 +load 2 \\(hourly-late.csv\\)")
                .doesNotContain("T2");

        desk.run("2021-03").exits(0);

        assertThat(trueUps("2021-03"))
                .containsExactly(
                        "T1 2021-01 SWPA-000001 interconnection 500 1.48 740.00",
                        "T1 2021-01 SWPA-000001 transformation 500 0.46 230.00",
                        "T1 2021-02 SWPA-000003 interconnection 500 1.48 740.00",
                        "T1 2021-02 SWPA-000003 transformation 500 0.46 230.00");
        assertThat(desk.sql("select cause, sum(amount) from true_ups_by_cause group by cause"))
                .containsExactly("load 2 (hourly-late.csv) 1940.00");
        assertThat(
                        desk.sql(
                                "select sum(amount) from revenue where service_month = '2021-01-01' and charge = 'interconnection'"))
                .containsExactly("5180.00");
        desk.run("2021-04").exits(0);
        assertThat(trueUps("2021-04")).isEmpty();
    }

    @Test
    void onlyAffectedCustomersAndMonthsAreInDoubt() {
        desk.load("hourly.csv", "id,hour_ending,kwh", "T2-P,2021-02-09T05:00,1");
        desk.load("customers.csv", "customer,name", "T1,A new name");
        desk.load("points.csv", "contract,point,transformation", "T1-I,T1-P,yes");
        desk.load("monthly.csv", "id,month,peak_kw", "T1-P,2021-03,1000");
        try (Store store = Store.open(desk.location())) {
            assertThat(store.settlements().inDoubt(5))
                    .extracting(each -> each.account().customer() + " " + each.month())
                    .containsExactly("T2 2021-02");
        }
    }

    @Test
    void eachTrueUpNamesTheLoadThatMovedIt() {
        desk.load("rates.csv", "rate,item,from,value", "swpa.transformation.capacity,T1-I,2021-02,0.50");
        desk.load("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T05:00,3");
        desk.run("2021-03").exits(0);

        assertThat(trueUps("2021-03")).containsExactly("T1 2021-02 SWPA-000003 transformation 1000 0.04 40.00");
        assertThat(desk.sql("select cause_load from true_ups_by_cause")).containsExactly("2");
    }

    @Test
    void aCustomerWithNoCurrentChargesStillGetsItsTrueUps() {
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,to,losses",
                "T1-I,T1,swpa-interconnection,2021-01,2021-01,metered");
        desk.run("2021-03").exits(0);
        assertThat(desk.rows("2021-03", "invoices.csv", "customer type total"))
                .containsExactly("T1 regular -1940.00", "T2 regular 3880.00");
    }

    @Test
    void rebillIssuesAMonthsTrueUpsNowAndOnlyOnce() {
        raiseJanuarysPeakOfT1();
        desk.issuing("rebill", "--month", "2021-01").exits(0);
        assertThat(desk.issuing("rebill", "--month", "2021-01").exits(0).out())
                .contains("No true-ups of 2021-01 are pending");

        assertThat(desk.rows("2021-01", "invoices.csv", "invoice type total"))
                .endsWith("SWPA-000005 adjustment 970.00")
                .hasSize(3);
        desk.run("2021-03").exits(0);
        assertThat(trueUps("2021-03")).hasSize(2).allMatch(line -> line.contains("2021-02"));
    }

    @Test
    void aCancellationThatGivesOnlyItsIdsIsTruedUp() {
        desk.load(
                "events.csv",
                "event,kind,id,start,end,amount",
                "E,adjustment,T1-I,2021-01-05T00:00,2021-01-06T00:00,250");
        desk.run("2021-03").exits(0);
        desk.load("events.csv", "event,kind,id,cancelled", "E,adjustment,T1-I,yes");
        desk.run("2021-04").exits(0);
        assertThat(trueUps("2021-04")).containsExactly("T1 2021-01 SWPA-000001 adjustment   -250.00");
    }

    @Test
    void aWithdrawnLoadIsTruedBack() {
        raiseJanuarysPeakOfT1();
        desk.run("2021-03").exits(0);
        desk.tailrace("unload", 2).exits(0);
        desk.run("2021-04").exits(0);

        assertThat(desk.rows("2021-04", "invoices.csv", "customer total")).contains("T1 -970.00"); // 1,940 − 3 × 970
        assertThat(desk.tailrace("loads").out()).contains("withdrawn by load 3", "withdraws load 2");
        assertThat(desk.tailrace("unload", 2).exits(2).err()).contains("already withdrawn");
        desk.tailrace("verify").exits(0);
    }

    @Test
    void aVoidedMonthIsBilledAfreshByTheNextRunWithoutRepeatingItsTrueUps() {
        raiseJanuarysPeakOfT1();
        desk.run("2021-03").exits(0);
        desk.issuing("void", "SWPA-000001", "--reason", "Wrong address").exits(0);
        assertThat(desk.issuing("void", "SWPA-000001", "--reason", "Again")
                        .exits(2)
                        .err())
                .contains("already void");
        assertThat(desk.issuing("void", "SWPA-000007", "--reason", "Undo")
                        .exits(2)
                        .err())
                .contains("is a credit note");

        desk.run("2021-04").exits(0);

        assertThat(desk.rows("2021-01", "invoices.csv", "invoice type total"))
                .endsWith("SWPA-000007 credit-note -1940.00", "SWPA-000008 regular 1940.00");
        assertThat(desk.sql(
                        "select sum(amount) from invoice_lines where customer = 'T1' and service_month = '2021-01-01'"))
                .containsExactly("2910.00");
        assertThat(desk.sql("select sum(debit - credit) from journal")).containsExactly("0.00");
        desk.tailrace("verify").exits(0);
    }

    @Test
    void voidingAnInvoiceMakesTheTrueUpsThatItCarriedPendingAgain() {
        raiseJanuarysPeakOfT1();
        desk.run("2021-03").exits(0);
        desk.issuing("void", "SWPA-000005", "--reason", "Wrong address").exits(0);
        desk.run("2021-03").exits(0);
        assertThat(desk.rows("2021-03", "invoices.csv", "customer total"))
                .containsExactly("T1 4850.00", "T2 3880.00", "T1 -4850.00", "T1 4850.00");
        assertThat(desk.sql("select distinct invoice, cause from true_ups_by_cause"))
                .containsExactly("SWPA-000008 load 2 (hourly-late.csv)");
    }

    @Test
    void aDifferenceBeyondTheWindowIsANoticeUntilARebillAsks() {
        raiseJanuarysPeakOfT1();
        Path job = desk.file("job.properties", "true-up-months = 1");
        desk.run("2021-03", "--job", job).exits(0);

        assertThat(trueUps("2021-03")).hasSize(2).allMatch(line -> line.contains("2021-02"));
        assertThat(desk.notices("2021-03", "code reason"))
                .singleElement()
                .asString()
                .contains("true-up-too-old", "2021-01 by $970.00");
        desk.run("2021-04", "--job", job).exits(0);
        assertThat(desk.notices("2021-04", "code")).isEmpty();
        assertThat(desk.issuing("rebill", "--month", "2021-01").exits(0).out()).contains("970.00");
    }

    @Test
    void whatWasIssuedStandsIfItsMonthCanNoLongerBeComputed() {
        desk.load("hourly.csv", "id,hour_ending,kwh,kvarh", "T1-P,2021-02-09T05:00,1500,CLEAR");
        desk.run("2021-03").exits(0);

        assertThat(trueUps("2021-03")).isEmpty();
        assertThat(desk.notices("2021-03", "code")).containsExactly("cannot-recompute");

        desk.load("hourly.csv", "id,hour_ending,kvarh", "T1-P,2021-02-09T05:00,0");
        desk.run("2021-04").exits(0);
        assertThat(trueUps("2021-04")).hasSize(2).allMatch(line -> line.contains("2021-02"));
    }

    @Test
    void anUpgradeBillsNothingByItselfUnlessARebillAsks() {
        // As if an older release had computed this line a dollar lower.
        desk.sql("""
                set session_replication_role = replica;
                update invoice_line set amount = 459 where invoice = 'SWPA-000001' and charge = 'transformation';
                update settlement set program = '0.9' where month = '2021-01-01'""");
        desk.load("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T05:00,3");
        desk.run("2021-03").exits(0);
        assertThat(trueUps("2021-03")).isEmpty();

        desk.issuing("rebill", "--month", "2021-01").exits(0);
        assertThat(desk.sql("select cause, amount from true_ups_by_cause"))
                .containsExactly("a rebill with Tailrace " + Build.VERSION + " 1.00");
    }

    @Test
    void aVoidedMonthWhoseContractHasGoneStillGivesBackItsTrueUps() {
        raiseJanuarysPeakOfT1();
        desk.run("2021-03").exits(0);
        desk.issuing("void", "SWPA-000003", "--reason", "No longer a customer").exits(0);
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,to,losses",
                "T1-I,T1,swpa-interconnection,2021-01,2021-01,metered");
        desk.run("2021-02").exits(0);
        assertThat(desk.sql(
                        "select sum(amount) from invoice_lines where customer = 'T1' and service_month = '2021-02-01'"))
                .containsExactly("0.00");
    }

    @Test
    void aRebillLeavesAVoidedMonthToItsNewInvoice() {
        desk.issuing("void", "SWPA-000001", "--reason", "Wrong address").exits(0);
        raiseJanuarysPeakOfT1();
        desk.issuing("rebill", "--month", "2021-01").exits(0);
        assertThat(desk.rows("2021-01", "invoices.csv", "type")).containsExactly("regular", "regular", "credit-note");
    }

    @Test
    void aChargeThatTheInputsMovedTakesNoOtherWithIt() {
        desk.sql("""
                set session_replication_role = replica;
                update invoice_line set amount = 459 where invoice = 'SWPA-000003' and charge = 'transformation'""");
        desk.load("rates.csv", "rate,item,from,value", "swpa.transmission.interconnection,T1-I,2021-02,1.50");
        desk.run("2021-03").exits(0);
        assertThat(trueUps("2021-03")).containsExactly("T1 2021-02 SWPA-000003 interconnection 1000 0.02 20.00");
    }

    @Test
    void aCustomerWhoseRowsAreAllWithdrawnIsCreditedUnderItsLastName() {
        String name = desk.sql("select name from invoice where invoice = 'SWPA-000001'")
                .get(0);
        desk.tailrace("unload", 1).exits(0);
        desk.issuing("rebill", "--month", "2021-01").exits(0);
        assertThat(desk.sql("select name, total from invoice where customer = 'T1' and type = 'adjustment'"))
                .containsExactly(name + " -1940.00");
    }
}
