package org.tailrace.intake.notation;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the dates and months of one file. Whether 03/04/2021 is in March or April is settled by the file's other
 * dates, which are surveyed only if the question comes up.
 */
public final class Dates {
    static final int FIRST_YEAR = 1970;
    static final int LAST_YEAR = 2199;

    private static final String TIME = "(?:(?:T|,? +(?:at )?|:|_)(\\d.*))?";
    private static final String WEEKDAY = "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile(WEEKDAY + "(\\d{4})[-/.](\\d\\d?|[a-z]{3,9})[-/.](\\d\\d?)" + TIME);
    private static final Pattern COMPACT = Pattern.compile("((?:19|2[01])\\d\\d)(\\d\\d)(\\d\\d)[T ]?(\\d\\d.*)?");
    private static final Pattern YEAR_LAST =
            Pattern.compile(WEEKDAY + "(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4}|\\d\\d)" + TIME);
    private static final Pattern DAY_NAME =
            Pattern.compile(WEEKDAY + "(\\d\\d?)[- /]?([a-z]{3,9})\\.?[- /,]*(\\d{4}|\\d\\d)" + TIME);
    private static final Pattern NAME_DAY =
            Pattern.compile(WEEKDAY + "([a-z]{3,9})\\.?[- ](\\d\\d?)(?:st|nd|rd|th)?[-, ]+(\\d{4})" + TIME);
    private static final Pattern YEAR_MONTH =
            Pattern.compile("(?i)(\\d{4})(?:[-/ ]|(?=\\d\\d$)|\\.(?=\\d\\d$))(\\d\\d?|[a-z]{3,9})");
    private static final Pattern MONTH_YEAR =
            Pattern.compile("(?i)(\\d\\d?(?=.\\d{4})|[a-z]{3,9})[-/., ']*(\\d{4}|\\d\\d)");
    private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}([.,]\\d+)?");
    private static final LocalDate SERIAL_EPOCH = LocalDate.of(1899, 12, 30);
    private static final Pattern UNIX = Pattern.compile("1\\d{9}(000)?");
    private static final String MONTH_OR_DAY = "a month such as 2021-03, or a day such as 2021-03-21";
    private static final int REMEMBERED = 50_000;

    /** Which comes first in 03/04/2021. */
    public enum Order {
        MDY,
        DMY
    }

    private final Consumer<Consumer<String>> timeCells;
    private final Consumer<Consumer<String>> monthCells;
    private final Map<String, Stamp> stamps = new HashMap<>();
    private final Map<String, YearMonth> months = new HashMap<>();
    private final boolean stated;
    private @Nullable Order order;
    private @Nullable BadCell doubt;
    private boolean ordered;
    private boolean readings;
    private String assumption = "";

    /** Each of the two passes every cell of the file that should hold a date or time, or a month. */
    public Dates(@Nullable Order stated, Consumer<Consumer<String>> timeCells, Consumer<Consumer<String>> monthCells) {
        this.order = stated;
        this.stated = stated != null;
        this.timeCells = timeCells;
        this.monthCells = monthCells;
    }

    /** Says that the times are those of readings, which mostly come in days that follow each other. */
    public void expectReadings() {
        readings = true;
    }

    public Stamp stamp(String cell) {
        if (stamps.size() == REMEMBERED) {
            stamps.clear();
        }
        return stamps.computeIfAbsent(
                cell, text -> parse(text, "a date and time such as 2021-03-01T14:00-06:00 or 3/1/2021 14:00"));
    }

    /**
     * A month, or the date of its first day.
     *
     * @param lastDayToo whether the date of its last day stands for it as well
     */
    public YearMonth month(String cell, boolean lastDayToo) {
        YearMonth known = months.get(cell);
        if (known != null) {
            return known;
        }
        String expected = "a month such as 2021-03";
        Stamp stamp = firstOfMonth(cell, expected).orElseGet(() -> parse(cell, expected));
        YearMonth month = YearMonth.from(stamp.date());
        if (stamp.date().getDayOfMonth() == 1) {
            months.put(cell, month);
        } else if (!lastDayToo || !stamp.date().equals(month.atEndOfMonth())) {
            throw new BadCell(
                    BadCell.quote(cell) + " reads as " + stamp.date() + ", which is within a month. Write " + expected
                            + (YEAR_LAST.matcher(cell).matches() && order == Order.MDY
                                    ? ", or give --date-order dmy if the day comes first."
                                    : "."));
        }
        return month;
    }

    /** A month, if the cell names no day. */
    public Optional<YearMonth> wholeMonth(String cell) {
        return firstOfMonth(cell, MONTH_OR_DAY).map(first -> YearMonth.from(first.date()));
    }

    /** A day on which something begins or ends. It is not guessed at if it could as well be a month's first. */
    public Stamp day(String cell) {
        Stamp stamp = parse(cell, MONTH_OR_DAY);
        LocalDate day = stamp.date();
        if (!assumption.isEmpty()
                && YEAR_LAST.matcher(cell).matches()
                && day.getMonthValue() == 1
                && day.getDayOfMonth() > 1
                && day.getDayOfMonth() <= 12) {
            throw new BadCell(BadCell.quote(cell) + " reads as " + day
                    + ", which is within a month. Write it so, or give --date-order dmy if the day comes first.");
        }
        return stamp;
    }

    private static Optional<Stamp> firstOfMonth(String cell, String expected) {
        Matcher yearFirst = YEAR_MONTH.matcher(cell);
        if (yearFirst.matches() && !SERIAL.matcher(cell).matches()) {
            return Optional.of(of(cell, expected, yearFirst.group(1), yearFirst.group(2), "1", null));
        }
        Matcher yearLast = MONTH_YEAR.matcher(cell);
        return yearLast.matches()
                ? Optional.of(of(cell, expected, yearLast.group(2), yearLast.group(1), "1", null))
                : Optional.empty();
    }

    /** How the dates were read, where that was in question. */
    public Optional<String> described() {
        return ordered ? Optional.of(order == Order.DMY ? "day before month" : "month before day") : Optional.empty();
    }

    /** What was taken for granted because the file does not show it. */
    public Optional<String> assumption() {
        return Optional.of(assumption).filter(text -> !text.isEmpty());
    }

    /** 1 to 12 for a number, or for an English name cut to three letters or more; else 0. */
    public static int monthOfYear(String text) {
        if (text.matches("\\d\\d?")) {
            return Integer.parseInt(text) <= 12 ? Integer.parseInt(text) : 0;
        }
        return Arrays.stream(Month.values())
                .filter(month -> text.length() >= 3 && month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    private Stamp parse(String cell, String expected) {
        for (Pattern form : List.of(YEAR_FIRST, COMPACT, DAY_NAME, NAME_DAY, YEAR_LAST)) {
            Matcher m = form.matcher(cell);
            if (!m.matches()) {
                continue;
            }
            if (form.equals(YEAR_LAST)) {
                boolean dayFirst = order() == Order.DMY;
                return of(
                        cell,
                        expected + hintOfOrder(m),
                        m.group(4),
                        m.group(dayFirst ? 3 : 1),
                        m.group(dayFirst ? 1 : 3),
                        m.group(5));
            }
            if (form.equals(DAY_NAME)) {
                return of(cell, expected, m.group(3), m.group(2), m.group(1), m.group(4));
            }
            return form.equals(NAME_DAY)
                    ? of(cell, expected, m.group(3), m.group(1), m.group(2), m.group(4))
                    : of(cell, expected, m.group(1), m.group(2), m.group(3), m.group(4));
        }
        if (UNIX.matcher(cell).matches()) {
            return parse(
                    Instant.ofEpochSecond(Long.parseLong(cell.substring(0, 10))).toString(), expected);
        }
        if (SERIAL.matcher(cell).matches() && readings) {
            return ofSerial(cell);
        }
        if (SERIAL.matcher(cell).matches()) {
            throw new BadCell(BadCell.quote(cell)
                    + " is a spreadsheet's number for a date. Format the column as dates, and save it again.");
        }
        throw BadCell.expected(expected, cell);
    }

    /** A spreadsheet's count of days, with the time as a fraction of one. */
    private Stamp ofSerial(String cell) {
        long seconds = Math.round(Double.parseDouble(cell.replace(',', '.')) * TimeOfDay.DAY * 60);
        long minutes = (seconds + 30) / 60;
        if (Math.abs(seconds - minutes * 60) > TimeOfDay.DRIFT_SECONDS) {
            throw new BadCell(BadCell.quote(cell) + " is a spreadsheet's number for a time, but for no whole minute. "
                    + "Format the column as dates and times, and save it again.");
        }
        LocalDate date = SERIAL_EPOCH.plusDays(minutes / TimeOfDay.DAY);
        if (assumption.isEmpty()) {
            assumption = "numbers such as " + cell + " were read as a spreadsheet's dates, this one as " + date + ".";
        }
        int minute = (int) (minutes % TimeOfDay.DAY);
        return new Stamp(date, minute == 0 ? null : new TimeOfDay(minute, null, false));
    }

    private String hintOfOrder(Matcher date) {
        boolean dayFirst = order == Order.DMY;
        return Integer.parseInt(date.group(dayFirst ? 3 : 1)) <= 12
                ? ""
                : " (" + (stated ? "the date order puts" : "the file's other dates put") + " the "
                        + (dayFirst ? "day" : "month") + " first)";
    }

    private static Stamp of(
            String cell, String expected, String year, String month, String day, @Nullable String time) {
        int number = Integer.parseInt(year);
        int fullYear = year.length() > 2 ? number : number + (number < 70 ? 2000 : 1900);
        if (fullYear < FIRST_YEAR || fullYear > LAST_YEAR) {
            throw BadCell.expected("a year from " + FIRST_YEAR + " to " + LAST_YEAR, cell);
        }
        try {
            return new Stamp(
                    LocalDate.of(fullYear, monthOfYear(month), Integer.parseInt(day)),
                    time == null
                            ? null
                            : TimeOfDay.parse(time).orElseThrow(() -> TimeOfDay.fault(time, cell, expected)));
        } catch (DateTimeException noSuchDay) {
            throw BadCell.expected(expected, cell);
        }
    }

    private Order order() {
        ordered = true;
        if (order == null && doubt == null) {
            survey();
        }
        if (order == null) {
            throw requireNonNull(doubt);
        }
        return order;
    }

    private void survey() {
        DateEvidence evidence = new DateEvidence();
        timeCells.accept(cell -> weigh(cell, evidence, false));
        monthCells.accept(cell -> weigh(cell, evidence, true));
        if (evidence.shown().isPresent()) {
            order = evidence.shown().get();
        } else if (!readings || !evidence.runsIfDayFirst()) {
            order = Order.MDY;
            assumption = evidence.example()
                    .map(date -> "dates such as " + date
                            + " were read month first. If the day comes first, give --date-order dmy.")
                    .orElse("");
        } else if (evidence.fillsItsDays()) {
            order = Order.DMY;
        } else {
            doubt = new BadCell(
                    "The dates are days in a row if the day comes first, and a month apart if the month does. Give --date-order dmy or --date-order mdy.");
        }
    }

    private static void weigh(String cell, DateEvidence evidence, boolean month) {
        Matcher date = YEAR_LAST.matcher(cell);
        if (date.matches()) {
            evidence.add(
                    Integer.parseInt(date.group(1)),
                    Integer.parseInt(date.group(3)),
                    date.group(4),
                    date.group(2),
                    month);
        }
    }
}
