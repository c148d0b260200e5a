package org.tailrace.web;

/** An address that names nothing. The message says what was looked for. */
final class NotFound extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NotFound(String message) {
        super(message);
    }
}
