package org.tailrace.intake.notation;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ConcurrentLruCache;
import org.tailrace.model.Internal;

/**
 * A time as it is written, before any date or clock gives it meaning.
 *
 * @param minute of the day, up to 1,440 for 24:00
 * @param zone the offset or zone written beside it
 * @param repeated whether it is marked as the second of its name on the long day
 */
public record TimeOfDay(int minute, @Nullable ZoneId zone, boolean repeated) {
    public static final int DAY = 24 * 60;

    /** A time this near to a whole minute stands for it. */
    static final int DRIFT_SECONDS = 5;

    static final String UNIVERSAL = "greenwich(?: mean)?(?: time)?|(?:coordinated )?universal (?:coordinated )?time";

    private static final Pattern FORM = Pattern.compile(
            "(?i)(\\d{1,2})(?:[:.h]?(\\d\\d)(?:[:.]?(\\d\\d)([.,]\\d+)?)?)? *(?:([ap])\\.?m\\.?)? *(\\*|dst)? *\\(?([-+a-z][^()\\[]*)?\\)?(?:\\[.*])?");
    private static final Map<String, String> ZONES = Map.ofEntries(
            Map.entry("z", "Z"),
            Map.entry("zulu", "Z"),
            Map.entry("utc", "Z"),
            Map.entry("gmt", "Z"),
            Map.entry("est", "-05:00"),
            Map.entry("edt", "-04:00"),
            Map.entry("cst", "-06:00"),
            Map.entry("cdt", "-05:00"),
            Map.entry("mst", "-07:00"),
            Map.entry("mdt", "-06:00"),
            Map.entry("pst", "-08:00"),
            Map.entry("pdt", "-07:00"));
    private static final Map<String, String> PREVAILING = Map.of(
            "e(p?t|astern)", "America/New_York",
            "c(p?t|entral)", "America/Chicago",
            "m(p?t|ountain)", "America/Denver",
            "p(p?t|acific)", "America/Los_Angeles");

    /** Every file of a folder of meters writes the same times. */
    private static final ConcurrentLruCache<String, Optional<TimeOfDay>> READ =
            new ConcurrentLruCache<>(4 * DAY, TimeOfDay::read);

    /** {@code 14:00}, {@code 2:00:00 PM}, {@code 24:00}, {@code 02:00 DST}, {@code 14:00-06:00}, {@code 1400Z}. */
    public static Optional<TimeOfDay> parse(String text) {
        return READ.get(text);
    }

    /** Whether it is a time, but too far from a whole minute to stand for one. */
    @Internal
    public static boolean isOffTheMinute(String text) {
        return text.matches("\\d\\d?:[0-5]\\d:(0[6-9]|[1-4]\\d|5[0-4]).*");
    }

    /** The fault of a cell that should hold such a time. */
    @Internal
    public static BadCell fault(String time, String cell, String expected) {
        return isOffTheMinute(time)
                ? new BadCell(BadCell.quote(cell)
                        + " is not on a whole minute. If such rows are extra samples of a demand, a price or a register, "
                        + "put `irregular = skip` in a profile. If not, export the values at regular intervals.")
                : BadCell.expected(expected, cell);
    }

    private static Optional<TimeOfDay> read(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int hour = Integer.parseInt(parts.group(1));
        int minute = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));

        // Meters' clocks drift, and so do spreadsheets that add up 1/24.
        int second = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
        if (minute > 59 || second > 59 || Math.min(second, 60 - second) > DRIFT_SECONDS) {
            return Optional.empty();
        }
        minute += second > DRIFT_SECONDS ? 1 : 0;
        if (parts.group(5) != null) {
            if (hour < 1 || hour > 12) {
                return Optional.empty();
            }
            hour = hour % 12 + (parts.group(5).equalsIgnoreCase("p") ? 12 : 0);
        }
        Optional<ZoneId> zone = parts.group(7) == null ? Optional.empty() : zone(parts.group(7));
        int ofDay = hour * 60 + minute;
        // "DST" marks the repeated hour ending 2. On an earlier time it might as well mean the first of the two.
        boolean unclear = "dst".equalsIgnoreCase(parts.group(6)) && ofDay <= 60;
        return ofDay > DAY || unclear || (parts.group(7) != null && zone.isEmpty())
                ? Optional.empty()
                : Optional.of(new TimeOfDay(ofDay, zone.orElse(null), parts.group(6) != null));
    }

    /** {@code UTC}, {@code -06:00}, {@code CST} (all year), {@code Central} (prevailing), {@code America/Chicago}. */
    public static Optional<ZoneId> zone(String text) {
        String name = text.strip().replace('−', '-');
        String lower = name.toLowerCase(Locale.ROOT)
                .replaceFirst("^(" + UNIVERSAL + ")$", "utc")
                .replace(" std", " standard")
                .replaceFirst("^mtn", "mountain")
                .replaceFirst("( prevailing)?( time)?$", "")
                .replaceFirst("^([ecmp])(?:astern|entral|ountain|acific) ([sd])(?:tandard|aylight)$", "$1$2t");
        if (lower.matches("(utc|gmt) ?[-+] ?[\\d:]+")) {
            name = lower.substring(3).replace(" ", "").replaceFirst("^(.)(\\d:)", "$10$2");
        }
        for (Map.Entry<String, String> zone : PREVAILING.entrySet()) {
            if (lower.matches(zone.getKey())) {
                return Optional.of(ZoneId.of(zone.getValue()));
            }
        }
        try {
            return Optional.of(ZoneId.of(ZONES.getOrDefault(lower, name)).normalized());
        } catch (DateTimeException unknown) {
            return Optional.empty();
        }
    }
}
