package org.tailrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.Desk;

/** The made-up exports in {@code src/test/resources/faults}, each of which has its right result in {@code expected.txt}. */
class FaultExportsTest {
    private static final Path FAULTS = Path.of("src/test/resources/faults");
    private static final Path REGISTER = FAULTS.resolve("register-meter-swap");

    @TempDir
    Path folder;

    private Desk desk;

    @BeforeEach
    void open() {
        desk = new Desk(folder);
        desk.tailrace("load", REGISTER.resolve("books")).exits(0);
    }

    /** The profile is the folder's own, with more lines between ampersands. */
    private Desk.Printed load(String file, String more, String options) throws IOException {
        Path own = FAULTS.resolve(file).resolveSibling("p.profile");
        Path profile = Files.writeString(
                folder.resolve("p.profile"),
                (Files.exists(own) ? Files.readString(own) : "") + (more == null ? "" : more.replace(" & ", "\n")));
        List<Object> line = new ArrayList<>(List.of("load", "--profile", profile, FAULTS.resolve(file)));
        line.addAll(List.of(options.split(" ")));
        return desk.tailrace(line.toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        footer-disclaimer/report.xlsx       |                   | --id P                         | 24 hours, total 240,000
        trailer-row/export.csv              |                   | --id P                         | 3 hours, total 30,000
        price-per-mwhr/export.csv           |                   | --id mp                        | 2 hours, total 50
        xml-no-readingtype/usage.xml        |                   | --id P --unit kwh --minutes 60 | 3 hours, total 7.5
        summed-columns-in-turn/export.csv   | blank-part = zero | --id P                         | 12 hours, total 120
        off-minute-rows/export.csv          | irregular = skip  | --id P                         | 1 hour, total 100,000
        stacked-blocks/export.csv           | table-after = Energy Delivered & table-before = Data for period | --id P | 3 hours, total 15
        stacked-blocks/export.csv           | table-after = Data for period & table-before = Energy Received  | --id P | 3 hours, total 15
        """)
    void reads(String file, String more, String options, String totals) throws IOException {
        assertThat(load(file, more, options + " --check").exits(0).out()).contains(totals + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        summed-columns-in-turn/export.csv | blank-part = zero
        off-minute-rows/export.csv        | irregular = skip
        stacked-blocks/export.csv         | The input has 1 fault
        stacked-blocks/export.csv         | `table-after = TEXT` and `table-before = TEXT`
        json-as-csv/load.xml              | It is JSON, which is not read
        xml-no-readingtype/usage.xml      | --unit kwh
        """)
    void refuses(String file, String cause) throws IOException {
        assertThat(load(file, null, "--id P").exits(2).err()).contains(cause);
    }

    @Test
    void aScaledFormatIsRefusedUntilTheProfileSaysWhichIsMeant() throws IOException {
        desk.load("points.csv", "point,contract", "CEDARGAP-69,TOWN-1");
        String file = "scaled-number-format/hourly.xlsx";
        assertThat(load(file, null, "--check").exits(2).err())
                .contains("holds 12500,", "shows 12.5.", "scaled = shown");
        assertThat(load(file, "scaled = shown", "--check").exits(0).out()).contains("kwh 12500\n");
    }

    @Test
    void aLengthThatChangesWithinTheMonthIsTold() throws IOException {
        assertThat(load("interval-change-in-month/hourly.csv", null, "--check")
                        .exits(0)
                        .err())
                .contains("from row 2 the times are 10 minutes apart", "interval_minutes");
    }

    @Test
    void showTellsWhoseNameItWasGiven() {
        assertThat(desk.tailrace("show", "made-up town").exits(2).err()).contains("That is the name of TOWN.");
    }

    private Desk.Printed run() {
        return desk.tailrace("run", "--month", "2022-09", "--out", desk.out(), "--issue-date", "2022-10-05");
    }

    @Test
    void aRegisterThatResetsIsHeldAndItsCureGivesTheTrueBill() throws IOException {
        desk.tailrace("load", REGISTER.resolve("hourly.csv")).exits(0);
        assertThat(run().exits(3).out()).contains("apart from 1 drop", "readings = register");

        desk.tailrace("unload", 2).exits(0);
        load("register-meter-swap/hourly.csv", "readings = register", "--reason totals")
                .exits(0);
        assertThat(run().exits(3).out()).contains("lacks 2 hours");

        desk.load("gaps.csv", "id,hour_beginning,kwh", "P,2022-09-01 00:00,100", "P,2022-09-17 16:00,110");
        run().exits(0);
        assertThat(desk.sql("select total from invoices")).containsExactly("5690.00");
    }

    @Test
    void anHourThatTwoLoadsShareIsBilledUntilOneIsWithdrawn() throws IOException {
        List<String> halves = new ArrayList<>();
        for (int half = 0; half < 2 * 720; half++) {
            halves.add("P,2022-09-%02d %02d:%02d,50".formatted(1 + half / 48, half / 2 % 24, half % 2 * 30));
        }
        String header = "id,interval_beginning,kwh";
        desk.load("a.csv", header, String.join("\n", halves.subList(0, 21)));
        desk.load("b.csv", header, String.join("\n", halves.subList(21, halves.size())));
        run().exits(0);
        assertThat(desk.sql("select total from invoices")).containsExactly("4600.00");
        desk.tailrace("verify").exits(0);

        desk.load("c.csv", "id,interval_beginning,minutes,kwh", "P,2022-09-01 10:30,30,60");
        assertThat(desk.tailrace("show", "P", "--month", "2022-09").out()).contains("72,010");

        desk.tailrace("unload", 2).exits(0);
        assertThat(desk.tailrace("show", "P", "--month", "2022-09").exits(0).out())
                .containsPattern("kwh +709 +11 ");
    }
}
