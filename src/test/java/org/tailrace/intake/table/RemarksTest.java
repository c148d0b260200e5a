package org.tailrace.intake.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.intake.Desk;

/** What titles, footnotes, names and other sheets say of a table's times and series is used, or the file is refused. */
class RemarksTest extends Desk {
    private static final String HOURS = "id,date,hour,kwh ~ P,2021-07-13,6,10";
    private static final String VALUE = "hour_ending,P ~ 2021-07-13 01:00,5";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        All times Greenwich Mean Time             | --zone UTC
        All times are Coordinated Universal Time  | --zone UTC
        Times: Central Std Time                   | --zone -06:00
        Times in LST                              | --zone -06:00
        Meter clock stays on winter time all year | --zone -06:00
        All times Mtn                             | --zone America/Denver
        Clock: Arizona time                       | Say which clock it keeps
        All times are Alaska time (AKDT)          | Say which clock it keeps
        UTC offset (minutes) -360                 | Say which clock it keeps
        Hour Beginning (HB)                       | --stamp beginning
        Timestamps mark the start of the hour     | --stamp beginning
        Values x 1000                             | speaks of x 1000
        Meter multiplier: 1200 (not applied)      | speaks of multiplier
        Scheduled energy, kWh                     | speaks of a schedule
        """)
    void wordsThatContradictTheReadingAreRefused(String words, String cure) {
        assertThat(refusal("hourly.csv", lines(words + " ~ " + HOURS))).contains("A title line", cure);
        assertThat(refusal(
                        "hourly.csv",
                        lines(HOURS + " ~ # " + words.replace(',', ' ')).replace("# Sch", "Sch")))
                .contains("Row 3", cure);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Rate Schedule P-13A",
                "Schedule 4 data",
                "Scheduled report",
                "Period beginning 7/1/2021",
                "Hour ending, not hour beginning",
                "Missing intervals: 10",
                "Box 1000",
                "Multiplier: 1"
            })
    void wordsThatOnlyLookLikeSuchAreNoFault(String title) {
        assertThat(load("hourly.csv", lines(title + " ~ " + HOURS)).notes()).noneMatch(note -> note.contains("it s"));
        assertThat(hours("P", "kwh")).containsExactly("07-13T06:00-05:00=10");
    }

    @Test
    void aFilesNameSpeaksToo() {
        assertThat(refusal("meterUTC.csv", lines(VALUE))).contains("The file's name", "--zone UTC");
        assertThat(refusal("schedule-july.csv", lines("id,hour_ending,MW ~ P,2021-07-13 01:00,5")))
                .contains("speaks of a schedule");
    }

    @Test
    void theCureForATitleOfHoursBeginningMovesThemOn() {
        load("hourly.csv", lines("Hour Beginning ~ " + HOURS), "stamp=beginning");
        assertThat(hours("P", "kwh")).containsExactly("07-13T07:00-05:00=10");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Hour Ending (Z)", "Hour Ending (Greenwich Mean Time)"})
    void aHeadingMaySpellOutItsZone(String heading) {
        load("meter.csv", lines("id," + heading + ",kwh ~ P,2021-07-13 06:00,10"));
        assertThat(hours("P", "kwh")).containsExactly("07-13T01:00-05:00=10");
    }

    @ParameterizedTest
    @ValueSource(strings = {"kWh x1000", "kWh (thousands)", "Energy (000 kWh)", "kWh/1000", "kWh*10"})
    void aScaleInAHeadingOutlivesAProfile(String heading) {
        String file = lines("id,hour_ending," + heading + " ~ P,2021-07-13 01:00,10");
        assertThat(refusal("hourly.csv", file, "column " + heading + "=kwh")).contains("Its heading speaks of");
        assertThat(load("hourly.csv", file, "column " + heading + "=mwh", "unit=mwh")
                        .notes())
                .anyMatch(note -> note.contains("as --unit"));
        assertThat(hours("P", "kwh")).containsExactly("07-13T01:00-05:00=10000");
    }

    @ParameterizedTest
    @CsvSource({"megawatt hours,5000", "MW-hrs,5000", "MWHs,5000", "watt-hours,0.005", "GWh,5000000"})
    void theUnitThatARefusalOffersIsTaken(String unit, String kwh) {
        String file = lines("Values in " + unit + " ~ " + VALUE);
        assertThat(refusal("hourly.csv", file).replace("'", "")).contains("--unit " + unit);
        load("hourly.csv", file, "unit=" + unit);
        assertThat(hours("P", "kwh")).containsExactly("07-13T01:00-05:00=" + kwh);
    }

    @Test
    void anOptionForOneFileDoesNotOverruleAnother() {
        Path vendor = write("vendor.csv", lines("Values in MWh ~ Times in UTC ~ " + VALUE));
        Path own = write("own.csv", lines("Values in kWh ~ Central time ~ " + VALUE.replace(",P", ",Q")));

        assertThat(refusalOf(() -> load(vendor, own))).contains("applies to every file");
        assertThat(refusalOf(() -> memory.load(options("unit=mwh", "zone=UTC"), vendor, own)))
                .contains("own.csv: It names another unit than vendor.csv", "own.csv: It names another zone");
        assertThat(refusal(
                        "hourly.csv",
                        lines("Values in MWh ~ " + VALUE + " ~ Values in kWh ~ 2021-07-13 02:00,5"),
                        "unit=mwh"))
                .contains("Give each part a file of its own");
    }

    @Test
    void anOptionThatOverrulesATitleSaysSo() {
        assertThat(load("hourly.csv", lines("Values in MWh ~ Times in UTC ~ " + VALUE), "unit=kwh", "zone=CST")
                        .notes())
                .anyMatch(note -> note.contains("speaks of MWh, but was read as kwh"))
                .anyMatch(note -> note.contains("speaks of UTC, but was read on CST"));
    }

    @Test
    void demandIsNotAddedUpLikeEnergy() {
        String quarters =
                " ~ 2021-07-13 00:15,100 ~ 2021-07-13 00:30,100 ~ 2021-07-13 00:45,100 ~ 2021-07-13 01:00,100";
        assertThat(refusal("hourly.csv", lines("15-minute demand report ~ interval_ending,P" + quarters)))
                .contains("--unit kw or");
        assertThat(refusal("hourly.csv", lines("All values in MW ~ interval_ending,P mwh" + quarters)))
                .contains("speaks of MW");
    }

    @Test
    void titlesTellTwoTagsApart() {
        String rows = " ~ id,hour_ending,peaking_mwh ~ PEAK,2021-07-13 07:00,5 ~ PEAK,2021-07-13 08:00,5";
        Path first = write("hourly-1.csv", lines("Tag: T1" + rows));
        Path second = write("hourly-2.csv", lines("Tag: T2" + rows));

        assertThat(refusalOf(() -> load(first, second))).contains("--repeats add");
        assertThat(refusal("hourly.csv", lines("Tag: T1" + rows + " ~ Tag: T2" + rows)))
                .contains("--repeats add");
        memory.load(options("repeats=add"), first, second);
        assertThat(hours("PEAK", "peaking_kwh")).containsExactly("07-13T07:00-05:00=10000", "07-13T08:00-05:00=10000");
    }

    @Test
    void anotherMetersBlockDoesNotGoToTheFirst() {
        String block = " ~ hour_ending,kwh ~ 2021-07-13 01:00,5";
        assertThat(refusal(
                        "hourly.csv",
                        lines("Meter: M-1" + block + " ~ Meter: M-2" + block.replace("13", "14")),
                        "id=M-1"))
                .contains("Row 4 speaks of M-2");
        assertThat(load("hourly.csv", lines("Meter: M-2" + block), "id=M-1").notes())
                .anyMatch(note -> note.contains("speaks of M-2, but its values were given to M-1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Date format: DD/MM/YYYY ~ id,date,hour,kwh", "id,Date (DD/MM/YYYY),hour,kwh"})
    void aStatedOrderOfDatesIsUsed(String head) {
        load("hourly.csv", lines(head + " ~ P,03/07/2021,1,10"));
        assertThat(hours("P", "kwh")).containsExactly("07-03T01:00-05:00=10");
    }

    @ParameterizedTest
    @ValueSource(strings = {"99.999", "99999,0", "99.999,00", "099999", "+99999"})
    void aMissingNumberIsKnownHoweverItIsDressed(String cell) {
        // The first rows teach the quick reader each time, id and shape of number.
        load(
                "hourly.csv",
                lines(
                        "id;hour_ending;kwh ~ Q;2021-07-13 01:00;1,5 ~ Q;2021-07-13 02:00;1.000 ~ P;2021-07-13 01:00;5 ~ P;2021-07-13 02:00;"
                                + cell),
                "missing=99999");
        assertThat(hours("P", "kwh")).containsExactly("07-13T01:00-05:00=5");

        load("monthly.csv", lines("id;month;peak_kw ~ P;2021-01;1,5 ~ P;2021-02;" + cell), "missing=99999");
        assertThat(memory.contents().keySet())
                .anyMatch(key -> key.contains("2021-01"))
                .noneMatch(key -> key.contains("2021-02"));
    }

    @Test
    void aTitleMayWriteItsMissingNumberWithThousands() {
        load("hourly.csv", lines("\"Missing values are shown as 5,000\" ~ " + VALUE + " ~ 2021-07-13 02:00,\"5,000\""));
        assertThat(hours("P", "kwh")).containsExactly("07-13T01:00-05:00=5");
    }

    @Test
    void aNumberThatATitleSaysIsMissingIsNoReading() {
        load("hourly.csv", lines("Missing values are shown as 99999 ~ " + VALUE + " ~ 2021-07-13 02:00,99999"));
        assertThat(hours("P", "kwh")).containsExactly("07-13T01:00-05:00=5");
    }

    @Test
    void noCureLeavesOutFlagsOrTimes() {
        String flagged =
                lines("id,hour_ending,kwh,Status ~ P,2021-07-13 01:00,5,good ~ P,2021-07-13 02:00,7,estimated");
        assertThat(refusal("hourly.csv", flagged))
                .contains("`column Status = quality`")
                .doesNotContain("--ignore");
        assertThat(load("hourly.csv", flagged, "ignore=*").notes())
                .anyMatch(note -> note.contains("says \"estimated\" in row 3"));
        assertThat(refusal("hourly.csv", lines("id,date,hour,interval,kwh ~ P,2021-07-13,1,0,1 ~ P,2021-07-13,1,1,1")))
                .doesNotContain("--ignore");
    }

    @Test
    void aFileThatIsSkippedSaysHowToReadItAnew() {
        load("hourly.csv", lines(VALUE));
        assertThat(load("hourly.csv", lines(VALUE), "zone=UTC").notes())
                .anyMatch(note -> note.contains("`tailrace unload`"));
    }
}
