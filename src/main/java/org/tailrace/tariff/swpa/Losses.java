package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tailrace.model.Backing;
import org.tailrace.model.ChargeType;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.LossDue;
import org.tailrace.model.Measure;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Registers;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.DataChecks;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;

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

    static int lag(RateBook rates, YearMonth month) {
        return rates.find(LAG, month).map(Rate::count).orElse(0);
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

    private static List<Contract> owing(Registers registers, RateBook rates, String customer, YearMonth month) {
        return contractsIn(registers, customer, new MonthRange(month.minusMonths(lag(rates, month)), month)).stream()
                .filter(contract -> !areMetered(contract))
                .toList();
    }

    /** §4.1.2: this month's energy sets the schedule of the month after next, even if the invoice is held. */
    static void schedule(Billing billing) {
        YearMonth month = billing.month().yearMonth();
        YearMonth dueMonth = month.plusMonths(lag(billing.rates(), month));
        Optional<Contract> first = Southwestern.contracts(billing).stream()
                .filter(each -> !areMetered(each))
                .findFirst();
        if (first.filter(billing.schedule()::covers).isEmpty()) {
            return;
        }
        Contract contract = first.get();
        Optional<LossDue> due = fixed(billing, dueMonth).or(() -> newSchedule(billing, contract, dueMonth));
        due.filter(each -> each.scheduled() && each.mwh() > 0)
                .ifPresent(each -> billing.show(returnSchedule(billing, each)));
    }

    private static Optional<LossDue> newSchedule(Billing billing, Contract contract, YearMonth dueMonth) {
        YearMonth month = billing.month().yearMonth();
        // A reading that holds this month's invoice as suspect must not fix a schedule either.
        Billing.Attempt<Long> own = billing.attempt(month, aside -> {
            Southwestern.contracts(aside).forEach(each -> DataChecks.holdSpikes(aside, each));
            return LossEnergy.mwhOf(aside);
        });
        if (own.failed()) {
            billing.notice(
                    contract,
                    LossDue.NO_SCHEDULE_YET,
                    "The loss schedule for " + dueMonth + " cannot be made yet. " + own.reasons() + " Then run " + month
                            + " again.");
            return Optional.empty();
        }
        SortedMap<YearMonth, Long> counted = changedMonths(billing);
        counted.put(month, own.value());
        LossDue due = new LossDue(dueMonth, month, Math.max(0, outstanding(billing, counted)), true, counted);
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
        List<Figure> figures = new ArrayList<>();
        BigDecimal dueKwh = BigDecimal.valueOf(due(billing, figures).mwh()).movePointRight(3);

        List<Sourced> deliveries = new ArrayList<>();
        for (Contract each : contracts) {
            billing.metering().monthly(each.id(), Measure.LOSSES_DELIVERED_KWH).ifPresent(delivered -> {
                deliveries.add(delivered);
                figures.add(delivered.as("losses delivered under " + each.id(), "kWh"));
            });
        }
        if (deliveries.isEmpty() && dueKwh.signum() > 0 && !billing.held()) {
            billing.hold(
                    contract,
                    "missing-month",
                    mwh(dueKwh) + " of losses are due in " + month + ". Load losses_delivered_mwh of " + contract.id()
                            + " in a monthly file (0 if none came).");
        }
        BigDecimal deliveredKwh = deliveries.stream().map(Sourced::value).reduce(ZERO, BigDecimal::add);

        BigDecimal shortKwh = dueKwh.subtract(deliveredKwh);
        boolean isShort = shortKwh.signum() > 0;
        billing.add(Line.of(isShort ? SHORTFALL : SURPLUS, contract)
                .quantity(shortKwh, "kWh")
                .rate(
                        isShort
                                ? Southwestern.seasonalRate(billing, contract)
                                : billing.rate(HydroPeaking.SUPPLEMENTAL_RATE, contract))
                .because(mwh(dueKwh) + " of losses were due, and " + mwh(deliveredKwh) + " were delivered.")
                .using(figures));
        if (dueKwh.signum() != 0 || deliveredKwh.signum() != 0) {
            billing.show(new Backing.Table(
                    "Loss account",
                    List.of("Month", "Due", "Delivered", isShort ? "Short" : "Over"),
                    List.of(List.of(month.toString(), mwh(dueKwh), mwh(deliveredKwh), mwh(shortKwh.abs()))),
                    ""));
        }
        noticeUnscheduledChanges(billing, contract);
    }

    private static LossDue due(Billing billing, List<Figure> figures) {
        YearMonth month = billing.month().yearMonth();
        Optional<LossDue> fixed = fixed(billing, month);
        if (fixed.isPresent()) {
            String source = fixed.get().scheduled()
                    ? "the schedule issued for the energy of " + fixed.get().energyMonth()
                    : "fixed by the month's first invoice";
            figures.add(Figure.of("losses due", BigDecimal.valueOf(fixed.get().mwh()), "MWh", source));
            return fixed.get();
        }
        YearMonth energyMonth = month.minusMonths(lag(billing.rates(), month));
        LossEnergy losses = billing.lookBack(
                energyMonth, "The losses due in " + month + " need non_federal_kwh, or what gives it", LossEnergy::of);
        figures.addAll(losses.figures());
        LossDue due = new LossDue(
                month, energyMonth, Math.max(0, losses.mwh()), false, new TreeMap<>(Map.of(energyMonth, losses.mwh())));
        billing.fix(due);
        return due;
    }

    /** After the last schedule, a change to the energy can only be settled by an adjustment. */
    private static void noticeUnscheduledChanges(Billing billing, Contract contract) {
        Optional<YearMonth> lastFixed =
                billing.past().losses().stream().map(LossDue::energyMonth).max(YearMonth::compareTo);
        if (lastFixed.isEmpty() || isScheduleToCome(billing, lastFixed.get())) {
            return;
        }
        long difference = outstanding(billing, changedMonths(billing));
        if (difference != 0) {
            billing.notice(
                    contract,
                    "loss-difference",
                    "Corrected energy makes the losses " + Math.abs(difference) + " MWh "
                            + (difference > 0 ? "more" : "less")
                            + " than was scheduled, and no schedule is to come. Settle it with an adjustment.");
        }
    }

    private static boolean isScheduleToCome(Billing billing, YearMonth lastScheduled) {
        return billing.registers().contractIds(billing.customer()).stream()
                .flatMap(id -> billing.registers().rowsOf(id).stream())
                .map(row -> Collections.max(List.of(row.months().from(), lastScheduled.plusMonths(1))))
                .flatMap(month ->
                        Southwestern.byPrecedence(billing.registers().contracts(billing.customer(), month)).stream())
                .anyMatch(contract -> !areMetered(contract));
    }

    /** The months whose losses are no longer what was last counted. One that cannot be computed stays as counted. */
    private static SortedMap<YearMonth, Long> changedMonths(Billing billing) {
        SortedMap<YearMonth, Long> changed = new TreeMap<>();
        counted(billing).forEach((month, mwh) -> {
            Billing.Attempt<Long> now = billing.attempt(month, LossEnergy::mwhOf);
            if (!now.failed() && !now.value().equals(mwh)) {
                changed.put(month, now.value());
            }
        });
        return changed;
    }

    /** All losses, with the new counts, less all that has been made due. */
    private static long outstanding(Billing billing, Map<YearMonth, Long> newCounts) {
        Map<YearMonth, Long> counts = counted(billing);
        counts.putAll(newCounts);
        return counts.values().stream().mapToLong(Long::longValue).sum()
                - billing.past().losses().stream().mapToLong(LossDue::mwh).sum();
    }

    private static Map<YearMonth, Long> counted(Billing billing) {
        Map<YearMonth, Long> counted = new TreeMap<>();
        billing.past().losses().forEach(due -> counted.putAll(due.counted()));
        return counted;
    }

    private static Optional<LossDue> fixed(Billing billing, YearMonth dueMonth) {
        return billing.past().losses().stream()
                .filter(due -> due.dueMonth().equals(dueMonth))
                .findFirst();
    }

    private static Backing.Table returnSchedule(Billing billing, LossDue due) {
        int hours = ClockMonth.of(billing.month().area(), due.dueMonth()).hours();
        long own = due.counted().getOrDefault(due.energyMonth(), 0L);
        long least = due.mwh() / hours;
        String eachHour = least + (due.mwh() % hours == 0 ? "" : " or " + (least + 1)) + " MWh";
        return new Backing.Table(
                "Loss return schedule",
                List.of("Deliver in", "On this month's energy", "Corrections", "Due", "Each hour"),
                List.of(List.of(due.dueMonth().toString(), mwh(own), mwh(due.mwh() - own), mwh(due.mwh()), eachHour)),
                "The hour-by-hour schedule is issued with this bill.");
    }

    private static String mwh(long mwh) {
        return Decimals.withUnit(BigDecimal.valueOf(mwh), "MWh");
    }

    private static String mwh(BigDecimal kwh) {
        return Decimals.withUnit(kwh.movePointLeft(3), "MWh");
    }
}
