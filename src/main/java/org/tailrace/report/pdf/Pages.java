package org.tailrace.report.pdf;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.tailrace.model.Internal;

/**
 * A document in the making, which flows down its pages: a letterhead, then headings, paragraphs and {@link Table}s.
 * Later pages get a running head, and every page gets "Page x of y".
 */
public final class Pages {
    private static final float MARGIN = 48;
    private static final float TOP = 72;
    private static final float FOOT = 58;

    @Internal
    public final Stationery stationery;

    @Internal
    public final Fonts fonts;

    @Internal
    public final float left = MARGIN;

    @Internal
    public final float right;

    private final String title;
    private final String reference;
    private final String mark;
    private final List<Page> pages = new ArrayList<>();
    private final List<Attachment> attachments = new ArrayList<>();
    private float y;

    /**
     * Starts page one with the letterhead.
     *
     * @param title what the document is, such as "Invoice"
     * @param reference which one it is: its number or month
     * @param mark a warning for every page, such as "SAMPLE", or empty
     */
    public Pages(Stationery stationery, String title, String reference, String mark) {
        this.stationery = stationery;
        this.fonts = stationery.fonts;
        this.right = stationery.width - MARGIN;
        this.title = title;
        this.reference = reference;
        this.mark = mark;
        newPage();
        letterhead();
    }

    /** Starts a section, on a new page if little of it would fit on this one. */
    public void heading(String text) {
        heading(text, 60);
    }

    public void paragraph(String text, Style style) {
        paragraph(text, style, 0);
    }

    @Internal
    public void paragraph(String text, Style style, float indent) {
        for (String line : fonts.wrap(text, style, width() - indent)) {
            keep(style.leading());
            page().text(line, style, left + indent, y);
            y += style.leading();
        }
        y += 4;
    }

    @Internal
    public void attach(Attachment file) {
        attachments.add(file);
    }

    @Internal
    public void down(float points) {
        y += points;
    }

    @Internal
    public void newPage() {
        pages.add(new Page(stationery));
        y = TOP;
    }

    /**
     * The PDF. The same calls give the same bytes.
     *
     * @param subject for the running head, such as the customer's name
     * @param date the document's own date
     */
    public byte[] finish(String subject, LocalDate date) {
        String name = title + " " + reference;
        float foot = stationery.height - 38;
        for (int index = 0; index < pages.size(); index++) {
            Page page = pages.get(index);
            if (index > 0) {
                page.text(fonts.shortened(subject, Style.NOTE, width() * 0.55f), Style.NOTE, left, 38);
                page.right(name, Style.LABEL, right, 38);
                page.rule(left, right, 53, 0.5f, Style.HAIRLINE);
            }
            page.text(fonts.shortened(stationery.name(), Style.NOTE, width() * 0.8f), Style.NOTE, left, foot);
            page.right("Page " + (index + 1) + " of " + pages.size(), Style.NOTE, right, foot);
            stamp(page);
        }
        return PdfFile.write(stationery, name, date, pages, attachments);
    }

    /** Starts a section, and keeps its heading with that much of what follows. */
    @Internal
    public void heading(String text, float following) {
        Style style = Style.STRONG.sized(11.5f).colored(stationery.accent);
        y += y > TOP ? 18 : 0;
        keep(style.leading() + 4 + following);
        paragraph(text, style);
    }

    /** Turns the page unless that much fits on it, and says whether it did. */
    @Internal
    public boolean keep(float depth) {
        boolean turn = y + depth > stationery.height - FOOT && y > TOP;
        if (turn) {
            newPage();
        }
        return turn;
    }

    void rule(float thickness, int color) {
        page().rule(left, right, y, thickness, color);
    }

    @Internal
    public Page page() {
        return pages.get(pages.size() - 1);
    }

    @Internal
    public int count() {
        return pages.size();
    }

    @Internal
    public float y() {
        return y;
    }

    @Internal
    public void moveTo(float top) {
        y = top;
    }

    @Internal
    public float width() {
        return right - left;
    }

    private void letterhead() {
        Page page = page();
        Style large = Style.BODY.sized(22).colored(stationery.accent);
        Style small = Style.STRONG.sized(10);
        float x = left;
        float end = MARGIN + 42;
        Logo logo = stationery.logo;
        if (logo != null) {
            page.draw(pen -> pen.logo(logo, left, MARGIN));
            x += logo.width + 12;
            end = Math.max(end, MARGIN + logo.height);
        }
        float taken = Math.max(fonts.width(title, large), fonts.width(fonts.printable(reference), small));
        float width = Math.max(120, right - taken - 24 - x);
        float top =
                page.block(stationery.name(), Style.STRONG.sized(13).colored(stationery.accent), x, MARGIN + 3, width);
        top = page.block(stationery.settings.get("office"), Style.BODY, x, top + 2, width);
        top = page.block(stationery.settings.get("address"), Style.NOTE, x, top + 1, width);
        page.right(title, large, right, MARGIN - 4);
        page.right(reference, small, right, MARGIN + 24);
        y = Math.max(top, end) + 8;
        rule(1.2f, stationery.accent);
        y += 16;
    }

    private void stamp(Page page) {
        if (!mark.isEmpty()) {
            Style style = Style.STRONG.sized(9).colored(0xFFFFFF);
            float width = fonts.width(mark, style) + 28;
            page.box((stationery.width - width) / 2, 18, width, 16, Style.AMBER);
            page.centered(mark, style, stationery.width / 2, 20.2f);
        }
    }
}
