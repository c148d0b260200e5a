package org.tailrace.intake.urdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tailrace.model.Channel.KWH;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Refusal;
import org.tailrace.tariff.Scenario;

class UrdbImportTest {

    private static final String ENERGY = "'energyratestructure': [[{'rate': 0.04, 'adj': -0.01}]]";

    @TempDir
    Path scratch;

    private UrdbImport.Result imported(String fields) throws IOException {
        Path file = Files.writeString(
                scratch.resolve("urdb.json"),
                ("{'items': [{'name': 'A: #1', 'utility': 'O\\u0027Neill', " + fields + "}]}").replace('\'', '"'));
        return UrdbImport.of(file, new UrdbImport.Names("coop", "coop-rate", "-07:00", YearMonth.of(2026, 1), ""));
    }

    private Scenario june(String fields) throws IOException {
        return Scenario.defined(imported(fields).yaml(), "2026-06")
                .contract("C", "coop-rate", "")
                .point("P", "C", "")
                .everyHour("P", KWH, 100);
    }

    /** Period 1 is from noon to 6 p.m. in June. */
    private static String schedule(boolean weekday) {
        return IntStream.range(0, 12)
                .mapToObj(month -> IntStream.range(0, 24)
                        .mapToObj(hour -> weekday && month == 5 && hour >= 12 && hour < 18 ? 1 : 0)
                        .toList())
                .toList()
                .toString();
    }

    private static String schedules(String kind) {
        return ", '" + kind + "weekdayschedule': " + schedule(true) + ", '" + kind + "weekendschedule': "
                + schedule(false);
    }

    @Test
    void timeOfUseFollowsTheSchedules() throws IOException {
        Scenario june = june(
                "'energyratestructure': [[{'rate': 0.01}], [{'rate': 0.1}]], 'demandratestructure': [[{'rate': 0}], [{'rate': 5, 'max': 60}, {'rate': 1}]]"
                        + schedules("energy") + schedules("demand"));
        assertThat(june.items("energy")).containsExactly("C P period-1 588.00", "C P period-2 1320.00");
        assertThat(june.amount("demand-period-2")).isEqualTo("340.00");
    }

    @Test
    void aDayIsATwelfthOfTheYearsAndSaysHowToBillTrueDays() throws IOException {
        String fields = ENERGY
                + ", 'fixedchargefirstmeter': 12, 'fixedchargeeaaddl': 3, 'fixedchargeunits': '$/day', 'mincharge': 3000, 'minchargeunits': '$/month'";
        Scenario june = june(fields);
        assertThat(Stream.of("energy", "fixed", "fixed-meter", "minimum").map(june::amount))
                .containsExactly("2160.00", "273.75", "91.25", "475.00");
        assertThat(imported(fields).yaml()).contains("To bill true days, write `per: day` and `price: 9`.");
    }

    @Test
    void aFuelAdjustmentIsBilledByItsMonth() throws IOException {
        assertThat(june(ENERGY + ", 'fueladjustmentsmonthly': [0, 0, 0, 0, 0, 0.002, 0, 0, 0, 0, 0, 0.5]")
                        .amount("energy-fuel"))
                .isEqualTo("144.00");
    }

    @Test
    void aStatedWindowNeedsReadingsThatFine() throws IOException {
        assertThat(june("'flatdemandstructure': [[{'rate': 5}]], 'demandwindow': 30")
                        .holds())
                .singleElement()
                .asString()
                .startsWith("readings-too-long");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            'flatdemandstructure': [[{'rate': 5}]], 'flatdemandunit': 'kVA'         | flatdemandunit is kVA
            'flatdemandstructure': [[{'rate': 5}]], 'demandwindow': 20              | demandwindow is 20
            'flatdemandstructure': [[{'rate': 5}], [{'rate': 6}]]                   | flatdemandmonths is missing
            'flatdemandstructure': [[{'rate': 5}]], 'flatdemandmonths': [0,0,0,0,0,0,0,0,0,0,0,1] | flatdemandmonths names a period
            'flatdemandstructure': [[{'rate': 5}, {'rate': 6}]]                     | max is missing
            'flatdemandstructure': [[{'rate': '5'}]]                                | flatdemandstructure rate must be a number
            'flatdemandstructure': [[{'rate': 5, 'surcharge': 1}]]                  | the key surcharge
            'flatdemandstructure': [[{'rate': 5}]], 'demandunits': 'kVA'            | demandunits is kVA
            'demandratchetpercentage': [0, 80]                                      | demandratchetpercentage
            'demandratestructure': [[{'rate': 5}]], 'lookbackpercent': 0.8, 'lookbackrange': 11 | lookbackpercent stands beside
            'lookbackpercent': 80                                                   | lookbackpercent must be a fraction
            'mincharge': 5, 'minchargeunits': '$/year'                              | mincharge is a minimum for a year
            'annualmincharge': 5                                                    | annualmincharge
            'fixedchargefirstmeter': 5, 'fixedmonthlycharge': 6                     | differ
            'standbyCharge': 5                                                      | standbyCharge is not understood
            """)
    void whatCannotBeHonouredIsRefusedByName(String fields, String words) {
        assertThatThrownBy(() -> imported(ENERGY + ", " + fields))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(words);
    }

    @Test
    void blocksThatTheRecordLeavesUnclearAreRefused() {
        assertThatThrownBy(() ->
                        imported("'energyratestructure': [[{'rate': 1, 'max': 5, 'unit': 'kWh daily'}, {'rate': 2}]]"))
                .hasMessageContaining("blocks in kWh daily");
        assertThatThrownBy(() -> imported("'energyratestructure': [[{'rate': 1, 'max': 5}, {'rate': 2}], [{'rate': 3}]]"
                        + schedules("energy")))
                .hasMessageContaining("a month of several periods");
    }

    @Test
    void whatIsLeftOutIsNamed() throws IOException {
        UrdbImport.Result result = imported(
                ENERGY
                        + ", 'demandreactivepowercharge': 0.5, 'coincidentratestructure': [[{'rate': 9}]], 'coincidentschedule': [[1]], 'energycomments': 'Plus tax\\ncharges: none', 'colour': 'red'");
        assertThat(result.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).startsWith("demandreactivepowercharge"),
                        warning -> assertThat(warning).startsWith("coincidentratestructure"),
                        warning -> assertThat(warning).contains("energycomments"),
                        warning -> assertThat(warning).startsWith("colour"));
        assertThat(result.yaml()).contains("# energycomments: Plus tax charges: none");
    }
}
