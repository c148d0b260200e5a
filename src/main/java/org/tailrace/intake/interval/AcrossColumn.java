package org.tailrace.intake.interval;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tailrace.intake.notation.TimeOfDay;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.InputTable;

/**
 * A column that holds one hour, or one shorter interval, of each row's day.
 *
 * @param start the minute of the day at which it begins, counting whole hours as their numbers do
 */
record AcrossColumn(InputTable.Heading heading, int start, int minutes, boolean repeated) {
    private static final String REPEATED = " *(\\*|x|dst|b|\\(dst\\))?";
    private static final Pattern NUMBERED = Pattern.compile(
            "(?i)(he|hb|h|hr|hour|hour[ _]?ending|i|int|interval|p|period|q|qh)?[ _]?(\\d{1,3})" + REPEATED);
    private static final Pattern TIMED = Pattern.compile(
            "(?i)(he|ie|h|hr|hour|(?:hour|interval)[ _]?ending)?[ _]?(\\d\\d?:\\d\\d(?::00)?(?: ?[ap]m)?|\\d\\d? ?[ap]m|[0-2]\\d[0-5]\\d)"
                    + REPEATED);

    /** A heading that is a number or a time. {@code end} is that of a range, or 0. */
    private record Label(InputTable.Heading heading, String prefix, int value, int end, boolean repeated) {}

    Moment on(Moment day) {
        return day.ofDay(start, minutes, repeated ? Moment.Mark.SECOND : Moment.Mark.NONE);
    }

    /** Those of a table, in its order; none if its times run down. */
    static List<AcrossColumn> of(InputTable table, Consumer<String> refusal) {
        List<Label> numbered = labels(table, NUMBERED, Integer::parseInt);
        List<Label> timed = labels(
                table,
                TIMED,
                time -> TimeOfDay.parse(time).map(TimeOfDay::minute).orElse(-1));
        // Meters may have numbers for ids, so a few of those are no hours.
        timed.removeIf(label -> timed.size() < 23 && label.heading().meaning().matches("\\d+"));
        table.headings().forEach(heading -> range(heading).ifPresent(timed::add));
        if (timed.size() > 1 && timed.size() >= numbered.size()) {
            return ofTimes(table, timed, refusal);
        }
        int most = numbered.stream().mapToInt(Label::value).max().orElse(0);
        int minutes = numbered.size() >= 46 && numbered.size() >= most
                ? RowLengths.ofCountInDay(most).orElse(60)
                : 60;
        numbered.removeIf(label -> label.value() * minutes > 25 * 60
                || (numbered.size() < 23 && !label.prefix().matches("h[eb]")));
        boolean beginning = numbered.stream().anyMatch(label -> label.prefix().equals("hb"))
                || (minutes == 60
                        && table.profile().says("stamp", "beginning")
                        && numbered.stream().noneMatch(label -> label.prefix().matches("he|hourending") && most > 23));
        if (!beginning && numbered.stream().anyMatch(label -> label.value() == 0)) {
            refusal.accept(
                    "Its hours count from 0. If each column is the hour that begins then, give --stamp beginning.");
        }
        if (!numbered.isEmpty()) {
            table.clockEvidence().readAs(beginning);
        }
        return numbered.stream()
                .map(label -> new AcrossColumn(
                        label.heading(), (label.value() - (beginning ? 0 : 1)) * minutes, minutes, label.repeated()))
                .toList();
    }

    private static List<Label> labels(InputTable table, Pattern form, ToIntFunction<String> value) {
        List<Label> labels = new ArrayList<>();
        for (InputTable.Heading heading : table.headings()) {
            Matcher parts = form.matcher(heading.meaning());
            if (parts.matches() && value.applyAsInt(parts.group(2)) >= 0) {
                labels.add(new Label(
                        heading,
                        Words.key(Objects.toString(parts.group(1), "")),
                        value.applyAsInt(parts.group(2)),
                        0,
                        parts.group(3) != null));
            }
        }
        return labels;
    }

    private static Optional<Label> range(InputTable.Heading heading) {
        return TimeRange.of(heading.meaning())
                .filter(range -> heading.meaning().contains(":"))
                .flatMap(range -> TimeOfDay.parse(range.start())
                        .flatMap(start -> TimeOfDay.parse(range.end())
                                .map(end -> new Label(
                                        heading,
                                        "",
                                        start.minute(),
                                        end.minute() == 0 ? TimeOfDay.DAY : end.minute(),
                                        false))));
    }

    /** Times that start at 00:00 begin their intervals, and those that reach midnight end them. */
    private static List<AcrossColumn> ofTimes(InputTable table, List<Label> labels, Consumer<String> refusal) {
        int step = labels.stream().mapToInt(Label::value).reduce(60, SeriesBuilder::commonInterval);
        boolean stated = table.profile().get("stamp").isPresent();
        boolean fromMidnight = labels.get(0).value() == 0;
        boolean toMidnight = labels.get(labels.size() - 1).value() % TimeOfDay.DAY == 0
                || !labels.get(0).prefix().matches("|h|hr|hour");
        boolean beginning = stated ? table.profile().says("stamp", "beginning") : fromMidnight;
        if (labels.stream().anyMatch(label -> label.end() == 0)) {
            table.clockEvidence().readAs(beginning);
            if (beginning ? toMidnight : fromMidnight) {
                refusal.accept("Its times do not fit one day if they " + (beginning ? "begin" : "end")
                        + " their intervals. Head them 00:15 to 24:00, or 00:00 to 23:45.");
            } else if (!stated && !fromMidnight && !toMidnight && !(step == 60 && labels.size() >= 23)) {
                refusal.accept(
                        "It does not say whether its times end or begin their intervals. Give --stamp ending or --stamp beginning.");
            } else if (!stated && beginning) {
                table.note("its times run from 00:00, and were read as the starts of their intervals.");
            }
        }
        List<AcrossColumn> columns = new ArrayList<>();
        for (Label label : labels) {
            int minutes = label.end() == 0 ? step : RowLengths.closing(label.value(), label.end() - label.value());
            int start =
                    label.end() > 0 || beginning ? label.value() : Math.floorMod(label.value() - step, TimeOfDay.DAY);
            if (minutes < 1 || start % 60 + minutes > 60) {
                refusal.accept("The column " + label.heading().text()
                        + " does not lie within one hour. Give a column for each hour.");
            }
            columns.add(new AcrossColumn(label.heading(), start, minutes, label.repeated()));
        }
        return columns;
    }
}
