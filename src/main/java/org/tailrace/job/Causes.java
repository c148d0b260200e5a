package org.tailrace.job;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.transaction.TransactionSystemException;
import org.tailrace.model.Failure;
import org.tailrace.model.Internal;
import org.tailrace.model.Refusal;
import org.tailrace.model.StopSignal;
import org.tailrace.store.connection.DatabaseErrors;

/** Puts an exception into words for an operator. */
public final class Causes {
    private Causes() {}

    /** The first exception of a type in a chain of causes. */
    public static <T extends Throwable> Optional<T> find(Throwable thrown, Class<T> type) {
        return Stream.iterate(thrown, Objects::nonNull, Causes::cause)
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }

    /** A rollback that fails as well would hide what it was rolling back. */
    private static @Nullable Throwable cause(Throwable thrown) {
        return thrown instanceof TransactionSystemException rollback
                ? rollback.getOriginalException()
                : thrown.getCause();
    }

    public static String describe(Throwable thrown) {
        return find(thrown, Refusal.class)
                .map(Throwable::getMessage)
                // A signal ends slow work by cutting its connections, which is not worth telling.
                .or(() -> Stop.requested() ? Optional.of(StopSignal.CAUSE) : Optional.empty())
                .or(() -> find(thrown, Failure.class).map(Throwable::getMessage))
                .or(
                        () -> find(thrown, OutOfMemoryError.class)
                                .map(
                                        unused ->
                                                "Java ran out of memory. Allow it more, as with TAILRACE_JAVA_OPTS=-Xmx4g, or lower the job's chunk-size or threads."))
                .or(() -> find(thrown, SQLException.class).map(DatabaseErrors::describe))
                .or(() -> find(thrown, IOException.class)
                        .map(e -> "A file could not be used: " + Failure.describe(e) + "."))
                .orElseGet(() ->
                        "Tailrace met a fault of its own: " + NestedExceptionUtils.getMostSpecificCause(thrown) + ".");
    }

    @Internal
    public static boolean isDatabaseFull(Throwable thrown) {
        return find(thrown, SQLException.class)
                .filter(DatabaseErrors::isDiskFull)
                .isPresent();
    }
}
