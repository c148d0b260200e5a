package org.tailrace.store.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;
import org.tailrace.Desk;
import org.tailrace.Towns;

/** The backup has January's two invoices. February's two, which carry late readings, went out after it. */
class ForgottenBillsTest {
    private static final String THIRD = "2021-02/bills/SWPA-000003.pdf";

    private static Desk lost;
    private static Path backup;
    private static Path late;

    private Desk desk;

    @BeforeAll
    static void billPastTheBackup(@TempDir Path folder) {
        lost = new Desk(folder);
        backup = folder.resolve("night.zip");
        lost.run("2021-01", "--input", Towns.write(folder.resolve("input"), 2, "2021-03"))
                .exits(0);
        lost.tailrace("backup", backup).exits(0);
        late = lost.file(
                "hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T05:00,1500", "T2-P,2021-01-09T05:00,2500");
        lost.run("2021-02", "--input", late).exits(0);
    }

    @BeforeEach
    void restoreBesideTheOldOutput(@TempDir Path folder) throws IOException {
        desk = new Desk(folder);
        FileSystemUtils.copyRecursively(lost.out(), desk.out());
        assertThat(desk.tailrace("restore", backup).exits(0).out()).contains("Mail sent and batches posted");
    }

    @Test
    void aDifferentBillIsStoppedAndTheSameOneIsIssuedAgain() {
        assertThat(desk.run("2021-02").exits(1).err())
                .contains("SWPA-000003 was not issued to T1", THIRD, "tailrace supersede --out " + desk.out());
        assertThat(desk.sql("select count(*) from invoice")).containsExactly("2");

        desk.tailrace("abandon").exits(0);
        assertThat(desk.run("2021-02", "--input", late).exits(0).err()).doesNotContain("Warning");
        assertThat(desk.out().resolve(THIRD)).hasSameBinaryContentAs(lost.out().resolve(THIRD));
        assertThat(desk.tailrace("supersede", "--list", "--out", desk.out()).out())
                .startsWith("No bill");
        desk.tailrace("verify").exits(0);
    }

    @Test
    void supersedingKeepsTheOldBillsAndLetsTheRunFinish() throws IOException {
        desk.run("2021-02", "--preview").exits(0);
        desk.run("2021-02").exits(1);
        assertThat(desk.tailrace("supersede", "--list", "--out", desk.out()).out())
                .contains("SWPA-000003", "SWPA-000004")
                .doesNotContain("SWPA-000002");
        desk.tailrace("supersede", "--out", desk.out()).exits(2);
        assertThat(supersede("SWPA-000001").exits(2).err()).contains("Nothing was moved");

        assertThat(supersede("SWPA-000003").exits(0).out()).contains("Superseded 1 bill", "tailrace restart");
        assertThat(desk.tailrace("restart").exits(1).err()).contains("SWPA-000004 was not issued");
        supersede("SWPA-000004").exits(0);
        desk.tailrace("restart").exits(0);

        assertThirdIsReplacedAndKept();
        assertThat(desk.tailrace("audit").out()).contains("SWPA-000003.pdf: The reading is lost");
    }

    @Test
    void aCreditNoteTakesNoNumberOfAnotherMonthsBill() {
        assertThat(desk.issuing("void", "SWPA-000001", "--reason", "Wrong")
                        .exits(1)
                        .err())
                .contains(THIRD);
        assertThat(desk.sql("select count(*) from invoice")).containsExactly("2");
    }

    @Test
    void anExportKeepsABillWhoseNumberWasUsedAgainElsewhere() throws IOException {
        desk.tailrace("run", "--month", "2021-02", "--out", desk.out().resolveSibling("elsewhere"))
                .exits(0);

        assertThat(desk.tailrace("export", "--month", "2021-02", "--out", desk.out())
                        .exits(0)
                        .err())
                .contains("was not the SWPA-000003 of this restored store");
        assertThirdIsReplacedAndKept();
    }

    private Desk.Printed supersede(String number) {
        return desk.tailrace("supersede", number, "--out", desk.out(), "--reason", "The reading is lost");
    }

    private void assertThirdIsReplacedAndKept() throws IOException {
        byte[] sent = Files.readAllBytes(lost.out().resolve(THIRD));
        assertThat(Files.readAllBytes(desk.out().resolve(THIRD))).isNotEqualTo(sent);
        try (var kept = Files.newDirectoryStream(desk.out().resolve("2021-02/superseded"), "SWPA-000003.*.pdf")) {
            assertThat(kept.iterator().next()).hasBinaryContent(sent);
        }
    }
}
