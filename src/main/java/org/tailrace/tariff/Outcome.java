package org.tailrace.tariff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailrace.model.Backing;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Charge;
import org.tailrace.model.Days;
import org.tailrace.model.Finding;
import org.tailrace.model.Hours;
import org.tailrace.model.InputUse;
import org.tailrace.model.LossDue;
import org.tailrace.model.Rated;
import org.tailrace.model.Series;

/** Collects what the rules report while they compute one customer's month under one schedule. */
final class Outcome {
    private final Map<Charge.Key, LineParts> lines = new LinkedHashMap<>();
    private final List<Charge> charges = new ArrayList<>();
    private final Map<Charge.Key, Supplier<Hours>> hours = new HashMap<>();
    private final Set<Finding> holds = new LinkedHashSet<>();
    private final Set<Finding> notices = new LinkedHashSet<>();
    private final List<LossDue> losses = new ArrayList<>();

    final Set<Backing.DemandHistory> demands = new LinkedHashSet<>();
    final Map<String, Series> loads = new LinkedHashMap<>();
    final Map<String, Series> generation = new LinkedHashMap<>();
    final List<Backing.Balances> balances = new ArrayList<>();
    final Set<Backing.Table> tables = new LinkedHashSet<>();
    private InputUse inputs = InputUse.NONE;

    void add(Line line, Days days, String schedule) {
        lines.computeIfAbsent(line.key(), unused -> new LineParts()).add(line, days, schedule);
    }

    /** Rounds the lines, once every rule has spoken. Those that come to nothing are left out. */
    void finish(InputUse use) {
        inputs = use;
        lines.values()
                .forEach(parts -> parts.finished().forEach((line, schedule) -> {
                    Charge charge = line.under(schedule);
                    if (charge.amount().signum() != 0) {
                        charges.add(charge);
                        line.hours().ifPresent(backing -> hours.put(charge.key(), backing));
                    }
                }));
    }

    List<Charge> chargesOf(String contract, Predicate<String> names) {
        List<Charge> found = new ArrayList<>();
        lines.forEach((key, parts) -> {
            if (key.contract().equals(contract) && names.test(key.charge())) {
                parts.finished().forEach((line, schedule) -> found.add(line.under(schedule)));
            }
        });
        return found;
    }

    void hold(Finding hold) {
        holds.add(hold);
    }

    /** After a hold the rules run on stand-ins, so what they notice from then on means nothing. */
    void notice(Finding notice) {
        if (holds.isEmpty()) {
            notices.add(notice);
        }
    }

    /** Takes over what another has noticed and shown. */
    void adopt(Outcome other) {
        other.notices.forEach(this::notice);
        demands.addAll(other.demands);
        other.loads.forEach(loads::putIfAbsent);
        other.generation.forEach(generation::putIfAbsent);
        tables.addAll(other.tables);
    }

    void fix(LossDue due) {
        losses.add(due);
    }

    List<Finding> holds() {
        return List.copyOf(holds);
    }

    Optional<Hours> hoursOf(Charge.Key key) {
        return Optional.ofNullable(hours.get(key)).map(Supplier::get);
    }

    Map<Charge.Key, Supplier<Hours>> hours() {
        return hours;
    }

    Rated rated(BillingArea area) {
        if (!holds.isEmpty()) {
            return new Rated(List.of(), holds(), List.copyOf(notices), Backing.NONE, losses);
        }
        List<Backing.LoadCurve> curves = Stream.concat(
                        Backing.LoadCurve.of(loads, false).stream(), Backing.LoadCurve.of(generation, true).stream())
                .map(curve -> curve.on(area))
                .toList();
        var backing = new Backing(List.copyOf(demands), curves, balances, List.copyOf(tables));
        return new Rated(List.copyOf(charges), List.of(), List.copyOf(notices), backing, losses, inputs);
    }
}
