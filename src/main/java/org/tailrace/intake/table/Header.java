package org.tailrace.intake.table;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.notation.Words;
import org.tailrace.tariff.catalog.Catalog;

/** What a header row shows of the kind of input below it. */
final class Header {
    /** Every spelling of every kind's columns, by its key. */
    record Vocabulary(Map<TableKind, Map<String, NamedColumns.Variant>> headings) {
        static Vocabulary of(Catalog catalog) {
            Map<TableKind, Map<String, NamedColumns.Variant>> headings = new EnumMap<>(TableKind.class);
            for (TableKind kind : TableKind.values()) {
                headings.put(kind, NamedColumns.variants(kind.columns(catalog)));
            }
            return new Vocabulary(headings);
        }

        Stream<String> keys() {
            return headings.values().stream().flatMap(ofKind -> ofKind.keySet().stream());
        }
    }

    private final Vocabulary vocabulary;
    private final Row row;
    private final List<String> keys;

    /** A heading that the profile explains counts as what it means. */
    Header(Row row, Profile profile, Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
        this.row = row;
        this.keys = IntStream.range(0, row.cells().size())
                .mapToObj(index -> Words.key(profile.meaningOf(row, index).orElse(row.cell(index))))
                .toList();
    }

    /** Whether one kind has all of its headings. */
    boolean isClean() {
        return vocabulary.headings().values().stream()
                .anyMatch(headings -> keys.stream().allMatch(key -> key.isEmpty() || headings.containsKey(key)));
    }

    /** Payments that say nothing of whose they are. */
    boolean mayBeOfTheBank() {
        return kind().equals(Optional.of(TableKind.PAYMENTS))
                && columnsOf(TableKind.PAYMENTS)
                        .noneMatch(column -> column.name().matches("customer|invoice|cancelled"));
    }

    boolean isTimed() {
        return row.filled() > 1 && keys.stream().anyMatch(TimeRole::showsHours);
    }

    /** Of the kinds whose key it has, the one that knows most of its headings: at least two, and more than any other. */
    Optional<TableKind> kind() {
        if (isTimed()
                && Stream.of("daytype", "event", "reservation", "payment", "paymentid")
                        .noneMatch(keys::contains)) {
            return Optional.of(hourlyKind());
        }
        List<TableKind> ranked = Arrays.stream(TableKind.values())
                .filter(kind -> !kind.isHourly() && kind != TableKind.BANK && hasKey(kind) && fit(kind) > 1)
                .sorted(comparing(this::fit).reversed())
                .toList();
        Optional<TableKind> best =
                ranked.stream().findFirst().filter(first -> ranked.size() == 1 || fit(first) > fit(ranked.get(1)));
        return best.filter(this::hasAllItNeeds).isEmpty() && mayBeTimed() ? Optional.of(hourlyKind()) : best;
    }

    private TableKind hourlyKind() {
        return fit(TableKind.SYSTEM) > fit(TableKind.HOURLY) ? TableKind.SYSTEM : TableKind.HOURLY;
    }

    /** Other kinds have a {@code from} or a {@code start} too. */
    boolean mayBeTimed() {
        return row.filled() > 1
                && keys.stream().anyMatch(TimeRole::mayShowHours)
                && Stream.of("customer", "service", "event", "reservation", "rate")
                        .noneMatch(keys::contains);
    }

    private boolean hasAllItNeeds(TableKind kind) {
        return columnsOf(kind)
                .toList()
                .containsAll(kind.columns().stream().filter(Column::required).toList());
    }

    private long fit(TableKind kind) {
        return columnsOf(kind).distinct().count();
    }

    private boolean hasKey(TableKind kind) {
        return columnsOf(kind).map(Column::name).anyMatch(kind.columnNames().get(0)::equals);
    }

    private Stream<Column> columnsOf(TableKind kind) {
        Map<String, NamedColumns.Variant> headings =
                requireNonNull(vocabulary.headings().get(kind));
        return keys.stream()
                .flatMap(key -> Stream.ofNullable(headings.get(key)))
                .map(NamedColumns.Variant::column);
    }
}
