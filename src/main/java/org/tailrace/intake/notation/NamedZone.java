package org.tailrace.intake.notation;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Internal;

/**
 * A time zone as a heading, a title or a cell names it.
 *
 * @param zone null if the words mean something only beside an area's clock, as "standard time" does, or nothing
 */
public record NamedZone(String words, @Nullable ZoneId zone) {
    private static final String REGION = "(?:eastern|central|mountain|mtn|pacific)";
    private static final String SEASON = "(?:standard|std|daylight|prevailing)";
    private static final String OFFSET =
            "(?:(?:utc|gmt)(?! offset)(?: ?[-+−] ?\\d\\d?(?::?\\d\\d)?)?|" + TimeOfDay.UNIVERSAL + ")";
    private static final String STANDARD = "(?:local )?(?:standard|std)(?: time)?|winter time|lst";
    private static final String NO_DAYLIGHT = "(?:no|not|without|ignores?)\\b.{0,20}\\b(?:dst|daylight)"
            + "|(?:dst|daylight savings?(?: time)?)\\W+(?:no?|off|false|is not|not)";
    private static final String PLACE = "(?:america|us|europe|asia|etc)/[-+\\w]+";
    /** No area keeps these, but a file that does must not be read as if it kept an area's. */
    private static final String FOREIGN = "(?-i:[CEW]ES?T|[BIJH]ST|A[SD]T|AK[SD]?T|N[SD]T|A[ECW][SD]T|NZ[SD]?T)"
            + "|(?i:(?:arizona|alaskan?|hawaii(?:an)?|atlantic|newfoundland|british|european|saskatchewan)(?: " + SEASON
            + ")? time|summer time)";

    private static final Pattern IN_HEADING = Pattern.compile("(?i)\\b(?:" + FOREIGN + "|" + OFFSET + "|[ecmp][sdp]?t|"
            + PLACE + "|" + REGION + "(?: " + SEASON + ")?|" + STANDARD + "|(?<=\\()z(?=\\)))\\b");

    /** After a time of day a zone dates the report, and says nothing of its rows. */
    private static final Pattern IN_TITLE = Pattern.compile(
            "(?<!:\\d\\d |[AP]M )\\b(?:[ECMP][SDP]T|" + FOREIGN + "|(?i:" + OFFSET + "|zulu|" + PLACE + "|" + REGION
                    + "(?: " + SEASON + "(?: time)?| time)|(?:standard|std|winter) time|" + NO_DAYLIGHT + "))\\b");

    /** These are zones only in a line that is about time: elsewhere they are places, or short for other things. */
    private static final Pattern IF_ABOUT_TIME =
            Pattern.compile("(?<!:\\d\\d |[AP]M )\\b(?:[ECMP]T|LST|Z|(?i:[ecmp][sdp]t|" + REGION + "(?! +(?:" + SEASON
                    + "|time))))\\b");

    private static final Pattern ABOUT_TIME =
            Pattern.compile("(?i)\\b(?:times?|timestamps?|timezone|tz|clocks?|hours?)\\b");
    private static final Pattern LABELLED =
            Pattern.compile("(?i)\\b(?:time ?zone|tz|(?:utc|gmt) offset)\\b[ :=]*(?:is )?(\\S.*)");

    /** The zone, if the text is nothing else. */
    public static Optional<NamedZone> of(String text) {
        return text.matches("(?i)local( time)?|(local )?prevailing( time)?|area|" + STANDARD)
                ? Optional.of(new NamedZone(text, null))
                : TimeOfDay.zone(text).map(zone -> new NamedZone(text, zone));
    }

    /** The zone that the heading of a column of times names, as {@code datetime_beginning_utc} does. */
    public static Optional<NamedZone> inHeading(String heading) {
        String spaced = heading.contains("/")
                ? heading
                : heading.replace('_', ' ').replaceAll("(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{3})(?=[A-Z][a-z])", " ");
        return IN_HEADING
                .matcher(spaced)
                .results()
                .map(found -> named(found.group()))
                .findFirst();
    }

    /** Every zone that a title, a footnote or a name speaks of, be it one that is not understood. */
    public static List<NamedZone> inTitle(String title) {
        String text = title.contains("/") ? title : title.replace('_', ' ');
        Matcher labelled = LABELLED.matcher(text);
        Optional<String> label = labelled.find() ? Optional.of(labelled.group(1)) : Optional.empty();
        Optional<NamedZone> whole =
                of(label.orElse(text)).filter(unused -> label.isPresent() || text.matches("[A-Za-z].+"));
        if (whole.isPresent()) {
            return List.of(whole.get());
        }
        List<NamedZone> found = Stream.concat(
                        IN_TITLE.matcher(text).results(),
                        ABOUT_TIME.matcher(text).find()
                                ? IF_ABOUT_TIME.matcher(text).results()
                                : Stream.empty())
                .map(each -> named(each.group()))
                .toList();
        return found.isEmpty() ? label.map(NamedZone::named).stream().toList() : found;
    }

    private static NamedZone named(String words) {
        return of(words).orElse(new NamedZone(words, null));
    }

    /** What it means for an area; empty if it is not understood. */
    public Optional<ZoneId> on(ZoneId areaClock) {
        if (zone != null) {
            return Optional.of(zone);
        }
        return words.matches("(?i)" + STANDARD + "|" + NO_DAYLIGHT)
                ? Optional.of(areaClock.getRules().getStandardOffset(Instant.EPOCH))
                : of(words).map(local -> areaClock);
    }

    /** Whether another clock can show the same time as this one. */
    public boolean agreesWith(ZoneId other, LocalDateTime time, ZoneId areaClock) {
        return on(areaClock)
                .filter(own -> !Collections.disjoint(offsets(own, time), offsets(other, time)))
                .isPresent();
    }

    private static List<ZoneOffset> offsets(ZoneId zone, LocalDateTime time) {
        // A time that ends an interval may bear the offset that has just lapsed.
        return List.of(
                zone.getRules().getOffset(time.minusMinutes(1)), zone.getRules().getOffset(time.plusHours(1)));
    }

    /** The option for a file that keeps a clock's standard time, such as {@code --zone MST}. */
    @Internal
    public static String optionForStandard(ZoneId clock) {
        return "--zone " + TimeZone.getTimeZone(clock).getDisplayName(false, TimeZone.SHORT, Locale.US);
    }
}
