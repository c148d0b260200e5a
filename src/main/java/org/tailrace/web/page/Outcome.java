package org.tailrace.web.page;

import java.util.ArrayList;
import java.util.List;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.export.Exports;
import org.tailrace.intake.Receipt;
import org.tailrace.job.Causes;
import org.tailrace.loading.Loading;
import org.tailrace.model.Refusal;
import org.tailrace.report.listing.Column;
import org.tailrace.web.request.ScratchFolder;

/** What came of a form, as the next page says it. {@code tone} is good, plain, warn or bad. */
record Outcome(String tone, String headline, List<String> remarks, List<Receipt.File> files, List<Link> next) {
    static Outcome of(String tone, String headline, List<String> remarks, Link... next) {
        return new Outcome(tone, headline, remarks, List.of(), List.of(next));
    }

    static Outcome refused(String message) {
        List<String> lines =
                ScratchFolder.withoutPaths(message).lines().map(String::strip).toList();
        return of("bad", lines.get(0), lines.subList(1, lines.size()));
    }

    /** A document whose files could not be written has been issued all the same. */
    static Outcome failed(Throwable thrown) {
        String cause = Causes.find(thrown, Refusal.class)
                .map(refusal -> String.valueOf(refusal.getMessage()))
                .orElseGet(() -> Causes.describe(thrown));
        return thrown instanceof Exports.NotWritten
                ? of("warn", String.valueOf(thrown.getMessage()), List.of())
                : refused(cause);
    }

    /** Good, unless there is something to remark on. */
    static Outcome done(String headline, List<String> warnings, Link... next) {
        return of(warnings.isEmpty() ? "good" : "warn", headline, warnings, next);
    }

    /** Leaves it for the page that follows, and gives the way there. */
    String on(String page, RedirectAttributes next) {
        next.addFlashAttribute("outcome", this);
        return "redirect:" + page;
    }

    /** A load's notes and notices, and then what it changes. */
    static List<String> remarksOn(Loading.Loaded loaded) {
        List<String> remarks = new ArrayList<>(loaded.remarks());
        loaded.changes().counts().forEach(count -> remarks.add(Column.heading(count.toString()) + "."));
        loaded.changes().examples().forEach(change -> remarks.add(change.toString()));
        return remarks;
    }
}
