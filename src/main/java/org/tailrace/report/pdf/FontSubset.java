package org.tailrace.report.pdf;

import static java.util.stream.Collectors.joining;

import com.lowagie.text.Document;
import com.lowagie.text.pdf.BaseFont;
import com.lowagie.text.pdf.PRStream;
import com.lowagie.text.pdf.PdfContentByte;
import com.lowagie.text.pdf.PdfDictionary;
import com.lowagie.text.pdf.PdfIndirectReference;
import com.lowagie.text.pdf.PdfName;
import com.lowagie.text.pdf.PdfObject;
import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.PdfStream;
import com.lowagie.text.pdf.PdfWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.stream.IntStream;

/**
 * A font cut down to the characters that nearly every bill is made of, at one byte each.
 *
 * <p>Subsetting and compressing a font for each bill would cost more than laying the bill out. So OpenPDF does it once,
 * for a specimen page, and each document gets a copy of that page's font objects.
 */
final class FontSubset {
    private static final char FIRST = ' ';
    private static final String CHARACTERS =
            IntStream.rangeClosed(FIRST, '~').mapToObj(Character::toString).collect(joining()) + "•§·×÷±²–—‘’“”…−√≤≥";
    private static final byte[] CODES = codes();

    private final int[] widths = new int[256];
    private final PdfDictionary font;
    private final PdfDictionary descriptor;
    private final PdfObject programLength;
    private final byte[] deflatedProgram;

    FontSubset(byte[] file, SecureRandom naming) throws IOException {
        String encoding = CHARACTERS
                .chars()
                .mapToObj(Integer::toHexString)
                .collect(joining(" ", "# simple " + (int) FIRST + " ", ""));
        BaseFont whole = BaseFont.createFont("stock.ttf", encoding, true, false, file, null);
        whole.setSecureRandom(naming);
        CHARACTERS.chars().forEach(character -> widths[code((char) character)] = whole.getWidth(character));
        try (PdfReader specimen = new PdfReader(specimen(whole))) {
            PdfDictionary fonts =
                    specimen.getPageN(1).getAsDict(PdfName.RESOURCES).getAsDict(PdfName.FONT);
            font = fonts.getAsDict(fonts.getKeys().iterator().next());
            font.getAsDict(PdfName.ENCODING).put(PdfName.BASEENCODING, PdfName.WIN_ANSI_ENCODING);
            descriptor = font.getAsDict(PdfName.FONTDESCRIPTOR);
            PRStream program = (PRStream) descriptor.getAsStream(PdfName.FONTFILE2);
            programLength = program.get(PdfName.LENGTH1);
            deflatedProgram = PdfReader.getStreamBytesRaw(program);
        }
    }

    /** The character's byte, or 0 if it is not in stock. */
    static int code(char character) {
        return character < CODES.length ? CODES[character] & 255 : 0;
    }

    int width(int code) {
        return widths[code];
    }

    PdfIndirectReference addTo(PdfWriter writer) throws IOException {
        PdfStream program = new PdfStream(deflatedProgram);
        program.put(PdfName.FILTER, PdfName.FLATEDECODE);
        program.put(PdfName.LENGTH1, programLength);
        PdfObject described = with(descriptor, PdfName.FONTFILE2, program, writer);
        return writer.addToBody(with(font, PdfName.FONTDESCRIPTOR, described, writer))
                .getIndirectReference();
    }

    /** A copy of a dictionary that refers to an object, which is written first. */
    private static PdfDictionary with(PdfDictionary original, PdfName key, PdfObject value, PdfWriter writer)
            throws IOException {
        PdfDictionary copy = new PdfDictionary();
        copy.putAll(original);
        copy.put(key, writer.addToBody(value).getIndirectReference());
        return copy;
    }

    private static byte[] specimen(BaseFont font) {
        var bytes = new ByteArrayOutputStream();
        try (Document document = new Document()) {
            PdfWriter writer = PdfWriter.getInstance(document, bytes);
            document.open();
            PdfContentByte page = writer.getDirectContent();
            page.beginText();
            page.setFontAndSize(font, 1);
            page.showText(CHARACTERS);
            page.endText();
        }
        return bytes.toByteArray();
    }

    private static byte[] codes() {
        byte[] codes = new byte[CHARACTERS.chars().max().orElseThrow() + 1];
        for (int index = 0; index < CHARACTERS.length(); index++) {
            codes[CHARACTERS.charAt(index)] = (byte) (FIRST + index);
        }
        return codes;
    }
}
