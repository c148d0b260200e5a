package org.tailrace.intake.interval;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.intake.Desk;
import org.tailrace.intake.Receipt;

class RegisterReadingsTest extends Desk {
    private static final String REGISTER = "readings=register";

    /** Readings so many minutes apart, from a time in UTC. A dash is one that is missing. */
    private static String file(String heading, String first, int minutes, String readings) {
        String[] values = readings.split(" ", -1);
        return "id," + heading + ",kwh\n"
                + IntStream.range(0, values.length)
                        .mapToObj(at -> "P," + Instant.parse(first + ":00Z").plusSeconds(60L * minutes * at) + ","
                                + values[at] + "\n")
                        .collect(joining());
    }

    /** Each as its hour ending and its value. */
    private List<String> energy() {
        return hours("P", "kwh").stream()
                .map(hour -> hour.replaceAll(".*T(\\d\\d):.*=", "$1="))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        timestamp          | 60 | 100 110 130 160                  | 01=10 02=20 03=30
        hour_beginning     | 60 | 100 110 130 160                  | 02=10 03=20 04=30
        interval_beginning | 30 | 0 1 3 6 10 15                    | 02=5 03=9
        timestamp          | 60 | 99980 99995 7 20                 | 01=15 03=13
        timestamp          | 60 | 100 110 - 160 170                | 01=10 04=10
        timestamp          | 60 | 100 110 0 0 160 170              | 01=10 05=10
        timestamp          | 60 | 100 110 170 130 140 150          | 01=10 05=10
        timestamp          | 60 | 100 110 999 999 140 150 160      | 01=10 06=10
        timestamp          | 60 | 100 110 0 0 5                    | 01=10 03=0 04=5
        timestamp          | 15 | 10 11 - 13 14 15 0 1 2 3 4 5 6        | 01=4 03=4
        """)
    void anHourIsTheRiseFromOneReadingToTheNext(String heading, int minutes, String readings, String hours) {
        load("a.csv", file(heading, "2021-07-01T05:00", minutes, readings), REGISTER);
        assertThat(energy()).containsExactly(hours.split(" "));
    }

    @Test
    void theMultiplierAppliesToTheRiseAndEachFallIsTold() {
        Receipt receipt = load(
                "a.csv", file("timestamp", "2021-07-01T05:00", 60, "10.00 10.25 0.1 0.6"), REGISTER, "multiplier=1200");
        assertThat(energy()).containsExactly("01=300", "03=600");
        assertThat(String.join("\n", receipt.notes())).contains("times 1200", "falls 1 time (P in row 4)");
    }

    @Test
    void readingsRunOnOverTheEndOfAMonthAndAChangeOfTheClocks() {
        load(
                "a.csv",
                lines(
                        "id,time,kwh ~ P,2020-10-31 23:00,1 ~ P,2020-11-01 00:00,3 ~ P,2020-11-01 01:00,6 ~ P,2020-11-01 01:00,10 ~ P,2020-11-01 02:00,15"),
                REGISTER);
        assertThat(energy()).containsExactly("00=2", "01=3", "01=4", "02=5");
    }

    @ParameterizedTest
    @CsvSource({"200, 14", "151, 19"})
    void aStandstillIsAGapOnlyIfTheRegisterThenCatchesUp(int next, int hours) {
        String steady =
                IntStream.rangeClosed(0, 14).mapToObj(hour -> 10 * hour + " ").collect(joining());
        Receipt receipt =
                load("a.csv", file("timestamp", "2021-07-01T05:00", 60, steady + "140 140 140 140 " + next), REGISTER);
        assertThat(energy()).hasSize(hours);
        assertThat(String.join("", receipt.notes()).contains("catches up (P from row 17)"))
                .isEqualTo(hours == 14);
    }

    @ParameterizedTest
    @CsvSource({"141 160, 1", "150 199, 1", "150 164, 0"})
    void aRiseThatStandsOutGivesANotice(String last, int notices) {
        String steady =
                IntStream.rangeClosed(0, 14).mapToObj(hour -> 10 * hour + " ").collect(joining());
        assertThat(load("a.csv", file("timestamp", "2021-07-01T05:00", 60, steady + last), REGISTER)
                        .notices())
                .hasSize(notices)
                .allMatch(notice -> notice.reason().contains("up to a.csv row 18"));
    }

    @Test
    void theRowsMayRunBackward() {
        load("a.csv", file("timestamp", "2021-07-01T08:00", -60, "160 130 110 100"), REGISTER);
        assertThat(energy()).containsExactly("01=10", "02=20", "03=30");
    }

    @Test
    void whatIsNoRegisterIsRefused() {
        String load = file("hour_ending", "2021-07-01T05:00", 60, "5 9 8 7 9 8 7 9 8 6 9");
        assertThat(refusal("a.csv", load, REGISTER)).contains("no register's totals");
        assertThat(refusal("a.csv", load.replace("kwh", "kw"), REGISTER)).contains("only a meter's kWh and kvarh");
        assertThat(refusal("a.csv", load, REGISTER, "blank-part=zero")).contains("A blank register");
        assertThat(refusal("a.csv", load, "multiplier=40")).contains("A multiplier is for `readings = register`");
        assertThat(refusal("a.csv", load, REGISTER, "multiplier=1,200")).contains("written plainly");
        assertThat(refusal("a.csv", file("timestamp", "2021-07-01T05:00", 0, "1 2"), REGISTER))
                .contains("row 3", "another reading for this time");
        assertThat(refusal("a.csv", file("timestamp", "2021-07-01T05:00", 1440, "1 2 3"), REGISTER))
                .contains("None of its rows gives a value", "a reading at both of its ends");
    }
}
