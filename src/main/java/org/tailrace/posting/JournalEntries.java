package org.tailrace.posting;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailrace.ledger.ChartOfAccounts;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;
import org.tailrace.model.Posting;
import org.tailrace.posting.Batches.Kind;
import org.tailrace.posting.Batches.Row;
import org.tailrace.posting.Batches.Source;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/**
 * What no batch has had: each document once, and each payment as it now stands. Every entry balances on each of its
 * dates, which are those before any month is closed.
 *
 * @param byServiceMonth whether revenue is dated at the end of its service month, rather than with its document
 */
public record JournalEntries(Store store, Snapshot inputs, ChartOfAccounts accounts, boolean byServiceMonth) {

    public List<Row> ofDocuments(List<Invoice> documents) {
        return documents.stream()
                .flatMap(document -> ofDocument(document).stream())
                .toList();
    }

    /** The first posting is the receivable, and the others are revenue. */
    private List<Row> ofDocument(Invoice document) {
        Source source = new Source(Kind.DOCUMENT, document.number(), "", document.account());
        List<Posting> postings = store.invoices().postings(document.number());
        List<Row> rows =
                new ArrayList<>(List.of(new Row(source, 1, document.issued(), document.billMonth(), postings.get(0))));
        Map<YearMonth, List<Posting>> revenue = postings.stream()
                .skip(1)
                .collect(groupingBy(ChartOfAccounts::serviceMonthOf, LinkedHashMap::new, Collectors.toList()));
        revenue.forEach((month, own) -> {
            LocalDate earned = byServiceMonth && document.type() != Invoice.Type.LATE_CHARGE
                    ? month.atEndOfMonth()
                    : document.issued();
            BigDecimal sum = Decimals.sum(own, Posting::amount);
            if (!earned.equals(document.issued()) && sum.signum() != 0) {
                rows.add(source.row(document.issued(), month, accounts.unbilled(), sum, "billed for " + month));
                rows.add(source.row(earned, month, accounts.unbilled(), sum.negate(), "earned in " + month));
            }
            own.forEach(posting -> rows.add(new Row(source, 1, earned, month, posting)));
        });
        return rows;
    }

    /** One that has changed or gone since it was posted is taken back first. */
    public List<Row> ofPayments(ReceivableAccounts receivables) {
        Map<Source, List<Row>> posted = new Batches(store).standing(Kind.PAYMENT);
        List<Row> fresh = new ArrayList<>();
        inputs.registers().payments().values().stream()
                .flatMap(List::stream)
                .sorted(comparing(Payment::received).thenComparing(Payment::id))
                .forEach(payment -> {
                    Source source = new Source(
                            Kind.PAYMENT, payment.id(), payment.received() + " " + payment.amount(), payment.account());
                    String memo = Stream.of(
                                    "payment",
                                    payment.invoice().isEmpty() ? "" : "of " + payment.invoice(),
                                    payment.reference())
                            .filter(part -> !part.isEmpty())
                            .collect(joining(" "));
                    if (posted.remove(source) == null) {
                        fresh.add(source.row(payment.received(), null, accounts.cash(), payment.amount(), memo));
                        receivables
                                .creditedBy(payment)
                                .forEach((account, amount) -> fresh.add(
                                        source.row(payment.received(), null, account, amount.negate(), memo)));
                    }
                });
        return Stream.concat(
                        posted.values().stream().flatMap(List::stream).map(JournalEntries::takenBack), fresh.stream())
                .toList();
    }

    static Row takenBack(Row row) {
        Posting posting = row.posting();
        return new Row(
                row.source(),
                -1,
                row.day(),
                row.serviceMonth(),
                new Posting(posting.account(), posting.amount().negate(), posting.memo() + ", taken back"));
    }
}
