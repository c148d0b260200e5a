package org.tailrace.web.page;

import java.util.ArrayList;
import java.util.List;
import org.tailrace.intake.Receipt;
import org.tailrace.loading.Loading;
import org.tailrace.report.listing.Column;

/** What came of a form, as the next page says it. {@code tone} is good, plain, warn or bad. */
record Outcome(String tone, String headline, List<String> remarks, List<Receipt.File> files, List<Link> next) {
    static Outcome of(String tone, String headline, List<String> remarks, Link... next) {
        return new Outcome(tone, headline, remarks, List.of(), List.of(next));
    }

    static Outcome refused(String message) {
        List<String> lines = message.lines().map(String::strip).toList();
        return of("bad", lines.get(0), lines.subList(1, lines.size()));
    }

    /** A load's notes and notices, and then what it changes. */
    static List<String> remarksOn(Loading.Loaded loaded) {
        List<String> remarks = new ArrayList<>(loaded.remarks());
        loaded.changes().counts().forEach(count -> remarks.add(Column.heading(count.toString()) + "."));
        loaded.changes().examples().forEach(change -> remarks.add(change.toString()));
        return remarks;
    }
}
