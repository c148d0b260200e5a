package org.tailrace.tariff.definition;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailrace.model.Charge;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Service;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.block.Block;
import org.tailrace.tariff.block.ChargeNames;
import org.tailrace.tariff.formula.Formulas;

/** A definition's charges in their order, after those of any built-in schedule that it adds to. */
final class ChargeList implements Formulas.Amounts {
    /** A kind of line. One of a built-in schedule has no block. */
    private record Listed(int place, String charge, Set<String> services) {}

    private final List<Schedule> builtIn;
    private final Map<String, Block> blocks = new LinkedHashMap<>();
    private final Map<String, Listed> lines = new LinkedHashMap<>();

    ChargeList(TariffServices services) {
        this.builtIn = services.builtIn(services.names());
        for (Schedule schedule : builtIn) {
            Set<String> own = schedule.services().stream().map(Service::name).collect(toSet());
            schedule.charges()
                    .forEach(type -> lines.merge(
                            type.name(),
                            new Listed(lines.size(), type.name(), own),
                            (first, same) -> new Listed(
                                    first.place,
                                    first.charge,
                                    Stream.concat(first.services.stream(), own.stream())
                                            .collect(toSet()))));
        }
    }

    /** Bills some blocks, each at its stage. */
    static void bill(Billing billing, List<Block> blocks) {
        for (Block.Stage stage : Block.Stage.values()) {
            for (List<Contract> together : groups(billing, stage)) {
                blocks.stream()
                        .filter(block -> block.stage() == stage)
                        .forEach(block -> together.forEach(contract -> block.bill(billing, contract)));
            }
        }
    }

    /** A contract and its renewal go through the totals side by side, since a minimum looks at the lines of both. */
    private static List<List<Contract>> groups(Billing billing, Block.Stage stage) {
        List<Contract> contracts = billing.contracts();
        return switch (stage) {
            case CONTRACT -> contracts.stream().map(List::of).toList();
            case CUSTOMER -> contracts.stream().limit(1).map(List::of).toList();
            case TOTAL ->
                contracts.stream()
                        .map(contract -> billing.registers().renewals().inTurnWith(contract, contracts))
                        .distinct()
                        .toList();
        };
    }

    /** The name of a built-in line is free in the services of another schedule. */
    boolean isTaken(String line, Set<String> services) {
        Listed known = lines.get(line);
        return known != null && (blocks.containsKey(known.charge) || !Collections.disjoint(known.services, services));
    }

    void add(String name, Block block) {
        blocks.put(name, block);
        block.charges()
                .forEach(type -> lines.put(
                        type.name(),
                        new Listed(lines.size(), name, block.heading().services())));
    }

    Map<String, Block> blocks() {
        return blocks;
    }

    /** The title of each charge of the built-in schedules. */
    Map<String, String> builtInTitles() {
        Map<String, String> titles = new LinkedHashMap<>();
        builtIn.forEach(schedule -> schedule.charges().forEach(type -> titles.putIfAbsent(type.name(), type.title())));
        return titles;
    }

    /** The lines that have been listed so far, in any of some services. */
    ChargeNames allAbove(Set<String> services) {
        int count = lines.size();
        Predicate<String> includes = line -> {
            Listed known = lines.get(line);
            return known != null && known.place < count && !Collections.disjoint(known.services, services);
        };
        return new ChargeNames(includes, () -> lines.keySet().stream().filter(includes));
    }

    /** The lines of one of those charges. */
    List<String> linesOf(YamlValue charge, Set<String> services) {
        Predicate<String> above = allAbove(services).includes();
        List<String> own = linesOf(charge.text());
        if (own.stream().allMatch(above)
                && requireNonNull(lines.get(own.get(0))).charge.equals(charge.text())) {
            return own;
        }
        Map<String, List<String>> known = new LinkedHashMap<>();
        lines.forEach((line, listed) -> {
            if (above.test(line)) {
                known.put(listed.charge, linesOf(listed.charge));
            }
        });
        return charge.among(known, "charge");
    }

    private List<String> linesOf(String charge) {
        Block block = blocks.get(charge);
        return block == null
                ? List.of(charge)
                : block.charges().stream().map(ChargeType::name).toList();
    }

    /** The charges that a minimum or a percentage is taken of. */
    List<String> takenOf(String charge) {
        return Optional.ofNullable(blocks.get(charge)).flatMap(Block::takenOf).stream()
                .flatMap(names -> names.inOrder().get())
                .map(line -> requireNonNull(lines.get(line)).charge)
                .toList();
    }

    /** Only the charge and those that it is taken of are billed, so what other charges lack holds nothing. */
    @Override
    public Map<String, BigDecimal> of(String charge, Billing aside) {
        Set<String> needed = new HashSet<>();
        for (Deque<String> open = new ArrayDeque<>(List.of(charge)); !open.isEmpty(); ) {
            String next = open.pop();
            if (needed.add(next)) {
                open.addAll(takenOf(next));
            }
        }
        if (!blocks.keySet().containsAll(needed)) {
            builtIn.stream()
                    .filter(schedule -> schedule.id().equals(aside.schedule().id()))
                    .forEach(schedule -> schedule.rate(aside));
        }
        bill(
                aside,
                blocks.keySet().stream()
                        .filter(needed::contains)
                        .map(blocks::get)
                        .toList());
        return aside.contracts().stream()
                .collect(toMap(
                        Contract::id,
                        contract -> Decimals.sum(aside.charged(contract, linesOf(charge)::contains), Charge::amount)));
    }
}
