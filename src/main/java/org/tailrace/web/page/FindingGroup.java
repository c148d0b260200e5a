package org.tailrace.web.page;

import static java.util.stream.Collectors.groupingBy;

import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.model.MonthFinding;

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

    public boolean awaitsApproval() {
        return reasons.stream().anyMatch(each -> each.code().equals(WaitingDraft.HOLD));
    }
}
