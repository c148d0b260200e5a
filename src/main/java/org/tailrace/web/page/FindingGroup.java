package org.tailrace.web.page;

import static java.util.stream.Collectors.groupingBy;

import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.model.Account;
import org.tailrace.model.MonthFinding;
import org.tailrace.report.listing.Listing;

/** The holds or notices of one invoice. Contracts that share a point often lack the same thing, which is said once. */
record FindingGroup(YearMonth month, String provider, String customer, List<MonthFinding> reasons) {
    static List<FindingGroup> of(List<MonthFinding> findings) {
        return findings.stream()
                .collect(groupingBy(
                        each -> List.of(each.month(), each.provider(), each.customer()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(all -> new FindingGroup(
                        all.get(0).month(),
                        all.get(0).provider(),
                        all.get(0).customer(),
                        List.copyOf(all.stream()
                                .collect(Collectors.toMap(
                                        MonthFinding::reason, each -> each, (first, same) -> first, LinkedHashMap::new))
                                .values())))
                .toList();
    }

    boolean isOf(Account account) {
        return account.customer().equals(customer) && account.biller().id().equals(provider);
    }

    public boolean awaitsApproval() {
        return reasons.stream().anyMatch(each -> each.code().equals(WaitingDraft.HOLD));
    }

    static Listing<FindingGroup> listing(List<FindingGroup> groups) {
        return Listing.of("Holds", groups)
                .text("month", FindingGroup::month)
                .text("provider", FindingGroup::provider)
                .text("customer", FindingGroup::customer)
                .text(
                        "codes",
                        each -> each.reasons.stream()
                                .map(MonthFinding::code)
                                .distinct()
                                .collect(Collectors.joining(" ")))
                .text(
                        "reasons",
                        each -> each.reasons.stream().map(MonthFinding::reason).collect(Collectors.joining(" ")));
    }
}
