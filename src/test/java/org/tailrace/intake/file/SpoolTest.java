package org.tailrace.intake.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.model.Failure;

class SpoolTest {
    @TempDir
    Path temporary;

    @Test
    void removesWhatAKilledLoadHasLeftAndNothingOfALiveOne() throws IOException {
        Path killed = Files.createDirectory(temporary.resolve("tailrace-unpacked-1"));
        Files.createFile(killed.resolve("lock"));
        Files.writeString(killed.resolve("1.input"), "readings");

        try (Spool live = new Spool(temporary);
                Spool next = new Spool(temporary)) {
            Path first = live.add(out -> out.write('a'));
            Path second = next.add(out -> out.write('b'));

            assertThat(killed).doesNotExist();
            assertThat(first).hasContent("a");
            assertThat(second).hasContent("b");
        }
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void aMissingFolderIsNotBlamedOnTheArchive() {
        try (Spool spool = new Spool(temporary.resolve("missing"))) {
            assertThatThrownBy(() -> spool.add(out -> out.write('a')))
                    .isInstanceOf(Failure.class)
                    .hasMessageContainingAll("Cannot unpack the input into", "missing", "java.io.tmpdir");
        }
    }

    @Test
    void aDamagedArchiveIsNotBlamedOnTheFolder() {
        IOException damage = new IOException("cut short");
        try (Spool spool = new Spool(temporary)) {
            assertThatThrownBy(() -> spool.add(out -> {
                        throw damage;
                    }))
                    .isSameAs(damage);
        }
    }
}
