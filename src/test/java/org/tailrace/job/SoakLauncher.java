package org.tailrace.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailrace.Desk;
import org.tailrace.Launched;

/** Starts a {@link Soak}'s processes from an archive of classes, as the launcher does, since starting is most of a kill's cost. */
final class SoakLauncher {
    private final String classPath;
    private final Path archive;

    /** Java archives only classes from jars. The command is run to its end, to show which are used. */
    SoakLauncher(Path folder, Desk desk, Object[] command) {
        Path jar = folder.resolve("tailrace.jar");
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "-c0f", jar.toString(), "-C", "target/classes", "."))
                .isZero();
        classPath = Stream.concat(
                        Stream.of(jar.toString()),
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .filter(entry -> entry.endsWith(".jar")))
                .collect(Collectors.joining(File.pathSeparator));
        archive = folder.resolve("start.jsa");
        try (Launched first = start("-XX:ArchiveClassesAtExit=", desk, command)) {
            first.ended().exits(0);
        }
    }

    Launched start(Desk desk, Object[] command) {
        return start("-XX:SharedArchiveFile=", desk, command);
    }

    private Launched start(String option, Desk desk, Object[] command) {
        return Launched.under(
                List.of("env", "CLASSPATH=" + classPath, "JDK_JAVA_OPTIONS=-Xlog:disable " + option + archive),
                desk,
                command);
    }
}
