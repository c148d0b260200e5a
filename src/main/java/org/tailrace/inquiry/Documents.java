package org.tailrace.inquiry;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.tailrace.ledger.Verifier;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.model.NotFound;
import org.tailrace.store.Listings;
import org.tailrace.store.Paged;
import org.tailrace.store.Pdfs;
import org.tailrace.store.Store;

/** What has been issued. A number may be typed in any case; files are named from what the store holds. */
public record Documents(Store store) {

    public Paged<Listings.Listed> search(Listings.Search search, int page) {
        return new Listings(store).invoices(search, page);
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
}
