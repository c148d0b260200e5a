package org.tailrace.report.pdf;

import org.tailrace.model.Internal;

/** How text is set: its size in points, its weight, and its color as 0xRRGGBB. */
public record Style(float size, boolean strong, int color) {
    static final int INK = 0x1C2329;

    @Internal
    public static final int GRAY = 0x5C6770;

    static final int HAIRLINE = 0xD9DEE2;

    @Internal
    public static final int AMBER = 0xA85A00;

    public static final Style BODY = new Style(8.5f, false, INK);
    public static final Style STRONG = new Style(8.5f, true, INK);

    @Internal
    public static final Style NOTE = new Style(7.5f, false, GRAY);

    @Internal
    public static final Style LABEL = new Style(7.5f, true, GRAY);

    public Style sized(float points) {
        return new Style(points, strong, color);
    }

    @Internal
    public Style colored(int rgb) {
        return new Style(size, strong, rgb);
    }

    /** From one line to the next. */
    @Internal
    public float leading() {
        return size * 1.35f;
    }

    Typeface face() {
        return strong ? Typeface.MEDIUM : Typeface.REGULAR;
    }
}
