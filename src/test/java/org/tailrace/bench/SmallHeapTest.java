package org.tailrace.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.Thorough;

/** A load lets go of each series that it has stored. */
class SmallHeapTest {
    @Test
    @Thorough
    void quarterHoursThatAreLargerThanTheHeapLoad(@TempDir Path scratch) throws IOException {
        YearMonth month = YearMonth.of(2021, 7);
        Path input = scratch.resolve("quarters");
        Workload workload = new Workload(200, 10);
        workload.writeRegisters(input, month);
        workload.writeHours(input, month, Form.QUARTERS);

        try (Launched load =
                Launched.under(List.of("env", "JAVA_TOOL_OPTIONS=-Xmx128m"), new Desk(scratch), "load", input)) {
            assertThat(load.ended().exits(0).out()).containsPattern("hourly values +4,464,000");
        }
    }
}
