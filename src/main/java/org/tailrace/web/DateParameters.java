package org.tailrace.web;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.function.Function;
import org.tailrace.model.Refusal;

/** Months and dates as they arrive in an address or a form. */
final class DateParameters {
    private DateParameters() {}

    static YearMonth month(String text) {
        return parse(text, YearMonth::parse, "a month such as 2021-03");
    }

    static LocalDate date(String text) {
        return parse(text, LocalDate::parse, "a date such as 2021-04-05");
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
