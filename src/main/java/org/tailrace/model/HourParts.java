package org.tailrace.model;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes hours of the parts that different loads gave. They are joined whenever they are read, so that the hour follows
 * each correction and withdrawal of a part.
 */
@Internal
public final class HourParts {
    private record Given(Layer.Part part, InputFile file) {
        int end() {
            return part.start() + part.minutes();
        }

        boolean overlaps(Given other) {
            return part.start() < other.end() && other.part.start() < end();
        }
    }

    private HourParts() {}

    /** The same layers, oldest first, each followed by the hours that it completes. */
    public static List<Layer> joined(List<Layer> layers) {
        if (layers.stream().allMatch(layer -> layer.parts().isEmpty())) {
            return layers;
        }

        List<Layer> all = new ArrayList<>();
        Map<Integer, List<Given>> open = new HashMap<>();
        for (Layer layer : layers) {
            all.add(layer);
            // A whole hour outdates the parts before it.
            open.keySet().removeIf(hour -> layer.speaks(hour) && !layer.file().estimated());
            layer.parts().stream()
                    .collect(groupingBy(part -> part.start() / 60, TreeMap::new, Collectors.toList()))
                    .forEach((hour, own) -> {
                        List<Given> parts = open.computeIfAbsent(hour, unused -> new ArrayList<>());
                        own.forEach(part -> put(new Given(part, layer.file()), parts));
                        if (parts.stream()
                                        .mapToInt(given -> given.part().minutes())
                                        .sum()
                                == 60) {
                            all.add(whole(hour, parts, layer));
                        }
                    });
        }
        return all;
    }

    /** As with whole hours, the later one counts, but an estimate never replaces a real value. */
    private static void put(Given next, List<Given> parts) {
        if (!next.file().estimated()
                || parts.stream()
                        .noneMatch(old -> old.overlaps(next) && !old.file().estimated())) {
            parts.removeIf(next::overlaps);
            parts.add(next);
        }
    }

    private static Layer whole(int hour, List<Given> parts, Layer last) {
        Map<InputFile, Integer> firstRows = new TreeMap<>(comparingInt(InputFile::id));
        parts.forEach(given -> firstRows.merge(given.file(), given.part().row(), Math::min));
        int row = firstRows.getOrDefault(last.file(), last.parts().get(0).row());

        // The name is such that its citation names every file.
        String earlier = firstRows.entrySet().stream()
                .filter(each -> !each.getKey().equals(last.file()))
                .map(each -> each.getKey().cite(each.getValue()) + " with ")
                .collect(joining());
        InputFile file = new InputFile(
                last.file().id(),
                last.file().load(),
                earlier + last.file().name(),
                firstRows.keySet().stream().anyMatch(InputFile::estimated));

        List<Layer> upTo = Stream.of(15, 30, 45, 60)
                .map(minute -> {
                    Layer energy = new Layer(file, last.hours());
                    int mark = 60 * hour + minute;
                    if (parts.stream().anyMatch(given -> given.end() == mark)) {
                        BigDecimal sum = parts.stream()
                                .filter(given -> given.end() <= mark)
                                .map(given -> BigDecimal.valueOf(given.part().units(), Layer.MAX_DECIMALS))
                                .reduce(BigDecimal.ZERO, BigDecimal::add);
                        energy.put(hour, sum, row);
                    }
                    return energy;
                })
                .toList();
        return upTo.get(3).withQuarters(() -> upTo.subList(0, 3));
    }
}
