package org.tailrace.job;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tailrace.model.Entry;
import org.tailrace.model.InputFile;
import org.tailrace.model.Register;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;

/** What makes a preview of new rates a poor answer to "what if". */
final class WhatIf {

    private static final int MOST = 10;

    private WhatIf() {}

    /** {@code before} is the latest load that is stored. In the preview's transaction, once it has loaded its files. */
    static List<String> doubts(Store store, int before, boolean trueUpsWerePending, List<YearMonth> months) {
        if (store.loads().latest() == before) {
            return List.of();
        }
        Snapshot inputs = Snapshot.asOf(store, store.loads().latest());
        List<String> doubts = new ArrayList<>(inputs.registers().entries(Register.RATES).stream()
                .filter(row -> row.file().load() > before)
                .flatMap(row -> overridden(row, inputs.rates(), before, months).stream())
                .limit(MOST)
                .toList());
        if (trueUpsWerePending) {
            doubts.add(
                    "Earlier loads have changed billed months, so these figures also have any true-ups that were pending before these files.");
        }
        return doubts;
    }

    private static Optional<String> overridden(Entry row, RateBook rates, int before, List<YearMonth> months) {
        return months.stream()
                .filter(row.months()::contains)
                .flatMap(month -> rates
                        .row(
                                new RateName(row.text("rate")),
                                row.text("item"),
                                row.text("basis").equals("actual"),
                                month)
                        .stream())
                .filter(used -> InputFile.loadsCitedIn(used.source()).noneMatch(load -> load > before))
                .findFirst()
                .map(used -> row.text("rate") + " of " + row.source() + " is overridden from "
                        + used.days().from() + " by " + used.value() + " (" + used.source() + ").");
    }
}
