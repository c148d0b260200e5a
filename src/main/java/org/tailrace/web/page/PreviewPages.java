package org.tailrace.web.page;

import static java.math.BigDecimal.ZERO;

import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Principal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.job.Result;
import org.tailrace.ledger.MonthChange;
import org.tailrace.model.Invoice;
import org.tailrace.model.NotFound;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Listing;
import org.tailrace.web.request.Attachment;
import org.tailrace.web.request.Lists;

/** The latest preview: its drafts, what each changes, and their files. */
@Controller
@RequestMapping("/operate/previews")
record PreviewPages(Office office, Operations operations) {

    @PostMapping
    String start(@RequestParam YearMonth month, @RequestParam LocalDate date, Principal user, HttpSession session) {
        operations.preview(month, Chosen.of(office, session, month, date).date(), user.getName());
        return "redirect:/operate/work";
    }

    @GetMapping("/{id}")
    String preview(@PathVariable int id, Lists lists, Model model) {
        Operations.Drafted drafted = find(id);
        Result result = drafted.preview().result();

        List<FindingGroup> held = FindingGroup.of(result.holds());
        List<Invoice> regular = drafted.preview().toIssue();
        model.addAttribute("drafted", drafted)
                .addAttribute("held", held.size())
                .addAttribute("regular", regular.size())
                .addAttribute("result", result)
                .addAttribute("month", result.request().months().to())
                .addAttribute("stale", office.loading().latest() > drafted.load())
                .addAttribute(
                        "total",
                        regular.stream()
                                .filter(draft -> draft.biller().collects())
                                .map(Invoice::total)
                                .reduce(ZERO, BigDecimal::add))
                .addAttribute(
                        "changes",
                        lists.of(Listing.of("Drafts", drafted.preview().largestChangeFirst())
                                .text("draft", each -> each.invoice().number())
                                .text(
                                        "customer",
                                        each -> each.invoice().customer().id())
                                .text("name", each -> each.invoice().customer().name())
                                .money("change", each -> each.total().difference())
                                .money("true_ups", MonthChange::trueUps)
                                .money("total", each -> each.invoice().total())))
                .addAttribute("blocked", lists.of(FindingGroup.listing(held)));
        return "preview";
    }

    @GetMapping("/{id}/drafts/{number}")
    String draft(@PathVariable int id, @PathVariable String number, Model model) {
        MonthChange change = draftOf(find(id), number);
        model.addAttribute("change", change).addAttribute("bridge", Bars.of(change));
        return "draft";
    }

    @GetMapping("/{id}/drafts/{number}/pdf")
    void pdf(@PathVariable int id, @PathVariable String number, HttpServletResponse response) throws IOException {
        Operations.Drafted drafted = find(id);
        Invoice draft = draftOf(drafted, number).invoice();
        Path file = drafted.folder().resolve(draft.billMonth().toString()).resolve(draft.pdfPath());
        new Attachment(response, draft.number() + ".pdf")
                .send(MediaType.APPLICATION_PDF_VALUE, Files.readAllBytes(file));
    }

    @GetMapping("/{id}/zip")
    void zip(@PathVariable int id, HttpServletResponse response) throws IOException {
        Operations.Drafted drafted = find(id);
        new Attachment(
                        response,
                        "preview-" + drafted.preview().result().request().months() + ".zip")
                .sendZip(archive -> archive.addAll(drafted.folder()));
    }

    private Operations.Drafted find(int id) {
        return operations
                .drafted()
                .filter(drafted -> drafted.id() == id)
                .orElseThrow(
                        () -> new NotFound("That preview is gone: only the latest is kept. Preview the month again."));
    }

    private static MonthChange draftOf(Operations.Drafted drafted, String number) {
        return drafted.preview().changes().stream()
                .filter(change -> change.invoice().number().equals(number))
                .findFirst()
                .orElseThrow(() -> new NotFound("This preview has no draft " + number + "."));
    }
}
