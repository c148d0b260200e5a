package org.tailrace.inquiry;

import static java.util.stream.Collectors.joining;

import java.time.YearMonth;
import java.util.List;
import org.tailrace.model.Refusal;
import org.tailrace.report.listing.Listing;
import org.tailrace.tariff.Restatement;
import org.tailrace.tariff.Schedule;

/** The file that restates a schedule's figures for its successor, as the command line and the console give it. */
public final class SuccessorFile {
    private SuccessorFile() {}

    /** {@code term} is the rate that names the schedule, such as {@code swpa.peaking.schedule}. */
    public static Listing<?> of(Inquiry inquiry, String term, YearMonth month) {
        List<Schedule> all = inquiry.catalog().schedules();
        Schedule schedule = all.stream()
                .filter(each -> each.term().name().equalsIgnoreCase(term))
                .findFirst()
                .orElseThrow(() -> new Refusal("There is no schedule " + term + ". Name one of "
                        + all.stream().map(each -> each.term().name()).collect(joining(", ")) + "."));
        Listing<List<Object>> file =
                Listing.of("", new Restatement(schedule, inquiry.inputs().rates(), month).rows());
        for (String name : Restatement.COLUMNS) {
            file = file.text(name, row -> row.get(Restatement.COLUMNS.indexOf(name)));
        }
        return file;
    }
}
