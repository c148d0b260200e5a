package org.tailrace.intake.file.workbook;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The cells of one row, which is numbered from 1. Its columns are numbered from 0. */
public final class CellRow {
    private final int number;
    private final List<Cell> cells = new ArrayList<>();

    private final boolean hidden;

    CellRow(int number, boolean hidden) {
        this.hidden = hidden;
        this.number = number;
    }

    public int number() {
        return number;
    }

    public boolean hidden() {
        return hidden;
    }

    public int width() {
        return cells.size();
    }

    public Cell get(int column) {
        return column < cells.size() ? cells.get(column) : Cell.BLANK;
    }

    void set(int column, Cell cell) {
        if (column < cells.size()) {
            cells.set(column, cell);
        } else if (!cell.equals(Cell.BLANK)) {
            if (column > cells.size()) {
                cells.addAll(Collections.nCopies(column - cells.size(), Cell.BLANK));
            }
            cells.add(cell);
        }
    }

    public long filled() {
        return cells.stream().filter(cell -> !cell.isBlank()).count();
    }

    /** Such as {@code C7}. */
    public String address(int column) {
        StringBuilder letters = new StringBuilder();
        for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
            letters.insert(0, (char) ('A' + rest % 26));
        }
        return letters.toString() + number;
    }
}
