package org.tailrace.receivables;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Days;
import org.tailrace.model.Figure;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateRow;

/** The late charges of one invoice, as days pass under its method and money covers them. */
final class Accruing {

    private static final int PENALTY_DAYS = 90;

    private final LateTerms terms;
    private final Principal principal;
    private final List<Accrual> accruals = new ArrayList<>();
    private final Map<Accrual.Kind, BigDecimal> unpaid = new EnumMap<>(Accrual.Kind.class);
    private final Map<Accrual.Kind, LocalDate> nextDay = new EnumMap<>(Accrual.Kind.class);
    private @Nullable Rate method;
    private int monthsCharged;

    /** The part of the interest that was unpaid when a quarter ended, and so bears interest itself. */
    private BigDecimal compounded = Standing.NOTHING;

    Accruing(LateTerms terms, Principal principal) {
        this.terms = terms;
        this.principal = principal;
    }

    void through(LocalDate day) {
        if (principal.unpaid().signum() == 0 || day.isBefore(terms.firstLateDay())) {
            return;
        }
        method = method == null ? terms.method() : method;
        switch (method()) {
            case FEDERAL -> federal(day);
            case FERC, FERC_TABLE -> inSpans(Accrual.Kind.INTEREST, day, this::fercPeriod, this::ferc);
            case MONTHLY -> monthly(day);
            case NONE -> {}
        }
    }

    /** What is still unpaid after the grace, or after 90 days, is charged from the first late day. */
    private void federal(LocalDate day) {
        int late = new Days(terms.firstLateDay(), day).count();
        if (late > terms.own("grace_days").rate().value().intValueExact()) {
            boolean first = accruals.stream().noneMatch(accrual -> accrual.kind() == Accrual.Kind.INTEREST);
            simple(Accrual.Kind.INTEREST, day, () -> terms.row(LateTerms.TREASURY, terms.firstLateDay()));
            if (first && accruals.stream().anyMatch(accrual -> accrual.kind() == Accrual.Kind.INTEREST)) {
                adminCost();
            }
        }
        if (late > PENALTY_DAYS) {
            simple(Accrual.Kind.PENALTY, day, () -> terms.own("penalty_pct"));
        }
    }

    private void adminCost() {
        RateRow cost = terms.own("admin_cost");
        LocalDate day = accruals.get(0).days().from();
        if (cost.rate().value().signum() > 0) {
            record(new Accrual(
                    Accrual.Kind.ADMIN_COST,
                    new Days(day, day),
                    Ratio.of(cost.rate().value()).toCents(),
                    "the flat cost of collecting it",
                    List.of(cost)));
        }
    }

    private void simple(Accrual.Kind kind, LocalDate day, Supplier<RateRow> rate) {
        inSpans(kind, day, first -> new Days(first, day), days -> {
            BigDecimal base = principal.bearingOn(days.from());
            if (base.signum() > 0) {
                record(Accrual.daily(kind, days, base, Map.of(rate.get(), days.count())));
            }
        });
    }

    /** Passes the days that are not yet charged, cut at the end of each period and of each waiver. */
    private void inSpans(Accrual.Kind kind, LocalDate day, Function<LocalDate, Days> periodOf, Consumer<Days> charge) {
        LocalDate first = nextDay.getOrDefault(kind, terms.firstLateDay());
        while (!first.isAfter(day)) {
            Days days = principal.alikeFrom(periodOf.apply(first).within(new Days(first, day)));
            charge.accept(days);
            first = days.to().plusDays(1);
        }
        nextDay.put(kind, first);
    }

    private Days fercPeriod(LocalDate day) {
        return method() == LateTerms.Method.FERC_TABLE ? Days.of(YearMonth.from(day)) : quarterOf(day);
    }

    private static Days quarterOf(LocalDate day) {
        return Days.of(LateTerms.periodOf(LateTerms.FERC, YearMonth.from(day)));
    }

    private void ferc(Days days) {
        compounded = days.from().equals(quarterOf(days.from()).from()) ? unpaid(Accrual.Kind.INTEREST) : compounded;
        BigDecimal base = principal.bearingOn(days.from()).add(compounded);
        if (base.signum() == 0) {
            return;
        }
        Map<RateRow, Integer> rates = new LinkedHashMap<>();
        for (YearMonth month : new MonthRange(YearMonth.from(days.from()), YearMonth.from(days.to())).months()) {
            Days own = days.within(Days.of(month));
            rates.merge(terms.row(LateTerms.FERC, own.from()), own.count(), Integer::sum);
        }
        record(
                method() == LateTerms.Method.FERC_TABLE
                        ? Accrual.byTable(days, base, terms.row(LateTerms.FERC, days.from()))
                        : Accrual.daily(Accrual.Kind.INTEREST, days, base, rates));
    }

    /** Each charge falls as its day begins, and so before the money of that day. */
    private void monthly(LocalDate day) {
        while (!terms.firstLateDay().plusMonths(monthsCharged).isAfter(day)) {
            LocalDate falling = terms.firstLateDay().plusMonths(monthsCharged++);
            BigDecimal base = principal.bearingOn(falling);
            if (base.signum() > 0) {
                record(Accrual.monthly(falling, base, terms.own("monthly_pct")));
            }
        }
    }

    private void record(Accrual accrual) {
        accruals.add(accrual);
        unpaid.merge(accrual.kind(), accrual.amount(), BigDecimal::add);
    }

    /** Covers each kind in turn, and of the interest the newest first. Gives what that took. */
    BigDecimal cover(BigDecimal money) {
        BigDecimal left = money;
        for (Map.Entry<Accrual.Kind, BigDecimal> owed : unpaid.entrySet()) {
            BigDecimal taken = left.min(owed.getValue());
            owed.setValue(owed.getValue().subtract(taken));
            left = left.subtract(taken);
        }
        compounded = compounded.min(unpaid(Accrual.Kind.INTEREST));
        return money.subtract(left);
    }

    void waiveUnpaid(LocalDate day, String why) {
        for (Accrual.Kind kind : Accrual.Kind.values()) {
            if (unpaid(kind).signum() > 0) {
                record(new Accrual(
                        kind,
                        new Days(day, day),
                        unpaid(kind).negate(),
                        "what was unpaid, waived with " + why,
                        List.of()));
            }
        }
    }

    BigDecimal unpaid(Accrual.Kind kind) {
        return unpaid.getOrDefault(kind, Standing.NOTHING);
    }

    LateTerms.Method method() {
        return method == null
                ? LateTerms.Method.NONE
                : LateTerms.Method.valueOf(
                        method.text().toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    List<Accrual> accruals() {
        return Collections.unmodifiableList(accruals);
    }

    /** Where the method comes from. */
    List<Figure> figures() {
        return method == null ? List.of() : method.figures();
    }
}
