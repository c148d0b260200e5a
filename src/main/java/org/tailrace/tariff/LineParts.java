package org.tailrace.tariff;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Days;
import org.tailrace.model.Hours;
import org.tailrace.model.Series;

/**
 * One charge as each part of a month gave it. Parts with the same terms become one line, rounded once, so that a change
 * which does not alter a charge leaves no trace on it. Otherwise each line names its days.
 */
final class LineParts {
    private record Part(Line line, Days days, String schedule) {}

    private final List<Part> parts = new ArrayList<>(1);

    private @Nullable Map<Line, String> finished;

    void add(Line line, Days days, String schedule) {
        if (finished != null || parts.stream().anyMatch(part -> part.days.overlaps(days))) {
            throw new IllegalStateException("Two lines for " + line.key());
        }
        parts.add(new Part(line, days, schedule));
    }

    /** Each finished line with the name of its schedule. No part can be added after this. */
    Map<Line, String> finished() {
        if (finished == null) {
            finished = new LinkedHashMap<>();
            finish(finished::put);
        }
        return finished;
    }

    private void finish(BiConsumer<Line, String> sink) {
        if (parts.size() == 1 && !parts.get(0).line.isProrated()) {
            sink.accept(parts.get(0).line, parts.get(0).schedule);
            return;
        }
        Map<List<Object>, List<Part>> alike = new LinkedHashMap<>();
        parts.forEach(
                part -> alike.computeIfAbsent(List.of(part.schedule, part.line.terms()), unused -> new ArrayList<>())
                        .add(part));
        for (List<Part> group : alike.values()) {
            Line line = join(group);
            if (alike.size() > 1 || line.isProrated()) {
                line.item((line.item().isEmpty() ? "" : line.item() + ", ") + dates(group));
            }
            sink.accept(line, group.get(0).schedule);
        }
    }

    private static Line join(List<Part> group) {
        Line first = group.get(0).line;
        if (group.size() == 1) {
            return first;
        }
        Map<String, List<Part>> byReason =
                group.stream().collect(groupingBy(part -> part.line.reason(), LinkedHashMap::new, Collectors.toList()));
        if (byReason.size() > 1) {
            first.because(byReason.entrySet().stream()
                    .map(each -> dates(each.getValue()) + ": " + each.getKey())
                    .collect(joining(" ")));
        }
        List<Supplier<Hours>> hours = group.stream()
                .flatMap(part -> part.line.hours().stream().<Supplier<Hours>>map(all -> () -> on(part.days, all.get())))
                .toList();
        if (!hours.isEmpty()) {
            first.hours(() ->
                    hours.stream().map(Supplier::get).reduce(LineParts::sum).orElseThrow());
        }
        group.stream().skip(1).forEach(part -> first.join(part.line));
        return first;
    }

    private static String dates(List<Part> group) {
        return Days.joined(group.stream().map(Part::days).toList()).stream()
                .map(Days::toString)
                .collect(joining(" and "));
    }

    private static Hours on(Days days, Hours all) {
        BitSet own = days.hoursIn(all.month());
        Map<String, Series> columns = new LinkedHashMap<>();
        all.columns().forEach((heading, values) -> columns.put(heading, values.where(own::get)));
        return new Hours(all.month(), all.amounts(), columns);
    }

    private static Hours sum(Hours first, Hours second) {
        Map<String, Series> columns = new LinkedHashMap<>(first.columns());
        second.columns().forEach((heading, values) -> columns.merge(heading, values, Series::plus));
        return new Hours(first.month(), first.amounts().plus(second.amounts()), columns);
    }
}
