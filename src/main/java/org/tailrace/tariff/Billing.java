package org.tailrace.tariff;

import static java.util.Objects.requireNonNull;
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
    private final Task task;
    private final ClockMonth month;
    private final Days days;
    private final Outcome outcome;
    private final Reads reads;

    /** The contracts whose own figures count for a charge that is billed once, on another. */
    private final List<Contract> pool;

    private final RateBook rates;
    private final Metering metering;
    private @Nullable List<Billing> parts;

    /** What all the views of one computation share. {@code worked} holds results that several rules need. */
    private record Task(
            Schedule schedule,
            String customer,
            YearMonth month,
            Inputs inputs,
            Past past,
            Instant now,
            Map<Object, Object> worked) {}

    /** What a side computation gave, or why it could not be made. The value is a stand-in if anything is missing. */
    public record Attempt<T>(T value, List<Finding> missing) {

        public boolean failed() {
            return !missing.isEmpty();
        }

        public String reasons() {
            return missing.stream().map(Finding::reason).collect(joining(" "));
        }
    }

    private Billing(Task task, ClockMonth month, Days days, Outcome outcome, Reads reads, List<Contract> pool) {
        this.task = task;
        this.month = month;
        this.days = days;
        this.outcome = outcome;
        this.reads = reads;
        this.pool = pool;
        this.rates = task.inputs.rates().on(days, reads);
        this.metering = new Metering(this, outcome);
    }

    private static Billing wholeMonth(Task task, YearMonth month, Reads reads) {
        return new Billing(
                task, ClockMonth.of(task.schedule.area(), month), Days.of(month), new Outcome(), reads, List.of());
    }

    /** Runs a schedule's rules on a month that is over. */
    public static Billing compute(Schedule schedule, String customer, YearMonth month, Inputs inputs, Past past) {
        return compute(schedule, customer, month, inputs, past, Instant.MAX);
    }

    /** Runs a schedule's rules at a time, after which nothing has happened yet. */
    public static Billing compute(
            Schedule schedule, String customer, YearMonth month, Inputs inputs, Past past, Instant now) {
        Billing billing = wholeMonth(
                new Task(schedule, customer, month, inputs, past, now, new HashMap<>()), month, new Reads(month));
        if (applies(schedule, customer, month, inputs.registers(), inputs.rates())) {
            billing.parts().forEach(part -> part.contracts().forEach(part::scheduleName));
            schedule.rate(billing);
            AgreedAmounts.bill(billing);
            Reserved.requireContracts(billing);
            SharedPoints.check(billing);
            DataChecks.check(billing);
            Succession.notice(billing);
            billing.requireHoursPassed();
            billing.outcome.finish(UnusedInputs.of(billing));
        }
        return billing;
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
        return outcome.rated();
    }

    public Optional<Hours> hoursOf(Charge.Key key) {
        return outcome.hoursOf(key);
    }

    public Schedule schedule() {
        return task.schedule;
    }

    public String customer() {
        return task.customer;
    }

    public ClockMonth month() {
        return month;
    }

    public Registers registers() {
        return task.inputs.registers();
    }

    public RateBook rates() {
        return rates;
    }

    public Metering metering() {
        return metering;
    }

    public Past past() {
        return task.past;
    }

    Measurements measurements() {
        return task.inputs.measurements();
    }

    Reads reads() {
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
        return month.yearMonth().equals(task.month);
    }

    /** The month, cut wherever a contract, a point or a price changes. Most months are one part. */
    public List<Billing> parts() {
        if (parts == null) {
            List<Days> spans = MonthParts.of(task.schedule, task.customer, month.yearMonth(), registers(), rates);
            parts = spans.equals(List.of(days))
                    ? List.of(this)
                    : spans.stream()
                            .map(span -> new Billing(task, month, span, outcome, reads, pool))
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
        return contracts.size() < 2 ? this : new Billing(task, month, days, outcome, reads, contracts);
    }

    /** The same view, for checks: what they read is not thereby used. */
    Billing unrecorded() {
        return new Billing(task, month, days, outcome, new Reads(task.month), pool);
    }

    /** The customer's contracts under this schedule that run on these days, by id. */
    public List<Contract> contracts() {
        return allContracts().stream().filter(task.schedule::covers).toList();
    }

    /** The same, under any schedule. */
    public List<Contract> allContracts() {
        return registers().contracts(task.customer, days).stream()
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
        return rates.find(name, varyingContract(name, contract), month.yearMonth())
                .or(() -> rates.find(name, month.yearMonth()))
                .orElseGet(() -> missing(name, "", contract));
    }

    /** The contract whose own figure applies, if it has one. */
    private String varyingContract(RateName name, Contract contract) {
        if (pool.isEmpty()) {
            return contract.id();
        }
        List<RateRow> own = pool.stream()
                .flatMap(each -> rates.row(name, each.id(), false, month.yearMonth()).stream())
                .toList();
        if (own.stream().map(RateRow::value).distinct().count() > 1) {
            hold(
                    contract,
                    "rates-differ",
                    "A charge that " + task.customer + " pays once has different figures on its contracts: "
                            + own.stream()
                                    .map(row -> row.rate().name() + " is " + row.rate() + " in " + row.source())
                                    .collect(joining(", and "))
                            + ". Make them the same, or end all but one.");
        }
        return own.isEmpty() ? contract.id() : own.get(0).item();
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
                new Derivation(rates, month.yearMonth(), contract.id(), name -> varyingContract(name, contract));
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
            outcome.add(line, days, scheduleName(line.contract()));
        }
    }

    /** The name of the schedule in force for a contract. Outside its term, the invoice is held. */
    public String scheduleName(Contract contract) {
        RateName term = task.schedule.term();
        return rates.find(term, contract, month.yearMonth()).map(Rate::text).orElseGet(() -> {
            hold(contract, "schedule-not-in-force", new ScheduleTerm(term, rates).whyNot(month.yearMonth()));
            return "";
        });
    }

    /** An absent hour of a sparse channel is zero only once it has passed. Holds the invoice if any was read before. */
    public void requireHoursPassed() {
        int needed = reads.sparseHours();
        if (needed > 0 && month.start(needed - 1).plusHours(1).toInstant().isAfter(task.now)) {
            hold(
                    "month-not-over",
                    month + " is not over, so energy may still be scheduled in it. Run it again after "
                            + month.hourEnding(needed - 1) + ".");
        }
    }

    /** Holds the customer's invoice. The reason names what is missing and how to supply it. */
    public void hold(Contract contract, String code, String reason) {
        outcome.hold(new Finding(contract.id(), code, reason));
    }

    private void hold(String code, String reason) {
        outcome.hold(new Finding("", code, reason));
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
    public <T> Attempt<T> attempt(YearMonth other, Function<Billing, T> computation) {
        Billing aside = wholeMonth(task, other, reads);
        return new Attempt<>(computation.apply(aside), aside.outcome.holds());
    }

    /** Computes something for another month, and holds this one for whatever that lacks. */
    public <T> T lookBack(YearMonth other, String purpose, Function<Billing, T> computation) {
        Attempt<T> attempt = attempt(other, computation);
        attempt.missing()
                .forEach(hold ->
                        outcome.hold(new Finding(hold.contract(), hold.code(), purpose + ": " + hold.reason())));
        return attempt.value();
    }

    /**
     * This month's summary under a key, computed and kept if there is none. Nothing is kept that lacked an input. The
     * billed month's is always computed, so that the record of what was read is whole.
     */
    public Optional<String> summary(String topic, String key, Function<Billing, Optional<String>> computation) {
        Summaries summaries = task.past.summaries();
        Optional<String> known = isBilledMonth() ? Optional.empty() : summaries.find(topic, month.yearMonth(), key);
        return known.or(() -> {
            Attempt<Optional<String>> attempt = attempt(month.yearMonth(), computation);
            attempt.missing().forEach(outcome::hold);
            if (!attempt.failed()) {
                attempt.value().ifPresent(value -> summaries.keep(topic, month.yearMonth(), key, value));
            }
            return attempt.value();
        });
    }

    /** Works something out once for the whole computation. The key must say all that the result depends on. */
    @SuppressWarnings("unchecked")
    <T> T once(List<Object> key, Supplier<T> work) {
        Object known = task.worked.get(key);
        if (known == null) {
            known = requireNonNull(work.get());
            task.worked.put(key, known);
        }
        return (T) known;
    }

    /** Whether anything has been found missing so far. */
    public boolean held() {
        return !outcome.holds().isEmpty();
    }
}
