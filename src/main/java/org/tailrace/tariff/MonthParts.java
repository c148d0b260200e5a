package org.tailrace.tariff;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.Contract;
import org.tailrace.model.Days;
import org.tailrace.model.Entry;
import org.tailrace.model.Point;
import org.tailrace.model.Registers;

/** Cuts a customer's month at each day on which one of its contracts, points or prices begins, ends or changes. */
final class MonthParts {
    private MonthParts() {}

    static List<Days> of(Schedule schedule, String customer, YearMonth month, Registers registers, RateBook rates) {
        Days whole = Days.of(month);
        Set<String> contracts = registers.contractIds(customer);
        Stream<Days> rows = contracts.stream()
                .flatMap(id -> Stream.concat(
                        registers.rowsOf(id).stream().map(Contract::entry),
                        registers.pointRows(id).stream().map(Point::entry)))
                .map(Entry::days);
        Stream<Days> prices = rates.withinMonths().stream()
                .filter(row -> row.item().isEmpty() || contracts.contains(row.item()))
                .filter(row -> row.definition().file().equals(schedule.id())
                        || schedule.sharedFiles().contains(row.definition().file()))
                .map(RateRow::days);
        List<LocalDate> firstDays = Stream.concat(Stream.of(whole), Stream.concat(rows, prices))
                .flatMap(days -> Stream.of(days.from(), days.to().plusDays(1)))
                .filter(whole::contains)
                .distinct()
                .sorted()
                .toList();
        return IntStream.range(0, firstDays.size())
                .mapToObj(index -> new Days(
                        firstDays.get(index),
                        index + 1 < firstDays.size() ? firstDays.get(index + 1).minusDays(1) : whole.to()))
                .toList();
    }
}
