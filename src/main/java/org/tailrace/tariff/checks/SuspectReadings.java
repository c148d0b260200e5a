package org.tailrace.tariff.checks;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Event;
import org.tailrace.model.Point;
import org.tailrace.model.Series;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.CheckMeters;
import org.tailrace.tariff.Demand;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.MeterPlan;
import org.tailrace.tariff.Peak;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Spans;

/** The signs that a point's readings of a month cannot be true. Each says what to do about it. */
public final class SuspectReadings {
    public static final RateName FACTOR = new RateName("checks.spike_factor");
    private static final RateName PERCENTILE = new RateName("checks.spike_percentile");
    private static final RateName MEDIAN_FACTOR = new RateName("checks.median_factor");
    private static final RateName LEAP = new RateName("checks.leap_factor");
    private static final RateName RISING = new RateName("checks.rising_pct");
    private static final RateName CHECK_METER = new RateName("checks.check_meter_pct");
    private static final RateName LOOK_BACK = new RateName("checks.look_back_months");

    /** Fewer hours than these make no level. */
    private static final int LEAST_HOURS = 24;

    private final Billing billing;
    private final Contract contract;
    private final Point point;
    private final ClockMonth month;
    private final MeterPlan plan;
    private final Hourly kwh;
    private final Series size;
    private final BitSet given;
    private final BitSet accepted;
    private @Nullable Peak doubted;

    private SuspectReadings(Billing billing, Contract contract, Point point) {
        this.billing = billing;
        this.contract = contract;
        this.point = point;
        this.month = billing.month();
        this.plan = billing.metering().forDemand(point);
        this.kwh = billing.metering().asGiven(plan, Channel.KWH);
        this.size = kwh.values().abs();
        this.given = kwh.givenHours();
        this.accepted = acceptedHours(billing, point);
    }

    static BitSet acceptedHours(Billing billing, Point point) {
        return Event.hoursOf(
                billing.registers().tenures().idsOf(point.id()).stream()
                        .flatMap(id -> billing.events(Event.Kind.ACCEPT_READING, id).stream())
                        .toList(),
                billing.month());
    }

    public static List<String> of(Billing billing, Contract contract, Point point, YearMonth month) {
        return billing.computation()
                .once(
                        List.of(SuspectReadings.class, contract.id(), point.id(), month),
                        () -> billing.attempt(
                                        month,
                                        then -> new SuspectReadings(then, contract, point.withShare(Point.WHOLE))
                                                .signs())
                                .value());
    }

    private List<String> signs() {
        if (given.isEmpty()) {
            return List.of();
        }
        List<String> signs = new ArrayList<>();
        for (MeterPlan.Leg leg : billing.metering().legs(plan, Channel.KWH)) {
            leg.row()
                    .readFrom(Channel.KWH)
                    .forEach(meter -> register(billing.metering().asGiven(meter.id(), Channel.KWH, leg.hours()))
                            .ifPresent(signs::add));
        }
        plan.legs().forEach(leg -> unlikeCheckMeter(leg).ifPresent(signs::add));
        BigDecimal past = lookBackPeak(false);
        spike().or(() -> wrongUnit(past))
                .or(() -> leap(past))
                .or(() -> likeSuspectPast(past))
                .ifPresent(signs::add);
        return signs;
    }

    /** An hour far from both the point's past and the rest of its month, in either direction. */
    private Optional<String> spike() {

        BigDecimal factor = billing.rate(FACTOR, contract).value();
        int rank = billing.rate(PERCENTILE, contract)
                .fraction()
                .multiply(BigDecimal.valueOf(given.cardinality()))
                .setScale(0, RoundingMode.CEILING)
                .intValue();
        // The peak stands out only if all but the top few hours lie under a tenth of it, which is quick to count.
        BitSet underTenth = Series.constant(month.hours(), size.peak())
                .minus(size.times(factor))
                .positiveHours();
        underTenth.and(given);
        if (rank < 1 || underTenth.cardinality() < rank) {
            return Optional.empty();
        }
        BigDecimal usual = sorted(size).get(rank - 1).max(lookBackPeak(true));
        BitSet spikes = size.above(usual.multiply(factor)).positiveHours();
        return sign(
                kwh,
                spikes,
                "is over " + Decimals.plain(factor) + " times its usual peak of " + Decimals.grouped(usual),
                "Load the right value");
    }

    /** A whole month far above the point's past, as when Wh are given as kWh. */
    private Optional<String> wrongUnit(BigDecimal past) {
        BigDecimal factor = billing.rate(MEDIAN_FACTOR, contract).value();
        BigDecimal limit = past.multiply(factor);
        if (past.signum() <= 0 || kwh.values().peak().compareTo(limit) <= 0) {
            return Optional.empty();
        }
        List<BigDecimal> sorted = sorted(kwh.values());
        BigDecimal median = sorted.get((sorted.size() - 1) / 2)
                .add(sorted.get(sorted.size() / 2))
                .multiply(new BigDecimal("0.5"));
        return median.compareTo(limit) <= 0
                ? Optional.empty()
                : sign(
                        kwh,
                        kwh.values().above(limit).positiveHours(),
                        "has a median of " + Decimals.grouped(median) + ", and is over " + Decimals.plain(factor)
                                + " times its past peak of " + Decimals.grouped(past),
                        "Check its unit and multiplier, and load the right values");
    }

    /** Too many hours for a spike and too few to move the median, as when a new meter reports Wh. */
    private Optional<String> leap(BigDecimal past) {
        BigDecimal factor = billing.rate(LEAP, contract).value();
        BigDecimal highest = size.peak();
        if (highest.compareTo(past.multiply(factor)) <= 0) {
            return Optional.empty();
        }
        // Without a past, the level is that of the month's lower hours, if they are many and nothing lies between.
        // An idle generator's draw is negative, and is no such level.
        BigDecimal level = past;
        if (past.signum() <= 0
                && Series.constant(month.hours(), highest)
                                .minus(size.times(factor))
                                .positiveHours()
                                .cardinality()
                        >= given.cardinality() / 4) {
            List<BigDecimal> sizes = sorted(kwh.values()).stream()
                    .filter(each -> each.signum() > 0)
                    .toList();
            for (int next = Math.max(LEAST_HOURS, given.cardinality() / 4);
                    next < sizes.size() && level.signum() <= 0;
                    next++) {
                level = sizes.get(next).compareTo(sizes.get(next - 1).multiply(factor)) > 0
                        ? sizes.get(next - 1)
                        : level;
            }
        }
        return level.signum() <= 0
                ? Optional.empty()
                : sign(
                        kwh,
                        size.above(level.multiply(factor)).positiveHours(),
                        "is over " + Decimals.plain(factor) + " times its earlier level of " + Decimals.grouped(level),
                        "Check its unit and multiplier, and load the right values");
    }

    /** Where all of the past is in doubt, a month that looks like it cannot be trusted either. */
    private Optional<String> likeSuspectPast(BigDecimal past) {
        Peak like = doubted;
        if (past.signum() > 0 || like == null) {
            return Optional.empty();
        }
        BitSet hours = kwh.values()
                .times(billing.rate(FACTOR, contract).value())
                .above(like.kw())
                .positiveHours();
        return sign(
                kwh,
                hours,
                "is of the size of the suspect readings of " + like.month(),
                "Settle that month first. Load the right values");
    }

    /** A check meter that stands in, but measures something else: one of the point's feeders, say, or Wh. */
    private Optional<String> unlikeCheckMeter(MeterPlan.Leg leg) {
        CheckMeters checks = new CheckMeters(billing.measurements(), month);
        List<MeterPlan.Leg> legs = checks.divide(leg, Channel.KWH);
        if (legs.size() == 1) {
            return Optional.empty();
        }
        MeterPlan.Leg standIn = legs.get(1);
        BitSet both = checks.realHours(standIn.row(), Channel.KWH, legs.get(0).hours());
        Series main = energy(leg.row(), both);
        BigDecimal all = main.abs().sum();
        BigDecimal apart = energy(standIn.row(), both).minus(main).abs().sum();
        return apart.compareTo(all.multiply(billing.rate(CHECK_METER, contract).fraction())) <= 0
                ? Optional.empty()
                : sign(
                        kwh,
                        standIn.hours(),
                        "differs from its check meter by " + Decimals.grouped(apart) + " of " + Decimals.grouped(all)
                                + " over the hours that both have, and yet is read from it",
                        "Make check_meters measure the whole point, or load the main readings");
    }

    private Series energy(Point row, BitSet hours) {
        MeterPlan some = new MeterPlan(point, List.of(new MeterPlan.Leg(row, hours)));
        return billing.metering().asGiven(some, Channel.KWH).values();
    }

    private Optional<String> register(Hourly meter) {
        BitSet hours = meter.givenHours();
        double share = billing.rate(RISING, contract).fraction().doubleValue();
        return RunningTotals.in(meter.values().approximately(), hours, share)
                .flatMap(
                        how -> sign(
                                meter,
                                hours,
                                how + ", like a register's running total,",
                                "Withdraw that load, and load the file with `readings = register` in a profile. Or load each hour's energy"));
    }

    /**
     * The highest peak of the months before, or 0. A month that is itself suspect vouches for nothing. To find out takes
     * its hours, so unless {@code thorough} only a month that was held, or towers over those before it, is looked at.
     */
    private BigDecimal lookBackPeak(boolean thorough) {
        BigDecimal factor = billing.rate(MEDIAN_FACTOR, contract).value();
        BigDecimal highest = ZERO;
        for (int back = billing.rate(LOOK_BACK, contract).count(); back >= 1; back--) {
            YearMonth earlier = month.yearMonth().minusMonths(back);
            Peak peak = Demand.METERED.peakIn(earlier, billing, point).value().orElse(null);
            if (peak != null && peak.kw().compareTo(highest) > 0) {
                boolean towers = highest.signum() > 0 && peak.kw().compareTo(highest.multiply(factor)) > 0;
                if (peak.hour() < 0
                        || !(thorough || towers || billing.past().wasHeld(earlier))
                        || of(billing, contract, point, earlier).isEmpty()) {
                    highest = peak.kw();
                } else {
                    doubted = peak;
                }
            }
        }
        return highest;
    }

    private List<BigDecimal> sorted(Series values) {
        return given.stream().mapToObj(values::at).sorted().toList();
    }

    private Optional<String> sign(Hourly series, BitSet hours, String what, String cure) {
        hours.andNot(accepted);
        int first = hours.nextSetBit(0);
        return first < 0
                ? Optional.empty()
                : Optional.of(series.name() + " " + what + " in " + Spans.briefly(hours, month) + ": "
                        + Decimals.grouped(series.values().at(first))
                        + " in " + series.source(first) + ". " + cure
                        + ", or an accept-reading event for the point that covers "
                        + (hours.cardinality() == 1 ? "the hour." : "those hours."));
    }
}
