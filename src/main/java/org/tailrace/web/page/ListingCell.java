package org.tailrace.web.page;

import java.util.Map;
import org.tailrace.report.listing.Column;

/**
 * A cell of a listing on a page. A column's name says where its ids lead, and whether its text may wrap.
 *
 * @param href empty if it leads nowhere
 * @param style its class
 */
record ListingCell(String text, String href, String style) {

    static ListingCell of(Column<?> column, Object value) {
        String name = column.name();
        String style = column.isFigure()
                ? "figure"
                : name.equals("source")
                        ? "wide quiet name"
                        : name.matches("note|address|reason|detail|reference|file") ? "name" : "whole";
        if (value instanceof Link link) {
            return new ListingCell(link.text(), link.href(), "figure");
        }
        String text = column.text(value);
        return new ListingCell(
                PageFormats.INSTANCE.withTimes(text), text.isEmpty() ? "" : href(name, value.toString()), style);
    }

    private static String href(String column, String id) {
        return switch (column) {
            case "id", "contract", "point", "reservation" ->
                Link.to(id, "/stored", Map.of("id", id)).href();
            case "customer" -> Link.to(id, "/customers/show", Map.of("id", id)).href();
            // An opening item, or a list of numbers, has no page.
            case "invoice" -> id.matches("[A-Z0-9]+-\\d{6,}") ? "/invoices/" + id : "";
            case "batch" -> "/batches/" + id + "/csv";
            default -> "";
        };
    }
}
