package org.tailrace.intake.notation;

/** A cell does not hold what its column needs. It has no stack trace, as a file may throw a million. */
public final class BadCell extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int SHOWN = 60;

    public BadCell(String reason) {
        super(reason, null, false, false);
    }

    public static BadCell expected(String what, String found) {
        return new BadCell(
                "Expected " + what + ", but " + (found.isEmpty() ? "it is blank" : "found " + quote(found)) + ".");
    }

    public static String quote(String text) {
        return "\"" + (text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text) + "\"";
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
