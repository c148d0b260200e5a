package org.tailrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.TimeZone;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.Desk;
import org.tailrace.Towns;

/** Every command goes by the office's clock. */
class OfficeClockTest {
    /** It is still February in Chicago, and March already in London. */
    private static final Instant EVENING = Instant.parse("2021-03-01T02:00:00Z");

    private Desk desk;

    @BeforeEach
    void open(@TempDir Path folder) {
        desk = new Desk(folder);
        desk.tailrace("load", Towns.write(folder.resolve("input"), 1, "2021-02"))
                .exits(0);
    }

    private String inTheEvening(String... arguments) {
        StringWriter said = new StringWriter();
        assertThat(Main.run(arguments, desk.environment(), new PrintWriter(said), new PrintWriter(said), EVENING))
                .as(said::toString)
                .isZero();
        return said.toString();
    }

    @Test
    void thePreviousMonthIsThatOfThePolicyOrElseOfTheJob() {
        String job = desk.file("job.properties", "clock = America/Chicago").toString();
        assertThat(inTheEvening("readiness", "--month", "previous", "--job", job))
                .contains("2021-01: 1 ready");

        desk.tailrace("policy", "clock", "europe/london").exits(0);
        assertThat(inTheEvening(
                        "export",
                        "--month",
                        "2021-01..previous",
                        "--job",
                        job,
                        "--out",
                        desk.out().toString()))
                .contains("of 2021-02");
        assertThat(desk.tailrace("export", "--month", "2199-01..previous")
                        .exits(2)
                        .err())
                .contains("the earlier month comes first");
    }

    @Test
    void aMachineOnUtcGoesByTheContractsClock() {
        TimeZone machine = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
        try {
            assertThat(inTheEvening("readiness", "--month", "previous")).contains("2021-01: 1 ready");
        } finally {
            TimeZone.setDefault(machine);
        }
    }

    /** These two clocks are never on the same day, so at most one is on the machine's. */
    @ParameterizedTest
    @ValueSource(strings = {"Pacific/Kiritimati", "Pacific/Pago_Pago"})
    void todayIsTheOffices(String zone) {
        desk.tailrace("policy", "clock", zone).exits(0);
        String before = LocalDate.now(ZoneId.of(zone)).toString();

        desk.tailrace("run", "--month", "2021-01", "--out", desk.out()).exits(0);
        String listed = desk.tailrace("receivables").exits(0).out();

        String after = LocalDate.now(ZoneId.of(zone)).toString();
        assertThat(desk.rows("2021-01", "invoices.csv", "issued")).containsAnyOf(before, after);
        assertThat(listed).containsAnyOf("As of " + before, "As of " + after);
    }
}
