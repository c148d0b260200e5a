package org.tailrace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code bin/tailrace} tells Java, as a stand-in for Java prints it. */
class LauncherTest {
    private static final String QUICK = "-XX:TieredStopAtLevel=1";

    @TempDir
    static Path folder;

    @BeforeAll
    static void furnish() throws IOException {
        Path java = Files.createDirectories(folder.resolve("jdk/bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n").toFile().setExecutable(true);
        Files.writeString(Files.createDirectories(folder.resolve("small")).resolve("hourly.csv"), "id");
        Path large = Files.createDirectories(folder.resolve("a large/postgres/base"));
        try (RandomAccessFile file = new RandomAccessFile(large.resolve("rows").toFile(), "rw")) {
            for (int megabytes = 0; megabytes < 101; megabytes++) {
                file.write(new byte[1 << 20]);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        run,--month,2021-07,--input,small                | true
        run,--input,small,--out,a large                  | true
        run,--input,missing                              | true
        --data,a large,status                            | true
        run,--input,small,a large,--month,2021-07        | false
        run,--input=a large                              | false
        load,--ignore,note,a large                       | false
        --data,a large,verify                            | false
        rebill,--data=a large                            | false
        serve                                            | false
        """)
    void onlyLargeWorkGetsTheOptimisingCompiler(String words, boolean quick) throws IOException {
        List<String> given = launch(Map.of(), words.split(","));

        assertThat(given.contains(QUICK)).isEqualTo(quick);
        assertThat(given).endsWith(words.split(","));
    }

    @Test
    void onlyTheSmallestWorkIsCompiledPlainly() throws IOException {
        String plain = "-XX:C1MaxInlineLevel=2";
        Files.write(folder.resolve("middling.csv"), new byte[50 << 20]);

        assertThat(launch(Map.of(), "run", "--input", "small")).contains(QUICK, plain);
        assertThat(launch(Map.of(), "run", "--input", "middling.csv"))
                .contains(QUICK)
                .doesNotContain(plain);
    }

    @Test
    void aServersStoreMayBeLarge() throws IOException {
        assertThat(launch(Map.of("TAILRACE_DB_URL", "jdbc:postgresql:billing"), "run"))
                .doesNotContain(QUICK);
    }

    @Test
    void theUsersOwnCollectorIsTheOnlyOne() throws IOException {
        assertThat(launch(Map.of("TAILRACE_JAVA_OPTS", "-XX:+UseParallelGC"), "status"))
                .filteredOn(option -> option.endsWith("GC"))
                .containsExactly("-XX:+UseParallelGC");
    }

    private static List<String> launch(Map<String, String> variables, String... words) throws IOException {
        ProcessBuilder launcher = new Tool(Path.of("src/dist/bin/tailrace").toAbsolutePath())
                .with((Object[]) words)
                .directory(folder.toFile());
        launcher.environment().keySet().removeIf(name -> name.startsWith("TAILRACE") || name.contains("JAVA"));
        launcher.environment().putAll(Map.of("JAVA_HOME", folder + "/jdk", "HOME", folder.toString()));
        launcher.environment().putAll(variables);
        return Tool.output(launcher).lines().toList();
    }
}
