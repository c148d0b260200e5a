package org.tailrace.tariff.definition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tailrace.model.ChargeType;
import org.tailrace.tariff.block.Block;
import org.tailrace.tariff.block.EnergyCharge;
import org.tailrace.tariff.block.Heading;
import org.tailrace.tariff.block.HourlyPriceCharge;
import org.tailrace.tariff.block.PriceRow;
import org.tailrace.tariff.block.TimeOfUse;

/**
 * What only a service's charges together show: use that none of them prices, or that two do.
 *
 * @param places where each charge stands in the file
 */
record ChargeChecks(List<Block> blocks, Map<String, YamlValue> places, TimeOfUse always, TariffServices services) {

    /** Energy that no charge prices would be free, and nothing on the bill would show it. */
    void refuseGaps() {
        for (String service : services.addsToBuiltIn() ? Set.<String>of() : services.names()) {
            Map<Block, TimeOfUse> energy = energyOf(service);
            TimeOfUse left = energy.values().stream().reduce(always, TimeOfUse::without);
            if (!energy.isEmpty() && !left.isEmpty()) {
                throw place(energy.keySet().iterator().next())
                        .fault("Under " + service + ", no energy charge applies to " + left.example()
                                + ". Add one, whose price may be 0.");
            }
        }
    }

    /** Each is right in some tariff, and a slip in most. */
    List<String> doubts() {
        Set<String> doubts = new LinkedHashSet<>();
        for (String service : services.names()) {
            doubts.addAll(overlaps(service));
            List<Block> own = blocks.stream()
                    .filter(block -> block.heading().services().contains(service))
                    .toList();
            for (int index = 1; index < own.size(); index++) {
                if (isTotalOf(own.get(index - 1), own.get(Math.max(0, index - 2)))
                        && own.get(index).stage() != Block.Stage.TOTAL) {
                    doubts.add(name(own.get(index)) + " stands below " + name(own.get(index - 1))
                            + ", so it is no part of what that is taken of.");
                }
            }
        }
        return List.copyOf(doubts);
    }

    /** Each charge is set against the first that it overlaps, so that the work does not grow with the square of them. */
    private List<String> overlaps(String service) {
        List<String> doubts = new ArrayList<>();
        Map<Block, TimeOfUse> first = new LinkedHashMap<>();
        TimeOfUse free = always;
        for (Map.Entry<Block, TimeOfUse> each : energyOf(service).entrySet()) {
            Heading heading = each.getKey().heading();
            TimeOfUse hours = each.getValue();
            if (always.without(hours).isEmpty() || !heading.conditions().isEmpty() || heading.charged() != null) {
                continue;
            }
            first.entrySet().stream()
                    .filter(other -> !hours.and(other.getValue()).isEmpty())
                    .findFirst()
                    .ifPresent(other -> doubts.add(name(other.getKey()) + " and " + name(each.getKey())
                            + " both apply to " + hours.and(other.getValue()).example() + ", which pays both."));
            if (!hours.and(free).isEmpty()) {
                first.put(each.getKey(), hours);
                free = free.without(hours);
            }
        }
        return doubts;
    }

    /** One that passes over the charge just above it is not meant to be of the whole bill. */
    private static boolean isTotalOf(Block total, Block above) {
        return total.takenOf()
                .filter(lines -> above.charges().stream().map(ChargeType::name).anyMatch(lines.includes()))
                .isPresent();
    }

    private Map<Block, TimeOfUse> energyOf(String service) {
        Map<Block, TimeOfUse> energy = new LinkedHashMap<>();
        for (Block block : blocks) {
            if (block.heading().services().contains(service) && block instanceof EnergyCharge priced) {
                energy.put(
                        block,
                        priced.prices().stream()
                                .map(PriceRow::when)
                                .reduce(TimeOfUse::or)
                                .orElseThrow());
            } else if (block.heading().services().contains(service) && block instanceof HourlyPriceCharge hourly) {
                energy.put(block, hourly.when());
            }
        }
        return energy;
    }

    private YamlValue place(Block block) {
        return requireNonNull(places.get(name(block)));
    }

    private static String name(Block block) {
        return block.heading().type().name();
    }
}
