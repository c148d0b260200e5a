package org.tailrace.report.bill;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import org.tailrace.model.Bill;
import org.tailrace.model.Hours;
import org.tailrace.model.Internal;
import org.tailrace.report.Csv;
import org.tailrace.report.HoursCsv;
import org.tailrace.report.LossSchedule;
import org.tailrace.report.pdf.Attachment;

/**
 * The customer's own hours, which go inside its PDF as CSV files.
 *
 * @param ofLines the hours behind each line that has any, by its number
 */
@Internal
public record HourlyFiles(SortedMap<Integer, Hours> ofLines, List<LossSchedule> losses) {
    public static final HourlyFiles NONE = new HourlyFiles(Collections.emptySortedMap(), List.of());

    List<Attachment> attachments(Bill bill) {
        String number = bill.invoice().number();
        List<Attachment> files = new ArrayList<>();
        if (!ofLines.isEmpty()) {
            files.add(new Attachment(
                    number + "-hours.csv",
                    "the hours behind " + lines(),
                    out -> HoursCsv.writeBilled(out, bill, ofLines)));
        }
        if (!losses.isEmpty()) {
            files.add(new Attachment(number + "-loss-schedule.csv", "the losses to return in each hour", out -> {
                Csv csv = new Csv(out, LossSchedule.HEADINGS.split(","));
                losses.forEach(schedule -> schedule.write(csv));
            }));
        }
        return files;
    }

    /** {@code lines 2, 3 and 6 to 9}. */
    private String lines() {
        List<String> runs = new ArrayList<>();
        for (int line : ofLines.keySet()) {
            if (ofLines.containsKey(line - 1)) {
                continue;
            }
            int last = line;
            while (ofLines.containsKey(last + 1)) {
                last++;
            }
            runs.addAll(
                    last == line + 1
                            ? List.of("" + line, "" + last)
                            : List.of(line + (last == line ? "" : " to " + last)));
        }
        String last = runs.remove(runs.size() - 1);
        return (ofLines.size() == 1 ? "line " : "lines ")
                + (runs.isEmpty() ? "" : String.join(", ", runs) + " and ")
                + last;
    }
}
