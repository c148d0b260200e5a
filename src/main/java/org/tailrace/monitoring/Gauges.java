package org.tailrace.monitoring;

import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;

/** Gauges in Prometheus's text format, version 0.0.4. Each name gets the prefix {@code tailrace_}, and a {@code _total} is a counter. */
final class Gauges {
    static final String PREFIX = "tailrace_";

    private final StringBuilder text = new StringBuilder();

    Gauges add(String name, String help, long value) {
        describe(name, help);
        text.append(PREFIX + name + " " + value + "\n");
        return this;
    }

    /** One series for each value of a label. */
    Gauges add(String name, String help, String label, Map<String, ? extends Number> values) {
        describe(name, help);
        new TreeMap<String, Number>(values)
                .forEach((key, value) -> text.append(PREFIX + name + "{" + label + "=\""
                        + key.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"} "
                        + new BigDecimal(value.toString()).toPlainString() + "\n"));
        return this;
    }

    private void describe(String name, String help) {
        text.append("# HELP " + PREFIX + name + " " + help + "\n# TYPE " + PREFIX + name
                + (name.endsWith("_total") ? " counter\n" : " gauge\n"));
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
