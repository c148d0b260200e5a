package org.tailrace.tariff;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.model.Charge;
import org.tailrace.model.Internal;

/**
 * What a line is made of, such as its reservations, which a bill lists under it. They are recorded after the line's
 * reason, so they stay with it in true-ups and credit notes.
 *
 * @param words a sentence for each particular, given the items of every part of the month that the line covers
 */
@Internal
public record Particulars<T>(List<T> items, Function<List<T>, List<String>> words) {
    private static final String BULLET = "\n• ";
    private static final Pattern AT_BULLETS = Pattern.compile(BULLET);

    /** For a line that is stated once, or whose every part has the same. */
    public static Particulars<String> of(List<String> sentences) {
        return new Particulars<>(sentences, all -> all);
    }

    /** A charge's reason, and then each of its particulars. */
    public static List<String> afterReason(Charge charge) {
        return List.of(AT_BULLETS.split(charge.working().reason(), -1));
    }

    /** One rule states every part of a line, so the items are of one type. */
    @SuppressWarnings("unchecked")
    Particulars<T> plus(Particulars<?> later) {
        return new Particulars<>(
                Stream.concat(items.stream(), ((List<T>) later.items).stream()).toList(), words);
    }

    public String after(String reason) {
        StringBuilder text = new StringBuilder(reason);
        words.apply(items).forEach(sentence -> text.append(BULLET).append(sentence));
        return text.toString();
    }
}
