package org.tailrace.web.page;

import static java.util.stream.Collectors.groupingBy;

import jakarta.servlet.http.HttpSession;
import java.nio.file.Path;
import java.security.Principal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.inquiry.Readiness;
import org.tailrace.job.Status;
import org.tailrace.office.MonthProgress;
import org.tailrace.office.Office;
import org.tailrace.policy.Policy;
import org.tailrace.store.Runs;
import org.tailrace.web.request.Lists;

/** The operator's desk: what needs doing, and the steps from a month's readings to its posted batch. */
@Controller
@RequestMapping("/operate")
record MonthEndPages(Office office, Operations operations, BackgroundWork background) {
    @GetMapping
    String desk(@RequestParam @Nullable YearMonth month, HttpSession session, Lists lists, Model model) {
        Chosen chosen = Chosen.of(office, session, month, null);
        Status status = office.runs().status(office.today());
        List<FindingGroup> groups = FindingGroup.of(status.holds());
        long waiting = groups.stream().filter(FindingGroup::awaitsApproval).count();
        Policy policy = office.policies().current();
        MonthProgress progress = office.consistently(() -> MonthProgress.of(office, chosen.month()));
        model.addAttribute("status", status)
                .addAttribute("held", groups.size() - waiting)
                .addAttribute("waiting", waiting)
                .addAttribute(
                        "policy",
                        Stream.of(Policy.Rule.values())
                                .map(rule -> List.of(rule.id(), policy.get(rule), rule.meaning()))
                                .toList())
                .addAttribute(
                        "trueUps",
                        lists.unsearched(TrueUpList.of(status.trueUps().months())))
                .addAttribute("chosen", chosen)
                .addAttribute("today", office.today())
                .addAttribute("steps", MonthStep.of(progress, chosen))
                .addAttribute("unwritten", office.exports().unwritten())
                .addAttribute(
                        "work",
                        background.latest().filter(BackgroundWork.Work::running).orElse(null))
                .addAttribute("drafted", operations.drafted().orElse(null));
        return "month-end";
    }

    /** The desk's form carries a token, which has no place in an address. */
    @PostMapping("/readiness")
    String askReadiness(@RequestParam YearMonth month, @RequestParam @Nullable LocalDate date, HttpSession session) {
        return "redirect:/operate/readiness?month="
                + Chosen.of(office, session, month, date).month();
    }

    @GetMapping("/readiness")
    String readiness(
            @RequestParam @Nullable YearMonth month,
            @RequestParam(defaultValue = "") String customer,
            HttpSession session,
            Lists lists,
            Model model) {
        Chosen chosen = Chosen.of(office, session, month, null);
        List<Readiness> all = office.consistently(() -> Readiness.of(
                office.inquiry(),
                chosen.month(),
                account -> customer.isEmpty() || account.customer().equals(customer)));
        model.addAttribute("month", chosen.month())
                .addAttribute("date", chosen.date())
                .addAttribute("customer", customer)
                .addAttribute("history", office.policies().current().isHistory(chosen.month()))
                .addAttribute(
                        "counts",
                        all.stream().collect(groupingBy(Readiness::state, TreeMap::new, Collectors.counting())))
                .addAttribute(
                        "gaps",
                        all.stream()
                                .flatMap(each -> each.missing().stream())
                                .anyMatch(hold -> hold.code().equals("missing-hours")))
                .addAttribute("accounts", lists.of(Readiness.listing(all, chosen.month())));
        return "readiness";
    }

    @PostMapping("/export")
    String writeFiles(@RequestParam YearMonth month, Principal user, RedirectAttributes next) {
        Office own = office.as(user.getName());
        Path folder = own.exports().write(month);
        own.staff().record("export " + month);
        return Outcome.done("The files of " + PageFormats.INSTANCE.month(month) + " are in " + folder + ".", List.of())
                .on("/operate", next);
    }

    /** Follows the work in the background, and leads on to its result. */
    @GetMapping("/work")
    String work(Model model, RedirectAttributes next) {
        BackgroundWork.Work work = background.latest().orElse(null);
        if (work == null) {
            return "redirect:/operate";
        }
        BackgroundWork.Done done = work.done();
        if (done != null) {
            Outcome outcome = done.outcome();
            return outcome == null ? "redirect:" + done.page() : outcome.on(done.page(), next);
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
}
