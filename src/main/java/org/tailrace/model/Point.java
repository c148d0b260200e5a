package org.tailrace.model;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A point of delivery or a generator, as one contract has it.
 *
 * @param sharePct how much of its readings and monthly figures is this contract's; 100 unless the row says less
 */
public record Point(
        String id, String contract, MonthRange months, List<Meter> meters, Entry entry, BigDecimal sharePct) {
    public static final BigDecimal WHOLE = BigDecimal.valueOf(100);

    public Point(String id, String contract, MonthRange months, List<Meter> meters, Entry entry) {
        this(id, contract, months, meters, entry, entry.number("share_pct").orElse(WHOLE));
    }

    /** One term of {@code 1.012 * M-1 + M-2 - M-3}. */
    public record Meter(
            String id, boolean subtracted, @Internal BigDecimal factor) {
        /** Factors that miss the whole of a meter by no more than this percentage are taken to allow for losses. */
        @Internal
        public static final BigDecimal LOSSES_PCT = BigDecimal.valueOf(5);

        @Internal
        public Meter {
            factor = factor.stripTrailingZeros();
        }

        public Meter(String id, boolean subtracted) {
            this(id, subtracted, ONE);
        }

        @Internal
        public boolean hasFactor() {
            return factor.compareTo(ONE) != 0;
        }

        Meter withoutFactor() {
            return new Meter(id, subtracted);
        }
    }

    public static Point of(Entry entry) {
        return new Point(
                entry.text("point"), entry.text("contract"), entry.months(), meters(entry.text("meters")), entry);
    }

    /** In the clean form a sign stands between spaces, so that it is never taken for the hyphen of an id. */
    @Internal
    public static List<Meter> meters(String sum) {
        if (sum.isEmpty()) {
            return List.of();
        }
        String signed = sum.startsWith("- ") ? sum : "+ " + sum;
        return Arrays.stream(signed.split(" (?=[+-] )"))
                .map(term -> {
                    String[] sides = term.substring(2).split(" \\* ", 2);
                    BigDecimal factor = sides.length == 1 ? ONE : new BigDecimal(sides[0]);
                    return new Meter(sides[sides.length - 1], term.startsWith("-"), factor);
                })
                .toList();
    }

    /** The sum that stands in for the whole point in an hour that its own readings lack. Empty if there is none. */
    @Internal
    public List<Meter> checkMeters() {
        return meters(entry.text("check_meters"));
    }

    /** The point as it is read in those hours. */
    @Internal
    public Point onCheckMeters() {
        return new Point(id, contract, months, checkMeters(), entry, sharePct);
    }

    @Internal
    public boolean isOnCheckMeters() {
        return !meters.isEmpty() && meters.equals(checkMeters());
    }

    /** Every meter that the row names, as a check meter too. */
    @Internal
    public List<String> meterIds() {
        return Stream.concat(meters.stream(), checkMeters().stream())
                .map(Meter::id)
                .toList();
    }

    /** Whether the other row adds and deducts the same meters, whatever their factors. */
    @Internal
    public boolean hasMetersOf(Point other) {
        return meters.stream()
                .map(Meter::withoutFactor)
                .toList()
                .equals(other.meters.stream().map(Meter::withoutFactor).toList());
    }

    /** How much of a meter it takes: a factor below 1, or else 1. What lies above 1 is losses, and not the meter's. */
    @Internal
    public BigDecimal partOf(String id) {
        return meters.stream()
                .filter(meter -> meter.id.equals(id) && !meter.subtracted)
                .map(Meter::factor)
                .reduce(ONE, BigDecimal::min);
    }

    @Internal
    public boolean takesPartOf(String id) {
        return partOf(id).compareTo(ONE) < 0;
    }

    /** What stands before a meter's file and row, where they alone would not lead to the point's value. */
    @Internal
    public String label(Meter meter) {
        String term = (meter.subtracted ? "less " : "")
                + (meter.hasFactor() ? Decimals.plain(meter.factor) + " × " : "")
                + meter.id + ": ";
        if (isOnCheckMeters()) {
            return "ESTIMATED by check meter, " + term;
        }
        return meters.contains(meter) && meters.stream().anyMatch(Meter::hasFactor) ? term : "";
    }

    /** Where a channel's readings are: at the point's meters, or under its own id. */
    public List<Meter> readFrom(Channel channel) {
        return channel.metered() && !meters.isEmpty() ? meters : List.of(new Meter(id, false));
    }

    public Point withShare(BigDecimal pct) {
        return new Point(id, contract, months, meters, entry, pct);
    }

    public boolean statesShare() {
        return !entry.text("share_pct").isEmpty();
    }

    /** The contract's share of a figure of the whole point. */
    public Sourced shareOf(Sourced whole) {
        return sharePct.compareTo(WHOLE) == 0
                ? whole
                : new Sourced(whole.value().multiply(sharePct).movePointLeft(2), describeShareOf(whole.source()));
    }

    /** {@code 60% of} something; or just that thing, where the contract has all of it. */
    @Internal
    public String describeShareOf(String whole) {
        return sharePct.compareTo(WHOLE) == 0 ? whole : Decimals.withUnit(sharePct, "%") + " of " + whole;
    }

    /** {@code yes}, {@code no}, or empty if the row does not say whether its schedule includes Federal energy. */
    public String federalInSchedule() {
        return entry.text("federal_in_schedule");
    }

    public boolean isGenerator() {
        return entry.text("kind").equals("generator");
    }

    public boolean isLoad() {
        return !isGenerator();
    }

    public boolean transformation() {
        return entry.flag("transformation");
    }

    public boolean radial() {
        return entry.flag("radial");
    }

    public boolean imbalance() {
        return entry.flag("imbalance");
    }

    public boolean exported() {
        return entry.flag("exported");
    }

    public boolean outsideMarket() {
        return entry.flag("outside_market");
    }

    public BigDecimal transformerLossPct() {
        return entry.number("transformer_loss_pct").orElse(ZERO);
    }

    public Optional<Sourced> nameplateKw() {
        return entry.number("nameplate_kw").map(kw -> shareOf(new Sourced(kw, entry.source())));
    }

    public String resource() {
        return entry.text("resource");
    }

    /** A generator that cannot be dispatched. */
    public boolean isVariable() {
        return List.of("wind", "solar", "variable").contains(resource());
    }
}
