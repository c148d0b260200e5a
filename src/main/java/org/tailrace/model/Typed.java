package org.tailrace.model;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;

/** Months and dates as people and programs give them. A year such as 0221 is a slip of the hand, and is refused. */
@Internal
public final class Typed {
    private static final int MOST_MONTHS = 240;

    private Typed() {}

    public static YearMonth month(String text) {
        return parse(text, YearMonth::parse, "a month such as 2021-03");
    }

    public static LocalDate date(String text) {
        return parse(text, LocalDate::parse, "a date such as 2021-04-05");
    }

    public static MonthRange months(YearMonth from, YearMonth to) {
        if (from.isAfter(to)) {
            throw new Refusal("The earlier month comes first: " + to + ".." + from + ".");
        }
        if (from.until(to, ChronoUnit.MONTHS) >= MOST_MONTHS) {
            throw new Refusal("One run takes " + MOST_MONTHS + " months at most.");
        }
        return new MonthRange(from, to);
    }

    private static <T> T parse(String text, Function<String, T> parser, String expected) {
        try {

            if (text.strip().matches("(19|20|21)\\d\\d-.*")) {
                return parser.apply(text.strip());
            }
        } catch (DateTimeParseException e) {
            // Refused below.
        }
        throw new Refusal("Expected " + expected + ", not \"" + text + "\".");
    }
}
