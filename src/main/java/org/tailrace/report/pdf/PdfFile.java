package org.tailrace.report.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;

import com.lowagie.text.Document;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.PdfArray;
import com.lowagie.text.pdf.PdfDictionary;
import com.lowagie.text.pdf.PdfDocument;
import com.lowagie.text.pdf.PdfEncryption;
import com.lowagie.text.pdf.PdfIndirectObject;
import com.lowagie.text.pdf.PdfIndirectReference;
import com.lowagie.text.pdf.PdfName;
import com.lowagie.text.pdf.PdfObject;
import com.lowagie.text.pdf.PdfPage;
import com.lowagie.text.pdf.PdfString;
import com.lowagie.text.pdf.PdfWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.zip.Deflater;

/** Writes finished pages as a PDF. Nothing in it depends on the clock or on chance. */
final class PdfFile extends PdfWriter {
    private final PdfDictionary stockFonts = new PdfDictionary();

    private PdfFile(Document document, OutputStream bytes) {
        super(new PdfDocument(), bytes);
        document.addDocListener(pdf);
        pdf.addWriter(this);
        setCompressionLevel(Deflater.BEST_SPEED);
    }

    static byte[] write(
            Stationery stationery, String title, LocalDate date, List<Page> pages, List<Attachment> attachments) {
        var bytes = new ByteArrayOutputStream(1 << 16);
        try (Document document = new Document(new Rectangle(stationery.width, stationery.height))) {
            PdfFile file = new PdfFile(document, bytes);
            document.open();
            file.describe(stationery.name(), title, date);
            for (Typeface face : List.of(Typeface.REGULAR, Typeface.MEDIUM)) {
                file.stockFonts.put(new PdfName(face.name), face.stock.addTo(file));
            }
            if (!attachments.isEmpty()) {
                file.attach(attachments);
            }
            for (Page page : pages) {
                page.paint(file.getDirectContent());
                document.newPage();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** OpenPDF knows nothing of the stock fonts, so they join each page's resources as it is written. */
    @Override
    public PdfIndirectObject addToBody(PdfObject object, PdfIndirectReference reference) throws IOException {
        if (object instanceof PdfPage page) {
            PdfDictionary resources = page.getAsDict(PdfName.RESOURCES);
            PdfDictionary fonts = Objects.requireNonNullElseGet(resources.getAsDict(PdfName.FONT), PdfDictionary::new);
            fonts.putAll(stockFonts);
            resources.put(PdfName.FONT, fonts);
        }
        return super.addToBody(object, reference);
    }

    /** A name tree must be in order. */
    private void attach(List<Attachment> attachments) throws IOException {
        PdfArray files = new PdfArray();
        for (Attachment each :
                attachments.stream().sorted(comparing(Attachment::name)).toList()) {
            files.add(new PdfString(each.name()));
            files.add(each.addTo(this));
        }
        PdfDictionary tree = new PdfDictionary();
        tree.put(PdfName.NAMES, files);
        PdfDictionary names = new PdfDictionary();
        names.put(PdfName.EMBEDDEDFILES, tree);
        getExtraCatalog().put(PdfName.NAMES, names);
    }

    private void describe(String author, String title, LocalDate date) {
        PdfDictionary info = getInfo();
        info.put(PdfName.TITLE, new PdfString(title, PdfObject.TEXT_UNICODE));
        info.put(PdfName.AUTHOR, new PdfString(author, PdfObject.TEXT_UNICODE));
        info.put(PdfName.PRODUCER, new PdfString("OpenPDF"));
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
