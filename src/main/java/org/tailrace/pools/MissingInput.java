package org.tailrace.pools;

import static java.util.stream.Collectors.groupingBy;

import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
import org.tailrace.model.MonthFinding;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;

/**
 * Something for which several bills of a month are held.
 *
 * @param owner the contract that lacks it, or else the provider
 * @param waiting the customers whose bills wait for it, the owner's among them
 */
public record MissingInput(YearMonth month, String provider, String owner, String reason, List<String> waiting) {
    private static final int NAMED = 10;

    /** The reasons that are one bill's own are left out, and so are drafts that wait for approval. */
    public static List<MissingInput> among(List<MonthFinding> holds) {
        return holds.stream()
                .filter(hold -> !hold.code().equals(WaitingDraft.HOLD))
                .collect(groupingBy(
                        hold -> List.of(hold.month(), hold.provider(), hold.reason()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.stream()
                        .anyMatch(hold -> hold.code().equals(Finding.WAITS_FOR_POOL)
                                || !hold.customer().equals(alike.get(0).customer())))
                .map(MissingInput::of)
                .toList();
    }

    private static MissingInput of(List<MonthFinding> alike) {
        MonthFinding first = alike.get(0);
        boolean ofOne = !first.contract().isEmpty()
                && alike.stream().allMatch(hold -> hold.contract().equals(first.contract()));
        return new MissingInput(
                first.month(),
                first.provider(),
                ofOne ? first.contract() : first.provider(),
                first.reason(),
                alike.stream().map(MonthFinding::customer).distinct().toList());
    }

    /** {@code 3 bills wait: ALDER, BIRCH, CEDAR}. */
    public String waitingInWords() {
        return Decimals.count(waiting.size(), "bill")
                + (waiting.size() == 1 ? " waits: " : " wait: ")
                + Decimals.firstFew(waiting, NAMED);
    }

    public static Listing<?> listing(List<MissingInput> all) {
        return Listing.of("What several bills wait for", all)
                .text("month", MissingInput::month)
                .text("provider", MissingInput::provider)
                .text("owner", MissingInput::owner)
                .number("bills", each -> each.waiting.size())
                .text("customers", each -> Decimals.firstFew(each.waiting, NAMED))
                .column("missing", Column.Kind.NOTE, MissingInput::reason);
    }
}
