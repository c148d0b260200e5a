package org.tailrace.tariff;

import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import org.tailrace.model.Days;
import org.tailrace.model.Internal;
import org.tailrace.model.MonthRange;

/**
 * What a rate name means.
 *
 * @param unit of a number, such as {@code $/kWh}; or else {@code name}, {@code time}, {@code months of the year}, or
 *     the choices, as in {@code yes|no}
 * @param file the file in {@code tariffs/} that defines it, without the extension
 */
public record RateDefinition(
        RateName name, String unit, Set<Trait> traits, String citation, String meaning, String file) {

    /** The words of the {@code kind} column in {@code tariffs/}. */
    public enum Trait {
        /** A user's row lapses at the end of the rate year in which it starts. */
        ANNUAL,
        /** Its {@code item} names a customer, portion or group. For other rates an item is a contract. */
        ITEMIZED,
        /** No contract may vary it. */
        GENERAL,
        /** It may be negative. */
        SIGNED,
        /** It may also be given with the basis {@code actual}, for a prior-period true-up. */
        ACTUAL,
        /** Its rate year ends on 30 September, not 31 December. */
        FISCAL,
        /** It has no meaning for part of a month, though its unit might suggest so. */
        MONTHLY,
        /** A row with no end lapses with the month in which it starts. */
        EACH_MONTH
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** Whether it may begin or end within a month. Lengths of time, and figures by item or for a true-up, may not. */
    public boolean takesDays() {
        return !is(Trait.MONTHLY)
                && !is(Trait.ITEMIZED)
                && !is(Trait.ACTUAL)
                && !List.of("hours", "months", "years", "months of the year").contains(unit);
    }

    public boolean isNumber() {
        return isNumber(unit);
    }

    @Internal
    public static boolean isNumber(String unit) {
        return !unit.contains("|")
                && !List.of("name", "time", "months of the year").contains(unit);
    }

    /** The days on which a row that is given for some holds, until it lapses. */
    @Internal
    public Days untilLapse(Days given) {
        YearMonth first = YearMonth.from(given.from());
        if (is(Trait.EACH_MONTH) && YearMonth.from(given.to()).equals(MonthRange.OPEN)) {
            return given.within(Days.of(first));
        }
        return is(Trait.ANNUAL) ? given.within(Days.of(rateYear(first))) : given;
    }

    /** The rate year that holds a month. */
    MonthRange rateYear(YearMonth month) {
        YearMonth first = month.with(is(Trait.FISCAL) ? Month.OCTOBER : Month.JANUARY);
        YearMonth start = first.isAfter(month) ? first.minusYears(1) : first;
        return new MonthRange(start, start.plusMonths(11));
    }
}
