package org.tailrace.tariff;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.time.YearMonth;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Backing;
import org.tailrace.model.Charge;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Days;
import org.tailrace.model.Event;
import org.tailrace.model.Finding;
import org.tailrace.model.Hours;
import org.tailrace.model.InputUse;
import org.tailrace.model.Internal;
import org.tailrace.model.LossDue;
import org.tailrace.model.Measurements;
import org.tailrace.model.Point;
import org.tailrace.model.Rated;
import org.tailrace.model.Registers;
import org.tailrace.model.Reservation;

/**
 * One customer's month under one schedule: what a rule reads, and where it reports.
 *
 * <p>Asking for something that is absent holds the invoice and returns a stand-in. So a rule reads straight through
 * like its tariff paragraph, one pass names everything that is missing, and no stand-in reaches a bill.
 *
 * <p>Most rules are applied to each of the month's {@link #parts}, within which no term or price changes.
 */
public final class Billing {
    private final Computation computation;
    private final ClockMonth month;
    private final Days days;
    private final Outcome outcome;
    private final Reads reads;

    private final RatePool pool;

    private final RateBook rates;
    private final Metering metering;
    private @Nullable List<Billing> parts;

    /** What a side computation gave, or why it could not be made. The value is a stand-in if anything is missing. */
    public record Attempt<T>(T value, List<Finding> missing) {

        public boolean failed() {
            return !missing.isEmpty();
        }

        public String reasons() {
            return missing.stream().map(Finding::reason).collect(joining(" "));
        }
    }

    private Billing(Computation computation, ClockMonth month, Days days, Outcome outcome, Reads reads, RatePool pool) {
        this.computation = computation;
        this.month = month;
        this.days = days;
        this.outcome = outcome;
        this.reads = reads;
        this.pool = pool;
        this.rates = computation.inputs().rates().on(days, reads);
        this.metering = new Metering(this, outcome);
    }

    private static Billing wholeMonth(Computation computation, YearMonth month, Reads reads) {
        return new Billing(
                computation,
                ClockMonth.of(computation.schedule().billingArea(), month),
                Days.of(month),
                new Outcome(),
                reads,
                RatePool.NONE);
    }

    /** A month to which no rule has been applied yet, for work that makes no bill. */
    @Internal
    public static Billing aside(Schedule schedule, String customer, YearMonth month, Inputs inputs, Past past) {
        return wholeMonth(
                new Computation(schedule, customer, month, inputs, past, Instant.MAX, new HashMap<>()),
                month,
                new Reads(month));
    }

    /** Runs a schedule's rules on a month that is over. */
    public static Billing compute(Schedule schedule, String customer, YearMonth month, Inputs inputs, Past past) {
        return compute(schedule, customer, month, inputs, past, Instant.MAX);
    }

    /** Runs a schedule's rules at a time, after which nothing has happened yet. */
    public static Billing compute(
            Schedule schedule, String customer, YearMonth month, Inputs inputs, Past past, Instant now) {
        Billing billing = wholeMonth(
                new Computation(schedule, customer, month, inputs, past, now, new HashMap<>()),
                month,
                new Reads(month));
        if (applies(schedule, customer, month, inputs.registers(), inputs.rates())) {
            billing.outcome.finish(billing.computation.run(billing));
        }
        return billing;
    }

    /** The hours behind each charge that has any. The month has been billed, so the checks on its inputs are left out. */
    @Internal
    public static Map<Charge.Key, Supplier<Hours>> hoursBehind(
            Schedule schedule, String customer, YearMonth month, Inputs inputs, Past past) {
        Billing billing = aside(schedule, customer, month, inputs, past);
        if (applies(schedule, customer, month, inputs.registers(), inputs.rates())) {
            schedule.rateHourly(billing);
            billing.outcome.finish(InputUse.NONE);
        }
        return billing.outcome.hours();
    }

    /** Whether a customer may owe anything under a schedule in a month. It reads no meter data. */
    public static boolean applies(
            Schedule schedule, String customer, YearMonth month, Registers registers, RateBook rates) {
        return !schedule.contractsToBill(registers, rates, customer, month).isEmpty()
                || !AgreedAmounts.contractsWithAny(schedule, registers, customer, month)
                        .isEmpty()
                || !Reserved.withoutContract(schedule, registers, customer, month)
                        .isEmpty();
    }

    public Rated rated() {
        return outcome.rated(month.billingArea());
    }

    public Optional<Hours> hoursOf(Charge.Key key) {
        return outcome.hoursOf(key);
    }

    public Schedule schedule() {
        return computation.schedule();
    }

    public String customer() {
        return computation.customer();
    }

    public ClockMonth month() {
        return month;
    }

    public Registers registers() {
        return computation.inputs().registers();
    }

    public RateBook rates() {
        return rates;
    }

    public Metering metering() {
        return metering;
    }

    public Past past() {
        return computation.past();
    }

    @Internal
    public Measurements measurements() {
        return computation.inputs().measurements();
    }

    @Internal
    public Computation computation() {
        return computation;
    }

    @Internal
    public Reads reads() {
        return reads;
    }

    /** The files in {@code tariffs/} in which the rules have looked for a rate. */
    public Set<String> rateFilesRead() {
        return rates.definitions().stream()
                .filter(rate -> reads.rateNames().contains(rate.name()))
                .map(RateDefinition::file)
                .collect(toSet());
    }

    /** The days that this view covers: the month, or one of its parts. */
    public Days days() {
        return days;
    }

    public BitSet hours() {
        return isWholeMonth() ? month.allHours() : days.hoursIn(month);
    }

    boolean isWholeMonth() {
        return days.areWholeMonths();
    }

    /** False in a look-back. */
    public boolean isBilledMonth() {
        return month.yearMonth().equals(computation.month());
    }

    /** The month, cut wherever a contract, a point or a price changes. Most months are one part. */
    public List<Billing> parts() {
        if (parts == null) {
            List<Days> spans = MonthParts.of(
                    computation.schedule(), computation.customer(), month.yearMonth(), registers(), rates);
            parts = spans.equals(List.of(days))
                    ? List.of(this)
                    : spans.stream()
                            .map(span -> new Billing(computation, month, span, outcome, reads, pool))
                            .toList();
        }
        return parts;
    }

    /** The parts in which a contract runs. */
    public List<Billing> parts(Contract contract) {
        return parts().stream()
                .filter(part -> registers().contract(contract.id(), part.days).isPresent())
                .toList();
    }

    /** A contract's terms on these days, on which it must run. */
    public Contract termsOf(Contract contract) {
        return reads.watch(registers().contract(contract.id(), days).orElseThrow());
    }

    /** For a charge by the month: these days, of the month's. */
    public DayShare shareOfMonth() {
        return new DayShare(days.count(), month.yearMonth().lengthOfMonth());
    }

    /** For a contract's total: these days, of all on which it runs in the month. */
    public DayShare shareOf(Contract contract) {
        Days whole = Days.of(month.yearMonth());
        return new DayShare(
                days.count(),
                registers().daysOf(contract.id()).stream()
                        .mapToInt(run -> run.within(whole).count())
                        .sum());
    }

    /** The view for a charge that is billed once for several contracts: a figure that any of them varies applies. */
    public Billing pooling(List<Contract> contracts) {
        return contracts.size() < 2
                ? this
                : new Billing(computation, month, days, outcome, reads, new RatePool(contracts));
    }

    /** The same view, for checks: what they read is not thereby used. */
    @Internal
    public Billing unrecorded() {
        return new Billing(computation, month, days, outcome, new Reads(computation.month()), pool);
    }

    /** The customer's contracts under this schedule that run on these days, by id. */
    public List<Contract> contracts() {
        return allContracts().stream().filter(computation.schedule()::covers).toList();
    }

    /** The same, under any schedule. */
    public List<Contract> allContracts() {
        return registers().contracts(computation.customer(), days).stream()
                .map(reads::watch)
                .toList();
    }

    public List<Point> points(Contract contract) {
        return registers().points(contract.id(), days).stream()
                .filter(point -> isInService(contract, point))
                .map(reads::watch)
                .toList();
    }

    /** A point's row may be dated for days on which its contract does not run. */
    private boolean isInService(Contract contract, Point point) {
        return registers().tenures().ofPoint(point.id()).stream()
                .anyMatch(tenure -> tenure.contract().id().equals(contract.id()) && tenure.runsIn(month));
    }

    public List<Point> loadPoints(Contract contract) {
        return points(contract).stream().filter(Point::isLoad).toList();
    }

    /** The reservations that run in any hour of the month. */
    public List<Reservation> reservations(Contract contract) {
        return registers().reservations(contract.id()).stream()
                .filter(reservation -> !reservation.hoursIn(month).isEmpty())
                .toList();
    }

    /** The events that cover any hour of these days. */
    public List<Event> events(Event.Kind kind, String subject) {
        return registers().events(kind, subject).stream()
                .filter(event -> event.hoursIn(month).intersects(hours()))
                .map(this::read)
                .toList();
    }

    /** Records that a rule has taken an event into account. */
    public Event read(Event event) {
        reads.event(event);
        return event;
    }

    /** The figure in force for a contract. */
    public Rate rate(RateName name, Contract contract) {
        return rates.find(name, pool.varying(this, name, contract), month.yearMonth())
                .or(() -> rates.find(name, month.yearMonth()))
                .orElseGet(() -> missing(name, "", contract));
    }

    /** The figure in force for an item, such as a customer or a portion. */
    public Rate rate(RateName name, String item, Contract contract) {
        return rates().find(name, item, month.yearMonth()).orElseGet(() -> missing(name, item, contract));
    }

    /** A figure that a formula divides by. */
    public Rate divisor(RateName name, Contract contract) {
        Rate rate = rate(name, contract);
        if (rate.value().signum() != 0) {
            return rate;
        }
        hold(contract, "zero-divisor", rate.describeAsZeroDivisor());
        return Rate.missing(name);
    }

    /** Works a formula rate out for a contract, and holds the invoice for its faults. */
    public <T> T derive(Contract contract, Function<Derivation, T> formula) {
        Derivation derivation =
                new Derivation(rates, month.yearMonth(), contract.id(), name -> pool.varying(this, name, contract));
        T value = formula.apply(derivation);
        derivation.faults().forEach(outcome::hold);
        derivation.notices().forEach(outcome::notice);
        return value;
    }

    private Rate missing(RateName name, String item, Contract contract) {
        hold(contract, "missing-rate", rates().howToSupply(name, item, month.yearMonth()));
        return Rate.missing(name);
    }

    public void add(Line line) {
        if (!line.isZero()) {
            String schedule = scheduleName(line.contract());
            Succession.cite(this, line, schedule);
            outcome.add(line, days, schedule);
        }
    }

    /** A contract's lines of some charges, rounded as the bill will have them. The rules of those must have ended. */
    @Internal
    public List<Charge> charged(Contract contract, Predicate<String> charges) {
        return outcome.chargesOf(contract.id(), charges);
    }

    /** The name of the schedule in force for a contract. Outside its term, the invoice is held. */
    public String scheduleName(Contract contract) {
        RateName term = computation.schedule().term();
        return rates.find(term, contract, month.yearMonth()).map(Rate::text).orElseGet(() -> {
            hold(contract, "schedule-not-in-force", new ScheduleTerm(term, rates).whyNot(month.yearMonth()));
            return "";
        });
    }

    /** Holds the customer's invoice. The reason names what is missing and how to supply it. */
    public void hold(Contract contract, String code, String reason) {
        outcome.hold(new Finding(contract.id(), code, reason));
    }

    /** Holds it for what a side computation lacked. */
    public void hold(Finding hold) {
        outcome.hold(hold);
    }

    /** Tells the analyst, and the bill, of something that is not charged. */
    public void notice(Contract contract, String code, String reason) {
        outcome.notice(new Finding(contract.id(), code, reason));
    }

    public void fix(LossDue due) {
        outcome.fix(due);
    }

    public void show(Backing.DemandHistory history) {
        outcome.demands.add(history);
    }

    public void show(Backing.Balances balances) {
        outcome.balances.add(balances);
    }

    public void show(Backing.Table table) {
        outcome.tables.add(table);
    }

    /** Computes something for a month, this or another, without holding, charging or noticing anything. */
    public <T> Attempt<T> attempt(YearMonth other, Function<Billing, T> work) {
        Billing aside = wholeMonth(computation, other, reads);
        return new Attempt<>(work.apply(aside), aside.outcome.holds());
    }

    /** Computes something on these days without holding or charging. What it notices and shows is kept. */
    @Internal
    public <T> Attempt<T> trial(Function<Billing, T> work) {
        Billing aside = new Billing(computation, month, days, new Outcome(), reads, pool);
        T value = work.apply(aside);
        outcome.adopt(aside.outcome);
        return new Attempt<>(value, aside.outcome.holds());
    }

    /** Computes something for another month, and holds this one for whatever that lacks. */
    public <T> T lookBack(YearMonth other, String purpose, Function<Billing, T> work) {
        Attempt<T> attempt = attempt(other, work);
        attempt.missing()
                .forEach(hold ->
                        outcome.hold(new Finding(hold.contract(), hold.code(), purpose + ": " + hold.reason())));
        return attempt.value();
    }

    /**
     * This month's summary under a key, computed and kept if there is none. Nothing is kept that lacked an input. The
     * billed month's is always computed, so that the record of what was read is whole.
     */
    public Optional<String> summary(String topic, String key, Function<Billing, Optional<String>> work) {
        Summaries summaries = computation.past().summaries();
        Optional<String> known = isBilledMonth() ? Optional.empty() : summaries.find(topic, month.yearMonth(), key);
        return known.or(() -> {
            Attempt<Optional<String>> attempt = attempt(month.yearMonth(), work);
            attempt.missing().forEach(outcome::hold);
            if (!attempt.failed()) {
                attempt.value().ifPresent(value -> summaries.keep(topic, month.yearMonth(), key, value));
            }
            return attempt.value();
        });
    }

    /** Whether anything has been found missing so far. */
    public boolean held() {
        return !outcome.holds().isEmpty();
    }
}
