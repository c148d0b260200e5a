package org.tailrace.tariff;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Finding;
import org.tailrace.model.Ratio;

/**
 * The working of a formula rate in one month. A bill and a worksheet run the same formula through it, so they cannot
 * differ. As with {@link Billing}, a figure that is absent is a fault, and a stand-in lets the formula go on.
 */
public final class Derivation {

    /** What a derivation, and those of earlier years within it, have met. */
    private static final class Log {
        final Set<Worksheet.Row> rows = new LinkedHashSet<>();
        final Set<Finding> faults = new LinkedHashSet<>();
        final Set<Finding> notices = new LinkedHashSet<>();
        final Set<String> notes = new LinkedHashSet<>();
        final SortedSet<YearMonth> rateYears = new TreeSet<>();
    }

    /** Which figures it reads. */
    private enum Basis {
        CURRENT,
        PRIOR,
        PRIOR_ACTUAL
    }

    private final RateBook rates;
    private final YearMonth month;
    private final String contract;
    private final Function<RateName, String> varying;
    private final Basis basis;
    private final Log log;

    /** A contract's own figures come before the general ones. A worksheet has the empty contract. */
    Derivation(RateBook rates, YearMonth month, String contract, Function<RateName, String> varying) {
        this(rates, month, contract, varying, Basis.CURRENT, new Log());
    }

    private Derivation(
            RateBook rates,
            YearMonth month,
            String contract,
            Function<RateName, String> varying,
            Basis basis,
            Log log) {
        this.rates = rates;
        this.month = month;
        this.contract = contract;
        this.varying = varying;
        this.basis = basis;
        this.log = log;
    }

    /** The part of this working that reads an earlier year's figures, projected or actual, for a true-up. */
    public Derivation prior(YearMonth earlier, boolean actual) {
        return new Derivation(rates, earlier, contract, varying, actual ? Basis.PRIOR_ACTUAL : Basis.PRIOR, log);
    }

    /** For a trial whose steps and faults are not wanted in this working. */
    public Derivation aside() {
        return new Derivation(rates, month, contract, varying, basis, new Log());
    }

    public boolean isPrior() {
        return basis != Basis.CURRENT;
    }

    public RateBook rates() {
        return rates;
    }

    public YearMonth month() {
        return month;
    }

    /** The items that have a figure. The general figure has the empty item. */
    public List<String> items(RateName name) {
        return rates.inForce(name, isActual(), month).stream()
                .map(RateRow::item)
                .toList();
    }

    public Optional<Rate> find(RateName name) {
        return find(name, varying.apply(name)).or(() -> find(name, ""));
    }

    public Optional<Rate> find(RateName name, String item) {
        return rates.row(name, item, isActual(), month).map(this::read);
    }

    public Rate rate(RateName name) {
        return find(name).orElseGet(() -> rate(name, ""));
    }

    public Rate rate(RateName name, String item) {
        return find(name, item).orElseGet(() -> {
            fault("missing-rate", rates.howToSupply(name, item, isActual(), month));
            return Rate.missing(name);
        });
    }

    /** A figure with a built-in value, which also serves a true-up of months before the schedule began. */
    public Rate standing(RateName name) {
        return find(name).orElseGet(() -> read(rates.rowOrFirst(name, month)));
    }

    /** A figure that the formula divides by. */
    public Rate divisor(Rate rate) {
        if (rate.value().signum() != 0) {
            return rate;
        }
        fault("zero-divisor", rate.describeAsZeroDivisor());
        return Rate.missing(new RateName(rate.name()));
    }

    /** Puts a figure among the inputs. */
    public Rate read(RateRow row) {
        Rate rate = row.rate();
        if (isPrior()) {
            String name = rate.name() + (row.actual() ? ", actual " : ", ") + month.getYear();
            rate = new Rate(name, rate.text(), rate.unit(), rate.source(), List.of());
        } else if (row.definition().is(RateDefinition.Trait.ANNUAL)) {
            log.rateYears.add(row.definition().rateYear(month).from());
        }
        log.rows.add(new Worksheet.Row(
                part(Worksheet.Part.INPUT), rate, row.definition().meaning(), null));
        return rate;
    }

    /** A rate, rounded here, once. The formula shows its numbers. */
    public Rate result(String name, Ratio value, String unit, String formula) {
        return result(name, value.toRate(), unit, formula);
    }

    /** A step or the outcome. It cites everything read so far, and after a fault it is a stand-in. */
    public Rate result(String name, BigDecimal value, String unit, String formula) {
        if (!log.faults.isEmpty()) {
            return Rate.missing(new RateName(name));
        }
        List<Figure> inputs =
                log.rows.stream().map(row -> row.rate().figures().get(0)).toList();
        String dated = isPrior() ? name + ", " + month.getYear() : name;
        Rate rate = new Rate(dated, Decimals.plain(value), unit, formula, inputs);
        log.rows.add(new Worksheet.Row(part(Worksheet.Part.RESULT), rate.withoutInputs(), "", null));
        return rate;
    }

    /** A rate that a posted figure replaces, so that the formula's inputs are not needed. */
    public Rate postedOr(RateName posted, String name, Supplier<Rate> formula) {
        Optional<Rate> given = find(posted);
        if (given.isPresent()) {
            return result(name, given.get().value(), given.get().unit(), "as posted");
        }
        Set<Finding> before = Set.copyOf(log.faults);
        Rate derived = formula.get();
        for (Finding fault : List.copyOf(log.faults)) {
            if (!before.contains(fault) && fault.code().equals("missing-rate") && !contract.isEmpty()) {
                log.faults.remove(fault);
                fault("missing-rate", fault.reason() + " (a posted " + posted + " would do instead)");
            }
        }
        return derived;
    }

    /** For an annual figure whose absence changes the result silently: says so if last year had it. */
    public void noticeIfLapsed(RateName name, String item, String consequence) {
        YearMonth lastYearEnded = rates.definition(name).rateYear(month).from().minusMonths(1);
        if (!isPrior() && rates.find(name, item, month).isEmpty()) {
            rates.find(name, item, lastYearEnded)
                    .ifPresent(last -> notice(
                            "figure-lapsed",
                            last.name() + " was " + last + " last year (" + last.source() + "), and has no row for "
                                    + month + ", so " + consequence + "."));
        }
    }

    /** Shows a rate per kW and hour as the tariffs quote it. */
    public void inMills(String name, Rate hourly) {
        result(name, hourly.value().movePointRight(3), "mills/kWh", hourly + " × 1,000 mills/$");
    }

    /** This year's steps and outcomes so far. */
    public List<Rate> results() {
        return log.rows.stream()
                .filter(row -> row.part() == Worksheet.Part.RESULT)
                .map(Worksheet.Row::rate)
                .toList();
    }

    /** Why there is no result: it holds a bill, and stands on a worksheet in place of the number. */
    public void fault(String code, String reason) {
        log.faults.add(new Finding(contract, code, reason));
    }

    /** What an analyst should look at: a notice on a bill, and a note on a worksheet. */
    public void notice(String code, String reason) {
        log.notices.add(new Finding(contract, code, reason));
        note(reason);
    }

    /** A remark for the worksheet alone. */
    public void note(String text) {
        log.notes.add(text);
    }

    Set<Worksheet.Row> rows() {
        return log.rows;
    }

    /** When the rate years of the annual figures that it read began. */
    Set<YearMonth> rateYears() {
        return log.rateYears;
    }

    Set<Finding> faults() {
        return log.faults;
    }

    Set<Finding> notices() {
        return log.notices;
    }

    Set<String> notes() {
        return log.notes;
    }

    private boolean isActual() {
        return basis == Basis.PRIOR_ACTUAL;
    }

    private Worksheet.Part part(Worksheet.Part ofThisYear) {
        return isPrior() ? Worksheet.Part.TRUE_UP : ofThisYear;
    }
}
