package org.tailrace.receivables;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.tailrace.model.Account;
import org.tailrace.model.Refusal;

/**
 * How some accounts stand on a day.
 *
 * @param unknown for each that cannot be worked out, the rate that it lacks
 */
public record Standings(LocalDate asOf, List<Standing> known, SortedMap<Account, String> unknown) {

    /** Refuses unless every account is known. */
    public List<Standing> all() {
        requireKnown(unknown);
        return known;
    }

    /** Those that have had any movement, or only those that have something overdue. */
    public List<Standing> dueAStatement(boolean late) {
        return known.stream()
                .filter(account ->
                        late ? account.isLate() : !Movement.upTo(account).isEmpty())
                .toList();
    }

    static void requireKnown(Map<Account, String> unknown) {
        if (!unknown.isEmpty()) {
            throw new Refusal(String.join("\n", cures(unknown)));
        }
    }

    /** Each missing rate once, with the first invoice that needs it. */
    public static List<String> cures(Map<Account, String> unknown) {
        Map<String, String> byCure = new LinkedHashMap<>();
        unknown.values()
                .forEach(message -> byCure.putIfAbsent(message.substring(message.indexOf(" is late")), message));
        return List.copyOf(byCure.values());
    }
}
