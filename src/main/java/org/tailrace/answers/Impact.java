package org.tailrace.answers;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Charge;
import org.tailrace.model.Decimals;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Rated;
import org.tailrace.model.Refusal;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Tariffs;

/** What a proposal would have cost. Both sides are computed on today's inputs, so no true-up comes into it. */
public record Impact(
        MonthRange months, int load, List<String> prices, List<Row> rows, List<String> remarks, List<String> leftOut) {

    private static final BigDecimal NOTHING = new BigDecimal("0.00");

    /** One charge of one month, or with no month and no charge all of an account's. */
    public record Row(Account account, String month, String charge, BigDecimal before, BigDecimal proposed) {

        public BigDecimal change() {
            return proposed.subtract(before);
        }
    }

    static Impact of(Store store, Proposal proposal, MonthRange range) {
        Snapshot today = proposal.today();
        List<YearMonth> months = range.months();
        List<Account> accounts = months.stream()
                .flatMap(month -> Stream.concat(
                        Tariffs.accounts(month, today.registers(), today.rates()).stream(),
                        Tariffs.accounts(month, proposal.registers(), proposal.rates()).stream()))
                .distinct()
                .sorted()
                .toList();
        if (accounts.isEmpty()) {
            throw new Refusal("No contract runs in " + range + ". Choose months that have readings.");
        }
        Map<Account, List<Rated>> before =
                new Trial(store, today, today.registers(), today.rates(), data -> data).rate(accounts, months);
        Map<Account, List<Rated>> after =
                new Trial(store, today, proposal.registers(), proposal.rates(), data -> data).rate(accounts, months);
        List<Row> rows = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        for (Account account : accounts) {
            for (int at = 0; at < months.size(); at++) {
                Rated now = requireNonNull(before.get(account)).get(at);
                Rated then = requireNonNull(after.get(account)).get(at);
                if (now.held() || then.held()) {
                    leftOut.add(months.get(at) + " of " + account.customer() + " ("
                            + account.biller().id() + ") is left out of both sides, since it "
                            + (now.held() ? "is" : "would be") + " held: "
                            + (now.held() ? now : then).holds().get(0).reason());
                } else {
                    rows.addAll(byCharge(account, months.get(at), now, then));
                }
            }
        }
        boolean idle =
                !rows.isEmpty() && rows.stream().allMatch(row -> row.change().signum() == 0);
        return new Impact(
                range,
                today.load(),
                proposal.prices(),
                rows,
                Stream.concat(
                                proposal.remarks().stream(),
                                idle
                                        ? Stream.of("The proposal changes no charge of " + range
                                                + ". To try it on these months, date it from the first of them.")
                                        : Stream.empty())
                        .toList(),
                leftOut);
    }

    private static List<Row> byCharge(Account account, YearMonth month, Rated before, Rated proposed) {
        return Stream.concat(before.charges().stream(), proposed.charges().stream())
                .map(charge -> charge.type().name())
                .distinct()
                .map(name -> new Row(account, month.toString(), name, sum(before, name), sum(proposed, name)))
                .toList();
    }

    private static BigDecimal sum(Rated rated, String name) {
        return rated.charges().stream()
                .filter(charge -> charge.type().name().equals(name))
                .map(Charge::amount)
                .reduce(NOTHING, BigDecimal::add);
    }

    /** Whoever pays most more comes first. */
    public List<Row> accounts() {
        return rows.stream().collect(groupingBy(Row::account)).entrySet().stream()
                .map(own -> new Row(
                        own.getKey(),
                        "",
                        "",
                        Decimals.sum(own.getValue(), Row::before),
                        Decimals.sum(own.getValue(), Row::proposed)))
                .sorted(comparing(Row::change).reversed().thenComparing(Row::account))
                .toList();
    }

    public Listing<Row> listing(boolean detail) {
        Listing<Row> whose = Listing.of(detail ? "By month and charge" : "By customer", detail ? rows : accounts())
                .text("customer", row -> row.account.customer())
                .text("provider", row -> row.account.biller().id());
        BigDecimal before = Decimals.sum(rows, Row::before);
        BigDecimal change = Decimals.sum(rows, Row::change);
        return (detail ? whose.text("month", Row::month).text("charge", Row::charge) : whose)
                .money("before", Row::before)
                .money("proposed", Row::proposed)
                .column("change", Column.Kind.CHANGE, Row::change)
                .column("change_pct", Column.Kind.CHANGE, row -> percent(row.change(), row.before))
                .withFooter(Stream.of(
                                List.of("Total", ""),
                                detail ? List.of("", "") : List.of(),
                                List.of(before, before.add(change), change, percent(change, before)))
                        .flatMap(List::stream)
                        .toArray());
    }

    /** Blank if there was nothing before. */
    private static Object percent(BigDecimal change, BigDecimal before) {
        return before.signum() == 0 ? "" : change.movePointRight(2).divide(before.abs(), 2, RoundingMode.HALF_UP);
    }
}
