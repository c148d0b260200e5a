package org.tailrace.tariff.imbalance;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.tailrace.model.Series;

class BandsTest {

    private static Series kwh(long thousandths) {
        return Series.constant(1, BigDecimal.valueOf(thousandths, 3));
    }

    @Property(tries = 500, seed = "4")
    void theBandsAddUpToTheDeviationAndKeepItsSign(
            @ForAll @LongRange(min = -30_000_000, max = 30_000_000) long deviation,
            @ForAll @LongRange(max = 10_000_000) long inner,
            @ForAll @LongRange(max = 10_000_000) long width) {
        Bands tiered = Bands.tiered(kwh(deviation), kwh(inner), kwh(inner + width));
        Bands whole = Bands.whole(kwh(deviation), kwh(inner), kwh(inner + width));
        for (Bands bands : List.of(tiered, whole, tiered.withoutThird(), whole.withoutThird())) {
            assertThat(bands.first().plus(bands.second()).plus(bands.third()).sum())
                    .isEqualByComparingTo(kwh(deviation).sum());
            assertThat(List.of(1, 2, 3))
                    .allMatch(band -> List.of(0, Long.signum(deviation))
                            .contains(bands.get(band).signum(0)));
        }
        assertThat(tiered.first().abs().sum()).isLessThanOrEqualTo(kwh(inner).sum());
        assertThat(tiered.second().abs().sum()).isLessThanOrEqualTo(kwh(width).sum());
        int reached = Math.abs(deviation) <= inner ? 1 : Math.abs(deviation) <= inner + width ? 2 : 3;
        assertThat(whole.get(reached).sum()).isEqualByComparingTo(kwh(deviation).sum());
    }
}
