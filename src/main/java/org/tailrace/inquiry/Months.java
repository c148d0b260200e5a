package org.tailrace.inquiry;

import static java.util.Comparator.comparing;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.model.Account;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.MonthRange;
import org.tailrace.model.NotFound;
import org.tailrace.model.NoticeKind;
import org.tailrace.report.listing.Listing;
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

    /** A month's totals, with the invoices that lack something told from those that only wait for approval. */
    public record Overview(MonthTotals.Total total, int held, int waiting) {
        static Overview of(MonthTotals.Total total, List<MonthFinding> lacking) {
            int held = (int) lacking.stream()
                    .filter(hold -> hold.month().equals(total.month()))
                    .map(hold -> List.of(hold.provider(), hold.customer()))
                    .distinct()
                    .count();
            return new Overview(total, held, total.held() - held);
        }
    }

    public Overview overview(MonthTotals.Total total) {
        return Overview.of(total, lacking(MonthRange.of(total.month())));
    }

    /** The latest first. */
    public Listing<Overview> listing() {
        List<MonthFinding> lacking = lacking(MonthRange.EVER);
        return Listing.of(
                        "",
                        new MonthTotals(store)
                                .all().stream()
                                        .map(total -> Overview.of(total, lacking))
                                        .toList())
                .text("month", each -> each.total.month())
                .number("documents", each -> each.total.documents())
                .number("held", Overview::held)
                .number("waiting", Overview::waiting)
                .number("notices", each -> each.total.notices())
                .money("statements", each -> each.total.statements())
                .money("invoiced", each -> each.total.invoiced())
                .withTotal();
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

    /** The latest month first, without the drafts that only wait for approval. */
    public List<MonthFinding> lacking(MonthRange months) {
        return store.findings().holds(months).stream()
                .filter(hold -> !hold.code().equals(WaitingDraft.HOLD))
                .sorted(comparing(MonthFinding::month).reversed())
                .toList();
    }

    public Set<Account> heldOnOlderInputs(YearMonth month) {
        return store.findings().heldOnOlderInputs(month);
    }

    public List<NoticeKind> kindsOfNotice(@Nullable YearMonth month) {
        return store.findings().kinds(month == null ? all() : List.of(month));
    }
}
