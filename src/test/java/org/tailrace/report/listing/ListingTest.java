package org.tailrace.report.listing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tailrace.store.Json;

class ListingTest {
    private record Paid(String customer, Integer days, BigDecimal amount) {}

    private static final List<Paid> PAID = List.of(
            new Paid("ALDER", 1200, new BigDecimal("1234.50")),
            new Paid("=BIRCH\u001b[2J", null, new BigDecimal("-34.50")),
            new Paid("", 3, new BigDecimal("0.25")));

    private final Listing<Paid> listing = Listing.of("Payments", PAID)
            .text("customer", Paid::customer)
            .number("days_late", Paid::days)
            .money("amount", Paid::amount)
            .withTotal();

    @Test
    void aTerminalGetsHeadingsAlignedFiguresAndATotal() {
        assertThat(listing.lines(""))
                .containsExactly(
                        "Customer    Days late    Amount",
                        "ALDER           1,200  1,234.50",
                        "=BIRCH [2J               -34.50",
                        "                    3      0.25",
                        "Total                  1,200.25");
    }

    @Test
    void csvHasTheSameRowsWithPlainNumbersNoTotalAndNoFormula() {
        StringBuilder csv = new StringBuilder();

        listing.writeCsv(csv);

        assertThat(csv.toString().replace("\"", "").lines())
                .containsExactly(
                        "customer,days_late,amount", "ALDER,1200,1234.50", "'=BIRCH\u001b[2J,,-34.50", ",3,0.25");
    }

    @Test
    void jsonHasTheSameRowsUnderTheSameNamesWithNullForABlank() {
        assertThat(listing.asJson())
                .map(Json::text)
                .containsExactly(
                        "{\"customer\":\"ALDER\",\"days_late\":1200,\"amount\":1234.50}",
                        "{\"customer\":\"=BIRCH\\u001B[2J\",\"days_late\":null,\"amount\":-34.50}",
                        "{\"customer\":null,\"days_late\":3,\"amount\":0.25}");
    }

    @Test
    void aPageOrTheFirstRowsKeepTheTotalOfAll() {
        List<Object> total = List.of("Total", "", new BigDecimal("1200.25"));

        assertThat(listing.showing(PAID.subList(2, 3)).rowsForPeople())
                .hasSize(2)
                .endsWith(total);
        assertThat(listing.first(2).rowsForPeople()).hasSize(3).endsWith(total);
        assertThat(listing.first(2).title()).isEqualTo("Payments (the first 2 of 3)");
    }

    @Test
    void onlyPeopleGetTimesOnTheirClock() {
        Listing<Instant> times = Listing.of("", List.of(Instant.EPOCH)).text("at", time -> time);

        assertThat(times.withTimes(time -> "six last evening").lines("")).containsExactly("At", "six last evening");
        assertThat(times.asJson()).map(Json::text).containsExactly("{\"at\":\"1970-01-01T00:00:00Z\"}");
    }
}
