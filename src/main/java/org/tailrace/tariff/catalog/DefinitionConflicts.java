package org.tailrace.tariff.catalog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.DefinedProvider;
import org.tailrace.model.Entry;
import org.tailrace.model.Internal;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.model.Service;
import org.tailrace.model.StoredTariff;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.definition.Definition;

/** What is wrong among the definitions that a load or a withdrawal would leave, or between them and the rows that rest on them. */
@Internal
public final class DefinitionConflicts {

    /** What is stored in declared columns. */
    @FunctionalInterface
    public interface StoredValues {
        /** The registers of the last standing load that gave the column for any of these ids. */
        Optional<Registers> lastGivenUnder(DeclaredInput input, Set<String> ids);
    }

    private final Registers before;
    private final Registers after;
    private final Catalog catalog;
    private final List<String> conflicts = new ArrayList<>();

    private DefinitionConflicts(Registers before, Registers after) {
        this.before = before;
        this.after = after;
        this.catalog = Catalog.of(after);
    }

    /** Each in a sentence or two, with its cure. */
    public static List<String> of(Registers before, Registers after, StoredValues stored) {
        if (before.tariffs().equals(after.tariffs())) {
            return List.of();
        }
        DefinitionConflicts check = new DefinitionConflicts(before, after);
        check.amongDefinitions();
        check.withContracts();
        check.withRates();
        check.conflicts.addAll(ColumnConflicts.of(before, after, stored));
        return check.conflicts.stream()
                .distinct()
                .map(words -> words.replaceFirst("^tariff", "Tariff"))
                .toList();
    }

    private void amongDefinitions() {
        Map<String, String> owners = new HashMap<>();
        Catalog.BUILT_IN.definitions().keySet().forEach(rate -> owners.put(claimOf(rate), "a built-in schedule"));
        for (Definition each : catalog.defined()) {
            StoredTariff own = each.stored();
            each.rates().keySet().forEach(rate -> claim(owners, claimOf(rate), own, "the rate " + rate));
            own.services().forEach(service -> claim(owners, "service " + service, own, "the service " + service));
            each.blocks()
                    .forEach(block -> block.heading()
                            .services()
                            .forEach(service -> claim(
                                    owners,
                                    service + " " + block.heading().type().name(),
                                    own,
                                    "the charge " + block.heading().type().name() + " of " + service)));
            after.tariffs().stream()
                    .takeWhile(other -> !other.id().equals(own.id()))
                    .forEach(other -> compareProviders(other, own));
        }
    }

    /** A rates file may spell a name with any punctuation. */
    private static String claimOf(RateName rate) {
        return "rate " + rate.name().replaceAll("[^a-z0-9]", "");
    }

    private void claim(Map<String, String> owners, String thing, StoredTariff by, String words) {
        String owner = owners.putIfAbsent(thing, name(by));
        if (owner != null) {
            conflicts.add(name(by) + " defines " + words + ", and so does " + owner
                    + ". Rename one; or, if one replaces the other, give both the same `tariff`.");
        }
    }

    private void compareProviders(StoredTariff first, StoredTariff second) {
        boolean same = first.provider().equals(second.provider());
        for (String key : List.of("name", "invoice_prefix", "clock")) {
            if (same
                    && first.provider() instanceof DefinedProvider
                    && !first.entry().text(key).equals(second.entry().text(key))) {
                conflicts.add(first.provider().id() + " has the " + key + " "
                        + first.entry().text(key) + " in " + name(first) + ", and "
                        + second.entry().text(key) + " in " + name(second)
                        + ". Make them the same, and load them together.");
            }
        }
        if (!same && !first.invoicePrefix().isEmpty() && first.invoicePrefix().equals(second.invoicePrefix())) {
            conflicts.add(name(first) + " and " + name(second) + " give two providers the invoice_prefix "
                    + first.invoicePrefix() + ". Give each its own.");
        }
    }

    private void withContracts() {
        Map<String, Service> now = new HashMap<>();
        catalog.services().forEach(service -> now.put(service.name(), service));
        for (Service was : Catalog.of(before).services()) {
            Service is = now.get(was.name());
            if (is == null
                    || !is.biller().equals(was.biller())
                    || !is.billingArea().equals(was.billingArea())) {
                firstOf(Register.CONTRACTS, "service", was.name())
                        .ifPresent(row -> conflicts.add("Contract " + row.text("contract") + " (" + row.source()
                                + ") is on " + was.name() + ", which would "
                                + (is == null
                                        ? "no longer be defined. Keep the service"
                                        : "get another provider or clock. Keep them")
                                + ", or withdraw load " + row.file().load() + " first."));
            }
        }
    }

    private void withRates() {
        Catalog.of(before).definitions().forEach((name, was) -> {
            RateDefinition is = catalog.definitions().get(name);
            if (is == null || !is.unit().equals(was.unit())) {
                firstOf(Register.RATES, "rate", name.name())
                        .ifPresent(row -> conflicts.add(
                                row.source() + " gives " + name + " in " + was.unit() + ", and that rate would "
                                        + (is == null ? "no longer be defined" : "be in " + is.unit())
                                        + ". Keep it as it is, or withdraw load "
                                        + row.file().load() + " first."));
            }
        });
    }

    private Optional<Entry> firstOf(Register register, String column, String value) {
        return after.entries(register).stream()
                .filter(row -> row.text(column).equals(value))
                .findFirst();
    }

    static String name(StoredTariff tariff) {
        return "tariff " + tariff.id() + " (" + tariff.entry().file().name() + ")";
    }
}
