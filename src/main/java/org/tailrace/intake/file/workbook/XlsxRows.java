package org.tailrace.intake.file.workbook;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** One pass over the cells of an .xlsx sheet. */
final class XlsxRows {
    private static final int COLUMNS = 16_384;
    private static final int LONGEST_ROW = 1_000_000;
    private static final int LONGEST_NUMBER = 400;

    private final XlsxBook book;
    private final XlsxPart xml;
    private final List<String> texts;
    private final boolean awaitsCalculation;
    private int number;

    private XlsxRows(XlsxBook book, XlsxPart xml, List<String> texts, boolean awaitsCalculation) {
        this.book = book;
        this.xml = xml;
        this.texts = texts;
        this.awaitsCalculation = awaitsCalculation;
    }

    static XlsxRows open(XlsxBook book, ZipFile zip, String part, boolean awaitsCalculation) throws IOException {
        try {
            return new XlsxRows(book, XlsxPart.streamed(zip, part), book.texts(zip), awaitsCalculation);
        } catch (XMLStreamException | RuntimeException e) {
            throw new IOException(e);
        }
    }

    /** Null after the last. */
    @Nullable
    CellRow next() throws IOException {
        try {
            while (xml.nextWithin("sheetData")) {
                if (xml.is("row")) {
                    return row();
                }
            }
            return null;
        } catch (XMLStreamException | RuntimeException e) {
            // The parser reports some faults unchecked, as do the numbers and indexes that a damaged sheet holds.
            throw new IOException(e);
        }
    }

    /** A row or cell need not say where it is, and then follows the one before. */
    private CellRow row() throws XMLStreamException {
        int previous = number;
        number = xml.attribute("r").isEmpty() ? previous + 1 : Integer.parseInt(xml.attribute("r"));
        if (number <= previous) {
            throw new XMLStreamException("The rows are out of order");
        }
        CellRow row =
                new CellRow(number, xml.flag("hidden") || xml.attribute("ht").matches("0(\\.0*)?"));
        int column = -1;
        int length = 0;
        while (xml.nextWithin("row")) {
            if (xml.is("c")) {
                String address = xml.attribute("r");
                column = address.isEmpty() ? column + 1 : column(address);
                if (column >= COLUMNS || !row.get(column).isBlank()) {
                    throw new XMLStreamException("A cell is out of place");
                }
                row.set(column, cell());
                length += row.get(column).text().length();
                if (length > LONGEST_ROW) {
                    throw BadWorkbook.tooLarge("row " + number + " has over a million characters");
                }
            }
        }
        return row;
    }

    /** From an address such as {@code C7}. */
    static int column(String address) throws XMLStreamException {
        int column = 0;
        for (int at = 0; at < address.length() && address.charAt(at) >= 'A' && column <= COLUMNS; at++) {
            column = column * 26 + Character.toUpperCase(address.charAt(at)) - 'A' + 1;
        }
        if (column == 0 || column > COLUMNS) {
            throw new XMLStreamException("There is no such column");
        }
        return column - 1;
    }

    private Cell cell() throws XMLStreamException {
        String type = xml.attribute("t");
        String style = xml.attribute("s");
        String formula = null;
        String stored = null;
        while (xml.nextWithin("c")) {
            if (xml.is("v")) {
                stored = isText(type)
                        ? XlsxPart.unescaped(xml.text())
                        : xml.text().strip();
            } else if (xml.is("is")) {
                type = "inlineStr";
                stored = xml.richText();
            } else if (xml.is("f")) {
                formula = xml.text();
            }
        }
        if (formula == null) {
            return stored == null ? Cell.BLANK : value(type, style, stored);
        }
        // Only a text can be empty. A program that writes formulas without calculating them stores nothing, or 0.
        if (stored == null
                || (stored.isEmpty() && !isText(type))
                || (awaitsCalculation && !type.equals("s") && stored.matches("-?0(\\.0*)?"))) {
            return Cell.uncalculated(formula);
        }
        Cell result = value(type, style, stored);
        return awaitsCalculation ? result.stale() : result;
    }

    private static boolean isText(String type) {
        return type.equals("str") || type.equals("inlineStr");
    }

    private Cell value(String type, String style, String stored) throws XMLStreamException {
        if (type.equals("e")) {
            return new Cell(stored.isEmpty() ? "#ERROR" : stored, Cell.Kind.ERROR);
        }
        if (stored.isEmpty()) {
            return Cell.BLANK;
        }
        return switch (type) {
            case "", "n" -> number(stored, style);
            case "s" -> Cell.of(texts.get(Integer.parseInt(stored)));
            case "str", "inlineStr" -> Cell.of(stored);
            case "b" -> Cell.of(stored.equals("1") || stored.equalsIgnoreCase("true") ? "TRUE" : "FALSE");
            case "d" -> date(stored, style);
            default -> throw new XMLStreamException("There is no such type of cell");
        };
    }

    private Cell number(String stored, String style) {
        try {
            if (stored.length() <= LONGEST_NUMBER) {
                return book.number(new BigDecimal(stored), style);
            }
        } catch (NumberFormatException | ArithmeticException notANumber) {
            // Such as NaN or INF, which Excel itself would not have written.
        }
        return new Cell("#NUM!", Cell.Kind.ERROR);
    }

    private Cell date(String stored, String style) {
        try {
            return Cell.of(book.style(style).text(stored));
        } catch (DateTimeException | ArithmeticException notADate) {
            return new Cell("#VALUE!", Cell.Kind.ERROR);
        }
    }
}
