package org.tailrace.api;

import org.jspecify.annotations.Nullable;

/** Wrong usage or input, as exit code 2. Nothing of it was stored, and the message names the place and the cure. */
public final class RefusedException extends TailraceException {
    private static final long serialVersionUID = 1L;

    RefusedException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
