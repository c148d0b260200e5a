package org.tailrace.tariff.formula;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.tailrace.tariff.formula.Type.Sort;
import org.tailrace.tariff.formula.Type.Use;
import org.tailrace.tariff.formula.syntax.BadFormula;
import org.tailrace.tariff.formula.syntax.Expression;
import org.tailrace.tariff.formula.syntax.Expression.Call;
import org.tailrace.tariff.formula.syntax.Expression.Literal;
import org.tailrace.tariff.formula.syntax.Expression.Name;
import org.tailrace.tariff.formula.syntax.Parser;
import org.tailrace.tariff.formula.syntax.Unit;

/** Turns a definition's formulas into nodes, and refuses those that cannot be right. */
public final class Checker {
    private static final int DEEPEST = 150;
    private static final int MOST_PASSES = 8;

    /** The reason of a fault that another quantity has been given already. */
    private static final String FOLLOWS = "";

    private final Formulas formulas;
    private final Names names;
    private final Circles circles = new Circles();
    private final Map<String, Quantity> quantities = new LinkedHashMap<>();
    private final Map<String, Node> checked = new HashMap<>();
    private final Map<String, Node> computed = new HashMap<>();
    private final Map<String, Set<String>> mentions = new HashMap<>();
    private final Set<String> lookedBackOn = new LinkedHashSet<>();
    private final Map<String, Integer> heights = new HashMap<>();
    private final Map<String, Type> assumed = new HashMap<>();
    private final Map<String, String> faults = new LinkedHashMap<>();
    private final Set<String> open = new HashSet<>();
    private final Set<String> used = new HashSet<>();

    /** The quantity or charge whose formula is being checked, and whether that is within a look-back. */
    private String owner = "";

    private boolean past;
    private int depth;
    private int deepest;

    public Checker(Formulas formulas, Names names) {
        this.formulas = formulas;
        this.names = names;
    }

    /**
     * Gives the fault of each quantity that has one. A quantity may rest on its own past, so its type is first guessed,
     * and all are checked again until no type changes.
     */
    public Map<String, String> quantities(List<Quantity> stated) {
        stated.forEach(quantity -> quantities.put(quantity.name(), quantity));
        for (int pass = 1; ; pass++) {
            checked.clear();
            stated.forEach(this::tryOut);
            List<String> unsettled = assumed.keySet().stream()
                    .filter(name -> checked.containsKey(name)
                            && !requireNonNull(checked.get(name)).type().equals(assumed.get(name)))
                    .toList();
            Map<String, String> circle = circles.faults(charge -> List.of());
            if (!circle.isEmpty() || !faults.isEmpty() || unsettled.isEmpty()) {
                return circle.isEmpty() ? faults : circle;
            }
            if (pass == MOST_PASSES) {
                return Map.of(
                        unsettled.get(0),
                        "It rests on its own past, and would change its unit each month. Give it a `unit`, and check the formula against that.");
            }
            unsettled.forEach(name ->
                    assumed.put(name, requireNonNull(checked.get(name)).type().without(Use.GUESS)));
        }
    }

    private void tryOut(Quantity quantity) {
        depth = 0;
        try {
            body(quantity);
        } catch (BadFormula recorded) {
            open.clear();
        }
    }

    /** One of a charge's formulas, which must give a number. */
    public Node ofCharge(String charge, String formula) {
        depth = 0;
        Node node = of(Circles.charge(charge), formula);
        Arguments.require(node, Sort.NUMBER, "A charge");
        return node;
    }

    private Node of(String name, String formula) {
        String outerOwner = owner;
        boolean outerPast = past;
        owner = name;
        past = false;
        try {
            return check(Parser.parse(formula, word -> quantities.containsKey(word) || names.has(word)));
        } finally {
            owner = outerOwner;
            past = outerPast;
        }
    }

    Node check(Expression expression) {
        reach(++depth);
        Node node = expression instanceof Call call
                ? Functions.check(new Arguments(this, call))
                : expression instanceof Name name ? name(name.name()) : literal((Literal) expression);
        depth--;
        return node;
    }

    /** Checks what is only ever computed for an earlier month. */
    <T> T inThePast(Supplier<T> check) {
        boolean before = past;
        past = true;
        T result = check.get();
        past = before;
        return result;
    }

    private void reach(int level) {
        deepest = Math.max(deepest, level);
        if (level > DEEPEST) {
            throw new BadFormula(
                    "With the quantities that it names, it is over " + DEEPEST + " steps deep. Make it simpler.");
        }
    }

    private static Node literal(Literal literal) {
        if (literal.unit().dimension().dollars() != 0 && literal.value().signum() != 0) {
            throw new BadFormula(literal
                    + " is a price, which a rates file must be able to change. Give it a name under rates, as in `base-price: "
                    + literal + "`, and write that name here.");
        }
        return Operators.constant(literal);
    }

    private Node name(String name) {
        Quantity quantity = quantities.get(name);
        if (quantity == null) {
            return names.meaning(name, quantities.keySet());
        }
        if (!name.equals(owner)) {
            used.add(name);
        }
        restsOn(name);
        mentions.computeIfAbsent(owner, unused -> new LinkedHashSet<>()).add(name);
        Type type = open.contains(name)
                ? assumed.computeIfAbsent(
                        name,
                        unused -> Type.number(Scope.AREA, Grain.MONTH, requireNonNullElse(quantity.unit(), Unit.ANY))
                                .using(Use.GUESS))
                : body(quantity).type();
        reach(depth + heights.getOrDefault(name, 0));
        return Node.named(type, quantity.title(), place -> place.value(requireNonNull(checked.get(name))));
    }

    private Node body(Quantity quantity) {
        String name = quantity.name();
        if (faults.containsKey(name)) {
            throw new BadFormula(FOLLOWS);
        }
        if (!checked.containsKey(name)) {
            int outerDeepest = deepest;
            deepest = depth;
            open.add(name);
            try {
                Node node = of(name, quantity.formula());
                Node own = node.asQuantity(name, quantity.title(), declared(quantity, node));
                computed.put(name, own);
                checked.put(
                        name,
                        new Node(
                                own.type(),
                                own.words(),
                                place -> formulas.history(name)
                                        .flatMap(history -> history.given(place))
                                        .orElseGet(() -> place.value(own))));
            } catch (BadFormula e) {
                if (!e.reason().equals(FOLLOWS)) {
                    faults.put(name, e.reason());
                }
                throw new BadFormula(FOLLOWS);
            }
            open.remove(name);
            heights.put(name, deepest - depth);
            deepest = Math.max(deepest, outerDeepest);
        }
        return requireNonNull(checked.get(name));
    }

    private static Type declared(Quantity quantity, Node node) {
        Type type = node.type();
        Unit unit = quantity.unit();
        if (type.sort() == Sort.CHOICE || unit != null) {
            Arguments.require(node, Sort.NUMBER, quantity.name());
        }
        if (unit != null && !unit.fits(type.unit())) {
            throw new BadFormula(quantity.name() + " is stated " + unit + ", but its formula is " + type.unit() + "."
                    + Arguments.cure(unit, type.unit()));
        }
        // A name that says kW over a figure in kWh would mislead whoever reads the next formula.
        Unit given = requireNonNullElse(unit, type.unit());
        if (!given.equals(Unit.ANY)
                && ((quantity.name().endsWith("_kw") && given.isEnergy())
                        || (quantity.name().endsWith("_kwh") && given.isDemand()))) {
            throw new BadFormula(quantity.name() + " is named after one unit, but its formula is " + given + "."
                    + Arguments.cure(Unit.of("kW"), Unit.of("kWh")));
        }
        return unit == null ? type : type.in(unit, type.total()).and(Type.number(Scope.AREA, Grain.MONTH, unit));
    }

    void restsOn(String name) {
        if (!past) {
            circles.add(owner, name);
        }
    }

    /** The quantity or charge that is being checked, for a hold to name. */
    String owner() {
        return owner;
    }

    void lookedBackOn(List<String> named) {
        lookedBackOn.addAll(named);
    }

    /** Once every formula is checked, tells which quantities have a past that a monthly file can give. */
    public void finish() {
        Set<String> reached = new LinkedHashSet<>();
        for (Deque<String> next = new ArrayDeque<>(lookedBackOn); !next.isEmpty(); ) {
            String name = next.pop();
            if (quantities.containsKey(name) && reached.add(name)) {
                next.addAll(mentions.getOrDefault(name, Set.of()));
            }
        }
        List<History> histories = reached.stream()
                .map(name -> new History(requireNonNull(quantities.get(name)), requireNonNull(computed.get(name))))
                .filter(history -> history.computed().type().grain() == Grain.MONTH
                        && history.computed().type().sort() == Sort.NUMBER)
                .toList();
        formulas.looksBackOn(histories, lookedBackOn);
    }

    Formulas formulas() {
        return formulas;
    }

    Names names() {
        return names;
    }

    public Circles circles() {
        return circles;
    }

    public boolean isUsed(String quantity) {
        return used.contains(quantity);
    }

    /** A quantity's formula in words, with whose it is, how often it has a value, and its unit. */
    public String describe(String quantity) {
        Node node = requireNonNull(checked.get(quantity));
        return Node.sentence(node.words()) + " It is " + node.type() + "."
                + formulas.history(quantity)
                        .map(unused -> " Its past can be given in monthly.")
                        .orElse("");
    }
}
