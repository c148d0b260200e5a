package org.tailrace.intake.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.tailrace.model.Internal;

/** Rows that can be read any number of times: a text file, a sheet of a workbook, or a meter's readings. */
public interface Sheet {

    /** As messages and bills cite it. */
    String name();

    /** Its name within a workbook, or among the meters of a file that has several; else empty. */
    default String tab() {
        return "";
    }

    default boolean hidden() {
        return false;
    }

    /** The name that the file itself gives to the one meter whose readings these are; else empty. */
    default String meter() {
        return "";
    }

    /** What was left out or assumed in making rows of the file. It is asked for after they have been read. */
    default List<String> notes() {
        return List.of();
    }

    /** What its cells' formats and comments say, each with its place. It is asked for after the rows have been read. */
    default Map<String, String> remarks() {
        return Map.of();
    }

    /** The sheet of which this is a part; else itself. */
    @Internal
    default Sheet whole() {
        return this;
    }

    /** How it is stored, in words. */
    String format();

    /** Passes each row in turn, until the visitor returns false. */
    void scan(Predicate<Row> visitor);

    /** The rows among which the header must be. */
    default List<Row> head() {
        List<Row> rows = new ArrayList<>();
        scan(row -> rows.add(row) && rows.size() < Limits.HEAD_ROWS);
        return rows;
    }
}
