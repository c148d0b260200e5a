package org.tailrace.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;

/** A rate that changes every month of many customers, which is worked through in chunks and on several cores. */
class ManyMonthsTest {
    private Desk desk;

    @BeforeEach
    void billThreeMonthsAndChangeTheirRate(@TempDir Path folder) {
        desk = new Desk(folder);
        desk.run("2021-01..2021-03", "--input", Towns.write(folder.resolve("input"), 22, "2021-03"))
                .exits(0);
        desk.load("rates.csv", "rate,from,value", "swpa.transformation.capacity,2021-01,0.50");
    }

    @Test
    void statusComputesWholeAccountsAndCountsTheRest() {
        String status = desk.tailrace("status").exits(0).out();

        assertThat(status.lines().filter(line -> line.matches(" +2021-0\\d +T\\d+ +SWPA-.*")))
                .hasSize(60);
        assertThat(status)
                .containsPattern("2021-03 +T1 +SWPA-\\d+ +\\+\\$?40.00")
                .contains("2 more customers");
    }

    @Test
    void aRebillKeepsBothGenerationsOfASummaryAndVerifies() {
        desk.issuing("rebill", "--month", "2021-01..2021-03").exits(0);

        // 1 + 2 + … + 22 = 253 MW, at 4 cents a kW more, in each month.
        assertThat(desk.sql("select sum(total) from invoices where type = 'adjustment' group by bill_month"))
                .containsExactly("10120.00", "10120.00", "10120.00");
        assertThat(desk.sql("select distinct stamp, earlier_stamp from summary"))
                .containsExactly("2 1");
        assertThat(desk.tailrace("verify").exits(0).out()).contains("132 invoices");

        desk.sql("set session_replication_role = replica; update invoice set total = 1 where serial in (1, 66, 132)");
        assertThat(desk.tailrace("verify").exits(4).out())
                .containsSubsequence("SWPA-000001: its total", "SWPA-000066: its total", "SWPA-000132: its total");
    }
}
