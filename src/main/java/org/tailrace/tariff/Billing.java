package org.tailrace.tariff;

import static java.util.stream.Collectors.joining;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.tailrace.model.Backing;
import org.tailrace.model.Charge;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Event;
import org.tailrace.model.Finding;
import org.tailrace.model.Hours;
import org.tailrace.model.LossDue;
import org.tailrace.model.Point;
import org.tailrace.model.Rated;
import org.tailrace.model.Registers;
import org.tailrace.model.Reservation;

/**
 * One customer's month under one schedule: what a rule reads, and where it reports.
 *
 * <p>Asking for something that is absent holds the invoice and returns a stand-in. So a rule reads straight through
 * like its tariff paragraph, one pass names everything that is missing, and no stand-in reaches a bill.
 */
public final class Billing {
    private final Schedule schedule;
    private final String customer;
    private final ClockMonth month;
    private final Inputs inputs;
    private final Past past;
    private final Outcome outcome = new Outcome();
    private final Metering metering;
    private final Map<String, String> scheduleNames = new HashMap<>();

    /** What a side computation gave, or why it could not be made. The value is a stand-in if anything is missing. */
    public record Attempt<T>(T value, List<Finding> missing) {

        public boolean failed() {
            return !missing.isEmpty();
        }

        public String reasons() {
            return missing.stream().map(Finding::reason).collect(joining(" "));
        }
    }

    private Billing(Schedule schedule, String customer, YearMonth month, Inputs inputs, Past past) {
        this.schedule = schedule;
        this.customer = customer;
        this.month = ClockMonth.of(schedule.area(), month);
        this.inputs = inputs;
        this.past = past;
        this.metering = new Metering(inputs.measurements(), this.month, outcome);
    }

    /** Runs a schedule's rules. */
    public static Billing compute(Schedule schedule, String customer, YearMonth month, Inputs inputs, Past past) {
        Billing billing = new Billing(schedule, customer, month, inputs, past);
        if (applies(schedule, customer, month, inputs.registers(), inputs.rates())) {
            billing.contracts().forEach(billing::scheduleName);
            schedule.rate(billing);
            AgreedAmounts.bill(billing);
            DataChecks.check(billing);
        }
        return billing;
    }

    /** Whether a customer may owe anything under a schedule in a month. It reads no meter data. */
    public static boolean applies(
            Schedule schedule, String customer, YearMonth month, Registers registers, RateBook rates) {
        return !schedule.contractsToBill(registers, rates, customer, month).isEmpty()
                || !AgreedAmounts.contractsWithAny(schedule, registers, customer, month)
                        .isEmpty();
    }

    public Rated rated() {
        return outcome.rated();
    }

    public Optional<Hours> hoursOf(Charge.Key key) {
        return outcome.hoursOf(key);
    }

    public Schedule schedule() {
        return schedule;
    }

    public String customer() {
        return customer;
    }

    public ClockMonth month() {
        return month;
    }

    public Registers registers() {
        return inputs.registers();
    }

    public RateBook rates() {
        return inputs.rates();
    }

    public Metering metering() {
        return metering;
    }

    public Past past() {
        return past;
    }

    /** The customer's contracts under this schedule that run in the month, by id. */
    public List<Contract> contracts() {
        return registers().contracts(customer, month.yearMonth()).stream()
                .filter(schedule::covers)
                .toList();
    }

    public List<Point> points(Contract contract) {
        return registers().points(contract.id(), month.yearMonth());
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

    /** The events that cover any hour of the month. */
    public List<Event> events(Event.Kind kind, String subject) {
        return registers().events(kind, subject).stream()
                .filter(event -> !event.hoursIn(month).isEmpty())
                .toList();
    }

    /** The figure in force for a contract. */
    public Rate rate(RateName name, Contract contract) {
        return rates().find(name, contract, month.yearMonth()).orElseGet(() -> missing(name, "", contract));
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
        Derivation derivation = new Derivation(rates(), month.yearMonth(), contract.id());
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
            outcome.add(line, scheduleName(line.contract()));
        }
    }

    private String scheduleName(Contract contract) {
        return scheduleNames.computeIfAbsent(
                contract.id(),
                unused -> rates().find(schedule.term(), contract, month.yearMonth())
                        .map(Rate::text)
                        .orElseGet(() -> holdOutsideTerm(contract)));
    }

    private String holdOutsideTerm(Contract contract) {
        hold(contract, "schedule-not-in-force", new ScheduleTerm(schedule.term(), rates()).whyNot(month.yearMonth()));
        return "";
    }

    /** Holds the customer's invoice. The reason names what is missing and how to supply it. */
    public void hold(Contract contract, String code, String reason) {
        outcome.hold(new Finding(contract.id(), code, reason));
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
        Billing aside = new Billing(schedule, customer, other, inputs, past);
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

    /** This month's summary under a key, computed and kept if there is none. Nothing is kept that lacked an input. */
    public Optional<String> summary(String topic, String key, Function<Billing, Optional<String>> computation) {
        return past.summaries().find(topic, month.yearMonth(), key).or(() -> {
            Attempt<Optional<String>> attempt = attempt(month.yearMonth(), computation);
            attempt.missing().forEach(outcome::hold);
            if (!attempt.failed()) {
                attempt.value().ifPresent(value -> past.summaries().keep(topic, month.yearMonth(), key, value));
            }
            return attempt.value();
        });
    }

    /** Whether anything has been found missing so far. */
    public boolean held() {
        return !outcome.holds().isEmpty();
    }
}
