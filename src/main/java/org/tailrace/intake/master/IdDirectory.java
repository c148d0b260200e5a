package org.tailrace.intake.master;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Words;
import org.tailrace.model.BillingArea;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Entry;
import org.tailrace.model.Holder;
import org.tailrace.model.Point;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.model.Sha256;
import org.tailrace.model.Spelling;
import org.tailrace.tariff.catalog.Catalog;

/** Every id that earlier loads and this one have named so far, in any case or spacing. Once all are named, threads may share it. */
public final class IdDirectory {
    /** A suggestion compares an id with every other, so a flood of unknown ids gets none. */
    private static final int SUGGESTIONS = 100;

    private static final Pattern SPACES = Pattern.compile(" {2,}");

    /**
     * What an id names.
     *
     * @param area whose clock it is on; null if the row that would tell was refused
     */
    public record Subject(
            String id, Holder holder, @Nullable BillingArea area) {}

    private final Map<String, Subject> areas = new LinkedHashMap<>();
    private final Map<String, Subject> subjects = new HashMap<>();
    private final Map<String, List<Subject>> headings = new HashMap<>();
    private final Map<String, String> customers = new HashMap<>();
    private final Map<String, String> customersByName = new HashMap<>();
    private final Map<String, String> events = new HashMap<>();
    private final Map<String, String> suggestions = new HashMap<>();

    /** Kept only where there are definitions. A point may be in several areas. */
    private final Map<String, Set<BillingArea>> areasOf = new HashMap<>();

    private final Catalog catalog;

    public IdDirectory(Registers known) {
        catalog = Catalog.of(known);
        known.areas().forEach(area -> noteArea(area.id(), area));
        known.areas().forEach(area -> areas.put(area.id(), new Subject(area.id(), Holder.AREA, area)));
        known.entries(Register.CUSTOMERS).forEach(entry -> {
            declareCustomer(entry.text("customer"));
            nameCustomer(entry.text("customer"), entry.text("name"));
        });
        known.entries(Register.EVENTS).forEach(entry -> declareEvent(entry.text("event")));
        for (Entry entry : known.entries(Register.CONTRACTS)) {
            put(entry.text("contract"), Holder.CONTRACT, known.areaOf(entry.text("service")));
        }
        for (Entry entry : known.entries(Register.POINTS)) {
            BillingArea area = areaOfContract(entry);
            put(entry.text("point"), Holder.POINT, area);
            Point.of(entry).meterIds().forEach(meter -> put(meter, Holder.METER, area));
        }
        for (Entry entry : known.entries(Register.RESERVATIONS)) {
            put(entry.text("reservation"), Holder.RESERVATION, areaOfContract(entry));
        }
    }

    private @Nullable BillingArea areaOfContract(Entry entry) {
        return lookUp(entry.text("contract")).map(Subject::area).orElse(null);
    }

    private void put(String id, Holder holder, @Nullable BillingArea area) {
        subjects.put(fold(id), new Subject(id, holder, area));
        noteArea(id, area);
    }

    private void noteArea(String id, @Nullable BillingArea area) {
        if (area != null && !catalog.defined().isEmpty()) {
            areasOf.computeIfAbsent(id, unused -> new LinkedHashSet<>(2)).add(area);
        }
    }

    public Catalog catalog() {
        return catalog;
    }

    /** What the definitions of an id's areas declare of a column, for things of its kind. */
    public List<DeclaredInput> declared(Subject subject, String column, boolean hourly) {
        return areasOf.isEmpty()
                ? List.of()
                : areasOf.getOrDefault(subject.id(), Set.of()).stream()
                        .flatMap(area -> catalog.inputs(area).stream())
                        .filter(input -> input.holder() == subject.holder()
                                && input.hourly() == hourly
                                && input.column().equals(column))
                        .toList();
    }

    /** Why an id of the right kind cannot have a declared column. */
    public static String undeclared(Subject subject, String column) {
        String area = requireNonNull(subject.area()).id();
        return column + " is declared by no tariff of " + area
                + (area.equals(subject.id()) ? "" : ", the area of " + subject.id())
                + ". Leave the cell blank, or add the column to that tariff's inputs.";
    }

    /** Returns the id as it was first spelt, so that a change of case never makes a second customer. */
    String declareCustomer(String id) {
        return customers.computeIfAbsent(fold(id), unused -> id);
    }

    void nameCustomer(String id, String name) {
        customersByName.merge(fold(name), id, (one, other) -> one.equals(other) ? one : one + " or " + other);
    }

    String declareEvent(String id) {
        return events.computeIfAbsent(fold(id), unused -> id);
    }

    /** Returns the id as it was first spelt. */
    String declare(String id, Holder holder, @Nullable BillingArea area) {
        Subject earlier = areas.getOrDefault(id, subjects.get(fold(id)));
        if (earlier == null) {
            put(id, holder, area);
            return id;
        }
        if (earlier.holder() != holder) {
            throw new BadCell(id + " already names " + a(earlier.holder())
                    + ", and an id names one thing only. Give the " + holder + " another id.");
        }
        BillingArea before = earlier.area();
        if (before == null) {
            put(earlier.id(), holder, area);
        } else if (area != null && holder != Holder.CONTRACT && !before.clock().equals(area.clock())) {
            throw new BadCell(id + " is already on the clock of " + before.id() + ", and " + area.id()
                    + " keeps another. Give it a second id.");
        }
        noteArea(earlier.id(), area);
        return earlier.id();
    }

    Optional<String> knownCustomer(String id) {
        return Optional.ofNullable(customers.get(fold(id)));
    }

    String customer(String id) {
        return knownCustomer(id).orElseThrow(() -> unknown(id, "customer", "customers", customers::values));
    }

    public Optional<Subject> lookUp(String id) {
        String folded = fold(id);
        return Optional.ofNullable(
                areas.containsKey(id) ? areas.get(id) : subjects.getOrDefault(folded, areas.get(folded)));
    }

    /** A heading may also write an id's hyphens and spaces as each other, if that names only one. */
    public synchronized Optional<Subject> inHeading(String text) {
        if (headings.isEmpty()) {
            subjects.values()
                    .forEach(subject -> headings.computeIfAbsent(spaced(subject.id()), unused -> new ArrayList<>())
                            .add(subject));
        }
        return lookUp(text)
                .or(() -> Optional.ofNullable(headings.get(spaced(text)))
                        .filter(alike -> alike.size() == 1)
                        .map(alike -> alike.get(0)));
    }

    private static String spaced(String id) {
        return fold(id.replace('-', ' ').replace('_', ' '));
    }

    /** The thing that an id names, which must be one of these. */
    public Subject find(String id, List<Holder> holders) {
        Optional<Subject> found = holders.equals(List.of(Holder.AREA))
                ? Optional.ofNullable(areas.get(fold(id))).or(() -> lookUp(id))
                : lookUp(id);
        if (found.isPresent() && holders.contains(found.get().holder())) {
            return found.get();
        }
        String wanted = Words.oneOf(holders.stream().map(Holder::toString).toList());
        if (found.isPresent()) {
            throw new BadCell("Expected " + a(wanted) + ", but " + id + " is "
                    + a(found.get().holder()) + ".");
        }
        if (holders.equals(List.of(Holder.AREA))) {
            throw BadCell.expected(Words.oneOf(List.copyOf(areas.keySet())), id);
        }
        String file = holders.stream()
                .filter(holder -> holder != Holder.METER && holder != Holder.AREA)
                .map(holder -> holder + "s")
                .collect(joining(" or "));
        throw unknown(id, wanted, file, () -> ids(holders));
    }

    public List<String> ids(List<Holder> holders) {
        return subjects.values().stream()
                .filter(subject -> holders.contains(subject.holder()))
                .map(Subject::id)
                .toList();
    }

    /** Changes with any id's spelling, kind, area or declared columns, on which the reading of an hourly file depends. */
    public String fingerprint() {
        List<?> declared = areas.values().stream()
                .map(area -> catalog.inputs(requireNonNull(area.area())))
                .toList();
        return Sha256.of((areas.values() + " " + new TreeMap<>(subjects).values() + declared + new TreeMap<>(areasOf))
                .getBytes(UTF_8));
    }

    /** As {@link Spelling#suggest}, among the customers. */
    String suggestCustomer(String id) {
        return suggest(id, customers::values);
    }

    private synchronized String suggest(String id, Supplier<Collection<String>> candidates) {
        if (suggestions.size() < SUGGESTIONS) {
            suggestions.computeIfAbsent(id, unused -> Spelling.suggest(id, candidates.get()));
        }
        return suggestions.getOrDefault(id, "");
    }

    private BadCell unknown(String id, String what, String file, Supplier<Collection<String>> candidates) {
        String named = customers.containsKey(fold(id)) ? null : customersByName.get(fold(id));
        if (named != null || customers.containsKey(fold(id))) {
            return new BadCell("There is no " + what + " " + BadCell.quote(id) + ". That is "
                    + (named == null ? "a customer" : "the name of " + named)
                    + (what.equals("customer")
                            ? ": write that id instead."
                            : ": write the id of its " + what + " instead."));
        }
        String nearest = suggest(id, candidates);
        return new BadCell("There is no " + what + " " + BadCell.quote(id) + "." + nearest
                + (nearest.isEmpty() ? " Add" : " If it is new, add") + " it to a " + file + " file.");
    }

    /** {@code a point}, {@code an area}. */
    public static String a(Object noun) {
        return ("aeiou".indexOf(noun.toString().charAt(0)) >= 0 ? "an " : "a ") + noun;
    }

    private static String fold(String id) {
        return (id.contains("  ") ? SPACES.matcher(id).replaceAll(" ") : id).toLowerCase(Locale.ROOT);
    }
}
