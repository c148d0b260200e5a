package org.tailrace.tariff.imbalance;

import java.util.List;
import org.tailrace.model.Series;

/** Each hour's deviation, divided among the three bands. The parts keep its sign and add up to it. */
record Bands(Series first, Series second, Series third) {

    /** Each band takes the part of the deviation that lies in it. The outer edge is no lower than the inner. */
    static Bands tiered(Series deviation, Series inner, Series outer) {
        Series first = deviation.within(inner);
        Series firstTwo = deviation.within(outer);
        return new Bands(first, firstTwo.minus(first), deviation.minus(firstTwo));
    }

    /** All of the deviation goes to the band that it reaches. */
    static Bands whole(Series deviation, Series inner, Series outer) {
        Bands reached = tiered(deviation, inner, outer);
        Series third = deviation.where(hour -> reached.third.signum(hour) != 0);
        Series lastTwo = deviation.where(hour -> reached.second.signum(hour) != 0 || third.signum(hour) != 0);
        return new Bands(deviation.minus(lastTwo), lastTwo.minus(third), third);
    }

    /** For variable generators: what lies in band 3 stays in band 2. */
    Bands withoutThird() {
        return new Bands(first, second.plus(third), Series.zeros(first.hours()));
    }

    Series get(int band) {
        return List.of(first, second, third).get(band - 1);
    }
}
