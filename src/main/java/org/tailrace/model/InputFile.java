package org.tailrace.model;

/**
 * A file as a load stored it.
 *
 * @param estimated whether Tailrace made its values up to fill gaps; the name then gives the method
 */
public record InputFile(int id, int load, String name, boolean estimated) {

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
        return name + (name.matches("[a-z]+ form") ? "" : rows) + " (load " + load + ")";
    }
}
