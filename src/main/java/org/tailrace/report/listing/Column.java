package org.tailrace.report.listing;

import java.math.BigDecimal;
import java.util.function.Function;
import org.tailrace.model.Decimals;

/**
 * One column of a listing.
 *
 * @param name as a CSV file heads it and JSON names it
 * @param value gives an item's text, number, month, date or instant. Null is a blank.
 */
public record Column<T>(String name, Kind kind, Function<T, ?> value) {

    /** How people read its cells. */
    public enum Kind {
        TEXT,
        /** Flush right, in groups of thousands. */
        NUMBER,
        /** A number of dollars, with cents. A total adds these up. */
        MONEY,
        /** The same, with a plus sign. */
        CHANGE,
        /** Text that stands under its row, where there is no room beside it. */
        NOTE
    }

    /** {@code scheduled_kwh} as {@code Scheduled kWh}. */
    public static String heading(String name) {
        String words = name.replace('_', ' ')
                .replace('-', ' ')
                .replaceAll("\\bkw(h?)\\b", "kW$1")
                .replaceAll("\\bmw(h?)\\b", "MW$1")
                .replaceAll("\\bpdf\\b", "PDF");
        return words.isEmpty() || words.startsWith("kW") || words.startsWith("kvar")
                ? words
                : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    public String heading() {
        return heading(name);
    }

    public boolean isFigure() {
        return kind != Kind.TEXT && kind != Kind.NOTE;
    }

    boolean addsUp() {
        return (kind == Kind.MONEY || kind == Kind.CHANGE) && !name.endsWith("_pct");
    }

    /** A cell as people read it. */
    public String text(Object cell) {
        if (!isFigure() || !(cell instanceof Number)) {
            return cell.toString();
        }
        BigDecimal number = new BigDecimal(cell.toString());
        return kind == Kind.NUMBER
                ? Decimals.grouped(number)
                : kind == Kind.MONEY ? Decimals.money(number) : Decimals.change(number);
    }
}
