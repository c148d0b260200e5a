package org.tailrace.web.page;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.inquiry.Subject;
import org.tailrace.model.Entry;
import org.tailrace.model.Register;
import org.tailrace.report.listing.Listing;

/** A listing as a page shows it: ids lead to their pages, and times are in words. */
record ListingView(String title, List<Cell> headings, List<List<Cell>> rows) {

    /** {@code href} is empty if it leads nowhere, and {@code style} is its class. */
    record Cell(String text, String href, String style) {}

    static ListingView of(Listing listing) {
        List<Integer> columns =
                IntStream.range(0, listing.columns().size()).boxed().toList();
        return new ListingView(
                listing.title(),
                columns.stream()
                        .map(column ->
                                new Cell(Listing.heading(listing.columns().get(column)), "", style(listing, column)))
                        .toList(),
                listing.rows().stream()
                        .map(row -> columns.stream()
                                .map(column -> cell(listing, row, column))
                                .toList())
                        .toList());
    }

    /** The rows of a register. For an operator each leads to the form that changes it. */
    static ListingView of(Subject subject, Register register, boolean editable) {
        ListingView plain = of(subject.table(register));
        if (!editable) {
            return plain;
        }
        List<Entry> entries = subject.rows(register);
        return new ListingView(
                plain.title,
                with(plain.headings, new Cell("", "", "")),
                IntStream.range(0, entries.size())
                        .mapToObj(row -> with(
                                plain.rows.get(row),
                                new Cell(
                                        "Change",
                                        InputForm.linkTo(entries.get(row)).href(),
                                        "figure")))
                        .toList());
    }

    private static List<Cell> with(List<Cell> cells, Cell last) {
        return Stream.concat(cells.stream(), Stream.of(last)).toList();
    }

    private static Cell cell(Listing listing, List<Object> row, int column) {
        String text = listing.text(row, column);
        String name = listing.columns().get(column);
        return new Cell(
                PageFormats.INSTANCE.withTimes(text), text.isEmpty() ? "" : href(name, text), style(listing, column));
    }

    private static String href(String column, String id) {
        return switch (column) {
            case "id", "contract", "point", "reservation" ->
                Link.to(id, "/stored", Map.of("id", id)).href();
            case "customer" -> Link.to(id, "/customers/show", Map.of("id", id)).href();
            case "invoice" -> "/invoices/" + id;
            case "batch" -> "/batches/" + id.replace(",", "") + "/csv";
            default -> "";
        };
    }

    private static String style(Listing listing, int column) {
        String name = listing.columns().get(column);
        return listing.holdsNumbers(column)
                ? "figure"
                : name.equals("source")
                        ? "wide quiet name"
                        : name.matches("note|address|reason|detail|reference|file") ? "name" : "whole";
    }
}
