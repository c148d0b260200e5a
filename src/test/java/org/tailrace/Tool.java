package org.tailrace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** A program of the machine's, which a test tries Tailrace against. */
public record Tool(Path program) {

    /** Skips the test if it is not installed. */
    public static Tool named(String name) {
        Optional<Path> found = Stream.concat(
                        Stream.of(System.getenv("PATH").split(File.pathSeparator)), Stream.of("/usr/sbin"))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent(), name + " is not installed");
        return new Tool(found.orElseThrow());
    }

    public ProcessBuilder with(Object... arguments) {
        return new ProcessBuilder(Stream.concat(Stream.of(program), Stream.of(arguments))
                        .map(Object::toString)
                        .toList())
                .redirectErrorStream(true);
    }

    /** Gives what it printed, and fails unless it succeeds. */
    public static String output(ProcessBuilder command) throws IOException {
        Process process = command.start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(printed).isZero();
        return printed;
    }
}
