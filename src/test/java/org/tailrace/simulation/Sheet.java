package org.tailrace.simulation;

import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An input file, as whoever made it understands it.
 *
 * @param keyColumns how many of its first columns are the key, by which a later line with this header replaces one
 * @param accounts those whose bills of {@code month} it surely bears on
 */
record Sheet(String kind, String header, int keyColumns, List<String> lines, Set<String> accounts, YearMonth month) {

    /** One that is not known to bear on any bill. */
    static Sheet of(String kind, String header, int keyColumns, String... lines) {
        return new Sheet(kind, header, keyColumns, List.of(lines), Set.of(), null);
    }

    Sheet bearingOn(YearMonth billed, Collection<String> whose) {
        return new Sheet(kind, header, keyColumns, lines, Set.copyOf(whose), billed);
    }

    List<String> keyOf(String line) {
        return Stream.concat(Stream.of(header), Stream.of(line.split(",", -1)).limit(keyColumns))
                .toList();
    }

    boolean removes(String line) {
        return line.endsWith(",CLEAR") || (header.endsWith(",cancelled") && line.endsWith(",yes"));
    }
}
