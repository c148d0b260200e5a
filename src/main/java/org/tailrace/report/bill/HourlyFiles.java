package org.tailrace.report.bill;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tailrace.model.Bill;
import org.tailrace.model.Internal;
import org.tailrace.report.Csv;
import org.tailrace.report.LossSchedule;
import org.tailrace.report.pdf.Attachment;
import org.tailrace.report.pdf.Deflated;

/** The customer's own hours, which go inside its PDF as CSV files. */
@Internal
public record HourlyFiles(Optional<BilledHours> ofLines, List<LossSchedule> losses) {
    public static final HourlyFiles NONE = new HourlyFiles(Optional.empty(), List.of());

    List<Attachment> attachments(Bill bill) {
        String number = bill.invoice().number();
        List<Attachment> files = new ArrayList<>();
        ofLines.ifPresent(hours -> files.add(hours.attachedTo(number)));
        if (!losses.isEmpty()) {
            files.add(new Attachment(
                    number + "-loss-schedule.csv", "the losses to return in each hour", Deflated.of(out -> {
                        Csv csv = new Csv(out, LossSchedule.HEADINGS.split(","));
                        losses.forEach(schedule -> schedule.write(csv));
                    })));
        }
        return files;
    }
}
