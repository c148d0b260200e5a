package org.tailrace.web.page;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.inquiry.Inquiry;
import org.tailrace.inquiry.StoredSeries;
import org.tailrace.inquiry.Subject;
import org.tailrace.model.Contract;
import org.tailrace.model.Customer;
import org.tailrace.model.Entry;
import org.tailrace.model.Invoice;
import org.tailrace.model.NotFound;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Listings;
import org.tailrace.store.Users;
import org.tailrace.web.access.Access;
import org.tailrace.web.request.Lists;

/** What is stored of a customer, and of its contracts, points and meters. An id is any text, so it travels as a parameter. */
@Controller
record CustomerPages(Office office) {

    @GetMapping("/customers")
    String customers(Lists lists, Model model) {
        Registers registers = office.inquiry().registers();
        List<Customer> all = registers.entries(Register.CUSTOMERS).stream()
                .flatMap(row -> registers.customer(row.text("customer")).stream())
                .sorted(comparing(Customer::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
        model.addAttribute("other", Subject.other(lists.sought(), registers).orElse(null))
                .addAttribute(
                        "customers",
                        lists.of(Listing.of("", all)
                                .text("customer", Customer::id)
                                .text("name", Customer::name)
                                .text("account", Customer::account)
                                .text(
                                        "services",
                                        customer -> registers.contractIds(customer.id()).stream()
                                                .flatMap(id -> registers.rowsOf(id).stream())
                                                .map(Contract::service)
                                                .distinct()
                                                .collect(joining(", ")))));
        return "customers";
    }

    @GetMapping("/customers/show")
    String customer(
            @RequestParam(defaultValue = "") String id,
            @RequestParam @Nullable YearMonth month,
            Lists lists,
            Model model) {
        return office.consistently(() -> {
            Inquiry inquiry = office.inquiry();
            Subject subject = Subject.customer(id, inquiry.registers())
                    .orElseThrow(() -> new NotFound("There is no customer " + id + "."));
            YearMonth last = monthOf(subject, month, inquiry);
            Customer customer = inquiry.registers().customer(subject.id()).orElseThrow();
            Optional<Invoice> latest =
                    office.documents().search(new Listings.Search("", subject.id(), null), 1).items().stream()
                            .filter(each -> each.reversedBy().isEmpty())
                            .map(Listings.Listed::invoice)
                            .filter(each -> each.type() == Invoice.Type.REGULAR)
                            .findFirst();
            model.addAttribute("customer", customer)
                    .addAttribute("latest", latest.orElse(null))
                    .addAttribute("month", last)
                    .addAttribute("charts", charts(inquiry.year(subject, last)))
                    .addAttribute("invoices", lists.documents(new Listings.Search("", subject.id(), null)))
                    .addAttribute(
                            "tables",
                            tables(subject).stream().map(lists::unsearched).toList())
                    .addAttribute("trueUps", lists.unsearched(TrueUpList.of(inquiry.pendingTrueUps(subject))));
            return "customer";
        });
    }

    @GetMapping("/stored")
    String stored(
            @RequestParam(defaultValue = "") String id,
            @RequestParam @Nullable YearMonth month,
            Lists lists,
            Model model) {
        return office.consistently(() -> {
            Inquiry inquiry = office.inquiry();
            Subject subject = Subject.other(id, inquiry.registers())
                    .orElseThrow(() -> new NotFound("There is no contract, point, meter or area " + id + "."));
            YearMonth shown = monthOf(subject, month, inquiry);
            List<StoredSeries> series = inquiry.series(subject, shown);
            Stream<Listing<?>> ofMonth = Stream.<Listing<?>>of(
                            StoredSeries.summary(series, shown),
                            StoredSeries.hours(series, false),
                            inquiry.figures(subject, shown))
                    .filter(listing -> !listing.isEmpty());
            model.addAttribute("subject", subject)
                    .addAttribute("month", shown)
                    .addAttribute(
                            "customers",
                            subject.rows().stream()
                                    .flatMap(row -> inquiry.registers().rowsOf(row.text("contract")).stream())
                                    .map(Contract::customer)
                                    .distinct()
                                    .toList())
                    .addAttribute("charts", series.stream().map(Chart::of).toList())
                    .addAttribute(
                            "tables",
                            Stream.concat(ofMonth, tables(subject).stream())
                                    .map(lists::unsearched)
                                    .toList());
            return "stored";
        });
    }

    private YearMonth monthOf(Subject subject, @Nullable YearMonth asked, Inquiry inquiry) {
        return asked != null
                ? asked
                : inquiry.latestMonth(subject)
                        .orElseGet(() -> YearMonth.from(office.today()).minusMonths(1));
    }

    private static List<Chart> charts(List<Inquiry.CustomerMonth> year) {
        return Stream.of(
                        chart("Charges by service month, $", year, Inquiry.CustomerMonth::charges),
                        chart(
                                "Metered energy, MWh",
                                year,
                                each -> each.meteredKwh().movePointLeft(3)),
                        chart(
                                "Federal energy, MWh",
                                year,
                                each -> each.boughtKwh().movePointLeft(3)))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Chart> chart(
            String title, List<Inquiry.CustomerMonth> year, Function<Inquiry.CustomerMonth, BigDecimal> value) {
        List<BigDecimal> values = year.stream().map(value).toList();
        return values.stream().allMatch(each -> each.signum() == 0)
                ? Optional.empty()
                : Optional.of(Chart.ofMonths(title, year.get(year.size() - 1).month(), values));
    }

    /** For an operator, each row leads to the form that changes it. */
    private static List<Listing<Entry>> tables(Subject subject) {
        return Arrays.stream(Register.values())
                .filter(register -> register != Register.CUSTOMERS
                        && !subject.rows(register).isEmpty())
                .map(subject::table)
                .map(table -> Access.is(Users.Role.OPERATOR) ? table.text("", InputForm::linkTo) : table)
                .toList();
    }
}
