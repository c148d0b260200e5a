package org.tailrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.report.TextTable;

/** Names that would spoil a terminal's tables and lines. */
class TerminalTest {
    private static final String REVERSE = Character.toString(0x202E);
    private static final String ISOLATE = Character.toString(0x2067);

    @TempDir
    Path scratch;

    @Test
    void oneLongNamePushesOnlyItsOwnRow() {
        String name = "N".repeat(200);

        assertThat(new TextTable("name", "total>")
                        .row("Alpha", 1)
                        .row(name, 20)
                        .row("Beta", 300)
                        .lines(""))
                .containsExactly("name   total", "Alpha      1", name + "     20", "Beta     300");
    }

    @Test
    void aColumnOfLongTextsStaysAligned() {
        assertThat(new TextTable("action", "load>")
                        .row("a".repeat(60), 1)
                        .row("b".repeat(90), 2)
                        .lines(""))
                .extracting(String::length)
                .containsOnly(96);
    }

    @Test
    void lettersAndTheirJoinersAreKept() {
        String name = "Rivière שלום می" + Character.toString(0x200C) + "رود";

        assertThat(TextTable.printable(name)).isEqualTo(name);
    }

    @Test
    void noLineIsReorderedAndCsvStaysExact() throws IOException {
        Desk desk = new Desk(scratch);
        String name = "Town " + REVERSE + "eno" + ISOLATE;
        desk.tailrace("load", Towns.write(scratch.resolve("input"), 2, "2021-01"))
                .exits(0);
        Path file = desk.file("customers.csv", "customer,name", "T1," + name);

        assertThat(List.of(
                        desk.tailrace("load", file, "--reason", name).exits(0),
                        desk.tailrace("loads").exits(0),
                        desk.tailrace("audit").exits(0),
                        desk.tailrace("readiness", "--month", "2021-01"),
                        desk.run("2021-01").exits(0),
                        desk.tailrace("show", "T1").exits(0),
                        desk.tailrace("explain", "SWPA-000001").exits(0),
                        desk.tailrace("receivables").exits(0),
                        desk.tailrace("show", name).exits(2),
                        desk.tailrace("run", "--month", name).exits(2),
                        desk.tailrace(name).exits(2)))
                .allSatisfy(printed -> assertThat(printed.out() + printed.err()).doesNotContain(REVERSE, ISOLATE));
        assertThat(desk.tailrace("show", "T1").out()).contains("Town  eno");
        assertThat(desk.tailrace("loads", "--csv").out()).contains(name);
        assertThat(desk.tailrace("status", "--json").out().lines()).hasSizeGreaterThan(10);
    }
}
