package org.tailrace.tariff;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailrace.model.Backing;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Internal;
import org.tailrace.model.Measure;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Point;
import org.tailrace.model.Registers;

/**
 * The highest demand of a month and those before it, at least 0. It runs on metered demand, never on what was billed.
 *
 * @param peak the month's peak that sets it; the latest, on a tie
 */
public record Ratchet(Point point, Demand demand, Rate months, Peak peak) {

    /** A month with no data is skipped if it lies before the customer took this service, and holds the bill otherwise. */
    public static Ratchet of(Billing billing, Contract contract, Point point, Demand demand, Rate months) {
        SortedMap<YearMonth, Peak> peaks = earlierPeaks(
                billing,
                contract,
                point.id(),
                monthsBefore(billing, months.count() - 1),
                month -> demand.peakIn(month, billing, point),
                month -> tookService(billing, contract, point, month),
                cure(demand.figures().get(0)));
        YearMonth billed = billing.month().yearMonth();
        demand.peakIn(billed, billing, point).value().ifPresent(peak -> peaks.put(billed, peak));
        MeterPlan plan = billing.metering().forDemand(point);
        if (!peaks.containsKey(billing.month().yearMonth())
                || billing.metering().isComplete(plan, Channel.KWH)) {
            // Names the hours that are missing, or else puts the month's load curve on the bill.
            billing.metering().complete(contract, plan, Channel.KWH);
        }

        Peak highest = highest(peaks.values()).orElse(new Peak(billing.month(), ZERO, -1, ""));
        DataChecks.checkLookBack(billing, contract, point, highest, peaks.values(), "The ratchet");
        SortedMap<YearMonth, BigDecimal> history = new TreeMap<>();
        peaks.forEach((month, peak) -> history.put(month, peak.kw()));
        billing.show(new Backing.DemandHistory(
                point.id(),
                demand.basis() + share(point),
                history,
                highest.month().yearMonth()));
        return new Ratchet(point, demand, months, highest);
    }

    /** Oldest first. */
    @Internal
    public static List<YearMonth> monthsBefore(Billing billing, int count) {
        YearMonth billed = billing.month().yearMonth();
        return new MonthRange(billed.minusMonths(count), billed.minusMonths(1)).months();
    }

    /** The peaks of past months. One that is needed and unknown holds the invoice. */
    @Internal
    public static SortedMap<YearMonth, Peak> earlierPeaks(
            Billing billing,
            Contract contract,
            String subject,
            List<YearMonth> months,
            Function<YearMonth, Billing.Attempt<Optional<Peak>>> peakIn,
            Predicate<YearMonth> needed,
            String cure) {
        SortedMap<YearMonth, Peak> peaks = new TreeMap<>();
        List<YearMonth> missing = new ArrayList<>();
        for (YearMonth month : months) {
            Billing.Attempt<Optional<Peak>> peak = peakIn.apply(month);
            if (peak.value().isPresent()) {
                peaks.put(month, peak.value().get());
            } else if (peak.failed()) {
                billing.hold(contract, "missing-look-back", "The ratchet of " + subject + ": " + peak.reasons());
            } else if (needed.test(month)) {
                missing.add(month);
            }
        }
        if (!missing.isEmpty()) {
            billing.hold(
                    contract,
                    "missing-look-back",
                    "The ratchet of " + subject + " lacks "
                            + missing.stream().map(YearMonth::toString).collect(joining(", ")) + ". " + cure);
        }
        return peaks;
    }

    @Internal
    public static String cure(Measure figure) {
        return "Load every hour of kwh for each, or its " + figure.name()
                + " in a monthly file (0 if the point took nothing).";
    }

    /** The latest, on a tie. */
    @Internal
    public static Optional<Peak> highest(Collection<Peak> oldestFirst) {
        return oldestFirst.stream()
                .reduce((earlier, later) -> later.kw().compareTo(earlier.kw()) >= 0 ? later : earlier);
    }

    @Internal
    public static boolean tookService(Billing billing, Contract contract, Point point, YearMonth month) {
        Registers registers = billing.registers();
        return !month.isBefore(registers.renewals().firstMonth(contract))
                || registers.tenures().ofPoint(point.id()).stream()
                        .anyMatch(tenure ->
                                tenure.isLike(contract) && tenure.runsIn(ClockMonth.of(contract.billingArea(), month)));
    }

    public BigDecimal kw() {
        return peak.kw().max(ZERO);
    }

    /** {@code The highest metered demand within 12 months was 79,691 kW, in 2020-07}. */
    public String describe() {
        return "The highest " + demand.basis().toLowerCase(Locale.ROOT) + share(point) + " within "
                + Decimals.count(months.count(), "month") + " was " + Decimals.withUnit(peak.kw(), "kW") + ", "
                + peak.when();
    }

    static String share(Point point) {
        return point.sharePct().compareTo(Point.WHOLE) == 0
                ? ""
                : " (a " + Decimals.withUnit(point.sharePct(), "%") + " share)";
    }

    public List<Figure> figures() {
        return Stream.concat(
                        Stream.of(Figure.of("peak of " + point.id(), peak.kw(), "kW", peak.source())),
                        months.figures().stream())
                .toList();
    }
}
