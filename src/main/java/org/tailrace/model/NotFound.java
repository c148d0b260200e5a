package org.tailrace.model;

/** A refusal of something that does not exist, which the console answers with 404. */
@Internal
public final class NotFound extends Refusal {
    private static final long serialVersionUID = 1L;

    public NotFound(String message) {
        super(message);
    }
}
