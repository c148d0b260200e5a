package org.tailrace.intake.table;

import static java.math.BigDecimal.ZERO;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailrace.intake.Archives;
import org.tailrace.intake.Desk;
import org.tailrace.model.Area;
import org.tailrace.model.Decimals;

/** One data set, written in random dialects, always reads as the same values. */
class DialectsTest extends Desk {
    private static final ZoneId CLOCK = Area.SWPA.clock();
    private static final List<String> IDS = List.of("P", "M-1");

    private Random random;

    static IntStream seeds() {
        return IntStream.range(0, 200);
    }

    @SafeVarargs
    private <T> T any(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void readsTheSameValues(int seed) {
        random = new Random(seed * 7919L);
        // Three days that hold the long day and a month's end, or the short day, or neither.
        ZonedDateTime first =
                LocalDate.parse(any("2020-10-31", "2021-03-13", "2021-07-29")).atStartOfDay(CLOCK);
        List<ZonedDateTime> starts = Stream.iterate(
                        first, start -> start.isBefore(first.plusDays(3)), start -> start.plusHours(1))
                .toList();
        // With 0, each hour has a length of its own.
        int usual = any(60, 60, 30, 15, 0, 0);
        boolean demand = random.nextBoolean();
        boolean mega = random.nextBoolean();
        Map<String, List<String>> expected = new HashMap<>();
        List<Interval> intervals = new ArrayList<>();
        for (ZonedDateTime start : starts) {
            int minutes = usual > 0 ? usual : any(60, 30, 20, 15);
            List<List<BigDecimal>> values = new ArrayList<>();
            for (String id : IDS) {
                List<BigDecimal> parts = Stream.generate(
                                () -> BigDecimal.valueOf(random.nextInt(6_000_000) - 900_000, 2))
                        .limit(60 / minutes)
                        .toList();
                expected.computeIfAbsent(id, unused -> new ArrayList<>())
                        .add(start.plusHours(1).toOffsetDateTime().toString().substring(5) + "="
                                + Decimals.plain(parts.stream().reduce(ZERO, BigDecimal::add)));
                values.add(parts.stream()
                        .map(part -> part.multiply(BigDecimal.valueOf(demand ? 60 / minutes : 1))
                                .movePointLeft(mega ? 3 : 0))
                        .toList());
            }
            for (int part = 0; part < 60 / minutes; part++) {
                intervals.add(new Interval(
                        start.plusMinutes((long) part * minutes),
                        minutes,
                        List.of(values.get(0).get(part), values.get(1).get(part))));
            }
        }

        List<String> settings = new ArrayList<>();
        Path file = save(table(intervals, usual, (mega ? "MW" : "kW") + (demand ? "" : "h"), settings));
        memory.load(options(settings.toArray(String[]::new)), file);

        IDS.forEach(id -> assertThat(hours(id, "kwh")).isEqualTo(expected.get(id)));
    }

    private record Interval(ZonedDateTime start, int minutes, List<BigDecimal> values) {
        ZonedDateTime end() {
            return start.plusMinutes(minutes);
        }
    }

    /** How the times are written. If they alone tell the long day's hours apart, the rows may be shuffled. */
    private record Times(List<String> headings, Function<Interval, List<String>> cells, boolean distinct) {}

    private Times times(int minutes) {
        String date = any("uuuu-MM-dd", "M/d/uuuu", "MM/dd/uu", "dd/MM/uuuu", "dd.MM.uuuu", "d-MMM-uu");
        var day = DateTimeFormatter.ofPattern(date, Locale.US);
        var stamp = DateTimeFormatter.ofPattern(date + any(" H:mm", " HH:mm:ss", " h:mm a"), Locale.US);
        var utc = stamp.withZone(ZoneOffset.UTC);
        List<Times> withLengths = List.of(
                new Times(
                        List.of("Interval End", "interval_minutes"),
                        each -> List.of(each.end().toOffsetDateTime().toString(), "" + each.minutes()),
                        true),
                new Times(
                        List.of("Start", "Time Zone", "Duration"),
                        each -> List.of(
                                stamp.format(each.start()),
                                each.start().getOffset().toString(),
                                each.minutes() + " min"),
                        true),
                new Times(
                        List.of("From (UTC)", "To (UTC)"),
                        each -> List.of(utc.format(each.start()), utc.format(each.end())),
                        true),
                new Times(
                        List.of("Period"),
                        each -> List.of(
                                each.start().toInstant() + " to " + each.end().toInstant()),
                        true),
                new Times(
                        List.of("Date", "Time (GMT)"),
                        each -> List.of(
                                day.withZone(ZoneOffset.UTC).format(each.start()),
                                LocalTime.ofInstant(each.start().toInstant(), ZoneOffset.UTC) + "-"
                                        + LocalTime.ofInstant(each.end().toInstant(), ZoneOffset.UTC)),
                        true));
        if (minutes == 0 || random.nextInt(4) == 0) {
            return withLengths.get(random.nextInt(withLengths.size()));
        }
        List<Times> all = new ArrayList<>(List.of(
                new Times(
                        List.of("hour_ending"),
                        each -> List.of(each.end().toOffsetDateTime().toString()),
                        true),
                new Times(
                        List.of("Hour Ending"),
                        each -> List.of(each.end().toInstant().toString()),
                        true),
                new Times(
                        List.of("Interval Start (UTC)"),
                        each -> List.of(stamp.format(each.start().withZoneSameInstant(ZoneOffset.UTC))),
                        true),
                new Times(List.of("HOUR ENDING"), each -> List.of(stamp.format(each.end())), false),
                new Times(
                        List.of("Interval End"),
                        each -> List.of(
                                stamp.format(each.start().toLocalDateTime().plusMinutes(minutes))),
                        false),
                new Times(List.of("hour beginning"), each -> List.of(stamp.format(each.start())), false)));
        if (minutes == 60) {
            all.add(new Times(
                    List.of("Date", "Hour"),
                    each -> List.of(
                            day.format(each.start()),
                            ""
                                    + Duration.between(each.start().truncatedTo(ChronoUnit.DAYS), each.end())
                                            .toHours()),
                    true));
            all.add(new Times(
                    List.of("Date", "HE"),
                    each -> List.of(
                            day.format(each.start()),
                            (each.start().getHour() + 1)
                                    + (each.start().equals(each.start().withEarlierOffsetAtOverlap()) ? "" : "*")),
                    true));
        }
        return all.get(random.nextInt(all.size()));
    }

    private List<List<String>> table(List<Interval> intervals, int minutes, String unit, List<String> settings) {
        Times times = times(minutes);
        var number = new DecimalFormat(
                any("0.######", "#,##0.######", "#,##0.00000;(#,##0.00000)"),
                DecimalFormatSymbols.getInstance(any(Locale.US, Locale.GERMANY)));
        boolean wide = random.nextBoolean();
        List<List<String>> rows = new ArrayList<>();
        for (Interval interval : intervals) {
            List<String> values = interval.values().stream().map(number::format).toList();
            if (wide) {
                rows.add(join(times.cells().apply(interval), values));
            } else {
                IDS.forEach(id -> rows.add(join(
                        List.of(any(id, id.toLowerCase(Locale.ROOT), " " + id)),
                        join(times.cells().apply(interval), List.of(values.get(IDS.indexOf(id)))))));
            }
        }
        int order = random.nextInt(3);
        if (order == 1) {
            Collections.reverse(rows);
        } else if (order == 2 && times.distinct()) {
            Collections.shuffle(rows, random);
        }
        List<String> header = wide
                ? join(
                        times.headings(),
                        IDS.stream().map(id -> id + " (" + unit + ")").toList())
                : join(List.of(any("id", "Meter ID")), join(times.headings(), List.of(unit)));
        List<String> titles = new ArrayList<>();
        if (wide && random.nextInt(3) == 0) {
            header = join(times.headings(), IDS);
            titles.add("Readings in " + unit);
            settings.add("unit=" + unit);
        }
        if (random.nextInt(3) == 0) {
            header = join(List.of("Batch"), header);
            rows.replaceAll(row -> join(List.of("B" + random.nextInt(100)), row));
            settings.add(any("ignore=Batch", "ignore=*", "ignore=1"));
        }
        if (random.nextBoolean()) {
            rows.add(random.nextInt(rows.size()), List.of(""));
            rows.add(join(join(List.of("Total"), Collections.nCopies(header.size() - 2, "")), List.of("123")));
        }
        rows.add(0, header);
        if (random.nextBoolean()) {
            titles.addAll(List.of(
                    any("Caf\u00e9 Cooperative, meter report", "Rocky Mountain Hydro", "Printed 8/1/2021 10:00 EST"),
                    ""));
        }
        rows.addAll(0, titles.stream().map(List::of).toList());
        return rows;
    }

    private Path save(List<List<String>> rows) {
        if (random.nextInt(8) == 0) {
            return write(
                    "export.xlsx",
                    Archives.workbook(Map.of(
                            "Sheet1",
                            rows.stream().map(row -> String.join("|", row)).collect(joining("\n")))));
        }
        String delimiter = any(",", ";", "\t", "|");
        boolean quoteAll = random.nextBoolean();
        String text = rows.stream()
                .map(row -> row.stream()
                        .map(cell -> quoteAll || cell.contains(delimiter) ? '"' + cell + '"' : cell)
                        .collect(joining(delimiter)))
                .collect(joining(any("\n", "\r\n", "\r")));
        byte[] bytes = any(
                text.getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(UTF_8),
                text.getBytes(Charset.forName("UTF-16")),
                text.getBytes(Charset.forName("windows-1252")));
        return switch (random.nextInt(4)) {
            case 0 -> write("export.csv.gz", Archives.gzip(bytes));
            case 1 -> write("export.zip", Archives.zip(Map.of("hourly.txt", bytes)));
            default -> write("export.csv", bytes);
        };
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
