package org.tailrace.report.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.lowagie.text.Document;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.PdfDictionary;
import com.lowagie.text.pdf.PdfEncryption;
import com.lowagie.text.pdf.PdfName;
import com.lowagie.text.pdf.PdfObject;
import com.lowagie.text.pdf.PdfString;
import com.lowagie.text.pdf.PdfWriter;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;

/** Writes finished pages as a PDF. Nothing in it depends on the clock or on chance. */
final class PdfFile {
    private PdfFile() {}

    static byte[] write(Stationery stationery, String title, LocalDate date, List<Page> pages) {
        var bytes = new ByteArrayOutputStream(1 << 16);
        try (Document document = new Document(new Rectangle(stationery.width, stationery.height))) {
            PdfWriter writer = PdfWriter.getInstance(document, bytes);
            document.open();
            describe(writer.getInfo(), stationery.name(), title, date);
            for (Page page : pages) {
                page.paint(writer.getDirectContent());
                document.newPage();
            }
        }
        return bytes.toByteArray();
    }

    private static void describe(PdfDictionary info, String author, String title, LocalDate date) {
        info.put(PdfName.TITLE, new PdfString(title, PdfObject.TEXT_UNICODE));
        info.put(PdfName.AUTHOR, new PdfString(author, PdfObject.TEXT_UNICODE));
        info.put(PdfName.CREATOR, new PdfString("Tailrace"));
        info.put(PdfName.CREATIONDATE, new PdfString("D:" + date.toString().replace("-", "")));
        UUID name = UUID.nameUUIDFromBytes((author + title + date).getBytes(UTF_8));
        byte[] id = ByteBuffer.allocate(16)
                .putLong(name.getMostSignificantBits())
                .putLong(name.getLeastSignificantBits())
                .array();
        info.put(PdfName.FILEID, PdfEncryption.createInfoId(id, id));
    }
}
