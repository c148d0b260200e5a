package org.tailrace.web.access;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** Makes a key wait after repeated failures: a second at first, and twice as long after each further one. */
final class Throttle {
    private static final Duration FORGOTTEN_AFTER = Duration.ofMinutes(30);
    private static final int MOST_KEYS = 50_000;

    private final int allowed;
    private final Duration longest;
    private final Map<String, Failures> failures = new LinkedHashMap<>();

    private record Failures(int count, Instant last) {}

    /** The wait begins with failure number {@code allowed}. */
    Throttle(int allowed, Duration longest) {
        this.allowed = allowed;
        this.longest = longest;
    }

    /** Rounded up. 0 if the key may try now. */
    synchronized long secondsToWait(String key, Instant now) {
        Failures known = failures.get(key);
        if (known == null || known.count < allowed) {
            return 0;
        }
        long seconds = Math.min(longest.toSeconds(), 1L << Math.min(30, known.count - allowed));
        return Math.max(0, seconds - Duration.between(known.last, now).toSeconds());
    }

    synchronized void fail(String key, Instant now) {
        Failures known = failures.remove(key);
        boolean recent = known != null && known.last.plus(FORGOTTEN_AFTER).isAfter(now);
        failures.put(key, new Failures(recent ? requireNonNull(known).count + 1 : 1, now));
        if (failures.size() > MOST_KEYS) {
            failures.remove(failures.keySet().iterator().next());
        }
    }

    synchronized void forget(String key) {
        failures.remove(key);
    }
}
