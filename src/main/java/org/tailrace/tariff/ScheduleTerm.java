package org.tailrace.tariff;

import static java.util.Comparator.comparing;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;

/** The months in which a schedule, or a successor of it, is in force. */
public record ScheduleTerm(RateName name, RateBook rates) {

    public boolean covers(YearMonth month) {
        return rates.find(name, month).isPresent();
    }

    /** The last month of the unbroken term that holds a month, successors included. */
    public YearMonth end(YearMonth month) {
        YearMonth end = rates.row(name, "", false, month).orElseThrow().months().to();
        return covers(end.plusMonths(1)) ? end(end.plusMonths(1)) : end;
    }

    /** The schedule that was last in force before a month. */
    Optional<RateRow> lastBefore(YearMonth month) {
        return rates.rows(name, false).getOrDefault("", List.of()).stream()
                .filter(row -> row.months().to().isBefore(month))
                .max(comparing(row -> row.months().to()));
    }

    /** Says that a month lies outside the term, and shows the row that would cover it. */
    public String whyNot(YearMonth month) {
        return lastBefore(month)
                        .map(row -> row.value() + " ended in " + row.months().to())
                        .orElse("No schedule has begun by " + month)
                + ". " + howToExtend(month);
    }

    String howToExtend(YearMonth month) {
        Optional<RateRow> last = lastBefore(month);
        return successor(month).map(row -> describe(row) + " ").orElse("")
                + "To extend it or name a successor, load a rates file with the columns rate,from,value,source and the row "
                + name + ","
                + last.map(row -> row.days().areWholeMonths()
                                ? row.months().to().plusMonths(1).toString()
                                : row.days().to().plusDays(1).toString())
                        .orElse(month.toString())
                + ","
                + last.map(RateRow::value).orElse("<schedule>") + ",<rate order>"
                + " and a row for each figure that differs.";
    }

    /** What is known to have replaced the built-in schedule by a month: the rate {@code ….successor}, if there is one. */
    Optional<RateRow> successor(YearMonth month) {
        return rates.row(new RateName(name.name().replaceFirst("schedule$", "successor")), "", false, month);
    }

    static String describe(RateRow successor) {
        return "The successor from " + successor.months().from() + " is " + successor.value() + " ("
                + successor.source() + ").";
    }
}
