package org.tailrace.intake.urdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tailrace.model.Channel.KVARH;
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
    private static final String KVA = "'flatdemandstructure': [[{'rate': 2}]], 'flatdemandunit': 'kVA'";
    private static final String DAILY_BLOCKS =
            "'energyratestructure': [[{'rate': 0.1, 'max': 1000, 'unit': 'kWh daily'}, {'rate': 0.05}]]";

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

    @Test
    void kvaIsTheHighestOfAnyIntervalAndNotThatOfTheHighestKw() throws IOException {
        String fields =
                "'flatdemandstructure': [[{'rate': 2, 'max': 100}, {'rate': 3, 'max': 120}, {'rate': 1}]], 'flatdemandunit': 'kVA', 'demandwindow': 60";
        // 50 kW and 120 kvar are 130 kVA.
        Scenario june = june(fields)
                .everyHour("P", KVARH, 0)
                .hour("P", KWH, "2026-06-03T04:00", 50)
                .hour("P", KVARH, "2026-06-03T04:00", -120);
        assertThat(Stream.of("demand-tier-1", "demand-tier-2", "demand-tier-3").map(june::amount))
                .containsExactly("200.00", "60.00", "10.00");
        assertThat(imported(fields).warnings())
                .satisfiesExactly(warning -> assertThat(warning).contains("engine bills kW instead"));
    }

    /** Two quarters of 500 kVA lie either side of a half hour, among quarters of 100. */
    @ParameterizedTest
    @CsvSource({"0, 1000.00", "15, 1000.00", "30, 600.00", "60, 600.00"})
    void kvaIsMeasuredOverTheClocksIntervals(int minutes, String amount) throws IOException {
        assertThat(june(KVA + ", 'demandwindow': " + minutes)
                        .quarters("P", KWH, quarter -> quarter == 41 || quarter == 42 ? 100 : 20)
                        .quarters("P", KVARH, quarter -> quarter == 41 || quarter == 42 ? 75 : 15)
                        .amount("demand"))
                .isEqualTo(amount);
    }

    @Test
    void kvaHoldsTheBillWithoutKvarhOrShortReadings() throws IOException {
        assertThat(june(KVA + ", 'demandwindow': 60").holds())
                .singleElement()
                .asString()
                .contains("kvarh");
        assertThat(june(KVA).everyHour("P", KVARH, 75).holds())
                .isNotEmpty()
                .allMatch(hold -> hold.startsWith("readings-too-long"));
        assertThat(imported(KVA).warnings()).anyMatch(warning -> warning.contains("kVA is measured over 15 minutes"));
    }

    @Test
    void kvaByTimeOfUseCountsOnlyItsPeriod() throws IOException {
        assertThat(
                        june("'demandratestructure': [[{'rate': 0}], [{'rate': 4}]], 'demandrateunit': 'kVA', 'demandwindow': 60"
                                        + schedules("demand"))
                                .everyHour("P", KVARH, 75)
                                .hour("P", KWH, "2026-06-06T13:00", 900)
                                .amount("demand-period-2"))
                .isEqualTo("500.00");
    }

    @Test
    void aRatchetOnKvaLooksBackOnTheFlaggedMonths() throws IOException {
        Scenario summer = june(KVA
                        + ", 'demandwindow': 60, 'lookbackpercent': 0.8, 'lookbackmonths': [0,0,0,0,0,1,0,0,0,0,0,0]")
                .everyHour("P", KVARH, 75);
        summer.in("2026-07").everyHour("P", KWH, 400).everyHour("P", KVARH, 300);
        summer.in("2026-08").everyHour("P", KWH, 40).everyHour("P", KVARH, 30);
        // 80% of June's 125 kVA. July's 500 sets nothing.
        assertThat(summer.amount("demand")).isEqualTo("200.00");
    }

    @Test
    void horsepowerIsARate() throws IOException {
        String fields = "'flatdemandstructure': [[{'rate': 0, 'max': 50}, {'rate': 2}]], 'flatdemandunit': 'hp'";
        Scenario june = june(fields).hour("P", KWH, "2026-06-03T04:00", 373);
        assertThat(june.amount("demand-tier-2")).isEqualTo("900.00");
        assertThat(june.rate("coop-rate.kw-per-hp", "1").amount("demand-tier-2"))
                .isEqualTo("646.00");
        assertThat(imported(fields).warnings()).anyMatch(warning -> warning.contains("horsepower that is connected"));
    }

    @Test
    void dailyDemandPaysForEachDayAtItsSeasonsPrice() throws IOException {
        Scenario summer = june(
                "'flatdemandstructure': [[{'rate': 0.2}], [{'rate': 0.3}]], 'flatdemandmonths': [0,0,0,0,0,0,1,0,0,0,0,0], 'flatdemandunit': 'kW daily'");
        assertThat(Stream.of("demand-flat-1", "demand-flat-2").map(summer::amount))
                .containsExactly("600.00", "none");
        summer.in("2026-07").everyHour("P", KWH, 100);
        assertThat(Stream.of("demand-flat-1", "demand-flat-2").map(summer::amount))
                .containsExactly("none", "930.00");
    }

    @Test
    void aUnitThatIsBorrowedFromTheLimitsIsSaid() throws IOException {
        assertThat(imported("'flatdemandstructure': [[{'rate': 5}]], 'demandunits': 'kVA'")
                        .warnings())
                .contains(
                        "flatdemandunit is missing, so flatdemandstructure is taken to be in kVA, as demandunits is.");
    }

    @ParameterizedTest
    @CsvSource({"from=2026-06-21, ''", "'', from=2026-06-21"})
    void dailyBlocksCountTheDaysServed(String contract, String point) throws IOException {
        assertThat(Stream.of("energy-block-1", "energy-block-2").map(june(DAILY_BLOCKS)::amount))
                .containsExactly("3000.00", "2100.00");
        Scenario tenDays = Scenario.defined(imported(DAILY_BLOCKS).yaml(), "2026-06")
                .contract("C", "coop-rate", contract)
                .point("P", "C", point)
                .everyHour("P", KWH, 100);
        assertThat(Stream.of("energy-block-1", "energy-block-2").map(tenDays::amount))
                .containsExactly("1000.00", "700.00");
    }

    /** A quarter of June's 72,000 kWh is in the first block. The periods have 58,800 and 13,200. */
    @ParameterizedTest
    @CsvSource({"18000, kWh", "180, kWh/kW", "600, kWh daily", "6, kWh/kW daily"})
    void periodsShareTheMonthsBlocks(int max, String unit) throws IOException {
        String limit = "'max': " + max + ", 'unit': '" + unit + "'";
        String fields = "'energyratestructure': [[{'rate': 0.02, " + limit + "}, {'rate': 0.01}], [{'rate': 4, " + limit
                + "}, {'rate': 0.1}]]" + schedules("energy");
        assertThat(Stream.of("1-block-1", "1-block-2", "2-block-1", "2-block-2")
                        .map(name -> "energy-period-" + name)
                        .map(june(fields)::amount))
                .containsExactly("294.00", "441.00", "13200.00", "990.00");
        assertThat(imported(fields).warnings()).anyMatch(warning -> warning.contains("the periods share each block"));
    }

    @Test
    void blocksByFormulaHoldEnergySentOutAndBillAnIdleMonth() throws IOException {
        assertThat(june(DAILY_BLOCKS).hour("P", KWH, "2026-06-03T04:00", -1).holds())
                .isNotEmpty()
                .allMatch(hold -> hold.startsWith("out-of-range"));
        assertThat(june(DAILY_BLOCKS).everyHour("P", KWH, 0).holds()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            'flatdemandstructure': [[{'rate': 5}]], 'flatdemandunit': 'kvar'        | flatdemandunit is kvar
            'flatdemandstructure': [[{'rate': 5}]], 'flatdemandunit': 'kW daily'    | looks like the price for a month
            'flatdemandstructure': [[{'rate': 5}]], 'flatdemandunit': 'kVA', 'demandwindow': 5 | demandwindow is 5
            'flatdemandstructure': [[{'rate': 5}]], 'demandwindow': 20              | demandwindow is 20
            'flatdemandstructure': [[{'rate': 5}], [{'rate': 6}]]                   | flatdemandmonths is missing
            'flatdemandstructure': [[{'rate': 5}]], 'flatdemandmonths': [0,0,0,0,0,0,0,0,0,0,0,1] | flatdemandmonths names a period
            'flatdemandstructure': [[{'rate': 5}, {'rate': 6}]]                     | max is missing
            'flatdemandstructure': [[{'rate': '5'}]]                                | flatdemandstructure rate must be a number
            'flatdemandstructure': [[{'rate': 5, 'surcharge': 1}]]                  | the key surcharge
            'flatdemandstructure': [[{'rate': 5}]], 'demandunits': 'amps'           | demandunits is amps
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
                        imported("'energyratestructure': [[{'rate': 1, 'max': 5, 'unit': 'kWh/hp'}, {'rate': 2}]]"))
                .hasMessageContaining("blocks in kWh/hp");
        assertThatThrownBy(
                        () -> imported(
                                "'energyratestructure': [[{'rate': 1, 'max': 5}, {'rate': 2, 'max': 200, 'unit': 'kWh/kW'}, {'rate': 3}]]"))
                .hasMessageContaining("blocks in kWh and kWh/kW");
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
