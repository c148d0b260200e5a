package org.tailrace.tariff;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Charge;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Hours;
import org.tailrace.model.Internal;
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;

/** A charge in the making. A rule states its quantity and rate, or its amount, and says why. */
public final class Line {
    private static final int QUANTITY_DECIMALS = 6;

    private ChargeType type;
    private final Contract contract;
    private final List<Figure> figures = new ArrayList<>();
    private final List<Rate> rates = new ArrayList<>();
    private final Map<Portion, DayShare> portions = new LinkedHashMap<>();
    private @Nullable DayShare share;
    private String item = "";
    private @Nullable Ratio quantity;
    private String unit = "";
    private @Nullable Rate rate;
    private @Nullable Ratio amount;
    private String formula = "";
    private String reason = "";
    private @Nullable Particulars<?> particulars;
    private @Nullable Supplier<Hours> hours;

    /** One of several monthly quantities that make up a line's, each for days of its own. */
    private record Portion(String name, BigDecimal quantity, int ofDays) {}

    private Line(ChargeType type, Contract contract) {
        this.type = type;
        this.contract = contract;
    }

    public static Line of(ChargeType type, Contract contract) {
        return new Line(type, contract);
    }

    public Line at(Point point) {
        return item(point.id());
    }

    /** Sets the line apart from the contract's others of its type. It must not depend on a rate that can be corrected. */
    public Line item(String item) {
        this.item = item;
        return this;
    }

    public Line quantity(BigDecimal quantity, String unit) {
        return quantity(Ratio.of(quantity), unit);
    }

    /** The amount uses it exactly; the ledger keeps six decimals at most. */
    public Line quantity(Ratio quantity, String unit) {
        this.quantity = quantity;
        this.unit = unit;
        return this;
    }

    /** The quantity, or the amount, is a whole month's, of which only some days' share is due on this line. */
    public Line prorated(DayShare share) {
        this.share = share;
        return this;
    }

    /** Adds to the quantity some days' share of a whole month's. */
    public Line plus(String name, BigDecimal monthly, DayShare days, String unit) {
        portions.merge(new Portion(name, monthly.stripTrailingZeros(), days.of()), days, DayShare::plus);
        this.unit = unit;
        return this;
    }

    public Line rate(Rate rate) {
        this.rate = rate;
        return this;
    }

    /** For a charge that is not simply quantity × rate. The formula shows its numbers, without the result. */
    public Line amount(Ratio amount, String formula) {
        this.amount = amount;
        this.formula = formula;
        return this;
    }

    public Line because(String reason) {
        this.reason = reason;
        return this;
    }

    @Internal
    public Line listing(Particulars<?> particulars) {
        this.particulars = particulars;
        return this;
    }

    public Line using(Figure figure) {
        figures.add(figure);
        return this;
    }

    public Line using(List<Figure> more) {
        figures.addAll(more);
        return this;
    }

    public Line using(Rate... rates) {
        this.rates.addAll(List.of(rates));
        Arrays.stream(rates).map(Rate::figures).forEach(figures::addAll);
        return this;
    }

    /** The hours behind it, worked out only when someone asks. */
    public Line hours(Supplier<Hours> hours) {
        this.hours = hours;
        return this;
    }

    Optional<Supplier<Hours>> hours() {
        return Optional.ofNullable(hours);
    }

    Contract contract() {
        return contract;
    }

    ChargeType type() {
        return type;
    }

    void citing(String section) {
        type = type.under(section);
    }

    Optional<String> priceSource() {
        return Stream.concat(Stream.ofNullable(rate), rates.stream())
                .findFirst()
                .map(Rate::source);
    }

    Charge.Key key() {
        return new Charge.Key(contract.id(), type.name(), item);
    }

    boolean isZero() {
        return dollars().signum() == 0;
    }

    boolean isProrated() {
        return (share != null && !share.isWhole())
                || !portions.values().stream().allMatch(DayShare::isWhole);
    }

    /** What parts of a month must have in common to share a line: the prices, and what is charged by the month. */
    List<Object> terms() {
        List<Object> terms = new ArrayList<>(List.of(type));
        Stream.concat(Stream.ofNullable(rate), rates.stream())
                .forEach(each -> terms.add(each.isNumber() ? each.value().stripTrailingZeros() : each.text()));
        if (share != null) {
            terms.addAll(List.of(
                    share.of(),
                    amount != null ? formula : "",
                    requireNonNull(amount != null ? amount : quantity).rounded(QUANTITY_DECIMALS)));
        }
        return terms;
    }

    /** Takes in the same charge, on the same terms, of another part of the month. */
    void join(Line later) {
        figures.addAll(later.figures);
        later.portions.forEach((portion, days) -> portions.merge(portion, days, DayShare::plus));
        if (share != null) {
            share = share.plus(requireNonNull(later.share));
            return;
        }
        if (particulars != null) {
            particulars = particulars.plus(requireNonNull(later.particulars));
        }
        if (quantity != null) {
            quantity = quantity.plus(requireNonNull(later.quantity));
        }
        if (amount != null) {
            amount = amount.plus(requireNonNull(later.amount));
            formula += " + " + later.formula;
        }
    }

    String reason() {
        return reason;
    }

    String item() {
        return item;
    }

    private @Nullable Ratio exactQuantity() {
        if (portions.isEmpty()) {
            return quantity == null ? null : ofShare(quantity);
        }
        return portions.entrySet().stream()
                .map(portion -> portion.getValue().ratio().times(portion.getKey().quantity))
                .reduce(Ratio.of(ZERO), Ratio::plus);
    }

    private Ratio dollars() {
        return amount != null
                ? ofShare(amount)
                : requireNonNull(exactQuantity()).times(requireNonNull(rate).value());
    }

    private Ratio ofShare(Ratio whole) {
        return share == null ? whole : whole.times(share.ratio());
    }

    /** A line is rounded once, here. */
    Charge under(String schedule) {
        Ratio exact = exactQuantity();
        BigDecimal shown = exact == null ? null : shown(exact);
        BigDecimal cents = dollars().toCents();
        List<Figure> used = Stream.concat(figures.stream(), rate == null ? Stream.empty() : rate.figures().stream())
                .distinct()
                .toList();
        var working = new Charge.Working(
                arithmetic() + " = " + Decimals.dollars(cents),
                particulars == null ? reason : particulars.after(reason),
                used);
        return new Charge(
                contract.id(), schedule, type, item, shown, unit, rate == null ? null : rate.value(), cents, working);
    }

    private String arithmetic() {
        String days = share == null ? "" : share.factor();
        if (amount != null) {
            return days.isEmpty() ? formula : "(" + formula + ")" + days;
        }
        if (portions.isEmpty() || !isProrated()) {
            return Decimals.withUnit(shown(requireNonNull(portions.isEmpty() ? quantity : exactQuantity())), unit)
                    + days + " × " + rate;
        }
        String sum = portions.entrySet().stream()
                .map(portion -> Decimals.withUnit(portion.getKey().quantity, unit)
                        + portion.getValue().factor())
                .collect(joining(" + "));
        return (portions.size() == 1 ? sum : "(" + sum + ")") + " × " + rate;
    }

    private static BigDecimal shown(Ratio quantity) {
        return new BigDecimal(Decimals.plain(quantity.rounded(QUANTITY_DECIMALS)));
    }
}
