package org.tailrace.intake.file.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.RecalcIdRecord;
import org.apache.poi.hssf.record.RecordBase;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/** What the sheets of an .xls workbook (Excel 97 to 2003) share. Apache POI decodes its records. */
public final class XlsBook {
    private static final int EXCEL_97 = 0x600;

    /** POI would print its doubts about a damaged file on the terminal. The field keeps the setting alive. */
    private static final Logger POI_LOG = Logger.getLogger("org.apache.poi");

    static {
        POI_LOG.setLevel(Level.OFF);
    }

    private final Path path;
    private final List<Tab> tabs = new ArrayList<>();
    private final List<NumberStyle> styles = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    private final Map<Integer, String> formats = new HashMap<>();
    private boolean from1904;
    private boolean calculated;

    private XlsBook(Path path) {
        this.path = path;
    }

    public static List<Tab> tabs(Path path) {
        XlsBook book = new XlsBook(path);
        book.read(0, book::take);
        if (book.tabs.isEmpty()) {
            throw BadWorkbook.damaged(".xls");
        }
        return book.tabs;
    }

    private void take(RecordBase record) {
        if (record instanceof FilePassRecord) {
            throw locked();
        } else if (record instanceof BoundSheetRecord sheet) {
            tabs.add(new XlsTab(
                    this, sheet.getSheetname(), sheet.isHidden() || sheet.isVeryHidden(), sheet.getPositionOfBof()));
        } else if (record instanceof FormatRecord format) {
            formats.put(format.getIndexCode(), format.getFormatString());
        } else if (record instanceof ExtendedFormatRecord style) {
            int id = style.getFormatIndex();
            styles.add(NumberStyle.of(id, formats.getOrDefault(id, "")));
        } else if (record instanceof DateWindow1904Record window) {
            from1904 = window.getWindowing() == 1;
        } else if (record instanceof RecalcIdRecord engine) {
            calculated = engine.getEngineId() != 0;
        } else if (record instanceof SSTRecord table) {
            for (int index = 0; index < table.getNumUniqueStrings(); index++) {
                texts.add(table.getString(index).getString());
            }
            // POI makes up empty texts for those that a damaged table lacks. A cell that uses one is no blank.
            int sound = texts.size();
            while (sound > 0 && texts.get(sound - 1).isEmpty()) {
                sound--;
            }
            if (texts.size() - sound > 1) {
                texts.subList(sound, texts.size()).clear();
            }
        }
    }

    /** Passes the records of the section that starts at a position: the workbook's own, or a sheet's less its charts. */
    void read(int position, Consumer<RecordBase> reader) {
        try (POIFSFileSystem file = new POIFSFileSystem(path.toFile(), true);
                InputStream bytes = workbookIn(file.getRoot())) {
            bytes.skipNBytes(position);
            var records = new RecordFactoryInputStream(bytes, false);
            if (!(records.nextRecord() instanceof BOFRecord start)) {
                throw BadWorkbook.damaged(".xls");
            }
            if (position == 0 && start.getVersion() != EXCEL_97) {
                throw tooOld();
            }
            for (int depth = 1; depth > 0; ) {
                RecordBase record = records.nextRecord();
                if (record == null) {
                    throw BadWorkbook.damaged(".xls");
                } else if (record instanceof BOFRecord) {
                    depth++;
                } else if (record instanceof EOFRecord) {
                    depth--;
                } else if (depth == 1 && start.getType() != BOFRecord.TYPE_CHART) {
                    reader.accept(record);
                }
            }
        } catch (BadWorkbook e) {
            throw e;
        } catch (EncryptedDocumentException e) {
            throw locked();
        } catch (IOException | RuntimeException e) {
            // The library throws whatever a malformed record makes it run into.
            throw BadWorkbook.damaged(".xls");
        }
    }

    private static InputStream workbookIn(DirectoryNode root) throws IOException {
        if (root.hasEntryCaseInsensitive("Workbook")) {
            return root.createDocumentInputStream(root.getEntryCaseInsensitive("Workbook"));
        }
        if (root.hasEntryCaseInsensitive("EncryptedPackage")) {
            throw locked();
        }
        throw root.hasEntryCaseInsensitive("Book")
                ? tooOld()
                : new BadWorkbook("It is an Office document, but not a workbook. Save its table as .xlsx or CSV.");
    }

    private static BadWorkbook locked() {
        return new BadWorkbook("It has a password, or is protected. Save it without that, or as CSV.");
    }

    private static BadWorkbook tooOld() {
        return new BadWorkbook("It is a workbook of Excel 95 or earlier. Save it as .xlsx or CSV.");
    }

    /** Whether it names the version of Excel that last calculated it. */
    boolean calculated() {
        return calculated;
    }

    Cell text(int index) {
        return Cell.of(texts.get(index));
    }

    Cell number(double value, int style) {
        return Double.isFinite(value)
                ? (style < styles.size() ? styles.get(style) : NumberStyle.GENERAL)
                        .cell(BigDecimal.valueOf(value), from1904)
                : new Cell("#NUM!", Cell.Kind.ERROR);
    }
}
