package org.tailrace.intake.master;

import static java.util.stream.Collectors.toCollection;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.Cashbook;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.Invoice;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;

/** Finds whose a receipt is from its text. Its amount may bear a clue out, and is never one. */
final class ReceiptMatcher {

    private static final Pattern AMOUNT_OR_DATE = Pattern.compile(
            "(?<![\\w./-])(\\d[\\d,]*\\.\\d\\d|\\d\\d?/\\d\\d?(/\\d{2,4})?|\\d{4}-\\d\\d(-\\d\\d)?)(?![\\w/-]|\\.\\d)");
    private static final Pattern TOO_SHORT = Pattern.compile(".{0,2}|\\d{3}");

    /** Any text may hold such a number by chance, as a check's, a year or a street's. */
    private static final Pattern SHORT_NUMBER = Pattern.compile("\\d{1,6}|\\p{L}{1,2}\\d{1,3}|\\d{1,3}\\p{L}");

    private static final Pattern SERIAL = Pattern.compile("(?<=\\D)0*(\\d+)$");
    private static final Pattern TOO_SHORT_OR_YEAR = Pattern.compile("\\d{1,3}|(19|20)\\d\\d");
    private static final Pattern INVOICE_LABEL = Pattern.compile("inv|invs|invoices?|bills?|iv");
    private static final Pattern ACCOUNT_LABEL = Pattern.compile("acct|account|cust|customer");
    private static final Pattern AFTER_LABEL = Pattern.compile("\\d+|no|nos|nr|num|number|and");

    /** A customer, with the invoice by whose number it was found, if it was. */
    private record Clue(String customer, Optional<Invoice> invoice, boolean isName) {}

    /** The words from one place up to another, which spell a number, an account or a name. */
    private record Hit(int from, int to, String key, Clue clue) {
        boolean isWithin(Hit other) {
            return other.from <= from && to <= other.to && other.to - other.from > to - from;
        }

        boolean overlaps(Hit other) {
            return other.from < to && from < other.to;
        }

        boolean isOfAmount(BigDecimal amount) {
            return clue.invoice
                    .filter(invoice -> invoice.total().compareTo(amount) == 0)
                    .isPresent();
        }
    }

    /** A customer whose name begins with other words, and the word with which it goes on. */
    private record LongerName(String customer, String next) {}

    /**
     * @param customers all that the text points to
     * @param invoices those that it names
     * @param isTold whether it is the one customer's
     * @param remark what a person should know, if it is
     */
    record Match(SortedSet<String> customers, List<Invoice> invoices, boolean isTold, Optional<Finding> remark) {}

    private final Map<String, List<Clue>> clues = new HashMap<>();

    /** By a customer, and a number without its prefix and leading zeros. */
    private final Map<List<String>, List<Invoice>> bySerial = new HashMap<>();

    private final Map<String, List<LongerName>> longerNames = new HashMap<>();
    private final Set<String> wordsOfNames = new HashSet<>();
    private final Map<String, SortedSet<String>> assigned = new HashMap<>();
    private final Map<BigDecimal, Set<String>> billed = new TreeMap<>();
    private int longest;

    ReceiptMatcher(Payers payers) {
        Registers registers = payers.registers();
        payers.payable().forEach(invoice -> {
            add(invoice.number(), new Clue(invoice.customer().id(), Optional.of(invoice), false));
            SERIAL.matcher(invoice.number())
                    .results()
                    .forEach(serial -> bySerial.computeIfAbsent(
                                    List.of(invoice.customer().id(), serial.group(1)), unused -> new ArrayList<>(1))
                            .add(invoice));
            billed.computeIfAbsent(invoice.total(), unused -> new HashSet<>())
                    .add(invoice.customer().id());
        });
        for (Entry customer : registers.entries(Register.CUSTOMERS)) {
            add(customer.text("account"), new Clue(customer.text("customer"), Optional.empty(), false));
            addName(customer.text("name"), customer.text("customer"));
        }
        for (Entry row : registers.entries(Register.PAYMENTS)) {
            registers
                    .entry(Register.BANK, List.of(row.text(Cashbook.ASSIGNS)))
                    .filter(receipt -> !row.flag("cancelled"))
                    .flatMap(PayerWords::payerOf)
                    .ifPresent(payer -> assigned.computeIfAbsent(payer, unused -> new TreeSet<>())
                            .add(row.text("customer")));
        }
    }

    private void addName(String name, String customer) {
        add(name, new Clue(customer, Optional.empty(), true));
        List<String> words = PayerWords.of(name);
        wordsOfNames.addAll(words);
        for (int at = 1; at < words.size(); at++) {
            longerNames
                    .computeIfAbsent(String.join("", words.subList(0, at)), unused -> new ArrayList<>(1))
                    .add(new LongerName(customer, words.get(at)));
        }
    }

    private void add(String text, Clue clue) {
        String key = String.join("", PayerWords.of(text));
        if (!TOO_SHORT.matcher(key).matches()) {
            clues.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(clue);
            longest = Math.max(longest, key.length());
        }
    }

    /** {@code name} is how a remark speaks of the item. */
    Match match(Entry item, String name) {
        List<String> words =
                PayerWords.of(AMOUNT_OR_DATE.matcher(item.text("reference")).replaceAll(" x "));
        List<Hit> hits = hitsIn(words);
        SortedSet<String> named = hits.stream()
                .flatMap(hit -> Stream.concat(Stream.of(hit.clue.customer), cutShort(hit, words)))
                .collect(toCollection(TreeSet::new));
        List<Invoice> invoices = hits.stream()
                .flatMap(hit -> hit.clue.invoice.stream())
                .distinct()
                .toList();
        BigDecimal amount = item.dollars("amount").abs();
        if (named.size() == 1 && hits.stream().anyMatch(hit -> isFirm(hit, words, amount))) {
            return new Match(
                    named,
                    invoicesOf(named.first(), hits, words, amount),
                    true,
                    strangeWord(hits, words)
                            .map(word -> new Finding(
                                    "",
                                    "payer-doubtful",
                                    name + " goes to " + named.first() + " by its name alone, and its text also has \""
                                            + word + "\". If that is another payer's, move or divide it.")));
        }
        SortedSet<String> known = PayerWords.payerOf(item).map(assigned::get).orElse(new TreeSet<>());
        if (known.isEmpty()
                || !(named.isEmpty() || named.containsAll(known))
                || !invoices.stream()
                        .allMatch(invoice -> known.contains(invoice.customer().id()))) {
            return new Match(named, invoices, false, Optional.empty());
        }
        // One who pays for several shows by an amount that only another was billed.
        boolean told = known.size() == 1 && billed.getOrDefault(amount, known).containsAll(known);
        return new Match(
                known,
                told ? invoicesOf(known.first(), hits, words, amount) : invoices,
                told,
                Optional.of(new Finding(
                        "",
                        "payer-remembered",
                        name + " goes to " + known.first() + ", as an earlier one of its payer was assigned.")));
    }

    /** "North Fork Electric" does not also name the town of North Fork. */
    private List<Hit> hitsIn(List<String> words) {
        List<Hit> hits = new ArrayList<>();
        for (int from = 0; from < words.size(); from++) {
            StringBuilder key = new StringBuilder();
            for (int to = from; to < words.size() && key.length() < longest; to++) {
                for (Clue clue : clues.getOrDefault(key.append(words.get(to)).toString(), List.of())) {
                    hits.add(new Hit(from, to + 1, key.toString(), clue));
                }
            }
        }
        return hits.stream()
                .filter(hit -> hits.stream().noneMatch(hit::isWithin))
                .toList();
    }

    /** Banks cut names short, so "City of Marion J" may be the City of Marion Junction. */
    private Stream<String> cutShort(Hit hit, List<String> words) {
        return hit.clue.isName && hit.to < words.size()
                ? longerNames.getOrDefault(hit.key, List.of()).stream()
                        .filter(other -> PayerWords.isShortFor(words.get(hit.to), other.next))
                        .map(LongerName::customer)
                : Stream.empty();
    }

    /** A number without its prefix never tells whose a receipt is. Once that is known, it tells which invoice is paid. */
    private List<Invoice> invoicesOf(String customer, List<Hit> hits, List<String> words, BigDecimal amount) {
        List<Hit> all = new ArrayList<>(hits);
        for (int at = 0; at < words.size(); at++) {
            String word = words.get(at);
            List<Invoice> own = bySerial.getOrDefault(List.of(customer, word.replaceFirst("^0+", "")), List.of());
            if (own.size() == 1) {
                Hit serial = new Hit(at, at + 1, word, new Clue(customer, Optional.of(own.get(0)), false));
                if (hits.stream().noneMatch(serial::overlaps) && standsForInvoice(serial, all, words, amount)) {
                    all.add(serial);
                }
            }
        }
        return all.stream()
                .sorted(Comparator.comparingInt(Hit::from))
                .flatMap(hit -> hit.clue.invoice.stream())
                .distinct()
                .toList();
    }

    /** It follows a word such as "invoice" or another invoice's number, or the receipt has its amount. */
    private static boolean standsForInvoice(Hit serial, List<Hit> others, List<String> words, BigDecimal amount) {
        if (TOO_SHORT_OR_YEAR.matcher(serial.key).matches()) {
            // "Invoice 07/2026" names a month.
            return isLabelled(serial, words) && serial.isOfAmount(amount);
        }
        return isLabelled(serial, words)
                || serial.isOfAmount(amount)
                || others.stream()
                        .anyMatch(other -> other.clue.invoice.isPresent()
                                && other.to <= serial.from
                                && words.subList(other.to, serial.from).stream()
                                        .allMatch(AFTER_LABEL.asMatchPredicate()));
    }

    /** A short number needs its invoice's amount, or a word such as "invoice" in a text that names nobody else. */
    private static boolean isFirm(Hit hit, List<String> words, BigDecimal amount) {
        return !SHORT_NUMBER.matcher(hit.key).matches()
                || hit.clue.isName
                || hit.isOfAmount(amount)
                || (isLabelled(hit, words) && words.stream().noneMatch(ReceiptMatcher::mayBeAName));
    }

    private static boolean isLabelled(Hit hit, List<String> words) {
        int before = hit.from - 1;
        while (before >= 0 && AFTER_LABEL.matcher(words.get(before)).matches()) {
            before--;
        }
        Pattern label = hit.clue.invoice.isPresent() ? INVOICE_LABEL : ACCOUNT_LABEL;
        return before >= 0 && label.matcher(words.get(before)).matches();
    }

    private static boolean mayBeAName(String word) {
        return PayerWords.isTelling(word)
                && Stream.of(INVOICE_LABEL, ACCOUNT_LABEL, AFTER_LABEL)
                        .noneMatch(label -> label.matcher(word).matches());
    }

    /** Where a name is the only clue: a word that goes on from it, or is of another customer's name. */
    private Optional<String> strangeWord(List<Hit> hits, List<String> words) {
        if (!hits.stream().allMatch(hit -> hit.clue.isName)) {
            return Optional.empty();
        }
        List<String> own = words.subList(hits.get(0).from, hits.get(0).to);
        return IntStream.range(0, words.size())
                .filter(at ->
                        wordsOfNames.contains(words.get(at)) || hits.stream().anyMatch(hit -> hit.to == at))
                .mapToObj(words::get)
                .filter(word -> PayerWords.isTelling(word) && !own.contains(word))
                .findFirst();
    }
}
