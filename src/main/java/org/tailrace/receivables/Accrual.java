package org.tailrace.receivables;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Map;
import java.util.stream.Stream;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Days;
import org.tailrace.model.Decimals;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.RateRow;
import org.tailrace.tariff.catalog.LateRates;

/**
 * Interest or penalty on one amount for some days, rounded to cents.
 *
 * @param rates the days at each yearly rate. There are several only if a rate changes within a quarter.
 */
public record Accrual(Kind kind, Days days, BigDecimal base, Map<RateRow, Integer> rates) {

    private static final BigDecimal DAYS_OF_A_YEAR = BigDecimal.valueOf(365);

    /** In the order in which money covers them. */
    public enum Kind {
        PENALTY,
        INTEREST;

        public ChargeType type() {
            return this == PENALTY ? LateRates.PENALTY : LateRates.INTEREST;
        }
    }

    public BigDecimal amount() {
        BigDecimal yearly = Decimals.sum(
                rates.entrySet(),
                each -> each.getKey().rate().fraction().multiply(BigDecimal.valueOf(each.getValue())));
        return Ratio.of(base.multiply(yearly), DAYS_OF_A_YEAR).toCents();
    }

    /** {@code 2026-02-26 to 2026-04-15: $60,000.00 × 4% × 49 days ÷ 365 = $322.19.} */
    public String describe() {
        String terms = rates.entrySet().stream()
                .map(each -> each.getKey().rate() + " × " + Decimals.count(each.getValue(), "day"))
                .collect(joining(" + "));
        return days + ": " + Decimals.dollars(base) + " × " + (rates.size() > 1 ? "(" + terms + ")" : terms)
                + " ÷ 365 = " + Decimals.dollars(amount()) + ".";
    }

    /** A row with no end outlasts the quarter that it was published for, which is easily overlooked. */
    public Stream<String> doubts() {
        return rates.keySet().stream()
                .filter(row -> kind == Kind.INTEREST
                        && row.item().isEmpty()
                        && row.months().to().equals(MonthRange.OPEN))
                .filter(row -> row.definition().name().equals(LateTerms.FERC)
                        && LateTerms.periodOf(LateTerms.FERC, row.months().from())
                                .to()
                                .isBefore(YearMonth.from(days.to())))
                .map(row -> row.rate().name() + " of " + row.months().from() + " (" + row.source()
                        + ") has no end, and is used for later quarters too. Load each quarter's own.");
    }
}
