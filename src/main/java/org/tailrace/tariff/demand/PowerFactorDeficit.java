package org.tailrace.tariff.demand;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.BitSet;
import org.tailrace.model.Series;

/**
 * Σ kWh × (minimum − PF) over the lagging hours whose PF is below the minimum.
 *
 * <p>The root is irrational, so the sum is first taken in floating point with a bound on its error. Only if the cents,
 * or the quantity as shown, could differ within that bound is it taken again to 60 digits.
 */
record PowerFactorDeficit(Series kwh, Series kvarh, BitSet lagging, BigDecimal minimum) {
    static final int SHOWN_DECIMALS = 3;

    private static final MathContext DIGITS = new MathContext(60);
    private static final int DEFICIT_DECIMALS = 6;
    private static final int FACTOR_DECIMALS = 10;

    /** An hour's term is off by under 30 × 2^-53 of its kWh, which is 3.4e-15. This leaves room. */
    private static final double TERM_ERROR = 8e-15;

    /** Adding 745 terms of one sign is off by under 745 × 2^-53 of their sum, which is 8.3e-14. */
    private static final double SUM_ERROR = 2e-13;

    /** The sum, near enough that it gives the exact cents at this price and the exact quantity as shown. */
    BigDecimal totalToPrice(BigDecimal price) {
        double[] energy = kwh.approximately();
        double[] reactive = kvarh.approximately();
        double least = minimum.doubleValue();
        double sum = 0;
        double energySum = 0;
        for (int hour = lagging.nextSetBit(0); hour >= 0; hour = lagging.nextSetBit(hour + 1)) {
            sum += energy[hour] * Math.max(0, least - powerFactor(energy[hour], reactive[hour]));
            energySum += energy[hour];
        }
        BigDecimal error = new BigDecimal(energySum * TERM_ERROR * Math.max(1, least) + sum * SUM_ERROR);
        BigDecimal estimate = new BigDecimal(sum);
        BigDecimal low = estimate.subtract(error);
        BigDecimal high = estimate.add(error);
        boolean certain =
                roundAlike(low, high, SHOWN_DECIMALS) && roundAlike(low.multiply(price), high.multiply(price), 2);
        return certain ? estimate : exactTotal();
    }

    /** The last 20 digits are dropped, so that a sum of thirteenths that is exactly a half cent comes out as one. */
    BigDecimal exactTotal() {
        return lagging.stream()
                .mapToObj(this::inHour)
                .reduce(ZERO, BigDecimal::add)
                .setScale(30, RoundingMode.HALF_UP);
    }

    Series byHour() {
        double[] energy = kwh.approximately();
        double[] reactive = kvarh.approximately();
        double least = minimum.doubleValue();
        double[] deficits = new double[energy.length];
        double[] errors = new double[energy.length];
        for (int hour = lagging.nextSetBit(0); hour >= 0; hour = lagging.nextSetBit(hour + 1)) {
            deficits[hour] = energy[hour] * Math.max(0, least - powerFactor(energy[hour], reactive[hour]));
            errors[hour] = energy[hour] * TERM_ERROR * Math.max(1, least);
        }
        return Series.rounding(deficits, errors, DEFICIT_DECIMALS, hour -> lagging.get(hour) ? inHour(hour) : ZERO);
    }

    Series powerFactors() {
        double[] energy = kwh.approximately();
        double[] reactive = kvarh.approximately();
        double[] factors = new double[energy.length];
        double[] errors = new double[energy.length];
        for (int hour = 0; hour < energy.length; hour++) {
            factors[hour] = energy[hour] > 0 ? powerFactor(energy[hour], reactive[hour]) : 0;
            errors[hour] = TERM_ERROR;
        }
        return Series.rounding(factors, errors, FACTOR_DECIMALS, this::powerFactor);
    }

    private static double powerFactor(double energy, double reactive) {
        return energy / Math.sqrt(energy * energy + reactive * reactive);
    }

    BigDecimal inHour(int hour) {
        return kwh.at(hour).multiply(minimum.subtract(powerFactor(hour)).max(ZERO));
    }

    BigDecimal powerFactor(int hour) {
        return kwh.at(hour)
                .divide(kwh.at(hour).pow(2).add(kvarh.at(hour).pow(2)).sqrt(DIGITS), DIGITS);
    }

    private static boolean roundAlike(BigDecimal a, BigDecimal b, int decimals) {
        return a.setScale(decimals, RoundingMode.HALF_UP).compareTo(b.setScale(decimals, RoundingMode.HALF_UP)) == 0;
    }
}
