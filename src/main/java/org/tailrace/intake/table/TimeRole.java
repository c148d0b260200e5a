package org.tailrace.intake.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.ConcurrentLruCache;
import org.tailrace.intake.file.Limits;
import org.tailrace.intake.notation.NamedZone;
import org.tailrace.intake.notation.Words;

/** What a column tells of the time, and the keys of the headings that say so. */
public enum TimeRole {
    ENDING(
            "he|" + TimeRole.SPAN + "end(?:ing)?|end(?:time|datetime)|intervalendtime",
            "(?:interval|period|read|reading|usage)?(?:end|ending|stop|to|until|till|finish)(?:s|at|time|datetime|timestamp|hour)?|(?:time|datetime)to"),
    BEGINNING(
            "hb|" + TimeRole.SPAN + "(?:begin|beginning|start|starting)|start(?:time|datetime)|intervalstarttime",
            "(?:interval|period|read|reading|usage)?(?:start|begin|beginning|from)(?:s|at|time|datetime|timestamp|hour)?|(?:time|datetime)from"),
    HOUR("hour|hr|hournumber|(?:delivery|operating|trade|trading)hour", "hours|oprhr"),
    TIME(
            "time|timestamp|datetimes?",
            "(?:time|hour)(?:period|range|span|slot|interval|block)|period|interval|range|slot"),
    DATE("(?:delivery|operating|trade|reading|read)?date|operatingday", "oprdt|(?:usage|trading|settlement)date"),
    START_DATE("", "(?:start|begin|from)date|datefrom"),
    END_DATE("", "(?:end|stop|to)date|dateto"),
    YEAR("year", ""),
    MONTH("month", ""),
    DAY("day", ""),
    MINUTE("", "minute|min"),
    /** The number of an interval within its hour or its day. */
    INTERVAL(
            "",
            "(?:delivery|trading|settlement|opr)?(?:interval|period|quarter|int|qh|slot)(?:number|num|no|nbr|id|index)?|quarterhour"),
    LENGTH(
            "intervalminutes",
            "(?:interval|period)?(?:length|duration|resolution|size)?(?:in)?(?:minutes|mins?|seconds|secs?|s|hours|hrs|h)?"),
    FLAG("dst|dstflag|repeatedhour(?:flag)?|repeated", ""),
    ZONE("", "(?:time)?zone(?:name|code|id)?|tz|tzone|(?:utc|gmt|tz)?offset|clock");

    private static final String CLOCK = "((?:utc|gmt)\\d{0,4}|z|greenwichmeantime|[ecmp][sdp]?t"
            + "|(?:eastern|central|mountain|pacific|local)(?:standard|std|daylight|prevailing)?(?:time)?|standard(?:time)?)?";
    private static final String FORM = "(?:(?:dd?mm?|mm?dd?)yy(?:yy)?|yyyymmdd)?(?:hhmm(?:ss)?)?";
    private static final String SPAN = "(?:hour|hr|interval|period|time|timestamp|datetime)";
    private static final Pattern ACROSS = Pattern.compile("he\\d\\d?");

    /** Every file of a folder of meters has the same headings. */
    private static final ConcurrentLruCache<String, Roles> ROLES = new ConcurrentLruCache<>(
            Limits.COLUMNS,
            key -> new Roles(
                    Arrays.stream(values())
                            .filter(role -> role.sure.matcher(key).matches())
                            .findFirst(),
                    Arrays.stream(values())
                            .filter(role -> role.possible.matcher(key).matches())
                            .toList()));

    private record Roles(Optional<TimeRole> sure, List<TimeRole> possible) {}

    private final Pattern sure;
    private final Pattern possible;

    /** A heading that is only {@code possible} may as well mean something else: its cells must bear it out. */
    TimeRole(String sure, String possible) {
        this.sure = withClock(sure);
        this.possible = withClock(possible);
    }

    private static Pattern withClock(String keys) {
        return Pattern.compile(keys.isEmpty() ? "(?!)" : CLOCK + "(?=.)(?:" + keys + ")" + FORM + CLOCK);
    }

    public static Optional<TimeRole> of(String key) {
        return ROLES.get(key).sure();
    }

    /** The roles that a heading may have, if its cells are of their sort. */
    public static List<TimeRole> possibleFor(String key) {
        return ROLES.get(key).possible();
    }

    /** Whether a heading has to do with time. */
    public static boolean knows(String key) {
        return of(key).isPresent() || ACROSS.matcher(key).matches();
    }

    /** Whether a heading marks a table as hourly. */
    static boolean showsHours(String key) {
        return knows(key) && !key.equals("month") && !key.equals("year");
    }

    /** Whether a heading may say when a reading was taken, as {@code from} and {@code period} do. */
    static boolean mayShowHours(String key) {
        return Stream.of(BEGINNING, TIME, DATE, START_DATE)
                .anyMatch(role -> role.possible.matcher(key).matches());
    }

    /** The zone that a heading names, as {@code Hour Ending (UTC)} and {@code hourendingutc} do. */
    public static Optional<NamedZone> zoneIn(String heading) {
        String key = Words.key(heading);
        return NamedZone.inHeading(heading)
                .or(() -> Arrays.stream(values())
                        .flatMap(role -> Stream.of(role.sure.matcher(key), role.possible.matcher(key)))
                        .filter(Matcher::matches)
                        .flatMap(named -> Stream.of(named.group(1), named.group(2)))
                        .filter(words -> words != null && !words.startsWith("local"))
                        .findFirst()
                        .map(words -> NamedZone.of(words).orElse(new NamedZone(words, null))));
    }
}
