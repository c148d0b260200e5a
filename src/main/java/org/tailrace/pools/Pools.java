package org.tailrace.pools;

import java.time.YearMonth;
import java.util.List;
import org.tailrace.model.MonthRange;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** How a month's pools stand on today's inputs. */
public record Pools(Store store, Snapshot inputs) {
    public List<TieOut> tieOut(YearMonth month) {
        return store.consistently(() -> TieOut.of(store, inputs, month));
    }

    /** As the month's last run found it. */
    public List<MissingInput> missing(YearMonth month) {
        return MissingInput.among(store.findings().holds(MonthRange.of(month)));
    }
}
