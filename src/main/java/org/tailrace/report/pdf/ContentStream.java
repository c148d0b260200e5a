package org.tailrace.report.pdf;

import com.lowagie.text.pdf.BaseFont;
import com.lowagie.text.pdf.ByteBuffer;
import com.lowagie.text.pdf.PdfContentByte;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Internal;

/**
 * Writes one page's drawing operators, in few bytes, since compressing them is the largest cost of a bill: whole tenths
 * of a point, text placed relative to the text before, and no color or font set twice. It takes points from the top left.
 */
@Internal
public final class ContentStream {
    private static final int UNITS = 10;

    private final PdfContentByte content;
    private final ByteBuffer out;
    private final Fonts fonts;
    private final float height;
    private int color = -1;
    private @Nullable Style stockStyle;
    private int textX;
    private int textY;

    ContentStream(PdfContentByte content, Stationery stationery) {
        this.content = content;
        this.out = content.getInternalBuffer();
        this.fonts = stationery.fonts;
        this.height = stationery.height;
        content.concatCTM(1f / UNITS, 0, 0, 1f / UNITS, 0, 0);
    }

    void box(float left, float top, float width, float depth, int rgb) {
        fill(rgb);
        point(left, top + depth);
        number(units(width));
        number(units(depth));
        operator("re f");
    }

    public void curve(float left, float step, float[] ys, int rgb) {
        content.setRGBColorStroke(rgb >> 16, rgb >> 8 & 255, rgb & 255);
        content.setLineWidth(0.6f * UNITS);
        content.setLineJoin(PdfContentByte.LINE_JOIN_ROUND);
        for (int index = 0; index < ys.length; index++) {
            point(left + index * step, ys[index]);
            operator(index == 0 ? "m" : "l");
        }
        content.stroke();
    }

    public void dot(float x, float y, float radius, int rgb) {
        fill(rgb);
        content.circle(x * UNITS, (height - y) * UNITS, radius * UNITS);
        content.fill();
    }

    void logo(Logo logo, float left, float top) {
        float bottom = height - top - logo.height;
        content.addImage(logo.image(), logo.width * UNITS, 0, 0, logo.height * UNITS, left * UNITS, bottom * UNITS);
    }

    /** Between the content's beginText and endText. The text must be printable. */
    void text(String text, Style style, float left, float baseline) {
        fill(style.color());
        int x = units(left);
        int y = units(height - baseline);
        number(x - textX);
        number(y - textY);
        operator("Td");
        textX = x;
        textY = y;
        for (int at = 0; at < text.length(); ) {
            at = FontSubset.code(text.charAt(at)) == 0 ? other(text, at, style) : stock(text, at, style);
        }
    }

    /** Sets stock characters from a place on, and returns where they end. */
    private int stock(String text, int start, Style style) {
        if (stockStyle == null || stockStyle.strong() != style.strong() || stockStyle.size() != style.size()) {
            out.append_i('/');
            operator(style.face().name);
            number(units(style.size()));
            operator("Tf");
            stockStyle = style;
        }
        out.append_i('(');
        int at = start;
        for (; at < text.length(); at++) {
            int code = FontSubset.code(text.charAt(at));
            if (code == 0) {
                break;
            }
            if (code == '(' || code == ')' || code == '\\') {
                out.append_i('\\');
            }
            out.append_i(code);
        }
        operator(")Tj");
        return at;
    }

    private int other(String text, int start, Style style) {
        BaseFont font = fonts.fontOf(text.charAt(start), style);
        int end = start + 1;
        while (end < text.length()
                && FontSubset.code(text.charAt(end)) == 0
                && fonts.fontOf(text.charAt(end), style) == font) {
            end++;
        }
        content.setFontAndSize(font, units(style.size()));
        content.showText(text.substring(start, end));
        stockStyle = null;
        return end;
    }

    private void fill(int rgb) {
        if (rgb != color) {
            color = rgb;
            for (int shift = 16; shift >= 0; shift -= 8) {
                int percent = Math.round((rgb >> shift & 255) / 2.55f);
                if (percent < 100) {
                    out.append_i('.').append_i('0' + percent / 10);
                }
                number(percent < 100 ? percent % 10 : 1);
            }
            operator("rg");
        }
    }

    private void point(float x, float y) {
        number(units(x));
        number(units(height - y));
    }

    private void number(int value) {
        if (value < 0) {
            out.append_i('-');
        }
        digits(Math.abs(value));
        out.append_i(' ');
    }

    private void digits(int value) {
        if (value >= 10) {
            digits(value / 10);
        }
        out.append_i('0' + value % 10);
    }

    private void operator(String name) {
        for (int at = 0; at < name.length(); at++) {
            out.append_i(name.charAt(at));
        }
        out.append_i('\n');
    }

    private static int units(float points) {
        return Math.round(points * UNITS);
    }
}
