package org.tailrace.report.bill;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.tailrace.model.Area;
import org.tailrace.model.Bill;
import org.tailrace.model.Provider;
import org.tailrace.report.pdf.PrintFormats;

/**
 * Puts the ISO months, days and times of a rule's text into words. The rules keep to ISO, which is what analysts look for
 * in their files, and what the keys of stored lines are made of.
 */
final class TimesInWords {
    private static final String ISO = "\\d{4}-\\d\\d(?:-\\d\\d(?:T\\d\\d:\\d\\d(?::\\d\\d)?[-+]\\d\\d:\\d\\d)?)?";

    /** An id may look like a date, or have one in it. */
    private static final Pattern TIME_OR_SPAN = Pattern.compile(
            "(?<![^ (\n])(?=\\d)(?<![Rr]eservation |[Ee]vent )(" + ISO + ")(?: to (" + ISO + "))?(?![-/\\w]|\\.\\w)");

    private static final int MONTH_LENGTH = "2021-03".length();
    private static final int DAY_LENGTH = "2021-03-04".length();
    private static final DateTimeFormatter ZONE = DateTimeFormatter.ofPattern("z", Locale.US);

    static final TimesInWords BUILT_IN = new TimesInWords(
            Arrays.stream(Area.values()).map(Area::clock).distinct().toList());

    private final List<ZoneId> clocks;

    /** The bills of a month name the same few hundred hours. */
    private final Map<String, String> known = new ConcurrentHashMap<>();

    TimesInWords(List<ZoneId> clocks) {
        this.clocks = clocks;
    }

    /** A defined provider's bill knows its clock from its load curves. With none, or a fixed one, times show their offset. */
    static TimesInWords on(Bill bill) {
        return bill.invoice().biller() instanceof Provider
                ? BUILT_IN
                : new TimesInWords(bill.backing().curves().stream()
                        .map(curve -> ZoneId.of(curve.clock()))
                        .filter(clock -> !(clock instanceof ZoneOffset))
                        .distinct()
                        .toList());
    }

    String in(String text) {
        return text.indexOf('-') < 0 ? text : Numerals.replace(text, TIME_OR_SPAN, this::words);
    }

    /** {@code 6 p.m.}, {@code 2:30 a.m.}, {@code noon}. */
    static String ofDay(LocalTime time) {
        if (time.equals(LocalTime.NOON) || time.equals(LocalTime.MIDNIGHT)) {
            return time.getHour() == 0 ? "midnight" : "noon";
        }
        // What follows the hour in 14:30 or 14:30:15.
        String minutes = time.getMinute() == 0 && time.getSecond() == 0
                ? ""
                : time.toString().substring(2);
        return ((time.getHour() + 11) % 12 + 1) + minutes + (time.getHour() < 12 ? " a.m." : " p.m.");
    }

    private String words(MatchResult found) {
        String from = requireNonNull(found.group(1));
        String to = found.group(2);
        try {
            if (to == null) {
                return known.computeIfAbsent(from, this::one);
            } else if (from.length() > DAY_LENGTH && to.length() > DAY_LENGTH) {
                return span(OffsetDateTime.parse(from), OffsetDateTime.parse(to));
            } else if (from.length() == DAY_LENGTH && to.length() == DAY_LENGTH) {
                return span(LocalDate.parse(from), LocalDate.parse(to));
            }
            return one(from) + " to " + one(to);
        } catch (DateTimeException noTime) {
            return found.group();
        }
    }

    private String one(String iso) {
        if (iso.length() == MONTH_LENGTH) {
            return PrintFormats.month(YearMonth.parse(iso));
        }
        return iso.length() == DAY_LENGTH ? PrintFormats.date(LocalDate.parse(iso)) : end(OffsetDateTime.parse(iso));
    }

    private static String span(LocalDate from, LocalDate to) {
        String first = PrintFormats.date(from);
        String last = PrintFormats.date(to);
        if (from.getYear() != to.getYear()) {
            return first + " to " + last;
        }
        return first.substring(0, first.indexOf(',')) + " to "
                + (from.getMonth() == to.getMonth() ? last.substring(last.indexOf(' ') + 1) : last);
    }

    private String span(OffsetDateTime from, OffsetDateTime to) {
        if (isMidnight(from)) {
            return clock(from) + " at the start of " + PrintFormats.date(from.toLocalDate()) + " to " + end(to);
        }
        boolean oneDay =
                from.toLocalDate().equals(to.toLocalDate()) && from.getOffset().equals(to.getOffset());
        return (oneDay ? ofDay(from.toLocalTime()) : end(from)) + " to " + end(to);
    }

    /** The hour that ends at midnight belongs to the day before, and perhaps to the month before. */
    private String end(OffsetDateTime time) {
        return isMidnight(time)
                ? clock(time) + " at the end of "
                        + PrintFormats.date(time.toLocalDate().minusDays(1))
                : clock(time) + " on " + PrintFormats.date(time.toLocalDate());
    }

    private static boolean isMidnight(OffsetDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT);
    }

    /** The zone tells the two 1 a.m. of the long day apart. In one hour of the year, two zones have the same offset. */
    private String clock(OffsetDateTime time) {
        List<ZoneId> zones = clocks.stream()
                .filter(zone -> zone.getRules().getOffset(time.toInstant()).equals(time.getOffset()))
                .toList();
        return ofDay(time.toLocalTime()) + " "
                + (zones.size() == 1
                        ? ZONE.format(time.atZoneSameInstant(zones.get(0)))
                        : "UTC" + time.getOffset().getId().replace('-', '−'));
    }
}
