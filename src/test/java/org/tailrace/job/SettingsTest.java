package org.tailrace.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SettingsTest {
    @Test
    void everyExampleJobIsAccepted() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("jobs"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".properties"))
                            .map(Settings::of))
                    .hasSizeGreaterThan(2)
                    .doesNotHaveDuplicates();
        }
    }
}
