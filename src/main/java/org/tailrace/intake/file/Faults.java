package org.tailrace.intake.file;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.tailrace.model.Decimals;
import org.tailrace.model.Internal;
import org.tailrace.model.Refusal;

/** Collects every fault of a load. Repeats are grouped, so that a million bad rows stay readable and small. */
public final class Faults {
    private static final int REASONS_PER_COLUMN = 25;
    private static final int ROWS_PER_REASON = 25;
    private static final int LINES = 500;
    private static final String OTHERS = "More faults of this sort.";

    private static final int LISTED = 20_000;

    /** One fault as it was found. */
    @Internal
    public record Fault(String file, int row, String column, String reason) {}

    /** The refusal of a load, with each of its faults up to a limit, for whoever can show more than its message does. */
    @Internal
    public static final class Found extends Refusal {
        private static final long serialVersionUID = 1L;
        private final transient List<Fault> faults;

        private Found(String message, List<Fault> faults) {
            super(message);
            this.faults = faults;
        }

        public List<Fault> faults() {
            return faults;
        }
    }

    private final Set<Fault> each = new LinkedHashSet<>();

    private record Place(String file, String column) {}

    private static final class Rows {
        private final SortedSet<Integer> first = new TreeSet<>();
        private int last = -1;
        private long count;

        void add(int row) {
            if (row != last && !first.contains(row)) {
                count++;
                if (first.size() < ROWS_PER_REASON) {
                    first.add(row);
                }
            }
            last = row;
        }

        @Override
        public String toString() {
            if (first.first() == 0) {
                return "";
            }
            List<String> runs = new ArrayList<>();
            for (int row : first) {
                if (!first.contains(row - 1)) {
                    int end = row;
                    while (first.contains(end + 1)) {
                        end++;
                    }
                    runs.add(
                            end - row > 3
                                    ? row + "-" + end
                                    : IntStream.rangeClosed(row, end)
                                            .mapToObj(String::valueOf)
                                            .collect(joining(", ")));
                }
            }
            long more = count - first.size();
            return (count == 1 ? " row " : " rows ")
                    + String.join(", ", runs)
                    + (more == 0 ? "" : " and " + Decimals.grouped(BigDecimal.valueOf(more)) + " more");
        }
    }

    private record Line(Place place, Rows rows, String reason) {
        @Override
        public String toString() {
            return place.file() + rows + (place.column().isEmpty() ? "" : ", column " + place.column()) + ": " + reason;
        }
    }

    private final Map<Place, Map<String, Rows>> faults = new LinkedHashMap<>();

    /** Row 0 is the file as a whole, and the empty column the row as a whole. */
    public synchronized void add(String file, int row, String column, String reason) {
        if (each.size() < LISTED) {
            each.add(new Fault(file, row, column, reason));
        }
        Map<String, Rows> reasons = faults.computeIfAbsent(new Place(file, column), unused -> new LinkedHashMap<>());
        boolean room = reasons.size() < REASONS_PER_COLUMN || reasons.containsKey(reason);
        reasons.computeIfAbsent(room ? reason : OTHERS, unused -> new Rows()).add(row);
    }

    public void add(String file, Unreadable fault) {
        add(file, fault.row(), "", String.valueOf(fault.getMessage()));
    }

    /** Puts what {@code reading} finds in the order of the files, whichever of its threads is the quickest. */
    @Internal
    public void inOrderOf(List<String> files, Runnable reading) {
        int faultsBefore = each.size();
        int placesBefore = faults.size();
        reading.run();
        Map<String, Integer> ranks = new HashMap<>();
        files.forEach(file -> ranks.putIfAbsent(file, ranks.size()));
        Comparator<String> byRank = Comparator.comparing(file -> ranks.getOrDefault(file, ranks.size()));
        for (Fault fault : each.stream()
                .skip(faultsBefore)
                .sorted(Comparator.comparing(Fault::file, byRank))
                .toList()) {
            each.remove(fault);
            each.add(fault);
        }
        for (Place place : faults.keySet().stream()
                .skip(placesBefore)
                .sorted(Comparator.comparing(Place::file, byRank))
                .toList()) {
            faults.put(place, requireNonNull(faults.remove(place)));
        }
    }

    public synchronized boolean any() {
        return !faults.isEmpty();
    }

    public void refuseIfAny() {
        refuseIfAny(false);
    }

    /** With several files of readings, it warns that an option which cures one reaches the others. */
    public synchronized void refuseIfAny(boolean severalFiles) {
        if (faults.isEmpty()) {
            return;
        }
        List<Line> lines = new ArrayList<>();
        faults.forEach((place, reasons) -> reasons.forEach((reason, rows) -> lines.add(new Line(place, rows, reason))));
        List<String> files =
                lines.stream().map(line -> line.place().file()).distinct().toList();
        lines.sort(
                Comparator.<Line>comparingInt(line -> files.indexOf(line.place().file()))
                        .thenComparing(line -> line.rows().first.first()));
        long count = lines.stream().mapToLong(line -> line.rows().count).sum();
        StringJoiner message = new StringJoiner("\n  ");
        message.add("The input has " + Decimals.count(count, "fault") + ". Nothing was stored.");
        lines.stream().limit(LINES).forEach(line -> message.add(Row.printable(line.toString())));
        if (lines.size() > LINES) {
            message.add("Only the first " + LINES + " are shown.");
        }
        if (severalFiles
                && lines.stream()
                        .anyMatch(line -> line.reason().matches("(?s).*--(unit|zone|stamp|minutes|id)\\b.*"))) {
            message.add("An option applies to every file of a load. Load those that need it by themselves.");
        }
        throw new Found(message.toString(), List.copyOf(each));
    }
}
