package org.tailrace.tariff.formula.syntax;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a number measures. Formulas compute in dollars, kW, hours, days and months. A kvar or a kVA fits a kW, and any
 * other word, such as {@code tags} or {@code kV}, only labels a count.
 *
 * @param label as a bill prints it
 * @param shift the power of ten that turns a number in it into those units: 3 for MWh, and -2 for %
 */
public record Unit(String label, int shift, Dimension dimension) {
    /** The powers to which it has each of the five. */
    public record Dimension(int dollars, int kw, int hours, int days, int months) {
        static final Dimension NONE = new Dimension(0, 0, 0, 0, 0);

        Dimension times(Dimension other, int power) {
            return new Dimension(
                    dollars + power * other.dollars,
                    kw + power * other.kw,
                    hours + power * other.hours,
                    days + power * other.days,
                    months + power * other.months);
        }
    }

    public static final Unit NUMBER = new Unit("", 0, Dimension.NONE);

    /** That of a bare 0, which fits every other. */
    public static final Unit ANY = new Unit("any", 0, Dimension.NONE);

    public static final Unit DOLLARS = new Unit("$", 0, new Dimension(1, 0, 0, 0, 0));
    public static final Unit HOURS = new Unit("hours", 0, new Dimension(0, 0, 1, 0, 0));
    public static final Unit DAYS = new Unit("days", 0, new Dimension(0, 0, 0, 1, 0));
    public static final Unit MONTH = new Unit("month", 0, new Dimension(0, 0, 0, 0, 1));

    private static final Pattern POWER = Pattern.compile("([kMG]?)(W|var|VA)(h?)");
    private static final Pattern NOT_A_COUNT = Pattern.compile(
            "(?i)[kmg]?(w|var|va)(h|hr|mo)?s?|years?|yr|weeks?|min(utes?)?|mo|usd|dollars?|pct|percent|hours?|days?|months?");

    /** Reads {@code kWh}, {@code $/kW-month}, {@code %}, {@code $/tag} and the like. */
    public static Unit of(String text) {
        List<String> sides = List.of(text.split("/", -1));
        Unit unit = NUMBER;
        for (int side = 0; side < sides.size(); side++) {
            for (String word : sides.get(side).strip().split("[- ]", -1)) {
                Unit own = known(word).orElseGet(() -> count(word, text));
                int power = side == 0 ? 1 : -1;
                unit = new Unit(text, unit.shift + power * own.shift, unit.dimension.times(own.dimension, power));
            }
        }
        return text.equals("number") ? NUMBER : unit;
    }

    /** One of the words that formulas compute with. */
    static Optional<Unit> known(String word) {
        Matcher power = POWER.matcher(word);
        if (power.matches()) {
            int size = power.group(1).isEmpty() ? -3 : 3 * "kMG".indexOf(power.group(1));
            return Optional.of(
                    new Unit(word, size, new Dimension(0, 1, power.group(3).length(), 0, 0)));
        }
        return Optional.ofNullable(
                switch (word) {
                    case "$" -> DOLLARS;
                    case "cents" -> new Unit(word, -2, DOLLARS.dimension);
                    case "mills" -> new Unit(word, -3, DOLLARS.dimension);
                    case "%" -> new Unit(word, -2, Dimension.NONE);
                    case "hour", "hours" -> HOURS;
                    case "day", "days" -> DAYS;
                    case "month", "months" -> MONTH;
                    default -> null;
                });
    }

    /** A near miss must not pass for a count, whose unit nothing checks. */
    private static Unit count(String word, String text) {
        if (!word.matches("[A-Za-z]{1,20}") || NOT_A_COUNT.matcher(word).matches()) {
            throw new BadFormula(
                    "\"" + text
                            + "\" is no unit that a formula knows. Write it with $, %, kW, kWh, MW, MWh, kvar, kVA, hour, day and month, as in $/kW-month. Give a year's amount in $, and divide it by 12.");
        }
        return NUMBER;
    }

    public boolean fits(Unit other) {
        return equals(ANY) || other.equals(ANY) || dimension.equals(other.dimension);
    }

    /** That of a sum of two that fit. The squares of kW and kvar add up to that of kVA. */
    public Unit with(Unit other) {
        if (dimension.kw == 2 && !power().equals(other.power())) {
            return derived(dimension, "kVA");
        }
        return equals(ANY) || (label.isEmpty() && !other.equals(ANY)) ? other : this;
    }

    public Unit times(Unit other) {
        return isFactor() && !other.equals(NUMBER) ? other : combined(other, 1);
    }

    public Unit over(Unit other) {
        return equals(other) && !equals(ANY) ? NUMBER : combined(other, -1);
    }

    private Unit combined(Unit other, int power) {
        if (equals(ANY) || other.equals(ANY)) {
            return ANY;
        }
        return other.isFactor()
                ? this
                : derived(dimension.times(other.dimension, power), dimension.kw == 0 ? other.power() : power());
    }

    /** Empty unless it is a square. */
    public Optional<Unit> root() {
        Dimension half = new Dimension(
                dimension.dollars / 2, dimension.kw / 2, dimension.hours / 2, dimension.days / 2, dimension.months / 2);
        return Optional.of(equals(ANY) ? ANY : derived(half, power()))
                .filter(unused -> half.times(half, 1).equals(dimension));
    }

    private boolean isFactor() {
        return label.isEmpty() || isPercent();
    }

    public boolean isPercent() {
        return label.equals("%");
    }

    /** Whether it is a plain number, a count or a percentage. */
    public boolean isNumber() {
        return dimension.equals(Dimension.NONE);
    }

    /** kW, kvar or kVA. */
    public boolean isDemand() {
        return dimension.equals(new Dimension(0, 1, 0, 0, 0));
    }

    public boolean isEnergy() {
        return dimension.equals(new Dimension(0, 1, 1, 0, 0));
    }

    /** Whether it piles up as time passes, as energy and dollars do. A demand or a price does not. */
    public boolean accrues() {
        return isEnergy() || dimension.equals(DOLLARS.dimension);
    }

    private String power() {
        return label.contains("var") ? "kvar" : label.contains("VA") ? "kVA" : "kW";
    }

    private static Unit derived(Dimension dimension, String power) {
        String above = words(dimension, 1, power);
        String below = words(dimension, -1, power);
        return new Unit(below.isEmpty() ? above : (above.isEmpty() ? "1" : above) + "/" + below, 0, dimension);
    }

    private static String words(Dimension all, int side, String power) {
        int energy = Math.max(0, Math.min(side * all.kw, side * all.hours));
        return Stream.of(
                        word("$", side * all.dollars),
                        word(power + "h", energy),
                        word(power, side * all.kw - energy),
                        word("hour", side * all.hours - energy),
                        word("day", side * all.days),
                        word("month", side * all.months))
                .filter(word -> !word.isEmpty())
                .collect(joining("-"));
    }

    private static String word(String word, int power) {
        return power <= 0 ? "" : power == 1 ? word : power == 2 ? word + "²" : word + "^" + power;
    }

    /** For a message. */
    @Override
    public String toString() {
        return label.isEmpty() || equals(ANY) ? "a plain number" : "in " + label;
    }
}
