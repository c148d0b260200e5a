package org.tailrace.tariff.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tailrace.model.Decimals;
import org.tailrace.model.Spelling;
import org.tailrace.tariff.formula.syntax.BadFormula;

/** Every function and operator of the language, by its name. */
final class Functions {
    static final int MANY = 100;

    private static final Functions ALL = new Functions();

    private record Entry(int least, int most, String usage, Function<Arguments, Node> check) {}

    private final Map<String, Entry> entries = new HashMap<>();

    private Functions() {
        Operators.addTo(this);
        NumberFunctions.addTo(this);
        OverIntervals.addTo(this);
        OverPoints.addTo(this);
        OverPool.addTo(this);
        OverMonths.addTo(this);
        Operands.addTo(this);
    }

    /** {@code usage} shows how it is called. */
    void add(String name, int least, int most, String usage, Function<Arguments, Node> check) {
        entries.put(name, new Entry(least, most, usage, check));
    }

    static Node check(Arguments given) {
        String name = given.call().function();
        Entry entry = ALL.entries.get(name);
        if (entry == null) {
            throw new BadFormula("There is no function \"" + name + "\"." + Spelling.suggest(name, names())
                    + " docs/formulas.md lists them.");
        }
        if (given.size() < entry.least || given.size() > entry.most) {
            throw new BadFormula(
                    name + " is given " + Decimals.count(given.size(), "argument") + ". Write " + entry.usage + ".");
        }
        return entry.check.apply(given);
    }

    static List<String> names() {
        return ALL.entries.keySet().stream()
                .filter(name -> Character.isLetter(name.charAt(0)))
                .toList();
    }
}
