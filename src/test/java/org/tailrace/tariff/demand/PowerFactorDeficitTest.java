package org.tailrace.tariff.demand;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.tailrace.model.Ratio;
import org.tailrace.model.Series;

class PowerFactorDeficitTest {

    @Property(tries = 60, seed = "20210301")
    void theFloatingPointSumGivesTheExactCents(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int digits, @ForAll boolean triples) {
        Random random = new Random(seed);
        int[] size = random.ints(100, 1, (int) Math.pow(10, digits)).toArray();
        // 5-12-13 triangles make rational sums, which can land exactly on a half cent.
        Series kwh = Series.of(100, hour -> BigDecimal.valueOf(triples ? 5L * size[hour] : size[hour], 1));
        Series kvarh = Series.of(
                100, hour -> BigDecimal.valueOf(triples ? 12L * size[hour] : random.nextInt(size[hour]) + 1L, 1));
        var deficit = new PowerFactorDeficit(kwh, kvarh, kwh.positiveHours(), new BigDecimal("0.95"));
        BigDecimal price = new BigDecimal("0.13");

        assertThat(Ratio.of(deficit.totalToPrice(price)).times(price).toCents())
                .isEqualTo(Ratio.of(deficit.exactTotal()).times(price).toCents());
    }

    @Property(tries = 30, seed = "20210302")
    void eachHourIsItsExactValueRounded(@ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int digits) {
        Random random = new Random(seed);
        int most = (int) Math.pow(10, digits);
        Series kwh = Series.of(100, hour -> BigDecimal.valueOf(random.nextInt(most) + 1L, 1));
        Series kvarh = Series.of(100, hour -> BigDecimal.valueOf(random.nextInt(most), 1));
        var deficit = new PowerFactorDeficit(kwh, kvarh, kwh.positiveHours(), new BigDecimal("0.95"));
        Series deficits = deficit.byHour();
        Series factors = deficit.powerFactors();
        for (int hour = 0; hour < 100; hour++) {
            assertThat(deficits.at(hour))
                    .isEqualByComparingTo(deficit.inHour(hour).setScale(6, RoundingMode.HALF_UP));
            assertThat(factors.at(hour))
                    .isEqualByComparingTo(deficit.powerFactor(hour).setScale(10, RoundingMode.HALF_UP));
        }
    }
}
