package org.tailrace.model;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A file as a load stored it.
 *
 * @param estimated whether Tailrace made its values up to fill gaps; the name then gives the method
 */
public record InputFile(int id, int load, String name, boolean estimated) {

    private static final Pattern CITED = Pattern.compile("\\(load (\\d{1,9})\\)");

    /** The loads that a text names as {@link #cite} does. */
    @Internal
    public static Stream<Integer> loadsCitedIn(String source) {
        return CITED.matcher(source).results().map(found -> Integer.valueOf(found.group(1)));
    }

    /** {@code hourly.csv row 12 (load 3)}. */
    public String cite(int row) {
        return cite(row, row);
    }

    public String cite(int firstRow, int lastRow) {
        if (estimated) {
            return "ESTIMATED: " + name + " (load " + load + ")";
        }
        String rows = firstRow == lastRow ? " row " + firstRow : " rows " + firstRow + "-" + lastRow;
        // The console's forms have one row each.
        return name + (name.endsWith(" form") && name.matches("[a-z]+ form") ? "" : rows) + " (load " + load + ")";
    }
}
