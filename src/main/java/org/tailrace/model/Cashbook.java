package org.tailrace.model;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.partitioningBy;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The money on record, as of one load. A row of payments goes before the bank's row with its id, so no later file of
 * the bank undoes what a clerk has assigned or cancelled.
 */
@Internal
public final class Cashbook {

    /** The cell in which a returned item names the receipt that it cancels. */
    public static final String RETURNS = "returns";

    /** The cell in which a row of payments names the receipt whose customer it gives. */
    public static final String ASSIGNS = "assigns";

    private final Map<String, Entry> rows = new LinkedHashMap<>();
    private volatile @Nullable SortedMap<Account, List<Payment>> payments;
    private final Map<Account, List<Invoice>> opening;

    Cashbook(Registers registers) {
        Map<Boolean, List<Entry>> returning = registers.entries(Register.BANK).stream()
                .collect(partitioningBy(row -> row.cells().containsKey(RETURNS)));
        Stream.concat(requireNonNull(returning.get(false)).stream(), registers.entries(Register.PAYMENTS).stream())
                .forEach(row -> rows.compute(row.text("payment"), (id, ofTheBank) -> row.over(ofTheBank)));
        for (Entry item : requireNonNull(returning.get(true))) {
            Map<String, String> cells = Map.of("cancelled", "yes", "returned", item.text("received"));
            rows.computeIfPresent(
                    item.text(RETURNS),
                    (id, row) -> new Entry(Register.PAYMENTS, cells, item.file(), item.row()).over(row));
        }
        opening = registers.entries(Register.OPENING).stream()
                .filter(row -> !row.flag("cancelled"))
                .map(Cashbook::openingItem)
                .collect(groupingBy(Invoice::account));
    }

    private static boolean isAssigned(Entry row) {
        return row.cells().containsKey("customer");
    }

    /** A credit needs no due date. */
    private static Invoice openingItem(Entry row) {
        LocalDate issued = row.date("issued");
        String customer = row.text("customer");
        return new Invoice(
                row.text("invoice"),
                Invoice.Type.REGULAR,
                row.account().biller(),
                new Customer(customer, customer, "", "", ""),
                YearMonth.from(issued),
                issued,
                row.text("due").isEmpty() ? issued : row.date("due"),
                row.dollars("amount"),
                row.file().load(),
                "",
                "");
    }

    /** As it stands, cancelled or not. */
    public Optional<Entry> row(String id) {
        return Optional.ofNullable(rows.get(id));
    }

    /** The rows that are not cancelled, whether or not they have a customer. */
    public Stream<Entry> standing() {
        return rows.values().stream().filter(row -> !row.flag("cancelled"));
    }

    public Stream<Entry> cancelled() {
        return rows.values().stream().filter(row -> row.flag("cancelled"));
    }

    /** With refunds and write-offs, by account and then by date. */
    public SortedMap<Account, List<Payment>> payments() {
        SortedMap<Account, List<Payment>> known = payments;
        if (known == null) {
            known = standing()
                    .filter(Cashbook::isAssigned)
                    .map(Payment::of)
                    .sorted(comparing(Payment::received)
                            .thenComparing(Payment::kind)
                            .thenComparing(Payment::id))
                    .collect(groupingBy(Payment::account, TreeMap::new, Collectors.toList()));
            payments = known;
        }
        return known;
    }

    /** The bank's rows that wait for a clerk, oldest first. A returned item is negative. */
    public List<Entry> unmatched() {
        return standing()
                .filter(row -> !isAssigned(row))
                .sorted(comparing(row -> row.text("received")))
                .toList();
    }

    /** Each as the invoice that it was. */
    public Map<Account, List<Invoice>> opening() {
        return opening;
    }

    public Stream<Invoice> openingItems() {
        return opening.values().stream().flatMap(List::stream);
    }
}
