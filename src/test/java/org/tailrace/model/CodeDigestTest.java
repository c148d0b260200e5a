package org.tailrace.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodeDigestTest {
    @Test
    void itChangesWithARuleOrATariffAndWithNothingElse(@TempDir Path code) throws IOException {
        Path rule = Files.createDirectories(code.resolve("org/tailrace")).resolve("Rule.class");
        Path tariff = Files.createDirectories(code.resolve("tariffs")).resolve("x.csv");
        Set<String> digests = new HashSet<>(Set.of(CodeDigest.of(code)));
        for (Path file : List.of(rule, tariff)) {
            for (String content : List.of("4.50", "4.75")) {
                Files.writeString(file, content);
                assertThat(digests.add(CodeDigest.of(code))).isTrue();
            }
        }
        Files.writeString(code.resolve("notes.txt"), "anything");
        assertThat(digests).contains(CodeDigest.of(code));
    }
}
