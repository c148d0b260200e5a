package org.tailrace.web.page;

import java.time.Instant;
import java.time.YearMonth;
import java.util.Map;
import java.util.regex.Pattern;
import org.tailrace.report.listing.Column;
import org.tailrace.report.pdf.PrintFormats;

/**
 * A cell of a listing on a page. A column's name says where its ids lead, and whether its text may wrap.
 *
 * @param href empty if it leads nowhere
 * @param style its class
 * @param below smaller words under its own
 * @param isMessage whether Tailrace has worded it, and not a user
 */
record ListingCell(String text, String href, String style, String below, boolean isMessage) {
    private static final Pattern PROSE = Pattern.compile(
            "note|address|reason|detail|reference|files?|basis|cause|working|command|meaning|row|line|text|fault|figure");

    static ListingCell of(Column<?> column, Object value, OfficeWords office) {
        String name = column.name();
        String style = column.isFigure() || name.isEmpty()
                ? "figure"
                : name.equals("source")
                        ? "wide quiet name"
                        : name.equals("provider")
                                ? "wide whole"
                                : PROSE.matcher(name).matches() || name.equals("customer") ? "name" : "whole";
        if (value instanceof Link link) {
            return new ListingCell(link.text(), link.href(), style, "", false);
        }
        if (value instanceof Instant time) {
            return new ListingCell(office.time(time), "", "time", "", false);
        }
        String text = value instanceof YearMonth month
                ? PageFormats.INSTANCE.month(month)
                : column.isFigure() ? PrintFormats.signed(column.text(value)) : column.text(value);
        String href = text.isEmpty() ? "" : href(name, value.toString());
        String shown = name.equals("customer") ? office.name(text) : text;
        return new ListingCell(
                shown, href, style, shown.equals(text) ? "" : text, name.matches("note|detail|basis|fault"));
    }

    private static String href(String column, String id) {
        return switch (column) {
            case "id", "contract", "point", "reservation" ->
                Link.to(id, "/stored", Map.of("id", id)).href();
            case "customer" -> Link.to(id, "/customers/show", Map.of("id", id)).href();
            // An opening item, or a list of numbers, has no page.
            case "invoice" -> id.matches("[A-Z0-9]+-\\d{6,}") ? "/invoices/" + id : "";
            case "batch" -> "/batches/" + id + "/csv";
            case "load" -> "/operate/loads/" + id;
            case "run" -> "/operate/runs/" + id;
            default -> "";
        };
    }
}
