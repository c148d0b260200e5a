package org.tailrace.intake;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Readings;
import org.tailrace.tariff.catalog.Tariffs;

class EstimatesTest extends Desk {
    private static final ClockMonth JULY = ClockMonth.of(Area.SWPA, YearMonth.of(2021, 7));

    /** Each hour reads 100 times its day of the month, plus its hour of the day. */
    private void loadAllBut(IntPredicate missing) {
        load(
                "hourly.csv",
                "id,hour_ending,kwh\n"
                        + IntStream.range(0, JULY.hours())
                                .filter(missing.negate())
                                .mapToObj(hour ->
                                        "P," + JULY.hourEnding(hour) + "," + ((hour / 24 + 1) * 100 + hour % 24) + "\n")
                                .collect(joining()));
    }

    private List<String> estimate() {
        Estimates estimates = new Estimates(memory.registers(), Tariffs.rateBook(memory.registers()));
        estimates.fill("ALDER", JULY.yearMonth(), memory);
        return memory.inOneLoad(() -> {
            estimates.addTo(memory);
            return estimates.notes();
        });
    }

    private Readings kwh() {
        return memory.hourly("P", Channel.KWH, JULY);
    }

    @Test
    void interpolatesTwoHours() {
        loadAllBut(hour -> hour == 23 || hour == 24);
        assertThat(estimate()).containsExactly("Estimated 2 hours of kwh of P in 2021-07.");
        // From 122 to 201 in three steps.
        assertThat(kwh().orZero().at(23)).isEqualByComparingTo("148");
        assertThat(kwh().orZero().at(24)).isEqualByComparingTo("175");
        assertThat(kwh().source(23)).startsWith("ESTIMATED: interpolated");
    }

    @Test
    void fillsThreeHoursFromLikeDays() {
        // Tuesday the 6th is like the 7th, 8th and 9th; Monday the 5th is the holiday.
        loadAllBut(hour -> hour / 24 == 5 && hour % 24 < 3);
        estimate();
        assertThat(kwh().orZero().at(5 * 24 + 2)).isEqualByComparingTo("802");
        assertThat(kwh().estimatedHours().cardinality()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"74,true", "75,false"})
    void estimatesAtMostATenthOfTheMonth(int hours, boolean filled) {
        loadAllBut(hour -> hour < hours);
        assertThat(estimate()).singleElement().asString().startsWith(filled ? "Estimated" : "Not estimated");
        assertThat(kwh().isComplete()).isEqualTo(filled);
    }

    @Test
    void aRealReadingReplacesAnEstimateAndEstimatingAgainAddsNothing() {
        loadAllBut(hour -> hour == 5);
        estimate();
        assertThat(estimate()).isEmpty();
        load("hourly.csv", "id,hour_ending,kwh\nP," + JULY.hourEnding(5) + ",7\n");
        assertThat(kwh().orZero().at(5)).isEqualByComparingTo("7");
        assertThat(kwh().estimatedHours().isEmpty()).isTrue();
    }
}
