package org.tailrace.intake.file.workbook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tailrace.intake.notation.Unit;

/**
 * What a cell's format says that its number is.
 *
 * @param width the digits to which a whole number is padded with zeros
 * @param unit one that it writes beside the number, as {@code 0.0 "MWh"} does; else empty
 * @param scaling the power of ten by which it divides the number, as the last comma of {@code #,##0.0,} does
 */
record NumberStyle(Kind kind, int width, String unit, int scaling) {
    static final NumberStyle GENERAL = new NumberStyle(Kind.PLAIN, 0, "", 0);

    private static final MathContext SHOWN_DIGITS = new MathContext(15);
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?!h+])[^]]*]|general");
    private static final Pattern SCALING = Pattern.compile("[0#?]\\.?(,+)(?![0#?,])");
    private static final Pattern ISO =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)?T?(\\d\\d:[\\d:.]+)?(Z|[-+]\\d\\d:\\d\\d)?");
    private static final int SECONDS_PER_DAY = 86_400;

    enum Kind {
        PLAIN,
        PERCENT,
        DATE,
        TIME
    }

    /** The format is empty if the id is that of a built-in one. */
    static NumberStyle of(int id, String format) {
        String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        int builtIn = format.isEmpty() ? id : 0;
        if (within(builtIn, 18, 22) || within(builtIn, 45, 47) || codes.contains("h")) {
            return new NumberStyle(Kind.TIME, 0, "", 0);
        }
        // The later two ranges are the dates of East Asian editions.
        if (within(builtIn, 14, 17)
                || within(builtIn, 27, 36)
                || within(builtIn, 50, 58)
                || codes.matches(".*[dmy].*")) {
            return new NumberStyle(Kind.DATE, 0, "", 0);
        }
        if (within(builtIn, 9, 10) || codes.contains("%")) {
            return new NumberStyle(Kind.PERCENT, 0, "", 0);
        }
        return new NumberStyle(
                Kind.PLAIN,
                format.matches("0{2,100}") ? format.length() : 0,
                Unit.in(format.replaceAll("[\"\\\\]", "")).stream()
                        .filter(Unit::isKnown)
                        .map(Unit::words)
                        .findFirst()
                        .orElse(""),
                scaling(format, codes));
    }

    /** A format with conditions shortens only large numbers, as in 12.5k, and so leaves no doubt of what is meant. */
    private static int scaling(String format, String codes) {
        Matcher commas = SCALING.matcher(codes.split(";", -1)[0]);
        return commas.find() && !format.matches(".*\\[[<>=].*")
                ? 3 * commas.group(1).length()
                : 0;
    }

    private static boolean within(int id, int first, int last) {
        return id >= first && id <= last;
    }

    Cell cell(BigDecimal number, boolean from1904) {
        String shown = scaling == 0 || number.signum() == 0 ? "" : text(number.scaleByPowerOfTen(-scaling), from1904);
        return new Cell(text(number, from1904), Cell.Kind.VALUE, unit, shown);
    }

    private String text(BigDecimal exact, boolean from1904) {
        // A spreadsheet holds binary fractions, and shows 15 digits of them: 16.510000000000002 is 16.51.
        BigDecimal number = exact.round(SHOWN_DIGITS).stripTrailingZeros();
        int digits = number.precision() - number.scale();
        if (digits > 15 || digits < -30) {
            return digits < 0 ? "0" : number.movePointLeft(digits - 1).toPlainString() + "E+" + (digits - 1);
        }
        if (kind == Kind.PERCENT) {
            return plain(number.movePointRight(2)) + "%";
        }
        if (kind == Kind.PLAIN || number.signum() < 0 || digits > 6) {
            boolean padded = width > digits && number.scale() <= 0 && number.signum() > 0;
            return padded ? "0".repeat(width - digits) + plain(number) : plain(number);
        }
        long seconds = Math.round(number.doubleValue() * SECONDS_PER_DAY);
        LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        return seconds <= SECONDS_PER_DAY
                ? timeOfDay(seconds)
                : dated(epoch.atStartOfDay().plusSeconds(seconds), "");
    }

    /** For a cell that holds its date or time in ISO 8601, as Strict OOXML does. */
    String text(String iso) {
        if (iso.startsWith("P")) {
            long seconds = Duration.parse(iso).plusMillis(500).toSeconds();
            return seconds >= 0 && seconds <= SECONDS_PER_DAY ? timeOfDay(seconds) : iso;
        }
        Matcher parts = ISO.matcher(iso);
        if (!parts.matches() || parts.group(2) == null || parts.group(2).startsWith("24")) {
            return iso;
        }
        // Excel writes the binary fraction out in full: 00:59:59.99999979045242400.
        LocalTime time = LocalTime.parse(parts.group(2).replaceFirst("(\\.\\d{9})\\d+", "$1"));
        long seconds = Math.round(time.toNanoOfDay() / 1e9);
        String day = parts.group(1);
        // Some writers put a bare time on the day before the first. Midnight there could be 0:00 or 24:00.
        if (day == null || (day.startsWith("1899-12-3") && seconds > 0)) {
            return timeOfDay(seconds);
        }
        return dated(
                LocalDate.parse(day).atStartOfDay().plusSeconds(seconds), parts.group(3) == null ? "" : parts.group(3));
    }

    private static String timeOfDay(long seconds) {
        return seconds == SECONDS_PER_DAY
                ? "24:00"
                : LocalTime.ofSecondOfDay(seconds).toString();
    }

    private String dated(LocalDateTime time, String offset) {
        return kind == Kind.DATE && time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time + offset;
    }

    /** A fourth decimal keeps 1.234 from being taken for a thousand and more. */
    private static String plain(BigDecimal number) {
        return (number.scale() == 3 ? number.setScale(4) : number).toPlainString();
    }
}
