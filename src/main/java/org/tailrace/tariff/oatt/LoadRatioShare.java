package org.tailrace.tariff.oatt;

import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.CoincidentPeak;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.demand.Coincidence;

/** Network service pays a twelfth of a revenue requirement, by its share of the area's peaks. */
public record LoadRatioShare(ChargeType charge, RateName months, Coincidence how, RateName requirement) {

    public CoincidentPeak peak(Billing billing, Contract contract) {
        return CoincidentPeak.withShare(billing, contract, billing.rate(months, contract), how);
    }

    public void bill(Billing billing, Contract contract, CoincidentPeak peak) {
        Rate yearly = billing.rate(requirement, contract);
        billing.add(Line.of(charge, contract)
                .amount(
                        peak.share().times(yearly.value()).over(Formula.MONTHS_OF_A_YEAR),
                        peak.shareFormula() + " × " + yearly + " ÷ 12")
                .prorated(billing.shareOfMonth())
                .because("A twelfth of the revenue requirement, by the load-ratio share of "
                        + Decimals.withUnit(peak.share().rounded(8).movePointRight(2), "%") + ": " + peak.describe()
                        + ", over those peaks.")
                .using(yearly)
                .using(peak.figures())
                .using(peak.areaFigures()));
    }

    /** An ancillary service that goes with it is on the 12-CP. */
    public static void billAncillary(
            Billing billing, Contract contract, CoincidentPeak peak, ChargeType service, CapacityRates rates) {
        billing.add(Line.of(service, contract)
                .quantity(peak.kw(), "kW")
                .prorated(billing.shareOfMonth())
                .rate(rates.monthly(billing, contract))
                .because("On the mean of " + peak.describe() + ".")
                .using(peak.figures()));
    }
}
