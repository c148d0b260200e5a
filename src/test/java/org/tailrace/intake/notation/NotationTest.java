package org.tailrace.intake.notation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NotationTest {

    private static Numbers numbers(boolean semicolons, String... cells) {
        return new Numbers(null, semicolons, visitor -> Arrays.stream(cells).forEach(visitor));
    }

    private static Dates times(String... cells) {
        return new Dates(null, visitor -> Arrays.stream(cells).forEach(visitor), visitor -> {});
    }

    private static Dates months(String... cells) {
        return new Dates(null, visitor -> {}, visitor -> Arrays.stream(cells).forEach(visitor));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1,234.50     | 1234.5
            1.234,50     | 1234.5
            1 234,5      | 1234.5
            1'234.5      | 1234.5
            1,234,567    | 1234567
            1,234        | 1234
            1.234        | 1.234
            0,125        | 0.125
            $1,200.00    | 1200
            ($1,200.00)  | -1200
            $ (12.5)     | -12.5
            -$5          | -5
            12-          | -12
            \u22123      | -3
            +.15         | 0.15
            -.67         | -0.67
            1.5E+03      | 1500
            """)
    void readsNumbersAsPeopleWriteThem(String cell, BigDecimal value) {
        assertThat(numbers(false, cell).read(cell)).isEqualByComparingTo(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "12a",
                "1,23,4",
                "1.2.3",
                "--5",
                "(-5)",
                "(5",
                "5 5",
                "1e999",
                "#VALUE!",
                "5%",
                "Infinity",
                "0x10",
                "12 kWh"
            })
    void refusesWhatIsNoNumber(String cell) {
        assertThatThrownBy(() -> numbers(false, cell).read(cell)).hasMessageContaining("Expected a number");
    }

    @Test
    void theOtherNumbersSettleWhatAMarkMeans() {
        assertThat(numbers(false, "1.234", "7,5").read("1.234")).isEqualByComparingTo("1234");
        assertThat(numbers(true, "1,234", "7,5").read("1,234")).isEqualByComparingTo("1.234");
        assertThat(numbers(true, "1,234", "7.5").read("1,234")).isEqualByComparingTo("1234");
    }

    @Test
    void refusesAMarkThatNothingSettles() {
        assertThatThrownBy(() -> numbers(true, "1.234", "12").read("1.234")).hasMessageContaining("--decimal");
        assertThatThrownBy(() -> numbers(false, "1,23", "7.5").read("1,23"))
                .hasMessageContaining("both decimal points");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2021-03-04T17:00-06:00        | 2021-03-04T17:00 | -06:00
            2021-03-04 17:00:00.000Z      | 2021-03-04T17:00 | Z
            2021-03-04 17:00 UTC          | 2021-03-04T17:00 | Z
            2021-03-04 17:00:00-0600      | 2021-03-04T17:00 | -06:00
            20210304T1700                 | 2021-03-04T17:00 |
            3/4/2021 5:00 PM              | 2021-03-04T17:00 |
            3/4/21 12:00:00 AM            | 2021-03-04T00:00 |
            3/4/2021 12:00 pm CST         | 2021-03-04T12:00 | -06:00
            03/04/2021 24:00              | 2021-03-05T00:00 |
            14/03/2021 5:00               | 2021-03-14T05:00 |
            04.03.2021 17:00              | 2021-03-04T17:00 |
            4-Mar-21 17:00                | 2021-03-04T17:00 |
            Thursday, March 4, 2021 5 PM  | 2021-03-04T17:00 |
            2021-03-04 16:59:59.997       | 2021-03-04T17:00 |
            1614877200                    | 2021-03-04T17:00 | Z
            """)
    void readsTimes(String cell, LocalDateTime local, ZoneId zone) {
        Stamp stamp = times(cell).stamp(cell);
        assertThat(stamp.local()).isEqualTo(local);
        assertThat(stamp.zone()).isEqualTo(zone);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2021-02-30 01:00",
                "2021-03-04 25:00",
                "2021-03-04 13:00 PM",
                "2021-03-04 01:00:30",
                "2021-03-04 01:00 XST",
                "0021-03-04 01:00",
                "9999-03-04 01:00",
                "44259.5",
                "2021-11-07 01:00 DST",
                ""
            })
    void refusesWhatIsNoTime(String cell) {
        assertThatThrownBy(() -> times(cell).stamp(cell)).isInstanceOf(BadCell.class);
    }

    @Test
    void slashedDatesAreAmericanUnlessTheFileShowsOtherwise() {
        Dates silent = times("03/04/2021");
        assertThat(silent.stamp("03/04/2021").date()).isEqualTo("2021-03-04");
        assertThat(silent.assumption()).get().asString().contains("--date-order dmy");
        assertThat(times("03/04/2021", "13/04/2021").stamp("03/04/2021").date()).isEqualTo("2021-04-03");
        assertThat(times("02/04/2021", "03/04/2021", "04/04/2021")
                        .stamp("03/04/2021")
                        .date())
                .isEqualTo("2021-03-04");
        assertThat(months("01/04/2021", "01/05/2021").month("01/04/2021", false))
                .hasToString("2021-04");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2021-03",
                "2021/3",
                "202103",
                "3/2021",
                "03.2021",
                "Mar-21",
                "MAR 2021",
                "March 2021",
                "3/1/2021",
                "2021-03-01 00:00:00",
                "3/31/21"
            })
    void readsMonths(String cell) {
        assertThat(months(cell).month(cell, true)).hasToString("2021-03");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2021-13", "21-Mar", "2021", "3/15/2021", "3/31/2021", "1/5/2021", "2021.1", "3/21"})
    void refusesWhatIsNotTheStartOfAMonth(String cell) {
        assertThatThrownBy(() -> months(cell).month(cell, false)).isInstanceOf(BadCell.class);
    }
}
