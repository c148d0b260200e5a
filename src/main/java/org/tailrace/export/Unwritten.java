package org.tailrace.export;

import java.time.YearMonth;
import java.util.List;
import org.tailrace.store.Columns;
import org.tailrace.store.Store;

/** The months whose files lag behind the ledger, because a command changed it and could not write them. */
public record Unwritten(Store store) {

    /** In the transaction that makes the change. It waits for an export that is going, which would clear the mark unseen. */
    public void add(YearMonth month) {
        store.pdfs().waitToExport(month);
        store.sql("insert into unwritten values (?) on conflict do nothing")
                .param(Columns.date(month))
                .update();
    }

    /** The caller has the month's turn to export. */
    public void clear(YearMonth month) {
        store.sql("delete from unwritten where month = ?")
                .param(Columns.date(month))
                .update();
    }

    public List<YearMonth> months() {
        return store.sql("select month from unwritten order by month")
                .query((row, n) -> Columns.month(row, "month"))
                .list();
    }
}
