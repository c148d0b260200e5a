package org.tailrace.intake.master;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.tailrace.model.Entry;

/** The words of a bank's text, and which of them could be a payer's name. */
final class PayerWords {

    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\p{N}+");
    private static final int SHORTEST = 3;

    /** What banks, and those who pay for others, write of any payer. */
    private static final Set<String> JARGON = setOf(
            "ach atm bank bill branch by cash ccd check checks cheque chk co counter cr credit ctx customer dep deposit deposits dept desc direct",
            "eft electronic entry fed fedwire for from funds id in incoming internal inv invoice item lbx lockbox lock box misc miscellaneous mobile name no number of online orig pay payment",
            "payments pmt ppd preauthorized received ref regular remit remittance remote sec teller tfr trace transfer trn vendor wire xfer batch banking capture cashier money order",
            "billpay com paypal state treas treasurer treasury us",
            "jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july august september october november december");

    /** What any customer may add to its name. */
    private static final Set<String> OF_THE_TRADE = setOf(
            "account acct and assn association authority board city company coop cooperative corp district elec electric energy inc light llc",
            "municipal payable payables power public service the town transmission util utilities utility village water");

    /** The other words of such a text say where the money was handed in. */
    private static final Set<String> OVER_THE_COUNTER = setOf("atm branch counter teller");

    private PayerWords() {}

    private static Set<String> setOf(String... lines) {
        return Set.of(String.join(" ", lines).split(" "));
    }

    /** In lower case and without accents. Letters and digits are words apart. */
    static List<String> of(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
        return WORD.matcher(plain).results().map(MatchResult::group).toList();
    }

    static boolean isNumber(String word) {
        return Character.isDigit(word.charAt(0));
    }

    /** Whether it could tell one payer from another. */
    static boolean isTelling(String word) {
        return word.length() >= SHORTEST && !isNumber(word) && !JARGON.contains(word) && !OF_THE_TRADE.contains(word);
    }

    /** As "J" and "Jct" are for "Junction". */
    static boolean isShortFor(String word, String whole) {
        int at = 0;
        for (int letter = 0; letter < word.length(); letter++) {
            at = whole.indexOf(word.charAt(letter), at) + 1;
            if (at == 0) {
                return false;
            }
        }
        return word.charAt(0) == whole.charAt(0);
    }

    /** The name by which a payer is remembered. Where the file has no column for it, the words of the text stand in. */
    static Optional<String> payerOf(Entry item) {
        boolean given = !item.text("payer").isEmpty();
        List<String> words = of(
                given
                        ? item.text("payer")
                        : item.text("reference").replaceAll("(?<!\\S)(?!#?\\d{1,3}(\\s|$))\\S*\\d\\S*", " ref "));
        if (!given && words.stream().anyMatch(OVER_THE_COUNTER::contains)) {
            return Optional.empty();
        }
        StringBuilder name = new StringBuilder();
        boolean inName = false;
        for (String word : words) {
            // School District 47 is not School District 12, but a check's number is no part of a name.
            inName = isNumber(word) ? given || inName : !JARGON.contains(word) || (inName && word.equals("no"));
            if (inName && !word.equals("no")) {
                name.append(word);
            }
        }
        return Optional.of(name.toString()).filter(own -> own.length() >= SHORTEST);
    }
}
