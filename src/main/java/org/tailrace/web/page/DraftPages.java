package org.tailrace.web.page;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.approval.Approvals;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.approval.WaitingLateCharges;
import org.tailrace.job.Request;
import org.tailrace.job.Result;
import org.tailrace.model.Decimals;
import org.tailrace.model.Failure;
import org.tailrace.model.Invoice;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.store.Paged;
import org.tailrace.web.request.Attachment;

/** The drafts that wait for approval. Everyone may read them, and an approver may issue them. */
@Controller
record DraftPages(Office office) {

    /** Of one month: by default the earliest that has any, since later drafts may rest on it. */
    @GetMapping("/drafts")
    String drafts(@RequestParam @Nullable YearMonth month, @RequestParam(defaultValue = "1") int page, Model model) {
        TreeMap<YearMonth, List<WaitingDraft>> byMonth = office.approvals().waiting(null).stream()
                .collect(groupingBy(draft -> draft.head().billMonth(), TreeMap::new, Collectors.toList()));
        YearMonth shown = month != null || byMonth.isEmpty() ? month : byMonth.firstKey();
        List<WaitingDraft> drafts = shown == null ? List.of() : byMonth.getOrDefault(shown, List.of());
        model.addAttribute("month", shown)
                .addAttribute("months", byMonth.keySet())
                .addAttribute("count", drafts.size())
                .addAttribute("total", WaitingDraft.totalOf(drafts))
                .addAttribute("all", numbers(drafts))
                .addAttribute(
                        "late", WaitingLateCharges.listing(office.approvals().lateCharges()))
                .addAttribute("drafts", Paged.of(drafts, page));
        return "drafts";
    }

    @GetMapping("/drafts/{number}")
    String draft(@PathVariable String number, Model model) {
        WaitingDraft draft = office.approvals().get(number);
        model.addAttribute("draft", draft)
                .addAttribute("bill", office.approvals().billOf(draft));
        return "waiting-draft";
    }

    @GetMapping({"/drafts/{number}/pdf", "/api/drafts/{number}/pdf"})
    void pdf(@PathVariable String number, HttpServletResponse response) throws IOException {
        WaitingDraft draft = office.approvals().get(number);
        byte[] pdf = office.draftsOf(draft.run()).print(draft.head().number());
        new Attachment(response, draft.head().number() + ".pdf").send(MediaType.APPLICATION_PDF_VALUE, pdf);
    }

    /** A draft's number changes with its lines, so the numbers that come back are the drafts that were confirmed. */
    @PostMapping("/approve")
    String approve(
            @RequestParam YearMonth month,
            @RequestParam(name = "draft", defaultValue = "") List<String> chosen,
            @RequestParam @Nullable LocalDate date,
            @RequestParam(defaultValue = "false") boolean confirmed,
            Principal user,
            Model model,
            RedirectAttributes next) {
        Approvals approvals = office.approvals();
        Set<String> numbers = chosen.stream()
                .flatMap(some -> Stream.of(some.split(" ")))
                .filter(number -> !number.isEmpty())
                .collect(toSet());
        List<WaitingDraft> drafts = approvals.waiting(month).stream()
                .filter(draft -> numbers.contains(draft.head().number()))
                .toList();
        if (numbers.isEmpty()) {
            throw new Refusal("Choose at least one draft.");
        }
        if (drafts.size() < numbers.size()) {
            throw new Failure(
                    "The drafts have changed since you saw them, or no longer wait. Nothing was issued. Review them again.");
        }
        LocalDate issueDate = date == null ? office.today() : date;
        Request request = Request.approve(
                        month, approvals.consent(drafts, user.getName()), issueDate, office.settings())
                .dated(issueDate);
        List<String> doubts = office.clock().dates().of(month, issueDate);
        if (!confirmed) {
            model.addAttribute("month", month)
                    .addAttribute("date", issueDate)
                    .addAttribute("doubts", doubts)
                    .addAttribute("drafts", drafts)
                    .addAttribute("numbers", numbers(drafts))
                    .addAttribute("total", WaitingDraft.totalOf(drafts));
            return "approve";
        }
        List<Result> results = office.monthEnd().run(request, user.getName());
        next.addFlashAttribute("outcome", outcome(results.get(results.size() - 1), drafts, doubts));
        return "redirect:/drafts";
    }

    private static Outcome outcome(Result result, List<WaitingDraft> asked, List<String> doubts) {
        List<String> remarks = new ArrayList<>(doubts);
        asked.forEach(draft -> result.holds().stream()
                .filter(hold -> hold.customer().equals(draft.head().customer().id())
                        && hold.provider().equals(draft.head().biller().id()))
                .forEach(hold -> remarks.add(draft.head().customer().name() + ": " + hold.reason())));
        YearMonth month = result.request().months().from();
        return Outcome.of(
                remarks.isEmpty() ? "good" : "warn",
                "Issued " + Decimals.count(result.issued().size(), "document") + " for "
                        + Decimals.dollars(Invoice.totalOf(result.issued())) + ".",
                remarks,
                new Link("See " + PageFormats.INSTANCE.month(month), "/months/" + month));
    }

    private static String numbers(List<WaitingDraft> drafts) {
        return drafts.stream().map(draft -> draft.head().number()).collect(joining(" "));
    }
}
