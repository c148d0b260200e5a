package org.tailrace.inquiry;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.tailrace.ledger.Verifier;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.model.NotFound;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Listings;
import org.tailrace.store.Paged;
import org.tailrace.store.Pdfs;
import org.tailrace.store.Store;

/** What has been issued. A number may be typed in any case; files are named from what the store holds. */
public record Documents(Store store) {

    public Paged<Listings.Listed> search(Listings.Search search, int page) {
        return new Listings(store).invoices(search, page);
    }

    public List<Listings.Listed> all(Listings.Search search) {
        return new Listings(store).invoices(search, 0, Integer.MAX_VALUE);
    }

    public BigDecimal total(Listings.Search search) {
        return new Listings(store).total(search);
    }

    public static Listing<Listings.Listed> listing(List<Listings.Listed> documents) {
        return Listing.of("", documents)
                .text("invoice", each -> each.invoice().number())
                .text("type", each -> each.invoice().type().id())
                .text("provider", each -> each.invoice().biller().id())
                .text("customer", each -> each.invoice().customer().id())
                .text("name", each -> each.invoice().customer().name())
                .text("account", each -> each.invoice().customer().account())
                .text("bill_month", each -> each.invoice().billMonth())
                .text("issued", each -> each.invoice().issued())
                .text("due", each -> each.invoice().due())
                .money("total", each -> each.invoice().total())
                .text("reversed_by", Listings.Listed::reversedBy);
    }

    public int count(Listings.Search search) {
        return new Listings(store).count(search);
    }

    public List<Invoice> ofMonth(YearMonth month) {
        return store.invoices().ofMonth(month);
    }

    public Set<String> customersBilled(MonthRange months) {
        return store.settlements().customers(months);
    }

    /** Throws {@link NotFound}, as {@link #at} does. */
    public Invoice head(String number) {
        return store.invoices()
                .find(number.toUpperCase(Locale.ROOT))
                .orElseThrow(() -> new NotFound("There is no invoice " + number + "."));
    }

    public IssuedInvoice at(String number) {
        return get(head(number).number());
    }

    /** For the command line, whose refusal says where a month's numbers are listed. */
    public IssuedInvoice get(String number) {
        return new IssuedInvoice(store, store.invoices().bill(number));
    }

    public byte[] pdf(String number) {
        String issued = head(number).number();
        return pdfs(List.of(issued)).stream()
                .findFirst()
                .orElseThrow(() -> new NotFound(issued + " has been issued, but its run has not made the PDF yet."))
                .bytes();
    }

    /** Those that their runs have made. */
    public List<Pdfs.Pdf> pdfs(List<String> numbers) {
        return store.pdfs().of(numbers);
    }

    /** Exported PDFs are checked wherever they were written, and in {@code copies} of an output folder. */
    public Verifier.Verdict verify(List<Path> copies) {
        return store.consistently(() -> new Verifier(store, copies).verify());
    }

    /** By id, all that each customer has been called, as a search compares it. */
    public Map<String, String> namesOfCustomers() {
        return new Listings(store).namesOfCustomers();
    }
}
