package org.tailrace.tariff.block;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Contract;
import org.tailrace.model.Tenure;
import org.tailrace.model.Term;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.oatt.LoadRatioShare;
import org.tailrace.tariff.oatt.Reservations;
import org.tailrace.tariff.oatt.UnreservedUse;

/**
 * An ancillary service, unless the contract supplies it itself. It is billed on the reservations of a service that
 * has any, else on the 12-CP of one that has network service, else on a demand.
 *
 * @param reserving the services in which it is on the reservations
 */
public record AncillaryCharge(
        Heading heading,
        CapacityPrices prices,
        Set<String> reserving,
        @Nullable NetworkCharge network,
        @Nullable BillingDemand demand)
        implements Block {

    public static final Term SELF_SUPPLIED = Term.of("self_supplied", Term.Kind.LIST);

    @Override
    public void bill(Billing month, Contract contract) {
        heading.forEachPart(month, contract, (part, terms) -> {
            if (terms.lists(SELF_SUPPLIED, heading.type())) {
                return;
            }
            if (reserving.contains(terms.service())) {
                new Reservations(heading.type(), prices.rates()).billAncillary(part, terms);
            } else if (network != null && network.heading().services().contains(terms.service())) {
                LoadRatioShare.billAncillary(
                        part, terms, network.share().peak(part, terms), heading.type(), prices.rates());
            } else {
                requireNonNull(demand).under(heading, part, terms).stream()
                        .filter(billed -> billed.kw().signum() != 0)
                        .forEach(billed -> part.add(Line.of(heading.type(), terms)
                                .item(billed.point())
                                .quantity(billed.kw(), "kW")
                                .prorated(part.shareOfMonth())
                                .rate(prices.rates().monthly(part, terms))
                                .because(billed.reason())
                                .using(billed.figures())));
            }
        });
    }

    /** A service on agreed kW is taken by a contract that agrees to some. */
    public UnreservedUse.Ancillary onUnreservedUse() {
        return new UnreservedUse.Ancillary(
                heading.type(),
                prices.rates(),
                (part, contract) -> heading.appliesTo(part, contract)
                        && !contract.lists(SELF_SUPPLIED, heading.type())
                        && (reserving.contains(contract.service())
                                || demand == null
                                || demand.under(heading, part, contract).stream()
                                        .anyMatch(billed -> billed.kw().signum() > 0)));
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        String basis = Stream.of(
                        reserving.isEmpty() ? "" : "the kW reserved",
                        network == null
                                ? ""
                                : "the 12-CP of " + network.heading().type().name(),
                        demand == null ? "" : "the demand " + demand.name())
                .filter(words -> !words.isEmpty())
                .collect(joining(", or else "));
        return "An ancillary service on " + basis + ", unless the contract names it in self_supplied. "
                + prices.describe(figures);
    }

    @Override
    public List<PointCharge> chargesAt(Tenure tenure) {
        return demand == null || reserving.contains(tenure.contract().service())
                ? List.of()
                : demand.chargesAt(heading, tenure);
    }

    @Override
    public Set<String> areaInputs() {
        return demand == null ? Set.of() : demand.areaInputs();
    }

    @Override
    public List<Formula> formulas() {
        return prices.formulas();
    }
}
