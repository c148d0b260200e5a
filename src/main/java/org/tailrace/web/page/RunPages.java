package org.tailrace.web.page;

import java.security.Principal;
import java.util.Optional;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.job.Request;
import org.tailrace.job.RunStatus;
import org.tailrace.model.NotFound;
import org.tailrace.store.Audit;
import org.tailrace.store.Listings;
import org.tailrace.store.MonthTotals;
import org.tailrace.store.Paged;
import org.tailrace.store.RunLock;
import org.tailrace.store.Runs;
import org.tailrace.store.Store;
import org.tailrace.web.request.ScratchFolder;

/** The record of runs and of actions, and what to do with a run that failed. */
@Controller
@RequestMapping("/operate")
public final class RunPages {
    private final Store store;
    private final Operations operations;

    RunPages(Store store, Operations operations) {
        this.store = store;
        this.operations = operations;
    }

    @GetMapping("/runs")
    String runs(@RequestParam(defaultValue = "1") int page, Model model) {
        boolean locked = RunLock.holder(store).isPresent();
        model.addAttribute("runs", Paged.read(page, store.runs()::page).map(run -> RunStatus.of(store, run, locked)));
        return "runs";
    }

    @GetMapping("/runs/{number}")
    String run(@PathVariable int number, Model model) {
        // Asked first: a run that ends in between then shows as ended, and never as dead.
        boolean locked = RunLock.holder(store).isPresent();
        Runs.Run run = store.runs().find(number).orElseThrow(() -> new NotFound("There is no run " + number + "."));
        RunStatus status = RunStatus.of(store, run, locked);
        MonthTotals totals = new MonthTotals(store);
        model.addAttribute("run", status)
                .addAttribute("live", status.state().equals(Runs.State.RUNNING.id()))
                .addAttribute("issued", new Listings(store).issuedBy(number))
                .addAttribute(
                        "months",
                        Request.of(run).allMonths().stream()
                                .map(totals::of)
                                .flatMap(Optional::stream)
                                .toList());
        return "run";
    }

    @PostMapping("/runs/{number}/restart")
    String restart(@PathVariable int number, Principal user) {
        operations.restart(number, user.getName());
        return "redirect:/operate/work";
    }

    @PostMapping("/runs/{number}/abandon")
    String abandon(@PathVariable int number, Principal user) {
        operations.abandon(number, user.getName());
        return "redirect:/operate/runs/" + number;
    }

    @GetMapping("/audit")
    String audit(@RequestParam(defaultValue = "1") int page, Model model) {
        model.addAttribute(
                "actions",
                Paged.read(page, store.audit()::page)
                        .map(action -> new Audit.Action(
                                action.at(), action.who(), ScratchFolder.withoutPaths(action.what()))));
        return "audit";
    }
}
