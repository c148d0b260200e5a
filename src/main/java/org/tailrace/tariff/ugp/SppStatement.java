package org.tailrace.tariff.ugp;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.tailrace.model.Backing;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Entry;
import org.tailrace.model.Provider;
import org.tailrace.model.Ratio;
import org.tailrace.model.Service;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Deadline;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Outlook;
import org.tailrace.tariff.Particulars;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;

/** The annual revenue requirements that SPP recovers for Upper Great Plains, stated a twelfth each month. */
public final class SppStatement implements Schedule {

    private static final Service STATEMENT = Service.of("ugp-spp", Provider.UGP_SPP);
    private static final RateName NOTICE_MONTHS = new RateName("ugp.spp.notice_months");

    private static final List<Requirement> ALL = Stream.concat(
                    Stream.of(TransmissionCosts.ATRR, TransmissionCosts.SSCD, TransmissionCosts.MEU),
                    WestCosts.REQUIREMENTS.stream())
            .toList();

    @Override
    public String id() {
        return "ugp.spp";
    }

    @Override
    public List<String> sharedFiles() {
        return List.of(WestAncillary.ID);
    }

    @Override
    public RateName term() {
        return new RateName("ugp.spp.schedule");
    }

    @Override
    public List<Service> services() {
        return List.of(STATEMENT);
    }

    @Override
    public List<ChargeType> charges() {
        return ALL.stream().map(Requirement::charge).toList();
    }

    @Override
    public List<Objection> objections(Entry rate, RateBook rates) {
        return ALL.stream()
                .filter(each -> each.figure(PriorPeriodTrueUp.COLLECTED).name().equals(rate.text("rate")))
                .filter(unused -> !rate.text("basis").equals("actual"))
                .map(each -> new Objection("basis", "what was collected is an actual figure. Set basis to actual."))
                .toList();
    }

    @Override
    public void rate(Billing billing) {
        billing.parts().forEach(SppStatement::state);
    }

    private static void state(Billing billing) {
        YearMonth month = billing.month().yearMonth();
        for (Contract contract : billing.contracts()) {
            Map<Requirement, List<Rate>> steps = new LinkedHashMap<>();
            for (Requirement requirement : stated(billing.rates(), month)) {
                Rate annual = billing.derive(contract, derivation -> {
                    Rate total = requirement.annual(derivation);
                    steps.put(requirement, derivation.results());
                    return total;
                });
                billing.add(instalment(requirement, contract, annual, month.getMonthValue())
                        .prorated(billing.shareOfMonth()));
            }
            billing.show(table(steps, month));
        }
    }

    /** A cost that has parts is their subtotal, and with its true-up it makes the requirement. */
    private static Backing.Table table(Map<Requirement, List<Rate>> steps, YearMonth month) {
        List<List<String>> rows = new ArrayList<>();
        List<Integer> subtotals = new ArrayList<>();
        List<Integer> totals = new ArrayList<>();
        steps.forEach((requirement, own) -> {
            int first = rows.size();
            for (Rate step : own) {
                if (step.name().equals(requirement.costName()) && rows.size() > first) {
                    subtotals.add(rows.size());
                } else if (step.name().equals(requirement.annualName())) {
                    totals.add(rows.size());
                }
                rows.add(List.of(step.name(), step.toString()));
            }
        });
        return new Backing.Table(
                "Revenue requirements of " + month.getYear(),
                List.of("Figure", "For the year"),
                rows,
                "Each requirement is the year's cost, plus the true-up of an earlier year. The rate worksheets show their inputs.",
                subtotals,
                totals);
    }

    @Override
    public List<Formula> formulas(RateBook rates, YearMonth month) {
        return Requirement.formulas(TransmissionCosts.inForce(rates, month));
    }

    @Override
    public List<Deadline> deadlines(Outlook outlook) {
        return outlook.annualFigures(
                this,
                TransmissionCosts.ATRR.figure(PriorPeriodTrueUp.GIVEN),
                outlook.rates()
                        .rowOrFirst(NOTICE_MONTHS, outlook.month())
                        .rate()
                        .count(),
                (contracts, month) -> Requirement.formulas(stated(outlook.rates(), month)));
    }

    private static List<Requirement> stated(RateBook rates, YearMonth month) {
        List<Requirement> stated = new ArrayList<>(TransmissionCosts.inForce(rates, month));
        // WAPA-218 strikes them, whatever a row says of their term.
        if (rates.find(WestAncillary.TERM, month).isPresent() && !TransmissionCosts.isWapa218(rates, month)) {
            stated.addAll(WestCosts.REQUIREMENTS);
        }
        return stated;
    }

    /** The year to date less the year to last month, each in cents, so that twelve add up to the year. */
    private static Line instalment(Requirement requirement, Contract contract, Rate annual, int month) {
        IntFunction<BigDecimal> through =
                months -> Ratio.of(annual.value().multiply(BigDecimal.valueOf(months)), Formula.MONTHS_OF_A_YEAR)
                        .toCents();
        return Line.of(requirement.charge(), contract)
                .amount(
                        Ratio.of(through.apply(month).subtract(through.apply(month - 1))),
                        "instalment " + month + " of 12 of " + annual)
                .because(
                        "A twelfth of the year's requirement. Instalments may differ by a cent, so that the twelve add up to it.")
                .listing(Particulars.of(List.of("Instalment " + month + " of 12 of the year's " + annual + ".")))
                .using(annual);
    }
}
