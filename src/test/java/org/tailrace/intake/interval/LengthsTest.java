package org.tailrace.intake.interval;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.intake.Desk;
import org.tailrace.intake.Receipt;

/** A row's own length wins, and part of an hour never stands for the whole. */
class LengthsTest extends Desk {
    private static final String ONE = "07-01T01:00-05:00=";
    private static final String TWO = "07-01T02:00-05:00=";

    /** Each is 40 MW for an hour and a quarter. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "interval_ending,interval_minutes,peaking_mw ~ 2021-07-01 01:00,60,40 ~ 2021-07-01 01:15,15,40",
                "Interval Start,Duration,peaking_mw ~ 2021-07-01 00:00,3600,40 ~ 2021-07-01 01:00,900,40",
                "Interval Start,Length,peaking_mw ~ 2021-07-01 00:00,1 hour,40 ~ 2021-07-01 01:00,15 min,40",
                "Interval Start,Duration (hours),peaking_mw ~ 2021-07-01 00:00,1,40 ~ 2021-07-01 01:00,0.25,40",
                "Interval Start,Interval Length,peaking_mw ~ 2021-07-01 00:00,01:00:00,40 ~ 2021-07-01 01:00,00:15:00,40",
                "From,To,peaking_mw ~ 2021-07-01 00:00,2021-07-01 01:00,40 ~ 2021-07-01 01:00,2021-07-01 01:15,40",
                "Start Date,End Date,peaking_mw ~ 2021-07-01 00:00,2021-07-01 00:45,40 ~ 2021-07-01 00:45,2021-07-01 01:00,40 ~ 2021-07-01 01:30,2021-07-01 01:45,40",
                "Start Date,Start Time,End Date,End Time,peaking_mw ~ 7/1/2021,00:00,7/1/2021,01:00,40 ~ 7/1/2021,01:00,7/1/2021,01:15,40",
                "date,start time,end time,peaking_mw ~ 7/1/2021,00:00,00:59,40 ~ 7/1/2021,01:00,01:14,40",
                "date,start time,end time,peaking_mw ~ 7/1/2021,00:01,01:00,40 ~ 7/1/2021,01:01,01:15,40",
                "Start (UTC),End (CDT),peaking_mw ~ 2021-07-01 05:00,2021-07-01 01:00,40 ~ 2021-07-01 06:00,2021-07-01 01:15,40",
                "date,Hour,peaking_mw ~ 7/1/2021,00:00-01:00,40 ~ 7/1/2021,01:00-01:15,40",
                "date,Hour Ending,peaking_mw ~ 7/1/2021,0000-0100,40 ~ 7/1/2021,0100-0115,40",
                "date,Time Period,peaking_mw ~ 7/1/2021,12:00 - 1:00 AM,40 ~ 7/1/2021,1:00 AM to 1:15 AM,40",
                "Period,peaking_mw ~ 2021-07-01 00:00-01:00,40 ~ 2021-07-01 01:00-01:15,40",
                "Interval,peaking_mw ~ 2021-07-01T05:00Z/2021-07-01T06:00Z,40 ~ 2021-07-01T06:00Z/2021-07-01T06:15Z,40",
                "Period,peaking_mw ~ 13.06.2021 00:00 - 13.06.2021 01:00, ~ 01.07.2021 00:00 - 01.07.2021 01:00,40 ~ 01.07.2021 01:00 - 01.07.2021 01:15,40",
                "date,HE,Interval,peaking_mw ~ 7/1/2021,1,1,40 ~ 7/1/2021,1,2,40 ~ 7/1/2021,1,3,40 ~ 7/1/2021,1,4,40 ~ 7/1/2021,2,3,40",
                "date,Interval,peaking_mw ~ 7/1/2021,1,40 ~ 7/1/2021,2,40 ~ 7/1/2021,3,40 ~ 7/1/2021,4,40 ~ 7/1/2021,5,40 ~ 7/1/2021,96,",
                "date,00:00-01:00,01:00-01:15 ~ 7/1/2021,40,40"
            })
    void aRowLastsAsLongAsItSays(String file) {
        load("export.csv", lines(file), "id=PEAK", "unit=peaking_mw");
        assertThat(hours("PEAK", "peaking_kwh")).containsExactly(ONE + 40_000, TWO + 10_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        id,start,end,kwh ~ P,2021-07-01 00:00,2021-07-01 00:15,5                             | in only 0 of 1 hour
        id,start,end,kwh ~ P,2021-07-01 00:30,2021-07-01 01:30,5                             | reach into the next hour
        id,date,Hour,peaking_mw ~ PEAK,7/1/2021,06:00-22:00,5                                | an interval of up to an hour
        id,date,HB,HE,peaking_mw ~ PEAK,7/1/2021,6,22,5                                      | an interval of up to an hour
        id,start,end,minutes,kwh ~ P,2021-07-01 00:00,2021-07-01 01:00,15,5                  | start and end are 60 apart
        id,start,duration,kwh ~ P,2021-07-01 00:00,1,5                                       | a length with its unit
        id,start,minutes,kwh ~ P,2021-07-01 00:00,60,5 ~ P,2021-07-01 00:15,15,1             | overlap the 60 of row 2
        id,interval_ending,peaking_mw ~ PEAK,2021-07-01 00:30,5                              | may as well be for the whole hour
        id,interval_ending,peaking_mw ~ PEAK,7/1/21 1:00,5 ~ PEAK,7/1/21 2:00,5 ~ PEAK,7/1/21 2:30,5 ~ PEAK,7/1/21 3:00,5 | Add a column interval_minutes
        id,date,hour,interval,kwh ~ P,7/1/2021,1,1,5 ~ P,7/1/2021,1,2,5                      | --minutes 15
        area,start,end,price ~ swpa,2021-07-01 00:00,2021-07-01 00:05,5                      | in only 0 of 1 hour
        id,date,00:15,00:30,kwh ~ P,7/1/2021,1,2,3                                           | Give --stamp ending
        """)
    void refusesALengthThatIsInDoubt(String file, String cure) {
        assertThat(refusal("export.csv", lines(file))).contains(cure);
    }

    @Test
    void aPriceIsWeightedByItsMinutesAndNeedsHalfTheHour() {
        load(
                "system.csv",
                lines(
                        "area,start,minutes,price ~ swpa,2021-07-01 00:00,45,20 ~ swpa,2021-07-01 00:45,15,60 ~ swpa,2021-07-01 01:00,15,99"));
        assertThat(hours("swpa", "price")).containsExactly(ONE + 30);
    }

    @Test
    void anOffsetIsNoRange() {
        load("hourly.csv", lines("id,date,hour_ending,kwh ~ P,2021-07-01,04:00-05:00,1 ~ P,2021-07-01,05:00-05:00,2"));
        assertThat(hours("P", "kwh")).containsExactly("07-01T04:00-05:00=1", "07-01T05:00-05:00=2");
        assertThat(load("hourly.csv", lines("id,hour_ending,kwh ~ Q,2021-01-01 05:00-06:00,1"))
                        .notes())
                .singleElement()
                .asString()
                .contains("a time and its offset");
        assertThat(hours("Q", "kwh")).containsExactly("01-01T05:00-06:00=1");
    }

    @Test
    void startsAndEndsFollowTheClocks() {
        load(
                "hourly.csv",
                lines(
                        "id,date,start,end,kwh ~ P,3/14/21,1:00,1:30,1 ~ P,3/14/21,1:30,3:00,2 ~ P,11/7/21,1:00,1:00,4 ~ P,11/7/21,1:00,2:00,5"));
        assertThat(hours("P", "kwh"))
                .containsExactly("03-14T03:00-05:00=3", "11-07T01:00-06:00=4", "11-07T02:00-06:00=5");
    }

    /** With an offset, the last file alone would take the quick reader. Q is absent from all but that one. */
    @ParameterizedTest
    @ValueSource(strings = {"", "-05:00"})
    void anHoursIntervalsMayComeInSeveralFiles(String offset) {
        Function<String, Path[]> files = last -> Stream.of("00:15", "00:30", "00:45", "01:00")
                .map(time -> write(
                        "hourly.csv",
                        "id,interval_ending,kwh\nP,2021-07-01T" + time + offset + ",10\n"
                                + (time.equals("01:00") ? last : "")))
                .toArray(Path[]::new);
        assertThat(refusalOf(() -> load(files.apply("Q,2021-07-01T01:00" + offset + ",10\n"))))
                .contains("Q has them all in only 0 of 1 hour");
        load(files.apply(""));
        assertThat(hours("P", "kwh")).containsExactly(ONE + 40);
    }

    @Test
    void anAbsentFileLeavesItsHourMissing() {
        load(Stream.of("0:30", "1:00", "2:00")
                .map(time -> write("hourly.csv", "id,interval_ending,kwh\nP,7/1/21 " + time + ",10\n"))
                .toArray(Path[]::new));
        assertThat(hours("P", "kwh")).containsExactly(ONE + 20);
    }

    @Test
    void dailyFilesMayCutAnHourInTwo() {
        Receipt receipt = load(
                write(
                        "hourly-a.csv",
                        lines("id,interval_ending,kw ~ P,7/1/21 0:30,10 ~ P,7/1/21 1:00,20 ~ P,7/1/21 1:30,30")),
                write(
                        "hourly-b.csv",
                        lines("id,interval_ending,kwh ~ P,7/1/21 1:45,4 ~ P,7/1/21 2:00,5 ~ P,7/1/21 2:15,6")));
        assertThat(hours("P", "kwh")).containsExactly(ONE + 15, TWO + 24);
        assertThat(receipt.notes())
                .anyMatch(note -> note.startsWith("hourly-b.csv: an interval is absent from 1 hour"));
    }

    @ParameterizedTest
    @CsvSource({"15, 15, H:mm", "0, 15, HH:mm", "30, 30, h:mm a", "5, 5, HHmm", "15, 15, count"})
    void intervalsMayRunAcross(int first, int minutes, String form) {
        int count = 24 * 60 / minutes;
        String header = IntStream.range(0, count)
                .mapToObj(n -> form.equals("count")
                        ? "Int " + (n + 1)
                        : LocalTime.MIDNIGHT
                                .plusMinutes(first + (long) n * minutes)
                                .format(DateTimeFormatter.ofPattern(form, Locale.US)))
                .collect(joining(","));
        load(
                "export.csv",
                "id,date," + header + "\nP,2021-07-01,"
                        + IntStream.range(0, count)
                                .mapToObj(n -> "" + (n * minutes / 60 + 1))
                                .collect(joining(",")) + "\n",
                "ignore=*");
        assertThat(hours("P", "kwh"))
                .hasSize(24)
                .startsWith(ONE + 60 / minutes)
                .endsWith("07-02T00:00-05:00=" + 24 * 60 / minutes);
    }

    @Test
    void numberedIntervalsRepeatWithTheirHour() {
        StringBuilder file = new StringBuilder("DeliveryDate,DeliveryHour,DeliveryInterval,DSTFlag,kwh\n");
        List.of("1,%d,N,1", "2,%d,N,2", "2,%d,Y,3", "3,%d,N,4")
                .forEach(row -> IntStream.rangeClosed(1, 4)
                        .forEach(n -> file.append("11/07/2021,")
                                .append(row.replace("%d", "" + n))
                                .append('\n')));
        load("export.csv", file.toString(), "id=P");
        assertThat(hours("P", "kwh"))
                .containsExactly(
                        "11-07T01:00-05:00=4", "11-07T01:00-06:00=8", "11-07T02:00-06:00=12", "11-07T03:00-06:00=16");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2021-07-01 00:59:59",
                "2021-07-01 01:00:01",
                "2021-07-01T01:00:00.250",
                "44378.04166667",
                "44378.0417"
            })
    void aTimeMayBeASecondOffOrASpreadsheetsNumber(String time) {
        load("hourly.csv", "id,hour_ending,kwh\nP," + time + ",5\n");
        assertThat(hours("P", "kwh")).containsExactly(ONE + 5);
    }

    @Test
    void aZeroInHour25FillsItUnlessTheProfileSaysNot() {
        String file = "id,date,"
                + IntStream.rangeClosed(1, 25).mapToObj(hour -> "HE" + hour).collect(joining(",")) + "\n%s,2021-11-07,"
                + "7,".repeat(24) + "0\n";
        assertThat(load("hourly.csv", file.replace("%s", "P")).notes())
                .singleElement()
                .asString()
                .contains("has no value");
        assertThat(hours("P", "kwh")).hasSize(24).allMatch(hour -> hour.endsWith("=7"));
        load("hourly.csv", file.replace("%s", "Q"), "hour-25=last");
        assertThat(hours("Q", "kwh")).hasSize(25).endsWith("11-08T00:00-06:00=0");
    }

    @Test
    void aRowMayStartByTheOldClockAndEndByTheNew() {
        load(
                "hourly.csv",
                lines(
                        "id,usage_date,usage_start_time,usage_end_time,kwh ~ P,11/7/21,1:00,1:30,1 ~ P,11/7/21,1:30,2:00,2 ~ P,11/7/21,2:00,1:30,10 ~ P,11/7/21,1:30,2:00,20 ~ P,11/7/21,2:00,3:00,7"));
        assertThat(hours("P", "kwh"))
                .containsExactly("11-07T01:00-06:00=3", "11-07T02:00-06:00=30", "11-07T03:00-06:00=7");
    }

    @Test
    void hourlyRowsBeforeQuarterHoursAreNotDroppedAsGaps() {
        Instant start = Instant.parse("2021-07-05T00:00:00Z");
        String rows = IntStream.concat(
                        IntStream.rangeClosed(1, 12).map(hour -> 4 * hour), IntStream.rangeClosed(49, 192))
                .mapToObj(quarter -> "P," + start.plusSeconds(900L * quarter) + ",10\n")
                .collect(joining());
        assertThat(refusal("hourly.csv", "id,interval_ending,kwh\n" + rows))
                .contains("P has them all in only 36 of 48 hours", "interval_minutes");
    }
}
