package org.tailrace.tariff.swpa;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.tailrace.model.Backing;
import org.tailrace.model.ChargeType;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Days;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.LossDue;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Registers;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.DataChecks;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.checks.SharedPoints;

/**
 * §4.1 of both schedules: losses are returned in kind two months after the energy flowed, by a schedule, and what is
 * delivered short or over is bought or sold.
 *
 * <p>What is due is fixed once its schedule or its invoice is issued, so a customer who follows the schedule is never
 * penalised. A later change to the energy goes into the next schedule.
 */
final class Losses {
    static final ChargeType SHORTFALL = new ChargeType("loss-shortfall", "Losses not returned", "4.1.3");
    static final ChargeType SURPLUS = new ChargeType("loss-surplus", "Losses returned in excess", "4.1.4");

    private static final RateName LAG = new RateName("swpa.losses.lag_months");

    private Losses() {}

    /** Each month's energy is returned after the lag in force when it flowed, so a change of lag loses and repeats none. */
    static YearMonth dueMonth(RateBook rates, YearMonth energyMonth) {
        return energyMonth.plusMonths(
                Math.max(1, rates.rowOrFirst(LAG, energyMonth).rate().count()));
    }

    static int longestLag(RateBook rates) {
        return rates.rows(LAG, false).values().stream()
                .flatMap(List::stream)
                .mapToInt(row -> row.rate().count())
                .reduce(1, Math::max);
    }

    static List<Schedule.Objection> objections(Entry rate) {
        return rate.text("rate").equals(LAG.name()) && rate.text("value").equals("0")
                ? List.of(new Schedule.Objection(
                        "value",
                        "expected at least 1: losses cannot be returned in the month in which the energy flows."))
                : List.of();
    }

    static boolean areMetered(Contract contract) {
        return contract.text(Southwestern.LOSSES).equals("metered");
    }

    /** The contracts that run in any of the months, by precedence, each with its terms of the first such month. */
    static List<Contract> contractsIn(Registers registers, String customer, MonthRange months) {
        Map<String, Contract> first = new HashMap<>();
        months.months()
                .forEach(month ->
                        registers.contracts(customer, month).forEach(each -> first.putIfAbsent(each.id(), each)));
        return Southwestern.byPrecedence(first.values());
    }

    /** The contracts that run in a month, and those that have ended but whose losses are still to be returned. */
    static List<Contract> contractsSettling(Registers registers, RateBook rates, String customer, YearMonth month) {
        return Stream.concat(
                        registers.contracts(customer, month).stream(),
                        owing(registers, rates, customer, month).stream())
                .distinct()
                .toList();
    }

    /** The contracts whose losses may fall due in a month, by precedence. */
    static List<Contract> owing(Registers registers, RateBook rates, String customer, YearMonth month) {
        Days window = Days.of(new MonthRange(month.minusMonths(longestLag(rates)), month));
        return Southwestern.byPrecedence(registers.contractIds(customer).stream()
                .flatMap(id -> registers.rowsOf(id).stream()
                        .filter(row -> !areMetered(row) && row.customer().equals(customer))
                        .filter(row -> isInForce(registers, row, window))
                        .findFirst()
                        .stream())
                .toList());
    }

    private static boolean isInForce(Registers registers, Contract row, Days window) {
        LocalDate first = row.entry().days().within(window).from();
        return window.contains(first)
                && registers.contract(row.id(), new Days(first, first)).equals(Optional.of(row));
    }

    /** §4.1.2: this month's energy sets the schedule of the month after next, even if the invoice is held. */
    static void schedule(Billing billing) {
        YearMonth month = billing.month().yearMonth();
        Optional<Contract> first = Southwestern.byPrecedence(billing.parts().stream()
                        .flatMap(part -> part.allContracts().stream())
                        .filter(each -> !areMetered(each))
                        .toList())
                .stream()
                .findFirst();
        LossLedger ledger = new LossLedger(billing);
        if (first.filter(billing.schedule()::covers).isEmpty()) {
            return;
        }
        // Worked out even if it is fixed, since the energy is not unused for that.
        Billing.Attempt<Long> own = billing.attempt(month, aside -> ownLosses(aside, first.get()));
        ledger.fixedFor(month)
                .or(() -> ledger.isTooLateFor(month) ? Optional.empty() : newSchedule(billing, first.get(), own))
                .filter(due -> due.scheduled() && due.mwh() > 0)
                .ifPresent(due -> billing.show(returnSchedule(billing, due)));
    }

    /** Whatever makes this month's energy doubtful, or its schedule void, must not fix what is due either. */
    private static long ownLosses(Billing billing, Contract first) {
        billing.scheduleName(first);
        for (Contract contract : Southwestern.contracts(billing)) {
            NonFederalTransmission.requirePoint(billing, contract);
            SharedPoints.check(billing, contract);
            DataChecks.holdSpikes(billing, contract);
        }
        long mwh = LossEnergy.mwhOf(billing);
        billing.metering().requireHoursPassed();
        return mwh;
    }

    private static Optional<LossDue> newSchedule(Billing billing, Contract contract, Billing.Attempt<Long> own) {
        YearMonth month = billing.month().yearMonth();
        YearMonth dueMonth = dueMonth(billing.rates(), month);
        if (own.failed()) {
            billing.notice(
                    contract,
                    LossDue.NO_SCHEDULE_YET,
                    "The loss schedule for " + dueMonth + " cannot be made yet. " + own.reasons() + " Then run " + month
                            + " again.");
            return Optional.empty();
        }
        LossLedger ledger = new LossLedger(billing);
        SortedMap<YearMonth, Long> counted = ledger.changedMonths();
        counted.put(month, own.value());
        LossDue due = new LossDue(dueMonth, month, Math.max(0, ledger.outstanding(counted)), true, counted);
        billing.fix(due);
        return Optional.of(due);
    }

    /** §4.1.3 and §4.1.4. */
    static void settle(Billing billing) {
        YearMonth month = billing.month().yearMonth();
        List<Contract> contracts = owing(billing.registers(), billing.rates(), billing.customer(), month);
        if (contracts.isEmpty() || !billing.schedule().covers(contracts.get(0))) {
            return;
        }
        Contract contract = contracts.get(0);
        Billing.Attempt<LossReturns> attempt = billing.attempt(month, LossReturns::of);
        LossReturns returns = attempt.value();
        holdForWhatIsMissing(billing, contract, attempt);
        returns.fresh().forEach(billing::fix);
        BigDecimal shortKwh = returns.shortKwh();
        boolean isShort = shortKwh.signum() > 0;
        String early = returns.earlyKwh().signum() == 0
                ? ""
                : ", " + mwh(returns.earlyKwh()) + " of them ahead of their schedule";
        for (Billing part : billing.parts()) {
            Billing pooled = part.pooling(contracts);
            part.add(Line.of(isShort ? SHORTFALL : SURPLUS, contract)
                    .quantity(shortKwh, "kWh")
                    .prorated(part.shareOfMonth())
                    .rate(
                            isShort
                                    ? Southwestern.seasonalRate(pooled, contract)
                                    : pooled.rate(HydroPeaking.SUPPLEMENTAL_RATE, contract))
                    .because(mwh(returns.dueKwh()) + " of losses were due, and " + mwh(returns.deliveredKwh())
                            + " were delivered" + early + ".")
                    .using(returns.figures()));
        }
        if (returns.dueKwh().signum() != 0 || returns.deliveredKwh().signum() != 0) {
            billing.show(new Backing.Table(
                    "Loss account",
                    List.of("Month", "Due", "Delivered", isShort ? "Short" : "Over"),
                    List.of(List.of(
                            month.toString(), mwh(returns.dueKwh()), mwh(returns.deliveredKwh()), mwh(shortKwh.abs()))),
                    early.isEmpty()
                            ? ""
                            : mwh(returns.earlyKwh()) + " came ahead of their schedule, and are taken off it."));
        }
        noticeWhatIsCarried(billing, contract, returns);
    }

    /** Names it all at once: the energy, the delivery that it will call for, and what next month will need of the past. */
    private static void holdForWhatIsMissing(Billing billing, Contract contract, Billing.Attempt<LossReturns> attempt) {
        YearMonth month = billing.month().yearMonth();
        LossReturns returns = attempt.value();
        attempt.missing().forEach(billing::hold);
        boolean unknown = attempt.failed() && !returns.fresh().isEmpty();
        if (returns.deliveries().isEmpty() && (unknown || returns.dueKwh().signum() > 0)) {
            billing.hold(
                    contract,
                    "missing-month",
                    (unknown ? "Losses may be" : mwh(returns.dueKwh()) + " of losses are") + " due in " + month
                            + ". Load losses_delivered_mwh of " + contract.id()
                            + " in a monthly file (0 if none came).");
        }
        LossLedger ledger = new LossLedger(billing);
        YearMonth before = month.minusMonths(1);
        if (unknown
                && dueMonth(billing.rates(), before).isAfter(month)
                && ledger.fixedFor(before).isEmpty()) {
            billing.lookBack(
                    before,
                    "The losses due in " + dueMonth(billing.rates(), before) + " will need the same",
                    LossEnergy::of);
        }
    }

    private static void noticeWhatIsCarried(Billing billing, Contract contract, LossReturns returns) {
        LossLedger ledger = new LossLedger(billing);
        returns.carried().forEach((energyMonth, mwh) -> {
            if (mwh > 0) {
                billing.notice(
                        contract,
                        "losses-carried",
                        "No schedule was issued for the losses on the energy of " + energyMonth
                                + ", so they were not due in " + billing.month() + ". Their " + mwh(mwh)
                                + " go into the next schedule.");
            }
        });
        // After the last schedule, a change to the energy can only be settled by an adjustment.
        long difference = ledger.isScheduleToCome() ? 0 : ledger.outstanding(ledger.changedMonths());
        if (difference != 0) {
            billing.notice(
                    contract,
                    "loss-difference",
                    "Late or corrected energy makes the losses " + Math.abs(difference) + " MWh "
                            + (difference > 0 ? "more" : "less")
                            + " than was scheduled, and no schedule is to come. Settle it with an adjustment.");
        }
    }

    private static Backing.Table returnSchedule(Billing billing, LossDue due) {
        int hours = ClockMonth.of(billing.month().billingArea(), due.dueMonth()).hours();
        long own = due.counted().getOrDefault(due.energyMonth(), 0L);
        long least = due.mwh() / hours;
        String eachHour = least + (due.mwh() % hours == 0 ? "" : " or " + (least + 1)) + " MWh";
        return new Backing.Table(
                "Loss return schedule",
                List.of("Deliver in", "On this month's energy", "Corrections", "Due", "Each hour"),
                List.of(List.of(due.dueMonth().toString(), mwh(own), mwh(due.mwh() - own), mwh(due.mwh()), eachHour)),
                "The hour-by-hour schedule is attached to this bill.");
    }

    private static String mwh(long mwh) {
        return Decimals.withUnit(BigDecimal.valueOf(mwh), "MWh");
    }

    private static String mwh(BigDecimal kwh) {
        return Decimals.withUnit(kwh.movePointLeft(3), "MWh");
    }
}
