package org.tailrace.tariff.definition;

import java.util.List;

/** A definition cannot be used. Each fault names its line and its cure. */
public final class BadDefinition extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final transient List<Fault> faults;

    /** {@code line} counts from 1, and is 0 for the file as a whole. */
    public record Fault(int line, String reason) {

        public String in(String file) {
            return file + (line == 0 ? "" : " line " + line) + ": " + reason;
        }
    }

    BadDefinition(List<Fault> faults) {
        super(faults.get(0).in("The definition"));
        this.faults = List.copyOf(faults);
    }

    BadDefinition(int line, String reason) {
        this(List.of(new Fault(line, reason)));
    }

    public List<Fault> faults() {
        return faults;
    }
}
