package org.tailrace.intake.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.notation.Unit;

/**
 * A column that a kind of file may have.
 *
 * @param required whether every row must fill it
 * @param aliases other headings that mean the same
 * @param declared the unit that a definition gives it; null if only its name tells
 */
public record Column(
        String name,
        Type type,
        boolean required,
        List<String> choices,
        List<String> aliases,
        @Nullable Unit declared) {

    public enum Type {
        TEXT,
        ID,
        NUMBER,
        /** A number that is not negative. */
        QUANTITY,
        PERCENT,
        /** A monthly figure: a number, or CLEAR. */
        FIGURE,
        FLAG,
        /** A month or a day. */
        FROM,
        /** The same, or a time, which is left as it is written until the row shows whose clock it is on. */
        FROM_TIME,
        /** A month or a day, which is included. */
        TO,
        DATE,
        /** A month, or its first or last day. */
        MONTH,
        MONTH_OF_YEAR,
        CHOICE,
        LIST,
        /** Left as it is written, until the row shows whose clock it is on. */
        TIME,
        /** Left as it is written, until the row shows what it should be. Most often a number. */
        VALUE
    }

    public static Column of(String name, Type type, String... choices) {
        return of(name, type, List.of(choices));
    }

    public static Column of(String name, Type type, List<String> choices) {
        return new Column(name, type, false, choices, type == Type.ID ? List.of(name + "_id") : List.of(), null);
    }

    public Column needed() {
        return new Column(name, type, true, choices, aliases, declared);
    }

    Column in(Unit unit) {
        return new Column(name, type, required, choices, aliases, unit);
    }

    /** Its heading in MW or MWh. A {@code cost_per_kw} has none. */
    Optional<String> inMega() {
        return inMega(name)
                .filter(unused ->
                        declared == null || name.endsWith("_" + declared.words().toLowerCase(Locale.ROOT)));
    }

    /** The unit of its values under a heading with this shift. */
    Optional<Unit> unit(int shift) {
        return shift != 0
                ? inMega().flatMap(Evidence::unitOf)
                : Optional.ofNullable(declared).or(() -> Evidence.unitOf(name));
    }

    Column or(String... more) {
        return new Column(
                name,
                type,
                required,
                choices,
                Stream.concat(aliases.stream(), Stream.of(more)).toList(),
                declared);
    }

    /** The same quantity's heading in MW or MWh. */
    public static Optional<String> inMega(String name) {
        return Optional.of(name.replaceFirst("(^|_)k(wh?|varh?)$", "$1m$2")).filter(mega -> !mega.equals(name));
    }

    boolean isIn(String label) {
        return declared != null && declared.words().equals(label);
    }

    boolean isNumeric() {
        return List.of(Type.NUMBER, Type.QUANTITY, Type.PERCENT, Type.FIGURE, Type.VALUE)
                .contains(type);
    }
}
