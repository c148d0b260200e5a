package org.tailrace.receivables;

import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;

/** Receivables as listings. An account that lacks a rate has one row, with no amounts and a note. */
public final class AccountListings {

    private static final List<String> AGES =
            List.of("current", "late_1_to_30", "late_31_to_60", "late_61_to_90", "late_over_90", "disputed", "credit");

    /** What a row says of an account; or nothing, and why. */
    private record Row<T>(Account account, Optional<T> known, String note) {}

    /** A debt; or, with none, credit that no invoice has taken. */
    private record Item(Optional<Debt> debt, BigDecimal principal) {
        BigDecimal unpaid(Accrual.Kind kind) {
            return debt.map(own -> own.unpaid(kind)).orElse(Standing.NOTHING);
        }
    }

    private AccountListings() {}

    /** Credit is a row with no invoice and a negative principal. */
    public static Listing<?> openItems(Standings accounts) {
        return byAccount(
                        "Open items",
                        accounts,
                        account -> Stream.concat(
                                account.open().stream().map(debt -> new Item(Optional.of(debt), debt.principal())),
                                Stream.of(new Item(
                                                Optional.empty(),
                                                account.credit().negate()))
                                        .filter(credit -> credit.principal.signum() != 0)))
                .text("invoice", ofDebt(debt -> debt.invoice().number()))
                .text("due", ofDebt(Debt::due))
                .number("days_late", ofDebt(debt -> debt.daysLate(accounts.asOf())))
                .money("principal", ifKnown(Item::principal))
                .money("interest", ifKnown(item -> item.unpaid(Accrual.Kind.INTEREST)))
                .money("penalty", ifKnown(item -> item.unpaid(Accrual.Kind.PENALTY)))
                .money("admin_cost", ifKnown(item -> item.unpaid(Accrual.Kind.ADMIN_COST)))
                .column("note", Column.Kind.NOTE, Row::note);
    }

    public static Listing<?> ageing(Standings accounts) {
        Listing<Row<Standing>> ageing = byAccount(
                "Ageing, by days late", accounts, account -> Stream.of(account).filter(each -> !each.isSettled()));
        for (String age : AGES) {
            ageing = ageing.money(age, ifKnown(account -> ages(account).get(AGES.indexOf(age))));
        }
        ageing = ageing.money("balance", ifKnown(Standing::balance)).column("note", Column.Kind.NOTE, Row::note);
        return accounts.unknown().isEmpty() ? ageing.withTotal() : ageing;
    }

    static List<BigDecimal> ages(Standing account) {
        Standing.Ageing ageing = account.ageing();
        return Stream.concat(ageing.byAge().stream(), Stream.of(ageing.disputed(), ageing.credit()))
                .toList();
    }

    public static Listing<?> disputes(Standings accounts) {
        return byAccount(
                        "Disputed, and still accruing",
                        new Standings(accounts.asOf(), accounts.known(), new TreeMap<>()),
                        account -> account.open().stream().flatMap(debt -> account.disputeOf(debt).stream()))
                .text("invoice", ifKnown(Dispute::invoice))
                .text("since", ifKnown(Dispute::day))
                .money("amount", ifKnown(Dispute::amount))
                .text("reason", ifKnown(Dispute::reason));
    }

    private static <T> Listing<Row<T>> byAccount(
            String title, Standings accounts, Function<Standing, Stream<T>> items) {
        List<Row<T>> rows = new ArrayList<>();
        accounts.known()
                .forEach(standing -> items.apply(standing)
                        .forEach(item -> rows.add(new Row<>(standing.book().account(), Optional.of(item), ""))));
        accounts.unknown()
                .forEach((account, why) -> rows.add(new Row<>(account, Optional.empty(), "Not known. " + why)));
        rows.sort(comparing(Row::account));
        return Listing.of(title, rows)
                .text("provider", row -> row.account.biller().id())
                .text("customer", row -> row.account.customer());
    }

    private static <T> Function<Row<T>, Object> ifKnown(Function<T, Object> cell) {
        return row -> row.known.map(cell).orElse("");
    }

    private static Function<Row<Item>, Object> ofDebt(Function<Debt, Object> cell) {
        return ifKnown(item -> item.debt.map(cell).orElse(""));
    }
}
