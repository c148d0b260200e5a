package org.tailrace.tariff.formula;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.Figure;
import org.tailrace.model.Finding;
import org.tailrace.model.Ratio;

/**
 * A value as it is stored for other bills: a pool's figure, or what a later month will look back on.
 *
 * @param shares each sharer's dollars by its contract, if it is the weights of a shared amount
 */
record Kept(Value value, Map<String, BigDecimal> shares) {
    static final int MOST_FAULTS = 10;
    static final String MORE_FAULTS = "pool-incomplete";

    Kept(Value value) {
        this(value, Map.of());
    }

    /** A line for each thing, with tabs between its fields. A fault of any interval is kept as one of all. */
    String text() {
        List<List<Object>> lines = new ArrayList<>();
        lines.add(List.of("grain", value.grain().name()));
        IntStream.range(0, value.numbers().size())
                .mapToObj(value.numbers()::at)
                .forEach(number -> lines.add(List.of("number", number.numerator(), number.denominator())));
        value.faults().keySet().stream()
                .limit(MOST_FAULTS)
                .forEach(fault -> lines.add(List.of("fault", fault.contract(), fault.code(), fault.reason())));
        if (value.faults().size() > MOST_FAULTS) {
            lines.add(List.of(
                    "fault",
                    "",
                    MORE_FAULTS,
                    "The pool lacks more than these inputs. The holds of the members that lack them name them all."));
        }
        for (Step step : value.steps()) {
            Figure figure = step.figure();
            lines.add(List.of(
                    "step",
                    figure.name(),
                    figure.value(),
                    figure.source(),
                    step.sentence().isPresent()));
        }
        shares.forEach((contract, dollars) -> lines.add(List.of("share", contract, dollars)));
        return lines.stream()
                .map(line -> line.stream()
                        .map(field -> field.toString().replace('\t', ' ').replace('\n', ' '))
                        .collect(joining("\t")))
                .collect(joining("\n"));
    }

    static Kept read(String text) {
        Map<String, List<String[]>> lines =
                Stream.of(text.split("\n")).map(line -> line.split("\t", -1)).collect(groupingBy(line -> line[0]));
        Function<String, Stream<String[]>> all = kind -> lines.getOrDefault(kind, List.of()).stream();
        Value value = Value.of(
                        Grain.valueOf(all.apply("grain").findFirst().orElseThrow()[1]),
                        Numbers.of(all.apply("number")
                                .map(line -> Ratio.of(new BigDecimal(line[1]), new BigDecimal(line[2])))
                                .toList()))
                .lacking(all.apply("fault")
                        .map(line -> new Finding(line[1], line[2], line[3]))
                        .toList())
                .withSteps(all.apply("step")
                        .map(line -> new Step.Single(line[1], line[2], line[3], Boolean.parseBoolean(line[4])))
                        .toList());
        return new Kept(value, all.apply("share").collect(toMap(line -> line[1], line -> new BigDecimal(line[2]))));
    }
}
