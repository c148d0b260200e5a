package org.tailrace.tariff;

import static java.util.stream.Collectors.joining;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.tailrace.model.Figure;
import org.tailrace.model.Internal;
import org.tailrace.model.Readings;
import org.tailrace.model.Series;

/** A channel's values for a month, with where each came from. A point made of meters has several parts. */
public record Hourly(String name, Series values, List<Readings> parts) {

    /** Whether no hour has a value. */
    public boolean isEmpty() {
        return parts.stream().allMatch(Readings::isEmpty);
    }

    /** The hours that have a value, as opposed to the 0 that stands for none. */
    @Internal
    public BitSet givenHours() {
        BitSet given = new BitSet();
        parts.forEach(part -> given.or(part.givenHours()));
        parts.forEach(part -> given.andNot(part.missingHours()));
        return given;
    }

    /** Whether this hour has a value, as opposed to the 0 that stands for none. */
    public boolean has(int hour) {
        return parts.stream().anyMatch(part -> part.has(hour))
                && parts.stream().allMatch(part -> part.has(hour) || !part.needs(hour));
    }

    public String source(int hour) {
        return cite(part -> part.source(hour));
    }

    public String source() {
        return cite(Readings::source);
    }

    /** Cites the month's values as a whole. */
    public Figure figure() {
        return new Figure(name, isEmpty() ? "none given" : "hourly", source());
    }

    private String cite(Function<Readings, String> source) {
        return parts.stream()
                .map(source)
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(joining("; "));
    }
}
