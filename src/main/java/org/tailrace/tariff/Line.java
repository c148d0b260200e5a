package org.tailrace.tariff;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;

/** A charge in the making. A rule states its quantity and rate, or its amount, and says why. */
public final class Line {
    private static final int QUANTITY_DECIMALS = 6;

    private final ChargeType type;
    private final Contract contract;
    private final List<Figure> figures = new ArrayList<>();
    private String item = "";
    private @Nullable Ratio quantity;
    private String unit = "";
    private @Nullable Rate rate;
    private @Nullable Ratio amount;
    private String formula = "";
    private String reason = "";
    private @Nullable Supplier<Hours> hours;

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

    /** The amount uses it exactly; the bill shows six decimals at most. */
    public Line quantity(Ratio quantity, String unit) {
        this.quantity = quantity;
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

    public Line using(Figure figure) {
        figures.add(figure);
        return this;
    }

    public Line using(List<Figure> more) {
        figures.addAll(more);
        return this;
    }

    public Line using(Rate... rates) {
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

    /** Zero lines are left out. */
    boolean isZero() {
        return cents().signum() == 0;
    }

    /** A line is rounded once. */
    private BigDecimal cents() {
        return (amount != null
                        ? amount
                        : requireNonNull(quantity).times(requireNonNull(rate).value()))
                .toCents();
    }

    Charge under(String schedule) {
        BigDecimal shown =
                quantity == null ? null : new BigDecimal(Decimals.plain(quantity.rounded(QUANTITY_DECIMALS)));
        BigDecimal cents = cents();
        String arithmetic = amount != null ? formula : Decimals.withUnit(requireNonNull(shown), unit) + " × " + rate;
        List<Figure> used = Stream.concat(figures.stream(), rate == null ? Stream.empty() : rate.figures().stream())
                .distinct()
                .toList();
        var working = new Charge.Working(arithmetic + " = " + Decimals.dollars(cents), reason, used);
        return new Charge(
                contract.id(), schedule, type, item, shown, unit, rate == null ? null : rate.value(), cents, working);
    }
}
