package org.tailrace.report.bill;

import static java.util.Objects.requireNonNullElseGet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Bill;
import org.tailrace.model.Decimals;
import org.tailrace.report.pdf.PrintFormats;

/** A rule's text as a bill prints it: times in words, and energy and demand without needless decimals. */
record Prose(TimesInWords times) {
    static final Prose BUILT_IN = new Prose(TimesInWords.BUILT_IN);

    private static final Pattern FRACTION = Pattern.compile("(?<![^ (−-])(\\d[\\d,]*+\\.\\d++) (kWh|kW|MWh)\\b");
    private static final int DECIMALS = 3;

    static Prose on(Bill bill) {
        return new Prose(TimesInWords.on(bill));
    }

    String of(String text) {
        return of(text, number -> null);
    }

    /** {@code shown} gives a figure as it stands elsewhere on the bill, or null. */
    String of(String text, Function<BigDecimal, @Nullable BigDecimal> shown) {
        String rounded = text.indexOf('W') < 0
                ? text
                : Numerals.replace(text, FRACTION, found -> {
                    BigDecimal exact = new BigDecimal(found.group(1).replace(",", ""));
                    String unit = found.group(2);
                    return Decimals.withUnit(
                            requireNonNullElseGet(shown.apply(exact), () -> rounded(exact, unit)), unit);
                });
        return PrintFormats.signs(times.in(rounded));
    }

    /** Something is never rounded to nothing. */
    private static BigDecimal rounded(BigDecimal exact, String unit) {
        BigDecimal rounded = exact.setScale(unit.equals("kWh") ? 0 : DECIMALS, RoundingMode.HALF_UP);
        return rounded.signum() == 0 ? exact.round(new MathContext(1)) : rounded;
    }
}
