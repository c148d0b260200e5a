package org.tailrace.intake.file.meter;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Gives the readings of an IntervalBlock their times, units and quality. */
final class EspiBlock {
    private static final Pattern START = Pattern.compile("\\d{1,10}");
    private static final Pattern DURATION = Pattern.compile("[1-9]\\d{0,8}");
    private static final Pattern VALUE = Pattern.compile("[-+]?\\d{1,18}(\\.\\d{1,20})?");
    private static final Quality NO_VALUE = Quality.missing("no value is given");

    private EspiBlock() {}

    /** A reading with no timePeriod follows the one before it, or begins the block, and has its type's length, or else the user's {@code minutes}. */
    static List<Reading> readings(EspiResource block, EspiType type, String minutes) {
        List<Reading> readings = new ArrayList<>();
        int shift = type.shift();
        String next = block.text("start", "");
        String usual = type.intervalLength().isEmpty() && !minutes.isEmpty()
                ? String.valueOf(60 * Integer.parseInt(minutes))
                : type.intervalLength();
        boolean counted = false;
        for (EspiResource.Written written : block.readings()) {
            counted |= written.start().isEmpty();
            String start = written.start().isEmpty() ? next : written.start();
            String seconds = written.duration().isEmpty() ? usual : written.duration();
            if (seconds.isEmpty()) {
                throw new BadMeterFile(
                        written.line(),
                        "This reading has no duration, and no ReadingType's intervalLength stands in. Say so, as in --minutes 15.");
            }
            boolean blank = written.value().isEmpty();
            if (!START.matcher(start).matches()
                    || !DURATION.matcher(seconds).matches()
                    || !(blank || VALUE.matcher(written.value()).matches())) {
                throw new BadMeterFile(
                        written.line(),
                        "Expected a reading with a number for its value, and a start and a duration in seconds: its own, "
                                + "or its block's start and its ReadingType's intervalLength. Download it again, or as CSV.");
            }
            Reading reading = new Reading(
                    written.line(),
                    Long.parseLong(start),
                    Integer.parseInt(seconds),
                    blank ? BigDecimal.ZERO : new BigDecimal(written.value()).scaleByPowerOfTen(shift),
                    blank ? NO_VALUE : written.marked() ? written.quality() : type.defaultQuality());
            readings.add(reading);
            next = String.valueOf(reading.end());
        }
        if (counted) {
            checkFilled(block, Long.parseLong(next));
        }
        return readings;
    }

    /** One reading too few would move all that follow it. */
    private static void checkFilled(EspiResource block, long end) {
        String start = block.text("start", "");
        String seconds = block.text("duration", "");
        if (START.matcher(start).matches()
                && DURATION.matcher(seconds).matches()
                && Long.parseLong(start) + Long.parseLong(seconds) != end) {
            throw new BadMeterFile(
                    block.line(),
                    "This block's readings have no times of their own, and do not fill its interval exactly, "
                            + "so they cannot be placed. Download it again, or as CSV.");
        }
    }
}
