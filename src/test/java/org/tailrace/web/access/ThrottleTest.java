package org.tailrace.web.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThrottleTest {
    private static final Instant NOON = Instant.parse("2021-04-05T12:00:00Z");

    private final Throttle throttle = new Throttle(3, Duration.ofSeconds(10));

    private List<Long> waitsAfterFailing(int times) {
        return IntStream.range(0, times)
                .mapToObj(unused -> {
                    throttle.fail("key", NOON);
                    return throttle.secondsToWait("key", NOON);
                })
                .toList();
    }

    @Test
    void theWaitDoublesUpToItsLimitAndRunsOut() {
        assertThat(waitsAfterFailing(8)).containsExactly(0L, 0L, 1L, 2L, 4L, 8L, 10L, 10L);
        assertThat(throttle.secondsToWait("key", NOON.plusMillis(9_001))).isEqualTo(1);
        assertThat(throttle.secondsToWait("key", NOON.plusSeconds(10))).isZero();
        assertThat(throttle.secondsToWait("another", NOON)).isZero();
    }

    @Test
    void oldFailuresAreForgotten() {
        waitsAfterFailing(8);
        Instant later = NOON.plus(Duration.ofHours(1));
        throttle.fail("key", later);
        assertThat(throttle.secondsToWait("key", later)).isZero();
    }
}
