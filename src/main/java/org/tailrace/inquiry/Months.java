package org.tailrace.inquiry;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.MonthRange;
import org.tailrace.model.NotFound;
import org.tailrace.model.NoticeKind;
import org.tailrace.report.pdf.PrintFormats;
import org.tailrace.store.Listings;
import org.tailrace.store.MonthTotals;
import org.tailrace.store.Paged;
import org.tailrace.store.Store;

/** The months that have been run: their totals, holds and notices. */
public record Months(Store store) {

    /** The latest first. */
    public List<YearMonth> all() {
        return new MonthTotals(store).months();
    }

    public Paged<MonthTotals.Total> page(int page) {
        return new MonthTotals(store).page(page);
    }

    public Optional<MonthTotals.Total> find(YearMonth month) {
        return new MonthTotals(store).of(month);
    }

    public MonthTotals.Total get(YearMonth month) {
        return find(month)
                .orElseThrow(() -> new NotFound("Nothing has been billed for " + PrintFormats.month(month) + "."));
    }

    public List<MonthTotals.ChargeTotal> charges(YearMonth month) {
        return new MonthTotals(store).charges(month);
    }

    public List<MonthFinding> holds(YearMonth month) {
        return store.findings().holds(MonthRange.of(month));
    }

    public List<MonthFinding> notices(YearMonth month) {
        return store.findings().notices(MonthRange.of(month));
    }

    /** Holds or notices, of one month or of all. */
    public Paged<MonthFinding> findings(boolean holds, @Nullable YearMonth month, int page) {
        return new Listings(store).findings(holds, month, page);
    }

    /** Those of one code, or if that is empty of all, with each month's routine ones last. */
    public Paged<MonthFinding> notices(@Nullable YearMonth month, String code, int page) {
        return new Listings(store).notices(month, code, page);
    }

    public List<NoticeKind> kindsOfNotice(@Nullable YearMonth month) {
        return store.findings().kinds(month == null ? all() : List.of(month));
    }
}
