package org.tailrace.report.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.tailrace.model.Internal;

/**
 * A CSV file inside a PDF.
 *
 * @param name in ASCII
 * @param content writes the text, which is deflated as it comes and never held whole
 */
@Internal
public record Attachment(String name, String description, Consumer<Appendable> content) {
    private static final int BUFFER = 1 << 13;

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

    /** Gives its file specification. OpenPDF's own would take the whole file at once, and date it by the clock. */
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

    private PdfStream stream() throws IOException {
        var bytes = new ByteArrayOutputStream(BUFFER);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        PdfDictionary parameters = new PdfDictionary();
        try {
            try (Writer text = new BufferedWriter(
                    new OutputStreamWriter(new DeflaterOutputStream(bytes, deflater, BUFFER), UTF_8))) {
                content.accept(text);
            }
            parameters.put(PdfName.SIZE, new PdfNumber(deflater.getBytesRead()));
        } finally {
            deflater.end();
        }
        PdfStream stream = new PdfStream(bytes.toByteArray());
        stream.put(PdfName.TYPE, PdfName.EMBEDDEDFILE);
        stream.put(PdfName.SUBTYPE, new PdfName("text/csv"));
        stream.put(PdfName.FILTER, PdfName.FLATEDECODE);
        stream.put(PdfName.PARAMS, parameters);
        return stream;
    }
}
