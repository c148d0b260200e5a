package org.tailrace.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.model.LossDue;

/** Losses that have been scheduled or billed stand, and a correction goes into the next schedule. */
class FixedLossesTest {
    @TempDir
    Path scratch;

    private Desk desk;

    @BeforeEach
    void aContractThatReturnsItsLosses() {
        desk = new Desk(scratch);
        desk.load("customers.csv", "customer,name", "A,Alder");
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,load_in_area,generation_in_area",
                "T,A,swpa-point-to-point,2021-01,no,no");
        desk.load(
                "reservations.csv",
                "reservation,contract,class,increment,start,end,kw",
                "R,T,firm,month,2021-01-01T00:00,2021-06-01T00:00,1000");
        for (String month : List.of("2021-02", "2021-03", "2021-04")) {
            sent(month, 0);
        }
    }

    private void sent(String month, int kwh) {
        desk.load("monthly.csv", "id,month,non_federal_kwh", "T," + month + "," + kwh);
    }

    private void delivered(String month, int mwh) {
        desk.load("monthly.csv", "id,month,losses_delivered_mwh", "T," + month + "," + mwh);
    }

    private int scheduledBy(String month) {
        desk.run(month).exits(0);
        return desk.rows(month, "loss-schedules.csv", "mwh").stream()
                .mapToInt(Integer::parseInt)
                .sum();
    }

    @Test
    void aScheduleStandsWhenItsEnergyIsCorrected() {
        sent("2021-01", 1_000_000);
        assertThat(scheduledBy("2021-01")).isEqualTo(40);
        assertThat(desk.rows("2021-01", "invoices.csv", "due")).doesNotContain("");
        sent("2021-01", 1_500_000);
        assertThat(scheduledBy("2021-02")).isEqualTo(20);
        delivered("2021-03", 40);
        desk.run("2021-03").exits(0);
        assertThat(desk.rows("2021-03", "lines.csv", "charge")).doesNotContain("loss-shortfall");
    }

    @Test
    void lossesThatWereBilledWithNoScheduleStandToo() {
        sent("2021-01", 1_000_000);
        delivered("2021-03", 30);
        desk.run("2021-03").exits(0);
        assertThat(desk.rows("2021-03", "lines.csv", "charge amount")).contains("loss-shortfall 1500.00");
        sent("2021-01", 1_500_000);
        assertThat(scheduledBy("2021-04")).isEqualTo(20);
        assertThat(desk.rows("2021-04", "lines.csv", "charge")).doesNotContain("loss-shortfall");
    }

    @Test
    void aBilledMonthGetsItsScheduleOnceItsEnergyHasCome() {
        assertThat(scheduledBy("2021-01")).isZero();
        sent("2021-01", 1_000_000);
        assertThat(scheduledBy("2021-01")).isEqualTo(40);
        assertThat(desk.rows("2021-01", "notices.csv", "code")).doesNotContain(LossDue.NO_SCHEDULE_YET);
    }
}
