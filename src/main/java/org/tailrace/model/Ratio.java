package org.tailrace.model;

import static java.math.BigDecimal.ONE;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** An exact quotient, for shares and other steps that the tariffs do not round. */
public final class Ratio {
    private static final int RATE_DECIMALS = 8;

    private final BigDecimal numerator;
    private final BigDecimal denominator;

    private Ratio(BigDecimal numerator, BigDecimal denominator) {
        if (denominator.signum() == 0) {
            throw new ArithmeticException("division by zero");
        }
        this.numerator = numerator;
        this.denominator = denominator;
    }

    public static Ratio of(BigDecimal value) {
        return new Ratio(value, ONE);
    }

    public static Ratio of(BigDecimal numerator, BigDecimal denominator) {
        return new Ratio(numerator, denominator);
    }

    public Ratio plus(Ratio other) {
        if (denominator.compareTo(other.denominator) == 0) {
            return new Ratio(numerator.add(other.numerator), denominator);
        }
        return new Ratio(
                numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    public Ratio minus(Ratio other) {
        return plus(other.negate());
    }

    public Ratio negate() {
        return new Ratio(numerator.negate(), denominator);
    }

    public Ratio times(BigDecimal factor) {
        return new Ratio(numerator.multiply(factor), denominator);
    }

    public Ratio times(Ratio factor) {
        return new Ratio(numerator.multiply(factor.numerator), denominator.multiply(factor.denominator));
    }

    public Ratio over(BigDecimal divisor) {
        return new Ratio(numerator, denominator.multiply(divisor));
    }

    @Internal
    public Ratio over(Ratio divisor) {
        return new Ratio(numerator.multiply(divisor.denominator), denominator.multiply(divisor.numerator));
    }

    public Ratio min(Ratio other) {
        return minus(other).signum() <= 0 ? this : other;
    }

    public int signum() {
        return numerator.signum() * denominator.signum();
    }

    /** Halves go away from zero. */
    public BigDecimal rounded(int decimals) {
        return numerator.divide(denominator, decimals, RoundingMode.HALF_UP);
    }

    public BigDecimal toCents() {
        return rounded(2);
    }

    /** A derived rate is rounded before use, so that the printed quantity times the printed rate is the amount. */
    public BigDecimal toRate() {
        return rounded(RATE_DECIMALS);
    }

    /** It has the sign. */
    @Internal
    public BigDecimal numerator() {
        return denominator.signum() < 0 ? numerator.negate() : numerator;
    }

    @Internal
    public BigDecimal denominator() {
        return denominator.abs();
    }

    /** The same in lowest terms, so that what is computed from it stays short. */
    @Internal
    public Ratio reduced() {
        int scale = Math.max(0, Math.max(numerator.scale(), denominator.scale()));
        BigInteger above = numerator.movePointRight(scale).toBigIntegerExact();
        BigInteger below = denominator.movePointRight(scale).toBigIntegerExact();
        BigInteger common = above.gcd(below);
        return denominator.compareTo(ONE) == 0
                ? of(numerator.stripTrailingZeros())
                : new Ratio(new BigDecimal(above.divide(common)), new BigDecimal(below.divide(common)));
    }
}
