package org.tailrace.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.tailrace.intake.file.Source;
import org.tailrace.intake.file.Unreadable;
import org.tailrace.intake.table.Profile;
import org.tailrace.intake.table.TableFinder;
import org.tailrace.model.Destination;
import org.tailrace.model.InputFile;
import org.tailrace.model.Sha256;

/** Knows a file whose bytes were loaded before. Large files are hashed while the small ones are read. */
final class RepeatedFiles {
    private final Destination destination;
    private final Consumer<String> notes;
    private final Map<Source, CompletableFuture<String>> digests = new HashMap<>();
    private final Map<String, Source> first = new HashMap<>();
    private final Map<String, Optional<InputFile>> earlier = new HashMap<>();
    private final Set<Source> skipped = new HashSet<>();

    RepeatedFiles(List<Source> sources, Destination destination, Consumer<String> notes) {
        this.destination = destination;
        this.notes = notes;
        ExecutorService hashing = Executors.newSingleThreadExecutor(work -> {
            Thread thread = new Thread(work, "digests");
            thread.setDaemon(true);
            return thread;
        });
        sources.forEach(source -> digests.put(source, CompletableFuture.supplyAsync(source::digest, hashing)));
        hashing.shutdown();
    }

    Optional<String> digestIfNew(TableFinder.Found found) {
        Profile profile = found.table().profile();
        return digestIfNew(
                found.table().source(), profile.selection(found.kind().isHourly()), profile.saysHowToRead());
    }

    Optional<String> digestIfNew(Source source, String selection, boolean readOtherwise) {
        String digest =
                selection.isEmpty() ? digestOf(source) : Sha256.of((digestOf(source) + selection).getBytes(UTF_8));
        Optional<InputFile> before = earlier.computeIfAbsent(digest, destination::loadedBefore);
        Source original = first.computeIfAbsent(digest, unused -> source);
        if (before.isEmpty() && original.equals(source)) {
            return Optional.of(digest);
        }
        if (skipped.add(source)) {
            notes.accept("Skipped " + source.name() + ": "
                    + before.map(file -> "it was already loaded, as " + file.name() + " in load " + file.load() + "."
                                    + (readOtherwise
                                            ? " To have it read in another way, withdraw that load first with `tailrace unload`."
                                            : ""))
                            .orElse("it is a copy of " + original.name() + "."));
        }
        return Optional.empty();
    }

    private String digestOf(Source source) {
        try {
            return requireNonNull(digests.get(source)).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof Unreadable unreadable ? unreadable : e;
        }
    }
}
