package org.tailrace.receivables;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;
import org.tailrace.model.Customer;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;
import org.tailrace.report.pdf.Pages;
import org.tailrace.report.pdf.PrintFormats;
import org.tailrace.report.pdf.Stationery;
import org.tailrace.report.pdf.Style;
import org.tailrace.report.pdf.Table;
import org.tailrace.report.pdf.Table.Column;
import org.tailrace.report.pdf.Table.Kind;

/** A statement of account: what is open and how old it is, and the year's documents and payments that lead to it. */
public record StatementPdf(Stationery stationery, Customer customer, Standing account, boolean sample) {

    public byte[] print() {
        Pages pages = new Pages(
                stationery, "Statement of account", PrintFormats.date(account.asOf()), sample ? "SAMPLE" : "");
        pages.paragraph(customer.name(), Style.STRONG.sized(10.5f));
        pages.paragraph(
                Stream.of(
                                customer.address(),
                                PrintFormats.dotted(
                                        "Customer " + customer.id(),
                                        customer.account().isEmpty() ? "" : "Account " + customer.account()))
                        .filter(line -> !line.isEmpty())
                        .collect(joining("\n")),
                Style.BODY);
        BigDecimal balance = account.balance();
        pages.heading((balance.signum() < 0 ? "Credit to you: " : "Balance: ") + PrintFormats.dollars(balance.abs()));
        pages.paragraph(stationery.wording("account_statement"), Style.BODY);
        if (!account.isSettled()) {
            ageing(pages);
            openItems(pages);
        }
        movements(pages);
        return pages.finish(customer.name(), account.asOf());
    }

    private void ageing(Pages pages) {
        pages.heading("By days late");
        List<Column> columns = new ArrayList<>(List.of(new Column("", Kind.MAIN)));
        Stream.of("Not late", "1 to 30", "31 to 60", "61 to 90", "Over 90", "Disputed", "Credit")
                .forEach(age -> columns.add(new Column(age, Kind.FIGURES)));
        Table table = new Table(pages, columns);
        table.row(
                Stream.concat(
                                Stream.of("Open, $"),
                                AccountListings.ages(account).stream().map(StatementPdf::ifAny))
                        .toList(),
                "");
        table.draw();
    }

    private void openItems(Pages pages) {
        pages.heading("Open items");
        List<Column> columns = new ArrayList<>(List.of(new Column("Invoice", Kind.MAIN), new Column("Due", Kind.TEXT)));
        boolean costs = account.open().stream()
                .anyMatch(debt -> debt.unpaid(Accrual.Kind.ADMIN_COST).signum() > 0);
        Stream.of("Days late", "Principal, $", "Interest, $", costs ? "Penalty and cost, $" : "Penalty, $", "Open, $")
                .forEach(heading -> columns.add(new Column(heading, Kind.FIGURES)));
        Table table = new Table(pages, columns);
        for (Debt debt : account.open()) {
            long late = debt.daysLate(account.asOf());
            table.row(
                    List.of(
                            debt.invoice().number(),
                            PrintFormats.date(debt.due()),
                            late == 0 ? "" : Long.toString(late),
                            ifAny(debt.principal()),
                            ifAny(debt.unpaid(Accrual.Kind.INTEREST)),
                            ifAny(debt.unpaid(Accrual.Kind.PENALTY).add(debt.unpaid(Accrual.Kind.ADMIN_COST))),
                            ifAny(debt.open())),
                    account.disputeOf(debt)
                            .map(dispute -> PrintFormats.dollars(dispute.amount()) + " is disputed since "
                                    + PrintFormats.date(dispute.day()) + ": " + dispute.reason())
                            .orElse(""));
        }
        if (account.credit().signum() != 0) {
            table.row(
                    List.of(
                            "Credit, for your next invoices",
                            "",
                            "",
                            "",
                            "",
                            "",
                            PrintFormats.money(account.credit().negate())),
                    "");
        }
        table.total("Balance", PrintFormats.dollars(account.balance()));
        table.draw();
    }

    private void movements(Pages pages) {
        LocalDate first = account.asOf().minusYears(1).plusDays(1);
        pages.heading("Documents and payments since " + PrintFormats.date(first));
        Table table = new Table(
                pages,
                List.of(
                        new Column("Date", Kind.TEXT),
                        new Column("What", Kind.MAIN),
                        new Column("Amount, $", Kind.FIGURES),
                        new Column("Balance, $", Kind.FIGURES)));
        List<Movement> all = Movement.upTo(account);
        BigDecimal running = Standing.sum(
                all.stream().filter(each -> each.day().isBefore(first)).map(Movement::amount));
        table.row(List.of("", "Brought forward", "", PrintFormats.money(running)), "");
        for (Movement each :
                all.stream().filter(each -> !each.day().isBefore(first)).toList()) {
            running = running.add(each.amount());
            table.row(
                    List.of(
                            PrintFormats.date(each.day()),
                            inWords(each),
                            PrintFormats.money(each.amount()),
                            PrintFormats.money(running)),
                    "");
        }
        BigDecimal unbilled = account.balance().subtract(running);
        if (unbilled.signum() != 0) {
            table.row(
                    List.of(
                            PrintFormats.date(account.asOf()),
                            unbilled.signum() > 0
                                    ? "Late charges accrued, and not yet billed"
                                    : "Late charges to be credited",
                            PrintFormats.money(unbilled),
                            PrintFormats.money(account.balance())),
                    "");
        }
        table.draw();
    }

    private static String inWords(Movement movement) {
        Payment payment = movement.payment();
        if (payment != null) {
            return PrintFormats.dotted(
                    StringUtils.capitalize(payment.kind().id())
                            + (payment.invoice().isEmpty() ? "" : " of " + payment.invoice()),
                    payment.reference());
        }
        Invoice document = requireNonNull(movement.document());
        if (movement.kind() == Movement.Kind.OPENING_ITEMS) {
            return (document.total().signum() < 0 ? "Credit " : "Invoice ") + document.number() + ", as carried over";
        }
        return PrintFormats.title(document) + " " + document.number()
                + (document.reverses().isEmpty()
                        ? ", " + PrintFormats.month(document.billMonth())
                        : ", cancelling " + document.reverses());
    }

    private static String ifAny(BigDecimal dollars) {
        return dollars.signum() == 0 ? "–" : PrintFormats.money(dollars);
    }
}
