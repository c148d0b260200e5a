package org.tailrace.receivables;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Days;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateRow;

/** One invoice, as money and days pass over it. {@link AccountBook} moves it forward, and others only read it. */
public final class Debt {

    private static final int GRACE_DAYS = 30;
    private static final int PENALTY_DAYS = 90;
    private static final BigDecimal NOTHING = new BigDecimal("0.00");

    private final Invoice invoice;
    private final LocalDate due;
    private final LateTerms terms;
    private final List<Accrual> accruals = new ArrayList<>();
    private final List<Figure> applied = new ArrayList<>();
    private @Nullable Rate method;
    private BigDecimal principal;
    private BigDecimal interest = NOTHING;
    private BigDecimal penalty = NOTHING;

    /** The part of the interest that was unpaid when a quarter ended, and so bears interest itself. */
    private BigDecimal compounded = NOTHING;

    private LocalDate interestThrough;
    private LocalDate penaltyThrough;

    Debt(Invoice invoice, LateTerms terms) {
        this.invoice = invoice;
        this.due = requireNonNull(invoice.due());
        this.terms = terms;
        this.principal = invoice.total();
        this.interestThrough = due;
        this.penaltyThrough = due;
    }

    void accrueThrough(LocalDate day) {
        if (principal.signum() == 0 || !day.isAfter(due)) {
            return;
        }
        method = method == null ? terms.method() : method;
        if (method() == LateTerms.Method.FEDERAL) {
            accrueFederal(day);
        } else if (method() == LateTerms.Method.FERC) {
            accrueFerc(day);
        }
    }

    /** What is still unpaid after the grace, or after 90 days, is charged from the first late day. */
    private void accrueFederal(LocalDate day) {
        if (daysLate(day) > GRACE_DAYS && day.isAfter(interestThrough)) {
            interest = interest.add(simple(
                    Accrual.Kind.INTEREST, interestThrough, day, terms.row(LateTerms.TREASURY, terms.firstLateDay())));
            interestThrough = day;
        }
        if (daysLate(day) > PENALTY_DAYS && day.isAfter(penaltyThrough)) {
            penalty = penalty.add(simple(Accrual.Kind.PENALTY, penaltyThrough, day, terms.penalty()));
            penaltyThrough = day;
        }
    }

    private BigDecimal simple(Accrual.Kind kind, LocalDate after, LocalDate day, RateRow rate) {
        Days days = new Days(after.plusDays(1), day);
        return record(new Accrual(kind, days, principal, Map.of(rate, days.count())));
    }

    private void accrueFerc(LocalDate day) {
        while (day.isAfter(interestThrough)) {
            LocalDate first = interestThrough.plusDays(1);
            Days quarter = Days.of(LateTerms.periodOf(LateTerms.FERC, YearMonth.from(first)));
            Days days = quarter.within(new Days(first, day));
            compounded = first.equals(quarter.from()) ? interest : compounded;
            Map<RateRow, Integer> rates = new LinkedHashMap<>();
            for (YearMonth month : new MonthRange(YearMonth.from(first), YearMonth.from(days.to())).months()) {
                Days own = days.within(Days.of(month));
                rates.merge(terms.row(LateTerms.FERC, own.from()), own.count(), Integer::sum);
            }
            interest = interest.add(record(new Accrual(Accrual.Kind.INTEREST, days, principal.add(compounded), rates)));
            interestThrough = days.to();
        }
    }

    private BigDecimal record(Accrual accrual) {
        accruals.add(accrual);
        return accrual.amount();
    }

    /** Covers penalty, then the newest interest, and then principal if it may. Gives what is left of the money. */
    BigDecimal receive(Money money, BigDecimal amount, LocalDate day, boolean principalToo) {
        if (amount.signum() == 0 || !isOpen()) {
            return amount;
        }
        accrueThrough(day);
        BigDecimal toPenalty = amount.min(penalty);
        BigDecimal toInterest = amount.subtract(toPenalty).min(interest);
        BigDecimal toPrincipal =
                principalToo ? amount.subtract(toPenalty).subtract(toInterest).min(principal) : NOTHING;
        penalty = penalty.subtract(toPenalty);
        interest = interest.subtract(toInterest);
        compounded = compounded.min(interest);
        principal = principal.subtract(toPrincipal);
        BigDecimal taken = toPenalty.add(toInterest).add(toPrincipal);
        if (taken.signum() > 0) {
            applied.add(new Figure(money.name() + ", applied on " + day, Decimals.dollars(taken), money.source()));
        }
        return amount.subtract(taken);
    }

    public Invoice invoice() {
        return invoice;
    }

    public LocalDate due() {
        return due;
    }

    public long daysLate(LocalDate day) {
        return Math.max(0, ChronoUnit.DAYS.between(due, day));
    }

    public BigDecimal principal() {
        return principal;
    }

    /** What is unpaid of it. */
    public BigDecimal interest() {
        return interest;
    }

    /** What is unpaid of it. */
    public BigDecimal penalty() {
        return penalty;
    }

    public BigDecimal open() {
        return principal.add(interest).add(penalty);
    }

    /** Money covers the principal last, so nothing else can be open without it. */
    public boolean isOpen() {
        return principal.signum() > 0;
    }

    public LateTerms.Method method() {
        return method == null
                ? LateTerms.Method.NONE
                : LateTerms.Method.valueOf(method.text().toUpperCase(Locale.ROOT));
    }

    /** Paid or not, oldest first. */
    public List<Accrual> accruals() {
        return Collections.unmodifiableList(accruals);
    }

    /** The method, and the money that has gone to it. */
    public List<Figure> figures() {
        return Stream.concat(Stream.ofNullable(method).flatMap(rate -> rate.figures().stream()), applied.stream())
                .toList();
    }
}
