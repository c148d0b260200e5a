package org.tailrace.web.page;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.YearMonth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Series;

class ChartTest {
    private static final ClockMonth MARCH = ClockMonth.of(Area.SWPA, YearMonth.of(2021, 3));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 | 0 | 0 1",
                "0 | 999 | 0 500 1,000",
                "-130 | 45 | −150 −100 −50 0 50",
                "-0.03 | -0.01 | −0.03 −0.02 −0.01 0",
                "51000 | 53908 | 0 20,000 40,000 60,000"
            })
    void theScaleIsRoundAndTakesInZero(BigDecimal low, BigDecimal high, String levels) {
        Chart chart = Chart.of("kWh", MARCH, Series.of(MARCH.hours(), hour -> hour == 0 ? high : low));
        assertThat(chart.levels().stream().map(Chart.Tick::label).collect(joining(" ")))
                .isEqualTo(levels);
    }

    @Test
    void everyHourIsAStepFromZero() {
        Chart chart =
                Chart.of("kWh", MARCH, Series.of(MARCH.hours(), hour -> BigDecimal.valueOf(hour == 1 ? 10 : -10)));
        assertThat(chart.path()).isEqualTo("M0 500V1000h1V0h1" + "V1000h1".repeat(741) + "V500");
        assertThat(chart.days())
                .extracting(Chart.Tick::label)
                .containsExactly("Mar 1", "Mar 8", "Mar 15", "Mar 22", "Mar 29");
    }
}
