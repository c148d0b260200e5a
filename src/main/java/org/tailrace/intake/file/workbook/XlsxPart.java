package org.tailrace.intake.file.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ProxyInputStream;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/** A cursor over one XML part of an .xlsx file. It ignores namespaces, which are what sets Strict OOXML apart. */
final class XlsxPart {
    private static final XMLInputFactory FACTORY = new InputFactoryImpl();
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** More than a cell can hold. The rest of a longer text is dropped, since it is refused anyway. */
    private static final int LONGEST_TEXT = 40_000;

    /** The parser holds a whole tag or text in memory, and every element that is open. */
    private static final int LONGEST_STRETCH = 4 << 20;

    private static final int DEEPEST = 100;
    private static final int LARGEST_KEPT = 24 << 20;

    private final XMLStreamReader2 xml;
    private long read;
    private long readAtLastElement;

    /** The stream is closed with the archive. */
    private XlsxPart(ZipFile zip, String name, long most) throws IOException, XMLStreamException {
        xml = (XMLStreamReader2) FACTORY.createXMLStreamReader(new ProxyInputStream(bytes(zip, name)) {
            @Override
            protected void afterRead(int count) {
                read += Math.max(0, count);
                if (read > most) {
                    throw BadWorkbook.tooLarge("its styles or its list of sheets take over " + (most >> 20) + " MB");
                } else if (read - readAtLastElement > LONGEST_STRETCH) {
                    throw BadWorkbook.tooLarge("one cell or tag takes over " + (LONGEST_STRETCH >> 20) + " MB");
                }
            }
        });
    }

    /** A part of any size. */
    static XlsxPart streamed(ZipFile zip, String name) throws IOException, XMLStreamException {
        return new XlsxPart(zip, name, Long.MAX_VALUE);
    }

    /** A part whose contents stay in memory. */
    static XlsxPart kept(ZipFile zip, String name) throws IOException, XMLStreamException {
        return new XlsxPart(zip, name, LARGEST_KEPT);
    }

    static ZipFile archive(Path path) throws IOException {
        return ZipFile.builder().setPath(path).get();
    }

    static boolean exists(ZipFile zip, String name) {
        return entry(zip, name) != null;
    }

    static InputStream bytes(ZipFile zip, String name) throws IOException {
        ZipArchiveEntry entry = entry(zip, name);
        if (entry == null) {
            throw new IOException("It lacks " + name);
        }
        return zip.getInputStream(entry);
    }

    private static @Nullable ZipArchiveEntry entry(ZipFile zip, String name) {
        ZipArchiveEntry exact = zip.getEntry(name);
        return exact != null
                ? exact
                : Collections.list(zip.getEntries()).stream()
                        .filter(entry -> entry.getName().replace('\\', '/').equalsIgnoreCase(name))
                        .findFirst()
                        .orElse(null);
    }

    /** Moves to the start of the next element. Returns false at the end of the part. */
    boolean next() throws XMLStreamException {
        return nextWithin("");
    }

    /** Moves to the start of the next element. Returns false at the end of the one that is named. */
    boolean nextWithin(String outer) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                readAtLastElement = read;
                if (xml.getDepth() > DEEPEST) {
                    throw new XMLStreamException("Its elements are nested too deep");
                }
                return true;
            } else if (event == XMLStreamConstants.END_ELEMENT && is(outer)) {
                return false;
            } else if (event == XMLStreamConstants.DTD) {
                throw new XMLStreamException("A workbook has no DOCTYPE");
            }
        }
        return false;
    }

    boolean is(String element) {
        return xml.getLocalName().equals(element);
    }

    /** Empty if it is absent. */
    String attribute(String name) {
        for (int index = 0; index < xml.getAttributeCount(); index++) {
            if (xml.getAttributeLocalName(index).equals(name)) {
                return xml.getAttributeValue(index);
            }
        }
        return "";
    }

    boolean flag(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    /** Reads to the end of an element that holds only text. */
    String text() throws XMLStreamException {
        return xml.getElementText();
    }

    /** Reads to the end of a string item, joining its runs and leaving out its phonetic guides. */
    String richText() throws XMLStreamException {
        String item = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        while (nextWithin(item)) {
            if (is("rPh")) {
                skip();
            } else if (is("t") && text.length() < LONGEST_TEXT) {
                text.append(text());
            }
        }
        return unescaped(text.substring(0, Math.min(text.length(), LONGEST_TEXT)));
    }

    private void skip() throws XMLStreamException {
        String element = xml.getLocalName();
        while (nextWithin(element)) {
            // Nothing in it is wanted.
        }
    }

    /** A character that XML cannot hold is written as its code: {@code _x000D_} is a carriage return. */
    static String unescaped(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                : text;
    }
}
