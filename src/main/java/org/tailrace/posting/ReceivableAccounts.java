package org.tailrace.posting;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.tailrace.ledger.ChartOfAccounts;
import org.tailrace.model.Account;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;
import org.tailrace.posting.Batches.Kind;
import org.tailrace.posting.Batches.Row;
import org.tailrace.posting.Batches.Source;
import org.tailrace.receivables.AccountBook;
import org.tailrace.receivables.Accrual;
import org.tailrace.receivables.LateTerms;
import org.tailrace.receivables.Receivables;
import org.tailrace.receivables.Standing;
import org.tailrace.store.Columns;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/**
 * Keeps each receivable account equal to what is open on the invoices that debited it, whichever job's settings post.
 * Most customers have one such account. The rest have been billed under two charts of accounts.
 */
final class ReceivableAccounts {

    private final Store store;
    private final Snapshot inputs;
    private final ChartOfAccounts chart;

    /** Each account's receivables, in the order of their first use. */
    private final Map<Account, Set<String>> used = new TreeMap<>();

    private final Map<Account, Ledger> ledgers = new HashMap<>();
    private final List<String> notes = new ArrayList<>();

    /** An account's book, and the receivable that each of its documents debited. */
    private record Ledger(Receivables.Book book, Map<String, String> debited) {}

    /** {@code ofDocuments} are the rows of every document that is unposted. */
    ReceivableAccounts(Store store, Snapshot inputs, ChartOfAccounts chart, List<Row> ofDocuments) {
        this.store = store;
        this.inputs = inputs;
        this.chart = chart;
        store.sql("select * from receivable_used order by batch, position").query(row -> {
            usedBy(Columns.account(row)).add(row.getString("account"));
        });
        ofDocuments.stream()
                .filter(row -> row.owedFrom() != null)
                .forEach(row -> usedBy(row.source().account()).add(row.posting().account()));
    }

    private Set<String> usedBy(Account account) {
        return used.computeIfAbsent(account, unused -> new LinkedHashSet<>());
    }

    /** Opening items lie on it. An account that has used none takes that of its provider's latest document. */
    private String first(Account account) {
        Set<String> own = usedBy(account);
        if (own.isEmpty()) {
            own.add(store.sql(
                            "select posting.account from posting join invoice using (invoice) where provider = ? and position = 1 order by serial desc limit 1")
                    .param(account.biller().id())
                    .query(String.class)
                    .optional()
                    .orElse(chart.receivable(account.biller())));
        }
        return own.iterator().next();
    }

    String debitedBy(Account account, String invoice) {
        return usedBy(account).size() > 1
                ? ledgerOf(account).debited.getOrDefault(invoice, first(account))
                : first(account);
    }

    /** What a payment credits to each receivable: that of the invoices which it pays. A refund's is negative. */
    Map<String, BigDecimal> creditedBy(Payment payment) {
        Account account = payment.account();
        Map<String, BigDecimal> whole = Map.of(
                debitedBy(account, payment.invoice()),
                payment.kind() == Payment.Kind.REFUND ? payment.amount().negate() : payment.amount());
        if (usedBy(account).size() == 1) {
            return whole;
        }
        List<Payment> all = bookOf(account).payments();
        int index = all.indexOf(payment);
        try {
            Map<String, BigDecimal> paid = open(account, all.subList(0, index), payment.received());
            open(account, all.subList(0, index + 1), payment.received())
                    .forEach((receivable, amount) -> paid.merge(receivable, amount.negate(), BigDecimal::add));
            paid.values().removeIf(amount -> amount.signum() == 0);
            return paid;
        } catch (LateTerms.Unknown putRightByALaterTransfer) {
            return whole;
        }
    }

    /**
     * What puts the receivables right after a batch's other rows. A void, a credit or a payment that is taken back may
     * have moved money from the invoices of one to those of another.
     */
    List<Row> transfers(List<Row> others) {
        List<Account> divided = used.keySet().stream()
                .filter(account ->
                        usedBy(account).size() > 1 && account.biller().collects())
                .toList();
        Map<Account, Map<String, BigDecimal>> balances = new HashMap<>();
        divided.forEach(account -> balances.put(
                account,
                new HashMap<>(
                        Map.of(first(account), Invoice.totalOf(bookOf(account).opening())))));
        store.sql(
                        "select provider, customer, account, sum(amount) as amount from journal_batch_row where owed_from is not null and "
                                + Columns.OF_ACCOUNTS + " group by 1, 2, 3")
                .params(Columns.of(divided))
                .query(row -> {
                    requireNonNull(balances.get(Columns.account(row)))
                            .merge(row.getString("account"), row.getBigDecimal("amount"), BigDecimal::add);
                });
        for (Row row : others) {
            Map<String, BigDecimal> own = balances.get(row.source().account());
            if (own != null && row.owedFrom() != null) {
                own.merge(row.posting().account(), row.posting().amount(), BigDecimal::add);
            }
        }
        List<Row> rows = new ArrayList<>();
        for (Account account : divided) {
            try {
                rows.addAll(transfer(account, requireNonNull(balances.get(account))));
            } catch (LateTerms.Unknown e) {
                notes.add("Warning: what " + account.customer()
                        + " owes cannot be divided among its receivable accounts yet. " + e.getMessage());
            }
        }
        return rows;
    }

    private List<Row> transfer(Account account, Map<String, BigDecimal> posted) {
        AccountBook book = bookOf(account);
        LocalDate last = Stream.concat(
                        Stream.concat(book.opening().stream(), book.documents().stream())
                                .map(Invoice::issued),
                        book.payments().stream().map(Payment::received))
                .max(LocalDate::compareTo)
                .orElseThrow();
        Map<String, BigDecimal> moves = open(account, book.payments(), last);
        posted.forEach((receivable, amount) -> moves.merge(receivable, amount.negate(), BigDecimal::add));
        Source source = new Source(
                Kind.TRANSFER,
                "TRANSFER-" + account.biller().id().toUpperCase(Locale.ROOT) + "-" + account.customer(),
                "",
                account);
        return moves.entrySet().stream()
                .filter(move -> move.getValue().signum() != 0)
                .map(move -> source.onReceivable(
                        last, move.getKey(), move.getValue(), "transfer to the receivable of what is open"))
                .toList();
    }

    /** By receivable, without the late charges that are not billed. Credit that is not applied lies with the latest invoice. */
    private Map<String, BigDecimal> open(Account account, List<Payment> payments, LocalDate day) {
        AccountBook book = bookOf(account);
        Standing standing = book.withPayments(payments).asOf(day);
        Map<String, BigDecimal> open = new TreeMap<>();
        BiConsumer<String, BigDecimal> add =
                (invoice, amount) -> open.merge(debitedBy(account, invoice), amount, BigDecimal::add);
        add.accept(
                book.documents().stream()
                        .filter(document -> document.type() == Invoice.Type.REGULAR)
                        .map(Invoice::number)
                        .reduce("", (earlier, later) -> later),
                standing.credit().negate());
        standing.debts()
                .forEach(debt -> add.accept(
                        debt.invoice().number(),
                        debt.open()
                                .subtract(Standing.sum(debt.accruals().stream().map(Accrual::amount)))));
        ledgerOf(account).book.lateLines().values().stream()
                .flatMap(List::stream)
                .forEach(line -> add.accept(line.item(), line.amount()));
        return open;
    }

    AccountBook bookOf(Account account) {
        return ledgerOf(account).book.book();
    }

    private Ledger ledgerOf(Account account) {
        return ledgers.computeIfAbsent(account, unused -> {
            Receivables.Book book = new Receivables(store, inputs).book(account);
            Map<String, String> debited = new HashMap<>();
            store.invoices()
                    .postings(book.book().documents().stream()
                            .map(Invoice::number)
                            .toList())
                    .forEach((number, postings) ->
                            debited.put(number, postings.get(0).account()));
            return new Ledger(book, debited);
        });
    }

    List<String> notes() {
        return notes;
    }
}
