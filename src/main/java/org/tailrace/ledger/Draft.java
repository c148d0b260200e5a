package org.tailrace.ledger;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Rated;

/** What a run has computed for an account: the month's own charges, if it is being billed, and reviews of billed months. */
public record Draft(@Nullable Rated rated, List<Review> reviews) {

    public static Draft of(Rated rated) {
        return new Draft(rated, List.of());
    }

    public boolean held() {
        return rated != null && rated.held();
    }

    public Draft and(Draft other) {
        Rated both = rated == null ? other.rated : other.rated == null ? rated : rated.and(other.rated);
        return new Draft(
                both, Stream.concat(reviews.stream(), other.reviews.stream()).toList());
    }
}
