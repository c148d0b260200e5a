package org.tailrace.tariff.formula;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tailrace.model.Decimals;
import org.tailrace.model.Ratio;

/** Divides an amount by weights, to the cent. */
final class Shares {
    private Shares() {}

    /**
     * Each share of the amount's size is cut down to whole cents. The spare cents go to the largest remainders, and on a
     * tie to the earlier weight. No weight is negative, and not all are 0.
     */
    static List<BigDecimal> of(BigDecimal dollars, List<Ratio> weights, Ratio total) {
        List<Ratio> exact = weights.stream()
                .map(weight -> weight.times(dollars.abs()).over(total))
                .toList();
        List<BigDecimal> shares =
                new ArrayList<>(exact.stream().map(Shares::cutDown).toList());
        List<Ratio> remainders = exact.stream()
                .map(share -> share.minus(Ratio.of(cutDown(share))))
                .toList();
        int spare = dollars.abs()
                .subtract(Decimals.sum(shares, share -> share))
                .movePointRight(2)
                .intValueExact();
        IntStream.range(0, weights.size())
                .boxed()
                .sorted((first, second) ->
                        remainders.get(second).minus(remainders.get(first)).signum())
                .limit(spare)
                .forEach(index -> shares.set(index, shares.get(index).add(new BigDecimal("0.01"))));
        return shares.stream()
                .map(share -> dollars.signum() < 0 ? share.negate() : share)
                .toList();
    }

    static BigDecimal cutDown(Ratio dollars) {
        return dollars.numerator().divide(dollars.denominator(), 2, RoundingMode.DOWN);
    }
}
