package org.tailrace.web.page;

import java.nio.file.Path;
import java.security.Principal;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.model.Decimals;
import org.tailrace.model.Failure;
import org.tailrace.office.Office;
import org.tailrace.posting.Batches;
import org.tailrace.posting.JournalBatches;
import org.tailrace.posting.MonthProof;
import org.tailrace.web.request.Lists;

/** The journal's batches, posting the next, and a month's tie-out. */
@Controller
record JournalPages(Office office) {
    @GetMapping("/batches")
    String batches(Lists lists, Model model) {
        model.addAttribute("rows", lists.of(office.batches().list().titled("")))
                .addAttribute("unposted", office.batches().unposted());
        return "journal";
    }

    @PostMapping("/operate/post")
    String post(
            @RequestParam(name = "by_service_month", defaultValue = "false") boolean byServiceMonth,
            @RequestParam(defaultValue = "false") boolean accrue,
            Principal user,
            RedirectAttributes next) {
        JournalBatches batches = office.batches();
        Path folder = office.settings().out().resolve("journal");
        batches.inTurn(
                folder.resolve("batch-{batch}.csv"),
                Instant.now(),
                () -> next.addFlashAttribute(
                        "outcome", write(batches, batches.next(byServiceMonth, accrue, user.getName()), folder)));
        return "redirect:/batches";
    }

    private static Outcome write(JournalBatches batches, JournalBatches.Next next, Path folder) {
        Batches.Batch batch = next.batch();
        if (batch == null) {
            return Outcome.of("plain", "Nothing new to post.", next.notes());
        }
        List<String> remarks = new ArrayList<>(next.notes());
        Path file = folder.resolve("batch-" + batch.number() + ".csv");
        try {
            batches.keepIfForeign(file)
                    .ifPresent(old -> remarks.add(file + " was not a batch of this store, and is kept as " + old
                            + ". If it was imported, see the runbook before you import this one."));
            batches.write(batch, file);
        } catch (Failure e) {
            remarks.add("Its file is not written. " + e.getMessage() + " Posting again then writes it.");
        }
        return Outcome.done(
                "Batch " + batch.number() + " has " + Decimals.count(batch.rows(), "row")
                        + ", with debits and credits of " + Decimals.dollars(batch.debits()) + " each. Import it once.",
                remarks,
                new Link("Download it", "/batches/" + batch.number() + "/csv"));
    }

    @GetMapping("/months/{month}/tie-out")
    String tieOut(@PathVariable YearMonth month, Lists lists, Model model) {
        MonthProof proof = office.tieOut(month);
        model.addAttribute("month", month)
                .addAttribute("tiesOut", proof.holds())
                .addAttribute("rows", lists.of(proof.listing().titled("")));
        return "tie-out";
    }
}
