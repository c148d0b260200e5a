package org.tailrace.store.connection;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.TestDatabase;
import org.tailrace.store.Location;
import org.tailrace.store.Store;

class SessionZoneTest {
    @TempDir
    Path scratch;

    @Test
    @SuppressWarnings("ThreeLetterTimeZoneID") // Such a name is what is being tried.
    void aZoneWithNoNameThatTheServerKnowsBecomesItsOffset() {
        Location location = TestDatabase.create(scratch);
        TimeZone before = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("IST"));
        try {
            assertThat(SessionZone.rename()).isTrue();
            assertThat(TimeZone.getDefault().getID()).isEqualTo("Asia/Kolkata");
            assertThat(SessionZone.rename()).isTrue();
            assertThat(SessionZone.rename()).isFalse();
            try (Store store = Store.open(location)) {
                assertThat(store.jdbc()
                                .sql("select to_char(now(), 'OF')")
                                .query(String.class)
                                .single())
                        .isEqualTo("+05:30");
            }
        } finally {
            TimeZone.setDefault(before);
        }
    }
}
