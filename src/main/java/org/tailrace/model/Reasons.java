package org.tailrace.model;

/** The reasons that people give for a load, a void or a dismissal. */
@Internal
public final class Reasons {
    public static final int LONGEST = 500;

    private Reasons() {}

    /** The text on one line, unless it is blank or too long. */
    public static String checked(String typed) {
        String reason = typed.replaceAll("[\\p{Cc}\\s]+", " ").strip();
        if (reason.isEmpty() || reason.length() > LONGEST) {
            throw new Refusal("Give a reason of 1 to " + LONGEST + " characters.");
        }
        return reason;
    }

    /** The same, where none need be given. */
    public static String optional(String typed) {
        return typed.isBlank() ? "" : checked(typed);
    }
}
