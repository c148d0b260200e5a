package org.tailrace.store.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailrace.Desk;

/** Every later migration, and every later rule, has to cope with the stores that earlier releases made. */
class KeptBackupsTest {
    static Stream<String> backups() {
        return Arrays.stream(KeptBackup.FOLDER.toFile().list())
                .filter(name -> name.endsWith(".zip"))
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("backups")
    void itVerifiesGivesTheSameBillsAndBillsOn(String name, @TempDir Path scratch) throws IOException {
        Desk desk = new Desk(scratch);
        assertThat(desk.tailrace("restore", KeptBackup.FOLDER.resolve(name))
                        .exits(0)
                        .out())
                .contains("6 invoices", "Run 4 was unfinished");
        assertThat(desk.tailrace("verify").exits(0).out()).contains("6 invoices");

        desk.tailrace("export", "--month", "2021-01..2021-02", "--out", desk.out())
                .exits(0);
        assertThat(KeptBackup.pdfs(desk.out()))
                .hasSize(6)
                .isEqualTo(Files.readAllLines(KeptBackup.FOLDER.resolve(name.replace(".zip", ".sha256"))));
        assertThat(desk.rows("2021-01", "loss-schedules.csv")).hasSize(743);
        assertThat(desk.rows("2021-02", "lines.csv", "invoice corrects_invoice"))
                .contains("SWPA-000003 SWPA-000001");
        assertThat(desk.rows("2021-02", "invoices.csv", "invoice type")).contains("SWPA-000005 credit-note");

        desk.tailrace("restart", "--out", desk.out()).exits(0);
        desk.run("2021-04").exits(0);
        assertThat(desk.rows("2021-04", "invoices.csv", "invoice customer total"))
                .containsExactly("SWPA-000009 T1 2910.00", "SWPA-000010 T2 3880.00");
        assertThat(desk.tailrace("verify").exits(0).out()).contains("10 invoices");
    }

    @ParameterizedTest
    @MethodSource("backupsWithBooks")
    void whatFollowedTheInvoicesIsKeptAndNotRepeated(String name, @TempDir Path scratch) {
        Desk desk = new Desk(scratch);
        desk.tailrace("restore", KeptBackup.FOLDER.resolve(name)).exits(0);

        assertThat(desk.sql("select payment, amount from payments")).containsExactly("A 1000.00");
        assertThat(desk.sql("select invoice, amount from disputes")).containsExactly("SWPA-000002 500.00");
        assertThat(desk.tailrace("policy").exits(0).out()).containsPattern("unusual-change-pct +40");
        assertThat(desk.tailrace("tariff", "show", "bench-1").exits(0).out()).contains("Benchmark Transmission");

        List<String> sent = desk.sql("select invoice, attempt from deliveries order by 1");
        desk.tailrace("send", "--month", "2021-01", "--to-folder", scratch.resolve("mail"))
                .exits(0);
        desk.tailrace("post", "--out", scratch.resolve("gl.csv")).exits(0);
        assertThat(desk.sql("select invoice, attempt from deliveries order by 1"))
                .hasSize(2)
                .isEqualTo(sent);
        assertThat(desk.sql("select distinct batch from posted_journal")).containsExactly("1");
        Stream.of("2021-01", "2021-02", "2021-09")
                .forEach(month -> desk.tailrace("tie-out", "--month", month).exits(0));
    }

    static Stream<String> backupsWithBooks() {
        return backups().filter(name -> !name.equals("format-7.zip"));
    }
}
