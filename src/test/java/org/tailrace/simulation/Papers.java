package org.tailrace.simulation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Every file that the office has been handed, and what survives of them: worked out here, and not asked of Tailrace. */
final class Papers {
    private final Path folder;
    private final Map<String, Handed> byName = new HashMap<>();
    private final Map<String, Half> halves = new HashMap<>();
    private int count;

    /** {@code who} offered it to Tailrace. */
    record Handed(Sheet sheet, String who) {}

    /** The first or second half of an hour, which counts only with the other half. */
    record Half(String point, String hourEnding, boolean first, int kwh) {}

    /** A line that no later one has replaced. */
    record Line(String text, String file, Handed in) {
        String cell(int column) {
            return text.split(",", -1)[column];
        }
    }

    Papers(Path folder) {
        this.folder = folder;
    }

    /** Gives a new folder with the files, each under a name of its own. */
    Path write(List<Sheet> sheets, String who) {
        try {
            Path own = Files.createDirectories(folder.resolve("papers-" + ++count));
            for (Sheet sheet : sheets) {
                String name =
                        sheet.kind() + "-" + (byName.size() + 1) + (sheet.kind().equals("tariff") ? ".yaml" : ".csv");
                Files.write(
                        own.resolve(name),
                        Stream.concat(Stream.of(sheet.header()), sheet.lines().stream())
                                .toList());
                byName.put(name, new Handed(sheet, who));
            }
            return own;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gives a file that says what a sheet does, but in a sender's own form. It may hold half of another hour too. */
    Path export(Sheet meaning, Optional<Half> half, List<String> text, String who) {
        try (Stream<Path> written = Files.list(write(List.of(meaning), who))) {
            Path file = written.findFirst().orElseThrow();
            half.ifPresent(own -> halves.put(file.getFileName().toString(), own));
            return Files.write(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@code files} are the names of those in force, oldest first. */
    List<Line> surviving(List<String> files) {
        Map<List<String>, Line> lines = new LinkedHashMap<>();
        Map<List<String>, Map<Boolean, Integer>> parts = new HashMap<>();
        for (String file : files) {
            Handed handed =
                    requireNonNull(byName.get(Path.of(file).getFileName().toString()), file);
            Sheet sheet = handed.sheet;
            sheet.lines()
                    .forEach(line -> lines.compute(
                            sheet.keyOf(line),
                            (key, old) -> sheet.removes(line) ? null : new Line(line, file, handed)));
            if (!parts.isEmpty()) {
                sheet.lines().forEach(line -> parts.remove(sheet.keyOf(line)));
            }

            Half half = halves.get(Path.of(file).getFileName().toString());
            if (half != null) {
                String hour = half.point + "," + half.hourEnding + ",";
                Map<Boolean, Integer> both = parts.computeIfAbsent(sheet.keyOf(hour), key -> new HashMap<>());
                both.put(half.first, half.kwh);
                if (both.size() == 2) {
                    lines.put(sheet.keyOf(hour), new Line(hour + (both.get(true) + both.get(false)), file, handed));
                }
            }
        }
        return List.copyOf(lines.values());
    }

    List<Line> surviving(List<String> files, String kind) {
        return surviving(files.stream()
                .filter(file -> Path.of(file).getFileName().toString().startsWith(kind + "-"))
                .toList());
    }

    /** The surviving lines alone, as one sheet for each header. */
    List<Sheet> fairCopy(List<String> files) {
        Map<String, Sheet> sheets = new LinkedHashMap<>();
        for (Line line : surviving(files)) {
            Sheet from = line.in.sheet;
            sheets.computeIfAbsent(
                            from.header(),
                            header -> new Sheet(
                                    from.kind(), header, from.keyColumns(), new ArrayList<>(), Set.of(), null))
                    .lines()
                    .add(line.text);
        }
        return List.copyOf(sheets.values());
    }
}
