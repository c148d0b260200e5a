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

class LoadTest {
    @TempDir
    Path folder;

    private Desk desk;
    private Path input;

    /** One town's January, less the hour ending at noon on the 12th. */
    @BeforeEach
    void writeInput() throws IOException {
        desk = new Desk(folder);
        input = Towns.write(folder.resolve("input"), 1, "2021-01");
        Path hourly = input.resolve("hourly.csv");
        Files.write(
                hourly,
                Files.readAllLines(hourly).stream()
                        .filter(line -> !line.contains("01-12T12:00"))
                        .toList());
    }

    @Test
    void checkShowsHowAFileIsUnderstoodAndStoresNothing() {
        desk.tailrace("load", input).exits(0);
        Path export = desk.file("export.csv", "When;Site;Load", "12/01/2021 18:00;north;1,5");
        Path profile = desk.file("vendor.profile", "column When = hour_ending", "column Load = mw", "zone = UTC");

        assertThat(desk.tailrace("load", "--check", export).exits(2).err()).contains("export.csv", "--profile");
        String out = desk.tailrace(
                        "load",
                        "--check",
                        "--profile",
                        profile,
                        "--id",
                        "T1-P",
                        "--date-order",
                        "dmy",
                        "--ignore",
                        "Site",
                        export)
                .exits(0)
                .out();

        assertThat(out)
                .contains(
                        "export.csv: hourly, 1 row",
                        "UTC",
                        "mw as kwh",
                        "T1-P 2021-01-12T12:00-06:00 kwh 1500",
                        "Nothing was stored");
        assertThat(desk.sql("select count(*) from load")).containsExactly("1");
    }

    @Test
    void anEstimateIsMarkedAndLaterTruedUp() {
        desk.run("2021-01", "--input", input).exits(3);
        desk.run("2021-01", "--estimate").exits(0);

        assertThat(desk.rows("2021-01", "notices.csv", "code")).contains("estimated-hours");
        assertThat(desk.tailrace("explain", "SWPA-000001").exits(0).out()).containsIgnoringCase("estimated");
        desk.run("2021-01", "--estimate", "--input", input).exits(0);
        assertThat(desk.sql("select count(*) from load")).containsExactly("2");

        // The real hour is a new peak, 500 kW above the old one, at $1.48 and $0.46.
        desk.load("hourly.csv", "id,hour_ending,kwh,kvarh", "T1-P,2021-01-12T12:00-06:00,1500,0");
        desk.issuing("rebill", "--month", "2021-01").exits(0);
        assertThat(desk.rows("2021-01", "invoices.csv", "type total"))
                .containsExactly("regular 1940.00", "adjustment 970.00");
    }

    @Test
    void loadEstimatesInALoadOfItsOwn() {
        assertThat(desk.tailrace("load", "--estimate", input).exits(0).out())
                .contains("Stored as load 1", "estimates as load 2");
        desk.tailrace("unload", 2).exits(0);
        desk.run("2021-01").exits(3);
    }

    @Test
    void anHourThatItsSenderEstimatedKeepsItsValueUntilAReadingComes(@TempDir Path folder) {
        Desk office = new Desk(folder);
        office.tailrace("load", Towns.write(folder.resolve("input"), 1, "2021-01"))
                .exits(0);
        office.load("hourly-lost.csv", "id,hour_ending,kwh", "T1-P,2021-01-05 10:00,CLEAR");
        office.load("hourly-flagged.csv", "id,hour_ending,kwh,quality", "T1-P,2021-01-05 10:00,1234,estimated");

        assertThat(office.tailrace("show", "T1-P", "--month", "2021-01", "--csv")
                        .exits(0)
                        .out())
                .contains("2021-01-05T10:00-06:00,kwh,1234,estimated");
    }
}
