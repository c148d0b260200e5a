package org.tailrace.store.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
                .contains(
                        "SWPA-000003 was not issued to T1",
                        THIRD,
                        "tailrace supersede SWPA-000003 --out " + desk.out());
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
                .contains("is not this store's SWPA-000003, and the same holds for 1 more bill");
        assertThirdIsReplacedAndKept();
    }

    @Test
    void anExportKeepsTheListsOfForgottenBillsOnce() throws IOException {
        String listed = Files.readString(desk.out().resolve("2021-02/invoices.csv"));

        assertThat(export(desk, "2021-02")).contains("listed bills that are not this store's");
        assertThat(export(desk, "2021-02")).doesNotContain("Warning");
        assertThat(only(desk.out().resolve("2021-02/superseded"), "invoices.*.csv"))
                .hasContent(listed);
        assertThat(desk.out().resolve(THIRD)).exists();
    }

    @Test
    void aNumberThatWasUsedAgainInAnotherMonthIsPointedOut() {
        desk.tailrace(
                        "void",
                        "SWPA-000001",
                        "--reason",
                        "Wrong",
                        "--out",
                        desk.out().resolveSibling("elsewhere"))
                .exits(0);

        assertThat(export(desk, "2021-01")).contains(THIRD + " is not this store's SWPA-000003", "left where they are");
        supersede("SWPA-000003").exits(0);
        assertThat(export(desk, "2021-01")).doesNotContain("Warning");
    }

    @Test
    void aNewStoreKeepsAnotherStoresBills(@TempDir Path folder) throws IOException {
        Desk fresh = new Desk(folder);
        FileSystemUtils.copyRecursively(lost.out(), fresh.out());
        fresh.tailrace("load", Towns.write(folder.resolve("input"), 2, "2021-01"))
                .exits(0);

        assertThat(fresh.run("2021-01", "--input", late).exits(0).err())
                .contains("is not this store's SWPA-000001", "right store");
        assertThat(only(fresh.out().resolve("2021-01/superseded"), "SWPA-000001.*.pdf"))
                .hasSameBinaryContentAs(lost.out().resolve("2021-01/bills/SWPA-000001.pdf"));
    }

    @Test
    void aForgottenBatchAndMessageAreKept(@TempDir Path folder) throws IOException {
        Path batch = folder.resolve("gl-1.csv");
        Path message = Files.writeString(folder.resolve("SWPA-000001.eml"), "Sent before");
        lost.copyTo(folder.resolve("lost")).tailrace("post", "--out", batch).exits(0);
        String imported = Files.readString(batch);

        assertThat(desk.tailrace("post", "--out", folder.resolve("gl-{batch}.csv"))
                        .exits(0)
                        .err())
                .contains("was not a batch of this store");
        assertThat(desk.tailrace("post", "--batch", 1, "--out", batch).exits(0).err())
                .doesNotContain("Warning");
        assertThat(only(folder.resolve("superseded"), "gl-1.*.csv")).hasContent(imported);

        desk.load("customers.csv", "customer,email", "T1,t1@example.org", "T2,t2@example.org");
        desk.tailrace("send", "--month", "2021-01", "--to-folder", folder).exits(0);
        assertThat(message).content().contains("t1@example.org");
        assertThat(only(folder.resolve("superseded"), "*.eml")).hasContent("Sent before");
    }

    private static String export(Desk desk, String month) {
        return desk.tailrace("export", "--month", month, "--out", desk.out())
                .exits(0)
                .err();
    }

    private static Path only(Path folder, String glob) throws IOException {
        try (var files = Files.newDirectoryStream(folder, glob)) {
            List<Path> found = new ArrayList<>();
            files.forEach(found::add);
            assertThat(found).hasSize(1);
            return found.get(0);
        }
    }

    private Desk.Printed supersede(String number) {
        return desk.tailrace("supersede", number, "--out", desk.out(), "--reason", "The reading is lost");
    }

    private void assertThirdIsReplacedAndKept() throws IOException {
        byte[] sent = Files.readAllBytes(lost.out().resolve(THIRD));
        assertThat(Files.readAllBytes(desk.out().resolve(THIRD))).isNotEqualTo(sent);
        assertThat(only(desk.out().resolve("2021-02/superseded"), "SWPA-000003.*.pdf"))
                .hasBinaryContent(sent);
    }
}
