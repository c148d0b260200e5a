package org.tailrace.web.request;

/** An address that names nothing. The message says what was looked for. */
public final class NotFound extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NotFound(String message) {
        super(message);
    }
}
