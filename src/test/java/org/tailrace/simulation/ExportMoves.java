package org.tailrace.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Readings that come as meters and portals export them, with the profile that each needs. */
final class ExportMoves {
    static final List<Move> ALL = List.of(
            new Move(1, ExportMoves::readARegister),
            new Move(1, ExportMoves::readAPortalsReport),
            new Move(1, ExportMoves::cutAnHourInTwo));

    private static final int MULTIPLIER = 40;

    private ExportMoves() {}

    /** Two days of totals. The meter is swapped once, and that hour keeps what it had. */
    private static void readARegister(Office office, Random dice) {
        YearMonth month = office.someMonth(dice);
        String point = Office.any(Territory.POINTS, dice);
        List<String> hours = Territory.hours(month);
        int first = dice.nextInt(500);
        int swap = first + 1 + dice.nextInt(47);

        List<String> text = new ArrayList<>(List.of("id,timestamp,kwh"));
        Integer[] kwh = new Integer[hours.size()];
        int total = 70_000;
        for (int hour = first; hour <= first + 48; hour++) {
            int rise = 25 + dice.nextInt(50);
            total = hour == swap ? rise : total + rise;
            kwh[hour] = hour == first || hour == swap ? null : MULTIPLIER * rise;
            text.add(point + "," + hours.get(hour) + "," + total);
        }
        load(
                office,
                dice,
                Territory.hourly(Territory.KWH, point, month, hour -> kwh[hour]),
                Optional.empty(),
                text,
                "readings = register",
                "multiplier = " + MULTIPLIER);
    }

    /** It has two tables, a row of units, a column for each price period, remarks and a footnote. */
    private static void readAPortalsReport(Office office, Random dice) {
        int first = dice.nextInt(500);
        Sheet meaning = Territory.hourly(
                Territory.KWH,
                Office.any(Territory.POINTS, dice),
                office.someMonth(dice),
                hour -> hour >= first && hour < first + 24 ? 1000 + dice.nextInt(2000) : null);

        List<String> text = new ArrayList<>(List.of("Delivered", "id,hour_ending,Day,Night,Remarks", ",,kWh,kWh,"));
        meaning.lines()
                .forEach(line ->
                        text.add(dice.nextBoolean() ? line + ",,checked" : line.replaceFirst(",(\\d+)$", ",,$1,")));
        text.addAll(List.of(
                "These figures come without any warranty, express, or implied",
                "Sent back",
                "id,hour_ending,Day,Night,Remarks"));
        meaning.lines().forEach(line -> text.add(line + "0,7,"));
        load(
                office,
                dice,
                meaning,
                Optional.empty(),
                text,
                "column Day = + kwh",
                "column Night = + kwh",
                "blank-part = zero",
                "table-after = Delivered",
                "table-before = Sent back");
    }

    /** One export ends within an hour, and the next goes on from there. Now and then one of them does not come. */
    private static void cutAnHourInTwo(Office office, Random dice) {
        YearMonth month = office.someMonth(dice);
        String point = Office.any(Territory.POINTS, dice);
        List<String> hours = Territory.hours(month);
        int shared = 200;
        for (boolean first : List.of(true, false)) {
            int whole = first ? shared - 1 : shared + 1;
            int kwh = 1000 + dice.nextInt(2000);
            var half = new Papers.Half(point, hours.get(shared), first, 500 + dice.nextInt(2500));
            List<String> text = List.of(
                    "id,interval_ending,minutes,kwh",
                    point + "," + hours.get(whole) + ",60," + kwh,
                    point + "," + OffsetDateTime.parse(hours.get(shared)).minusMinutes(first ? 30 : 0) + ",30,"
                            + half.kwh());
            if (dice.nextInt(5) > 0) {
                load(
                        office,
                        dice,
                        Territory.hourly(Territory.KWH, point, month, hour -> hour == whole ? kwh : null),
                        Optional.of(half),
                        text);
            }
        }
    }

    private static void load(
            Office office,
            Random dice,
            Sheet meaning,
            Optional<Papers.Half> half,
            List<String> text,
            String... profile) {
        String who = Office.any(Office.STAFF, dice);
        Path file = office.papers.export(meaning, half, text, who);
        try {
            office.give(office.line(
                    who, "load", file, "--profile", Files.write(file.resolveSibling("own.profile"), List.of(profile))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
