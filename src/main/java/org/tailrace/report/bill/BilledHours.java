package org.tailrace.report.bill;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.tailrace.model.Charge;
import org.tailrace.model.Hours;
import org.tailrace.model.Internal;
import org.tailrace.report.HoursCsv;
import org.tailrace.report.pdf.Attachment;
import org.tailrace.report.pdf.Deflated;

/**
 * The hours behind a bill's lines, ready to go inside its PDF.
 *
 * @param lines the numbers of those that have any
 */
@Internal
public record BilledHours(SortedSet<Integer> lines, Deflated csv) {
    /** Empty if no line rests on hours. Lines count from 1. */
    public static Optional<BilledHours> of(List<Charge> charges, IntFunction<Optional<Hours>> hoursOfLine) {
        SortedMap<Integer, Hours> found = new TreeMap<>();
        for (int line = 1; line <= charges.size(); line++) {
            Optional<Hours> hours = hoursOfLine.apply(line);
            if (hours.isPresent()) {
                found.put(line, hours.get());
            }
        }
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(new BilledHours(
                        new TreeSet<>(found.keySet()), Deflated.of(out -> HoursCsv.writeBilled(out, charges, found))));
    }

    Attachment attachedTo(String invoice) {
        return new Attachment(invoice + "-hours.csv", "the hours behind " + linesInWords(), csv);
    }

    /** {@code lines 2, 3 and 6 to 9}. */
    private String linesInWords() {
        List<String> runs = new ArrayList<>();
        for (int line : lines) {
            if (lines.contains(line - 1)) {
                continue;
            }
            int last = line;
            while (lines.contains(last + 1)) {
                last++;
            }
            runs.addAll(
                    last == line + 1
                            ? List.of("" + line, "" + last)
                            : List.of(line + (last == line ? "" : " to " + last)));
        }
        String last = runs.remove(runs.size() - 1);
        return (lines.size() == 1 ? "line " : "lines ")
                + (runs.isEmpty() ? "" : String.join(", ", runs) + " and ")
                + last;
    }
}
