package org.tailrace.tariff.swpa;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.LossDue;
import org.tailrace.model.Measure;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;

/**
 * §4.1.3 and §4.1.4: what a customer had to return in one month, and what it did.
 *
 * <p>Losses are billed only against a schedule that was provided. Those of a month that was run here without one are
 * not due; they are carried to a later schedule, less what was delivered all the same.
 *
 * @param fresh what is due without having been fixed: the losses of months from before the first run
 * @param carried by energy month, the MWh that are left for a later schedule
 * @param earlyKwh what was delivered for such months all the same
 */
record LossReturns(
        BigDecimal dueKwh,
        List<Sourced> deliveries,
        List<LossDue> fresh,
        SortedMap<YearMonth, Long> carried,
        BigDecimal earlyKwh,
        List<Figure> figures) {
    static LossReturns of(Billing billing) {
        YearMonth month = billing.month().yearMonth();
        LossLedger ledger = new LossLedger(billing);
        List<Figure> figures = new ArrayList<>();
        long due = 0;
        for (LossDue fixed : ledger.dueIn(month)) {
            due += fixed.mwh();
            String source = fixed.scheduled()
                    ? "the schedule issued for the energy of " + fixed.energyMonth()
                    : "fixed by the month's first invoice";
            figures.add(Figure.of("losses due", BigDecimal.valueOf(fixed.mwh()), "MWh", source));
        }
        List<LossDue> fresh = new ArrayList<>();
        SortedMap<YearMonth, Long> carried = new TreeMap<>();
        for (YearMonth energyMonth : ledger.unfixedFor(month)) {
            LossEnergy losses = billing.lookBack(
                    energyMonth,
                    "The losses due in " + month + " need non_federal_kwh, or what gives it",
                    LossEnergy::of);
            if (ledger.wasMissed(energyMonth)) {
                carried.put(energyMonth, losses.mwh());
            } else {
                figures.addAll(losses.figures());
                due += Math.max(0, losses.mwh());
                fresh.add(new LossDue(
                        month,
                        energyMonth,
                        Math.max(0, losses.mwh()),
                        false,
                        new TreeMap<>(Map.of(energyMonth, losses.mwh()))));
            }
        }
        List<Sourced> deliveries = new ArrayList<>();
        for (Contract contract : Losses.owing(billing.registers(), billing.rates(), billing.customer(), month)) {
            billing.metering()
                    .monthly(contract.id(), Measure.LOSSES_DELIVERED_KWH)
                    .ifPresent(delivered -> {
                        deliveries.add(delivered);
                        figures.add(delivered.as("losses delivered under " + contract.id(), "kWh"));
                    });
        }
        long spare = Math.max(0, sum(deliveries).movePointLeft(3).longValue() - due);
        long early = 0;
        for (Map.Entry<YearMonth, Long> missed : carried.entrySet()) {
            long taken = Math.min(spare - early, missed.getValue());
            missed.setValue(missed.getValue() - taken);
            early += taken;
        }
        return new LossReturns(kwh(due), deliveries, fresh, carried, kwh(early), figures);
    }

    BigDecimal deliveredKwh() {
        return sum(deliveries);
    }

    /** Negative for a surplus. */
    BigDecimal shortKwh() {
        return dueKwh.add(earlyKwh).subtract(deliveredKwh());
    }

    private static BigDecimal sum(List<Sourced> figures) {
        return Decimals.sum(figures, Sourced::value);
    }

    private static BigDecimal kwh(long mwh) {
        return BigDecimal.valueOf(mwh).movePointRight(3);
    }
}
