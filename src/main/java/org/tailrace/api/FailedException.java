package org.tailrace.api;

/** A failure, as exit code 1, such as a lost database or a store that is locked. The same call resumes the work. */
public final class FailedException extends TailraceException {
    private static final long serialVersionUID = 1L;

    FailedException(String message, Throwable cause) {
        super(message, cause);
    }
}
