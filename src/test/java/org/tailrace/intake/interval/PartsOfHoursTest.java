package org.tailrace.intake.interval;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import org.junit.jupiter.api.Test;
import org.tailrace.intake.Desk;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Readings;

/** Two exports meet at half past one. */
class PartsOfHoursTest extends Desk {
    private void quarters(String name, String unit, int first, String quality, int... values) {
        StringBuilder file = new StringBuilder("id,interval_beginning,minutes,quality," + unit + "\n");
        for (int at = 0; at < values.length; at++) {
            file.append("P,2021-07-01 %02d:%02d,15,%s,%d\n"
                    .formatted((first + at) / 4, (first + at) % 4 * 15, quality, values[at]));
        }
        load(name, file.toString());
    }

    private Readings july() {
        return memory.hourly("P", Channel.KWH, ClockMonth.of(Area.SWPA, YearMonth.of(2021, 7)));
    }

    @Test
    void theHourIsMadeOfBothAndCitesBoth() {
        quarters("late.csv", "kw", 6, "good", 12, 16, 4, 4, 4, 4);
        assertThat(july().has(1)).isFalse();
        quarters("early.csv", "kwh", 0, "good", 1, 1, 1, 1, 1, 2);
        assertThat(july().orZero().at(1)).isEqualByComparingTo("10");
        assertThat(july().upTo(3).at(1)).isEqualByComparingTo("6");
        assertThat(july().longerThan(15).isEmpty()).isTrue();
        assertThat(july().source(1)).isEqualTo("late.csv row 2 (load 2) with early.csv row 6 (load 3)");
    }

    @Test
    void aCorrectedPartCountsButNoPartOutlivesAWholeHour() {
        quarters("a.csv", "kwh", 0, "good", 1, 1, 1, 1, 1, 1);
        quarters("b.csv", "kwh", 6, "good", 2, 2, 1, 1, 1, 1);
        quarters("c.csv", "kwh", 7, "good", 5, 1, 1, 1, 1);
        assertThat(july().orZero().at(1)).isEqualByComparingTo("9");

        load("d.csv", "id,hour_ending,kwh\nP,2021-07-01 02:00,50\n");
        quarters("e.csv", "kwh", 6, "good", 3, 3, 1, 1, 1, 1);
        assertThat(july().orZero().at(1)).isEqualByComparingTo("50");
    }

    @Test
    void anEstimatedPartMakesAnEstimateAndReplacesNoRealOne() {
        quarters("a.csv", "kwh", 0, "good", 1, 1, 1, 1, 1, 1);
        quarters("b.csv", "kwh", 5, "estimated", 9, 2, 2, 1, 1, 1, 1);
        assertThat(july().orZero().at(1)).isEqualByComparingTo("6");
        assertThat(july().estimatedHours().get(1)).isTrue();

        quarters("c.csv", "kwh", 6, "good", 3, 3, 1, 1, 1, 1);
        assertThat(july().orZero().at(1)).isEqualByComparingTo("8");
        assertThat(july().estimatedHours().isEmpty()).isTrue();
    }
}
