package org.tailrace.tariff.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.tariff.block.Definitions.bare;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.tariff.Scenario;

class OpenAccessChargesTest {

    private static final Path UGP = Path.of("src/test/resources/cases/ugp-2010");

    /** The case's amounts are the built-in schedule's. Only its tags are left out, which are no part of those services. */
    @Test
    void upperGreatPlainsUnderAnotherNameGivesTheBuiltInAmounts(@TempDir Path scratch) throws IOException {
        Path input = Files.createDirectory(scratch.resolve("input"));
        Files.copy(Path.of("src/test/resources/definitions/plains.yaml"), input.resolve("plains.yaml"));
        try (Stream<Path> files = Files.list(UGP.resolve("input"))) {
            for (Path file : files.toList()) {
                Files.writeString(
                        input.resolve(file.getFileName()),
                        Files.readString(file)
                                .replaceAll("ugp\\.scheduling.*\n", "")
                                .replace("ugp", "plains"));
            }
        }
        Desk desk = new Desk(scratch);
        desk.run("2013-11..2014-01", "--input", input).exits(0);

        Map<String, BigDecimal> sums = new TreeMap<>();
        Stream.of("2013-11", "2013-12", "2014-01")
                .flatMap(month -> desk.rows(month, "lines.csv").stream())
                .forEach(line -> sums.merge(
                        line.get("service_month") + " " + line.get("customer") + " " + line.get("charge"),
                        new BigDecimal(line.get("amount")),
                        BigDecimal::add));
        assertThat(sums)
                .hasSizeGreaterThan(50)
                .isEqualTo(Desk.parse(Files.readString(UGP.resolve("expected.csv"))).stream()
                        .filter(row -> !row.get("charge").equals("scheduling"))
                        .collect(Collectors.toMap(
                                row -> row.get("month") + " " + row.get("customer") + " " + row.get("charge"),
                                row -> new BigDecimal(row.get("amount")))));
        assertThat(desk.rows("2013-11", "invoices.csv", "invoice provider")).startsWith("PLN-000001 plains");
        desk.tailrace("verify").exits(0);
    }

    private static Scenario reserving(String... more) {
        return bare(
                        "2026-06",
                        "charges:",
                        "  ptp: {kind: reservations, class: both, day: 0.10, on_peak_day: 0.20, hour: 0.01, on_peak_hour: 0.03, on_peak: on-peak}",
                        String.join("\n", more))
                .contract("C", "firm", "");
    }

    @Test
    void daysAndHoursTakeTheirOnPeakRates() {
        Scenario june = reserving()
                .reservation("R1", "C", "firm day", "2026-06-05", "2026-06-08", "kw=1000")
                .reservation("R2", "C", "non-firm hour", "2026-06-05T18:00", "2026-06-05T23:00", "kw=1000");
        assertThat(june.items("ptp")).containsExactly("C day on-peak 200.00", "C day off-peak 200.00");
        assertThat(june.items("ptp-non-firm")).containsExactly("C hour on-peak 60.00", "C hour off-peak 30.00");
    }

    @Test
    void unreservedUseOnAnOnPeakDayPaysOnThatRate() {
        Scenario june = reserving("  over: {kind: unreserved-use, priced_as: ptp, penalty_pct: 200}")
                .point("P", "C", "")
                .everyHour("P", KWH, 50)
                .reservation("R", "C", "firm day", "2026-06-01", "2026-07-01", "kw=50, point=P");
        assertThat(june.hour("P", KWH, "2026-06-05T03:00", 150).amount("over")).isEqualTo("40.00");
    }

    @Test
    void aReservationThatHasNoPriceHolds() {
        assertThat(reserving()
                        .reservation("R", "C", "firm week", "2026-06-01", "2026-06-08", "kw=1")
                        .holds())
                .singleElement()
                .asString()
                .contains("No t.ptp.week");
        Scenario firmOnly = bare("2026-06", "charges: {ptp: {kind: reservations, class: firm, day: 1}}")
                .contract("C", "firm", "");
        assertThat(firmOnly.reservation("R", "C", "non-firm day", "2026-06-01", "2026-06-02", "kw=1")
                        .holds())
                .singleElement()
                .asString()
                .startsWith("reservation-not-priced");
    }
}
