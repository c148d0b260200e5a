package org.tailrace.tariff.block;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Channel;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.DemandWindow;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Peak;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.demand.MonthlyPeaks;

/** One step from a measured demand to the billed one. */
public sealed interface DemandRule {

    /** The demand so far, and the story of it. */
    final class Work {
        final Billing part;
        final Contract contract;
        final @Nullable Point point;
        final DemandMeasure.Measured measured;
        final List<Figure> figures;
        final StringBuilder reason;
        BigDecimal kw;

        Work(Billing part, Contract contract, @Nullable Point point, DemandMeasure.Measured measured) {
            this.part = part;
            this.contract = contract;
            this.point = point;
            this.measured = measured;
            this.figures = new ArrayList<>(measured.figures());
            this.reason = new StringBuilder(measured.reason());
            this.kw = measured.kw();
        }

        private Rate rate(RateName name) {
            Rate rate = part.rate(name, contract);
            figures.addAll(rate.figures());
            return rate;
        }

        private BigDecimal other(BillingDemand demand) {
            BillingDemand.Billed billed = demand.of(part, contract, point);
            figures.addAll(billed.figures());
            return billed.kw();
        }

        /** A step that changes nothing is not told. */
        private void become(BigDecimal next, String how) {
            if (next.compareTo(kw) != 0) {
                kw = next;
                reason.append(' ')
                        .append(how)
                        .append(' ')
                        .append(Decimals.withUnit(next, "kW"))
                        .append('.');
            }
        }
    }

    void apply(Work work);

    String describe(Function<RateName, String> figures);

    /**
     * Raises the demand for a lagging power factor below a target. The power factor is rounded to four decimals, and
     * the result to three.
     *
     * @param atPeak whether it is that of the peak's interval; else it is the month's, from its kWh and lagging kvarh
     * @param byRatio whether the demand is multiplied by target ÷ PF; else it gains 1% for each 1% below the target
     */
    record PowerFactor(RateName targetPct, boolean atPeak, boolean byRatio, DemandWindow window) implements DemandRule {

        @Override
        public void apply(Work work) {
            MonthlyPeaks peaks = requireNonNull(work.measured.peaks());
            if (work.kw.signum() == 0) {
                return;
            }
            BigDecimal real = total(work, peaks, Channel.KWH);
            BigDecimal reactive = total(work, peaks, Channel.KVARH);
            if (atPeak && peaks.billed().hour() >= 0) {
                real = peaks.atPeak(Channel.KWH, window);
                reactive = peaks.atPeak(Channel.KVARH, window).max(ZERO);
            } else if (atPeak || real.signum() <= 0) {
                work.part.hold(
                        work.contract,
                        "missing-hours",
                        "The power factor of " + work.contract.id()
                                + " needs the readings behind its demand, and a monthly figure will not do. Load them.");
            }
            if (work.part.held()) {
                return;
            }
            BigDecimal factor = real.divide(
                            real.pow(2).add(reactive.pow(2)).sqrt(MathContext.DECIMAL128), 4, RoundingMode.HALF_UP)
                    .max(new BigDecimal("0.0001"));
            Rate target = work.rate(targetPct);
            Ratio raise = byRatio
                    ? Ratio.of(target.fraction(), factor)
                    : Ratio.of(ONE.add(target.fraction()).subtract(factor));
            if (factor.compareTo(target.fraction()) < 0) {
                work.become(
                        raise.times(work.kw).rounded(3),
                        "The power factor was " + Decimals.withUnit(factor.movePointRight(2), "%") + ", below " + target
                                + ", which raises it to");
            }
        }

        private static BigDecimal total(Work work, MonthlyPeaks peaks, Channel channel) {
            BigDecimal total = ZERO;
            for (Point point : peaks.points()) {
                Hourly hours = work.part
                        .metering()
                        .complete(work.contract, work.part.metering().forDemand(point), channel);
                work.figures.add(hours.figure());
                total = total.add(hours.values().atLeast(ZERO).sum());
            }
            return total;
        }

        @Override
        public String describe(Function<RateName, String> figures) {
            return "If the power factor " + (atPeak ? "at that peak" : "of the month") + " lags below "
                    + figures.apply(targetPct) + ", it is "
                    + (byRatio
                            ? "multiplied by that and divided by the power factor."
                            : "raised by 1% for each 1% below.");
        }
    }

    /** At least a share of the highest measured demand of earlier months. {@code setIn} picks the months that count. */
    record Ratchet(RateName sharePct, RateName months, TimeOfUse setIn, String basis) implements DemandRule {

        @Override
        public void apply(Work work) {
            Rate share = work.rate(sharePct);
            Rate length = work.rate(months);
            Predicate<Peak> binds = peak -> peak.kw().multiply(share.fraction()).compareTo(work.kw) > 0;
            requireNonNull(work.measured.peaks())
                    .highestEarlier(length.count(), month -> setIn.touches(month.getMonth()), basis, binds)
                    .ifPresent(peak -> {
                        work.figures.add(Figure.of("earlier peak " + peak.when(), peak.kw(), "kW", peak.source()));
                        work.become(
                                work.kw.max(peak.kw().multiply(share.fraction())),
                                "The ratchet, " + share + " of " + Decimals.withUnit(peak.kw(), "kW") + " "
                                        + peak.when() + ", raises it to");
                    });
        }

        @Override
        public String describe(Function<RateName, String> figures) {
            return "It is at least " + figures.apply(sharePct) + " of the highest such demand measured in the "
                    + figures.apply(months) + " before"
                    + (setIn.name().isEmpty() ? "." : ", counting only " + setIn.name() + ".");
        }
    }

    /** Adds losses. */
    record Losses(RateName pct) implements DemandRule {

        @Override
        public void apply(Work work) {
            Rate loss = work.rate(pct);
            work.become(work.kw.multiply(ONE.add(loss.fraction())), "With " + loss + " for losses it is");
        }

        @Override
        public String describe(Function<RateName, String> figures) {
            return figures.apply(pct) + " is added for losses.";
        }
    }

    /** At least some kW; or, with {@code of}, a share of another demand. */
    record Floor(RateName figure, @Nullable BillingDemand of) implements DemandRule {

        @Override
        public void apply(Work work) {
            Rate rate = work.rate(figure);
            PointShare share = PointShare.of(work.point);
            BigDecimal least = of == null
                    ? rate.value().multiply(share.fraction())
                    : work.other(of).multiply(rate.fraction());
            work.become(
                    work.kw.max(least),
                    of == null
                            ? "The least that is billed" + share.words()
                                    + (share.words().isEmpty() ? " is" : ", is")
                            : rate + " of " + of.name() + " raises it to");
        }

        @Override
        public String describe(Function<RateName, String> figures) {
            return "It is at least " + figures.apply(figure) + (of == null ? "." : " of the demand " + of.name() + ".");
        }
    }

    /** Only what lies above another demand. */
    record Above(BillingDemand other) implements DemandRule {

        @Override
        public void apply(Work work) {
            BigDecimal base = work.other(other);
            work.become(
                    work.kw.subtract(base).max(ZERO),
                    "Less the " + Decimals.withUnit(base, "kW") + " of " + other.name() + ", it is");
        }

        @Override
        public String describe(Function<RateName, String> figures) {
            return "Only the part above the demand " + other.name() + " counts.";
        }
    }

    /** To a multiple of some kW. */
    record Rounding(RateName stepKw, RoundingMode mode) implements DemandRule {

        @Override
        public void apply(Work work) {
            Rate step = work.part.divisor(stepKw, work.contract);
            work.figures.addAll(step.figures());
            work.become(
                    work.kw.divide(step.value(), 0, mode).multiply(step.value()),
                    "Rounded " + direction() + " " + step + ", it is");
        }

        private String direction() {
            return mode == RoundingMode.UP
                    ? "up to a multiple of"
                    : mode == RoundingMode.DOWN ? "down to a multiple of" : "to the nearest";
        }

        @Override
        public String describe(Function<RateName, String> figures) {
            return "It is rounded " + direction() + " " + figures.apply(stepKw) + ".";
        }
    }
}
