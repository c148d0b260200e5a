package org.tailrace.intake.interval;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.Area;
import org.tailrace.model.Chunks;

/** An hourly table in a dialect that is drawn by lot, with odd cells and rows if they are asked for. */
final class RandomTable {
    private static final List<String> ODD_CELLS = List.of(
            "-9999",
            "-9999.0",
            "-999",
            "-0999",
            "CLEAR",
            "N/A",
            "1e3",
            " 5",
            "5.",
            ".5",
            "-",
            "+5",
            "(5)",
            "1,234.5",
            "1.234,5",
            "1,234",
            "1.234",
            "1,23,4",
            "1.234.567",
            "12,345,678",
            "0.123456785",
            "-0.123456785",
            "99999999999",
            "9999999999.999999995",
            "12345678901234567890",
            "1.2.3",
            "x",
            "-0",
            "007",
            "5\n",
            "5\"5",
            "=\"7\"",
            "\u00A05",
            "",
            "777",
            "777.0",
            "777,0",
            "0777",
            "77.7",
            "estimated",
            "# no",
            "Total",
            "NOBODY",
            "PEAK",
            "p",
            "2021-03-02T01:30-06:00",
            "13/3/2021 1:00",
            "25",
            "2*");
    private static final List<String> ODD_LINES = List.of(
            "",
            "  ",
            "Total",
            "# a remark",
            "Values are in MWh",
            "All times are UTC",
            "\"open",
            "\"a\"b",
            ",,,,,,,,,1");

    private final Random random;
    private final int layout;
    private final int minutes;
    private final int notation;
    private final char delimiter;
    private final String ending;
    private final boolean quoted;
    private final boolean trailing;
    private final boolean dayFirst;
    private final String extra;
    private final List<String> channels;
    final List<String> settings = new ArrayList<>();

    RandomTable(Random random) {
        this.random = random;
        layout = random.nextInt(6);
        minutes = layout < 2 && random.nextBoolean() ? pick(List.of(5, 15, 15, 30)) : 60;
        notation = random.nextInt(5);
        delimiter = pick(List.of(',', ',', ';', '\t', '|'));
        ending = pick(List.of("\n", "\n", "\r\n", "\r"));
        quoted = random.nextInt(4) == 0;
        trailing = random.nextInt(6) == 0;
        dayFirst = random.nextInt(4) == 0;
        extra = pick(List.of("", "", "quality", "note", "site", "zone"));
        channels = layout == 4
                ? List.of("kwh")
                : layout == 5
                        ? List.of("P", "W (MWh)", "M-1 kvarh")
                        : pick(List.of(
                                List.of("kwh"),
                                List.of("kw", "mvarh", "scheduled_kwh"),
                                List.of("kwh", "scheduled_mw"),
                                List.of("out", "in")));
        if (channels.contains("out")) {
            settings.addAll(List.of("column out=+ kwh", "column in=- kwh"));
        }
        settings.addAll(pick(List.of(
                List.of(),
                List.of(),
                List.of(),
                List.of("missing=777"),
                List.of("repeats=add"),
                List.of("zone=area"))));
        if (extra.equals("note")) {
            settings.add("ignore=note");
        } else if (extra.equals("site")) {
            settings.add("where site=north");
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    List<List<String>> idsByFile() {
        List<String> ids =
                channels.size() == 1 ? List.of("P", "W", "Q", "SUM", "M-1", "M-2") : List.of("P", "W", "Q", "SUM");
        return layout == 5 ? List.of(List.of("P")) : Chunks.of(ids, random.nextInt(3) == 0 ? 1 : ids.size());
    }

    /** The header, and then rows that begin on a day. */
    List<List<String>> rows(List<String> ids, LocalDate first, int days) {
        List<List<String>> rows = new ArrayList<>();
        for (String id : ids) {
            ZoneId clock = (id.equals("W") ? Area.WACM : Area.SWPA).clock();
            ZonedDateTime end = first.plusDays(days).atStartOfDay(clock);
            for (ZonedDateTime start = first.atStartOfDay(clock);
                    start.isBefore(end);
                    start = layout == 4 ? start.plusDays(1) : start.plusMinutes(minutes)) {
                rows.add(row(id, start));
            }
        }
        if (random.nextInt(4) == 0) {
            Collections.shuffle(rows, random);
        }
        rows.add(0, header());
        return rows;
    }

    private List<String> header() {
        List<String> cells = new ArrayList<>(
                switch (layout) {
                    case 0 -> List.of("id", "interval_ending");
                    case 1 -> List.of("id", "Interval Beginning");
                    case 2 -> List.of("id", "date", "hour");
                    case 3 -> List.of("id", "start_time", "end_time");
                    case 4 -> List.of("id", "date");
                    default -> List.of("hour_ending");
                });
        cells.addAll(
                layout == 4
                        ? IntStream.rangeClosed(1, 24)
                                .mapToObj(hour -> "HE" + hour)
                                .toList()
                        : channels);
        Stream.of(extra).filter(name -> !name.isEmpty()).forEach(cells::add);
        return cells;
    }

    private List<String> row(String id, ZonedDateTime start) {
        ZonedDateTime end = start.plusMinutes(minutes);
        String date = start.format(DateTimeFormatter.ofPattern(dayFirst ? "d/M/uuuu" : "M/d/uuuu", Locale.ROOT));
        List<String> cells = new ArrayList<>(
                switch (layout) {
                    case 0 -> List.of(id, end.toOffsetDateTime().toString());
                    case 1 -> List.of(id, date + " " + start.toLocalTime());
                    case 2 -> List.of(id, date, String.valueOf(start.getHour() + 1));
                    case 3 ->
                        List.of(
                                id,
                                start.toLocalDateTime().toString(),
                                end.toLocalDateTime().toString());
                    case 4 -> List.of(id, date);
                    default -> List.of(end.toInstant().toString());
                });
        Stream.generate(this::number).limit(layout == 4 ? 24 : channels.size()).forEach(cells::add);
        switch (extra) {
            case "quality" -> cells.add(random.nextInt(20) > 0 ? "ok" : pick(List.of("estimated", "missing")));
            case "note" -> cells.add(pick(List.of("", "a", "17", "é")));
            case "site" -> cells.add(random.nextInt(9) > 0 ? "North" : "south");
            case "zone" -> cells.add(id.equals("W") ? "America/Denver" : "America/Chicago");
            default -> {}
        }
        return cells;
    }

    private String number() {
        BigDecimal value = BigDecimal.valueOf(
                random.nextInt(1_000_000) - 100_000, notation == 0 ? 0 : random.nextInt(notation == 4 ? 13 : 4));
        String text = notation == 2 || notation == 3
                ? String.format(notation == 2 ? Locale.US : Locale.GERMANY, "%,." + value.scale() + "f", value)
                : value.toPlainString();
        return random.nextInt(60) == 0 ? "" : text;
    }

    /** Returns the lines, with so many cells or rows spoilt. */
    List<String> lines(List<List<String>> rows, int oddities) {
        List<String> lines = new ArrayList<>();
        rows.forEach(row -> lines.add(line(row, lines.isEmpty())));
        for (int count = 0; count < oddities; count++) {
            int at = 1 + random.nextInt(rows.size() - 1);
            List<String> cells = new ArrayList<>(rows.get(at));
            cells.set(random.nextBoolean() ? cells.size() - 1 : random.nextInt(cells.size()), pick(ODD_CELLS));
            switch (random.nextInt(8)) {
                case 0 -> lines.add(at, pick(ODD_LINES));
                case 1 -> lines.add(at, lines.get(random.nextBoolean() ? 0 : at));
                case 2 -> lines.add(at, line(cells, false));
                default -> lines.set(at, line(cells, false));
            }
        }
        return lines;
    }

    private String line(List<String> cells, boolean header) {
        return cells.stream()
                .map(cell -> quoted
                                || (header && cell.equals(cells.get(0)))
                                || cell.matches("(?s).*[\n\"" + delimiter + "].*")
                        ? "\"" + cell.replace("\"", "\"\"") + "\""
                        : cell)
                .collect(joining(String.valueOf(delimiter), "", trailing && !header ? String.valueOf(delimiter) : ""));
    }

    String text(List<String> lines) {
        return String.join(ending, lines) + (lines.size() % 2 == 0 ? ending : "");
    }
}
