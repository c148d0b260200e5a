package org.tailrace.intake.interval;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.table.Profile;

/** What a row's flag says of its values. */
enum Quality {
    GOOD("good", "", "a", "act", "actual", "ok", "valid", "validated", "verified", "measured"),
    ESTIMATED("estimated", "e", "est", "estimate", "substituted", "interpolated"),
    MISSING("missing", "bad", "failed", "invalid", "forecast");

    /** The first is also the key of a profile that adds to them. */
    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> words;

    Quality(String... words) {
        this.words = List.of(words);
    }

    static Optional<Quality> of(String cell, Profile profile) {
        return Arrays.stream(values())
                .filter(quality -> profile.list(quality.words.get(0)).stream().anyMatch(cell::equalsIgnoreCase))
                .findFirst()
                .or(() -> Arrays.stream(values())
                        .filter(quality -> quality.words.contains(cell.toLowerCase(Locale.ROOT)))
                        .findFirst());
    }

    static BadCell unknown(String cell) {
        return new BadCell("The flag " + BadCell.quote(cell)
                + " is not known. List it in a profile under `good`, `estimated` or `missing`.");
    }
}
