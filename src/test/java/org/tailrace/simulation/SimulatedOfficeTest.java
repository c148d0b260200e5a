package org.tailrace.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailrace.Seeds;

/**
 * Drives a store through random histories, and checks what must hold whatever the history. {@code -Dseeds=1..500} chooses
 * the seeds, and {@code -Dshorten=N} how many replays a failure may take to shorten its history. {@code -Ddiary}
 * prints every command.
 */
class SimulatedOfficeTest {

    static LongStream seeds() {
        String[] range = System.getProperty("seeds", "").split("\\.\\.", 2);
        return range[0].isEmpty()
                ? Seeds.few()
                : LongStream.rangeClosed(Long.parseLong(range[0]), Long.parseLong(range[range.length - 1]));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void whateverHappensTheBooksAreRight(long seed) {
        History history = History.of(seed);

        List<String> diary = new ArrayList<>();

        Optional<String> failure = history.play(diary)
                .map(first -> history.shortened(first, Integer.getInteger("shorten", 30))
                        .report());

        if (Boolean.getBoolean("diary")) {
            diary.forEach(System.out::println);
        }
        failure.ifPresent(System.out::println);
        assertThat(failure).withFailMessage(failure::orElseThrow).isEmpty();
    }
}
