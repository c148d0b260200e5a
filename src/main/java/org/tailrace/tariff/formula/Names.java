package org.tailrace.tariff.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailrace.model.Spelling;
import org.tailrace.tariff.formula.syntax.BadFormula;

/** What the names in one definition's formulas mean. Its own come before the built-in ones, so a new one of those changes no stored formula. */
public final class Names {
    private final Map<String, List<Supplier<Node>>> declared = new LinkedHashMap<>();
    private final Set<String> words = new HashSet<>();
    private final Map<String, Node> found = new HashMap<>();
    private final Map<String, Supplier<Node>> builtIn;
    private final Map<String, String> charges;

    /** {@code charges} gives the title of each. They have names of their own, which only {@code charged(x)} takes. */
    public Names(Formulas formulas, Map<String, String> charges) {
        this.builtIn = BuiltInNames.of(formulas);
        this.charges = charges;
    }

    /** {@code meaning} is asked when a formula first names it. */
    public void add(String name, Supplier<Node> meaning) {
        declared.computeIfAbsent(name, unused -> new ArrayList<>()).add(meaning);
    }

    /** A word that a choice may be, whose hyphens are no minus signs. */
    public void addWord(String word) {
        words.add(word);
    }

    public boolean isDeclared(String name) {
        return declared.containsKey(name);
    }

    public boolean isUsed(String name) {
        return found.containsKey(name);
    }

    boolean has(String name) {
        return declared.containsKey(name)
                || builtIn.containsKey(name)
                || charges.containsKey(name)
                || words.contains(name);
    }

    Node meaning(String name, Set<String> quantities) {
        List<Supplier<Node>> meanings =
                declared.getOrDefault(name, Stream.ofNullable(builtIn.get(name)).toList());
        if (meanings.size() > 1) {
            throw new BadFormula(
                    name
                            + " names two things in this definition. Give each rate, period, term, input and demand a name of its own.");
        }
        if (meanings.isEmpty()) {
            List<String> all = Stream.of(declared.keySet(), quantities, builtIn.keySet())
                    .flatMap(Set::stream)
                    .toList();
            throw new BadFormula("There is no name \"" + name + "\"."
                    + (charges.containsKey(name)
                            ? " For the amount of that charge, write charged(" + name + ")."
                            : Spelling.suggest(name, all))
                    + " A figure that files give is declared under inputs.");
        }
        return found.computeIfAbsent(name, unused -> meanings.get(0).get());
    }

    Map<String, String> charges() {
        return charges;
    }
}
