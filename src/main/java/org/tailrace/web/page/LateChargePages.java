package org.tailrace.web.page;

import static java.util.stream.Collectors.groupingBy;

import java.security.Principal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.approval.WaitingLateCharges;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.office.Office;
import org.tailrace.receivables.LateChargeIssuer;

/** Approves the late charges that the page of drafts shows. */
@Controller
record LateChargePages(Office office) {

    /** A draft's number changes with its lines, so the numbers that come back are the drafts that were seen. */
    @PostMapping("/approve/late-charges")
    String approve(@RequestParam(name = "draft") Set<String> seen, Principal user, RedirectAttributes next) {
        Office own = office.as(user.getName());
        List<Invoice> issued = new ArrayList<>();
        List<String> doubts = new ArrayList<>();
        own.approvals().lateCharges().stream()
                .filter(draft -> seen.contains(draft.number()))
                .collect(groupingBy(WaitingLateCharges.Draft::through, TreeMap::new, Collectors.toList()))
                .forEach((through, drafts) -> {
                    LateChargeIssuer.Issued some = own.lateCharges().approve(drafts, own.today());
                    some.documents().forEach(bill -> issued.add(bill.invoice()));
                    doubts.addAll(some.doubts());
                    if (!some.documents().isEmpty()) {
                        own.exports().writeAfter("The late charges have been issued", YearMonth.from(through));
                    }
                });
        next.addFlashAttribute(
                "outcome",
                Outcome.of(
                        doubts.isEmpty() && issued.size() == seen.size() ? "good" : "warn",
                        "Issued " + issued.size() + " of " + Decimals.count(seen.size(), "draft")
                                + " of late charges, for " + Decimals.dollars(Invoice.totalOf(issued)) + ".",
                        doubts));
        return "redirect:/drafts";
    }
}
