package org.tailrace.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.TestDatabase;
import org.tailrace.Towns;

/** Stores and machines that are not as they should be. */
class OpeningTest {
    @TempDir
    Path scratch;

    @Test
    void aStoreOfAnotherMajorVersionIsLeftAloneAndTheWayOverIsNamed() throws IOException {
        Path cluster = Files.createDirectories(scratch.resolve("data/postgres"));
        Files.writeString(cluster.resolve("PG_VERSION"), "16\n");
        Desk desk = new Desk(scratch, Location.embedded(scratch.resolve("data")));

        assertThat(desk.tailrace("backup", scratch.resolve("night.zip"))
                        .exits(1)
                        .err())
                .contains("made by PostgreSQL 16", "bundles PostgreSQL 17", "`tailrace backup FILE` with that release");
        assertThat(cluster.toFile().list()).containsExactly("PG_VERSION");
    }

    @Test
    void aServerThatCannotStartIsQuoted() throws IOException {
        Path cluster = Files.createDirectories(scratch.resolve("data/postgres"));
        Files.writeString(cluster.resolve("PG_VERSION"), "damaged\n");
        Files.writeString(cluster.resolve("postgresql.conf"), "");
        Files.writeString(cluster.resolveSibling("postgres.log"), "FATAL:  an old trouble\n");
        Files.setPosixFilePermissions(cluster, PosixFilePermissions.fromString("rwx------"));
        Desk desk = new Desk(scratch, Location.embedded(scratch.resolve("data")));

        assertThat(desk.tailrace("status").exits(1).err())
                .contains("could not start: FATAL: ", "is not a valid data directory. DETAIL: ", "postgres.log")
                .doesNotContain("an old trouble");
    }

    @Test
    void aNewDatabaseMustBeUtf8() {
        Desk desk = new Desk(scratch, TestDatabase.createEncoded("LATIN1", scratch));

        assertThat(desk.tailrace("status").exits(2).err()).contains("encoding LATIN1", "encoding 'UTF8'");
        assertThat(Migrations.formatOf(JdbcClient.create(source(desk)))).isZero();
    }

    @Test
    void aStoreThatIsNotUtf8CanStillBeMoved() {
        Desk old = new Desk(scratch, TestDatabase.createEncoded("LATIN1", scratch));
        Migrations.migrate(source(old), Migrations.FORMAT);
        Path backup = scratch.resolve("night.zip");

        assertThat(old.load("customers.csv", "customer,name", "R,Rivière").err())
                .contains("Warning", "encoding LATIN1", "`backup` and `restore`");
        old.tailrace("backup", backup).exits(0);
        Desk moved = new Desk(scratch.resolve("moved"));
        moved.tailrace("restore", backup).exits(0);
        assertThat(moved.tailrace("show", "R").exits(0).out()).contains("Rivière");
    }

    @Test
    void aZoneThatOnlyJavaKnowsAndAnUnusableDisplayStopNoRun() throws IOException {
        Desk desk = new Desk(scratch);
        Path templates = desk.file("swpa.properties", "name = River Power", "logo = mark.png")
                .getParent();
        ImageIO.write(
                new BufferedImage(40, 40, BufferedImage.TYPE_INT_RGB),
                "png",
                templates.resolve("mark.png").toFile());
        Path job = desk.file("job.properties", "templates = " + templates, "out = " + desk.out());
        Path input = Towns.write(scratch.resolve("input"), 1, "2021-01");

        try (Launched run = Launched.under(
                List.of("env", "TZ=CST", "DISPLAY=unusable"),
                desk,
                "run",
                "--month",
                "2021-01",
                "--input",
                input,
                "--job",
                job)) {
            run.ended().exits(0);
        }
        assertThat(desk.out().resolve("2021-01/bills/SWPA-000001.pdf")).isNotEmptyFile();
    }

    private static DriverManagerDataSource source(Desk desk) {
        Location store = desk.location();
        return new DriverManagerDataSource(store.url(), store.user(), store.password());
    }
}
