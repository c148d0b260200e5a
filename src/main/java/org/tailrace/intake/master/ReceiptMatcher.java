package org.tailrace.intake.master;

import static java.util.stream.Collectors.toCollection;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.model.Cashbook;
import org.tailrace.model.Entry;
import org.tailrace.model.Invoice;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;

/** Finds whose a receipt is from its text alone, and never from its amount. */
final class ReceiptMatcher {

    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\p{N}+");
    private static final Pattern AMOUNT_OR_DATE = Pattern.compile(
            "(?<![\\w./-])(\\d[\\d,]*\\.\\d\\d|\\d\\d?/\\d\\d?(/\\d{2,4})?|\\d{4}-\\d\\d(-\\d\\d)?)(?![\\w/-]|\\.\\d)");
    private static final int SHORTEST = 3;
    private static final int FEWEST_DIGITS = 4;

    /** What banks write of any payer. It is no part of a name. */
    private static final Set<String> JARGON = Set.of(
            ("ach atm bank bill branch by cash ccd check checks cheque chk co counter cr credit ctx customer dep deposit deposits dept desc direct"
                            + " eft electronic entry fed fedwire for from funds id in incoming internal inv invoice item lbx lockbox lock box misc miscellaneous mobile name no number of online orig pay payment"
                            + " payments pmt ppd preauthorized received ref regular remit remittance remote sec teller tfr trace transfer trn vendor wire xfer batch banking capture cashier money order"
                            + " jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july august september october november december")
                    .split(" "));

    /** A customer, with the invoice by whose number it was found, if it was. */
    private record Clue(String customer, Optional<Invoice> invoice) {}

    /** The words from one place up to another, which spell a number, an account or a name. */
    private record Hit(int from, int to, List<Clue> clues) {
        boolean isWithin(Hit other) {
            return other.from <= from && to <= other.to && other.to - other.from > to - from;
        }
    }

    /** {@code customers} are all that the text points to, and {@code invoices} those that it names. */
    record Match(SortedSet<String> customers, List<Invoice> invoices, boolean remembered) {}

    private final Map<String, List<Clue>> clues = new HashMap<>();
    private final Map<String, SortedSet<String>> assigned = new HashMap<>();
    private int longest;

    ReceiptMatcher(Payers payers) {
        Registers registers = payers.registers();
        payers.payable()
                .forEach(invoice ->
                        add(invoice.number(), new Clue(invoice.customer().id(), Optional.of(invoice))));
        for (Entry customer : registers.entries(Register.CUSTOMERS)) {
            Stream.of("name", "account")
                    .forEach(column ->
                            add(customer.text(column), new Clue(customer.text("customer"), Optional.empty())));
        }
        for (Entry row : registers.entries(Register.PAYMENTS)) {
            registers
                    .entry(Register.BANK, List.of(row.text(Cashbook.ASSIGNS)))
                    .filter(receipt -> !row.flag("cancelled"))
                    .flatMap(receipt -> payerOf(receipt.text("payer"), receipt.text("reference")))
                    .ifPresent(payer -> assigned.computeIfAbsent(payer, unused -> new TreeSet<>())
                            .add(row.text("customer")));
        }
    }

    /** A very short one would be found by chance. */
    private void add(String text, Clue clue) {
        String key = String.join("", words(text));
        if (key.length() >= (key.matches("\\d*") ? FEWEST_DIGITS : SHORTEST)) {
            clues.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(clue);
            longest = Math.max(longest, key.length());
        }
    }

    /** A name that a clerk has assigned counts if the text names nobody, and else chooses among those that it names. */
    Match match(String payer, String text) {
        List<Clue> found = cluesIn(words(AMOUNT_OR_DATE.matcher(text).replaceAll(" x ")));
        SortedSet<String> named = found.stream().map(Clue::customer).collect(toCollection(TreeSet::new));
        List<Invoice> invoices =
                found.stream().flatMap(clue -> clue.invoice.stream()).distinct().toList();
        SortedSet<String> known = payerOf(payer, text).map(assigned::get).orElse(new TreeSet<>());
        boolean remembered = named.size() != 1
                && invoices.isEmpty()
                && !known.isEmpty()
                && (named.isEmpty() || named.containsAll(known));
        return new Match(remembered ? known : named, invoices, remembered);
    }

    /** "North Fork Electric" does not also name the town of North Fork. */
    private List<Clue> cluesIn(List<String> words) {
        List<Hit> hits = new ArrayList<>();
        for (int from = 0; from < words.size(); from++) {
            StringBuilder key = new StringBuilder();
            for (int to = from; to < words.size() && key.length() < longest; to++) {
                List<Clue> own = clues.get(key.append(words.get(to)).toString());
                if (own != null) {
                    hits.add(new Hit(from, to, own));
                }
            }
        }
        return hits.stream()
                .filter(hit -> hits.stream().noneMatch(hit::isWithin))
                .flatMap(hit -> hit.clues.stream())
                .toList();
    }

    /** Where the file has no column for it, the text's words stand in, without its numbers and the bank's own. */
    private static Optional<String> payerOf(String payer, String text) {
        List<String> own = words(payer.isEmpty() ? text.replaceAll("\\S*\\d\\S*", " ") : payer).stream()
                .filter(word -> !JARGON.contains(word))
                .toList();
        return Optional.of(String.join("", own)).filter(name -> name.length() >= SHORTEST);
    }

    /** In lower case and without accents. Letters and digits are words apart. */
    private static List<String> words(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
        return WORD.matcher(plain).results().map(MatchResult::group).toList();
    }
}
