package org.tailrace.web.page;

import static java.util.stream.Collectors.groupingBy;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.inquiry.Readiness;
import org.tailrace.job.Status;
import org.tailrace.office.Office;
import org.tailrace.policy.Policy;
import org.tailrace.store.Paged;
import org.tailrace.store.Runs;

/** The operator's desk: what needs doing, and the steps from a month to its invoices. */
@Controller
@RequestMapping("/operate")
record MonthEndPages(Office office, Operations operations, BackgroundWork background) {

    @GetMapping
    String desk(@RequestParam @Nullable YearMonth month, Model model) {
        LocalDate today = office.today();
        Status status = office.runs().status(today);
        List<FindingGroup> groups = FindingGroup.of(status.holds());
        long waiting = groups.stream().filter(FindingGroup::awaitsApproval).count();
        Policy policy = office.policies().current();
        model.addAttribute("status", status)
                .addAttribute("held", groups.size() - waiting)
                .addAttribute("waiting", waiting)
                .addAttribute(
                        "policy",
                        Arrays.stream(Policy.Rule.values())
                                .map(rule -> List.of(rule.id(), policy.get(rule), rule.meaning()))
                                .toList())
                .addAttribute("month", month == null ? nextMonth(today) : month)
                .addAttribute("today", today)
                .addAttribute(
                        "work",
                        background.latest().filter(BackgroundWork.Work::running).orElse(null))
                .addAttribute("drafted", operations.drafted().orElse(null));
        return "month-end";
    }

    /** The desk's form carries a token, which has no place in an address. */
    @PostMapping("/readiness")
    String askReadiness(@RequestParam YearMonth month) {
        return "redirect:/operate/readiness?month=" + month;
    }

    @GetMapping("/readiness")
    String readiness(@RequestParam @Nullable YearMonth month, @RequestParam(defaultValue = "1") int page, Model model) {
        YearMonth shown = month == null ? nextMonth(office.today()) : month;
        List<Readiness> all = office.consistently(() -> Readiness.of(office.inquiry(), shown));
        model.addAttribute("month", shown)
                .addAttribute("today", office.today())
                .addAttribute("history", office.policies().current().isHistory(shown))
                .addAttribute(
                        "counts",
                        all.stream().collect(groupingBy(Readiness::state, TreeMap::new, Collectors.counting())))
                .addAttribute(
                        "gaps",
                        all.stream()
                                .flatMap(each -> each.missing().stream())
                                .anyMatch(hold -> hold.code().equals("missing-hours")))
                .addAttribute("accounts", Paged.of(all, page));
        return "readiness";
    }

    /** Follows the work in the background, and leads on to its result. */
    @GetMapping("/work")
    String work(Model model) {
        BackgroundWork.Work work = background.latest().orElse(null);
        if (work == null || !work.page().isEmpty()) {
            return "redirect:" + (work == null ? "/operate" : work.page());
        }
        model.addAttribute("work", work)
                .addAttribute("live", work.running())
                .addAttribute(
                        "run",
                        office.runs()
                                .unfinished()
                                .filter(run -> work.running() && run.state() == Runs.State.RUNNING)
                                .map(run -> office.runs().get(run.number()))
                                .orElse(null));
        return "work";
    }

    /** The latest month while some of it is held, then the next; but none that has not ended. */
    private YearMonth nextMonth(LocalDate today) {
        YearMonth previous = YearMonth.from(today).minusMonths(1);
        return office.months().page(1).items().stream()
                .findFirst()
                .map(latest -> latest.month().plusMonths(latest.held() > 0 ? 0 : 1))
                .or(() -> office.policies().current().firstMonth())
                .filter(previous::isAfter)
                .orElse(previous);
    }
}
