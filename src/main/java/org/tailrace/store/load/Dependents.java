package org.tailrace.store.load;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.tailrace.model.Cashbook;
import org.tailrace.model.Entry;
import org.tailrace.model.Point;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.catalog.Catalog;

/** The rows and readings that a withdrawal would leave without the customer, contract, point or meter that they name. */
public final class Dependents {
    private static final int LISTED = 10;

    /** A row's cell that names something which is not there. */
    private record Dangling(Entry row, String column) {}

    private Dependents() {}

    /** Each in a sentence, and then the cure. Empty if there are none. */
    public static List<String> of(Store store, Snapshot before, Snapshot after) {
        Set<Dangling> already = dangling(before.registers()).collect(toSet());
        SortedSet<Integer> loads = new TreeSet<>(Comparator.reverseOrder());
        List<String> faults = new ArrayList<>();
        dangling(after.registers()).filter(each -> !already.contains(each)).forEach(each -> {
            loads.add(each.row.file().load());
            faults.add(each.row.source() + " names " + each.row.text(each.column) + ", which would be gone.");
        });
        Set<String> gone = ids(before.registers());
        gone.removeAll(ids(after.registers()));
        if (!gone.isEmpty()) {
            store.sql("""
                    select id, file from reading where id = any (:ids) union select id, file from figure where id = any (:ids)
                    order by file, id""").param("ids", gone.toArray(String[]::new)).query(row -> {
                String id = row.getString("id");
                after.file(row.getInt("file")).ifPresent(file -> {
                    loads.add(file.load());
                    faults.add((file.estimated() ? "An estimate" : file.name()) + " (load " + file.load()
                            + ") has values of " + id + ", which would be gone.");
                });
            });
        }
        if (faults.isEmpty()) {
            return List.of();
        }
        List<String> words = new ArrayList<>(faults.subList(0, Math.min(LISTED, faults.size())));
        if (faults.size() > LISTED) {
            words.add("There are " + (faults.size() - LISTED) + " more.");
        }
        words.add("Withdraw " + (loads.size() == 1 ? "load " : "loads ")
                + loads.stream().map(String::valueOf).collect(joining(", "))
                + " first. Or load the rows that are still needed in a new file, and then withdraw this one.");
        return words;
    }

    private static Stream<Dangling> dangling(Registers registers) {
        Set<String> ids = ids(registers);
        Map<RateName, RateDefinition> rates = Catalog.of(registers).definitions();
        return Stream.of(Register.values())
                .flatMap(register -> registers.entries(register).stream())
                .filter(row -> !row.flag("cancelled"))
                .flatMap(row -> references(row, rates).stream().map(column -> new Dangling(row, column)))
                .filter(each -> {
                    String name = each.row.text(each.column);
                    return !name.isEmpty()
                            && switch (each.column) {
                                case "customer" -> registers.customer(name).isEmpty();
                                case Cashbook.ASSIGNS ->
                                    registers
                                            .entry(Register.BANK, List.of(name))
                                            .isEmpty();
                                default -> !ids.contains(name);
                            };
                });
    }

    private static List<String> references(Entry row, Map<RateName, RateDefinition> rates) {
        return switch (row.register()) {
            case CUSTOMERS, TARIFFS -> List.of();
            case CONTRACTS, OPENING, BANK -> List.of("customer");
            case PAYMENTS -> List.of("customer", Cashbook.ASSIGNS);
            case POINTS -> List.of("contract");
            case RESERVATIONS -> List.of("contract", "point", "receipt");
            case EVENTS -> List.of("id");
            // Any name can be a portion or a group.
            case RATES ->
                Optional.ofNullable(rates.get(new RateName(row.text("rate"))))
                                .filter(rate -> !rate.is(RateDefinition.Trait.ITEMIZED))
                                .isPresent()
                        ? List.of("item")
                        : List.of();
        };
    }

    private static Set<String> ids(Registers registers) {
        Set<String> ids = new HashSet<>();
        registers.areas().forEach(area -> ids.add(area.id()));
        registers.entries(Register.CONTRACTS).forEach(row -> ids.add(row.text("contract")));
        registers.entries(Register.RESERVATIONS).forEach(row -> ids.add(row.text("reservation")));
        for (Entry row : registers.entries(Register.POINTS)) {
            ids.add(row.text("point"));
            ids.addAll(Point.of(row).meterIds());
        }
        return ids;
    }
}
