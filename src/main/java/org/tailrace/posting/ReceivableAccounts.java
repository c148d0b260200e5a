package org.tailrace.posting;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.tailrace.ledger.ChartOfAccounts;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;
import org.tailrace.model.Posting;
import org.tailrace.posting.Batches.Kind;
import org.tailrace.posting.Batches.Row;
import org.tailrace.posting.Batches.Source;
import org.tailrace.receivables.AccountBook;
import org.tailrace.receivables.Accrual;
import org.tailrace.receivables.LateTerms;
import org.tailrace.receivables.Receivables;
import org.tailrace.receivables.Standing;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/**
 * Keeps each receivable account equal to what is open on the invoices that debited it, whichever job's settings post.
 * Most customers have one such account. The rest have been billed under two charts of accounts.
 */
public final class ReceivableAccounts {
    private final Store store;
    private final Snapshot inputs;
    private final ChartOfAccounts chart;
    private final Map<Account, Map<String, BigDecimal>> balances;
    private final Map<Account, Ledger> ledgers = new HashMap<>();
    private final List<String> notes = new ArrayList<>();

    /** An account's book, and the receivable that each of its documents debited. */
    private record Ledger(Receivables.Book book, Map<String, String> debited) {
        Optional<String> latest() {
            return book.book().documents().stream()
                    .filter(document -> document.type() == Invoice.Type.REGULAR)
                    .reduce((earlier, later) -> later)
                    .map(last -> debited.get(last.number()));
        }
    }

    /** The batch that is being made must have every document that is unposted. */
    public ReceivableAccounts(Store store, Snapshot inputs, ChartOfAccounts chart) {
        this.store = store;
        this.inputs = inputs;
        this.chart = chart;
        this.balances = new Batches(store).receivableBalances();
    }

    /** What a payment credits to each receivable: that of the invoices which it pays. */
    Map<String, BigDecimal> creditedBy(Payment payment) {
        Set<String> used = balances.getOrDefault(payment.account(), Map.of()).keySet();
        if (used.size() <= 1) {
            Biller provider = payment.account().biller();
            return Map.of(
                    used.stream()
                            .findFirst()
                            .or(() -> new Batches(store).latestReceivable(provider))
                            .orElse(chart.receivable(provider)),
                    payment.amount());
        }
        Ledger ledger = ledgerOf(payment.account());
        List<Payment> all = ledger.book.book().payments();
        int index = all.indexOf(payment);
        try {
            Map<String, BigDecimal> paid = open(ledger, all.subList(0, index), payment.received());
            open(ledger, all.subList(0, index + 1), payment.received())
                    .forEach((account, amount) -> paid.merge(account, amount.negate(), BigDecimal::add));
            paid.values().removeIf(amount -> amount.signum() == 0);
            return paid;
        } catch (LateTerms.Unknown putRightByALaterTransfer) {
            return Map.of(ledger.debited.getOrDefault(payment.invoice(), home(ledger)), payment.amount());
        }
    }

    /**
     * What puts the receivables right after this batch's payments. A void, a credit or a payment that is taken back may
     * have moved money from the invoices of one to those of another.
     */
    public List<Row> transfers(List<Row> ofPayments) {
        Map<Account, Map<String, BigDecimal>> after = new TreeMap<>();
        balances.forEach((account, own) -> after.put(account, new TreeMap<>(own)));
        ofPayments.stream()
                .filter(row -> row.posting().amount().signum() == -row.sign())
                .forEach(row -> after.computeIfAbsent(row.source().account(), unused -> new TreeMap<>())
                        .merge(row.posting().account(), row.posting().amount(), BigDecimal::add));
        List<Row> rows = new ArrayList<>();
        after.forEach((account, posted) -> {
            try {
                rows.addAll(posted.size() > 1 ? transfer(account, posted) : List.of());
            } catch (LateTerms.Unknown e) {
                notes.add("Warning: what " + account.customer()
                        + " owes cannot be divided among its receivable accounts yet. " + e.getMessage());
            }
        });
        return rows;
    }

    private List<Row> transfer(Account account, Map<String, BigDecimal> posted) {
        Ledger ledger = ledgerOf(account);
        AccountBook book = ledger.book.book();
        if (book.documents().isEmpty() || !account.biller().collects()) {
            return List.of();
        }
        LocalDate last = Stream.concat(
                        book.documents().stream().map(Invoice::issued),
                        book.payments().stream().map(Payment::received))
                .max(LocalDate::compareTo)
                .orElseThrow();
        Map<String, BigDecimal> moves = open(ledger, book.payments(), last);
        posted.forEach((receivable, amount) -> moves.merge(receivable, amount.negate(), BigDecimal::add));
        Source source = new Source(
                Kind.TRANSFER,
                "TRANSFER-" + account.biller().id().toUpperCase(Locale.ROOT) + "-" + account.customer(),
                "",
                account);
        return moves.entrySet().stream()
                .filter(move -> move.getValue().signum() != 0)
                .map(move -> source.row(
                        last, null, move.getKey(), move.getValue(), "transfer to the receivable of what is open"))
                .toList();
    }

    /** By receivable, without the late charges that are not billed. Credit that is not applied lies with the latest invoice. */
    private Map<String, BigDecimal> open(Ledger ledger, List<Payment> payments, LocalDate day) {
        AccountBook all = ledger.book.book();
        Standing standing = new AccountBook(
                        all.account(), all.documents(), all.lateChargesOn(), payments, all.disputes(), all.terms())
                .asOf(day);
        Map<String, BigDecimal> open =
                new TreeMap<>(Map.of(home(ledger), standing.credit().negate()));
        BiConsumer<String, BigDecimal> add =
                (invoice, amount) -> open.merge(requireNonNull(ledger.debited.get(invoice)), amount, BigDecimal::add);
        standing.debts()
                .forEach(debt -> add.accept(
                        debt.invoice().number(),
                        debt.open()
                                .subtract(Standing.sum(debt.accruals().stream().map(Accrual::amount)))));
        all.documents()
                .forEach(document -> ledger.book
                        .lateLines()
                        .getOrDefault(document.number(), List.of())
                        .forEach(line -> add.accept(line.item(), line.amount())));
        return open;
    }

    private String home(Ledger ledger) {
        return ledger.latest()
                .orElse(chart.receivable(ledger.book.book().account().biller()));
    }

    private Ledger ledgerOf(Account account) {
        return ledgers.computeIfAbsent(account, unused -> {
            Receivables.Book book =
                    new Receivables(store, inputs).books(List.of(account)).get(0);
            List<String> numbers =
                    book.book().documents().stream().map(Invoice::number).toList();
            Map<String, List<Posting>> postings = store.invoices().postings(numbers);
            Map<String, String> debited = new HashMap<>();
            numbers.forEach(number -> debited.put(
                    number, requireNonNull(postings.get(number)).get(0).account()));
            return new Ledger(book, debited);
        });
    }

    public List<String> notes() {
        return notes;
    }
}
