package org.tailrace.tariff.demand;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.tailrace.model.Backing;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Point;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.CoincidentPeak;
import org.tailrace.tariff.DataChecks;
import org.tailrace.tariff.Demand;
import org.tailrace.tariff.DemandWindow;
import org.tailrace.tariff.IntervalLoad;
import org.tailrace.tariff.MeterPlan;
import org.tailrace.tariff.Peak;
import org.tailrace.tariff.Ratchet;
import org.tailrace.tariff.Rate;

/**
 * The peaks behind one billing demand: the billed month's, and on request those of earlier months. Whatever is missing
 * holds the invoice.
 */
public final class MonthlyPeaks {

    private final Billing billing;
    private final Contract contract;
    private final String subject;
    private final List<Point> points;
    private final Peak billed;
    private final Function<List<YearMonth>, SortedMap<YearMonth, Peak>> earlier;

    private MonthlyPeaks(
            Billing billing,
            Contract contract,
            String subject,
            List<Point> points,
            Optional<Peak> billed,
            Function<List<YearMonth>, SortedMap<YearMonth, Peak>> earlier) {
        this.billing = billing;
        this.contract = contract;
        this.subject = subject;
        this.points = points;
        this.billed = billed.orElse(new Peak(billing.month(), ZERO, -1, ""));
        this.earlier = earlier;
    }

    public static MonthlyPeaks ofPoint(Billing billing, Contract contract, Point point, Demand demand) {
        return metered(
                billing, contract, point.id(), List.of(point), demand, month -> demand.peakIn(month, billing, point));
    }

    /** Of a contract's points together, interval by interval. */
    public static MonthlyPeaks ofContract(Billing billing, Contract contract, Demand demand) {

        LoadHistory history = new LoadHistory(billing, contract);
        Function<Billing, Optional<Peak>> peak = then -> {
            List<Point> points = pointsIn(billing, contract, history, then.month());
            return points.isEmpty() && history.hadPoints(then.month())
                    ? Optional.of(new Peak(then.month(), ZERO, -1, "none of its points was in service"))
                    : demand.peak(
                            then,
                            points,
                            contract.id(),
                            measure -> history.lineage().stream()
                                    .flatMap(id -> then.metering().monthly(id, measure).stream())
                                    .findFirst());
        };
        return metered(
                billing,
                contract,
                contract.id(),
                billing.loadPoints(contract),
                demand,
                month -> billing.attempt(month, peak));
    }

    /** Of a past month, those whose history is the contract's. Before it had any, those that it has now. */
    private static List<Point> pointsIn(Billing billing, Contract contract, LoadHistory history, ClockMonth month) {
        List<Point> served = history.points().stream()
                .filter(point -> !history.served(point, month).legs().isEmpty())
                .toList();
        return month.equals(billing.month()) || (served.isEmpty() && !history.hadPoints(month))
                ? billing.loadPoints(contract)
                : served;
    }

    private static MonthlyPeaks metered(
            Billing billing,
            Contract contract,
            String subject,
            List<Point> points,
            Demand demand,
            Function<YearMonth, Billing.Attempt<Optional<Peak>>> peakIn) {
        Function<YearMonth, Billing.Attempt<Optional<Peak>>> inWindow = month -> {
            ClockMonth clock = ClockMonth.of(contract.billingArea(), month);
            return demand.window().hours().apply(clock).isEmpty()
                    ? new Billing.Attempt<>(
                            Optional.of(new Peak(clock, ZERO, -1, "the month has no such hours")), List.of())
                    : peakIn.apply(month);
        };
        Billing.Attempt<Optional<Peak>> billed = inWindow.apply(billing.month().yearMonth());
        billed.missing().forEach(billing::hold);
        if (billed.value().filter(peak -> peak.hour() < 0).isEmpty()) {
            // Names the hours that are missing, or else puts the month's load curves on the bill.
            points.forEach(point ->
                    billing.metering().complete(contract, billing.metering().forDemand(point), Channel.KWH));
        }
        if (billed.value().isEmpty() && !billing.held()) {
            billing.hold(
                    contract,
                    "missing-month",
                    "The demand of " + subject + " in " + billing.month()
                            + " is not known. Load its points and their readings, or its "
                            + demand.figures().get(0).name() + " in a monthly file.");
        }
        return new MonthlyPeaks(
                billing,
                contract,
                subject,
                points,
                billed.value(),
                months -> Ratchet.earlierPeaks(
                        billing,
                        contract,
                        subject,
                        months,
                        inWindow,
                        month -> !month.isBefore(billing.registers().renewals().firstMonth(contract))
                                || points.stream()
                                        .anyMatch(point -> Ratchet.tookService(billing, contract, point, month)),
                        Ratchet.cure(demand.figures().get(0))));
    }

    /** Of a contract's points in the interval of the area's peak. */
    public static MonthlyPeaks atSystemPeak(Billing billing, Contract contract, Coincidence how) {
        CoincidentPeak peak =
                CoincidentPeak.of(billing, contract, Rate.derived("months", ONE, "months", ""), how.ofOwnHours());
        CoincidentLoad load = peak.load();
        return new MonthlyPeaks(
                billing,
                contract,
                contract.id(),
                List.copyOf(load.points()),
                peak.ofBilledMonth(),
                months -> Ratchet.earlierPeaks(
                        billing,
                        contract,
                        contract.id(),
                        months,
                        month -> billing.attempt(month, load::in),
                        load::wasInService,
                        "Load every hour of its points' kwh and of the area's load_kwh for each, or its "
                                + how.figure().name() + " in a monthly file."));
    }

    /** The highest lagging kvar of a point in the billed month. */
    public static Peak reactive(Billing billing, Contract contract, Point point, DemandWindow window) {
        MeterPlan plan = billing.metering().forDemand(point);
        billing.metering().complete(contract, plan, Channel.KVARH);
        return window.peakOf(billing, contract.id(), IntervalLoad.of(billing, plan, Channel.KVARH));
    }

    public Peak billed() {
        return billed;
    }

    public List<Point> points() {
        return points;
    }

    /** The points' mean kW or kvar in the interval of the billed month's peak, which must have one. */
    public BigDecimal atPeak(Channel channel, DemandWindow window) {
        return Decimals.sum(
                points,
                point -> window.kwAt(
                        billing,
                        contract.id(),
                        IntervalLoad.of(billing, billing.metering().forDemand(point), channel),
                        billed));
    }

    /**
     * The highest peak of those of the months before that count. The bill shows them all, and marks that one if
     * {@code binds} says that it sets the demand.
     */
    public Optional<Peak> highestEarlier(int months, Predicate<YearMonth> counts, String basis, Predicate<Peak> binds) {
        SortedMap<YearMonth, Peak> peaks = earlier.apply(
                Ratchet.monthsBefore(billing, months).stream().filter(counts).toList());
        Optional<Peak> highest = Ratchet.highest(peaks.values());
        peaks.put(billing.month().yearMonth(), billed);
        highest.ifPresent(used -> points.forEach(
                point -> DataChecks.checkLookBack(billing, contract, point, used, peaks.values(), "The ratchet")));
        SortedMap<YearMonth, BigDecimal> history = new TreeMap<>();
        peaks.forEach((month, peak) -> history.put(month, peak.kw()));
        billing.show(new Backing.DemandHistory(
                subject,
                basis,
                history,
                highest.filter(binds).orElse(billed).month().yearMonth()));
        return highest;
    }
}
