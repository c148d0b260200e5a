package org.tailrace.web.request;

import java.util.List;
import java.util.function.Supplier;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Paged;

/**
 * One of a page's lists, as far as it is in view.
 *
 * @param number counts the page's lists from 1
 * @param table the rows in view, over the totals of all that the search has found
 * @param count how many it has found
 * @param whole gives them all
 */
public record ListView<T>(int number, Listing<T> table, int count, int page, Supplier<Listing<T>> whole, Here here) {
    static String pageParameter(int number) {
        return number == 1 ? "page" : "page" + number;
    }

    public List<T> items() {
        return table.items();
    }

    public int pages() {
        return pagesFor(count);
    }

    static int pagesFor(int count) {
        return (count + Paged.SIZE - 1) / Paged.SIZE;
    }

    public String addressOf(int other) {
        return here.with(pageParameter(number), other);
    }

    public String download() {
        return here.with("csv", number);
    }
}
