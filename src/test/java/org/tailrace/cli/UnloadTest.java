package org.tailrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.Desk;
import org.tailrace.Towns;

/** A withdrawal leaves no row without what it names, and says what will follow. */
class UnloadTest {
    private Desk desk;
    private Path input;

    /** Loads 1 to 4 are the customer, its contract, its point and its readings. */
    @BeforeEach
    void open(@TempDir Path folder) {
        desk = new Desk(folder);
        input = Towns.write(folder.resolve("input"), 1, "2021-02");
        Stream.of("customers", "contracts", "points", "hourly")
                .forEach(kind ->
                        desk.tailrace("load", input.resolve(kind + ".csv")).exits(0));
    }

    @ParameterizedTest
    @CsvSource({
        "1, contracts.csv row 2 (load 2) names T1",
        "2, points.csv row 2 (load 3) names T1-I",
        "3, hourly.csv (load 4) has values of T1-P"
    })
    void whatLaterRowsNameCannotGo(int load, String words) {
        assertThat(desk.tailrace("unload", load).exits(2).err())
                .contains(words, "Withdraw load " + (load + 1) + " first");
        desk.run("2021-01").exits(0);
    }

    @Test
    void itCanGoOnceAnotherLoadHasTheRow() {
        desk.load("customers.csv", "customer,name", "T1,Town");

        assertThat(desk.tailrace("unload", 1).exits(0).out()).contains("no billed month");
    }

    @Test
    void itSaysWhatBecomesOfBilledMonths() {
        desk.load("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-12 12:00,1500");
        desk.run("2021-01").exits(0);

        assertThat(desk.tailrace("unload", 5, "--check").exits(0).out())
                .contains("Nothing was changed", "T1 (SWPA-000001): 2021-01 will be credited $970.00.");
        assertThat(desk.tailrace("unload", 4).exits(0).out())
                .contains("by load 6", "2021-01 can no longer be computed");
    }

    @Test
    void itSaysThatAnUnfinishedRunGoesOn() {
        desk.sql("create trigger fault before insert on invoice for each row execute function refuse_change()");
        desk.run("2021-01").exits(1);

        assertThat(desk.tailrace("unload", 4).exits(0).out())
                .contains("Run 1 (run --month 2021-01) is not finished, and goes on billing load 4");
    }
}
