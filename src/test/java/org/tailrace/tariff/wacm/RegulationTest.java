package org.tailrace.tariff.wacm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;
import org.tailrace.tariff.Scenario;

/** $8,760,000 ÷ (700,000 + 100,000 × 2.25 + 50,000 × 1.5 kW) ÷ 12 = $0.73 a month, and $0.001 an hour. */
class RegulationTest {

    private static final String HOUR = "2021-06-09T10:00";

    private static Scenario contract(String cells) {
        return new Scenario(Provider.WACM, Area.WACM, "2021-06")
                .contract("R", "wacm-regulation", cells)
                .rate("wacm.regulation.revenue_requirement", "8760000")
                .rate("wacm.regulation.load_kw", "700000")
                .rate("wacm.regulation.wind_kw", "100000")
                .rate("wacm.regulation.wind_multiplier", "2.25")
                .rate("wacm.regulation.solar_kw", "50000")
                .rate("wacm.regulation.solar_multiplier", "1.5");
    }

    /** 100 MW of load, 40 MW of it Federal. */
    private static Scenario withLoad(String cells) {
        return contract(cells)
                .point("L", "R", "")
                .everyHour("wacm", Channel.LOAD_KWH, 3_000_000)
                .everyHour("L", Channel.KWH, 100_000)
                .everyHour("L", Channel.FEDERAL_KWH, 40_000);
    }

    @Test
    void auxiliaryLoadAndTheAgreedAmountPayTheMonthRate() {
        assertThat(withLoad("regulation_kw=1000").amount("regulation")).isEqualTo("44530.00");
    }

    @Test
    void theLookBackNeedsNoAreaPeaks() {
        Scenario month = withLoad("from=2021-05").monthsBefore(1, "R", Measure.COINCIDENT_KW, 20_001);
        assertThat(month.amount("regulation")).isEqualTo("29200.73"); // 40,000.5 rounds up
    }

    @Test
    void withoutALoadPointThereIsNoAuxiliaryLoad() {
        Scenario month = contract("regulation_kw=1000").monthly("R", Measure.COINCIDENT_KW, 5000);
        assertThat(month.amount("regulation")).isEqualTo("730.00");
        assertThat(month.notices()).singleElement().asString().startsWith("no-load-point");
    }

    @Test
    void variableGeneratorsPayOnTheirNameplateUnlessExported() {
        Scenario month = contract("")
                .point("W", "R", "kind=generator, resource=wind, nameplate_kw=1000")
                .point("S", "R", "kind=generator, resource=solar, nameplate_kw=1000")
                .point("X", "R", "kind=generator, resource=wind, exported=yes")
                .point("COAL", "R", "kind=generator, nameplate_kw=1000");
        assertThat(month.bill().charges())
                .extracting(line -> line.type().name() + " " + line.amount())
                .containsExactly("regulation-solar 1095.00", "regulation-wind 1642.50");
    }

    @Test
    void anotherVariableGeneratorIsHeldForItsMultiplierAndItsNameplate() {
        Scenario month = contract("").point("V", "R", "kind=generator, resource=variable");
        assertThat(month.holds())
                .satisfiesExactly(
                        hold -> assertThat(hold).startsWith("missing-nameplate"),
                        hold -> assertThat(hold).contains("wacm.regulation.variable_multiplier,,2020-10,"));
        month.point("V", "R", "kind=generator, resource=variable, nameplate_kw=1000")
                .rate("wacm.regulation.variable_multiplier", "2");
        assertThat(month.amount("regulation-variable")).isEqualTo("1460.00");
    }

    /** A full hour is 60,000 kW × $0.001; the limits are shares of all load, Federal energy included. */
    @ParameterizedTest
    @CsvSource({
        "100000, 500, none",
        "100000, 750, 15.00",
        "100000, -1000, 30.00",
        "100000, 1500, 60.00",
        "100000, 9000, 60.00",
        "0, 1, 60.00",
        "0, 0, none"
    })
    void selfProvisionPaysByTheHoursControlError(int load, int ace, String amount) {
        Scenario month = withLoad("self_provision=yes, regulation_kw=1000")
                .everyHour("R", Channel.ACE_KW, 0)
                .hour("R", Channel.ACE_KW, HOUR, ace)
                .hour("L", Channel.KWH, HOUR, load);
        assertThat(month.amount("regulation-self-provision")).isEqualTo(amount);
        assertThat(month.amount("regulation")).isEqualTo("730.00");
    }

    @Test
    void aPostedHourRateReplacesTheDerivedOneAndTheHoursAddUp() {
        Scenario month = withLoad("self_provision=yes")
                .rate("wacm.regulation.hour", "0.002")
                .everyHour("R", Channel.ACE_KW, 1000);
        assertThat(month.amount("regulation-self-provision")).isEqualTo("43200.00"); // 720 × ½ × $120
        assertThat(month.hoursOf("regulation-self-provision").amounts().sum()).isEqualByComparingTo("43200");
    }

    @Test
    void theFiguresLapseOn30September() {
        Scenario year = contract("regulation_kw=1000");
        assertThat(year.in("2021-09").amount("regulation")).isEqualTo("730.00");
        assertThat(year.in("2021-10").holds()).hasSize(6).allMatch(hold -> hold.contains("has lapsed"));
        assertThat(year.rate("wacm.regulation.month", "0.5").amount("regulation"))
                .isEqualTo("500.00");
    }

    @Test
    void aTotalLoadOfZeroGivesNoRate() {
        Scenario month = contract("regulation_kw=1000");
        List.of("load", "wind", "solar").forEach(kind -> month.rate("wacm.regulation." + kind + "_kw", "0"));
        assertThat(month.holds()).singleElement().asString().startsWith("zero-divisor: total load for regulation is 0");
    }

    @Test
    void aGeneratorOnTwoContractsPaysOnce() {
        String wind = "kind=generator, resource=wind, nameplate_kw=1000";
        Scenario month = contract("")
                .point("W", "R", wind)
                .contract("S", "wacm-regulation", "")
                .point("W", "S", wind);
        assertThat(month.items("regulation-wind")).containsExactly("R W 1642.50");
    }
}
