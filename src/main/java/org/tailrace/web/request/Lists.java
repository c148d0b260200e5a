package org.tailrace.web.request;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.inquiry.Documents;
import org.tailrace.model.Refusal;
import org.tailrace.model.SearchWords;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Listings;
import org.tailrace.store.Paged;

/** Gives the lists of one page their search, their pages and their download, by the parameters q, page and csv. */
public final class Lists {
    private final Office office;
    private final HttpServletRequest request;
    private final Supplier<Map<String, String>> namesOfCustomers;
    private final List<ListView<?>> views = new ArrayList<>();

    Lists(Office office, HttpServletRequest request) {
        this.office = office;
        this.request = request;
        this.namesOfCustomers = SingletonSupplier.of(() -> office.documents().namesOfCustomers());
    }

    /** What has been typed into the page's search. */
    public String sought() {
        return Objects.requireNonNullElse(request.getParameter("q"), "");
    }

    public <T> ListView<T> of(Listing<T> all) {
        return unsearched(found(all));
    }

    /** A customer's id stands for every name that it has had, too. */
    private <T> Listing<T> found(Listing<T> all) {
        SearchWords words = SearchWords.of(sought());
        if (words.words().isEmpty()) {
            return all;
        }
        Map<String, String> names = namesOfCustomers.get();
        return all.where(item -> words.areIn(all.columns().stream()
                .map(column -> {
                    String cell = Objects.toString(column.value().apply(item), "");
                    return column.name().equals("customer") ? names.getOrDefault(cell, cell) : cell;
                })
                .collect(Collectors.joining(" "))));
    }

    /** For one that the page's search does not reach, or that has been searched. */
    public <T> ListView<T> unsearched(Listing<T> all) {
        return add(
                all.items().size(),
                page -> all.showing(Paged.of(all.items(), page).items()),
                () -> all);
    }

    /** The database searches these, since there may be millions. */
    public ListView<Listings.Listed> documents(Listings.Search search) {
        Documents documents = office.documents();
        return add(
                documents.count(search),
                page -> Documents.listing(documents.search(search, page).items())
                        .withFooter(documents.total(search)),
                () -> Documents.listing(documents.all(search)));
    }

    private <T> ListView<T> add(int count, IntFunction<Listing<T>> pages, Supplier<Listing<T>> whole) {
        int number = views.size() + 1;
        String asked = Objects.requireNonNullElse(request.getParameter(ListView.pageParameter(number)), "1");
        if (!asked.matches("-?\\d{1,9}")) {
            throw new Refusal("There is no page " + asked + ". Pages count from 1.");
        }
        // A list may have shrunk since its link was made.
        int page = Math.min(Integer.parseInt(asked), Math.max(1, ListView.pagesFor(count)));
        ListView<T> view = new ListView<>(number, pages.apply(page), count, page, whole, Here.of(request));
        views.add(view);
        return view;
    }

    /** The list that is asked for as a file, in place of its page. */
    Optional<Listing<?>> download() {
        return views.stream()
                .filter(view -> Integer.toString(view.number()).equals(request.getParameter("csv")))
                .findFirst()
                .map(view -> view.whole().get());
    }
}
