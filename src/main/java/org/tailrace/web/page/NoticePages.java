package org.tailrace.web.page;

import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.inquiry.Notices;
import org.tailrace.model.Decimals;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Listing;
import org.tailrace.web.request.FormMarks;
import org.tailrace.web.request.Lists;

/** The notices, summed up by kind. An operator or an approver marks those that have been looked into. */
@Controller
record NoticePages(Office office) {
    /** Of the latest month, unless another is asked for. A blank month is all. */
    @GetMapping("/notices")
    String notices(
            @RequestParam @Nullable YearMonth month,
            @RequestParam(defaultValue = "") String code,
            @RequestParam(defaultValue = "false") boolean open,
            HttpServletRequest request,
            Lists lists,
            Model model) {
        List<YearMonth> months = office.months().all();
        YearMonth shown = request.getParameter("month") == null && !months.isEmpty() ? months.get(0) : month;
        model.addAttribute("month", shown)
                .addAttribute("months", months)
                .addAttribute("code", code)
                .addAttribute("open", open)
                .addAttribute("kinds", office.months().kindsOfNotice(shown))
                .addAttribute("notices", lists.of(listing(shown, code).where(notice -> !open || notice.isOpen())));
        return "notices";
    }

    /** A key changes with a notice's words, so only those that were seen are marked. */
    @PostMapping("/notices/check")
    String check(
            @RequestParam @Nullable YearMonth month,
            @RequestParam(name = "notice", defaultValue = "") Set<String> keys,
            @RequestParam(defaultValue = "false") boolean undo,
            Principal user,
            HttpServletRequest request,
            RedirectAttributes next) {
        List<Notices.Notice> chosen = listing(month, "").items().stream()
                .filter(notice ->
                        keys.contains(notice.key()) && notice.checkedBy().isEmpty() != undo)
                .toList();
        if (keys.isEmpty()) {
            throw new Refusal("Tick at least one notice.");
        }
        office.as(user.getName()).notices().mark(chosen, !undo);
        return (chosen.isEmpty()
                        ? Outcome.of(
                                "plain",
                                "Nothing was changed: those notices are marked so already, or are gone.",
                                List.of())
                        : Outcome.done(
                                "Marked " + Decimals.count(chosen.size(), "notice")
                                        + (undo ? " as not checked." : " as checked."),
                                List.of()))
                .on(FormMarks.origin(request).orElse("/notices"), next);
    }

    private Listing<Notices.Notice> listing(@Nullable YearMonth month, String code) {
        return Listing.of("", office.notices().of(month == null ? MonthRange.EVER : MonthRange.of(month)))
                .text("month", each -> each.finding().month())
                .text("provider", each -> each.finding().provider())
                .text("customer", each -> each.finding().customer())
                .text("contract", each -> each.finding().contract())
                .text("code", each -> each.finding().code())
                .text("reason", each -> each.finding().reason())
                .text("checked_by", Notices.Notice::checkedBy)
                .where(each -> code.isEmpty() || each.finding().code().equals(code));
    }
}
