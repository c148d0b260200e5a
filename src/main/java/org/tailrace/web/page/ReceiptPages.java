package org.tailrace.web.page;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.security.Principal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.intake.Intake;
import org.tailrace.intake.table.TableKind;
import org.tailrace.loading.Loading;
import org.tailrace.loading.Submission;
import org.tailrace.model.Customer;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.Refusal;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.office.Office;
import org.tailrace.receivables.Books;
import org.tailrace.receivables.LikelyPayers;
import org.tailrace.receivables.PaymentListings;
import org.tailrace.report.listing.Filter;
import org.tailrace.web.request.FormMarks;
import org.tailrace.web.request.ListView;
import org.tailrace.web.request.Lists;
import org.tailrace.web.request.ScratchFolder;

/** The bank's receipts that are no customer's yet. Everyone may read them, and an operator may assign them. */
@Controller
record ReceiptPages(Office office, ScratchFolder scratch) {

    record Waiting(String id, LocalDate received, BigDecimal amount, String text, List<Customer> likely) {}

    @GetMapping("/unmatched")
    String unmatched(Lists lists, Model model) {
        Books books = office.books();
        Registers registers = office.inquiry().registers();
        LikelyPayers payers = books.likelyPayers();
        List<Entry> all = books.unmatched(new Filter("", "", null));
        ListView<Entry> list = lists.of(PaymentListings.unmatched(all));
        model.addAttribute("count", all.size())
                .addAttribute("list", list)
                .addAttribute("total", Decimals.sum(all, row -> row.dollars("amount")))
                .addAttribute(
                        "customers",
                        registers.entries(Register.CUSTOMERS).stream()
                                .flatMap(row -> registers.customer(row.text("customer")).stream())
                                .toList())
                .addAttribute(
                        "receipts",
                        list.items().stream()
                                .map(row -> new Waiting(
                                        row.text("payment"),
                                        row.date("received"),
                                        row.dollars("amount"),
                                        row.text("reference"),
                                        payers.of(row).stream()
                                                .flatMap(id -> registers.customer(id).stream())
                                                .toList()))
                                .toList());
        return "unmatched";
    }

    /** It becomes a row of payments, so it meets the same checks, and can be withdrawn. {@code likely} is the customer whose button was pressed. */
    @PostMapping("/operate/unmatched")
    String assign(
            @RequestParam String receipt,
            @RequestParam(defaultValue = "") String customer,
            @RequestParam(defaultValue = "") String likely,
            @RequestParam(defaultValue = "") String invoice,
            @RequestParam(defaultValue = "") String provider,
            @RequestParam(defaultValue = "false") boolean nobody,
            Principal user,
            HttpServletRequest request,
            RedirectAttributes next)
            throws IOException {
        Map<String, String> row = nobody
                ? Map.of("payment", receipt, "cancelled", "yes")
                : Map.of(
                        "payment",
                        receipt,
                        "customer",
                        likely.isEmpty() ? customer : likely,
                        "invoice",
                        invoice,
                        "provider",
                        provider);
        Path folder = scratch.folder("form");
        try {
            if (office.books().unmatched(new Filter("", "", null)).stream()
                    .noneMatch(each -> each.text("payment").equals(receipt))) {
                next.addFlashAttribute(
                        "outcome",
                        Outcome.of(
                                "plain",
                                "Receipt " + receipt + " has been dealt with already.",
                                List.of(),
                                new Link("Payments", "/payments")));
                return "redirect:/unmatched";
            }
            Loading.Loaded loaded = office.as(user.getName())
                    .loading()
                    .load(new Submission(
                            List.of(InputForm.write(TableKind.PAYMENTS, new TreeMap<>(row), folder)),
                            new Intake.Options(null, Map.of("kind", "payments")),
                            false,
                            "receipt " + receipt + " was assigned"));
            String whose = office.inquiry()
                    .registers()
                    .cashbook()
                    .row(receipt)
                    .orElseThrow()
                    .text("customer");
            next.addFlashAttribute(
                    "outcome",
                    Outcome.of(
                            loaded.remarks().isEmpty() ? "good" : "warn",
                            "Receipt " + receipt + (nobody ? " is no customer's" : " is now a payment of " + whose)
                                    + ", as load " + loaded.number() + ".",
                            loaded.remarks()));
        } catch (Refusal refusal) {
            next.addFlashAttribute("typed", FormReturn.typed(request))
                    .addFlashAttribute(
                            "outcome",
                            Outcome.refused(
                                    InputForm.withoutPlace(TableKind.PAYMENTS, String.valueOf(refusal.getMessage()))));
        } finally {
            ScratchFolder.delete(folder);
        }
        return "redirect:" + FormMarks.origin(request).orElse("/unmatched");
    }
}
