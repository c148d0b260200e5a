package org.tailrace.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;

/** What is stored, and what a month still lacks. */
class ShowTest {
    private static final String HOURS = "id,hour_ending,kwh";

    @TempDir
    Path folder;

    private Desk desk;

    @BeforeEach
    void billJanuary() {
        desk = new Desk(folder);
        desk.run("2021-01", "--input", Towns.write(folder.resolve("input"), 2, "2021-02"))
                .exits(0);
    }

    private List<String> csv(String columns, Object... command) {
        return Desk.parse(desk.tailrace(command).exits(0).out()).stream()
                .map(row -> Stream.of(columns.split(" ")).map(row::get).collect(joining(" ")))
                .toList();
    }

    @Test
    void aCustomerHasItsTermsOverTimeDocumentsYearAndTrueUps() {
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,losses",
                "T1-I,T1,swpa-interconnection,2021-06,scheduled");
        desk.tailrace(
                        "load",
                        "--reason",
                        "The meter was read again",
                        desk.file("late.csv", HOURS, "T1-P,2021-01-12 12:00,1500"))
                .exits(0);
        assertThat(desk.tailrace("show", "t1").exits(0).out())
                .containsSubsequence(
                        "Customer T1",
                        "Town 1",
                        "2021-01",
                        "metered",
                        "2021-06",
                        "scheduled",
                        "T1-P",
                        "SWPA-000001",
                        "970.00",
                        "load 3 (late.csv): The meter was read again")
                .doesNotContain("T2");
        // 744 hours of 1,000 kWh less 0 to 6 in turn, and 502 more in the one that was corrected.
        assertThat(csv("month charges metered_kwh", "show", "T1", "--csv"))
                .hasSize(12)
                .endsWith("2021-01 1940.00 742275", "2021-02 0.00 669984");
        assertThat(desk.tailrace("show", "T1-Q").exits(2).err()).contains("Did you mean");
    }

    @Test
    void aPointShowsGapsEstimatesAndCorrections() {
        desk.load("hourly.csv", HOURS, "T1-P,2021-02-02 01:00,CLEAR", "T1-P,2021-02-03 01:00,5");
        desk.tailrace("load", "--estimate", desk.file("hourly.csv", HOURS, "T1-P,2021-02-01 01:00,1000"))
                .exits(0);
        desk.load("hourly.csv", HOURS, "T1-P,2021-02-04 01:00,CLEAR");
        assertThat(csv("channel hour_ending state", "show", "T1-P", "--csv"))
                .hasSize(2 * 672)
                .filteredOn(row -> !row.endsWith(" "))
                .containsExactly(
                        "kwh 2021-02-02T01:00-06:00 estimated",
                        "kwh 2021-02-03T01:00-06:00 corrected",
                        "kwh 2021-02-04T01:00-06:00 missing");
        assertThat(desk.tailrace("show", "T1-P", "--month", "2021-01").out())
                .containsPattern("kwh +744 +0 +0 +0 +741,773");
        assertThat(desk.tailrace("loads", 2).exits(0).out()).contains("997 → blank", "→ 5");
        assertThat(csv("what replaced blanked", "loads", 2, "--csv")).containsExactly("hourly values 1 1");
    }

    @Test
    void readinessSaysWhatHasComeAndWhatIsMissingAndStoresNothing() {
        desk.load("hourly.csv", HOURS, "T2-P,2021-02-04 01:00,CLEAR");
        assertThat(csv("customer state come missing", "readiness", "--month", "2021-02", "--csv"))
                .satisfiesExactly(
                        first -> assertThat(first)
                                .startsWith("T2 not-ready kwh of T2-P (671 of 672 hours); kvarh of T2-P")
                                .contains("2021-02-04T01:00"),
                        second -> assertThat(second).isEqualTo("T1 ready kwh of T1-P; kvarh of T1-P "));
        assertThat(desk.tailrace("readiness", "--month", "2021-01").exits(0).out())
                .contains("2021-01: 2 billed.");
        assertThat(desk.sql("select count(*) from finding where hold")).containsExactly("0");
    }

    @Test
    void aTrueUpGivesItsLoadsReasonAndNeverAFilesName() throws IOException {
        desk.tailrace(
                        "load",
                        "--reason",
                        "The meter was read again",
                        desk.file("secret-one.csv", HOURS, "T1-P,2021-01-12 12:00,1500"))
                .exits(0);
        desk.load("secret-two.csv", HOURS + ",quality", "T2-P,2021-01-12 12:00,2500,", "T2-P,2021-02-12 12:00,CLEAR,");
        desk.load("secret-three.csv", HOURS + ",quality", "T2-P,2021-02-12 12:00,2600,estimated");
        desk.run("2021-02").exits(0);
        assertThat(text("SWPA-000003"))
                .contains("Cause: The meter was read again")
                .doesNotContain("secret");
        assertThat(text("SWPA-000004"))
                .contains("Cause: a change to hourly readings or schedules")
                .containsIgnoringCase("estimated")
                .doesNotContain("secret");
        assertThat(desk.tailrace("explain", "SWPA-000004").out()).contains("secret-two.csv");
    }

    private String text(String invoice) throws IOException {
        try (PDDocument pdf = org.apache.pdfbox.Loader.loadPDF(
                desk.out().resolve("2021-02/bills/" + invoice + ".pdf").toFile())) {
            return new PDFTextStripper().getText(pdf);
        }
    }
}
