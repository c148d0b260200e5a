package org.tailrace.tariff.definition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Biller;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Service;
import org.tailrace.model.Term;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.block.AncillaryCharge;
import org.tailrace.tariff.block.Block;

/** A definition's {@code services}: its own, or built-in ones to which it adds charges. */
final class TariffServices {

    private static final Set<String> COLUMNS = Set.of("contract", "customer", "service", "from", "to", "self_supplied");

    /**
     * One service as the definition states it.
     *
     * @param builtIn the schedule that has it already
     * @param charges the names that it lists; empty if it takes them all
     */
    private record Stated(
            YamlValue name, @Nullable Schedule builtIn, Map<String, Term> terms, List<YamlValue> charges) {}

    private final Map<String, Stated> services = new LinkedHashMap<>();

    TariffServices(YamlValue stated, Biller provider, List<Schedule> builtIn) {
        Map<YamlValue, YamlValue> entries = new LinkedHashMap<>();
        if (stated.isMap()) {
            entries.putAll(stated.entries());
        } else {
            stated.list().forEach(name -> entries.put(name, name));
        }
        entries.forEach((name, body) -> {
            Schedule own = builtIn.stream()
                    .filter(schedule -> schedule.services().stream()
                            .anyMatch(service -> service.name().equals(name.name())))
                    .findFirst()
                    .orElse(null);
            if (own != null && !own.biller().equals(provider)) {
                throw name.fault(name.name() + " is a built-in service of "
                        + own.biller().id() + ". To add charges to it, give the provider `id: "
                        + own.biller().id() + "`. Otherwise choose another name.");
            }
            Stated bare = new Stated(name, own, new LinkedHashMap<>(), new ArrayList<>());
            Stream.ofNullable(own)
                    .flatMap(schedule -> schedule.services().stream())
                    .filter(service -> service.name().equals(name.name()))
                    .forEach(service -> service.terms().forEach(term -> bare.terms.put(term.column(), term)));
            services.put(
                    name.name(),
                    body.equals(name) || body.is("") ? bare : Keys.read(body, "service", keys -> fill(bare, keys)));
        });
        for (Stated service : services.values()) {
            if ((service.builtIn != null) != addsToBuiltIn()) {
                throw service.name.fault(
                        "A definition either adds to built-in services or has services of its own. Put "
                                + service.name.name() + " in a file of its own.");
            }
            if (service.charges.isEmpty() && services.size() > 1) {
                throw service.name.fault(
                        "With several services, each lists its charges, as in `charges: [energy, demand]`. "
                                + service.name.name() + " lists none.");
            }
        }
    }

    private static Stated fill(Stated service, Keys keys) {
        keys.named("terms").forEach((column, kind) -> {
            if (!column.text().matches("[a-z][a-z0-9]*(_[a-z0-9]+)*")
                    || column.text().matches(".*_mwh?")) {
                throw column.expected(
                        "a column's name in small letters and underscores, such as contract_demand_kw, with kW or kWh as its unit");
            }
            if (COLUMNS.contains(column.text())
                    || service.terms.putIfAbsent(column.text(), term(column.text(), kind)) != null) {
                throw column.fault("These contracts have the column " + column.text()
                        + " already. Leave it out here, or choose another name.");
            }
        });
        keys.find("charges").ifPresent(names -> service.charges.addAll(names.list()));
        return service;
    }

    private static Term term(String column, YamlValue kind) {
        if (!kind.isScalar()) {
            return new Term(
                    column,
                    Term.Kind.CHOICE,
                    true,
                    kind.list().stream().map(YamlValue::name).toList());
        }
        String word = kind.oneOf(List.of("quantity", "optional quantity", "flag"));
        return new Term(
                column, word.equals("flag") ? Term.Kind.FLAG : Term.Kind.QUANTITY, word.equals("quantity"), List.of());
    }

    boolean addsToBuiltIn() {
        return services.values().iterator().next().builtIn != null;
    }

    /** Each name that a service lists must be a charge. */
    void requireKnown(Map<String, YamlValue> charges) {
        services.values().forEach(service -> service.charges.forEach(name -> name.among(charges, "charge")));
    }

    /** The services that take a charge. */
    Set<String> taking(YamlValue charge) {
        Set<String> taking = new LinkedHashSet<>();
        services.forEach((name, service) -> {
            if (service.charges.isEmpty()
                    || service.charges.stream().anyMatch(each -> each.text().equals(charge.text()))) {
                taking.add(name);
            }
        });
        if (taking.isEmpty()) {
            throw charge.fault("No service takes " + charge.text()
                    + ", so it would never be billed. Add it to a service's charges, or remove it.");
        }
        return taking;
    }

    /** The built-in schedules that have some of the services. */
    List<Schedule> builtIn(Set<String> names) {
        return names.stream()
                .flatMap(name -> Stream.ofNullable(requireNonNull(services.get(name)).builtIn))
                .distinct()
                .toList();
    }

    Term quantity(YamlValue column) {
        Term term = term(column);
        if (term.kind() != Term.Kind.QUANTITY) {
            throw column.fault(term.column() + " is not a quantity.");
        }
        return term;
    }

    Term term(YamlValue column) {
        return column.among(terms(), "term");
    }

    Map<String, Term> terms() {
        Map<String, Term> all = new LinkedHashMap<>();
        services.values().forEach(service -> service.terms.forEach(all::putIfAbsent));
        return all;
    }

    /** The value that each of some flags and choices must have. */
    Map<Term, String> conditions(Keys keys) {
        Map<Term, String> conditions = new LinkedHashMap<>();
        keys.named("when").forEach((column, value) -> {
            Term own = term(column);
            if (own.kind() != Term.Kind.FLAG && own.kind() != Term.Kind.CHOICE) {
                throw column.fault("A condition needs a flag or a choice, and " + own.column() + " is neither.");
            }
            conditions.put(own, value.oneOf(own.kind() == Term.Kind.FLAG ? List.of("yes", "no") : own.choices()));
        });
        return conditions;
    }

    /** Each service that takes a charge must have the terms that it reads, and mean the same by them. */
    void requireTerms(YamlValue charge, Set<String> taking, Collection<Term> terms) {
        for (String name : taking) {
            for (Term term : terms) {
                if (!term.equals(requireNonNull(services.get(name)).terms.get(term.column()))) {
                    throw charge.fault(charge.text() + " reads the term " + term.column()
                            + ", so each service that takes it must state that term in the same way. " + name
                            + " does not.");
                }
            }
        }
    }

    /** A service with ancillary charges gets the term by which a contract supplies them itself. */
    List<Service> finish(Biller provider, BillingArea area, List<Block> blocks) {
        return services.entrySet().stream()
                .map(each -> {
                    Map<String, Term> terms = new LinkedHashMap<>(each.getValue().terms);
                    List<String> ancillary = blocks.stream()
                            .filter(block -> block instanceof AncillaryCharge
                                    && block.heading().services().contains(each.getKey()))
                            .map(block -> block.heading().type().name())
                            .toList();
                    if (!ancillary.isEmpty()) {
                        terms.merge(
                                AncillaryCharge.SELF_SUPPLIED.column(),
                                new Term(AncillaryCharge.SELF_SUPPLIED.column(), Term.Kind.LIST, false, ancillary),
                                Supplemented::joined);
                    }
                    return new Service(each.getKey(), provider, area, List.copyOf(terms.values()));
                })
                .toList();
    }

    Set<String> names() {
        return services.keySet();
    }

    /** A term that every service has. */
    void addToEach(YamlValue name, Term term) {
        for (Stated service : services.values()) {
            if (COLUMNS.contains(term.column()) || service.terms.putIfAbsent(term.column(), term) != null) {
                throw name.fault("These contracts have the column " + term.column()
                        + " already. Leave it out here, or choose another name.");
            }
        }
    }
}
