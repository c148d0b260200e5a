package org.tailrace.tariff.block;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Channel;
import org.tailrace.model.Contract;
import org.tailrace.model.Figure;
import org.tailrace.model.Holder;
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;
import org.tailrace.model.Series;
import org.tailrace.model.Sourced;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Spans;

/**
 * The energy that a charge is on.
 *
 * @param channel of a point, or of the contract itself
 * @param byPoint whether each point has lines of its own; else the contract's points are added up
 * @param mayBeAbsent whether a contract's channel with nothing in the month counts as 0, as the built-in schedules have it
 */
public record EnergyBasis(
        Channel channel, boolean byPoint, @Nullable RateName lossPct, Exports exports, boolean mayBeAbsent) {

    /** What becomes of an hour in which a point sent energy out. */
    public enum Exports {
        HOLD,
        IGNORE,
        NET
    }

    /**
     * A point's or a contract's energy in a part of the month, with its losses.
     *
     * @param hours null if only the month's total is known
     */
    record Energy(Ratio kwh, @Nullable Series hours, List<Figure> figures, String losses) {}

    /** What has lines of its own in a part: each point by its id, or the contract under the empty one. */
    Map<String, List<Point>> subjects(Billing part, Contract contract, Heading heading) {
        if (!byPoint) {
            return Map.of("", channel.holder() == Holder.POINT ? heading.points(part, contract) : List.of());
        }
        Map<String, List<Point>> subjects = new LinkedHashMap<>();
        heading.points(part, contract).forEach(point -> subjects.put(point.id(), List.of(point)));
        return subjects;
    }

    Energy read(Billing part, Contract contract, List<Point> points, TimeOfUse when) {
        BitSet counted = when.hoursIn(part.month());
        Rate loss = lossPct == null ? null : part.rate(lossPct, contract);
        BigDecimal factor = loss == null ? ONE : ONE.add(loss.fraction());
        String losses = loss == null ? "" : ", with " + loss + " added for losses";
        List<Figure> figures = new ArrayList<>(loss == null ? List.of() : loss.figures());
        List<Hourly> series =
                points.stream().map(point -> ofPoint(part, contract, point)).toList();
        if (channel.holder() == Holder.CONTRACT) {
            Optional<Sourced> total = total(part, contract);
            if (total.isPresent()
                    && counted.cardinality() == part.month().hours()
                    && !part.metering().isHourly(contract, channel)) {
                figures.add(total.get().as(channel.column() + " of " + contract.id(), "kWh"));
                return new Energy(
                        part.shareOf(contract).ratio().times(total.get().value().multiply(factor)),
                        null,
                        figures,
                        losses);
            }
            series = List.of(part.metering().hoursOf(contract, channel, "its price by time of use"));
        }
        Series kwh = series.stream()
                .map(each -> exports == Exports.IGNORE ? each.values().atLeast(ZERO) : each.values())
                .reduce(Series::plus)
                .orElse(Series.zeros(part.month().hours()))
                .where(counted::get)
                .times(factor);
        series.forEach(each -> figures.add(each.figure()));
        return new Energy(Ratio.of(kwh.sum()), kwh, figures, losses);
    }

    private Optional<Sourced> total(Billing part, Contract contract) {
        Optional<Sourced> total = part.metering().total(contract, channel);
        if (total.isEmpty() && !mayBeAbsent) {
            part.hold(
                    contract,
                    "missing-month",
                    "No " + channel.column() + " of " + contract.id() + " for " + part.month()
                            + ". Load its hours, or its total in a monthly file (0 if there was none).");
        }
        return total;
    }

    private Hourly ofPoint(Billing part, Contract contract, Point point) {
        Hourly kwh = channel.sparse()
                ? part.metering().asGiven(point, channel)
                : part.metering().complete(contract, point, channel);
        BitSet sent = exports == Exports.HOLD && part.metering().isComplete(point, channel)
                ? kwh.values().negate().positiveHours()
                : new BitSet();
        if (!sent.isEmpty()) {
            part.hold(
                    contract,
                    "energy-sent-out",
                    kwh.name() + " is negative in " + Spans.briefly(sent, part.month()) + " ("
                            + kwh.source(sent.nextSetBit(0))
                            + "), and the tariff does not say what that earns. Correct the readings, or give its energy charges `exports: net` or `exports: ignore`.");
        }
        return kwh;
    }

    List<PointCharge> chargesAt(Heading heading, Tenure tenure) {
        return channel.holder() == Holder.POINT ? heading.at(tenure) : List.of();
    }

    /** {@code metered energy}. */
    String noun() {
        return channel == Channel.KWH ? "metered energy" : channel.column();
    }

    String describe(Function<RateName, String> figures) {
        return (byPoint ? "Each load point's " : "The contract's ")
                + noun()
                + (lossPct == null ? "" : ", plus " + figures.apply(lossPct) + " for losses");
    }

    /** A sentence that starts with a space, or nothing. */
    String describeExports() {
        return switch (exports) {
            case HOLD -> "";
            case IGNORE -> " An hour of energy sent out counts as 0.";
            case NET -> " Energy sent out is taken off.";
        };
    }
}
