package org.tailrace.web.page;

import static java.util.stream.Collectors.joining;

import jakarta.servlet.http.HttpSession;
import java.security.Principal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.job.Causes;
import org.tailrace.job.Request;
import org.tailrace.job.Result;
import org.tailrace.ledger.Consent;
import org.tailrace.model.Decimals;
import org.tailrace.model.Failure;
import org.tailrace.model.Invoice;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.store.Runs;

/** An approver chooses drafts, confirms them, and so issues them. */
@Controller
@RequestMapping("/approve")
record ApprovalPages(Office office) {
    private static final String CHANGED =
            "The drafts have changed since you saw them, or no longer wait. Nothing was issued. Review them again.";

    /** Keeps the ticks of the drafts that were {@code listed}, and {@code then} turns to another page or asks to approve the chosen, the others or all. */
    @PostMapping("/choose")
    String choose(
            @RequestParam YearMonth month,
            @RequestParam(defaultValue = "") Set<String> listed,
            @RequestParam(name = "draft", defaultValue = "") Set<String> ticked,
            @RequestParam(defaultValue = "1") String then,
            @RequestParam(defaultValue = "") String q,
            Principal user,
            HttpSession session,
            Model model) {
        Ticks ticks = Ticks.of(session);
        List<WaitingDraft> waiting = office.approvals().waiting(month);
        List<WaitingDraft> seen = withNumbers(waiting, listed);
        seen.forEach(draft -> ticks.set(draft, ticked.contains(draft.head().number())));
        if (withNumbers(seen, ticked).size() < ticked.size()) {
            throw new Failure(CHANGED);
        }
        if (!List.of("chosen", "others", "all").contains(then)) {
            return "redirect:"
                    + Link.to("", "/drafts", Map.of("month", month.toString(), "q", q, "page", then))
                            .href();
        }
        return ask(
                month,
                waiting.stream()
                        .filter(draft -> then.equals("all") || ticks.has(draft) == then.equals("chosen"))
                        .toList(),
                office.today(),
                user,
                model);
    }

    /**
     * A draft's number changes with its lines, so the numbers that come back are the drafts that were confirmed.
     *
     * @param shown the date with which they were shown. Another that is unlikely is asked about first.
     */
    @PostMapping
    String approve(
            @RequestParam YearMonth month,
            @RequestParam(name = "draft", defaultValue = "") List<String> chosen,
            @RequestParam @Nullable LocalDate date,
            @RequestParam @Nullable LocalDate shown,
            @RequestParam(defaultValue = "false") boolean confirmed,
            Principal user,
            Model model,
            RedirectAttributes next) {
        Set<String> numbers = chosen.stream()
                .flatMap(some -> Stream.of(some.split(" ")))
                .filter(number -> !number.isEmpty())
                .collect(Collectors.toSet());
        List<WaitingDraft> drafts = office.approvals().waiting(month, numbers);
        if (drafts.size() < numbers.size()) {
            throw new Failure(CHANGED);
        }
        LocalDate issueDate = date == null ? office.today() : date;
        List<String> doubts = doubts(month, drafts, issueDate);
        if (!confirmed || (shown != null && !shown.equals(issueDate) && !doubts.isEmpty())) {
            return ask(month, drafts, issueDate, user, model);
        }
        Request request = Request.approve(month, consent(drafts, user), issueDate, office.settings())
                .dated(issueDate);
        int before = office.runs().latest().map(Runs.Run::number).orElse(0);
        try {
            List<Result> results = office.monthEnd().run(request, user.getName());
            return outcome(results.get(results.size() - 1), drafts, doubts).on("/drafts", next);
        } catch (Failure e) {
            List<Invoice> issued = office.runs()
                    .latest()
                    .filter(run -> run.number() > before && run.startedBy().equals(user.getName()))
                    .map(run -> office.runs().issuedBy(run.number()))
                    .orElse(List.of());
            if (issued.isEmpty()) {
                throw e;
            }
            return Outcome.of(
                            "warn",
                            inWords(issued) + " That stands, but the run stopped before it had finished.",
                            Causes.describe(e).lines().toList())
                    .on("/drafts", next);
        }
    }

    private String ask(YearMonth month, List<WaitingDraft> drafts, LocalDate issueDate, Principal user, Model model) {
        consent(drafts, user);
        model.addAttribute("month", month)
                .addAttribute("date", issueDate)
                .addAttribute("doubts", doubts(month, drafts, issueDate))
                .addAttribute("drafts", drafts)
                .addAttribute(
                        "drafted",
                        drafts.stream()
                                .map(draft -> draft.head().issued())
                                .filter(day -> !day.equals(issueDate))
                                .distinct()
                                .sorted()
                                .map(PageFormats.INSTANCE::date)
                                .collect(joining(" and ")))
                .addAttribute(
                        "numbers",
                        drafts.stream().map(draft -> draft.head().number()).collect(Collectors.joining(" ")))
                .addAttribute("total", WaitingDraft.totalOf(drafts));
        return "approve";
    }

    private List<String> doubts(YearMonth month, List<WaitingDraft> drafts, LocalDate issueDate) {
        return office.clock()
                .dates()
                .ofDrafts(
                        month,
                        drafts.stream().map(WaitingDraft::head).toList(),
                        office.documents().ofMonth(month),
                        issueDate);
    }

    private Consent consent(List<WaitingDraft> drafts, Principal user) {
        if (drafts.isEmpty()) {
            throw new Refusal("Choose at least one draft.");
        }
        return office.approvals().consent(drafts, user.getName());
    }

    private static List<WaitingDraft> withNumbers(List<WaitingDraft> drafts, Set<String> numbers) {
        return drafts.stream()
                .filter(draft -> numbers.contains(draft.head().number()))
                .toList();
    }

    private static Outcome outcome(Result result, List<WaitingDraft> asked, List<String> doubts) {
        List<String> remarks = new ArrayList<>(result.issued().isEmpty() ? List.of() : doubts);
        asked.forEach(draft -> result.holds().stream()
                .filter(hold -> hold.customer().equals(draft.head().customer().id())
                        && hold.provider().equals(draft.head().biller().id()))
                .forEach(hold -> remarks.add(draft.head().customer().name() + ": " + hold.reason())));
        YearMonth month = result.request().months().from();
        return result.issued().isEmpty()
                ? Outcome.of("warn", "Nothing was issued.", remarks)
                : Outcome.done(
                        inWords(result.issued()),
                        remarks,
                        new Link("See " + PageFormats.INSTANCE.month(month), "/months/" + month));
    }

    private static String inWords(List<Invoice> issued) {
        return "Issued " + Decimals.count(issued.size(), "document") + " for "
                + Decimals.dollars(Invoice.totalOf(issued)) + ".";
    }
}
