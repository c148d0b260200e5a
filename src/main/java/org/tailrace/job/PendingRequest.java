package org.tailrace.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.tailrace.model.Failure;
import org.tailrace.model.Sha256;
import org.tailrace.report.OutputFolder;
import org.tailrace.store.Json;
import org.tailrace.store.Location;
import org.tailrace.store.embedded.Folders;
import tools.jackson.core.JacksonException;

/**
 * A run that has been asked for and that the store has not recorded yet. It is a file in the store's folder, since the
 * store may still have to be created, upgraded or reached. With it, {@code restart} finishes what a kill cut off so early.
 *
 * @param process the one that asked, by id and time of start
 */
public record PendingRequest(Request request, String process) {
    private static final Logger LOG = LoggerFactory.getLogger(PendingRequest.class);

    /** Takes the place of any earlier one. Without a folder to write in, only the same command can finish the run. */
    public static void record(Location store, Request request) {
        try {
            new OutputFolder(Folders.createPrivate(store.home()))
                    .write(name(store), Json.bytes(new PendingRequest(request, identify(ProcessHandle.current()))));
        } catch (IOException | Failure e) {
            LOG.warn("The request cannot be kept for a restart", e);
        }
    }

    /** What was asked by a process that has since ended. */
    static Optional<Request> leftBehind(Location store) {
        return read(store).filter(pending -> !pending.stillAsking()).map(PendingRequest::request);
    }

    /** Leaves alone what another command has asked for meanwhile. */
    public static void forget(Location store, Request request) {
        if (read(store)
                .filter(pending -> pending.request.command().equals(request.command()))
                .isPresent()) {
            new OutputFolder(store.home()).delete(name(store)::equals);
        }
    }

    private static Optional<PendingRequest> read(Location store) {
        try {
            return Optional.of(Json.read(Files.readAllBytes(store.home().resolve(name(store))), PendingRequest.class));
        } catch (IOException | JacksonException none) {
            return Optional.empty();
        }
    }

    /** One folder can serve the stores of several servers. */
    private static String name(Location store) {
        return store.url() == null
                ? "asked.json"
                : "asked-" + Sha256.of(store.url().getBytes(UTF_8)).substring(0, 8) + ".json";
    }

    private boolean stillAsking() {
        return ProcessHandle.of(Long.parseLong(process.substring(0, process.indexOf(' '))))
                .filter(other -> !other.equals(ProcessHandle.current()))
                .map(PendingRequest::identify)
                .filter(process::equals)
                .isPresent();
    }

    private static String identify(ProcessHandle process) {
        return process.pid() + " " + process.info().startInstant().orElse(Instant.EPOCH);
    }
}
