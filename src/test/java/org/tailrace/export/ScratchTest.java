package org.tailrace.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchTest {
    @TempDir
    Path folder;

    @Test
    void givesBackWhatItWasGivenAndLeavesNothingForAKill() {
        try (Scratch scratch = new Scratch(folder)) {
            Scratch.Place first = scratch.add(new byte[] {1, 2, 3}).orElseThrow();
            Scratch.Place second = scratch.add(new byte[] {4, 5}).orElseThrow();

            assertThat(scratch.get(second).orElseThrow()).containsExactly(4, 5);
            assertThat(scratch.get(first).orElseThrow()).containsExactly(1, 2, 3);
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void withoutAFolderItKeepsNothingAndSaysSo() {
        try (Scratch scratch = new Scratch(folder.resolve("missing"))) {
            assertThat(scratch.add(new byte[] {1})).isEmpty();
            assertThat(scratch.hasRoom()).isFalse();
        }
    }
}
