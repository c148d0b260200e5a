package org.tailrace.receivables;

import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Payment;
import org.tailrace.report.listing.Listing;

/** Receivables as tables, for the terminal, the console and the API alike. */
public final class AccountListings {

    private static final List<String> AGEING = List.of(
            "current",
            "late_1_to_30",
            "late_31_to_60",
            "late_61_to_90",
            "late_over_90",
            "disputed",
            "credit",
            "balance");

    private AccountListings() {}

    /** Credit that no invoice has taken is a row with no invoice and a negative principal. */
    public static Listing openItems(List<Standing> accounts) {
        BigDecimal none = new BigDecimal("0.00");
        List<List<Object>> rows = new ArrayList<>();
        for (Standing account : accounts) {
            account.open()
                    .forEach(debt -> rows.add(row(
                            account,
                            debt.invoice().number(),
                            debt.due(),
                            debt.daysLate(account.asOf()),
                            debt.principal(),
                            debt.interest(),
                            debt.penalty())));
            if (account.credit().signum() != 0) {
                rows.add(row(account, "", "", "", account.credit().negate(), none, none));
            }
        }
        return new Listing(
                "Open items",
                columns(List.of("invoice", "due", "days_late", "principal", "interest", "penalty")),
                rows);
    }

    public static Listing ageing(List<Standing> accounts) {
        return new Listing(
                "Ageing, by days late",
                columns(AGEING),
                accounts.stream()
                        .filter(account -> !account.isSettled())
                        .map(account -> row(account, ages(account).toArray()))
                        .toList());
    }

    /** The same, with a last row of sums if it has several. */
    public static Listing ageingWithTotal(List<Standing> accounts) {
        Listing each = ageing(accounts);
        List<List<BigDecimal>> all =
                accounts.stream().map(AccountListings::ages).toList();
        List<Object> total = new ArrayList<>(List.of("Total", ""));
        IntStream.range(0, AGEING.size())
                .forEach(column -> total.add(Standing.sum(all.stream().map(ages -> ages.get(column)))));
        return each.rows().size() < 2
                ? each
                : new Listing(
                        each.title(),
                        each.columns(),
                        Stream.concat(each.rows().stream(), Stream.of(total)).toList());
    }

    static List<BigDecimal> ages(Standing account) {
        Standing.Ageing ageing = account.ageing();
        return Stream.concat(ageing.byAge().stream(), Stream.of(ageing.disputed(), ageing.credit(), account.balance()))
                .toList();
    }

    public static Listing disputes(List<Standing> accounts) {
        return new Listing(
                "Disputed, and still accruing",
                columns(List.of("invoice", "since", "amount", "reason")),
                accounts.stream()
                        .flatMap(account -> account.open().stream()
                                .flatMap(debt -> account.disputeOf(debt).stream())
                                .map(dispute -> row(
                                        account, dispute.invoice(), dispute.day(), dispute.amount(), dispute.reason())))
                        .toList());
    }

    /** The latest first. */
    public static Listing payments(Stream<Payment> payments) {
        return new Listing(
                "Payments",
                List.of("payment", "provider", "customer", "received", "amount", "invoice", "reference", "source"),
                payments.sorted(comparing(Payment::received)
                                .thenComparing(Payment::id)
                                .reversed())
                        .map(each -> List.<Object>of(
                                each.id(),
                                each.account().biller().id(),
                                each.account().customer(),
                                each.received(),
                                each.amount(),
                                each.invoice(),
                                each.reference(),
                                each.source()))
                        .toList());
    }

    private static List<String> columns(List<String> own) {
        return Stream.concat(Stream.of("provider", "customer"), own.stream()).toList();
    }

    private static List<Object> row(Standing of, Object... cells) {
        Account account = of.book().account();
        return Stream.concat(Stream.of(account.biller().id(), account.customer()), Stream.of(cells))
                .toList();
    }
}
