package org.tailrace.receivables;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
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
 * A late charge for some days, rounded to cents.
 *
 * @param working the arithmetic, up to its result
 * @param rates those that it used
 */
public record Accrual(Kind kind, Days days, BigDecimal amount, String working, List<RateRow> rates) {

    private static final BigDecimal DAYS_OF_A_YEAR = BigDecimal.valueOf(365);

    /** In the order in which money covers them: 10 CFR 1015.212(f). */
    public enum Kind {
        PENALTY,
        ADMIN_COST,
        INTEREST;

        public ChargeType type() {
            return switch (this) {
                case PENALTY -> LateRates.PENALTY;
                case ADMIN_COST -> LateRates.ADMIN_COST;
                case INTEREST -> LateRates.INTEREST;
            };
        }
    }

    /** {@code rates} are the days at each yearly rate. There are several only if a rate changes within a quarter. */
    static Accrual daily(Kind kind, Days days, BigDecimal base, Map<RateRow, Integer> rates) {
        BigDecimal yearly = Decimals.sum(
                rates.entrySet(),
                each -> each.getKey().rate().fraction().multiply(BigDecimal.valueOf(each.getValue())));
        String terms = rates.entrySet().stream()
                .map(each -> each.getKey().rate() + " × " + Decimals.count(each.getValue(), "day"))
                .collect(joining(" + "));
        return new Accrual(
                kind,
                days,
                Ratio.of(base.multiply(yearly), DAYS_OF_A_YEAR).toCents(),
                Decimals.dollars(base) + " × " + (rates.size() > 1 ? "(" + terms + ")" : terms) + " ÷ 365",
                List.copyOf(rates.keySet()));
    }

    /** FERC's table gives each month a factor of four places. The days are of one month. */
    static Accrual byTable(Days days, BigDecimal base, RateRow yearly) {
        int ofMonth = days.from().lengthOfMonth();
        BigDecimal factor = yearly.rate()
                .fraction()
                .multiply(BigDecimal.valueOf(ofMonth))
                .divide(BigDecimal.valueOf(days.from().lengthOfYear()), 4, RoundingMode.HALF_UP);
        return new Accrual(
                Kind.INTEREST,
                days,
                Ratio.of(base.multiply(factor).multiply(BigDecimal.valueOf(days.count())), BigDecimal.valueOf(ofMonth))
                        .toCents(),
                Decimals.dollars(base) + " × " + factor + " (the month's factor at " + yearly.rate() + ")"
                        + (days.count() == ofMonth
                                ? ""
                                : " × " + Decimals.count(days.count(), "day") + " ÷ " + ofMonth),
                List.of(yearly));
    }

    static Accrual monthly(LocalDate day, BigDecimal base, RateRow pct) {
        return new Accrual(
                Kind.INTEREST,
                new Days(day, day),
                Ratio.of(base.multiply(pct.rate().fraction())).toCents(),
                Decimals.dollars(base) + " × " + pct.rate(),
                List.of(pct));
    }

    /** {@code 2026-02-26 to 2026-04-15: $60,000.00 × 4% × 49 days ÷ 365 = $322.19.} */
    public String describe() {
        return days + ": " + working + " = " + Decimals.dollars(amount) + ".";
    }

    /** A row with no end outlasts the quarter that it was published for, which is easily overlooked. */
    public Stream<String> doubts() {
        return rates.stream()
                .filter(row -> row.item().isEmpty() && row.months().to().equals(MonthRange.OPEN))
                .filter(row -> row.definition().name().equals(LateTerms.FERC)
                        && LateTerms.periodOf(LateTerms.FERC, row.months().from())
                                .to()
                                .isBefore(YearMonth.from(days.to())))
                .map(row -> row.rate().name() + " of " + row.months().from() + " (" + row.source()
                        + ") has no end, and is used for later quarters too. Load each quarter's own.");
    }
}
