package org.tailrace.store.load;

import static java.util.Comparator.comparing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.tailrace.model.Finding;
import org.tailrace.model.InputFile;

/** Counts the values that a load gives against those that they follow, and notices the corrections among those. */
final class ChangeTally {

    private static final int NOTICES = 100;

    /** A value as one file gave it; empty if it was blanked. */
    record Version(String value, InputFile file, int row) {}

    private record Overwrite(LoadChanges.Change first, Version correction, Version now, int count, int undone) {}

    private final Map<String, LoadChanges.Count> counts = new LinkedHashMap<>();
    private final List<LoadChanges.Change> examples = new ArrayList<>();
    private final Map<String, Overwrite> overwrites = new LinkedHashMap<>();

    void count(String kind, long added, long replaced, long blanked, long unchanged) {
        counts.merge(kind, new LoadChanges.Count(kind, added, replaced, blanked, unchanged), LoadChanges.Count::plus);
    }

    /**
     * Takes a value that differs from the one that stood.
     *
     * @param group the thing that one notice speaks for, such as a meter's kWh in a month
     * @param earlier its versions before this load, oldest first
     */
    void changed(String group, Supplier<String> what, List<Version> earlier, Version now) {
        int standing = earlier.size() - 1;
        String before = earlier.get(standing).value();
        while (standing > 0 && earlier.get(standing - 1).value().equals(before)) {
            standing--;
        }
        if (examples.size() < LoadChanges.EXAMPLES) {
            examples.add(new LoadChanges.Change(what.get(), before, now.value()));
        }
        if (standing > 0) {
            Version correction = earlier.get(standing);
            int undone = earlier.stream().anyMatch(old -> old.value().equals(now.value())) ? 1 : 0;
            overwrites.compute(
                    group,
                    (unused, so) -> so == null
                            ? new Overwrite(
                                    new LoadChanges.Change(what.get(), before, now.value()), correction, now, 1, undone)
                            : new Overwrite(so.first, so.correction, so.now, so.count + 1, so.undone + undone));
        }
    }

    LoadChanges changes() {
        List<Finding> notices = new ArrayList<>();
        overwrites.values().stream()
                .sorted(comparing(each -> each.undone == 0))
                .limit(NOTICES)
                .forEach(each -> notices.add(notice(each.now.file().cite(each.now.row())
                        + (each.undone == each.count ? " undoes" : " overwrites") + " the correction in "
                        + each.correction.file().cite(each.correction.row()) + ". " + each.first
                        + (each.count > 1 ? ", and " + (each.count - 1) + " more" : "")
                        + ". If that is not meant, withdraw it with `tailrace unload "
                        + each.now.file().load() + "`.")));
        if (overwrites.size() > NOTICES) {
            notices.add(notice("The same load overwrites corrections of " + (overwrites.size() - NOTICES)
                    + " more rows or series."));
        }
        return new LoadChanges(List.copyOf(counts.values()), examples, notices);
    }

    private static Finding notice(String reason) {
        return new Finding("", "correction-overwritten", reason);
    }
}
