package org.tailrace.report.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;

/** A PDF read back by another library. Reading fails if any text leaves the margins or runs into other text. */
public record Printed(List<String> pages, Map<String, String> attachments) {
    private static final float MARGIN = 47.5f;

    public static Printed read(byte[] pdf) {
        try (PDDocument document = Loader.loadPDF(pdf)) {
            List<String> pages = new ArrayList<>();
            for (int page = 1; page <= document.getNumberOfPages(); page++) {
                pages.add(textOf(document, page));
            }
            return new Printed(pages, attachments(document));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** From 1. */
    public String page(int number) {
        return pages.get(number - 1);
    }

    public String text() {
        return String.join("", pages);
    }

    /** The text with its line breaks as spaces, for words that may wrap. */
    public String prose() {
        return text().replace('\n', ' ');
    }

    private static Map<String, String> attachments(PDDocument document) throws IOException {
        Map<String, String> files = new TreeMap<>();
        var names = document.getDocumentCatalog().getNames();
        if (names != null) {
            for (var file : names.getEmbeddedFiles().getNames().entrySet()) {
                byte[] bytes = file.getValue().getEmbeddedFile().toByteArray();
                if (bytes.length != file.getValue().getEmbeddedFile().getSize()) {
                    throw new AssertionError(file.getKey() + " is not of the size that it states");
                }
                files.put(file.getValue().getFilename(), new String(bytes, UTF_8));
            }
        }
        return files;
    }

    private static String textOf(PDDocument document, int page) throws IOException {
        List<TextPosition> letters = new ArrayList<>();
        PDFTextStripper stripper = new PDFTextStripper() {
            @Override
            protected void processTextPosition(TextPosition letter) {
                letters.add(letter);
                super.processTextPosition(letter);
            }
        };
        stripper.setStartPage(page);
        stripper.setEndPage(page);
        stripper.setLineSeparator("\n");
        String text = stripper.getText(document);
        checkLayout(letters, page);
        return text;
    }

    private static void checkLayout(List<TextPosition> letters, int page) {
        letters.sort(comparing(TextPosition::getY));
        List<Rectangle2D> boxes = letters.stream()
                .<Rectangle2D>map(
                        each -> new Rectangle2D.Float(each.getX() + 0.2f, each.getY() - 5, each.getWidth() - 0.4f, 5))
                .toList();
        for (int index = 0; index < boxes.size(); index++) {
            Rectangle2D box = boxes.get(index);
            TextPosition letter = letters.get(index);
            boolean fits = box.getMinX() >= MARGIN
                    && box.getMaxX() <= letter.getPageWidth() - MARGIN
                    && box.getMaxY() <= letter.getPageHeight() - 24;
            for (int next = index + 1; next < boxes.size() && boxes.get(next).getMinY() < box.getMaxY(); next++) {
                fits &= !box.intersects(boxes.get(next));
            }
            if (!fits) {
                throw new AssertionError("On page " + page + ", '" + letter + "' at " + box + " is out of place");
            }
        }
    }
}
