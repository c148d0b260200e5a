package org.tailrace.tariff.block;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Measure;
import org.tailrace.model.Point;
import org.tailrace.model.Sourced;
import org.tailrace.model.Term;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.CoincidentPeak;
import org.tailrace.tariff.Demand;
import org.tailrace.tariff.DemandWindow;
import org.tailrace.tariff.Peak;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.demand.Coincidence;
import org.tailrace.tariff.demand.MonthlyPeaks;
import org.tailrace.tariff.formula.Terms;

/** What a billing demand starts from. */
public sealed interface DemandMeasure {

    /** The kW as measured or agreed. {@code peaks} is null where there are none to look back on. */
    record Measured(
            BigDecimal kw,
            String reason,
            List<Figure> figures,
            @Nullable MonthlyPeaks peaks) {

        static Measured of(String what, MonthlyPeaks peaks) {
            Peak peak = peaks.billed();
            return new Measured(
                    peak.kw().max(ZERO),
                    "The " + what + " was " + Decimals.withUnit(peak.kw(), "kW") + ", " + peak.when() + ".",
                    List.of(Figure.of(what, peak.kw(), "kW", peak.source())),
                    peaks);
        }
    }

    /** {@code point} is given only to a measure that {@link #isOfPoint}. */
    Measured of(Billing part, Contract contract, @Nullable Point point);

    String describe(Function<RateName, String> figures);

    default boolean isOfPoint() {
        return false;
    }

    /** The highest demand of each point, or of a contract's points together. */
    record OwnPeak(boolean isOfPoint, Demand demand) implements DemandMeasure {

        @Override
        public Measured of(Billing part, Contract contract, @Nullable Point point) {
            String what = "highest " + demand.window().describe("demand");
            return point == null
                    ? Measured.of(what + " of the points together", MonthlyPeaks.ofContract(part, contract, demand))
                    : Measured.of(
                            point.describeShareOf(what + " at " + point.id()).replaceFirst("% of ", "% share of the "),
                            MonthlyPeaks.ofPoint(part, contract, point, demand));
        }

        @Override
        public String describe(Function<RateName, String> figures) {
            return "The month's highest " + demand.window().describe("demand")
                    + (isOfPoint ? " at each load point" : " of the contract's load points together")
                    + (demand.window().minutes() == DemandWindow.SHORTEST
                            ? ", over 15, 30 or 60 minutes as the readings allow"
                            : "")
                    + "." + orFigure(demand.figures().get(0));
        }
    }

    /** A contract's demand in the interval of the area's peak. */
    record SystemPeak(Coincidence how) implements DemandMeasure {

        @Override
        public Measured of(Billing part, Contract contract, @Nullable Point point) {
            return Measured.of(
                    "demand at the system's " + how.window().describe("peak"),
                    MonthlyPeaks.atSystemPeak(part, contract, how));
        }

        @Override
        public String describe(Function<RateName, String> figures) {
            return "The demand of the contract's load points at the month's "
                    + how.window().describe("peak") + " of the area's load_kwh." + orFigure(how.figure());
        }
    }

    /** The mean of those over some months. */
    record TwelveCp(Coincidence how, RateName months) implements DemandMeasure {

        @Override
        public Measured of(Billing part, Contract contract, @Nullable Point point) {
            CoincidentPeak peak = CoincidentPeak.of(part, contract, part.rate(months, contract), how);
            return new Measured(
                    peak.kw(),
                    "The mean of " + peak.describe() + " was " + Decimals.withUnit(peak.kw(), "kW") + ".",
                    peak.figures(),
                    null);
        }

        @Override
        public String describe(Function<RateName, String> figures) {
            return "The mean, in whole kW, of the contract's demand at the area's "
                    + how.window().describe("peak") + " in each of " + figures.apply(months)
                    + ", the billed month included." + orFigure(how.figure());
        }
    }

    /** The kW of a term of the contract. */
    record Contracted(Term term) implements DemandMeasure {

        @Override
        public Measured of(Billing part, Contract contract, @Nullable Point point) {
            Sourced kw = Terms.quantity(part, contract, contract.entry(), term)
                    .orElse(new Sourced(ZERO, contract.entry().source()));
            return new Measured(
                    kw.value(),
                    "The contract's " + term.column() + " is " + Decimals.withUnit(kw.value(), "kW") + ".",
                    List.of(kw.as(term.column(), "kW")),
                    null);
        }

        @Override
        public String describe(Function<RateName, String> figures) {
            return "The contract's " + term.column() + ".";
        }
    }

    private static String orFigure(Measure figure) {
        return " A month without readings takes the monthly figure " + figure.name() + ".";
    }
}
