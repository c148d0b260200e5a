package org.tailrace.intake.file.workbook;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A sheet as its workbook stores it. */
public interface Tab {

    /** Merged cells. Both ends are included; rows are numbered from 1, and columns from 0. */
    record Range(int top, int bottom, int left, int right) {}

    String name();

    boolean hidden();

    List<Range> merged();

    /** The first comments, by the address of their cell. */
    default Map<String, String> comments() {
        return Map.of();
    }

    /** Passes each row in order, until the visitor returns false. A merged range has its value in its first cell only. */
    void scan(Predicate<CellRow> visitor);
}
