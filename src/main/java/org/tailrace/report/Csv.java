package org.tailrace.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Internal;

/** Writes CSV in which numbers stay numbers, and text cannot become a spreadsheet formula. */
public final class Csv {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    /** By this mark at its start, Excel knows a file to be UTF-8. */
    @Internal
    public static final String BOM = "\uFEFF";

    private final Appendable out;

    public Csv(Appendable out, String... headings) {
        this.out = out;
        row((Object[]) headings);
    }

    /** A null is an empty cell. */
    public void row(@Nullable Object... cells) {
        StringBuilder line = new StringBuilder();
        try {
            for (int index = 0; index < cells.length; index++) {
                String text = text(cells[index]);
                if (!(cells[index] instanceof String) || isBare(text)) {
                    line.append(index == 0 ? "" : ",").append(text);
                } else {
                    FORMAT.print(text, line, index == 0);
                }
            }
            out.append(line.append('\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whole rows, of cells that hold no user's text. */
    void rows(CharSequence written) {
        try {
            out.append(written);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Most cells are ids, which need no quotes. */
    private static boolean isBare(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) < '-') {
                return false;
            }
        }
        return true;
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof BigDecimal number) {
            return number.toPlainString();
        }
        if (cell instanceof String text) {
            String start = text.stripLeading();
            return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
        }
        return cell == null ? "" : cell.toString();
    }
}
