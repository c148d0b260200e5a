package org.tailrace.report.pdf;

import com.lowagie.text.pdf.PRStream;
import com.lowagie.text.pdf.PdfArray;
import com.lowagie.text.pdf.PdfDictionary;
import com.lowagie.text.pdf.PdfIndirectReference;
import com.lowagie.text.pdf.PdfName;
import com.lowagie.text.pdf.PdfNumber;
import com.lowagie.text.pdf.PdfObject;
import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.PdfStream;
import com.lowagie.text.pdf.PdfString;
import com.lowagie.text.pdf.PdfWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.tailrace.model.Internal;

/**
 * A CSV file inside a PDF.
 *
 * @param name in ASCII
 */
@Internal
public record Attachment(String name, String description, Deflated content) {
    /** The files inside one of our PDFs, by name. */
    public static Map<String, byte[]> inside(byte[] pdf) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        try (PdfReader reader = new PdfReader(pdf)) {
            PdfDictionary names = reader.getCatalog().getAsDict(PdfName.NAMES);
            PdfArray pairs = names == null
                    ? new PdfArray()
                    : names.getAsDict(PdfName.EMBEDDEDFILES).getAsArray(PdfName.NAMES);
            for (int index = 0; index < pairs.size(); index += 2) {
                files.put(pairs.getAsString(index).toString(), PdfReader.getStreamBytes((PRStream)
                        pairs.getAsDict(index + 1).getAsDict(PdfName.EF).getAsStream(PdfName.F)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return files;
    }

    /** Gives its file specification. OpenPDF's own would deflate the file itself, and date it by the clock. */
    PdfIndirectReference addTo(PdfWriter pdf) throws IOException {
        PdfDictionary file = new PdfDictionary();
        file.put(PdfName.F, pdf.addToBody(stream()).getIndirectReference());
        PdfDictionary specification = new PdfDictionary(PdfName.FILESPEC);
        specification.put(PdfName.F, new PdfString(name));
        specification.put(PdfName.UF, new PdfString(name, PdfObject.TEXT_UNICODE));
        specification.put(PdfName.DESC, new PdfString(description, PdfObject.TEXT_UNICODE));
        specification.put(PdfName.EF, file);
        return pdf.addToBody(specification).getIndirectReference();
    }

    private PdfStream stream() {
        PdfDictionary parameters = new PdfDictionary();
        parameters.put(PdfName.SIZE, new PdfNumber(content.size()));
        PdfStream stream = new PdfStream(content.bytes());
        stream.put(PdfName.TYPE, PdfName.EMBEDDEDFILE);
        stream.put(PdfName.SUBTYPE, new PdfName("text/csv"));
        stream.put(PdfName.FILTER, PdfName.FLATEDECODE);
        stream.put(PdfName.PARAMS, parameters);
        return stream;
    }
}
