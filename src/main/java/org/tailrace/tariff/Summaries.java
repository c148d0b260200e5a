package org.tailrace.tariff;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailrace.model.Internal;

/**
 * An account's peaks, balances and other results of months already worked through, so that a look-back need not read
 * their hours again. A summary is offered only while the inputs it came from are unchanged.
 */
public interface Summaries {
    /** Keeps nothing, so that everything is computed from the hours. */
    Summaries NONE = new Summaries() {
        @Override
        public Optional<String> find(String topic, YearMonth month, String key) {
            return Optional.empty();
        }

        @Override
        public void keep(String topic, YearMonth month, String key, String value) {}
    };

    /** Keeps them in memory, for one account on inputs that do not change. */
    @Internal
    static Summaries inMemory() {
        Map<List<Object>, String> kept = new HashMap<>();
        return new Summaries() {
            @Override
            public Optional<String> find(String topic, YearMonth month, String key) {
                return Optional.ofNullable(kept.get(List.of(topic, month, key)));
            }

            @Override
            public void keep(String topic, YearMonth month, String key, String value) {
                kept.put(List.of(topic, month, key), value);
            }
        };
    }

    /** Summaries of one topic are fetched together. */
    Optional<String> find(String topic, YearMonth month, String key);

    void keep(String topic, YearMonth month, String key, String value);
}
