package org.tailrace.intake.file.workbook;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RecordBase;
import org.apache.poi.hssf.record.RowRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.hssf.record.UncalcedRecord;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** A sheet of an .xls workbook. Its cells may come in any order, so it is in memory while it is read. */
final class XlsTab extends Tab {
    private static final int COLUMNS = 256;
    private static final int MOST_CELLS = 4_000_000;
    private static final int RICH_LABEL = 0xD6;

    private final XlsBook book;

    private final int position;
    private @Nullable Survey survey;

    XlsTab(XlsBook book, String name, boolean hidden, int position) {
        super(name, hidden);
        this.book = book;
        this.position = position;
    }

    @Override
    public List<Range> merged() {
        return survey().merged;
    }

    @Override
    public void scan(Predicate<CellRow> visitor) {
        Cells cells = new Cells(survey());
        book.read(position, cells);
        for (CellRow row : cells.rows.values()) {
            if (!visitor.test(row)) {
                return;
            }
        }
    }

    private Survey survey() {
        if (survey == null) {
            Survey found = new Survey();
            book.read(position, found);
            survey = found;
        }
        return survey;
    }

    private static boolean isZero(FormulaRecord formula) {
        return formula.getCachedResultType() == CellType.NUMERIC && formula.getValue() == 0;
    }

    private static boolean isEmpty(FormulaRecord formula) {
        return formula.getCachedResultType() == CellType.STRING && !formula.hasCachedResultString();
    }

    /** What must be known of the whole sheet before any cell is judged. */
    private static final class Survey implements Consumer<RecordBase> {
        private final List<Range> merged = new ArrayList<>();
        private final BitSet hiddenRows = new BitSet();
        private boolean awaitsCalculation;
        private boolean hasResults;

        /** LibreOffice asks for every formula to be calculated on loading, though it stores their true results. */
        private boolean flagsResults;

        private int cells;

        @Override
        public void accept(RecordBase record) {
            if (record instanceof UncalcedRecord) {
                awaitsCalculation = true;
            } else if (record instanceof RowRecord row) {
                hiddenRows.set(row.getRowNumber(), row.getZeroHeight());
            } else if (record instanceof MergeCellsRecord ranges) {
                for (int index = 0; index < ranges.getNumAreas(); index++) {
                    CellRangeAddress range = ranges.getAreaAt(index);
                    merged.add(new Range(
                            range.getFirstRow() + 1,
                            range.getLastRow() + 1,
                            range.getFirstColumn(),
                            Math.min(range.getLastColumn(), COLUMNS - 1)));
                }
            } else if (record instanceof FormulaRecord formula && !isZero(formula) && !isEmpty(formula)) {
                hasResults = true;
                flagsResults |= formula.isCalcOnLoad();
            }
            if (record instanceof CellValueRecordInterface && ++cells > MOST_CELLS) {
                throw new BadWorkbook("A sheet has too many cells for an .xls workbook. Save it as .xlsx or CSV.");
            }
        }
    }

    private final class Cells implements Consumer<RecordBase> {
        private final SortedMap<Integer, CellRow> rows = new TreeMap<>();
        private final Survey sheet;

        /** A formula's text comes in a record of its own, after the formula. */
        private @Nullable FormulaRecord awaitingText;

        Cells(Survey sheet) {
            this.sheet = sheet;
        }

        @Override
        public void accept(RecordBase record) {
            if (record instanceof NumberRecord number) {
                put(number, book.number(number.getValue(), number.getXFIndex()));
            } else if (record instanceof LabelSSTRecord label) {
                put(label, book.text(label.getSSTIndex()));
            } else if (record instanceof LabelRecord label) {
                put(label, Cell.of(label.getValue()));
            } else if (record instanceof BoolErrRecord cell) {
                put(cell, cell.isError() ? error(cell.getErrorValue()) : flag(cell.getBooleanValue()));
            } else if (record instanceof FormulaRecord formula) {
                awaitingText = formula.hasCachedResultString() ? formula : null;
                put(formula, awaitingText != null ? Cell.uncalculated("") : result(formula));
            } else if (record instanceof StringRecord text && awaitingText != null) {
                Cell result = Cell.of(text.getString());
                put(awaitingText, sheet.awaitsCalculation ? result.stale() : result);
                awaitingText = null;
            } else if (record instanceof org.apache.poi.hssf.record.Record other && other.getSid() == RICH_LABEL) {
                // POI does not decode this rare kind of cell, which must not pass for a blank.
                throw new BadWorkbook("It holds text in a form that is not read. Save it as .xlsx or CSV.");
            }
        }

        /** A program that writes formulas without calculating them stores 0 and a flag, or else an empty text. */
        private Cell result(FormulaRecord formula) {
            boolean doubtfulZero = isZero(formula) && formula.isCalcOnLoad();
            if ((isZero(formula) && sheet.awaitsCalculation)
                    || (doubtfulZero && !sheet.flagsResults)
                    || (isEmpty(formula) && !sheet.hasResults && !book.calculated())) {
                return Cell.uncalculated("");
            }
            Cell result = switch (formula.getCachedResultType()) {
                case NUMERIC -> book.number(formula.getValue(), formula.getXFIndex());
                case BOOLEAN -> flag(formula.getCachedBooleanValue());
                case ERROR -> error(formula.getCachedErrorValue());
                default -> Cell.BLANK;
            };
            return sheet.awaitsCalculation || doubtfulZero ? result.stale() : result;
        }

        private void put(CellValueRecordInterface place, Cell cell) {
            if (place.getColumn() < 0 || place.getColumn() >= COLUMNS) {
                throw BadWorkbook.damaged(".xls");
            }
            rows.computeIfAbsent(place.getRow() + 1, number -> new CellRow(number, sheet.hiddenRows.get(number - 1)))
                    .set(place.getColumn(), cell);
        }
    }

    private static Cell flag(boolean value) {
        return Cell.of(value ? "TRUE" : "FALSE");
    }

    private static Cell error(int code) {
        return new Cell(
                FormulaError.isValidCode(code) ? FormulaError.forInt(code).getString() : "#ERROR", Cell.Kind.ERROR);
    }
}
