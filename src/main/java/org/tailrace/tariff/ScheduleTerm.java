package org.tailrace.tariff;

import static java.util.Comparator.comparing;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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

    /** It never offers to extend a schedule that is known to have been replaced. */
    String howToExtend(YearMonth month) {
        String file = "`tailrace rates --month " + month + " --successor " + name
                + "` prints a rates file to fill in, which lists every figure to restate or confirm.";
        Optional<RateRow> last = lastBefore(month);
        LocalDate from = nextBegins(month);
        String row = name + "," + (from.getDayOfMonth() == 1 ? YearMonth.from(from) : from) + ",";
        Optional<RateRow> next = last.flatMap(ended -> replacing(ended.value(), month));
        if (next.isPresent()) {
            return describe(next.get()) + " " + file + " It begins with the row " + row
                    + next.get().value() + ".";
        }
        return "To extend it, load a rates file with the columns rate,from,value,source and the row " + row
                + last.map(RateRow::value).orElse("<schedule>") + ",<rate order>."
                + (last.isPresent() ? " For a successor, " + file : "");
    }

    /** The day on which a successor that is to cover a month would begin. */
    LocalDate nextBegins(YearMonth month) {
        return covers(month)
                ? successor(month).map(row -> row.days().from()).orElse(month.atDay(1))
                : Stream.concat(
                                lastBefore(month).map(row -> row.days().to().plusDays(1)).stream(),
                                successor(month).map(row -> row.days().from()).stream())
                        .max(LocalDate::compareTo)
                        .orElse(month.atDay(1));
    }

    /** The row that names a contract's schedule; with the empty id, everyone's. */
    Optional<RateRow> inForce(String contract, YearMonth month) {
        return rates.row(name, contract, false, month).or(() -> rates.row(name, "", false, month));
    }

    /** Whether Tailrace has the text of a schedule of this name, built in or defined. */
    boolean isKnown(String schedule) {
        return rowsNaming(schedule).anyMatch(rates::isBuiltIn);
    }

    /** The last schedule whose text Tailrace has, of those that had begun by a month. */
    Optional<RateRow> lastKnown(YearMonth month) {
        return rates.rows(name, false).getOrDefault("", List.of()).stream()
                .filter(row -> rates.isBuiltIn(row) && !row.months().from().isAfter(month))
                .max(comparing(row -> row.days().from()));
    }

    /** Whether a user's row keeps a schedule in force that is known to have been replaced. */
    boolean isExtended(String contract, YearMonth month) {
        return inForce(contract, month)
                .filter(row -> !rates.isBuiltIn(row))
                .flatMap(row -> replacing(row.value(), month))
                .isPresent();
    }

    /** What is known to have replaced a schedule by a month, be that a built-in one or an earlier successor. */
    Optional<RateRow> replacing(String schedule, YearMonth month) {
        boolean precedes = isKnown(schedule)
                || rates.rows(successors(), false).getOrDefault("", List.of()).stream()
                        .anyMatch(row -> row.value().equals(schedule)
                                && row.months().to().isBefore(month));
        return successor(month).filter(next -> precedes && !next.value().equals(schedule));
    }

    /** The day since which a month's schedule is one whose figures Tailrace does not have. */
    Optional<LocalDate> successorSince(String contract, YearMonth month) {
        return isExtended(contract, month)
                ? successor(month).map(row -> row.days().from())
                : inForce(contract, month)
                        .filter(row -> !isKnown(row.value()))
                        .flatMap(row -> rowsNaming(row.value())
                                .map(each -> each.days().from())
                                .min(LocalDate::compareTo));
    }

    private Stream<RateRow> rowsNaming(String schedule) {
        return rates.rows(name, false).values().stream()
                .flatMap(List::stream)
                .filter(row -> row.value().equals(schedule));
    }

    /** What is known to have replaced the built-in schedule by a month: the rate {@code ….successor}, if there is one. */
    Optional<RateRow> successor(YearMonth month) {
        return rates.row(successors(), "", false, month);
    }

    private RateName successors() {
        return new RateName(name.name().replaceFirst("schedule$", "successor"));
    }

    static String describe(RateRow successor) {
        return "The successor from " + successor.months().from() + " is " + successor.value() + " ("
                + successor.source() + ").";
    }
}
