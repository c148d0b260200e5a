package org.tailrace.report.pdf;

import com.lowagie.text.pdf.PdfContentByte;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.tailrace.model.Internal;

/** The marks on one page. Positions are in points from the top left corner; a text's is the top of its line. */
@Internal
public final class Page {
    private record Text(String text, Style style, float left, float baseline) {}

    private final Stationery stationery;
    private final Fonts fonts;
    private final List<Consumer<ContentStream>> shapes = new ArrayList<>();
    private final List<Text> texts = new ArrayList<>();

    Page(Stationery stationery) {
        this.stationery = stationery;
        this.fonts = stationery.fonts;
    }

    public void text(String text, Style style, float left, float top) {
        aligned(text, style, left, top, 0);
    }

    void centered(String text, Style style, float middle, float top) {
        aligned(text, style, middle, top, 0.5f);
    }

    public void right(String text, Style style, float right, float top) {
        aligned(text, style, right, top, 1);
    }

    /** Wraps text to a width, and returns where it ends. */
    public float block(String text, Style style, float left, float top, float width) {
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

    public void box(float left, float top, float width, float depth, int color) {
        draw(pen -> pen.box(left, top, width, depth, color));
    }

    public void draw(Consumer<ContentStream> shape) {
        shapes.add(shape);
    }

    /** Text goes over shapes. */
    void paint(PdfContentByte content) {
        ContentStream pen = new ContentStream(content, stationery);
        shapes.forEach(shape -> shape.accept(pen));
        content.beginText();
        texts.forEach(text -> pen.text(text.text, text.style, text.left, text.baseline));
        content.endText();
    }

    private void aligned(String text, Style style, float x, float top, float share) {
        if (!text.isEmpty()) {
            String printable = fonts.printable(text);
            float left = share == 0 ? x : x - share * fonts.width(printable, style);
            texts.add(new Text(printable, style, left, top + style.size()));
        }
    }
}
