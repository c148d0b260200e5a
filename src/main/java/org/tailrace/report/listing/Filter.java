package org.tailrace.report.listing;

import java.time.LocalDate;
import java.time.YearMonth;
import org.jspecify.annotations.Nullable;

/**
 * What a person has asked a listing for. Each listing heeds the parts that apply to it.
 *
 * @param customer empty for all
 * @param provider empty for all
 * @param asOf the day, at its end; null for now
 * @param month null unless the listing is of one month
 */
public record Filter(
        String customer,
        String provider,
        @Nullable LocalDate asOf,
        @Nullable YearMonth month) {
    public Filter(String customer, String provider, @Nullable LocalDate asOf) {
        this(customer, provider, asOf, null);
    }
}
