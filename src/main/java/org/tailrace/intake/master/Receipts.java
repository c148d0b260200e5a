package org.tailrace.intake.master;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.InputTable;
import org.tailrace.model.Cashbook;
import org.tailrace.model.Decimals;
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

    private static final Pattern NO_REFERENCE = Pattern.compile("(?i)0*|nonref|notprovided");
    private static final int DIGITS = 8;

    private final Payers payers;
    private final Consumer<Finding> notices;
    private final Supplier<ReceiptMatcher> matcher;
    private final Map<String, Entry> seen = new HashMap<>();

    /** By their ids in lower case. */
    private final Map<String, Entry> taken = new HashMap<>();

    /** The receipts that a return could cancel, by their amount. */
    private final Map<String, List<Entry>> returnable = new HashMap<>();

    Receipts(Payers payers, Consumer<Finding> notices) {
        this.payers = payers;
        this.notices = notices;
        this.matcher = SingletonSupplier.of(() -> new ReceiptMatcher(payers));
        Registers registers = payers.registers();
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
            returnable
                    .computeIfAbsent(item.text("amount"), unused -> new ArrayList<>())
                    .add(item);
        }
    }

    /** Those that were known are stored again, so that withdrawing the earlier file loses none. */
    List<Entry> of(List<Entry> items, InputTable table) {
        Map<String, Integer> equalRows = new HashMap<>();
        Map<String, Integer> tally = new TreeMap<>();
        List<Entry> stored = new ArrayList<>();
        for (Entry item : items) {
            String reference = NO_REFERENCE.matcher(item.text("payment")).matches() ? "" : item.text("payment");
            String row = String.join(
                    "\n",
                    item.text("received"),
                    item.text("amount"),
                    reference.isEmpty()
                            ? item.text("bank_account") + " " + Words.key(item.text("reference"))
                            : reference.toLowerCase(Locale.ROOT));
            String seenAs = Sha256.of((row + "\n" + equalRows.merge(row, 1, Integer::sum)).getBytes(UTF_8))
                    .substring(0, 4 * DIGITS);
            Entry earlier = seen.get(seenAs);
            Entry entry = new Entry(
                    Register.BANK,
                    earlier == null ? cellsOf(item, reference, seenAs) : earlier.cells(),
                    item.file(),
                    item.row());
            if (earlier == null) {
                remember(entry, true);
            }
            stored.add(entry);
            tally.merge(
                    earlier != null
                            ? "known already"
                            : entry.cells().containsKey(Cashbook.RETURNS)
                                    ? "returned"
                                    : entry.text("customer").isEmpty() ? "unmatched" : "matched",
                    1,
                    Integer::sum);
        }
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

    private Map<String, String> cellsOf(Entry item, String reference, String seenAs) {
        Map<String, String> cells = new LinkedHashMap<>(item.cells());
        cells.put("payment", idOf(item, reference, seenAs));
        cells.put(SEEN_AS, seenAs);
        ReceiptMatcher.Match match = matcher.get().match(item.text("payer"), item.text("reference"));
        if (!match.customers().isEmpty()) {
            cells.put("named", String.join("\n", match.customers()));
        }
        if (item.dollars("amount").signum() < 0) {
            returned(item, reference, match).ifPresent(receipt -> cells.put(Cashbook.RETURNS, receipt));
        } else if (match.customers().size() == 1) {
            assign(cells, item, match);
        }
        return cells;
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
    private void assign(Map<String, String> cells, Entry item, ReceiptMatcher.Match match) {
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
            if (match.remembered()) {
                notices.accept(new Finding(
                        "",
                        "payer-remembered",
                        "Receipt " + cells.get("payment") + " (" + item.source() + ") goes to " + customer
                                + ", as an earlier one of its payer was assigned."));
            }
        }
    }

    /** Of the earlier receipts of its amount, the one with its reference, or else with a number of its text, or else of its customer. */
    private Optional<String> returned(Entry item, String reference, ReceiptMatcher.Match match) {
        List<Entry> alike = returnable.getOrDefault(item.text("amount").substring(1), new ArrayList<>());
        Set<String> numbers = numbersIn(reference + " " + item.text("reference"));
        List<Predicate<Entry>> clues = List.of(
                receipt -> receipt.text("payment").equalsIgnoreCase(reference)
                        || numbers.contains(Words.key(receipt.text("payment"))),
                receipt -> !Collections.disjoint(numbers, numbersIn(receipt.text("reference"))),
                receipt -> match.customers().equals(Set.of(standing(receipt).text("customer"))));
        Optional<Entry> told = clues.stream()
                .map(clue -> alike.stream()
                        .filter(receipt -> !receipt.date("received").isAfter(item.date("received"))
                                && clue.test(receipt)
                                && isOfNoOther(receipt, match))
                        .toList())
                .filter(found -> found.size() == 1)
                .findFirst()
                .map(found -> found.get(0));
        told.ifPresent(alike::remove);
        notices.accept(
                new Finding(
                        "",
                        "returned-item",
                        item.source() + " returns "
                                + Decimals.dollars(item.dollars("amount").negate())
                                + told.map(receipt -> ", and cancels the receipt " + receipt.text("payment") + " of "
                                                + receipt.text("received") + ".")
                                        .orElse(
                                                ", and it cannot be told of which receipt. Cancel that payment, and then this item, which is listed as unmatched.")));
        return told.map(receipt -> receipt.text("payment"));
    }

    private boolean isOfNoOther(Entry receipt, ReceiptMatcher.Match match) {
        String customer = standing(receipt).text("customer");
        return customer.isEmpty()
                || match.customers().isEmpty()
                || match.customers().contains(customer);
    }

    private Entry standing(Entry receipt) {
        return payers.registers().cashbook().row(receipt.text("payment")).orElse(receipt);
    }

    /** Such as that of a check, a trace or an invoice. Dates and amounts are not. */
    private static Set<String> numbersIn(String text) {
        return Stream.of(text.split("[\\s,;:#]+"))
                .filter(word ->
                        word.matches("[-\\w]*\\d{3}[-\\w]*\\.?") && !word.matches("(19|20)\\d\\d(-\\d\\d){0,2}"))
                .map(Words::key)
                .collect(toSet());
    }
}
