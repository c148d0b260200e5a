package org.tailrace.report.pdf;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Locale;
import java.util.regex.Pattern;
import org.tailrace.model.Decimals;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;

/** Dates and amounts as a bill writes them, the same in every locale. */
@Internal
public final class PrintFormats {
    private static final Pattern NEGATIVE = Pattern.compile("(?<![^ (])-(?=[$0-9])");

    private PrintFormats() {}

    /** {@code March 2021}. */
    public static String month(YearMonth month) {
        return name(month.getMonth()) + " " + month.getYear();
    }

    /** {@code Mar}. */
    public static String shortMonth(YearMonth month) {
        return name(month.getMonth()).substring(0, 3);
    }

    /** {@code April 5, 2021}. */
    public static String date(LocalDate date) {
        return name(date.getMonth()) + " " + date.getDayOfMonth() + ", " + date.getYear();
    }

    private static String name(Month month) {
        return month.name().charAt(0) + month.name().substring(1).toLowerCase(Locale.ROOT);
    }

    public static String dollars(BigDecimal amount) {
        return signed(Decimals.dollars(amount));
    }

    public static String money(BigDecimal amount) {
        return signed(Decimals.money(amount));
    }

    public static String number(BigDecimal value) {
        return signed(Decimals.grouped(value));
    }

    /** A formula or figure, with a true minus sign before its negative numbers. */
    public static String signs(String text) {
        return text.startsWith("-") || text.contains(" -") || text.contains("(-")
                ? NEGATIVE.matcher(text).replaceAll("−")
                : text;
    }

    /** The parts that are not empty, with a dot between them. */
    public static String dotted(String first, String second) {
        return first.isEmpty() ? second : second.isEmpty() ? first : first + " · " + second;
    }

    /** A hyphen is too easily missed in front of a credit. */
    public static String signed(String number) {
        return number.replace('-', '−');
    }

    public static String title(Invoice invoice) {
        boolean collects = invoice.biller().collects();
        return switch (invoice.type()) {
            case REGULAR -> collects ? "Invoice" : "Statement";
            case ADJUSTMENT -> collects ? "Adjustment invoice" : "Statement adjustment";
            case LATE_CHARGE -> "Late charges";
            case CREDIT_NOTE -> collects ? "Credit note" : "Statement reversal";
        };
    }
}
