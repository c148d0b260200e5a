package org.tailrace.ledger;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailrace.model.Bill;
import org.tailrace.model.Decimals;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.store.Invoices;
import org.tailrace.store.Store;

/**
 * What an invoice changes, charge by charge: a regular one against the month before, and an adjustment against its own
 * month as it was billed.
 *
 * @param trueUps what it carries for earlier months
 */
public record MonthChange(Invoice invoice, List<Difference> charges, BigDecimal trueUps) {

    public static List<MonthChange> of(Store store, List<Invoice> invoices) {
        List<MonthChange> changes = new ArrayList<>();
        for (Invoice invoice : invoices) {
            YearMonth month = invoice.billMonth();
            List<Invoices.Billed> lines = store.invoices()
                    .billed(List.of(invoice.account()), new MonthRange(month.minusMonths(1), month))
                    .getOrDefault(invoice.account(), List.of());
            changes.add(of(invoice, lines));
        }
        return changes;
    }

    /** Of a document that is not in the store. {@code billed} reaches back a month at least. */
    @Internal
    public static MonthChange ofDraft(Bill draft, List<Invoices.Billed> billed) {
        Invoice head = draft.invoice();
        return of(
                head,
                Stream.concat(
                                billed.stream(),
                                draft.lines().stream()
                                        .filter(line -> line.serviceMonth().equals(head.billMonth()))
                                        .map(line ->
                                                new Invoices.Billed(head.number(), line.serviceMonth(), line.charge())))
                        .toList());
    }

    private static MonthChange of(Invoice invoice, List<Invoices.Billed> lines) {
        YearMonth month = invoice.billMonth();
        Map<Boolean, List<Invoices.Billed>> own = lines.stream()
                .collect(Collectors.partitioningBy(line -> line.invoice().equals(invoice.number())));
        List<Invoices.Billed> others = requireNonNull(own.get(false));
        Map<String, BigDecimal> before =
                Difference.byCharge(others, invoice.type() == Invoice.Type.ADJUSTMENT ? month : month.minusMonths(1));
        BigDecimal ofMonth = Difference.byCharge(requireNonNull(own.get(true)), month).values().stream()
                .reduce(ZERO, BigDecimal::add);
        return new MonthChange(
                invoice,
                Difference.between(before, Difference.byCharge(lines, month)),
                invoice.total().subtract(ofMonth));
    }

    public Difference total() {
        return new Difference(
                "total", Decimals.sum(charges, Difference::first), Decimals.sum(charges, Difference::second));
    }

    /** The three charges that moved most, and the true-ups, in words. */
    @Internal
    public String drivers() {
        Stream<String> moved = charges.stream()
                .filter(charge -> charge.size().signum() != 0)
                .limit(3)
                .map(charge -> charge.name() + " " + Decimals.change(charge.difference()));
        return Stream.concat(
                        moved,
                        trueUps.signum() == 0 ? Stream.empty() : Stream.of("and true-ups " + Decimals.change(trueUps)))
                .collect(joining(", "))
                .replaceFirst("^and ", "");
    }
}
