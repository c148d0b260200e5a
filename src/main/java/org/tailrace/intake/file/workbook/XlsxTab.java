package org.tailrace.intake.file.workbook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A sheet of an .xlsx workbook, streamed from its file each time that it is read. */
final class XlsxTab extends Tab {
    private static final int MOST_RANGES = 2_000_000;
    private static final int MOST_COMMENTS = 200;
    private static final int OVERLAP = 16;

    /** What a sheet says of its cells only after the last of them. */
    private record Tail(List<Range> merged, boolean awaitsCalculation) {}

    private final XlsxBook book;

    private final String part;
    private @Nullable Tail tail;

    XlsxTab(XlsxBook book, String name, boolean hidden, String part) {
        super(name, hidden);
        this.book = book;
        this.part = part;
    }

    @Override
    public List<Range> merged() {
        return tail().merged();
    }

    @Override
    public void scan(Predicate<CellRow> visitor) {
        boolean awaitsCalculation = book.awaitsCalculation() || tail().awaitsCalculation();
        try (ZipFile zip = XlsxPart.archive(book.path())) {
            XlsxRows rows = XlsxRows.open(book, zip, part, awaitsCalculation);
            CellRow row = rows.next();
            while (row != null && visitor.test(row)) {
                row = rows.next();
            }
        } catch (IOException e) {
            throw BadWorkbook.behind(e);
        }
    }

    @Override
    public Map<String, String> comments() {
        Map<String, String> found = new LinkedHashMap<>();
        try (ZipFile zip = XlsxPart.archive(book.path())) {
            Optional<String> own = XlsxBook.commentsOf(zip, part);
            XlsxPart xml = own.isPresent() ? XlsxPart.streamed(zip, own.get()) : null;
            while (xml != null && found.size() < MOST_COMMENTS && xml.next()) {
                if (xml.is("comment")) {
                    found.put(xml.attribute("ref"), xml.richText());
                }
            }
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw BadWorkbook.behind(e);
        }
        return found;
    }

    private Tail tail() {
        if (tail == null) {
            try (ZipFile zip = XlsxPart.archive(book.path())) {
                tail = mayHaveTail(zip) ? readTail(XlsxPart.streamed(zip, part)) : new Tail(List.of(), false);
            } catch (IOException | XMLStreamException | RuntimeException e) {
                throw BadWorkbook.behind(e);
            }
        }
        return tail;
    }

    /** Most sheets have none, and searching the bytes is far quicker than parsing them. A zero byte means UTF-16. */
    private boolean mayHaveTail(ZipFile zip) throws IOException {
        try (InputStream bytes = XlsxPart.bytes(zip, part)) {
            byte[] buffer = new byte[1 << 16];
            int kept = 0;
            while (true) {
                int length = kept + bytes.readNBytes(buffer, kept, buffer.length - kept);
                String text = new String(buffer, 0, length, ISO_8859_1);
                if (text.contains("mergeCell") || text.contains("fullCalcOnLoad") || text.indexOf(0) >= 0) {
                    return true;
                }
                if (length < buffer.length) {
                    return false;
                }
                kept = OVERLAP;
                System.arraycopy(buffer, length - kept, buffer, 0, kept);
            }
        }
    }

    private static Tail readTail(XlsxPart xml) throws XMLStreamException {
        List<Range> merged = new ArrayList<>();
        boolean awaitsCalculation = false;
        while (xml.next()) {
            if (xml.is("sheetCalcPr")) {
                awaitsCalculation = xml.flag("fullCalcOnLoad");
            } else if (xml.is("mergeCell")) {
                if (merged.size() == MOST_RANGES) {
                    throw new XMLStreamException("Too many merged ranges");
                }
                merged.add(range(xml.attribute("ref").replace("$", "")));
            }
        }
        return new Tail(merged, awaitsCalculation);
    }

    private static Range range(String reference) throws XMLStreamException {
        int colon = reference.indexOf(':');
        String first = colon < 0 ? reference : reference.substring(0, colon);
        String last = reference.substring(colon + 1);
        return new Range(row(first), row(last), XlsxRows.column(first), XlsxRows.column(last));
    }

    private static int row(String address) {
        return Integer.parseInt(address.replaceFirst("^[A-Z]+", ""));
    }
}
