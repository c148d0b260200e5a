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
import org.tailrace.job.RunStatus;
import org.tailrace.office.Office;
import org.tailrace.store.Audit;
import org.tailrace.store.Runs;
import org.tailrace.web.request.ScratchFolder;

/** The record of runs and of actions, and what to do with a run that failed. */
@Controller
@RequestMapping("/operate")
record RunPages(Office office, Operations operations) {

    @GetMapping("/runs")
    String runs(@RequestParam(defaultValue = "1") int page, Model model) {
        model.addAttribute("runs", office.runs().page(page));
        return "runs";
    }

    @GetMapping("/runs/{number}")
    String run(@PathVariable int number, Model model) {
        RunStatus status = office.runs().get(number);
        model.addAttribute("run", status)
                .addAttribute("live", status.state().equals(Runs.State.RUNNING.id()))
                .addAttribute("issued", office.runs().issuedBy(number))
                .addAttribute(
                        "months",
                        office.runs().requestOf(number).allMonths().stream()
                                .map(office.months()::find)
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
                office.staff()
                        .actions(page)
                        .map(action -> new Audit.Action(
                                action.at(), action.who(), ScratchFolder.withoutPaths(action.what()))));
        return "audit";
    }
}
