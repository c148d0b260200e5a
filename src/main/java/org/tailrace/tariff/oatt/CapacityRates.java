package org.tailrace.tariff.oatt;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Increment;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Derivation;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;

/**
 * A service's rates per kW by the month, week, day and hour. Each is posted, or else is a revenue requirement over the
 * load that needs the service, spread over the year.
 *
 * @param figures the rate behind each key, such as {@code week}, {@code load_kw} or {@code on_peak_hours_per_year}
 * @param onPeak the increments that have a rate of their own in the on-peak hours
 */
public record CapacityRates(
        String name,
        Function<String, RateName> figures,
        Method method,
        Set<Increment> onPeak,
        Function<ClockMonth, BitSet> onPeakHours) {

    /** How a rate comes about that is not posted. */
    public enum Method {
        POSTED_ONLY,
        FROM_YEAR,
        /** As {@link #FROM_YEAR}, but the hour's rate is the rounded month's over the hours of a month. */
        HOUR_FROM_MONTH
    }

    /** The hours in which an increment that starts takes one rate. {@code suffix} sets its line apart. */
    record Timing(Increment increment, boolean onPeak, String suffix, BitSet starts) {}

    /** A day is on-peak if any of its hours is. */
    List<Timing> timings(ClockMonth month, Increment increment) {
        if (!onPeak.contains(increment)) {
            return List.of(new Timing(increment, false, "", month.allHours()));
        }
        BitSet peak = onPeakHours.apply(month);
        if (increment == Increment.DAY) {
            month.days().stream().filter(peak::intersects).toList().forEach(peak::or);
        }
        BitSet rest = month.allHours();
        rest.andNot(peak);
        return List.of(new Timing(increment, true, " on-peak", peak), new Timing(increment, false, " off-peak", rest));
    }

    public Rate monthly(Billing billing, Contract contract) {
        return billing.derive(contract, derivation -> rate(derivation, Increment.MONTH, false));
    }

    Rate rate(Billing billing, Contract contract, Timing timing) {
        return billing.derive(contract, derivation -> rate(derivation, timing.increment, timing.onPeak));
    }

    Rate rate(Derivation derivation, Increment increment, boolean peak) {
        String key = (peak ? "on_peak_" : "") + increment.id();
        if (method == Method.POSTED_ONLY) {
            return derivation.rate(figures.apply(key));
        }
        String title = name + " rate by the " + (peak ? "on-peak " : onPeak.contains(increment) ? "off-peak " : "")
                + increment.id();
        return derivation.postedOr(figures.apply(key), title, () -> {
            String unit = "$/" + increment.unit();
            if (increment == Increment.HOUR && !peak && method == Method.HOUR_FROM_MONTH) {
                Rate month = rate(derivation, Increment.MONTH, false);
                Rate hours = derivation.divisor(derivation.rate(figures.apply("hours_per_month")));
                return derivation.result(title, Ratio.of(month.value(), hours.value()), unit, month + " ÷ " + hours);
            }
            Rate requirement = derivation.rate(figures.apply("revenue_requirement"));
            Rate load = derivation.divisor(derivation.rate(figures.apply("load_kw")));
            BigDecimal inYear = increment == Increment.MONTH
                    ? Formula.MONTHS_OF_A_YEAR
                    : derivation
                            .divisor(derivation.rate(figures.apply(key + "s_per_year")))
                            .value();
            return derivation.result(
                    title,
                    Ratio.of(requirement.value(), load.value()).over(inYear),
                    unit,
                    requirement + " ÷ " + load + " ÷ " + Decimals.plain(inYear));
        });
    }

    /** Its worksheet, with any more outcomes at the end. */
    public Formula formula(String id, String title, String citation, List<Consumer<Derivation>> more) {
        List<Consumer<Derivation>> outcomes = new ArrayList<>();
        for (Increment increment : Increment.values()) {
            if (onPeak.contains(increment)) {
                outcomes.add(derivation -> rate(derivation, increment, true));
            }
            outcomes.add(derivation -> rate(derivation, increment, false));
        }
        outcomes.addAll(more);
        return new Formula(
                id,
                title,
                citation,
                "Yearly rate = revenue requirement ÷ load, spread over the months, weeks"
                        + (method == Method.HOUR_FROM_MONTH
                                ? " or days of a year. The hour rate spreads the month rate over the hours of a month."
                                : ", days or hours of a year."),
                outcomes);
    }
}
