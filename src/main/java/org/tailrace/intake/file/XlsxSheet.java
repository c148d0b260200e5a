package org.tailrace.intake.file;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** A sheet of an .xlsx workbook. Its numbers and dates become text that can be read only one way. */
final class XlsxSheet implements Sheet {
    private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, true);
    private static final MathContext SHOWN_DIGITS = new MathContext(15);
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?!h+])[^]]*]|general");
    private static final int SECONDS_PER_DAY = 86_400;

    private enum Style {
        PLAIN,
        PERCENT,
        DATE,
        TIME
    }

    private final Source source;
    private final String tab;
    private final int index;
    private final boolean hidden;
    private final Map<String, Style> styles = new HashMap<>();
    private @Nullable List<Row> head;

    private XlsxSheet(Source source, org.dhatim.fastexcel.reader.Sheet sheet) {
        this.source = source;
        this.tab = Row.printable(sheet.getName()).strip();
        this.index = sheet.getIndex();
        this.hidden = sheet.getVisibility() != SheetVisibility.VISIBLE;
    }

    static List<Sheet> allOf(Source source) {
        try (ReadableWorkbook book = open(source.path().toFile())) {
            return book.getSheets()
                    .<Sheet>map(sheet -> new XlsxSheet(source, sheet))
                    .toList();
        } catch (IOException | RuntimeException e) {
            throw damaged();
        }
    }

    private static ReadableWorkbook open(File file) throws IOException {
        return new ReadableWorkbook(file, WITH_FORMATS);
    }

    private static Unreadable damaged() {
        return new Unreadable("It is not a sound .xlsx workbook. Open it and save it again, or save it as CSV.");
    }

    @Override
    public String name() {
        return source.name() + " [" + tab + "]";
    }

    @Override
    public String tab() {
        return tab;
    }

    @Override
    public boolean hidden() {
        return hidden;
    }

    @Override
    public String format() {
        return "workbook sheet";
    }

    @Override
    public List<Row> head() {
        if (head == null) {
            head = Sheet.super.head();
        }
        return head;
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        try (ReadableWorkbook book = open(source.path().toFile());
                var stream = book.getSheet(index).orElseThrow().openStream()) {
            LocalDate epoch = book.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
            var rows = stream.iterator();
            Row row = next(rows, epoch);
            while (row != null && visitor.test(row)) {
                row = next(rows, epoch);
            }
        } catch (IOException | ExcelReaderException e) {
            throw damaged();
        }
    }

    private @Nullable Row next(Iterator<org.dhatim.fastexcel.reader.Row> rows, LocalDate epoch) {
        int number;
        String[] cells;
        try {
            if (!rows.hasNext()) {
                return null;
            }
            var row = rows.next();
            number = row.getRowNum();
            cells = new String[row.getCellCount()];
            Arrays.setAll(
                    cells,
                    column -> row.getOptionalCell(column)
                            .map(cell -> text(cell, epoch))
                            .orElse(""));
        } catch (RuntimeException e) {
            // The library throws whatever a malformed part makes it run into.
            throw damaged();
        }
        return Row.of(number, cells);
    }

    private String text(Cell cell, LocalDate epoch) {
        if (cell.getValue() instanceof BigDecimal number) {
            return text(number, cell, epoch);
        }
        if (cell.getType() == CellType.ERROR) {
            return Objects.requireNonNullElse(cell.getRawValue(), "#ERROR");
        }
        // A formula that was never calculated must not pass for a blank.
        return cell.getValue() == null && cell.getFormula() != null ? "=" + cell.getFormula() : cell.getText();
    }

    private String text(BigDecimal exact, Cell cell, LocalDate epoch) {
        // A spreadsheet holds binary fractions, and shows 15 digits of them: 16.510000000000002 is 16.51.
        BigDecimal number = exact.round(SHOWN_DIGITS).stripTrailingZeros();
        int digits = number.precision() - number.scale();
        if (digits > 15 || digits < -30) {
            return digits < 0 ? "0" : number.movePointLeft(digits - 1).toPlainString() + "E+" + (digits - 1);
        }
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        Style style = styles.computeIfAbsent(
                cell.getDataFormatId() + format, unused -> style(cell.getDataFormatId(), format));
        if (style == Style.PERCENT) {
            return plain(number.movePointRight(2)) + "%";
        }
        if (style == Style.PLAIN || number.signum() < 0 || digits > 6) {
            boolean padded =
                    format.startsWith("00") && format.matches("0+") && number.scale() <= 0 && number.signum() > 0;
            return (padded ? "0".repeat(Math.max(0, format.length() - digits)) : "") + plain(number);
        }
        long seconds = Math.round(number.doubleValue() * SECONDS_PER_DAY);
        if (seconds <= SECONDS_PER_DAY) {
            return seconds == SECONDS_PER_DAY
                    ? "24:00"
                    : LocalTime.ofSecondOfDay(seconds).toString();
        }
        LocalDateTime time = epoch.atStartOfDay().plusSeconds(seconds);
        return style == Style.DATE && seconds % SECONDS_PER_DAY == 0
                ? time.toLocalDate().toString()
                : time.toString();
    }

    /** A fourth decimal keeps 1.234 from being taken for a thousand and more. */
    private static String plain(BigDecimal number) {
        return (number.scale() == 3 ? number.setScale(4) : number).toPlainString();
    }

    private static Style style(@Nullable Integer builtIn, String format) {
        int id = builtIn == null ? 0 : builtIn;
        String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if ((id >= 18 && id <= 22) || (id >= 45 && id <= 47) || codes.contains("h")) {
            return Style.TIME;
        }
        if ((id >= 14 && id <= 17) || codes.matches(".*[dmy].*")) {
            return Style.DATE;
        }
        return id == 9 || id == 10 || codes.contains("%") ? Style.PERCENT : Style.PLAIN;
    }
}
