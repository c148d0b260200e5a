package org.tailrace.web.page;

import static java.util.stream.Collectors.groupingBy;

import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.approval.Approvals;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.approval.WaitingLateCharges;
import org.tailrace.office.Office;
import org.tailrace.web.request.Attachment;
import org.tailrace.web.request.Lists;

/** The drafts that wait for approval. Everyone may read them. */
@Controller
record DraftPages(Office office) {

    /** Of one month: by default the earliest that has any, since later drafts may rest on it. */
    @GetMapping("/drafts")
    String drafts(@RequestParam @Nullable YearMonth month, HttpSession session, Lists lists, Model model) {
        TreeMap<YearMonth, List<WaitingDraft>> byMonth = office.approvals().waiting(null).stream()
                .collect(groupingBy(draft -> draft.head().billMonth(), TreeMap::new, Collectors.toList()));
        YearMonth shown = month != null || byMonth.isEmpty() ? month : byMonth.firstKey();
        List<WaitingDraft> drafts = shown == null ? List.of() : byMonth.getOrDefault(shown, List.of());
        model.addAttribute("month", shown)
                .addAttribute("today", office.today())
                .addAttribute("months", byMonth.keySet())
                .addAttribute("count", drafts.size())
                .addAttribute("total", WaitingDraft.totalOf(drafts))
                .addAttribute("ticks", Ticks.of(session))
                .addAttribute(
                        "ticked", drafts.stream().filter(Ticks.of(session)::has).count())
                .addAttribute(
                        "drafts",
                        lists.of(Approvals.listing(drafts, Path.of(""))
                                .without(column -> column.name().equals("pdf"))))
                .addAttribute(
                        "late",
                        lists.unsearched(
                                WaitingLateCharges.listing(office.approvals().lateCharges())));
        return "drafts";
    }

    @GetMapping("/drafts/{number}")
    String draft(@PathVariable String number, Model model) {
        WaitingDraft draft = office.approvals().get(number);
        model.addAttribute("draft", draft)
                .addAttribute("bridge", Bars.of(draft.change()))
                .addAttribute("bill", office.approvals().billOf(draft));
        return "waiting-draft";
    }

    @GetMapping({"/drafts/{number}/pdf", "/api/drafts/{number}/pdf"})
    void pdf(@PathVariable String number, HttpServletResponse response) throws IOException {
        WaitingDraft draft = office.approvals().get(number);
        byte[] pdf = office.draftsOf(draft.run()).print(draft.head().number());
        new Attachment(response, draft.head().number() + ".pdf").send(MediaType.APPLICATION_PDF_VALUE, pdf);
    }
}
