package org.tailrace.web.page;

import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.security.Principal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.approval.WaitingLateCharges;
import org.tailrace.ledger.Consent;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Decimals;
import org.tailrace.model.Failure;
import org.tailrace.model.Invoice;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.policy.Policy;
import org.tailrace.receivables.LateChargeIssuer;
import org.tailrace.report.listing.Listing;
import org.tailrace.web.request.FormMarks;
import org.tailrace.web.request.Lists;

/** An operator bills the late charges that have accrued, and an approver issues those that wait. */
@Controller
record LateChargePages(Office office) {

    private record Line(String customer, Charge charge) {}

    @GetMapping("/operate/late-charges")
    String preview(@RequestParam @Nullable LocalDate through, Principal user, Lists lists, Model model) {
        LocalDate day =
                through == null ? YearMonth.from(office.today()).minusMonths(1).atEndOfMonth() : through;
        model.addAttribute("through", day)
                .addAttribute("today", office.today())
                .addAttribute("waits", office.policies().current().is(Policy.Rule.APPROVE_LATE_CHARGES));
        try {
            LateChargeIssuer.Issued drafts = bill(day, office.today(), true, user);
            List<Line> lines = drafts.documents().stream()
                    .flatMap(bill -> bill.lines().stream()
                            .map(line -> new Line(bill.invoice().customer().id(), line.charge())))
                    .toList();
            model.addAttribute("doubts", drafts.doubts())
                    .addAttribute("count", drafts.documents().size())
                    .addAttribute("total", totalOf(drafts.documents()))
                    .addAttribute("digest", digestOf(drafts))
                    .addAttribute(
                            "rows",
                            lists.of(Listing.of("", lines)
                                    .text("customer", Line::customer)
                                    .text("invoice", line -> line.charge.item())
                                    .text("charge", line -> line.charge.type().title())
                                    .text(
                                            "working",
                                            line -> line.charge.working().formula())
                                    .money("amount", line -> line.charge.amount())
                                    .withTotal()));
        } catch (Refusal | Failure e) {
            model.addAttribute("outcome", Outcome.failed(e));
        }
        return "late-charges";
    }

    @PostMapping("/operate/late-charges")
    String issue(
            @RequestParam LocalDate through,
            @RequestParam String drafts,
            @RequestParam @Nullable LocalDate date,
            Principal user,
            RedirectAttributes next) {
        if (!digestOf(bill(through, office.today(), true, user)).equals(drafts)) {
            throw new Failure(
                    "The late charges have changed since you saw them. Nothing was issued. Review them again.");
        }
        LateChargeIssuer.Issued issued = bill(through, date == null ? office.today() : date, false, user);
        String page = "/operate/late-charges?through=" + through;
        if (issued.documents().isEmpty()) {
            return Outcome.of(
                            "plain",
                            "Nothing was issued. Left for an approver: "
                                    + Decimals.count(issued.kept().size(), "draft") + ".",
                            issued.doubts(),
                            new Link("See the drafts", "/drafts"))
                    .on(page, next);
        }
        YearMonth month = YearMonth.from(through);
        office.as(user.getName()).exports().writeAfter("The late charges have been issued", month);
        return Outcome.done(
                        "Issued " + Decimals.count(issued.documents().size(), "document") + " for "
                                + Decimals.dollars(totalOf(issued.documents())) + ".",
                        issued.doubts(),
                        new Link("Send them", "/months/" + month + "/deliveries"))
                .on(page, next);
    }

    private LateChargeIssuer.Issued bill(LocalDate through, LocalDate issueDate, boolean preview, Principal user) {
        return office.as(user.getName())
                .lateCharges()
                .bill(through, issueDate, office.books().accounts("", ""), preview);
    }

    private static BigDecimal totalOf(List<Bill> bills) {
        return Decimals.sum(bills, bill -> bill.invoice().total());
    }

    private static String digestOf(LateChargeIssuer.Issued drafts) {
        return FormMarks.digest(
                drafts.documents().stream().map(Consent::numberOf).toList());
    }

    /** A draft's number changes with its lines, so the numbers that come back are the drafts that were seen. */
    @PostMapping("/approve/late-charges")
    String approve(
            @RequestParam(name = "draft") Set<String> seen,
            @RequestParam @Nullable LocalDate date,
            Principal user,
            RedirectAttributes next) {
        Office own = office.as(user.getName());
        List<Invoice> issued = new ArrayList<>();
        List<String> doubts = new ArrayList<>();
        own.approvals().lateCharges().stream()
                .filter(draft -> seen.contains(draft.number()))
                .collect(groupingBy(WaitingLateCharges.Draft::through, TreeMap::new, Collectors.toList()))
                .forEach((through, drafts) -> {
                    LateChargeIssuer.Issued some = own.lateCharges().approve(drafts, date == null ? own.today() : date);
                    some.documents().forEach(bill -> issued.add(bill.invoice()));
                    doubts.addAll(some.doubts());
                });
        issued.stream()
                .map(Invoice::billMonth)
                .distinct()
                .forEach(month -> own.exports().writeAfter("The late charges have been issued", month));
        next.addFlashAttribute(
                "outcome",
                Outcome.of(
                        doubts.isEmpty() && issued.size() == seen.size() ? "good" : "warn",
                        issued.isEmpty()
                                ? "Nothing was issued."
                                : "Issued " + issued.size() + " of " + Decimals.count(seen.size(), "draft")
                                        + " of late charges, for " + Decimals.dollars(Invoice.totalOf(issued)) + ".",
                        doubts));
        return "redirect:/drafts";
    }
}
