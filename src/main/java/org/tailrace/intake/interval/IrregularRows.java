package org.tailrace.intake.interval;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.notation.TimeOfDay;
import org.tailrace.intake.table.InputTable;
import org.tailrace.model.Decimals;

/** The extra samples that a market or a logger takes between its regular ones, which {@code irregular = skip} leaves out. */
final class IrregularRows {
    private static final Pattern TIME = Pattern.compile("\\d\\d?:\\d\\d(:\\d\\d)?");

    private final InputTable table;

    /** Null unless they are left out. */
    private final InputTable.@Nullable Heading clock;

    private final int minutes;
    private int count;
    private int first;

    IrregularRows(InputTable table, TimeColumns times) {
        this.table = table;
        this.clock = table.profile().says("irregular", "skip") ? times.clock() : null;
        this.minutes = table.profile().get("minutes").map(Integer::valueOf).orElse(1);
    }

    boolean leaveOut(Row row) {
        Matcher time = clock == null ? null : TIME.matcher(row.cell(clock.index()));
        if (time == null || !time.find()) {
            return false;
        }
        boolean irregular = TimeOfDay.parse(time.group())
                .map(whole -> whole.minute() % minutes != 0)
                .orElse(TimeOfDay.isOffTheMinute(time.group()));
        if (irregular && count++ == 0) {
            first = row.number();
        }
        return irregular;
    }

    /** A sample can be spared. A row of energy cannot. */
    void report(List<Quantity> read) {
        if (count == 0) {
            return;
        }
        table.note("left out " + Decimals.count(count, "row") + " between the regular times, first row " + first + ".");
        if (!table.profile().says("readings", "register")
                && read.stream().anyMatch(quantity -> quantity.combining() == Quantity.Combining.ENERGY)) {
            table.fault(
                    first,
                    "",
                    "It lies between the regular times, but its energy would be lost if it were left out. Export the energy at regular intervals. If the values are demands, head them kw or mw.");
        }
    }
}
