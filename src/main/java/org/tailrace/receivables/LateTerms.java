package org.tailrace.receivables;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Supplier;
import org.tailrace.model.Contract;
import org.tailrace.model.Days;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.RateRow;
import org.tailrace.tariff.catalog.LateRates;

/** The terms on which one invoice accrues: those in force on its first late day. A contract's own figure comes first. {@code contracts} are the invoice's. */
public record LateTerms(Invoice invoice, Supplier<List<Contract>> contracts, RateBook rates) {

    static final RateName TREASURY = new RateName("late.treasury_pct");
    static final RateName FERC = new RateName("late.ferc_pct");

    /** A way to charge for lateness. */
    public enum Method {
        NONE(""),
        FEDERAL(LateRates.FEDERAL_RULE),
        FERC("18 CFR 35.19a"),
        FERC_TABLE("18 CFR 35.19a"),
        MONTHLY("the contract");

        private final String citation;

        Method(String citation) {
            this.citation = citation;
        }

        public String citation() {
            return citation;
        }
    }

    /** What has accrued cannot be known. The message shows the row to load. */
    public static final class Unknown extends Refusal {
        private static final long serialVersionUID = 1L;

        private Unknown(String message) {
            super(message);
        }
    }

    LocalDate firstLateDay() {
        return requireNonNull(invoice.due()).plusDays(1);
    }

    Rate method() {
        return own("method").rate();
    }

    /** One of the provider's own terms, such as {@code penalty_pct}. */
    RateRow own(String key) {
        return row(LateRates.nameOf(invoice.biller(), key), firstLateDay());
    }

    RateRow row(RateName name, LocalDate day) {
        RateBook book = rates.on(new Days(day, day));
        YearMonth month = YearMonth.from(day);
        List<RateRow> own = contracts.get().stream()
                .flatMap(contract -> book.row(name, contract.id(), false, month).stream())
                .toList();
        if (own.stream().map(RateRow::value).distinct().count() > 1) {
            throw new Unknown(invoice.number() + " is late, and its contracts have different terms for that: "
                    + own.stream()
                            .map(row -> row.rate().name() + " is " + row.rate() + " in " + row.source())
                            .collect(joining(", and "))
                    + ". Make them the same.");
        }
        return own.stream()
                .findFirst()
                .or(() -> book.row(name, "", false, month))
                .orElseThrow(() -> missing(name, day));
    }

    private Unknown missing(RateName name, LocalDate day) {
        MonthRange period = periodOf(name, YearMonth.from(day));
        return new Unknown(invoice.number() + " is late, and there is no " + name + " for " + YearMonth.from(day)
                + ". Load a rates file with the columns rate,from,to,value and the row " + name + "," + period.from()
                + (name.equals(TREASURY) || name.equals(FERC)
                        ? "," + period.to() + ",<percent a year>"
                        : ",,<percent a month>"));
    }

    /** The quarter or the year for which its publisher sets a rate. */
    static MonthRange periodOf(RateName rate, YearMonth month) {
        int length = rate.equals(FERC) ? 3 : 12;
        YearMonth first = month.minusMonths((month.getMonthValue() - 1) % length);
        return new MonthRange(first, first.plusMonths(length - 1L));
    }
}
