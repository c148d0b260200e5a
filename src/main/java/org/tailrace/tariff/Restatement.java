package org.tailrace.tariff;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tailrace.model.Days;
import org.tailrace.model.Internal;

/**
 * The rates file with which an analyst begins a successor schedule: its name, and every figure of the schedule before
 * it. Their values are blank, so the file loads only once each has been restated or confirmed.
 */
@Internal
public record Restatement(Schedule schedule, RateBook rates, YearMonth month) {
    public static final List<String> COLUMNS =
            List.of("rate", "item", "from", "value", "unit", "source", "was", "meaning");

    /** A figure that a row has stated since the successor began is left out, so the file may well have no rows. */
    public List<List<Object>> rows() {
        ScheduleTerm term = new ScheduleTerm(schedule.term(), rates);
        Optional<LocalDate> begun = term.successorSince("", month);
        LocalDate first = begun.orElseGet(() -> term.nextBegins(month));
        String from = first.getDayOfMonth() == 1 ? YearMonth.from(first).toString() : first.toString();
        List<List<Object>> rows = new ArrayList<>();
        if (begun.isEmpty() || term.isExtended("", month)) {
            rows.add(List.of(
                    schedule.term().name(),
                    "",
                    from,
                    term.successor(month).map(RateRow::value).orElse(""),
                    "",
                    "",
                    rates.find(schedule.term(), month)
                            .map(Rate::text)
                            .or(() -> term.lastBefore(month).map(RateRow::value))
                            .orElse(""),
                    "The name of the successor, which its bills cite"));
        }
        RateBook then = rates.on(new Days(first, first));
        for (RateDefinition figure : rates.definitions()) {
            if (isFigureOf(schedule, figure)) {
                then.inForce(figure.name(), false, YearMonth.from(first)).stream()
                        .filter(row -> row.days().from().isBefore(first))
                        .forEach(row -> rows.add(List.of(
                                figure.name().name(),
                                row.item(),
                                figure.takesDays()
                                        ? from
                                        : YearMonth.from(first).toString(),
                                "",
                                figure.isNumber() ? figure.unit() : "",
                                "",
                                row.rate() + " (" + row.source() + ")",
                                figure.meaning())));
            }
        }
        return rows;
    }

    /** Annual figures lapse by themselves. */
    static boolean isFigureOf(Schedule schedule, RateDefinition figure) {
        return (figure.file().equals(schedule.id()) || schedule.sharedFiles().contains(figure.file()))
                && !figure.is(RateDefinition.Trait.ANNUAL)
                && !figure.name().name().matches(".*\\.(schedule|successor)");
    }
}
