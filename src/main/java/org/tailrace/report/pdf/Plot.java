package org.tailrace.report.pdf;

import java.math.BigDecimal;
import org.tailrace.model.Internal;

/** The frame of a chart across the page: its title, and a scale in round steps that includes zero. */
@Internal
public final class Plot {
    public static final float DEPTH = 128;
    public static final Style SMALL = Style.NOTE.sized(7);
    public static final Style MARK = new Style(7.5f, true, Style.AMBER);

    private static final float AXIS = 42;
    private static final int STEPS = 4;

    public final float left;
    public final float width;

    private final Page page;
    private final float top;
    private final float bottom;
    private final double low;
    private final double high;

    /** Draws the frame, and moves on below it. The finding stands opposite the title. */
    public Plot(Pages pages, String title, String finding, double least, double most) {
        pages.keep(DEPTH);
        page = pages.page();
        left = pages.left + AXIS;
        width = pages.width() - AXIS;
        top = pages.y() + 31;
        bottom = pages.y() + DEPTH - 19;
        long step = step(Math.max(most, 0) - Math.min(least, 0));
        low = Math.floor(Math.min(least, 0) / step) * step;
        high = Math.max(low + step, Math.ceil(Math.max(most, 0) / step) * step);

        float room = pages.width() - pages.fonts.width(finding, MARK) - 20;
        page.text(pages.fonts.shortened(title, Style.STRONG, room), Style.STRONG, pages.left, pages.y() + 4);
        page.right(finding, MARK, pages.right, pages.y() + 5);
        for (long tick = (long) low; tick <= high; tick += step) {
            page.rule(left, pages.right, y((double) tick), 0.4f, tick == 0 ? Style.GRAY : Style.HAIRLINE);
            page.right(PrintFormats.number(BigDecimal.valueOf(tick)), SMALL, left - 6, y((double) tick) - 4.5f);
        }
        pages.down(DEPTH);
    }

    public float y(double value) {
        return (float) (bottom - (value - low) / (high - low) * (bottom - top));
    }

    /** Under the horizontal axis. */
    public void label(String text, float middle) {
        page.centered(text, SMALL, middle, bottom + 3);
    }

    public void tick(float x) {
        page.box(x - 0.2f, bottom, 0.4f, 3, Style.GRAY);
    }

    /** Over a bar, clear of the grid. */
    public void value(String text, Style style, float middle, float barTop) {
        float half = text.length() * style.size() * 0.29f;
        page.box(middle - half, barTop - 9.5f, 2 * half, 9, 0xFFFFFF);
        page.centered(text, style, middle, barTop - style.size() - 2.5f);
    }

    /** 1, 2 or 5 times a power of ten. */
    private static long step(double span) {
        for (long power = 1; ; power *= 10) {
            for (long step : new long[] {power, 2 * power, 5 * power}) {
                if (span <= (double) step * STEPS) {
                    return step;
                }
            }
        }
    }
}
