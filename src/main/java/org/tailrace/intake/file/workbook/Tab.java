package org.tailrace.intake.file.workbook;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A sheet as its workbook stores it. */
public abstract class Tab {
    private final String name;
    private final boolean hidden;

    /** Merged cells. Both ends are included; rows are numbered from 1, and columns from 0. */
    public record Range(int top, int bottom, int left, int right) {}

    Tab(String name, boolean hidden) {
        this.name = name;
        this.hidden = hidden;
    }

    public String name() {
        return name;
    }

    public boolean hidden() {
        return hidden;
    }

    public abstract List<Range> merged();

    /** The first comments, by the address of their cell. */
    public Map<String, String> comments() {
        return Map.of();
    }

    /** Passes each row in order, until the visitor returns false. A merged range has its value in its first cell only. */
    public abstract void scan(Predicate<CellRow> visitor);
}
