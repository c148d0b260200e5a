package org.tailrace.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.model.Area;
import org.tailrace.model.ClockMonth;

/** An estimate follows the readings that it rests on. The town pays $1.94 for each kW of its peak. */
class EstimatesFollowTest {
    private static final ClockMonth JANUARY = ClockMonth.of(Area.SWPA, YearMonth.of(2021, 1));
    private static final int GAP = 300;

    private Desk desk;

    @BeforeEach
    void billDoubledReadingsWithOneGap(@TempDir Path folder) throws IOException {
        desk = new Desk(folder);
        Path input = Towns.write(folder.resolve("input"), 1, "2021-01");
        Files.delete(input.resolve("hourly.csv"));
        desk.tailrace("load", input).exits(0);
        desk.tailrace("load", "--estimate", readings(2000, hour -> hour != GAP)).exits(0);
        desk.run("2021-01").exits(0);
    }

    private Path readings(int kwh, IntPredicate given) {
        return desk.file(
                "hourly.csv",
                Stream.concat(
                                Stream.of("id,hour_ending,kwh,kvarh"),
                                IntStream.range(0, JANUARY.hours())
                                        .filter(given)
                                        .mapToObj(hour -> "T1-P," + JANUARY.hourEnding(hour) + "," + kwh + ",0"))
                        .toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itIsMadeAfreshFromTheRightReadings(boolean withdrawn) {
        if (withdrawn) {
            desk.tailrace("unload", 2).exits(0);
        }
        desk.tailrace("load", readings(1000, hour -> hour != GAP)).exits(0);
        desk.issuing("rebill", "--month", "2021-01").exits(0);

        assertThat(desk.rows("2021-01", "invoices.csv", "total")).containsExactly("3880.00", "-1940.00");
        assertThat(desk.tailrace("show", "T1-P", "--month", "2021-01").exits(0).out())
                .contains("744,000");
        desk.tailrace("verify").exits(0);
    }

    @Test
    void itLapsesWhenTooFewReadingsAreLeft() {
        desk.tailrace("unload", 2).exits(0);
        desk.tailrace("load", readings(1000, hour -> hour < 100)).exits(0);

        assertThat(desk.tailrace("status").exits(0).out()).contains("can no longer be computed", "lacks 644 hours");
    }

    @Test
    void aNewGapIsNotEstimatedUnasked() {
        desk.tailrace("unload", 2).exits(0);
        desk.tailrace("load", readings(1000, hour -> hour != GAP && hour != 500))
                .exits(0);

        assertThat(desk.tailrace("status").exits(0).out()).contains("lacks 1 hour");
    }
}
