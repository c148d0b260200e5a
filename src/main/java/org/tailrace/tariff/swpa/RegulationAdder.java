package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Deadline;
import org.tailrace.tariff.Derivation;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Outlook;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.RateRow;
import org.tailrace.tariff.Schedule;

/** P-13A §2.4.5 and NFTS-13A §2.6.5: a customer's share of the energy from storage that regulation uses. */
final class RegulationAdder {

    private static final RateName PHASE = new RateName("swpa.rpa.phase");
    private static final RateName STORAGE = new RateName("swpa.rpa.storage_mwh");
    private static final RateName PURCHASED_PRICE = new RateName("swpa.rpa.purchased_price");
    private static final RateName TOTAL = new RateName("swpa.rpa.total_mw");
    private static final RateName LOAD = new RateName("swpa.rpa.load_mw");
    private static final RateName EXPORTS = new RateName("swpa.rpa.exports_mw");
    private static final RateName IMPORTS = new RateName("swpa.rpa.imports_mw");
    private static final RateName NODE = new RateName("swpa.rpa.node");

    private RegulationAdder() {}

    static void bill(Billing billing, Contract contract, ChargeType type) {
        if (billing.rate(PHASE, contract).value().signum() == 0) {
            return;
        }
        Rate adder = billing.derive(contract, derivation -> monthly(derivation, billing.customer()));
        billing.add(Line.of(type, contract)
                .amount(Ratio.of(adder.value()), adder.source())
                .prorated(billing.shareOfMonth())
                .because(billing.rates()
                                .find(NODE, billing.customer(), billing.month().yearMonth())
                                .map(node -> "The customer's part, by load, of a twelfth of node " + node.text()
                                        + "'s share")
                                .orElse("A twelfth of the customer's share, by last year's peaks,")
                        + " of the replacement value of energy from storage.")
                .using(adder.inputs()));
    }

    /** The pool, and the adder of every customer and node that has a load; nothing before the adder is phased in. */
    static List<Formula> formulas(RateBook rates, YearMonth month) {
        return formulas(
                rates,
                month,
                rates.inForce(LOAD, false, month).stream().map(RateRow::item).toList());
    }

    static List<Deadline> deadlines(Schedule schedule, Outlook outlook) {
        return outlook.annualFigures(schedule, STORAGE, 0, (contracts, month) -> {
            List<String> inArea = contracts.stream()
                    .filter(contract -> contract.flag(Southwestern.LOAD_IN_AREA))
                    .map(Contract::customer)
                    .toList();
            return inArea.isEmpty() ? List.of() : formulas(outlook.rates(), month, inArea);
        });
    }

    private static List<Formula> formulas(RateBook rates, YearMonth month, List<String> customers) {
        if (rates.rowOrFirst(PHASE, month).rate().value().signum() == 0) {
            return List.of();
        }
        List<Consumer<Derivation>> outcomes =
                new ArrayList<>(List.of(RegulationAdder::pool, derivation -> derivation.rate(TOTAL)));
        customers.forEach(customer -> outcomes.add(derivation -> monthly(derivation, customer)));
        return List.of(new Formula(
                "swpa-regulation-adder",
                "Southwestern regulation purchased adder",
                "P-13A §2.4.5; NFTS-13A §2.6.5",
                "Pool = phase × energy from storage × (purchased price − last year's highest supplemental rate). "
                        + "Monthly adder = (load + exports + imports) ÷ the area's total × pool ÷ 12. "
                        + "The members of a node share its adder by load.",
                outcomes));
    }

    /** RPA = (L customer ÷ L total) × RP total ÷ 12. A member of a node pays its part of the node's adder. */
    private static Rate monthly(Derivation derivation, String customer) {
        Optional<Rate> node = derivation.find(NODE, customer);
        derivation.noticeIfLapsed(NODE, customer, "the customer pays on its own factor");
        BigDecimal factor = factor(derivation, node.map(Rate::text).orElse(customer));
        Rate total = derivation.divisor(derivation.rate(TOTAL));
        Rate pool = pool(derivation);
        Ratio adder = Ratio.of(factor, total.value()).times(pool.value()).over(Formula.MONTHS_OF_A_YEAR);
        String formula = Decimals.withUnit(factor, "MW") + " ÷ " + total + " × " + pool + " ÷ 12";
        if (node.isPresent()) {
            Rate own = derivation.rate(LOAD, customer);
            BigDecimal members = membersLoad(derivation, node.get().text());
            adder = adder.times(own.value()).over(members);
            formula += " × " + own + " ÷ " + Decimals.withUnit(members, "MW");
        }
        return derivation.result("monthly adder of " + customer, adder.toCents(), "$", formula);
    }

    private static BigDecimal factor(Derivation derivation, String item) {
        List.of(EXPORTS, IMPORTS).forEach(name -> derivation.noticeIfLapsed(name, item, "it counts as 0"));
        return Stream.of(EXPORTS, IMPORTS)
                .flatMap(name -> derivation.find(name, item).stream())
                .map(Rate::value)
                .reduce(derivation.rate(LOAD, item).value(), BigDecimal::add);
    }

    private static BigDecimal membersLoad(Derivation derivation, String node) {
        BigDecimal load = derivation.rates().inForce(NODE, false, derivation.month()).stream()
                .filter(member -> member.value().equals(node))
                .map(member -> derivation.rate(LOAD, member.item()).value())
                .reduce(ZERO, BigDecimal::add);
        if (load.signum() == 0) {
            derivation.fault(
                    "zero-divisor",
                    "The " + LOAD + " of the members of " + node + " adds up to 0. Load corrected rows.");
            return ONE;
        }
        return load;
    }

    /** RP total, net of what the energy would have earned as supplemental energy last year. */
    private static Rate pool(Derivation derivation) {
        Rate phase = derivation.rate(PHASE);
        Rate storage = derivation.rate(STORAGE);
        Rate price = derivation.rate(PURCHASED_PRICE);
        BigDecimal supplemental = highestSupplementalRate(derivation).value().movePointRight(3);
        return derivation.result(
                "pool",
                phase.value().multiply(storage.value()).multiply(price.value().subtract(supplemental)),
                "$",
                phase + " × " + storage + " × (" + price + " − " + Decimals.withUnit(supplemental, "$/MWh") + ")");
    }

    private static Rate highestSupplementalRate(Derivation derivation) {
        YearMonth lastYear = derivation.month().minusYears(1);
        return IntStream.rangeClosed(1, 12)
                .boxed()
                .flatMap(
                        month -> derivation
                                .rates()
                                .dayByDay(HydroPeaking.SUPPLEMENTAL_RATE, "", lastYear.withMonth(month))
                                .keySet()
                                .stream())
                .max(comparing(row -> row.rate().value()))
                .map(derivation::read)
                .orElseGet(() -> derivation.prior(lastYear, false).rate(HydroPeaking.SUPPLEMENTAL_RATE));
    }
}
