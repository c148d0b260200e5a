package org.tailrace.intake.table;

import static java.util.stream.Collectors.joining;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.intake.notation.TimeOfDay;

/** What a column tells of the time, and the keys of the headings that say so. */
public enum TimeRole {
    ENDING("he|" + TimeRole.SPAN + "end(?:ing)?|end(?:time|datetime)|intervalendtime"),
    BEGINNING("hb|" + TimeRole.SPAN + "(?:begin|beginning|start|starting)|start(?:time|datetime)|intervalstarttime"),
    HOUR("hour|hr|hournumber"),
    TIME("time|timestamp|datetimes?"),
    DATE("(?:delivery|operating|trade|reading|read)?date|operatingday"),
    YEAR("year"),
    MONTH("month"),
    DAY("day"),
    LENGTH("intervalminutes"),
    FLAG("dst|dstflag|repeatedhour(?:flag)?|repeated");

    private static final String ZONE = "(utc|gmt|[ecmp][sp]?t|local)?";
    private static final String SPAN = "(?:hour|hr|interval|period|time|timestamp|datetime)";
    private static final Pattern KNOWN = Pattern.compile(
            Arrays.stream(values()).map(role -> role.keys.pattern()).collect(joining("|", "he\\d\\d?|", "")));

    private final Pattern keys;

    TimeRole(String keys) {
        this.keys = Pattern.compile(ZONE + "(?:" + keys + ")" + ZONE);
    }

    public static Optional<TimeRole> of(String key) {
        return Arrays.stream(values())
                .filter(role -> role.keys.matcher(key).matches())
                .findFirst();
    }

    /** Whether a heading has to do with time. */
    static boolean knows(String key) {
        return KNOWN.matcher(key).matches();
    }

    /** Whether a heading marks a table as hourly. */
    static boolean showsHours(String key) {
        return knows(key) && !key.equals("month") && !key.equals("year");
    }

    /** The zone that a heading names, as in {@code Hour Ending (UTC)}. */
    public static Optional<ZoneId> zoneIn(String key) {
        return of(key).map(role -> role.keys.matcher(key))
                .filter(Matcher::matches)
                .flatMap(named -> Stream.of(named.group(1), named.group(2))
                        .filter(Objects::nonNull)
                        .findFirst())
                .flatMap(TimeOfDay::zone);
    }
}
