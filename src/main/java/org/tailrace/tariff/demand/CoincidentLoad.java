package org.tailrace.tariff.demand;

import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Measure;
import org.tailrace.model.Point;
import org.tailrace.model.Registers;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.DemandWindow;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.IntervalLoad;
import org.tailrace.tariff.MeterPlan;
import org.tailrace.tariff.Peak;
import org.tailrace.tariff.Rate;

/** A contract's load in the hour of its area's peak, in any one month: from its points' hours, else from figures. */
public final class CoincidentLoad {
    private static final String SUMMARY = "coincident";

    private final Billing billing;
    private final Contract contract;
    private final LoadHistory history;
    private final Coincidence how;
    private final Optional<Rate> netOfFederal;

    public CoincidentLoad(Billing billing, Contract contract, Coincidence how) {
        this.how = how;
        this.billing = billing;
        this.contract = contract;
        this.history = new LoadHistory(billing, contract);
        this.netOfFederal = Optional.ofNullable(how.netOfFederal()).map(name -> billing.rate(name, contract));
    }

    public Optional<Rate> netOfFederal() {
        return netOfFederal;
    }

    public boolean isNet() {
        return netOfFederal.filter(rate -> !rate.is("no")).isPresent();
    }

    public Collection<Point> points() {
        return history.points();
    }

    /** Whether a month must be known: the contract, one that it renews, or one of its points had the service then. */
    public boolean wasInService(YearMonth month) {
        ClockMonth clock = ClockMonth.of(contract.billingArea(), month);
        return !month.isBefore(billing.registers().renewals().firstMonth(contract))
                || points().stream()
                        .anyMatch(point -> !history.served(point, clock).legs().isEmpty());
    }

    public Optional<Peak> in(Billing then) {
        List<MeterPlan> plans = plans(then);
        if (plans.isEmpty() && (!points().isEmpty() || hasPointsOnOtherDays()) && history.hadPoints(then.month())) {
            return Optional.of(new Peak(then.month(), ZERO, -1, "none of its points was in service"));
        }
        Billing.Attempt<Optional<Peak>> ofHours =
                then.attempt(then.month().yearMonth(), aside -> ofHours(aside, plans));
        Optional<Peak> peak =
                ofHours.value().filter(unused -> !ofHours.failed()).or(() -> ofFigures(then, plans));
        if (peak.isEmpty()) {
            ofHours.missing().forEach(lack -> then.hold(DemandWindow.orFigure(lack, how.figure(), contract.id())));
        }
        return peak;
    }

    /** Whether its points have passed on, or are still to come, within the billed month. */
    private boolean hasPointsOnOtherDays() {
        return !history.loadsOf(contract.id(), billing.month()).isEmpty();
    }

    /** The points that count in a month, each with the hours that are needed of it. */
    public List<MeterPlan> plans(Billing then) {
        ClockMonth month = then.month();
        List<MeterPlan> served = new ArrayList<>();
        List<MeterPlan> earlier = new ArrayList<>();
        List<Point> dated = datedFor(month);
        for (Point point : points()) {
            MeterPlan plan = history.served(point, month);
            if (!plan.legs().isEmpty()) {
                served.add(then.isBilledMonth() ? ownHours(then, plan) : plan);
            } else if (history.cameFromOtherService(point, month)
                    || dated.stream().anyMatch(row -> row.id().equals(point.id()))) {
                earlier.add(MeterPlan.ofHistory(then.registers(), point, month));
            }
        }
        dated.stream()
                .filter(row -> history.tenuresOf(row.id()).isEmpty())
                .forEach(row -> earlier.add(MeterPlan.ofHistory(then.registers(), row, month)));
        if (!served.isEmpty() || history.hadPoints(month)) {
            earlier.stream()
                    .filter(plan -> then.metering().isComplete(plan, Channel.KWH))
                    .forEach(served::add);
            // A figure from before the contract began still stands for its first points, whichever have joined them
            // since.
            for (Point point : points()) {
                if (served.stream().noneMatch(plan -> plan.point().id().equals(point.id()))
                        && figureFor(then, point)
                                .filter(history.lineage()::contains)
                                .isPresent()) {
                    served.add(MeterPlan.ofHistory(then.registers(), point, month));
                }
            }
            return served;
        }
        // Before the contract had any point, its history is that of the points which it has now.
        return earlier.isEmpty()
                ? billing.loadPoints(contract).stream()
                        .map(point -> MeterPlan.ofHistory(then.registers(), point, month))
                        .toList()
                : earlier;
    }

    /** The points whose rows reach back to a month before the service began. */
    private List<Point> datedFor(ClockMonth month) {
        Registers registers = billing.registers();
        return month.yearMonth().isBefore(registers.renewals().firstMonth(contract))
                ? registers.points(history.lineage().get(history.lineage().size() - 1), month.yearMonth()).stream()
                        .filter(Point::isLoad)
                        .toList()
                : List.of();
    }

    /** Of the billed month a customer needs its own hours, and of another's at most that of the peak. */
    private MeterPlan ownHours(Billing then, MeterPlan plan) {
        BitSet hours = then.metering().forDemand(plan.point()).hours();
        then.attempt(then.month().yearMonth(), this::areaPeakOfHours)
                .value()
                .filter(peak -> peak.hour() >= 0 && how.followsPoint())
                .ifPresent(peak -> hours.set(peak.hour()));
        return plan.within(hours);
    }

    private Optional<Peak> ofHours(Billing then, List<MeterPlan> plans) {
        String key = plans.stream()
                .map(MeterPlan::key)
                .collect(joining(", ", isNet() + how.window().key() + ": ", ""));
        return plans.isEmpty() ? Optional.empty() : summary(then, key, month -> inPeakHour(month, plans));
    }

    private Optional<Peak> inPeakHour(Billing then, List<MeterPlan> plans) {
        if (!plans.stream().allMatch(plan -> then.metering().isComplete(plan, Channel.KWH))) {
            return Optional.empty();
        }
        return areaPeakOfHours(then).map(peak -> {
            if (peak.hour() < 0) {
                return peak;
            }
            BigDecimal kw = ZERO;
            Set<String> sources = new LinkedHashSet<>();
            for (MeterPlan plan : plans) {
                IntervalLoad kwh = IntervalLoad.of(then, plan, Channel.KWH);
                kw = kw.add(how.window().kwAt(then, contract.id(), kwh, peak));
                sources.add(
                        plan.hours().get(peak.hour())
                                ? plan.point().describeShareOf(kwh.source(peak.hour()))
                                : plan.point().id() + " was not in service");
                if (isNet()) {
                    Hourly federal = then.metering().asGiven(plan, Channel.FEDERAL_KWH);
                    kw = kw.subtract(federal.values().at(peak.hour()));
                    sources.add(federal.source(peak.hour()));
                }
            }
            sources.add(peak.source());
            sources.remove("");
            return peak.with(kw.max(ZERO), String.join("; ", sources));
        });
    }

    /** A contract's figure stands for all its points of the month, so it passes on only if they all pass together. */
    private Optional<Peak> ofFigures(Billing then, List<MeterPlan> plans) {
        Optional<Peak> own = history.lineage().stream()
                .flatMap(id -> figure(then, id).stream())
                .findFirst();
        Set<String> givers = new TreeSet<>();
        List<MeterPlan> rest = new ArrayList<>();
        plans.forEach(plan -> figureFor(then, plan.point()).ifPresentOrElse(givers::add, () -> rest.add(plan)));
        if (givers.isEmpty()) {
            return own;
        }
        Map<String, List<Tenure>> divided = new TreeMap<>();
        for (String giver : givers) {
            List<Tenure> elsewhere = coveredBy(giver, then.month()).stream()
                    .filter(tenure -> !isWhollyHere(tenure))
                    .toList();
            if (!elsewhere.isEmpty()) {
                divided.put(giver, elsewhere);
            }
        }
        if (!divided.isEmpty()) {
            return restated(then, own, divided);
        }
        List<Optional<Peak>> parts = new ArrayList<>(
                givers.stream().map(giver -> figure(then, giver)).toList());
        if (!rest.isEmpty()) {
            parts.add(ofHours(then, rest));
        }
        return parts.contains(Optional.<Peak>empty())
                ? Optional.empty()
                : parts.stream()
                        .flatMap(Optional::stream)
                        .reduce((some, more) -> new Peak(
                                then.month(), some.kw().add(more.kw()), -1, some.source() + "; " + more.source()));
    }

    /** The latest of a point's contracts whose figure for the month includes it. */
    private Optional<String> figureFor(Billing then, Point point) {
        return history.tenuresOf(point.id()).stream()
                .filter(tenure -> history.isOfService(tenure) && history.hasBegun(tenure))
                .sorted(comparing((Tenure tenure) -> tenure.contract().id().equals(contract.id()))
                        .thenComparing(Tenure::start)
                        .reversed())
                .map(tenure -> tenure.contract().id())
                .filter(id -> coveredBy(id, then.month()).stream()
                        .anyMatch(tenure -> then.registers()
                                .tenures()
                                .areSame(tenure.point().id(), point.id())))
                .filter(id -> figure(then, id).isPresent())
                .findFirst();
    }

    /** What a contract's figure is of: its points of that month, or if it had none yet, those that it began with. */
    private List<Tenure> coveredBy(String contractId, ClockMonth month) {
        List<Tenure> then = history.loadsOf(contractId, month);
        List<Tenure> later = billing.registers().tenures().ofContract(contractId).stream()
                .filter(tenure -> tenure.point().isLoad() && month.firstHourFrom(tenure.start()) > 0)
                .toList();
        return then.isEmpty()
                ? later.stream()
                        .filter(tenure -> tenure.start().equals(later.get(0).start()))
                        .toList()
                : then;
    }

    private boolean isWhollyHere(Tenure then) {
        String id = then.contract().id();
        return history.point(then.point().id())
                        .filter(now -> now.sharePct().compareTo(then.point().sharePct()) == 0)
                        .isPresent()
                && (history.lineage().contains(id)
                        || history.tenuresOf(then.point().id()).stream()
                                .noneMatch(now -> history.isCurrent(now)
                                        && now.contract().id().equals(id)));
    }

    /** Once each contract concerned has a figure of its own for the month, those are taken as divided. */
    private Optional<Peak> restated(Billing then, Optional<Peak> own, Map<String, List<Tenure>> divided) {
        Set<String> concerned = new TreeSet<>(List.of(contract.id()));
        boolean allGiven = own.isPresent();
        for (Tenure tenure : divided.values().stream().flatMap(List::stream).toList()) {
            List<String> others = history.tenuresOf(tenure.point().id()).stream()
                    .filter(other -> history.hasBegun(other) && other.end().isAfter(tenure.start()))
                    .map(other -> other.contract().id())
                    .filter(id -> !history.lineage().contains(id))
                    .toList();
            concerned.addAll(others);
            allGiven &= others.isEmpty()
                    || others.stream().anyMatch(id -> figure(then, id).isPresent());
        }
        String contracts = String.join(" and ", concerned);
        if (allGiven) {
            billing.notice(
                    contract,
                    "figure-not-divided",
                    "Points or shares have passed between " + contracts
                            + ", and earlier months are known only by coincident_kw. Check that each one's figures are of the points that it has now.");
            return own;
        }
        then.hold(
                contract,
                "missing-look-back",
                then.month() + " is known only by the coincident_kw of " + String.join(" and ", divided.keySet())
                        + ", and some of those points have since passed to another contract. Load that month's coincident_kw for each of "
                        + contracts + ", on the points that it has now.");
        return Optional.empty();
    }

    public Optional<Peak> areaPeakOfHours(Billing billing) {
        String area = billing.month().billingArea().id();
        return summary(
                billing,
                area + how.window().key(),
                then -> then.metering().isComplete(area, Channel.LOAD_KWH)
                        ? Optional.of(how.window().peakOf(then, contract.id(), IntervalLoad.ofArea(then)))
                        : Optional.empty());
    }

    private static Optional<Peak> summary(Billing then, String key, Function<Billing, Optional<Peak>> ofHours) {
        return then.summary(SUMMARY, key, month -> ofHours.apply(month).map(Peak::encode))
                .map(summary -> Peak.decode(then.month(), summary));
    }

    private Optional<Peak> figure(Billing then, String id) {
        return figure(then, id, how.figure());
    }

    public static Optional<Peak> figure(Billing then, String id, Measure measure) {
        return then.metering()
                .monthly(id, measure)
                .map(figure -> new Peak(then.month(), figure.value().max(ZERO), -1, figure.source()));
    }
}
