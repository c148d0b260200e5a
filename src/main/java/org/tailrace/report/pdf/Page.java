package org.tailrace.report.pdf;

import com.lowagie.text.pdf.PdfContentByte;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The marks on one page. Positions are in points from the top left corner; a text's is the top of its line. */
final class Page {
    private record Text(String text, Style style, float x, float baseline) {}

    private final Fonts fonts;
    private final float height;
    private final List<Consumer<PdfContentByte>> shapes = new ArrayList<>();
    private final List<Text> texts = new ArrayList<>();

    Page(Stationery stationery) {
        fonts = stationery.fonts;
        height = stationery.height;
    }

    void text(String text, Style style, float left, float top) {
        aligned(text, style, left, top, 0);
    }

    void centered(String text, Style style, float middle, float top) {
        aligned(text, style, middle, top, 0.5f);
    }

    void right(String text, Style style, float right, float top) {
        aligned(text, style, right, top, 1);
    }

    /** Wraps text to a width, and returns where it ends. */
    float block(String text, Style style, float left, float top, float width) {
        float y = top;
        for (String line : fonts.wrap(text, style, width)) {
            text(line, style, left, y);
            y += style.leading();
        }
        return y;
    }

    void rule(float left, float right, float y, float thickness, int color) {
        box(left, y - thickness / 2, right - left, thickness, color);
    }

    void box(float left, float top, float width, float depth, int color) {
        shapes.add(out -> {
            fill(out, color);
            out.rectangle(left, height - top - depth, width, depth);
            out.fill();
        });
    }

    void logo(Logo logo, float left, float top) {
        shapes.add(out -> out.addImage(logo.image(), logo.width, 0, 0, logo.height, left, height - top - logo.height));
    }

    /** Text goes over shapes. */
    void paint(PdfContentByte out) {
        shapes.forEach(shape -> shape.accept(out));
        out.beginText();
        for (Text text : texts) {
            fill(out, text.style.color());
            out.setTextMatrix(text.x, height - text.baseline);
            for (int start = 0, end = 0; start < text.text.length(); start = end) {
                Face face = fonts.faceOf(text.text.charAt(start), text.style);
                while (end < text.text.length() && fonts.faceOf(text.text.charAt(end), text.style) == face) {
                    end++;
                }
                out.setFontAndSize(face.font, text.style.size());
                out.showText(text.text.substring(start, end));
            }
        }
        out.endText();
    }

    private void aligned(String text, Style style, float x, float top, float share) {
        if (!text.isEmpty()) {
            String printable = fonts.printable(text);
            float left = share == 0 ? x : x - share * fonts.width(printable, style);
            texts.add(new Text(printable, style, left, top + style.size()));
        }
    }

    private static void fill(PdfContentByte out, int color) {
        out.setRGBColorFill(color >> 16, color >> 8 & 255, color & 255);
    }
}
