package org.tailrace.store.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.model.Sha256;
import org.tailrace.store.Migrations;

/**
 * Makes the backup of the current format that {@link KeptBackupsTest} restores from then on. It is not part of {@code mvn
 * verify}. Before a release with a new migration, run {@code mvn -q -Dquick test -Dtest=KeptBackup} and commit its files.
 */
class KeptBackup {
    static final Path FOLDER = Path.of("src/test/resources/backups");

    /** The digest and path of each PDF under an output folder, as sha256sum lists them. */
    static List<String> pdfs(Path out) throws IOException {
        List<String> digests = new ArrayList<>();
        try (Stream<Path> files = Files.walk(out)) {
            for (Path pdf : files.filter(file -> file.toString().endsWith(".pdf"))
                    .sorted()
                    .toList()) {
                digests.add(Sha256.of(Files.readAllBytes(pdf)) + "  "
                        + out.relativize(pdf).toString().replace('\\', '/'));
            }
        }
        return digests;
    }

    @Test
    void make(@TempDir Path scratch) throws IOException {
        Desk desk = new Desk(scratch);
        desk.tailrace("load", Towns.write(scratch.resolve("input"), 2, "2021-04"))
                .exits(0);
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,load_in_area,generation_in_area",
                "T1-T,T1,swpa-point-to-point,2021-01,no,no");
        desk.load(
                "monthly.csv",
                "id,month,non_federal_mwh,losses_delivered_mwh",
                "T1-T,2021-01,25000,",
                "T1-T,2021-02,0,",
                "T1-T,2021-03,0,1000",
                "T1-T,2021-04,0,0");
        desk.run("2021-01").exits(0);
        desk.load("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T05:00,1500");
        desk.run("2021-02").exits(0);
        desk.issuing("void", "SWPA-000004", "--reason", "Sent to the wrong address")
                .exits(0);
        desk.run("2021-02").exits(0);
        keepBooks(desk, scratch);

        desk.sql("create trigger fault before insert on invoice for each row execute function refuse_change()");
        desk.run("2021-03").exits(1);
        desk.sql("drop trigger fault on invoice");
        // Whoever makes the file has no place in it.
        desk.sql("""
                set session_replication_role = replica;
                update audit set who = 'billing@example'; update run set started_by = 'billing@example';
                update load set loaded_by = 'billing@example'; update dispute set noted_by = 'billing@example';
                update delivery set begun_by = 'billing@example'; update journal_batch set made_by = 'billing@example'""");

        String name = "format-" + Migrations.FORMAT;
        desk.tailrace("backup", FOLDER.resolve(name + ".zip")).exits(0);
        Files.write(FOLDER.resolve(name + ".sha256"), pdfs(desk.out()));
    }

    /** What has been stored since format 7. None of it changes a bill. */
    private static void keepBooks(Desk desk, Path scratch) throws IOException {
        desk.load("tariff.yaml", Files.readString(Path.of("src/test/resources/definitions/benchmark.yaml")));
        desk.tailrace("policy", "unusual-change-pct", 40).exits(0);
        desk.load("customers.csv", "customer,email", "T1,t1@example.org", "T2,t2@example.org");
        desk.tailrace("send", "--month", "2021-01", "--to-folder", scratch.resolve("mail"))
                .exits(0);
        desk.load("payments.csv", "payment,customer,received,amount,invoice", "A,T2,2021-09-10,1000,SWPA-000002");
        desk.tailrace("dispute", "SWPA-000002", "--amount", 500, "--reason", "Questions the peak")
                .exits(0);
        desk.tailrace("post", "--out", scratch.resolve("gl.csv")).exits(0);
    }
}
