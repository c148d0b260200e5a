package org.tailrace.intake.interval;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.intake.notation.Unit;
import org.tailrace.intake.notation.Words;
import org.tailrace.tariff.catalog.Catalog;

/** What the headings and cells of an hourly table may call a channel or a unit, the declared ones included. */
final class Headings {
    private final List<Quantity> declared;

    Headings(Catalog catalog) {
        declared = catalog.hourlyColumns().stream()
                .map(Quantity::of)
                .filter(Quantity::isDeclared)
                .toList();
    }

    /** Reads {@code rt_price}, {@code RT price (cents/kWh)}, and {@code returned_mwh} for {@code returned_kwh}. */
    Optional<Quantity> quantity(String heading) {
        return Quantity.named(heading)
                .or(() -> declared.stream()
                        .filter(own -> after(heading, own.name())
                                .filter(String::isEmpty)
                                .isPresent())
                        .findFirst())
                .or(() -> declared.stream()
                        .flatMap(own -> withUnit(own, heading).stream())
                        // Of x_kw and x_kwh, x_mwh means the second.
                        .min(Comparator.comparing(found -> found.combining()
                                != Quantity.of(found.channel()).combining())));
    }

    /** A name that ends in its unit cannot be followed by another. */
    private Optional<Quantity> withUnit(Quantity own, String heading) {
        String stem =
                own.name().replaceFirst("_" + Pattern.quote(own.unit().words().toLowerCase(Locale.ROOT)) + "$", "");
        return after(heading, own.name())
                .filter(own.unit().words()::equalsIgnoreCase)
                .map(unused -> own)
                .or(() -> after(heading, stem).flatMap(this::unit).flatMap(own::in));
    }

    /** What follows a name, without its brackets. */
    private static Optional<String> after(String heading, String name) {
        String key = Words.key(name);
        return IntStream.rangeClosed(1, Words.key(heading).startsWith(key) ? heading.length() : 0)
                .filter(end -> Words.key(heading.substring(0, end)).equals(key))
                .mapToObj(end -> heading.substring(end).replaceAll("^[ _,(\\[]+|[ )\\]]+$", ""))
                .findFirst();
    }

    Optional<Unit> unit(String cell) {
        return declared.stream()
                .map(Quantity::unit)
                .filter(unit -> !cell.isEmpty() && unit.words().equalsIgnoreCase(cell))
                .findFirst()
                .or(() -> Unit.of(cell));
    }

    List<String> names() {
        return Stream.concat(Quantity.names().stream(), declared.stream().map(Quantity::name))
                .toList();
    }
}
