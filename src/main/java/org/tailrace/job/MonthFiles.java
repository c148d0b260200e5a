package org.tailrace.job;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import org.slf4j.LoggerFactory;
import org.tailrace.export.Exports;
import org.tailrace.export.MonthExport;
import org.tailrace.model.Machine;
import org.tailrace.store.Store;

/** @deprecated plumbing of the console. {@link MonthEnd#export} writes a month's files. */
@Deprecated
public final class MonthFiles {
    private MonthFiles() {}

    /** Writes {@code out/2021-03}, and gives that folder. */
    public static Path export(Store store, YearMonth month, Path out) {
        return new MonthExport(store, month, false).write(out, LoggerFactory.getLogger(MonthFiles.class)::warn);
    }

    /** The CSV files alone, into a scratch folder that is not recorded. Gives the invoices whose PDFs they name. */
    public static List<String> exportTables(Store store, YearMonth month, Path folder) {
        return new Exports(store, Settings.defaults().output(), note -> {}, Machine.user()).writeTables(month, folder);
    }
}
