package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ONE;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.ChargeType;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Hours;
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;
import org.tailrace.model.Series;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.formula.Node.Binding;
import org.tailrace.tariff.formula.Type.Use;
import org.tailrace.tariff.formula.syntax.BadFormula;
import org.tailrace.tariff.formula.syntax.Unit;
import org.tailrace.tariff.metering.CustomerPoint;

/** A charge that is a formula: an amount, or a quantity at a price. One by the interval is summed over the hours billed. */
public final class Pricing {
    private static final int HOURLY_DECIMALS = 10;
    private static final int PRICE_DECIMALS = 12;

    /** What has lines of its own. */
    public enum Per {
        CONTRACT,
        POINT,
        GENERATOR
    }

    private final Formulas formulas;
    private final Per per;
    private final Node stated;
    private final Node quantity;
    private final @Nullable Node price;
    private final @Nullable RateName rate;
    private final Node amount;

    /** Without a price, {@code quantity} is the amount. {@code rate} is the price, if that is no formula. */
    public Pricing(Formulas formulas, Per per, Node quantity, @Nullable Node price, @Nullable RateName rate) {
        this.formulas = formulas;
        this.per = per;
        this.stated = quantity;
        this.quantity = per == Per.CONTRACT ? quantity : OverPoints.shareOf(quantity);
        this.price = price;
        this.rate = rate;
        this.amount = price == null ? this.quantity : Operators.times(this.quantity, price);
        check(price == null ? stated : Operators.times(stated, price));
    }

    /** The quantity itself, unless no price could make it right. */
    public static Node billable(Node quantity) {
        if (quantity.unit().isDemand() && quantity.type().grain() != Grain.MONTH) {
            throw new BadFormula(Node.capitalized(quantity.words(Binding.NAME)) + " is a demand "
                    + quantity.type().grain()
                    + ", and each would be billed. Take its peak or mean. Or bill energy(x), or a day's peak * 1 day.");
        }
        return quantity;
    }

    private void check(Node product) {
        Type type = product.type();

        if (per == Per.CONTRACT && type.scope() == Scope.POINT) {
            throw new BadFormula(
                    Node.capitalized(product.words(Binding.NAME))
                            + " is of each point, and the charge is the contract's. Give it `per: point`, or add the points up with sum_of_points.");
        }
        if (per != Per.CONTRACT && type.scope() == Scope.CONTRACT) {
            throw new BadFormula(
                    Node.capitalized(product.words(Binding.NAME))
                            + " is of the whole contract, and would be billed again at each point. Remove `per`, or use a point's own quantity.");
        }
        if (!type.unit().fits(Unit.DOLLARS) && !(isByTheMonth() && type.grain() == Grain.MONTH)) {
            throw new BadFormula("A charge comes to $, or to $/month if it is one figure for the month, but "
                    + product.words(Binding.NAME) + " is " + type.grain() + " and " + type.unit() + "."
                    + (type.grain() == Grain.MONTH
                            ? ""
                            : " energy(x) turns an interval's kW into kWh, and peak(x) gives the month's highest."));
        }
        if (type.grain().isFinerThan(quantity.type().grain())) {
            throw new BadFormula("The price is " + type.grain() + ", but the quantity is "
                    + quantity.type().grain() + ", and would be billed again in each " + type.grain().noun
                    + ". Take a mean of the price, or a quantity " + type.grain() + ".");
        }
    }

    /** The unit of a price that is given as a number: by the month for a demand, and else for each. */
    public static String unitOfPrice(Node quantity, boolean saysMonth) {
        Unit unit = quantity.unit();
        if (unit.dimension().equals(Unit.DOLLARS.dimension())) {
            return "%";
        }
        String each = unit.isNumber() && (unit.isPercent() || unit.equals(Unit.ANY)) ? "" : unit.label();
        boolean monthly = (unit.isDemand() || (unit.isNumber() && saysMonth))
                && quantity.type().grain() == Grain.MONTH;
        return each.isEmpty() ? monthly ? "$/month" : "$" : "$/" + each + (monthly ? "-month" : "");
    }

    private boolean isByTheMonth() {
        return !amount.unit().equals(Unit.ANY) && amount.unit().fits(Unit.DOLLARS.over(Unit.MONTH));
    }

    public void bill(Billing month, Billing part, Contract terms, ChargeType type) {
        Member member = Evaluation.of(formulas, month).member(month.month().yearMonth(), terms);
        if (per == Per.POINT && member.points(true).isEmpty()) {
            CustomerPoint.requireAny(part, terms, Point::isLoad, "load point");
        }
        for (Subject subject : per == Per.CONTRACT ? List.of(member.itself()) : member.points(per == Per.POINT)) {
            subject.on(part.days())
                    .ifPresent(place -> bill(
                            part,
                            place,
                            Line.of(type, terms)
                                    .item(
                                            per == Per.CONTRACT
                                                    ? ""
                                                    : place.point().id())));
        }
    }

    private void bill(Billing part, Place place, Line line) {
        Value dollars = billed(amount, place);
        if (dollars.failed()) {
            Formulas.hold(part, place.terms(), dollars);
            return;
        }
        Optional<Rate> each = rate(place);
        boolean monthly = dollars.grain() == Grain.MONTH;
        if (price != null && !unitOfPrice(quantity, false).equals("%")) {
            Unit unit = quantity.unit();
            line.quantity(
                    billed(quantity, place).numbers().sum().times(ONE.movePointLeft(unit.shift())),
                    unit.equals(Unit.ANY) ? "" : unit.label());
        }
        if (each.isPresent()) {
            line.rate(each.get());
        } else {
            line.amount(dollars.numbers().sum(), arithmetic(place, dollars));
        }
        if (monthly) {
            line.prorated(isByTheMonth() ? part.shareOfMonth() : place.subject().shareOf(place));
        } else {
            line.hours(() -> hours(dollars, place.clock()));
        }
        part.add(explained(
                line, (each.isPresent() && rate != null ? place.value(quantity) : dollars).steps(), List.of()));
    }

    private static Value billed(Node node, Place place) {
        Value value = place.value(node);
        BitSet hours = place.part().hours();
        hours.and(place.subject().hours());
        return value.grain() == Grain.MONTH ? value : value.inHours(hours, place.clock());
    }

    /** The price, if it is one decimal number that gives the amount exactly. */
    private Optional<Rate> rate(Place place) {
        String unit = unitOfPrice(quantity, isByTheMonth());
        if (price == null
                || price.type().grain() != Grain.MONTH
                || unit.equals("%")
                || quantity.unit().isPercent()) {
            return Optional.empty();
        }
        if (rate != null && price.unit().shift() + quantity.unit().shift() == 0) {
            return Optional.of(place.part().rate(rate, place.terms()));
        }
        Ratio exact = place.value(price)
                .number()
                .times(ONE.movePointRight(quantity.unit().shift()));
        BigDecimal decimal = exact.rounded(PRICE_DECIMALS);
        return Optional.of(Rate.derived(
                        "price", decimal, isByTheMonth() ? unit : unit.replace("-month", ""), price.words()))
                .filter(unused -> exact.minus(Ratio.of(decimal)).signum() == 0);
    }

    private String arithmetic(Place place, Value dollars) {
        if (price != null && price.type().grain() == Grain.MONTH) {
            return Step.shown(billed(quantity, place).numbers().sum(), quantity.unit()) + " × "
                    + Step.shown(place.value(price).number(), price.unit());
        }
        if (price != null) {
            return Step.shown(billed(quantity, place).numbers().sum(), quantity.unit()) + " at each "
                    + price.type().grain().noun + "'s price";
        }
        return dollars.grain() == Grain.MONTH
                ? place.part().days().areWholeMonths()
                        ? "the result of these steps"
                        : Step.shown(dollars.number(), Unit.DOLLARS)
                : "the sum of each " + dollars.grain().noun + "'s amount";
    }

    /** A bill prints each step on a line of its own, and {@code explain} adds where each comes from. */
    static Line explained(Line line, Collection<Step> steps, List<String> more) {
        return line.because(Stream.concat(steps.stream().flatMap(step -> step.sentence().stream()), more.stream())
                        .distinct()
                        .collect(joining("\n")))
                .using(steps.stream().map(Step::figure).toList());
    }

    private Hours hours(Value dollars, ClockMonth month) {
        Hours hours = Hours.of(month, byHour(dollars.numbers(), dollars.grain(), true, month));
        for (Step step : dollars.steps()) {
            if (step instanceof Step.ByInterval series
                    && (per != Per.CONTRACT || series.type().scope() != Scope.POINT)) {
                Type type = series.type();
                hours = hours.with(
                        series.column(),
                        byHour(
                                series.numbers()
                                        .times(ONE.movePointLeft(type.unit().shift())),
                                type.grain(),
                                type.total(),
                                month));
            }
        }
        return hours;
    }

    /** A day's total stands in its last hour, and an hour has the total or the mean of its parts. */
    private static Series byHour(Numbers numbers, Grain grain, boolean total, ClockMonth month) {
        Numbers hourly = grain.perHour > 1
                ? numbers.sums(month.hours(), grain.within(Grain.HOUR, month))
                        .times(total ? ONE : ONE.divide(BigDecimal.valueOf(grain.perHour)))
                : Value.of(grain, numbers).by(Grain.HOUR, month).numbers();
        BitSet lastHours = new BitSet();
        month.days().forEach(day -> lastHours.set(day.length() - 1));
        return (grain == Grain.DAY && total ? hourly.in(lastHours) : hourly).rounded(HOURLY_DECIMALS);
    }

    /** {@code figures} gives a rate's values in words. */
    public String describe(Function<RateName, String> figures) {
        Grain grain = amount.type().grain();
        String what = price == null
                ? amount.words()
                : stated.words(Binding.SUM) + ", at " + (rate != null ? figures.apply(rate) : price.words());
        return Node.sentence(
                        (per == Per.CONTRACT ? "" : per == Per.POINT ? "at each load point, " : "at each generator, ")
                                + (grain == Grain.MONTH ? "" : "in each " + grain.noun + ", ")
                                + what)
                + (grain != Grain.MONTH || amount.type().total()
                        ? ""
                        : isByTheMonth()
                                ? " Part of a month pays by its days."
                                : " It is not cut for part of a month.");
    }

    public boolean hasHours() {
        return amount.type().grain() != Grain.MONTH;
    }

    public boolean readsCharges() {
        return amount.type().uses(Use.CHARGES);
    }

    public boolean readsReservations() {
        return amount.type().uses(Use.RESERVATIONS);
    }

    /** Whether it would be paid twice if two contracts had the point. */
    public boolean fallsOn(Point point) {
        return per == (point.isLoad() ? Per.POINT : Per.GENERATOR)
                || amount.type().uses(point.isLoad() ? Use.LOAD_READINGS : Use.GENERATOR_READINGS);
    }
}
