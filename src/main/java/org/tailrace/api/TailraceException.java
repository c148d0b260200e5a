package org.tailrace.api;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailrace.job.Causes;
import org.tailrace.model.Failure;
import org.tailrace.model.Refusal;

/** Work that was not done. The message is the one that the command line would print. */
public abstract sealed class TailraceException extends RuntimeException permits RefusedException, FailedException {
    private static final long serialVersionUID = 1L;

    TailraceException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (Refusal refusal) {
            throw new RefusedException(String.valueOf(refusal.getMessage()), refusal);
        } catch (Failure failure) {
            throw new FailedException(String.valueOf(failure.getMessage()), failure);
        } catch (RuntimeException other) {
            throw new FailedException(Causes.describe(other), other);
        }
    }
}
