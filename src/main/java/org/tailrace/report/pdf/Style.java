package org.tailrace.report.pdf;

/** How text is set: its size in points, its weight, and its color as 0xRRGGBB. */
public record Style(float size, boolean strong, int color) {
    static final int INK = 0x1C2329;
    static final int GRAY = 0x5C6770;
    static final int HAIRLINE = 0xD9DEE2;
    static final int AMBER = 0xA85A00;

    public static final Style BODY = new Style(8.5f, false, INK);
    public static final Style STRONG = new Style(8.5f, true, INK);
    static final Style NOTE = new Style(7.5f, false, GRAY);
    static final Style LABEL = new Style(7.5f, true, GRAY);

    public Style sized(float points) {
        return new Style(points, strong, color);
    }

    Style colored(int rgb) {
        return new Style(size, strong, rgb);
    }

    /** From one line to the next. */
    float leading() {
        return size * 1.35f;
    }

    Face face() {
        return strong ? Face.MEDIUM : Face.REGULAR;
    }
}
