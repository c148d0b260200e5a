package org.tailrace.intake.interval;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.intake.Archives;
import org.tailrace.intake.Desk;
import org.tailrace.intake.Receipt;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Finding;
import org.tailrace.model.Register;

/** Leaving a column out loses no energy, and a value that stands for none is not billed in silence. */
class LeftOutTest extends Desk {
    private static final String TAGS =
            "id,hour_ending,Tag,peaking_mwh ~ PEAK,2021-07-01 01:00,T1,40 ~ PEAK,2021-07-01 01:00,T2,40";
    private static final String ONE = "07-01T01:00-05:00=";

    @ParameterizedTest
    @ValueSource(strings = {"ignore=Tag", "ignore=*", "ignore=3", "where Tag=T1,T2"})
    void twoTagsAreRefusedUntilAnOptionSaysWhatTheyAre(String setting) {
        assertThat(refusal("hourly.csv", lines(TAGS), setting))
                .contains("row 3", "--repeats add", "--repeats keep-one");
        load("hourly.csv", lines(TAGS), setting, "repeats=keep-one");
        assertThat(hours("PEAK", "peaking_kwh")).containsExactly(ONE + 40_000);
        load("hourly.csv", lines(TAGS + " ~ PEAK,2021-07-01 01:00,T2,40"), setting, "repeats=add");
        assertThat(hours("PEAK", "peaking_kwh")).containsExactly(ONE + 80_000);
    }

    @Test
    void theSameHoldsAcrossFilesAndForMonthlyTotals() {
        Path[] files = Stream.of("T1", "T2")
                .map(tag -> write("hourly.csv", lines("id,date,hour,Tag,scheduled_mw ~ P,7/1/2021,1," + tag + ",40")))
                .toArray(Path[]::new);
        assertThat(refusalOf(() -> memory.load(options("ignore=Tag"), files))).contains("--repeats add");
        memory.load(options("ignore=Tag", "repeats=add"), files);
        assertThat(hours("P", "scheduled_kwh")).containsExactly(ONE + 80_000);

        String monthly = lines("id,month,Tag,peaking_kwh ~ PEAK,2021-07,T1,40 ~ PEAK,2021-07,T2,40");
        assertThat(refusal("monthly.csv", monthly, "ignore=Tag")).contains("--repeats add");
        load("monthly.csv", monthly, "ignore=Tag", "repeats=add");
        assertThat(memory.contents()).containsEntry("[PEAK, 2021-07] peaking_kwh", "80");
    }

    @Test
    void tagsOfTheLongDayKeepTheirHours() {
        load(
                "hourly.csv",
                lines(
                        "id,date,he,Tag,peaking_kwh ~ PEAK,11/7/21,2,A,1 ~ PEAK,11/7/21,2,B,2 ~ PEAK,11/7/21,2,A,10 ~ PEAK,11/7/21,2,B,20"),
                "ignore=Tag",
                "repeats=add");
        assertThat(hours("PEAK", "peaking_kwh")).containsExactly("11-07T01:00-06:00=3", "11-07T02:00-06:00=30");
    }

    @Test
    void aMetersRowThatWasExportedTwiceCountsOnceWithANote() {
        Receipt receipt = load(
                "hourly.csv",
                lines("id,hour_ending,Batch,kwh ~ P,2021-07-01 01:00,1,40 ~ P,2021-07-01 01:00,2,40"),
                "ignore=Batch");
        assertThat(hours("P", "kwh")).containsExactly(ONE + 40);
        assertThat(receipt.notes()).singleElement().asString().contains("(Batch) were counted once");
    }

    @Test
    void noCureLosesValues() {
        assertThat(refusal("hourly.csv", lines("id,hour_ending,kwh,00:15 ~ P,2021-07-01 01:00,1,2"), "ignore=*"))
                .contains("column 00:15: It is headed by a time");
        assertThat(refusal("hourly.csv", lines("hour_ending,M-1,Feeder ~ 2021-07-01 01:00,1,2")))
                .doesNotContain("--ignore");
        assertThat(refusal("hourly.csv", lines("hour_ending,M-1,Crew ~ 2021-07-01 01:00,1,fine")))
                .contains("--ignore \"Crew\"");
        assertThat(refusal("hourly.csv", lines(TAGS + "1"), "ignore=Tag"))
                .contains("--repeats add")
                .doesNotContainIgnoringCase("keep");
    }

    @Test
    void aProfileMayCountColumnsWithOrWithoutAHeader() {
        String[] columns = {"column 1=hour_ending", "column 3=kwh", "ignore=2"};
        Path clean = write("customers.csv", "customer,name\nB,Birch\n");
        memory.load(options(with(columns, "id=P", "header=none")), write("a.csv", "2021-07-01 01:00;280;1,5\n"), clean);
        memory.load(options(with(columns, "id=Q")), write("b.csv", "Wann,Volt,Arbeit\n2021-07-01 01:00,280,2\n"));
        assertThat(hours("P", "kwh")).containsExactly(ONE + "1.5");
        assertThat(hours("Q", "kwh")).containsExactly(ONE + 2);
        assertThat(cells(Register.CUSTOMERS, "B")).containsEntry("name", "Birch");
        assertThat(refusal("c.csv", "2021-07-01 01:00,280,2\n", with(columns, "id=Q")))
                .contains("No header row");
        assertThat(refusal("d.csv", "2021-07-01 01:00,280,2,9\n", with(columns, "id=Q", "header=none")))
                .contains("column no. 4");
    }

    private static String[] with(String[] some, String... more) {
        return Stream.concat(Stream.of(some), Stream.of(more)).toArray(String[]::new);
    }

    @Test
    void aFlagMarksEstimatesAndFailures() {
        String file = lines("id,hour_ending,kwh,Status ~ P,7/1/21 1:00,1,V ~ P,7/1/21 2:00,2,E ~ P,7/1/21 3:00,3,X");
        assertThat(refusal("hourly.csv", file, "column Status=quality", "good=V"))
                .contains("row 4, column Status: The flag \"X\" is not known");
        load("hourly.csv", file, "column Status=quality", "good=V", "missing=X");
        assertThat(hours("P", "kwh")).containsExactly(ONE + 1, "07-01T02:00-05:00=2");
        assertThat(
                        memory
                                .hourly("P", Channel.KWH, ClockMonth.of(Area.SWPA, YearMonth.of(2021, 7)))
                                .estimatedHours()
                                .stream())
                .containsExactly(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-999", "-99999", "-999.9"})
    void ninesAmongPositiveReadingsGiveANotice(String nines) {
        String file = lines("id,hour_ending,kwh ~ P,2021-07-01T06:00Z,1 ~ P,2021-07-01T07:00Z," + nines
                + " ~ P,2021-07-01T08:00Z,3");
        assertThat(load("hourly.csv", file).notices())
                .singleElement()
                .extracting(Finding::reason)
                .asString()
                .contains("row 3", "`missing = " + nines + "`");
        assertThat(load("hourly.csv", file.replace("P", "Q"), "missing=" + nines)
                        .notices())
                .isEmpty();
        assertThat(hours("Q", "kwh")).hasSize(2);
        assertThat(load("hourly.csv", file.replace("Z,1", "Z,-1").replace("Z,3", "Z,-3"))
                        .notices())
                .isEmpty();
    }

    @Test
    void aSpreadsheetsErrorIsHarmlessOnlyInAColumnThatIsLeftOut() {
        Path book = write(
                "export.xlsx",
                Archives.workbook(Map.of("Sheet1", "Check|id|hour_ending|kwh\n#REF!|P|2021-07-01 01:00|5")));
        memory.load(options("ignore=Check"), book);
        assertThat(hours("P", "kwh")).containsExactly(ONE + 5);
        assertThat(refusal("customers.csv", "customer,name\nB,#N/A\n"))
                .contains("column name: \"#N/A\" is a spreadsheet's error");
    }
}
