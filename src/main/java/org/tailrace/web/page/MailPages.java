package org.tailrace.web.page;

import java.security.Principal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.delivery.Deliveries;
import org.tailrace.delivery.DeliveryList;
import org.tailrace.delivery.MailSettings;
import org.tailrace.delivery.MonthMail;
import org.tailrace.export.StatementMail;
import org.tailrace.job.Settings;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.receivables.Standings;
import org.tailrace.report.listing.Filter;
import org.tailrace.web.request.Lists;

/** How a month's documents and a day's statements stand with the mail. An operator sends them. */
@Controller
record MailPages(Office office, BackgroundWork background) {
    @GetMapping("/months/{month}/deliveries")
    String deliveries(@PathVariable YearMonth month, Lists lists, Model model) {
        MonthMail mail = office.mail(month);
        model.addAttribute("month", month)
                .addAttribute("rows", lists.of(DeliveryList.of(mail).titled("")))
                .addAttribute("outstanding", mail.outstanding())
                .addAttribute("route", route());
        return "deliveries";
    }

    /** Where mail goes; null if the console was started with no mail settings. */
    private @Nullable String route() {
        try {
            MailSettings mail = office.settings().mail();
            return mail.folder() == null
                    ? "Mail goes through " + mail.host() + ", from " + mail.from() + "."
                    : "Mail is written as .eml files into " + mail.folder() + ", which counts as sending it.";
        } catch (Refusal none) {
            return null;
        }
    }

    @PostMapping("/operate/send")
    String send(@RequestParam YearMonth month, @RequestParam(defaultValue = "") List<String> again, Principal user) {
        Settings settings = office.settings();
        MailSettings route = settings.mail();
        MonthMail mail = office.as(user.getName()).mail(month);
        background.start(
                "Sending " + PageFormats.INSTANCE.month(month),
                user.getName(),
                () -> mail.inTurn(() -> {
                    List<String> remarks = new ArrayList<>();
                    List<Invoice> sent =
                            mail.send(route, settings.output().templates().get(), again, remarks::add);
                    remarks.addAll(mail.undelivered());
                    return new BackgroundWork.Done(
                            "/months/" + month + "/deliveries", outcome(sent.size(), "document", route, remarks));
                }));
        return "redirect:/operate/work";
    }

    @PostMapping("/operate/delivered")
    String delivered(
            @RequestParam YearMonth month,
            @RequestParam List<String> invoice,
            Principal user,
            RedirectAttributes next) {
        MonthMail mail = office.as(user.getName()).mail(month);
        List<String> numbers = List.copyOf(mail.inTurn(() -> mail.confirm(invoice)));
        return Outcome.done("Recorded as delivered: " + Decimals.firstFew(numbers, 5) + ".", List.of())
                .on("/months/" + month + "/deliveries", next);
    }

    @GetMapping("/operate/statements")
    String statements(
            @RequestParam(name = "as_of") @Nullable LocalDate asOf,
            @RequestParam(defaultValue = "false") boolean late,
            Lists lists,
            Model model) {
        Standings found = office.books().standing(new Filter("", "", asOf));
        List<StatementMail.Mailed> all = office.statementMail().stateOf(found.dueAStatement(late));
        model.addAttribute("day", found.asOf())
                .addAttribute("late", late)
                .addAttribute("route", route())
                .addAttribute("remarks", remarks(found))
                .addAttribute(
                        "unsent", all.stream().filter(each -> !each.hasGone()).count())
                .addAttribute("rows", lists.of(StatementMail.listing(all).withTotal()));
        return "statements";
    }

    /** With a customer, that one's go again, though they went or may have gone. */
    @PostMapping("/operate/statements")
    String sendStatements(
            @RequestParam(name = "as_of") LocalDate asOf,
            @RequestParam(defaultValue = "false") boolean late,
            @RequestParam(defaultValue = "") String customer,
            Principal user) {
        Office own = office.as(user.getName());
        MailSettings route = own.settings().mail();
        Standings found = own.books().standing(new Filter(customer, "", asOf));
        background.start("Sending the statements of " + asOf, user.getName(), () -> {
            List<String> remarks = new ArrayList<>();
            List<StatementMail.Mailed> mailed =
                    own.statementMail().send(found.dueAStatement(late), !customer.isEmpty(), route, remarks::add);
            mailed.stream()
                    .filter(each -> !each.hasGone())
                    .forEach(each -> remarks.add(
                            "That of " + each.account().book().account().customer()
                                    + each.last()
                                            .filter(last -> last.state() == Deliveries.State.FAILED)
                                            .map(last -> " has failed. " + last.detail())
                                            .orElse(" was cut off, and may have gone.")));
            return new BackgroundWork.Done(
                    "/operate/statements?as_of=" + asOf + "&late=" + late,
                    outcome(mailed.stream().filter(StatementMail.Mailed::now).count(), "statement", route, remarks));
        });
        return "redirect:/operate/work";
    }

    private List<String> remarks(Standings found) {
        return Stream.concat(
                        found.unknown().entrySet().stream()
                                .map(each -> each.getKey().customer() + " gets no statement. " + each.getValue()),
                        office.books().remarks(found).stream())
                .toList();
    }

    private static Outcome outcome(long sent, String noun, MailSettings route, List<String> remarks) {
        return sent == 0
                ? Outcome.of(remarks.isEmpty() ? "plain" : "warn", "Nothing was sent.", remarks)
                : Outcome.done(
                        route.folder() == null
                                ? "Sent " + Decimals.count(sent, noun) + "."
                                : "Wrote " + Decimals.count(sent, noun) + " as mail into " + route.folder() + ".",
                        remarks);
    }
}
