package org.tailrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;

/** A command that changed the ledger, and could not write its files, writes them when it is repeated. */
class FinishingTest {
    private Desk desk;
    private Path obstacle;

    @BeforeEach
    void billOneTownAndHoldAnother(@TempDir Path folder) throws IOException {
        desk = new Desk(folder);
        desk.tailrace("load", Towns.write(folder.resolve("input"), 2, "2021-01"))
                .exits(0);
        desk.load("hourly.csv", "id,hour_ending,kwh", "T2-P,2021-01-12 12:00,CLEAR");
        desk.run("2021-01").exits(3);
        obstacle = desk.out().resolve("2021-01/holds.csv");
        Files.delete(obstacle);
        Files.createDirectory(obstacle);
    }

    @Test
    void aVoid() throws IOException {
        Object[] command = {"void", "SWPA-000001", "--reason", "Wrong address"};
        assertThat(desk.issuing(command).exits(1).err())
                .contains("Credit note SWPA-000002 has been issued", "The same command then writes them");
        assertThat(desk.tailrace("status").exits(0).out()).contains("The files of 2021-01 are out of date");
        Files.delete(obstacle);

        assertThat(desk.issuing(command).exits(0).out()).contains("only its files were left");
        assertThat(desk.rows("2021-01", "invoices.csv", "type")).containsExactly("regular", "credit-note");
        assertThat(desk.tailrace("status").exits(0).out()).doesNotContain("out of date");
        assertThat(desk.issuing(command).exits(2).err()).contains("already void");
    }

    @Test
    void aDismissal() throws IOException {
        Object[] command = {"dismiss", "--month", "2021-01", "--reason", "Billed elsewhere"};
        assertThat(desk.tailrace(command).exits(1).err()).contains("The dismissal is on record");
        Files.delete(obstacle);

        desk.tailrace(command).exits(0);
        assertThat(desk.rows("2021-01", "holds.csv")).isEmpty();
    }
}
