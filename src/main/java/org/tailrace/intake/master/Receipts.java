package org.tailrace.intake.master;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.InputTable;
import org.tailrace.model.Cashbook;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.model.Sha256;

/** Gives the items of a load's bank files their ids and customers. One that an earlier file had stays as it was. */
final class Receipts {

    /** The cell by which a later file knows an item again. */
    private static final String SEEN_AS = "seen_as";

    /** The cell that the items of one date, amount and reference share. */
    private static final String LIKENESS = "likeness";

    private static final Pattern NO_REFERENCE = Pattern.compile("(?i)0*|nonref|notprovided");
    private static final int DIGITS = 8;

    private final Payers payers;
    private final Consumer<Finding> notices;
    private final Supplier<ReceiptMatcher> matcher;
    private final Returns returns;
    private final Map<String, Entry> seen = new HashMap<>();

    /** By their ids in lower case. */
    private final Map<String, Entry> taken = new HashMap<>();

    Receipts(Payers payers, Consumer<Finding> notices) {
        this.payers = payers;
        this.notices = notices;
        this.matcher = SingletonSupplier.of(() -> new ReceiptMatcher(payers));
        Registers registers = payers.registers();
        this.returns = new Returns(registers.cashbook(), notices);
        registers.entries(Register.PAYMENTS).forEach(this::take);
        Set<String> returned = registers.entries(Register.BANK).stream()
                .map(item -> item.text(Cashbook.RETURNS))
                .collect(toSet());
        registers.entries(Register.BANK).forEach(item -> remember(item, !returned.contains(item.text("payment"))));
    }

    private void take(Entry row) {
        taken.put(row.text("payment").toLowerCase(Locale.ROOT), row);
    }

    private void remember(Entry item, boolean mayBeReturned) {
        take(item);
        seen.put(item.text(SEEN_AS), item);
        if (mayBeReturned) {
            returns.mayCome(item);
        }
    }

    /** Those that were known are stored again, so that withdrawing the earlier file loses none. */
    List<Entry> of(BankRows rows, InputTable table) {
        Map<String, Entry> items = byFingerprint(rows.finish());
        Map<String, List<Entry>> absent = seen.values().stream()
                .filter(old ->
                        !items.containsKey(old.text(SEEN_AS)) && old.cells().containsKey(LIKENESS))
                .collect(groupingBy(old -> old.text(LIKENESS)));
        Map<String, Integer> tally = new TreeMap<>();
        List<Entry> stored = new ArrayList<>();
        items.forEach((seenAs, item) -> {
            Entry earlier = seen.get(seenAs);
            Entry entry = new Entry(
                    Register.BANK,
                    earlier == null ? cellsOf(item, seenAs, absent) : earlier.cells(),
                    item.file(),
                    item.row());
            if (earlier == null) {
                remember(entry, true);
            }
            stored.add(entry);
            tally.merge(earlier == null ? fateOf(entry) : "known already", 1, Integer::sum);
        });
        rows.otherDebits()
                .forEach(debit -> returns.leaveOut(
                        debit,
                        referenceOf(debit),
                        () -> matcher.get().match(debit, "").customers()));
        table.note(
                tally.isEmpty()
                        ? "it has no receipt."
                        : tally.entrySet().stream()
                                        .map(each -> each.getValue() + " " + each.getKey())
                                        .collect(joining(", ", "of its items, ", "."))
                                + (tally.containsKey("unmatched")
                                        ? " `tailrace receivables --unmatched` lists those."
                                        : ""));
        return stored;
    }

    /** A fingerprint is of all that a row says, and of its count among equal rows. */
    private static Map<String, Entry> byFingerprint(List<Entry> items) {
        Map<String, Integer> equalRows = new HashMap<>();
        Map<String, Entry> found = new LinkedHashMap<>();
        for (Entry item : items) {
            String row =
                    String.join("\n", likenessOf(item), item.text("bank_account"), Words.key(item.text("reference")));
            found.put(
                    Sha256.of((row + "\n" + equalRows.merge(row, 1, Integer::sum)).getBytes(UTF_8))
                            .substring(0, 4 * DIGITS),
                    item);
        }
        return found;
    }

    private static String likenessOf(Entry item) {
        return String.join(
                " ",
                item.text("received"),
                item.text("amount"),
                referenceOf(item).toLowerCase(Locale.ROOT));
    }

    private static String referenceOf(Entry item) {
        return NO_REFERENCE.matcher(item.text("payment")).matches() ? "" : item.text("payment");
    }

    private static String fateOf(Entry entry) {
        if (entry.cells().containsKey(Cashbook.RETURNS)) {
            return "returned";
        }
        return entry.text("customer").isEmpty() ? "unmatched" : "matched";
    }

    private Map<String, String> cellsOf(Entry item, String seenAs, Map<String, List<Entry>> absent) {
        String reference = referenceOf(item);
        String id = idOf(item, reference, seenAs);
        String name = "Receipt " + id + " (" + item.source() + ")";
        Map<String, String> cells = new LinkedHashMap<>(item.cells());
        cells.put("payment", id);
        cells.put(SEEN_AS, seenAs);
        if (!reference.isEmpty()) {
            cells.put(LIKENESS, likenessOf(item));
        }
        ReceiptMatcher.Match match = matcher.get().match(item, name);
        if (!match.customers().isEmpty()) {
            cells.put("named", String.join("\n", match.customers()));
        }
        Optional<Entry> twin = absent.getOrDefault(likenessOf(item), List.of()).stream()
                .filter(old -> mayShareAccount(old, item))
                .findFirst();
        if (twin.isPresent()) {
            notices.accept(new Finding(
                    "",
                    "receipt-reworded",
                    name + " has the reference, date and amount of "
                            + twin.get().text("payment") + " (" + twin.get().source()
                            + "), with other words. It is listed as unmatched. If they are one, cancel it."));
        } else if (item.dollars("amount").signum() < 0) {
            returns.cancelledBy(item, reference, match.customers())
                    .ifPresent(receipt -> cells.put(Cashbook.RETURNS, receipt));
        } else if (match.isTold()) {
            assign(cells, match);
        }
        return cells;
    }

    private static boolean mayShareAccount(Entry one, Entry other) {
        return Stream.of(one, other)
                        .map(item -> item.text("bank_account"))
                        .filter(account -> !account.isEmpty())
                        .distinct()
                        .count()
                < 2;
    }

    /** Banks reuse references. A payment that was entered by hand under this one, with this amount, is this very receipt. */
    private String idOf(Entry item, String reference, String seenAs) {
        Entry holder = taken.get(reference.toLowerCase(Locale.ROOT));
        if (holder != null
                && holder.register() == Register.PAYMENTS
                && holder.text("amount").equals(item.text("amount"))) {
            return holder.text("payment");
        }
        return !reference.isEmpty() && holder == null
                ? reference
                : (reference.isEmpty() ? item.text("received") : reference) + "-"
                        + seenAs.substring(0, DIGITS).toUpperCase(Locale.ROOT);
    }

    /** It stays unmatched if it could be for either of two providers. */
    private void assign(Map<String, String> cells, ReceiptMatcher.Match match) {
        String customer = match.customers().first();
        List<String> providers = match.invoices().isEmpty()
                ? payers.providersOf(customer)
                : match.invoices().stream()
                        .map(invoice -> invoice.biller().id())
                        .distinct()
                        .toList();
        if (providers.size() == 1) {
            cells.remove("named");
            cells.put("customer", customer);
            cells.put("provider", providers.get(0));
            if (!match.invoices().isEmpty()) {
                cells.put(
                        "invoice",
                        match.invoices().stream().map(Invoice::number).collect(joining(Payment.BETWEEN_INVOICES)));
            }
            match.remark().ifPresent(notices);
        }
    }
}
