package org.tailrace.posting;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Account;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.pools.TieOut;
import org.tailrace.receivables.Accrual;
import org.tailrace.receivables.Movement;
import org.tailrace.receivables.Receivables;
import org.tailrace.receivables.Standing;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Columns;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** The tie-out: one month's figures, each set against the same figure from another source. The caller holds one view of the store. */
public final class MonthProof {

    private static final String POST = "Post what is new, and tie out again.";

    /** A figure, with what it must equal unless it only leads up to one that does. */
    private record Line(
            String part,
            String what,
            @Nullable BigDecimal amount,
            @Nullable BigDecimal against,
            boolean holds,
            String note) {}

    private final Store store;
    private final Snapshot inputs;
    private final YearMonth month;
    private final LocalDate end;
    private final List<Line> lines = new ArrayList<>();
    private String part = "";
    private BigDecimal sum = Standing.NOTHING;

    public MonthProof(Store store, Snapshot inputs, YearMonth month) {
        this.store = store;
        this.inputs = inputs;
        this.month = month;
        this.end = month.atEndOfMonth();
        revenue();
        receivable();
        suspense();
        TieOut.of(store, inputs, month).forEach(this::pool);
    }

    private void revenue() {
        begin("revenue");
        List<Invoice> documents = store.invoices().ofMonth(month);
        long held = store.findings().holds(MonthRange.of(month)).stream()
                .map(hold -> List.of(hold.provider(), hold.customer()))
                .distinct()
                .count();
        add(
                "The " + Decimals.count(documents.size(), "document") + " of " + month,
                Invoice.totalOf(documents),
                held == 0 ? "" : "This leaves out " + Decimals.count(held, "bill") + ", held or waiting for approval.");
        check("Their totals in the batches", dollars("""
                select sum(amount) from journal_batch_row join posted using (batch) join invoice using (invoice)
                where document = invoice and kind = 'document' and owed_from is not null and bill_month = :month"""), POST);
        String corrections =
                "select sum(amount) from invoice join invoice_line using (invoice) where service_month <> bill_month and ";
        add(
                "Less their corrections of other months",
                dollars(corrections + "bill_month = :month").negate(),
                "");
        add(
                "Corrections of " + month + " on later documents",
                dollars(corrections + "bill_month > :month and service_month = :month"),
                "");
        check(month + " in the year's report", new YearReport(store, inputs, MonthRange.of(month)).revenue(), "");
        check(
                "Revenue of " + month + " in the batches",
                dollars(
                        "select -sum(amount) from journal_batch_row where kind = 'document' and owed_from is null and service_month = :month"),
                POST);
    }

    private void receivable() {
        Receivables receivables = new Receivables(store, inputs);
        Balances opening = new Balances();
        Balances closing = new Balances();
        LocalDate eve = month.atDay(1).minusDays(1);
        Map<Account, String> unknown = receivables.each(receivables.accounts(), book -> {
            Standing first = book.book().asOf(eve);
            closing.add(book.book().asOf(end));
            opening.add(first);
        });
        begin("receivable");
        add("Open on " + eve, opening.open, "");
        for (Movement.Kind kind : Movement.Kind.values()) {
            add(kind.title + " dated in " + month, closing.of(kind).subtract(opening.of(kind)), "");
        }
        add("Change in late charges not yet billed", closing.unbilled().subtract(opening.unbilled()), "");
        check("Open on " + end, closing.open, "");
        unknown.forEach((account, why) -> lines.add(new Line(
                part,
                "Left out: " + account.customer() + " (" + account.biller().id() + ")",
                null,
                null,
                false,
                why)));
        ledger(closing, unknown.keySet());
    }

    private void ledger(Balances closing, Set<Account> unknown) {
        begin("ledger");
        BigDecimal dated = posted("day", unknown);
        add("Receivables in the batches, through " + end, dated, "");
        add("Entries moved out of a closed month", posted("owed_from", unknown).subtract(dated), "");
        add("Opening items, which are not posted", closing.of(Movement.Kind.OPENING_ITEMS), "");
        add("Late charges not yet billed", closing.unbilled(), "");
        check("Open on " + end, closing.open, POST);
    }

    /** What the rows on receivables add up to by one of their dates. */
    private BigDecimal posted(String date, Set<Account> leftOut) {
        return Standing.sum(store
                .sql("select provider, customer, sum(amount) from journal_batch_row where owed_from is not null and "
                        + date + " <= ? group by 1, 2")
                .param(end)
                .query((row, n) -> Map.entry(Columns.account(row), row.getBigDecimal("sum")))
                .list()
                .stream()
                .filter(each -> each.getKey().biller().collects() && !leftOut.contains(each.getKey()))
                .map(Map.Entry::getValue));
    }

    private void suspense() {
        begin("suspense");
        List<Entry> unmatched = inputs.registers().cashbook().unmatched().stream()
                .filter(row -> !row.date("received").isAfter(end))
                .toList();
        add(
                "The " + Decimals.count(unmatched.size(), "receipt") + " still unmatched",
                Standing.sum(unmatched.stream().map(row -> row.dollars("amount"))),
                "");
        check(
                "The same in the batches",
                Standing.sum(new Batches(store)
                        .standing(Batches.Kind.RECEIPT, null).entrySet().stream()
                                .filter(entry -> !LocalDate.parse(
                                                entry.getKey().version().split(" ", 2)[0])
                                        .isAfter(end))
                                .map(entry -> entry.getValue().get(0).posting().amount())),
                POST);
    }

    private void pool(TieOut pool) {
        lines.add(new Line(
                "pool",
                pool.charge() + " of " + pool.tariff() + ": billed, held and to true up",
                pool.billed().add(pool.held()).add(pool.trueUpsDue()),
                pool.toShare(),
                !pool.differs(),
                pool.note()));
    }

    private void begin(String name) {
        part = name;
        sum = Standing.NOTHING;
    }

    private void add(String what, BigDecimal amount, String note) {
        lines.add(new Line(part, what, amount, null, true, note));
        sum = sum.add(amount);
    }

    /** Against the sum of the part's figures so far. */
    private void check(String what, BigDecimal amount, String cure) {
        boolean holds = amount.compareTo(sum) == 0;
        lines.add(new Line(part, what, amount, sum, holds, holds ? "" : cure));
    }

    private BigDecimal dollars(String sql) {
        return store.sql(sql)
                .param("month", Columns.date(month))
                .query(BigDecimal.class)
                .optional()
                .orElse(Standing.NOTHING);
    }

    public boolean holds() {
        return lines.stream().allMatch(Line::holds);
    }

    public Listing<?> listing() {
        return Listing.of("Tie-out of " + month, lines)
                .text("part", Line::part)
                .text("figure", Line::what)
                .money("amount", Line::amount)
                .money("against", Line::against)
                .money(
                        "difference",
                        line -> line.amount == null || line.against == null ? null : line.amount.subtract(line.against))
                .text(
                        "result",
                        line -> !line.holds
                                ? (line.amount == null ? "not known" : "differs")
                                : line.against == null ? "" : "agrees")
                .column("note", Column.Kind.NOTE, Line::note);
    }

    /** The accounts together, on one day. */
    private static final class Balances {
        private final Map<Movement.Kind, BigDecimal> movements = new EnumMap<>(Movement.Kind.class);
        private BigDecimal open = Standing.NOTHING;
        private BigDecimal accrued = Standing.NOTHING;

        void add(Standing account) {
            Movement.upTo(account).forEach(each -> movements.merge(each.kind(), each.amount(), BigDecimal::add));
            open = open.add(account.balance());
            accrued = accrued.add(Standing.sum(account.accruals().map(Accrual::amount)));
        }

        BigDecimal of(Movement.Kind kind) {
            return movements.getOrDefault(kind, Standing.NOTHING);
        }

        BigDecimal unbilled() {
            return accrued.subtract(of(Movement.Kind.LATE_CHARGES));
        }
    }
}
