package org.tailrace.tariff.formula;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Which quantities and charges rest on which within one month. None may come back to itself. */
public final class Circles {
    private static final String CHARGE = "the charge ";
    private static final int LONGEST_CHAIN = 100;

    private final Map<String, Set<String>> restsOn = new LinkedHashMap<>();

    /** Tells a charge from a quantity of the same name. */
    public static String charge(String name) {
        return CHARGE + name;
    }

    void add(String formula, String needs) {
        restsOn.computeIfAbsent(formula, unused -> new LinkedHashSet<>()).add(needs);
    }

    /**
     * The fault of the first circle, by the quantity or charge at which it was met.
     *
     * @param takenOf the charges that a minimum or a percentage is taken of
     */
    public Map<String, String> faults(Function<String, Collection<String>> takenOf) {
        Set<String> clear = new HashSet<>();
        return restsOn.keySet().stream()
                .map(start -> from(start, new ArrayList<>(), clear, takenOf))
                .filter(fault -> !fault.isEmpty())
                .findFirst()
                .orElse(Map.of());
    }

    private Map<String, String> from(
            String next, List<String> path, Set<String> clear, Function<String, Collection<String>> takenOf) {
        if (clear.contains(next)) {
            return Map.of();
        }
        if (path.contains(next)) {
            return Map.of(
                    next,
                    "This is a circle: " + String.join(", which needs ", path.subList(path.indexOf(next), path.size()))
                            + ", which needs " + next
                            + ". Only an earlier month's value can be used, through months_ago or last.");
        }
        if (path.size() > LONGEST_CHAIN) {
            return Map.of(
                    path.get(0),
                    "It rests on a chain of over " + LONGEST_CHAIN + " quantities and charges. Make that shorter.");
        }
        List<String> needs = new ArrayList<>(restsOn.getOrDefault(next, Set.of()));
        if (next.startsWith(CHARGE)) {
            takenOf.apply(next.substring(CHARGE.length())).forEach(each -> needs.add(charge(each)));
        }
        path.add(next);
        for (String needed : needs) {
            Map<String, String> fault = from(needed, path, clear, takenOf);
            if (!fault.isEmpty()) {
                return fault;
            }
        }
        clear.add(path.remove(path.size() - 1));
        return Map.of();
    }
}
