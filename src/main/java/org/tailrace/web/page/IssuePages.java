package org.tailrace.web.page;

import static java.util.Comparator.comparing;

import jakarta.servlet.http.HttpSession;
import java.nio.file.Path;
import java.security.Principal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.job.Preview;
import org.tailrace.job.Request;
import org.tailrace.model.Invoice;
import org.tailrace.office.Office;
import org.tailrace.policy.Policy;
import org.tailrace.store.MonthTotals;
import org.tailrace.store.Runs;

/** Issuing cannot be undone, so it is asked for twice, and the second time with the drafts in view. */
@Controller
@RequestMapping("/operate/{what:issue|rebill}")
record IssuePages(Office office, Operations operations) {
    private static final int LISTED = 10;

    @GetMapping
    String confirm(
            @PathVariable String what,
            @RequestParam YearMonth month,
            @RequestParam @Nullable LocalDate date,
            Principal user,
            HttpSession session,
            Model model) {
        LocalDate issueDate = Chosen.of(office, session, month, date).date();
        Policy policy = office.policies().current();
        Runs.Run unfinished = office.runs().unfinished().orElse(null);
        Optional<Path> input = office.settings().folder("input").filter(unused -> kind(what) == Request.Kind.RUN);
        Path out = office.settings().out().toAbsolutePath().normalize();
        Optional<MonthTotals.Total> billed = office.months().find(month);
        model.addAttribute("what", what)
                .addAttribute("month", month)
                .addAttribute("date", issueDate)
                .addAttribute("doubts", office.clock().dates().of(month, issueDate))
                .addAttribute("approval", policy.get(Policy.Rule.APPROVAL))
                .addAttribute("input", input.map(Path::toString).orElse(null))
                .addAttribute("out", out.resolve(month.toString()).toString())
                .addAttribute("billed", billed.map(MonthTotals.Total::documents).orElse(0))
                .addAttribute("unfinished", unfinished);
        if (unfinished == null) {
            showDrafts(kind(what), month, issueDate, user.getName(), model);
        }
        model.addAttribute(
                "load", office.loading().find(office.loading().latest()).orElse(null));
        return "issue";
    }

    private void showDrafts(Request.Kind kind, YearMonth month, LocalDate issueDate, String who, Model model) {
        Request request = Operations.request(kind, month, issueDate, office.settings());
        office.monthEnd().requireAllowed(request);
        Preview preview = operations.draft(kind, month, issueDate, who);
        List<Invoice> drafts = preview.toIssue();
        Comparator<Invoice> bySize = comparing(draft -> draft.total().abs());
        Optional<Preview> outdated =
                operations.previewOf(request).filter(last -> !last.digest().equals(preview.digest()));
        model.addAttribute("count", drafts.size())
                .addAttribute(
                        "doubts",
                        office.clock()
                                .dates()
                                .ofDrafts(month, drafts, office.documents().ofMonth(month), issueDate))
                .addAttribute("total", Invoice.totalOf(drafts))
                .addAttribute(
                        "largest",
                        drafts.stream().sorted(bySize.reversed()).limit(LISTED).toList())
                .addAttribute("held", FindingGroup.of(preview.result().holds()).size())
                .addAttribute("digest", preview.digest())
                .addAttribute(
                        "previewed",
                        outdated.map(last -> Invoice.totalOf(last.toIssue())).orElse(null));
    }

    @PostMapping
    String issue(
            @PathVariable String what,
            @RequestParam YearMonth month,
            @RequestParam LocalDate date,
            @RequestParam(defaultValue = "false") boolean confirmed,
            @RequestParam(defaultValue = "") String drafts,
            Principal user) {
        // A script of the first release confirms a month with no digest. A rebill always has one.
        if (!confirmed || (drafts.isEmpty() && kind(what) == Request.Kind.REBILL)) {
            return "redirect:/operate/" + what + "?month=" + month + "&date=" + date;
        }
        operations.issue(kind(what), month, date, drafts, user.getName());
        return "redirect:/operate/work";
    }

    private static Request.Kind kind(String what) {
        return what.equals("issue") ? Request.Kind.RUN : Request.Kind.REBILL;
    }
}
