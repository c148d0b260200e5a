package org.tailrace.tariff;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tailrace.model.Backing;
import org.tailrace.model.Channel;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Internal;
import org.tailrace.model.Measure;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.demand.Coincidence;
import org.tailrace.tariff.demand.CoincidentLoad;

/**
 * A contract's load in the hour of its area's monthly peak, over the billed month and those before it: the 12-CP, and
 * the load-ratio share.
 */
public final class CoincidentPeak {

    private final Billing billing;
    private final Contract contract;
    private final Rate months;
    private final Coincidence how;
    private final CoincidentLoad load;
    private final SortedMap<YearMonth, Peak> loads = new TreeMap<>();
    private final SortedMap<YearMonth, Peak> areaPeaks = new TreeMap<>();

    /** A month with no data is skipped if it lies before the contract's first month, and holds the bill otherwise. */
    private CoincidentPeak(Billing billing, Contract contract, Rate months, Coincidence how, boolean withAreaPeaks) {
        this.how = how;
        this.billing = billing;
        this.contract = contract;
        this.months = months;
        this.load = new CoincidentLoad(billing, contract, how);
        YearMonth billed = billing.month().yearMonth();
        List<YearMonth> lackLoad = new ArrayList<>();
        List<YearMonth> lackAreaPeak = new ArrayList<>();
        for (YearMonth month : new MonthRange(billed.minusMonths(Math.max(1, months.count()) - 1L), billed).months()) {
            Billing.Attempt<Optional<Peak>> attempt = billing.attempt(month, load::in);
            attempt.value().ifPresent(peak -> loads.put(month, peak));
            attempt.missing().forEach(billing::hold);
            boolean counts = loads.containsKey(month) || load.wasInService(month);
            if (counts && !loads.containsKey(month) && !month.equals(billed) && !attempt.failed()) {
                lackLoad.add(month);
            }
            if (counts && withAreaPeaks) {
                billing.attempt(month, this::areaPeak)
                        .value()
                        .ifPresentOrElse(peak -> areaPeaks.put(month, peak), () -> lackAreaPeak.add(month));
            }
        }
        holdFor(
                lackLoad,
                "The coincident load of " + contract.id(),
                "every hour of its points' kwh and of the area's load_kwh for each, or its "
                        + how.figure().name());
        holdFor(lackAreaPeak, "The peak of area " + area(billing), "every hour of load_kwh for each, or its peak_kw");
        requireBilledMonth();
        for (Peak peak : loads.values()) {
            load.points()
                    .forEach(point -> DataChecks.checkLookBack(
                            billing, contract, point, peak, loads.values(), "The coincident load"));
        }
        if (how.followsPoint()) {
            billing.show(table(withAreaPeaks));
        }
    }

    public static CoincidentPeak of(Billing billing, Contract contract, Rate months) {
        return of(billing, contract, months, Coincidence.of(contract.billingArea()));
    }

    @Internal
    public static CoincidentPeak of(Billing billing, Contract contract, Rate months, Coincidence how) {
        return new CoincidentPeak(billing, contract, months, how, false);
    }

    /** Only the load-ratio share needs the size of the area's peaks. */
    public static CoincidentPeak withShare(Billing billing, Contract contract, Rate months) {
        return withShare(billing, contract, months, Coincidence.of(contract.billingArea()));
    }

    @Internal
    public static CoincidentPeak withShare(Billing billing, Contract contract, Rate months, Coincidence how) {
        CoincidentPeak peak = new CoincidentPeak(billing, contract, months, how, true);
        if (peak.areaPeaks.keySet().containsAll(peak.loads.keySet())
                && !peak.areaPeaks.isEmpty()
                && sum(peak.areaPeaks).signum() == 0) {
            billing.hold(
                    contract,
                    "zero-divisor",
                    "The peaks of area " + area(billing)
                            + " add up to 0, and the load-ratio share divides by them. Load corrected figures.");
        }
        return peak;
    }

    /** The mean, in whole kW. */
    public BigDecimal kw() {
        return Ratio.of(sum(loads), BigDecimal.valueOf(Math.max(1, loads.size())))
                .rounded(0);
    }

    public Ratio share() {
        return sum(areaPeaks).signum() == 0 ? Ratio.of(ZERO) : Ratio.of(sum(loads), sum(areaPeaks));
    }

    /** {@code 1,200 kW ÷ 48,000 kW}. */
    public String shareFormula() {
        return Decimals.withUnit(sum(loads), "kW") + " ÷ " + Decimals.withUnit(sum(areaPeaks), "kW");
    }

    /** {@code the load at the area's peaks of 12 months}. */
    public String describe() {
        return "the load at the area's " + (loads.size() == 1 ? "peak" : "peaks") + " of "
                + Decimals.count(loads.size(), "month");
    }

    public List<Figure> figures() {
        return Stream.concat(
                        cite("coincident load", loads),
                        Stream.concat(Stream.of(months), load.netOfFederal().stream())
                                .flatMap(rate -> rate.figures().stream()))
                .toList();
    }

    public List<Figure> areaFigures() {
        return cite("area peak", areaPeaks).toList();
    }

    @Internal
    public CoincidentLoad load() {
        return load;
    }

    @Internal
    public Optional<Peak> ofBilledMonth() {
        return Optional.ofNullable(loads.get(billing.month().yearMonth()));
    }

    private Optional<Peak> areaPeak(Billing then) {
        return load.areaPeakOfHours(then).or(() -> CoincidentLoad.figure(then, area(then), Measure.PEAK_KW));
    }

    /** Names the hours that the billed month lacks, or else puts its load curves on the bill. */
    private void requireBilledMonth() {
        Peak peak = loads.get(billing.month().yearMonth());
        if (peak == null && billing.loadPoints(contract).isEmpty()) {
            billing.hold(
                    contract,
                    "missing-month",
                    contract.id() + " has no load point and no " + how.figure().name() + " for " + billing.month()
                            + ". Load its points, or the figure in a monthly file.");
        } else if (peak == null || peak.hour() >= 0) {
            billing.metering().complete(contract, area(billing), Channel.LOAD_KWH);
            billing.attempt(billing.month().yearMonth(), load::plans)
                    .value()
                    .forEach(plan -> billing.metering().complete(contract, plan, Channel.KWH));
        }
    }

    private void holdFor(List<YearMonth> lacking, String what, String cure) {
        if (!lacking.isEmpty()) {
            billing.hold(
                    contract,
                    "missing-look-back",
                    what + " lacks " + lacking.stream().map(YearMonth::toString).collect(joining(", ")) + ". Load "
                            + cure + " in a monthly file.");
        }
    }

    private Backing.Table table(boolean withAreaPeaks) {
        List<List<String>> rows = new ArrayList<>();
        loads.forEach((month, peak) -> rows.add(List.of(
                month.toString(),
                peak.hour() < 0 ? "monthly figure" : peak.end(),
                Decimals.grouped(peak.kw()),
                Decimals.grouped(areaPeaks.getOrDefault(month, peak).kw()))));
        rows.add(List.of("Sum", "", Decimals.grouped(sum(loads)), Decimals.grouped(sum(areaPeaks))));
        List<String> headings = List.of(
                "Month",
                how.window().minutes() == 60 ? "Peak hour ending" : "Peak interval ending",
                "Load, kW",
                "Area peak, kW");
        int columns = headings.size() - (withAreaPeaks ? 0 : 1);
        return new Backing.Table(
                "Coincident peaks of " + contract.id(),
                headings.subList(0, columns),
                rows.stream().map(row -> row.subList(0, columns)).toList(),
                (load.isNet()
                                ? "Load is net of Federal energy. Its"
                                : load.netOfFederal().isPresent() ? "Load includes Federal energy. Its" : "The load's")
                        + " mean is " + Decimals.withUnit(kw(), "kW") + ".",
                List.of(),
                List.of(rows.size() - 1));
    }

    private static Stream<Figure> cite(String name, SortedMap<YearMonth, Peak> peaks) {
        return peaks.values().stream().map(peak -> Figure.of(name + " " + peak.when(), peak.kw(), "kW", peak.source()));
    }

    private static BigDecimal sum(SortedMap<YearMonth, Peak> peaks) {
        return Decimals.sum(peaks.values(), Peak::kw);
    }

    private static String area(Billing billing) {
        return billing.month().billingArea().id();
    }
}
