package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Renewals;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.RateName;

/** P-13A §3.2: the greater of the month's and the contract year's overrun, on top of the energy charge. */
final class EnergyOverrun {
    static final ChargeType CHARGE = new ChargeType("energy-overrun", "Energy overrun penalty", "3.2");

    private static final RateName RATE = new RateName("swpa.peaking.energy_overrun");

    private EnergyOverrun() {}

    static void bill(Billing billing, Contract contract) {
        PeakingMonth.of(billing, contract)
                .ifPresent(month -> month.eachPart((part, terms) -> bill(part, terms, month)));
    }

    private static void bill(Billing billing, Contract contract, PeakingMonth month) {
        BigDecimal peakingKwh = month.peakingKwh();
        Line line = Line.of(CHARGE, contract);
        BigDecimal overrun = ZERO;
        Optional<Sourced> monthlyLimit = contract.quantity(Southwestern.MONTHLY_LIMIT);
        if (monthlyLimit.isPresent()) {
            overrun = overrun.max(peakingKwh.subtract(monthlyLimit.get().value()));
            line.because("The month's " + Decimals.withUnit(peakingKwh, "kWh")
                            + " of peaking energy exceeded the monthly limit.")
                    .using(monthlyLimit.get().as("monthly limit", "kWh"));
        }
        Optional<Sourced> annualLimit = contract.quantity(Southwestern.ANNUAL_LIMIT);
        if (annualLimit.isPresent()) {
            BigDecimal toDate = peakingKwh.add(earlierInYear(billing, contract, line));
            BigDecimal ofYear = toDate.subtract(annualLimit.get().value()).min(peakingKwh);
            line.using(annualLimit.get().as("annual limit", "kWh"));
            if (ofYear.compareTo(overrun) > 0) {
                overrun = ofYear;
                line.because("The contract year's " + Decimals.withUnit(toDate, "kWh")
                        + " of peaking energy exceeded the annual limit; this month's part is charged.");
            }
        }
        month.peakingEnergy().forEach(total -> line.using(total.as("peaking_kwh in " + billing.month(), "kWh")));
        billing.add(
                line.quantity(overrun, "kWh").prorated(month.shareOf(billing)).rate(billing.rate(RATE, contract)));
    }

    private static BigDecimal earlierInYear(Billing billing, Contract contract, Line line) {
        YearMonth billed = billing.month().yearMonth();
        int monthsGone = Math.floorMod(
                billed.getMonthValue() - Integer.parseInt(contract.text(Southwestern.CONTRACT_YEAR_STARTS)), 12);
        BigDecimal sum = ZERO;
        for (YearMonth month : new MonthRange(billed.minusMonths(monthsGone), billed.minusMonths(1)).months()) {
            for (Sourced total : billing.lookBack(month, "The annual limit", then -> taken(then, contract))) {
                sum = sum.add(total.value());
                line.using(total.as("peaking_kwh in " + month, "kWh"));
            }
        }
        return sum;
    }

    /** The year to date carries through a renewal, unless the later contract is given its own figure for the month. */
    private static List<Sourced> taken(Billing then, Contract contract) {
        YearMonth month = then.month().yearMonth();
        Renewals renewals = then.registers().renewals();
        Optional<Sourced> own = then.metering().total(contract, Channel.PEAKING_KWH);
        List<Sourced> taken = new ArrayList<>(own.stream().toList());
        boolean begun = !month.isBefore(contract.firstMonth());
        if (begun && own.isEmpty()) {
            then.hold(
                    contract,
                    "missing-look-back",
                    contract.id() + " lacks " + month + ". Load that month's peaking_kwh in a monthly file.");
        }
        if (begun ? month.equals(contract.firstMonth()) : own.isEmpty()) {
            for (Contract earlier : renewals.renewedBy(contract)) {
                boolean ranOn = then.registers().daysOf(earlier.id()).stream()
                        .anyMatch(run -> !run.to().isBefore(month.atDay(1)));
                List<Sourced> inherited = ranOn ? taken(then, earlier) : List.of();
                if (renewals.renewalsOf(earlier).size() > 1 && !begun && !inherited.isEmpty()) {
                    then.hold(
                            contract,
                            "missing-look-back",
                            earlier.id() + " was split, so its energy of " + month
                                    + " cannot be given to one contract. Load the part of " + contract.id()
                                    + " as its peaking_kwh for that month.");
                }
                taken.addAll(inherited);
            }
        }
        return taken;
    }
}
