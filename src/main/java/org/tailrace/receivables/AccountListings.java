package org.tailrace.receivables;

import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Payment;
import org.tailrace.report.listing.Listing;

/** Receivables as listings. */
public final class AccountListings {
    private static final List<String> AGES =
            List.of("current", "late_1_to_30", "late_31_to_60", "late_61_to_90", "late_over_90", "disputed", "credit");

    /** A debt of an account; or, with none, its credit that no invoice has taken. */
    private record Item(Standing account, Optional<Debt> debt) {}

    private AccountListings() {}

    /** Credit is a row with no invoice and a negative principal. */
    public static Listing<?> openItems(List<Standing> accounts) {
        BigDecimal none = new BigDecimal("0.00");
        List<Item> items = new ArrayList<>();
        for (Standing account : accounts) {
            account.open().forEach(debt -> items.add(new Item(account, Optional.of(debt))));
            if (account.credit().signum() != 0) {
                items.add(new Item(account, Optional.empty()));
            }
        }
        return byAccount("Open items", items, Item::account)
                .text(
                        "invoice",
                        item -> item.debt.map(debt -> debt.invoice().number()).orElse(null))
                .text("due", item -> item.debt.map(Debt::due).orElse(null))
                .number(
                        "days_late",
                        item -> item.debt
                                .map(debt -> debt.daysLate(item.account.asOf()))
                                .orElse(null))
                .money(
                        "principal",
                        item -> item.debt
                                .map(Debt::principal)
                                .orElse(item.account.credit().negate()))
                .money("interest", item -> item.debt.map(Debt::interest).orElse(none))
                .money("penalty", item -> item.debt.map(Debt::penalty).orElse(none));
    }

    public static Listing<?> ageing(List<Standing> accounts) {
        Listing<Standing> ageing = byAccount(
                "Ageing, by days late",
                accounts.stream().filter(account -> !account.isSettled()).toList(),
                account -> account);
        for (String age : AGES) {
            ageing = ageing.money(age, account -> ages(account).get(AGES.indexOf(age)));
        }
        return ageing.money("balance", Standing::balance).withTotal();
    }

    static List<BigDecimal> ages(Standing account) {
        Standing.Ageing ageing = account.ageing();
        return Stream.concat(ageing.byAge().stream(), Stream.of(ageing.disputed(), ageing.credit()))
                .toList();
    }

    public static Listing<?> disputes(List<Standing> accounts) {
        List<Map.Entry<Standing, Dispute>> disputes = new ArrayList<>();
        for (Standing account : accounts) {
            account.open()
                    .forEach(debt ->
                            account.disputeOf(debt).ifPresent(dispute -> disputes.add(Map.entry(account, dispute))));
        }
        return byAccount("Disputed, and still accruing", disputes, Map.Entry::getKey)
                .text("invoice", each -> each.getValue().invoice())
                .text("since", each -> each.getValue().day())
                .money("amount", each -> each.getValue().amount())
                .text("reason", each -> each.getValue().reason());
    }

    /** The latest first. */
    public static Listing<?> payments(Stream<Payment> payments) {
        Comparator<Payment> order = comparing(Payment::received).thenComparing(Payment::id);
        return Listing.of("Payments", payments.sorted(order.reversed()).toList())
                .text("payment", Payment::id)
                .text("provider", each -> each.account().biller().id())
                .text("customer", each -> each.account().customer())
                .text("received", Payment::received)
                .money("amount", Payment::amount)
                .text("invoice", Payment::invoice)
                .text("reference", Payment::reference)
                .text("source", Payment::source);
    }

    private static <T> Listing<T> byAccount(String title, List<T> items, Function<T, Standing> whose) {
        Function<T, Account> account = whose.andThen(standing -> standing.book().account());
        return Listing.of(title, items)
                .text("provider", account.andThen(each -> each.biller().id()))
                .text("customer", account.andThen(Account::customer));
    }
}
