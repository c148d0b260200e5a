package org.tailrace.tariff.swpa;

import java.util.List;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Derivation;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;

/** NFTS-13A §2.3.6: the part of the network revenue requirement that moves to SPP's tariff. It is not billed. */
final class SppNetworkRequirement {

    static final Formula FORMULA = new Formula(
            "swpa-spp-network",
            "Southwestern revenue requirement for SPP network service",
            "NFTS-13A §2.3.6",
            "Capacity used for SPP network service ÷ net capacity for network service × network revenue requirement.",
            List.of(SppNetworkRequirement::derive));

    private SppNetworkRequirement() {}

    private static void derive(Derivation derivation) {
        Rate used = derivation.rate(new RateName("swpa.spp.capacity_kw"));
        Rate capacity = derivation.divisor(derivation.rate(new RateName("swpa.transmission.capacity_kw")));
        Rate requirement = derivation.rate(new RateName("swpa.transmission.revenue_requirement"));
        derivation.result(
                "SPP network revenue requirement",
                Ratio.of(used.value(), capacity.value())
                        .times(requirement.value())
                        .toCents(),
                "$",
                used + " ÷ " + capacity + " × " + requirement);
    }
}
