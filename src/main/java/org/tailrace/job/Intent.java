package org.tailrace.job;

import org.tailrace.store.Location;

/**
 * A run that has been asked for and that the store has not recorded yet.
 *
 * @deprecated renamed to {@link PendingRequest}
 */
@Deprecated
public record Intent(Request request, String process) {

    public static void record(Location store, Request request) {
        PendingRequest.record(store, request);
    }

    public static void forget(Location store, Request request) {
        PendingRequest.forget(store, request);
    }
}
