package org.tailrace.loading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tailrace.intake.Intake;
import org.tailrace.model.Failure;

/**
 * Files to load, and how to read them.
 *
 * @param estimate whether to fill the gaps of the months that they reach
 */
public record Submission(List<Path> paths, Intake.Options options, boolean estimate, String reason) {

    /** A line for each option, and then the profile's own. */
    String optionsInWords() {
        Path profile = options.profile();
        try {
            return Stream.concat(
                            new TreeMap<>(options.settings())
                                    .entrySet().stream().map(option -> option.getKey() + " = " + option.getValue()),
                            profile == null || !Files.isRegularFile(profile)
                                    ? Stream.empty()
                                    : Stream.of(
                                            "# " + profile.getFileName(),
                                            new String(Files.readAllBytes(profile), UTF_8).strip()))
                    .collect(joining("\n"));
        } catch (IOException e) {
            throw new Failure("Cannot read " + profile + ": " + Failure.describe(e) + ". Nothing was stored.", e);
        }
    }
}
