package org.tailrace.model;

import static java.math.BigDecimal.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadingsTest {
    private final Layer first = new Layer(new InputFile(1, 1, "first.csv", false), 3);
    private final Layer late = new Layer(new InputFile(2, 2, "late.csv", false), 3);
    private final Layer estimates = new Layer(new InputFile(3, 3, "interpolated", true), 3);

    @Test
    void aLaterFileReplacesOrClearsOnlyTheHoursItSpeaksOf() {
        IntStream.range(0, 3).forEach(hour -> first.put(hour, BigDecimal.TEN, hour + 2));
        late.put(1, new BigDecimal("0.25"), 7);
        late.clear(2, 8);
        Readings readings = new Readings(3, List.of(first, late));

        assertThat(readings.orZero().sum()).isEqualByComparingTo("10.25");
        assertThat(readings.missingHours().stream()).containsExactly(2);
        assertThat(readings.source()).isEqualTo("first.csv row 2 (load 1); late.csv row 7 (load 2)");
    }

    @Test
    void anEstimateNeverReplacesARealValue() {
        first.put(0, BigDecimal.TEN, 2);
        IntStream.range(0, 3).forEach(hour -> estimates.put(hour, ONE, 0));
        late.put(2, BigDecimal.TEN, 2);
        Readings readings = new Readings(3, List.of(first, estimates, late));

        assertThat(readings.orZero().sum()).isEqualByComparingTo("21");
        assertThat(readings.estimatedHours().stream()).containsExactly(1);
    }
}
