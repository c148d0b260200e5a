package org.tailrace.posting;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.tailrace.ledger.ChartOfAccounts;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Cashbook;
import org.tailrace.model.Entry;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;
import org.tailrace.posting.Batches.Kind;
import org.tailrace.posting.Batches.Row;
import org.tailrace.posting.Batches.Source;
import org.tailrace.receivables.AccountBook;
import org.tailrace.receivables.LateTerms;
import org.tailrace.receivables.Standing;
import org.tailrace.receivables.TrueUp;
import org.tailrace.store.Store;

/** The entries of payments, refunds, write-offs and unmatched receipts, as they now stand. One that has changed or gone since it was posted is taken back first. */
final class PaymentEntries {

    /** Whose an unmatched receipt is. */
    private static final Account NOBODY = new Account(Biller.of(""), "");

    private final Store store;
    private final Cashbook cashbook;
    private final ChartOfAccounts chart;
    private final ReceivableAccounts receivables;
    private final Map<Source, List<Row>> posted = new LinkedHashMap<>();
    private final List<Row> fresh = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    PaymentEntries(Store store, Cashbook cashbook, ChartOfAccounts chart, ReceivableAccounts receivables) {
        this.store = store;
        this.cashbook = cashbook;
        this.chart = chart;
        this.receivables = receivables;
    }

    /** A write-off also changes with the invoice that it names, so each is looked at every time. */
    List<Row> rows() {
        Batches batches = new Batches(store);
        Set<String> changed = batches.paymentsChanged().orElse(null);
        Stream.of(Kind.PAYMENT, Kind.REFUND, Kind.RECEIPT)
                .forEach(kind -> posted.putAll(batches.standing(kind, changed)));
        posted.putAll(batches.standing(Kind.WRITE_OFF, null));
        cashbook.payments().values().stream()
                .flatMap(List::stream)
                .filter(payment ->
                        changed == null || changed.contains(payment.id()) || payment.kind() == Payment.Kind.WRITE_OFF)
                .sorted(comparing(Payment::received).thenComparing(Payment::id))
                .forEach(this::add);
        cashbook.unmatched().stream()
                .filter(row -> changed == null || changed.contains(row.text("payment")))
                .forEach(this::addUnmatched);
        return Stream.concat(posted.values().stream().flatMap(List::stream).map(Row::takenBack), fresh.stream())
                .toList();
    }

    private void add(Payment payment) {
        String memo = Stream.of(
                        payment.kind().id(),
                        payment.invoice().isEmpty() ? "" : "of " + payment.invoice(),
                        payment.reference())
                .filter(part -> !part.isEmpty())
                .collect(joining(" "));
        if (payment.kind() == Payment.Kind.WRITE_OFF) {
            addWriteOff(payment, memo);
            return;
        }
        boolean refund = payment.kind() == Payment.Kind.REFUND;
        LocalDate day = payment.received();
        Source source = new Source(
                refund ? Kind.REFUND : Kind.PAYMENT, payment.id(), day + " " + payment.amount(), payment.account());
        if (posted.remove(source) == null) {
            fresh.add(source.row(
                    day, null, chart.cash(), refund ? payment.amount().negate() : payment.amount(), memo));
            receivables
                    .creditedBy(payment)
                    .forEach((account, amount) -> fresh.add(source.onReceivable(day, account, amount.negate(), memo)));
        }
    }

    private void addWriteOff(Payment given, String memo) {
        try {
            Map<LocalDate, BigDecimal> steps = stepsOf(given);
            Source source = new Source(Kind.WRITE_OFF, given.id(), steps + " " + given.invoice(), given.account());
            if (posted.remove(source) == null) {
                steps.forEach((day, amount) -> {
                    String words = memo + (amount.signum() < 0 ? ", no longer open" : "");
                    fresh.add(source.row(day, null, chart.writeOff(), amount, words));
                    fresh.add(source.onReceivable(
                            day, receivables.debitedBy(given.account(), given.invoice()), amount.negate(), words));
                });
            }
        } catch (LateTerms.Unknown e) {
            posted.keySet()
                    .removeIf(source ->
                            source.kind() == Kind.WRITE_OFF && source.document().equals(given.id()));
            notes.add("Warning: " + given.name() + " is left as it was posted, if it was. " + e.getMessage());
        }
    }

    /** Only what was open can be given up. A later void or credit may lessen that, and the difference goes back on its date. */
    private Map<LocalDate, BigDecimal> stepsOf(Payment given) {
        AccountBook book = receivables.bookOf(given.account());
        Set<String> carriers = book.trueUps().stream().map(TrueUp::carrier).collect(toSet());
        SortedSet<LocalDate> days = book.documents().stream()
                .filter(document -> document.type() == Invoice.Type.CREDIT_NOTE || carriers.contains(document.number()))
                .map(Invoice::issued)
                .collect(toCollection(TreeSet::new));
        days.add(given.received());
        Map<LocalDate, BigDecimal> steps = new TreeMap<>();
        BigDecimal before = Standing.NOTHING;
        for (LocalDate day : days.tailSet(given.received())) {
            BigDecimal now = book.asOf(day).appliedAsNamed(given);
            if (now.compareTo(before) != 0) {
                steps.put(day, now.subtract(before));
            }
            before = now;
        }
        return steps;
    }

    private void addUnmatched(Entry receipt) {
        LocalDate day = receipt.date("received");
        BigDecimal amount = receipt.dollars("amount");
        Source source = new Source(Kind.RECEIPT, receipt.text("payment"), day + " " + amount, NOBODY);
        String memo = ("unmatched " + (amount.signum() < 0 ? "returned item " : "receipt ") + receipt.text("reference"))
                .strip();
        if (posted.remove(source) == null) {
            fresh.add(source.row(day, null, chart.cash(), amount, memo));
            fresh.add(source.row(day, null, chart.suspense(), amount.negate(), memo));
        }
    }

    List<String> notes() {
        return notes;
    }
}
