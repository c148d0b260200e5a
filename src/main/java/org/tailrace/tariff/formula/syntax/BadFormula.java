package org.tailrace.tariff.formula.syntax;

/** A formula cannot be right. The message says why, and the reader of the definition adds the line. */
public final class BadFormula extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadFormula(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
