package org.tailrace.report.pdf;

import java.util.Arrays;
import java.util.List;
import org.tailrace.report.pdf.Table.Column;
import org.tailrace.report.pdf.Table.Kind;

/** Where a table's columns stand. Show it every cell, settle it, and then set cells in it. */
final class ColumnLayout {
    private final Pages pages;
    private final Fonts fonts;
    private final Kind[] kinds;
    private final int main;
    private final float[] lefts;
    private final float[] widths;

    /** The widest decimal point with its digits, in each column that is aligned on it. */
    private final float[] fractions;

    ColumnLayout(Pages pages, List<Column> columns) {
        this.pages = pages;
        this.fonts = pages.fonts;
        this.kinds = columns.stream().map(Column::kind).toArray(Kind[]::new);
        this.main = Math.max(0, Arrays.asList(kinds).indexOf(Kind.MAIN));
        this.lefts = new float[kinds.length];
        this.widths = new float[kinds.length];
        this.fractions = new float[kinds.length];
    }

    void measure(String cell, Style style, int column) {
        String text = fonts.printable(cell);
        float fraction = fraction(text, style, column);
        float whole = Math.max(widths[column] - fractions[column], fonts.width(text, style) - fraction);
        fractions[column] = Math.max(fractions[column], fraction);
        widths[column] = whole + fractions[column];
    }

    void measureHeading(String heading, Style style, int column) {
        widths[column] = Math.max(widths[column], fonts.width(fonts.printable(heading), style));
    }

    /** Gives all columns of figures one width, if there is room for that. */
    void evenOut(float gap) {
        float[] even = widths.clone();
        float widest = 0;
        for (int column = 0; column < even.length; column++) {
            widest = kinds[column] == Kind.FIGURES ? Math.max(widest, even[column]) : widest;
        }
        float total = -gap;
        for (int column = 0; column < even.length; column++) {
            even[column] = kinds[column] == Kind.FIGURES ? widest : even[column];
            total += even[column] + gap;
        }
        if (total <= pages.width()) {
            System.arraycopy(even, 0, widths, 0, even.length);
        }
    }

    /** Spare room goes partly to the gaps, and the rest to the main column. */
    void settle(float leastGap) {
        float spare = narrowTo(pages.width() - leastGap * (widths.length - 1));
        float wider = Math.min(leastGap, spare / (widths.length + 2));
        widths[main] += spare - wider * (widths.length - 1);
        float x = pages.left;
        for (int column = 0; column < widths.length; column++) {
            lefts[column] = x;
            x += widths[column] + leastGap + wider;
        }
    }

    float mainLeft() {
        return lefts[main];
    }

    float width(int column) {
        return widths[column];
    }

    /** Sets one line of a cell at the current height. */
    void set(String text, Style style, int column, boolean onPoint) {
        if (kinds[column] == Kind.FIGURES || kinds[column] == Kind.DECIMALS) {
            float inset = onPoint && fractions[column] > 0 ? fractions[column] - fraction(text, style, column) : 0;
            pages.page().right(text, style, lefts[column] + widths[column] - inset, pages.y());
        } else {
            pages.page().text(text, style, lefts[column], pages.y());
        }
    }

    /** Narrows the widest columns alike until all fit, and returns the room that is left. */
    private float narrowTo(float room) {
        float[] sorted = widths.clone();
        Arrays.sort(sorted);
        float spare = room;
        for (int index = 0; index < sorted.length; index++) {
            float share = spare / (sorted.length - index);
            if (sorted[index] > share) {
                for (int column = 0; column < widths.length; column++) {
                    widths[column] = Math.min(widths[column], share);
                }
                return 0;
            }
            spare -= sorted[index];
        }
        return spare;
    }

    private float fraction(String text, Style style, int column) {
        int point = kinds[column] == Kind.DECIMALS ? text.indexOf('.') : -1;
        return point < 0 ? 0 : fonts.width(text.substring(point), style);
    }
}
