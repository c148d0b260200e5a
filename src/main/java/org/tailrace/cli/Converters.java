package org.tailrace.cli;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import org.tailrace.model.MonthRange;
import picocli.CommandLine.TypeConversionException;

/** Months and dates on the command line. */
final class Converters {
    private static final int MOST_MONTHS = 240;

    private Converters() {}

    static YearMonth month(String text) {
        if (text.equals("previous")) {
            return YearMonth.now(ZoneId.systemDefault()).minusMonths(1);
        }
        if (!text.matches("(19|20|21)\\d\\d-(0[1-9]|1[0-2])")) {
            throw new TypeConversionException("expected a month such as 2021-03, or previous, not \"" + text + "\"");
        }
        return YearMonth.parse(text);
    }

    static MonthRange months(String text) {
        String[] ends = text.split("\\.\\.", 2);
        MonthRange months = new MonthRange(month(ends[0]), month(ends[ends.length - 1]));
        if (months.from().isAfter(months.to())) {
            throw new TypeConversionException("the earlier month comes first: " + months.to() + ".." + months.from());
        }
        if (months.months().size() > MOST_MONTHS) {
            throw new TypeConversionException("one run takes " + MOST_MONTHS + " months at most");
        }
        return months;
    }

    static LocalDate date(String text) {
        try {
            if (text.matches("(19|20|21)\\d\\d-.*")) {
                return LocalDate.parse(text);
            }
        } catch (DateTimeParseException e) {
            // Refused below.
        }
        throw new TypeConversionException("expected a date such as 2021-04-05, not \"" + text + "\"");
    }
}
