package org.tailrace.web.page;

import java.security.Principal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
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
import org.tailrace.job.RunStatus;
import org.tailrace.model.Invoice;
import org.tailrace.office.AuditTrail;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Runs;
import org.tailrace.web.request.Lists;
import org.tailrace.web.request.ScratchFolder;

/** The record of runs and of actions, and what to do with a run that failed. */
@Controller
@RequestMapping("/operate")
record RunPages(Office office, Operations operations) {

    @GetMapping("/runs")
    String runs(Lists lists, Model model) {
        model.addAttribute("runs", lists.of(office.runs().listing()));
        return "runs";
    }

    @GetMapping("/runs/{number}")
    String run(@PathVariable int number, Lists lists, Model model) {
        List<Invoice> issued = office.runs().issuedBy(number);
        RunStatus status = office.runs().get(number);
        model.addAttribute("run", status)
                .addAttribute("live", status.state().equals(Runs.State.RUNNING.id()))
                .addAttribute("issued", issued.size())
                .addAttribute("total", Invoice.totalOf(issued))
                .addAttribute(
                        "documents",
                        lists.of(Listing.of("What it issued", issued)
                                .text("invoice", Invoice::number)
                                .text("customer", each -> each.customer().id())
                                .text("month", Invoice::billMonth)
                                .money("total", Invoice::total)
                                .withTotal()))
                .addAttribute(
                        "months",
                        office.runs().requestOf(number).allMonths().stream()
                                .map(office.months()::find)
                                .flatMap(Optional::stream)
                                .map(office.months()::overview)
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

    /** The latest first. */
    @GetMapping("/audit")
    String audit(
            @RequestParam(defaultValue = "") String who,
            @RequestParam @Nullable LocalDate from,
            @RequestParam @Nullable LocalDate to,
            Lists lists,
            Model model) {
        ZoneId clock = office.clock().zone();
        List<AuditTrail.Row> all = new ArrayList<>(office.staff()
                .actionsSince(
                        from == null ? Instant.EPOCH : from.atStartOfDay(clock).toInstant()));
        Collections.reverse(all);
        model.addAttribute("who", who)
                .addAttribute("from", from)
                .addAttribute("to", to)
                .addAttribute(
                        "people",
                        all.stream()
                                .map(AuditTrail.Row::who)
                                .distinct()
                                .sorted()
                                .toList())
                .addAttribute(
                        "actions",
                        lists.of(Listing.of("", all)
                                .text("at", AuditTrail.Row::at)
                                .text("who", AuditTrail.Row::who)
                                .text("what", row -> ScratchFolder.withoutPaths(row.what()))
                                .text("detail", AuditTrail.Row::detail)
                                .where(row -> (who.isEmpty() || row.who().equals(who))
                                        && (to == null
                                                || !LocalDate.ofInstant(row.at(), clock)
                                                        .isAfter(to)))));
        return "audit";
    }
}
