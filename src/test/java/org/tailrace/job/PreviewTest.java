package org.tailrace.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;

class PreviewTest {
    private static final String ROWS_STORED =
            "select (select count(*) from load), (select count(*) from reading) as b, (select count(*) from invoice) as c, "
                    + "(select count(*) from run) as d, (select count(*) from audit) as e, (select count(*) from summary) as f";

    @TempDir
    Path scratch;

    private Desk desk;
    private Path dearer;

    @BeforeEach
    void januaryBilled() {
        desk = new Desk(scratch);
        desk.run("2021-01", "--input", Towns.write(scratch.resolve("input"), 2, "2021-02"))
                .exits(0);
        dearer = desk.file("rates.csv", "rate,from,value", "swpa.transformation.capacity,2021-01,0.50");
    }

    @Test
    void draftsAreWhatTheRunThenIssuesAndNothingIsStored() {
        List<String> before = desk.sql(ROWS_STORED);
        String columns = "customer service_month corrects_invoice charge amount";

        Desk.Printed preview =
                desk.run("2021-02", "--preview", "--input", dearer).exits(0);

        assertThat(desk.sql(ROWS_STORED)).isEqualTo(before);
        assertThat(preview.out()).contains("nothing has been issued or stored", "and true-ups +80.00");
        assertThat(desk.rows("2021-02", "invoices.csv", "invoice total"))
                .containsExactly("DRAFT-SWPA-1 2020.00", "DRAFT-SWPA-2 4040.00");
        assertThat(desk.out().resolve("2021-02/bills/DRAFT-SWPA-1.pdf")).isNotEmptyFile();
        List<String> drafts = desk.rows("2021-02", "lines.csv", columns);

        desk.run("2021-02", "--input", dearer).exits(0);

        assertThat(desk.rows("2021-02", "lines.csv", columns)).isEqualTo(drafts);
        assertThat(desk.out().resolve("2021-02/bills").toFile().list())
                .containsExactlyInAnyOrder("SWPA-000003.pdf", "SWPA-000004.pdf");
        assertThat(desk.out().resolve("2021-02/changes.csv")).doesNotExist();
    }

    @Test
    void eachCustomersChangeFromLastMonthNamesTheChargesThatDriveIt() {
        Path peak = desk.file("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-02-09T05:00,1500");
        assertThat(desk.run("2021-02", "--preview", "--input", peak).exits(0).out())
                .containsPattern("T1 +2,910.00 +\\+970.00 +interconnection \\+740.00, transformation \\+230.00");
        assertThat(desk.rows("2021-02", "changes.csv", "customer charge before now change"))
                .contains("T1 interconnection 1480.00 2220.00 740.00");
    }

    @Test
    void aBilledMonthShowsItsAdjustmentsBesideTheIssuedFiles() {
        desk.run("2021-01", "--preview", "--input", dearer).exits(0);

        assertThat(desk.rows("2021-01-preview", "invoices.csv", "type customer total"))
                .containsExactly("adjustment T1 40.00", "adjustment T2 80.00");
        assertThat(desk.rows("2021-01", "invoices.csv", "invoice")).containsExactly("SWPA-000001", "SWPA-000002");
        assertThat(desk.tailrace("status").out()).contains("No true-ups are pending");
    }
}
