package org.tailrace.store.load;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
import org.tailrace.model.Sha256;
import org.tailrace.store.Json;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/**
 * What a load did to the inputs that stood before it.
 *
 * @param examples the first few values that it replaced or blanked
 * @param overwritten a notice for each thing of which it overwrote an earlier correction
 */
public record LoadChanges(List<Count> counts, List<Change> examples, List<Finding> overwritten) {
    public static final int EXAMPLES = 20;
    public static final LoadChanges NONE = new LoadChanges(List.of(), List.of(), List.of());

    /**
     * The rows, figures or hours of one kind of input.
     *
     * @param blanked the cells or hours that had a value and now have none
     * @param unchanged what it gave as it stood, or as an estimate where there is a real reading
     */
    public record Count(String kind, long added, long replaced, long blanked, long unchanged) {
        Count plus(Count more) {
            return new Count(
                    kind,
                    added + more.added,
                    replaced + more.replaced,
                    blanked + more.blanked,
                    unchanged + more.unchanged);
        }

        /** {@code hourly values: 3 replaced, 1 blanked}. */
        @Override
        public String toString() {
            return kind + ": "
                    + Stream.of(
                                    Map.entry("added", added),
                                    Map.entry("replaced", replaced),
                                    Map.entry("blanked", blanked),
                                    Map.entry("unchanged", unchanged))
                            .filter(part -> part.getValue() > 0)
                            .map(part -> Decimals.grouped(BigDecimal.valueOf(part.getValue())) + " " + part.getKey())
                            .collect(joining(", "));
        }
    }

    /** One value, before and after. A blank is the empty string. */
    public record Change(String what, String before, String after) {
        @Override
        public String toString() {
            return what + ": " + (before.isEmpty() ? "blank" : before) + " → " + (after.isEmpty() ? "blank" : after);
        }
    }

    /** Those of any load that is on record, in the caller's transaction. */
    public static LoadChanges of(Store store, int load) {
        Snapshot before = Snapshot.asOf(store, load - 1);
        return new LoadComparison(store, before, Snapshot.asOf(store, load, List.of(before))).changes(true);
    }

    /** The counts of the kinds of which it replaced anything; empty if it only added. */
    public Optional<String> replacements() {
        return Optional.of(counts.stream()
                        .filter(count -> count.replaced + count.blanked > 0)
                        .map(count -> new Count(count.kind, 0, count.replaced, count.blanked, 0).toString())
                        .collect(joining("; ")))
                .filter(text -> !text.isEmpty());
    }

    public boolean changesNothing() {
        return counts.stream().allMatch(count -> count.added + count.replaced + count.blanked == 0);
    }

    /** Stands for the changes in a form, so that what is saved is what was shown. */
    public String digest() {
        return Sha256.of(Json.bytes(examples));
    }
}
