package org.tailrace.intake.table;

import java.util.List;
import java.util.function.IntFunction;
import org.tailrace.model.Decimals;

/** The columns of a table that are not read. They still tell two rows of one time apart. */
public record LeftOutColumns(List<InputTable.Heading> all, Remarks remarks) {
    private static final int LISTED = 12;

    /** The same for two rows if these columns hold the same. With no such column, titles may tell tags apart. */
    public int digest(IntFunction<String> cells) {
        long hash = all.isEmpty() ? (long) remarks.label() << 32 : 0;
        for (InputTable.Heading column : all) {
            String cell = cells.apply(column.index());
            for (int at = 0; at <= cell.length(); at++) {
                hash = (hash ^ (hash >>> 29) ^ (at < cell.length() ? cell.charAt(at) : -1)) * 0x9E37_79B9_7F4A_7C15L;
            }
        }
        return (int) (hash >>> 32);
    }

    public String inWords() {
        return all.isEmpty()
                ? "a title or a sheet's name"
                : Decimals.firstFew(all.stream().map(InputTable.Heading::text).toList(), LISTED);
    }
}
