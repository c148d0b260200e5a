package org.tailrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.tariff.block.Definitions;

/** A definition's life in a store. The example bills July 2026 at $399,558.68. */
class OwnTariffTest {

    private static final String JULY = "2026-07";

    @TempDir
    Path scratch;

    private Desk desk;
    private Path input;
    private String yaml;

    @BeforeEach
    void writeTheExample() throws IOException {
        desk = new Desk(scratch);
        input = scratch.resolve("input");
        desk.tailrace("init", input, "--example", "cooperative", "--month", JULY)
                .exits(0);
        yaml = Files.readString(input.resolve("prairie-w1.yaml"));
    }

    private Desk.Printed loadVersion(String before, String after) {
        assertThat(yaml).contains(before);
        return desk.tailrace("load", desk.file("next.yaml", yaml.replace(before, after)));
    }

    @Test
    void aNewVersionIsTruedUpAndItsWithdrawalToo() {
        desk.run(JULY, "--input", input).exits(0);
        assertThat(loadVersion("$850.00", "$900.00").exits(0).out()).contains("price: $850.00 → price: $900.00");
        desk.issuing("rebill", "--month", JULY).exits(0);
        desk.tailrace("unload", 2).exits(0);
        desk.issuing("rebill", "--month", JULY).exits(0);

        assertThat(desk.rows(JULY, "invoices.csv", "invoice total"))
                .containsExactly("PPC-000001 399558.68", "PPC-000002 100.00", "PPC-000003 -100.00");
        assertThat(desk.tailrace("tariff", "show", "prairie-w1", "--load", 2)
                        .exits(0)
                        .out())
                .contains("$900.00");
        desk.tailrace("verify").exits(0);
    }

    @Test
    void aProviderWhoseEveryInputIsWithdrawnStillCreditsUnderItsName() throws IOException {
        desk.run(JULY, "--input", input).exits(0);
        desk.tailrace("unload", 1).exits(0);
        desk.issuing("rebill", "--month", JULY).exits(0);

        assertThat(desk.rows(JULY, "invoices.csv", "invoice total")).endsWith("PPC-000002 -399558.68");
        assertThat(textOf("PPC-000002")).contains("Prairie Power Cooperative");
        assertThat(loadVersion("id: prairie", "id: other").exits(2).err()).contains("prairie has issued PPC-000001");
        desk.tailrace("verify").exits(0);
    }

    @Test
    void nothingIsLeftWithoutWhatItRestsOn() {
        desk.tailrace("load", input.resolve("prairie-w1.yaml")).exits(0);
        desk.tailrace("load", input).exits(0);

        assertThat(desk.tailrace("unload", 1).exits(2).err()).contains("Contract TOWN-1", "withdraw load 2 first");
        assertThat(loadVersion("prairie-wholesale", "prairie-firm").exits(2).err())
                .contains("no longer be defined");
        assertThat(loadVersion("America/Chicago", "America/Denver").exits(2).err())
                .contains("another provider or clock");
        assertThat(loadVersion("power-cost-adjustment", "fuel").exits(2).err())
                .contains("gives prairie-w1.power-cost-adjustment");
        assertThat(loadVersion("tariff: prairie-w1", "tariff: prairie-w2")
                        .exits(2)
                        .err())
                .contains("defines the service prairie-wholesale");
        assertThat(desk.sql("select max(load) from load")).containsExactly("2");
    }

    @Test
    void aCorrectionByTheHourEndsThatHoursHalves() {
        desk.tailrace("load", input).exits(0);
        desk.load("hourly.csv", "id,hour_ending,kwh", "TOWN-NORTH,2026-07-03 05:00,5000");
        desk.run(JULY).exits(3);
        assertThat(desk.rows(JULY, "holds.csv", "code reason"))
                .singleElement()
                .asString()
                .startsWith("readings-too-long")
                .contains("1 hour (ending 2026-07-03T05:00-05:00)");

        desk.load(
                "hourly.csv",
                "id,interval_ending,kw",
                "TOWN-NORTH,2026-07-03 04:10,9000",
                "TOWN-NORTH,2026-07-03 04:20,9000",
                "TOWN-NORTH,2026-07-03 04:30,6000",
                "TOWN-NORTH,2026-07-03 04:40,2000",
                "TOWN-NORTH,2026-07-03 04:50,2000",
                "TOWN-NORTH,2026-07-03 05:00,2000");
        desk.run(JULY).exits(0);
        assertThat(desk.rows(JULY, "lines.csv", "item quantity")).contains("TOWN-NORTH tier 2 3000");
    }

    @Test
    void settingsAndTemplatesKnowTheProvider() throws IOException {
        Path templates = desk.file("provider-prairie.properties", "remittance = Pay to the cooperative's bank.")
                .getParent();
        Function<String, Path> job = account -> desk.file(
                "job.properties", "templates = " + templates, "payment-days.prairie = 10", account + " = 4470");
        assertThat(desk.run(JULY, "--input", input, "--job", job.apply("account.delivry"))
                        .exits(2)
                        .err())
                .contains("Did you mean account.delivery?");
        assertThat(desk.sql("select count(*) from load")).containsExactly("0");

        desk.run(JULY, "--input", input, "--job", job.apply("account.delivery")).exits(0);
        assertThat(desk.rows(JULY, "invoices.csv", "due")).containsExactly("2021-09-11");
        assertThat(desk.rows(JULY, "journal.csv", "account credit")).contains("4470 21351.00");
        assertThat(textOf("PPC-000001")).contains("Pay to the cooperative");
    }

    @Test
    void draftsVoidsAndRateSheetsWorkAsForAnyProvider() {
        desk.tailrace("policy", "approval", "all").exits(0);
        desk.run(JULY, "--input", input).exits(3);
        desk.issuing("approve", "--month", JULY).exits(0);
        desk.issuing("void", "PPC-000001", "--reason", "Sent in error").exits(0);
        desk.tailrace("rates", "--month", JULY, "--out", desk.out()).exits(0);

        assertThat(desk.rows(JULY, "invoices.csv", "invoice type"))
                .containsExactly("PPC-000001 regular", "PPC-000002 credit-note");
        assertThat(desk.rows("rates-" + JULY, "rates.csv", "provider rate value"))
                .contains("prairie prairie-w1.energy.on-peak.price 0.0524");
        assertThat(desk.out().resolve("rates-2026-07/rates-prairie.pdf")).exists();
        assertThat(desk.tailrace("show", "TOWN", "--month", JULY).exits(0).out())
                .contains("Voltage", "PPC-000001");
    }

    /** March has 744 hours on such a clock, and 743 on every built-in one. */
    @Test
    void aClockWithoutDaylightSavingHasItsOwnMonths() {

        desk.load(
                "fixed.yaml",
                Definitions.HEAD.replace("America/Chicago", "America/Phoenix"),
                "charges: {energy: {kind: energy, price: 1}}");
        desk.load("customers.csv", "customer", "A");
        desk.load("contracts.csv", "contract,customer,service,from", "C,A,firm,2026-03");
        desk.load("points.csv", "point,contract", "P,C");
        desk.load(
                "hourly.csv",
                Stream.concat(
                                Stream.of("id,hour_ending,kwh"),
                                IntStream.rangeClosed(1, 744)
                                        .mapToObj(hour -> "P,"
                                                + LocalDateTime.of(2026, 3, 1, 0, 0)
                                                        .plusHours(hour) + "," + (1 + hour % 2)))
                        .toArray(String[]::new));
        desk.run("2026-03").exits(0);

        assertThat(desk.rows("2026-03", "invoices.csv", "total")).containsExactly("1116.00");
        assertThat(desk.rows("2026-03", "reconciliation.csv", "area billed_kwh"))
                .containsExactly("coop 1116");
    }

    @Test
    void otherYamlInAFolderIsPassedOverButABadDefinitionRefusesTheLoad() throws IOException {
        Files.writeString(input.resolve("compose.yaml"), "services: [unclosed");
        assertThat(desk.tailrace("load", "--check", input).exits(0).err()).contains("Passed over compose.yaml");
        Files.writeString(input.resolve("prairie-w1.yaml"), yaml.replace("per: point", "per: pont"));
        assertThat(desk.tailrace("load", input).exits(2).err())
                .contains("1 fault", "prairie-w1.yaml line 58: per cannot be \"pont\". Did you mean point?");
    }

    @Test
    void theTransmissionExampleBillsAsItIs() {
        Path other = scratch.resolve("transmission");
        desk.tailrace("init", other, "--example", "transmission", "--month", JULY)
                .exits(0);
        assertThat(desk.tailrace("tariff", "check", other).exits(0).out())
                .contains("keeps the clock America/Los_Angeles");
        desk.run(JULY, "--input", other).exits(0);

        assertThat(desk.rows(JULY, "lines.csv", "charge item amount"))
                .contains("network-transmission  160000.00", "non-firm-transmission hour on-peak 641.03");
    }

    private String textOf(String invoice) throws IOException {
        try (PDDocument pdf = org.apache.pdfbox.Loader.loadPDF(
                desk.out().resolve(JULY).resolve("bills/" + invoice + ".pdf").toFile())) {
            return new PDFTextStripper().getText(pdf);
        }
    }
}
