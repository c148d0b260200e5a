package org.tailrace.intake.interval;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.intake.Desk;
import org.tailrace.intake.Intake;
import org.tailrace.intake.Receipt;
import org.tailrace.intake.table.Profile;

class LayoutsTest extends Desk {
    private static final String HOURS_ACROSS =
            IntStream.rangeClosed(1, 24).mapToObj(hour -> "HE" + hour).collect(joining(","));

    private static String counting(int last) {
        return IntStream.rangeClosed(1, last).mapToObj(String::valueOf).collect(joining(","));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,hour_beginning,kwh ~ P,2021-07-01 23:00,5",
                "id,hour_ending,mwh ~ P,7/1/2021 24:00,0.005",
                "id,Hour Ending (UTC),kwh ~ P,2021-07-02 05:00,5",
                "id,date,hour,kwh ~ P,7/1/2021,24,5",
                "id,date,HB,kwh ~ P,7/1/2021,23,5",
                "id,date,hour_ending,kwh ~ P,7/1/2021,24:00,5",
                "id,year,month,day,he,kwh ~ P,2021,7,1,24,5",
                "meter,date,start time,end time,usage (kWh) ~ P,7/1/2021,11:00 PM,12:00 AM,5",
                "id,date,HE23,HE24 ~ P,2021-07-01,,5",
                "id,date,channel,HE24 ~ P,2021-07-01,MWh,0.005",
                "id,hour_ending,channel,value ~ P,2021-07-02 00:00,kwh,5",
                "hour_ending,P,Q ~ 2021-07-02 00:00,5,6",
                "hour_ending,P (MW),P kvarh ~ 2021-07-02 00:00,0.005,6",
                ",id,hour_ending,kwh ~ 0,P,2021-07-02 00:00,5"
            })
    void everyLayoutGivesTheSameHour(String file) {
        load("export.csv", lines(file));
        assertThat(hours("P", "kwh")).containsExactly("07-02T00:00-05:00=5");
    }

    @Test
    void threeWholeDaysInARowShowThatTheDayComesFirstButTwoRowsDoNot() {
        assertThat(refusal("hourly.csv", lines("date,hour,P ~ 04/03/2021,1,5 ~ 05/03/2021,1,5")))
                .contains("--date-order dmy");
        load(
                "hourly.csv",
                "date,hour,P\n"
                        + IntStream.range(0, 72)
                                .mapToObj(hour -> (4 + hour / 24) + "/3/2021," + (hour % 24 + 1) + ",5\n")
                                .collect(joining()));
        assertThat(hours("P", "kwh")).hasSize(72).startsWith("03-04T01:00-06:00=5");
    }

    @Test
    void aHeadingMaySpaceAnIdOtherwise() {
        load("hourly.csv", "Hour Ending,m 1,M_2_kvarh\n2021-07-01 01:00,1,2\n");
        assertThat(hours("M-1", "kwh")).containsExactly("07-01T01:00-05:00=1");
        assertThat(hours("M-2", "kvarh")).containsExactly("07-01T01:00-05:00=2");
    }

    @Test
    void eachIdIsOnItsOwnClock() {
        load("hourly.csv", "hour_ending,P,W\n2021-07-01 01:00,1,2\n");
        assertThat(hours("P", "kwh")).containsExactly("07-01T01:00-05:00=1");
        assertThat(hours("W", "kwh")).containsExactly("07-01T01:00-06:00=2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,timestamp,kwh ~ P,2021-07-01 01:00,5                                   | --stamp ending
            id,date,hour,kwh ~ P,2021-07-01,0,5                                       | count from 0
            id,hour_ending,kwh ~ P,01:00,5                                            | It has no date
            id,date,hour,kwh ~ P,2021-07-01,25,5                                      | no repeated or 25th hour
            All times UTC ~ id,hour_ending,kwh ~ P,2021-07-01 01:00,5                 | A title line speaks of UTC
            Energy in MWh ~ hour_ending,P ~ 2021-07-01 01:00,5                        | A title line speaks of MWh
            hour_ending,PEAK ~ 2021-07-01 01:00,5                                     | what the values of PEAK are
            hour_ending,M-1,M-7 ~ 2021-07-01 01:00,5,5                                | column M-7: There is no such column, point or meter
            id,start,end,kwh ~ P,2021-07-01 00:00,2021-07-02 00:00,5                  | an interval of up to an hour
            id,hour_ending,kwh ~ P,2021-07-01 01:00,5 ~ P,2021-07-01 02:30,5 ~ P,2021-07-01 04:00,5 | row 3, column kwh: The times show intervals of 30 minutes
            id,hour_ending,kwh ~ P,2021-03-14 02:00,5 ~ P,2021-03-14 03:00,6          | --zone CST
            id,hour_beginning,kwh ~ P,2021-03-14 02:00,5                              | no such hour on 2021-03-14
            id,hour_ending,kwh ~ P,7/1/21 20:00,5 ~ P,7/1/21 21:00,5 ~ P,7/1/21 22:00,5 ~ P,7/1/21 23:00,5 ~ P,7/1/21 0:00,5 | midnight = same-date
            id,hour_ending,kwh ~ P,11/7/21 1:00,1 ~ P,11/7/21 1:00,2 ~ P,11/7/21 2:00,3 ~ P,11/7/21 2:00,4 | too many values
            id,hour_ending,kwh ~ P,11/7/21 1:00,1 ~ P,11/9/21 1:00,2 ~ P,11/7/21 1:00,3 ~ P,11/8/21 1:00,4 ~ P,11/2/21 1:00,4 | in no order
            """)
    void refusesWhatIsTrulyAmbiguous(String file, String cure) {
        assertThat(refusal("hourly.csv", lines(file))).contains(cure);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hour_ending,P ~ 11/7/21 1:00,1 ~ 11/7/21 1:00,2 ~ 11/7/21 2:00,3 ~ 11/7/21 3:00,4",
                "hour_ending,P ~ 11/7/21 1:00,1 ~ 11/7/21 2:00,2 ~ 11/7/21 2:00,3 ~ 11/7/21 3:00,4",
                "hour_ending,P ~ 11/7/21 3:00,4 ~ 11/7/21 2:00,3 ~ 11/7/21 2:00,2 ~ 11/7/21 1:00,1",
                "hour_ending,P ~ 11/7/21 2:00 DST,3 ~ 11/7/21 3:00,4 ~ 11/7/21 1:00,1 ~ 11/7/21 2:00,2",
                "hour_ending,P ~ 11/7/21 1:00 CST,2 ~ 11/7/21 1:00 CDT,1 ~ 11/7/21 2:00 CST,3 ~ 11/7/21 3:00 CST,4",
                "hour_beginning,P ~ 11/7/21 0:00,1 ~ 11/7/21 1:00,2 ~ 11/7/21 1:00,3 ~ 11/7/21 2:00,4",
                "date,he,P ~ 11/7/21,1,1 ~ 11/7/21,2,2 ~ 11/7/21,2,3 ~ 11/7/21,3,4",
                "date,he,P ~ 11/7/21,2*,3 ~ 11/7/21,1,1 ~ 11/7/21,2,2 ~ 11/7/21,3,4",
                "date,he,P ~ 11/7/21,1,1 ~ 11/7/21,2,2 ~ 11/7/21,3,3 ~ 11/7/21,4,4 ~ 11/7/21,25,",
                "date,he,P ~ 11/7/21,1,1 ~ 11/7/21,2,2 ~ 11/7/21,25,3 ~ 11/7/21,3,4",
                "date,he,DST flag,P ~ 11/7/21,2:00,Y,3 ~ 11/7/21,1:00,N,1 ~ 11/7/21,2:00,N,2 ~ 11/7/21,3:00,N,4",
                "id,date,HE1,HE2,HE3,HE2* ~ P,11/7/21,1,2,4,3 ~ P,11/8/21,,,,0",
                "id,hour_ending,kwh,kvarh ~ P,11/7/21 1:00,1, ~ P,11/7/21 1:00,,9 ~ P,11/7/21 1:00,2, ~ P,11/7/21 1:00,,9 ~ P,11/7/21 2:00,3, ~ P,11/7/21 2:00,,9 ~ P,11/7/21 3:00,4,"
            })
    void theLongDayHasItsHoursHoweverTheyAreMarked(String file) {
        load("hourly.csv", lines(file));
        assertThat(hours("P", "kwh"))
                .containsExactly(
                        "11-07T01:00-05:00=1", "11-07T01:00-06:00=2", "11-07T02:00-06:00=3", "11-07T03:00-06:00=4");
    }

    @Test
    void aLongDayOf24HoursHasAMissingHour() {
        Receipt receipt = load("hourly.csv", "id,date," + HOURS_ACROSS + "\nP,2021-11-07," + counting(24) + "\n");
        assertThat(hours("P", "kwh"))
                .hasSize(24)
                .contains("11-07T01:00-06:00=2", "11-07T03:00-06:00=3", "11-08T00:00-06:00=24");
        assertThat(receipt.notes()).singleElement().asString().contains("clocks go back");
    }

    @Test
    void aColumnForHour25CountsTheLongDayThrough() {
        load(
                "hourly.csv",
                "id,date," + HOURS_ACROSS + ",HE25\nP,2021-11-07," + counting(25) + "\nP,2021-11-08," + counting(24)
                        + ",0\n");
        assertThat(hours("P", "kwh")).hasSize(49).contains("11-07T02:00-06:00=3", "11-08T00:00-06:00=25");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hour_ending,P ~ 3/14/21 1:00,1 ~ 3/14/21 3:00,2 ~ 3/14/21 4:00,3",
                "hour_ending,P ~ 3/14/21 1:00,1 ~ 3/14/21 2:00,2 ~ 3/14/21 4:00,3",
                "hour_beginning,P ~ 3/14/21 0:00,1 ~ 3/14/21 1:00,2 ~ 3/14/21 3:00,3",
                "id,date,HE1,HE2,HE3,HE4 ~ P,3/14/21,1,2,,3",
                "id,date,HE1,HE2,HE3,HE4 ~ P,3/14/21,1,2,3,"
            })
    void theShortDayHasItsHoursHoweverTheyAreNumbered(String file) {
        load("hourly.csv", lines(file));
        assertThat(hours("P", "kwh"))
                .containsExactly("03-14T01:00-06:00=1", "03-14T03:00-05:00=2", "03-14T04:00-05:00=3");
    }

    @Test
    void aZeroMayFillTheShortDaysGap() {
        load(
                "hourly.csv",
                "id,date," + HOURS_ACROSS + "\nP,2021-03-14," + counting(24).replace(",3,", ",0,") + "\n");
        assertThat(hours("P", "kwh")).hasSize(23).contains("03-14T03:00-05:00=2", "03-15T00:00-05:00=24");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 15, 30})
    void energyIsSummedAndDemandAveraged(int minutes) {
        load(
                "hourly.csv",
                "id,interval_ending,kvarh,kw\n"
                        + IntStream.rangeClosed(1, 60 / minutes)
                                .mapToObj(n -> "P,"
                                        + LocalDateTime.of(2021, 7, 1, 0, 0).plusMinutes((long) n * minutes) + ","
                                        + minutes + "," + (n % 2 * 10) + "\n")
                                .collect(joining()));
        assertThat(hours("P", "kvarh")).containsExactly("07-01T01:00-05:00=60");
        assertThat(hours("P", "kwh")).containsExactly("07-01T01:00-05:00=5");
    }

    @Test
    void anHourThatLacksAnIntervalIsMissingForEnergyButNotForPricesOrAce() {
        Receipt receipt = load("hourly.csv", """
                interval_ending,P kwh,P scheduled_kwh,ugp price,WEST ace_kw
                2021-07-01 00:00,9,,,
                2021-07-01 00:30,1,,10,-4
                2021-07-01 01:00,2,7,20,2
                2021-07-01 01:30,N/A,,,
                2021-07-01 02:00,4,8,30,-6
                2021-07-01 02:30,5,,1,1
                2021-07-01 03:00,6,9,2,1
                """);
        assertThat(hours("P", "kwh")).containsExactly("07-01T01:00-05:00=3", "07-01T03:00-05:00=11");
        assertThat(hours("P", "scheduled_kwh"))
                .containsExactly("07-01T01:00-05:00=7", "07-01T02:00-05:00=8", "07-01T03:00-05:00=9");
        assertThat(hours("ugp", "price"))
                .containsExactly("07-01T01:00-05:00=15", "07-01T02:00-05:00=30", "07-01T03:00-05:00=1.5");
        assertThat(hours("WEST", "ace_kw")).startsWith("07-01T01:00-06:00=3", "07-01T02:00-06:00=6");
        assertThat(receipt.notes())
                .anyMatch(note -> note.contains("2 hours, which this load therefore gives no value"));
    }

    @Test
    void aProfileSaysWhatTheColumnsAre() {
        Path profile = write("vendor.profile", """
                # A vendor's export
                zone = EST
                date-order = dmy
                missing = ERR, 99999
                column When = hour_beginning
                column Real = mw
                column Lag = + kvarh
                column Lead = - kvarh
                where Quality = good, checked
                ignore = Site
                """);
        Path file = write(
                "x.csv",
                lines(
                        "Site,When,Real,Lag,Lead,Quality ~ a,01/07/2021 00:00,2,5,1,Good ~ a,01/07/2021 01:00,ERR,1,5,good ~ a,01/07/2021 02:00,3,1,1,bad"));
        Receipt receipt = memory.load(
                new Intake.Options(profile, Map.of("id", "P")), file, write("customers.csv", "customer\nB\n"));
        assertThat(hours("P", "kwh")).containsExactly("07-01T01:00-05:00=2000");
        assertThat(hours("P", "kvarh")).containsExactly("07-01T01:00-05:00=4", "07-01T02:00-05:00=-4");
        assertThat(receipt.files()).hasSize(2);
        // The same bytes under another id are other data.
        assertThat(memory.load(new Intake.Options(profile, Map.of("id", "Q")), file)
                        .files())
                .hasSize(1);
        assertThat(memory.load(new Intake.Options(profile, Map.of("id", "Q")), file)
                        .files())
                .isEmpty();
    }

    @Test
    void aProfileIsCheckedToo() {
        Path file = write("hourly.csv", "When,Rael\n2021-07-01 01:00,5\n");
        assertThat(refusalOf(() -> memory.load(
                        new Intake.Options(write("a.profile", "zoen = UTC\nzone = Mars\nhello\n"), Map.of()), file)))
                .contains("row 1", "Did you mean zone?", "row 2: Expected a zone", "row 3: Expected key = value");
        assertThat(refusalOf(() -> memory.load(options("column When=hour_ending", "column Real=kwh"), file)))
                .contains("lacks the profile's column \"Real\"");
    }

    @Test
    void theShippedProfilesAreSound() throws IOException {
        try (Stream<Path> profiles = Files.list(Path.of("profiles"))) {
            assertThat(profiles.filter(path -> path.toString().endsWith(".profile")))
                    .isNotEmpty()
                    .allSatisfy(path ->
                            assertThat(Profile.of(path, Map.of()).get("zone")).isPresent());
        }
    }

    @Test
    void theReceiptSaysHowAFileWasUnderstood() {
        Receipt receipt = load(
                "hourly.csv",
                lines("Time;MW ~ 2021-07-01 05:30;1,5 ~ 2021-07-01 06:00;2,5"),
                "id=P",
                "zone=UTC",
                "stamp=ending");
        assertThat(receipt.files().get(0).understood())
                .extracting(detail -> detail.heading() + ": " + detail.text())
                .containsExactly(
                        "format: UTF-8 text with semicolons; decimal commas",
                        "layout: Time, the end of each interval; all of P",
                        "zone: UTC",
                        "interval: 30 minutes",
                        "units: mw as kwh (averaged)",
                        "span: hours ending 2021-07-01T01:00-05:00 to 2021-07-01T01:00-05:00, 1 id",
                        "kwh: 1 hour, total 2,000",
                        "first rows: row 2: P 2021-07-01T00:30-05:00 kwh 1500",
                        "first rows: row 3: P 2021-07-01T01:00-05:00 kwh 2500");
    }

    private static String feed(String type, int seconds) {
        String readings = IntStream.range(0, 5)
                .mapToObj(n ->
                        "<e:IntervalReading><e:timePeriod><e:duration>%d</e:duration><e:start>%d</e:start></e:timePeriod><e:value>25</e:value></e:IntervalReading>\n"
                                .formatted(seconds, 1625115600 + n * seconds))
                .collect(joining());
        return "<feed xmlns='http://www.w3.org/2005/Atom' xmlns:e='http://naesb.org/espi'>\n<entry><content><e:IntervalBlock>"
                + readings + "</e:IntervalBlock></content></entry><entry><content><e:ReadingType>" + type
                + "</e:ReadingType></content></entry></feed>";
    }

    @Test
    void greenButtonNeedsOnlyTheId() {
        String feed = feed("<e:uom>72</e:uom><e:powerOfTenMultiplier>1</e:powerOfTenMultiplier>", 900);
        assertThat(refusal("usage.xml", feed)).contains("give --id");
        load("usage.xml", feed, "id=P");
        assertThat(hours("P", "kwh")).containsExactly("07-01T01:00-05:00=1");
    }

    @Test
    void greenButtonMustBeHourlyEnergyWithNoDoctype() {
        String wh = "<e:uom>72</e:uom>";
        assertThat(refusal("a.xml", feed("<e:uom>169</e:uom>", 3600), "id=P"))
                .contains("Only delivered or net electric");
        assertThat(refusal("a.xml", feed(wh + "<e:flowDirection>19</e:flowDirection>", 3600), "id=P"))
                .contains("Only delivered or net electric");
        assertThat(refusal("a.xml", feed(wh, 86_400), "id=P")).contains("one that divides an hour");
        String entity =
                "<!DOCTYPE feed [<!ENTITY x SYSTEM '" + write("unit", "72").toUri() + "'>]>";
        assertThat(refusal("a.xml", entity + feed("<e:uom>&x;</e:uom>", 3600), "id=P"))
                .contains("DOCTYPE");
    }
}
