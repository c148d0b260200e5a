package org.tailrace.web.page;

import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.approval.Dismissals;
import org.tailrace.corrections.Voids;
import org.tailrace.export.Exports;
import org.tailrace.loading.InputLoader;
import org.tailrace.loading.Withdrawal;
import org.tailrace.model.Invoice;
import org.tailrace.model.Reasons;
import org.tailrace.office.Office;

/** Voids, withdrawals, dismissals and estimates. Each does what its command does. */
@Controller
@RequestMapping("/operate")
record CorrectionPages(Office office) {

    @GetMapping("/invoices/{number}/void")
    String askToVoid(@PathVariable String number, Model model) {
        model.addAttribute("invoice", office.documents().head(number)).addAttribute("shown", office.today());
        return "void";
    }

    /** {@code shown} is the date with which the form was shown. Another that is unlikely is asked about first. */
    @PostMapping("/invoices/{number}/void")
    String voidInvoice(
            @PathVariable String number,
            @RequestParam String reason,
            @RequestParam LocalDate date,
            @RequestParam @Nullable LocalDate shown,
            @RequestParam(defaultValue = "true") boolean rebill,
            Principal user,
            HttpServletRequest request,
            Model model,
            RedirectAttributes next) {
        Invoice voided = office.documents().head(number);
        List<String> doubts = office.clock().dates().ofCreditNote(voided, date);
        if (shown != null && !shown.equals(date) && !doubts.isEmpty()) {
            model.addAttribute("invoice", voided)
                    .addAttribute("shown", date)
                    .addAttribute("typed", FormReturn.typed(request))
                    .addAttribute(
                            "outcome",
                            Outcome.of(
                                    "warn", "Nothing has been issued yet. Correct the date, or confirm it.", doubts));
            return "void";
        }
        try {
            Voids.Voided done = office.as(user.getName())
                    .betweenRuns()
                    .voids()
                    .voidAndWrite(voided.number(), Reasons.checked(reason), date, rebill);
            Link[] onward = rebill && voided.type() == Invoice.Type.REGULAR
                    ? new Link[] {new Link("Bill it afresh", "/operate?month=" + voided.billMonth())}
                    : new Link[0];
            return Outcome.done(
                            voided.number() + " is void. " + String.join(" ", done.remarks()), done.doubts(), onward)
                    .on("/invoices/" + done.credit().number(), next);
        } catch (Exports.NotWritten e) {
            return Outcome.failed(e).on("/invoices/" + voided.number(), next);
        }
    }

    @PostMapping("/loads/{number}/unload")
    String unload(
            @PathVariable int number,
            @RequestParam String reason,
            @RequestParam(defaultValue = "false") boolean check,
            Principal user,
            RedirectAttributes next) {
        Withdrawal withdrawal = office.as(user.getName()).loading().withdraw(number, Reasons.checked(reason), check);
        if (check) {
            next.addFlashAttribute("typed", Map.of("reason", reason, "checked", "yes"));
            return Outcome.of(
                            "warn",
                            "Nothing is withdrawn yet. This is what would follow. Confirm it below.",
                            withdrawal.effects())
                    .on("/operate/loads/" + number, next);
        }
        next.addFlashAttribute(
                "outcome",
                Outcome.of(
                        "good",
                        "Load " + number + " is withdrawn, by load " + withdrawal.number() + ".",
                        withdrawal.effects(),
                        new Link("See any true-ups", "/operate")));
        return "redirect:/operate/inputs";
    }

    @GetMapping("/dismiss")
    String askToDismiss(@RequestParam YearMonth month, @RequestParam String customer, Model model) {
        model.addAttribute("month", month)
                .addAttribute("customer", customer)
                .addAttribute(
                        "groups",
                        FindingGroup.of(office.months().holds(month).stream()
                                .filter(hold -> hold.customer().equals(customer))
                                .toList()));
        return "dismiss";
    }

    @PostMapping("/dismiss")
    String dismiss(
            @RequestParam YearMonth month,
            @RequestParam String customer,
            @RequestParam String reason,
            Principal user,
            RedirectAttributes next) {
        List<Dismissals.Dismissed> dismissed =
                office.as(user.getName()).betweenRuns().dismiss(month, Set.of(customer), Reasons.checked(reason));
        String what = PageFormats.INSTANCE.month(month) + " of " + new OfficeWords(office).name(customer);
        next.addFlashAttribute(
                "outcome",
                dismissed.isEmpty()
                        ? Outcome.of("plain", "Nothing of " + what + " was held.", List.of())
                        : Outcome.of(
                                "good",
                                "Dismissed " + what + ".",
                                dismissed.stream()
                                        .map(Dismissals.Dismissed::remark)
                                        .filter(remark -> !remark.isEmpty())
                                        .distinct()
                                        .toList()));
        return "redirect:/holds";
    }

    @PostMapping("/estimate")
    String estimate(
            @RequestParam YearMonth month,
            @RequestParam(defaultValue = "") String customer,
            Principal user,
            RedirectAttributes next) {
        InputLoader.Outcome loaded = office.as(user.getName()).loading().estimate(month, customer);
        next.addFlashAttribute(
                "outcome",
                Outcome.of(
                        loaded.stored() ? "good" : "plain",
                        loaded.stored()
                                ? "Stored the estimates as load " + loaded.number() + "."
                                : "There was no gap that could be estimated.",
                        loaded.receipt().notes()));
        return "redirect:"
                + Link.to("", "/operate/readiness", Map.of("month", month.toString(), "customer", customer))
                        .href();
    }
}
