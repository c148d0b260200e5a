package org.tailrace.report.rates;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.tailrace.model.Biller;
import org.tailrace.model.Days;
import org.tailrace.model.MonthRange;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.RateRow;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.ScheduleTerm;
import org.tailrace.tariff.Worksheet;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.catalog.Tariffs;

/**
 * One provider's rates in a month.
 *
 * @param lapsed why each of its other schedules is not in force, and the row that would put it so
 */
record RateSheet(
        Biller biller,
        String providerName,
        YearMonth month,
        List<Section> sections,
        List<Worksheet> worksheets,
        List<String> lapsed) {

    /** The figures of one file in {@code tariffs/}. */
    record Section(String title, List<InForce> rates) {}

    /** A figure, and the days until it lapses, another replaces it, or its schedule ends. */
    record InForce(RateRow row, Days term) {
        /** A month, or the day if it begins within one. */
        String from() {
            return (term.from().getDayOfMonth() == 1 ? YearMonth.from(term.from()) : term.from()).toString();
        }

        /** Empty if it is open. */
        String to() {
            YearMonth month = YearMonth.from(term.to());
            return month.equals(MonthRange.OPEN)
                    ? ""
                    : (term.to().equals(month.atEndOfMonth()) ? month : term.to()).toString();
        }

        boolean isOfOneContract() {
            return !row.item().isEmpty() && !row.definition().is(RateDefinition.Trait.ITEMIZED);
        }
    }

    static RateSheet of(Catalog catalog, Biller provider, RateBook rates, YearMonth month) {
        Map<String, Section> byFile = new LinkedHashMap<>();
        Map<String, YearMonth> sharedUntil = new LinkedHashMap<>();
        List<String> lapsed = new ArrayList<>();
        for (Schedule schedule : catalog.of(provider)) {
            ScheduleTerm term = new ScheduleTerm(schedule.term(), rates);
            Optional<Rate> name = rates.find(schedule.term(), month);
            if (name.isEmpty()) {
                lapsed.add(term.whyNot(month));
                continue;
            }
            YearMonth end = term.end(month);
            byFile.put(schedule.id(), section("Schedule " + name.get().text(), schedule.id(), rates, month, end));
            schedule.sharedFiles().stream()
                    .filter(file -> Tariffs.SCHEDULES.stream().map(Schedule::id).noneMatch(file::equals))
                    .forEach(file -> sharedUntil.merge(file, end, BinaryOperator.maxBy(YearMonth::compareTo)));
        }
        sharedUntil.forEach((file, end) -> byFile.put(
                file,
                section(
                        catalog.defined().stream()
                                .filter(added -> added.id().equals(file))
                                .map(added -> "Added by " + added.schedule())
                                .findFirst()
                                .orElse("Common to these schedules"),
                        file,
                        rates,
                        month,
                        end)));
        return new RateSheet(
                provider,
                catalog.nameOf(provider),
                month,
                List.copyOf(byFile.values()),
                catalog.worksheets(provider, rates, month),
                lapsed);
    }

    static Section section(String title, String file, RateBook rates, YearMonth month, YearMonth end) {
        return new Section(
                title,
                rates.definitions().stream()
                        .filter(definition -> definition.file().equals(file))
                        .flatMap(definition -> rates.rows(definition.name(), false).keySet().stream()
                                .flatMap(item -> rates.dayByDay(definition.name(), item, month).entrySet().stream()))
                        .map(row -> new InForce(
                                row.getKey(),
                                new Days(row.getKey().days().from(), until(row.getKey(), row.getValue(), rates, end))))
                        .toList());
    }

    private static LocalDate until(RateRow row, Days inMonth, RateBook rates, YearMonth end) {
        Stream<LocalDate> replaced =
                rates.rows(row.definition().name(), false).getOrDefault(row.item(), List.of()).stream()
                        .map(other -> other.days().from())
                        .filter(inMonth.to()::isBefore)
                        .map(from -> from.minusDays(1));
        return Stream.concat(replaced, Stream.of(row.days().to(), end.atEndOfMonth()))
                .min(LocalDate::compareTo)
                .orElseThrow();
    }
}
