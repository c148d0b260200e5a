package org.tailrace.web.page;

import java.nio.file.Path;
import java.security.Principal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.job.RunStatus;
import org.tailrace.job.Settings;
import org.tailrace.job.Status;
import org.tailrace.store.MonthTotals;
import org.tailrace.store.Runs;
import org.tailrace.store.Store;

/** The operator's desk: what needs doing, and the steps from a month to its invoices. */
@Controller
@RequestMapping("/operate")
public final class MonthEndPages {
    private final Store store;
    private final Settings settings;
    private final Operations operations;
    private final BackgroundWork background;

    MonthEndPages(Store store, Settings settings, Operations operations, BackgroundWork background) {
        this.store = store;
        this.settings = settings;
        this.operations = operations;
        this.background = background;
    }

    @GetMapping
    String desk(@RequestParam @Nullable YearMonth month, Model model) {
        LocalDate today = LocalDate.now(ZoneId.systemDefault());
        Status status = Status.of(store, today);
        model.addAttribute("status", status)
                .addAttribute("held", FindingGroup.of(status.holds()).size())
                .addAttribute("month", month == null ? nextMonth(today) : month)
                .addAttribute("today", today)
                .addAttribute(
                        "work",
                        background.latest().filter(BackgroundWork.Work::running).orElse(null))
                .addAttribute("drafted", operations.drafted().orElse(null));
        return "month-end";
    }

    /** Issuing cannot be undone, so it is asked for twice. */
    @GetMapping("/issue")
    String confirm(@RequestParam YearMonth month, @RequestParam LocalDate date, Model model) {
        model.addAttribute("month", month)
                .addAttribute("date", date)
                .addAttribute(
                        "load", store.loads().page(0, 1).stream().findFirst().orElse(null))
                .addAttribute(
                        "input", settings.folder("input").map(Path::toString).orElse(null))
                .addAttribute(
                        "out",
                        settings.out()
                                .toAbsolutePath()
                                .normalize()
                                .resolve(month.toString())
                                .toString())
                .addAttribute(
                        "billed",
                        new MonthTotals(store)
                                .of(month)
                                .map(MonthTotals.Total::documents)
                                .orElse(0))
                .addAttribute("unfinished", store.runs().unfinished().orElse(null));
        return "issue";
    }

    @PostMapping("/issue")
    String issue(
            @RequestParam YearMonth month,
            @RequestParam LocalDate date,
            @RequestParam(defaultValue = "false") boolean confirmed,
            Principal user) {
        if (!confirmed) {
            return "redirect:/operate/issue?month=" + month + "&date=" + date;
        }
        operations.issue(month, date, user.getName());
        return "redirect:/operate/work";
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
                        store.runs()
                                .unfinished()
                                .filter(run -> work.running() && run.state() == Runs.State.RUNNING)
                                .map(run -> RunStatus.of(store, run, true))
                                .orElse(null));
        return "work";
    }

    /** The latest month while some of it is held, then the next; but none that has not ended. */
    private YearMonth nextMonth(LocalDate today) {
        YearMonth previous = YearMonth.from(today).minusMonths(1);
        return new MonthTotals(store)
                .page(1).items().stream()
                        .findFirst()
                        .map(latest -> latest.month().plusMonths(latest.held() > 0 ? 0 : 1))
                        .filter(previous::isAfter)
                        .orElse(previous);
    }
}
