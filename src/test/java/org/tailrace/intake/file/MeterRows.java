package org.tailrace.intake.file;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tailrace.model.Decimals;

/** Opens a meter file, and writes its rows short. */
final class MeterRows {
    private MeterRows() {}

    static List<Sheet> sheets(Path file, boolean net) {
        return Sheets.of(
                new Source(file.getFileName().toString(), file, true), new Sheets.Options(null, net), row -> 0);
    }

    /** Each as {@code 05:00 60 kwh 40 good}, without its date. */
    static List<String> rows(Sheet sheet) {
        List<String> rows = new ArrayList<>();
        sheet.scan(row -> row.number() == 0
                || rows.add(String.join(
                        " ",
                        row.cell(0).substring(11, 16),
                        row.cell(1),
                        row.cell(2),
                        row.cell(3).isEmpty() ? "-" : Decimals.plain(new BigDecimal(row.cell(3))),
                        row.cell(4))));
        return rows;
    }

    static String refusal(Runnable reading) {
        try {
            reading.run();
        } catch (Unreadable e) {
            return "row " + e.row() + ": " + e.getMessage();
        }
        throw new AssertionError("It was not refused");
    }
}
