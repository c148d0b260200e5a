package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;

/** P-13A §2.4.5 and NFTS-13A §2.6.5: a customer's share of the energy from storage that regulation uses. */
final class RegulationAdder {
    static final RateName PHASE = new RateName("swpa.rpa.phase");
    static final RateName STORAGE = new RateName("swpa.rpa.storage_mwh");
    static final RateName PURCHASED_PRICE = new RateName("swpa.rpa.purchased_price");
    static final RateName TOTAL = new RateName("swpa.rpa.total_mw");
    static final RateName LOAD = new RateName("swpa.rpa.load_mw");
    static final RateName EXPORTS = new RateName("swpa.rpa.exports_mw");
    static final RateName IMPORTS = new RateName("swpa.rpa.imports_mw");
    static final RateName NODE = new RateName("swpa.rpa.node");

    private static final BigDecimal MONTHS_OF_A_YEAR = BigDecimal.valueOf(12);

    private final Billing billing;
    private final Contract contract;
    private final YearMonth month;
    private final Line line;

    private RegulationAdder(Billing billing, Contract contract, ChargeType type) {
        this.billing = billing;
        this.contract = contract;
        this.month = billing.month().yearMonth();
        this.line = Line.of(type, contract);
    }

    static void bill(Billing billing, Contract contract, ChargeType type) {
        Rate phase = billing.rate(PHASE, contract);
        if (phase.value().signum() != 0) {
            billing.add(new RegulationAdder(billing, contract, type).line(phase));
        }
    }

    /** RPA = (L customer ÷ L total) × RP total ÷ 12. A member of a node pays its part of the node's adder. */
    private Line line(Rate phase) {
        Optional<Rate> node = billing.rates().find(NODE, billing.customer(), month);
        BigDecimal factor = factor(node.map(Rate::text).orElse(billing.customer()));
        Rate total = billing.divisor(TOTAL, contract);
        BigDecimal pool = pool(phase);
        Ratio adder = Ratio.of(factor, total.value()).times(pool).over(MONTHS_OF_A_YEAR);
        String formula = Decimals.withUnit(factor, "MW") + " ÷ " + total + " × " + Decimals.dollars(pool) + " ÷ 12";
        line.using(total)
                .because(
                        "A twelfth of the customer's share, by last year's peaks, of the replacement value of energy from storage.");
        if (node.isEmpty()) {
            return line.amount(adder, formula);
        }

        Rate own = billing.rate(LOAD, billing.customer(), contract);
        BigDecimal members = membersLoad(node.get().text());
        return line.using(node.get())
                .amount(
                        adder.times(own.value()).over(members),
                        formula + " × " + own + " ÷ " + Decimals.withUnit(members, "MW"))
                .because("The customer's part, by load, of a twelfth of node "
                        + node.get().text() + "'s share of the replacement value of energy from storage.");
    }

    private BigDecimal factor(String item) {
        List<Rate> parts = new ArrayList<>(List.of(billing.rate(LOAD, item, contract)));
        billing.rates().find(EXPORTS, item, month).ifPresent(parts::add);
        billing.rates().find(IMPORTS, item, month).ifPresent(parts::add);
        return sum(parts);
    }

    private BigDecimal membersLoad(String node) {
        BigDecimal load = sum(billing.rates().inForce(NODE, false, month).stream()
                .filter(member -> member.value().equals(node))
                .map(member -> billing.rate(LOAD, member.item(), contract))
                .toList());
        if (load.signum() == 0) {
            billing.hold(
                    contract,
                    "zero-divisor",
                    "The " + LOAD + " of the members of " + node + " adds up to 0. Load corrected rows.");
            return ONE;
        }
        return load;
    }

    private BigDecimal sum(List<Rate> parts) {
        parts.forEach(line::using);
        return parts.stream().map(Rate::value).reduce(ZERO, BigDecimal::add);
    }

    /** RP total, net of what the energy would have earned as supplemental energy last year. */
    private BigDecimal pool(Rate phase) {
        Rate storage = billing.rate(STORAGE, contract);
        Rate price = billing.rate(PURCHASED_PRICE, contract);
        Rate supplemental = highestSupplementalRate(billing.rates(), month.getYear() - 1)
                .orElseGet(() -> billing.lookBack(
                        month.minusYears(1),
                        "The regulation adder",
                        then -> then.rate(HydroPeaking.SUPPLEMENTAL_RATE, contract)));
        BigDecimal pool = phase.value()
                .multiply(storage.value())
                .multiply(price.value().subtract(supplemental.value().movePointRight(3)));
        line.using(Rate.derived(
                "pool",
                pool,
                "$",
                "phase × storage × (purchased price − last year's highest supplemental rate)",
                phase,
                storage,
                price,
                supplemental));
        return pool;
    }

    static Optional<Rate> highestSupplementalRate(RateBook rates, int year) {
        return IntStream.rangeClosed(1, 12)
                .mapToObj(month -> rates.find(HydroPeaking.SUPPLEMENTAL_RATE, YearMonth.of(year, month)))
                .flatMap(Optional::stream)
                .max(comparing(Rate::value));
    }
}
