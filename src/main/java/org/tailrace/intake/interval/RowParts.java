package org.tailrace.intake.interval;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.intake.table.InputTable;

/**
 * The columns of an hourly table, by what depends on them. A column may have several parts.
 *
 * @param width the number of cells in a usual row
 * @param when those that decide a row's time
 * @param who those that decide whose its values are, of what and how good, and whether it is read at all
 * @param aside those that mean nothing, unless they hold something odd
 * @param sums those of the values
 */
record RowParts(
        int width, List<Integer> when, List<Integer> who, List<Integer> aside, List<List<ValueColumns.Values>> sums) {
    static RowParts of(InputTable table, TimeColumns times, ValueColumns columns) {
        int width = table.data().usualWidth();
        List<Integer> when = indexes(Stream.concat(times.all().stream(), table.clockEvidence().zoneColumns().stream()));
        Set<Integer> values =
                Set.copyOf(indexes(columns.sums().stream().flatMap(List::stream).map(ValueColumns.Values::heading)));
        Set<Integer> leftOut = Set.copyOf(indexes(table.leftOut().all().stream()));
        Set<Integer> read = table.headings().stream()
                .map(InputTable.Heading::index)
                .filter(index -> !leftOut.contains(index))
                .collect(toSet());
        List<Integer> who = Stream.of(
                        read.stream().filter(index -> !when.contains(index) && !values.contains(index)),
                        table.data().filterColumns().stream(),
                        indexes(table.evidence().unitColumns().stream()).stream())
                .flatMap(some -> some)
                .toList();
        return new RowParts(
                width,
                when,
                who,
                IntStream.range(0, width)
                        .boxed()
                        .filter(index -> !read.contains(index))
                        .toList(),
                columns.sums());
    }

    private static List<Integer> indexes(Stream<InputTable.Heading> headings) {
        return headings.map(InputTable.Heading::index).toList();
    }
}
