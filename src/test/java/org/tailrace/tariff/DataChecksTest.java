package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.Finding;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;

class DataChecksTest {
    private final Scenario march = new Scenario(Provider.SWPA, Area.SWPA, "2021-03")
            .contract("I", "swpa-interconnection", "losses=metered")
            .point("P", "I", "")
            .everyHour("P", Channel.KVARH, 0);

    private final Scenario june = new Scenario(Provider.UGP, Area.UGP, "2013-06")
            .contract("A", "ugp-ancillary", "")
            .point("L", "A", "imbalance=yes")
            .rate("ugp.scheduling.revenue_requirement", "1000")
            .rate("ugp.scheduling.tags", "10")
            .monthly("A", Measure.TAGS, 0)
            .hours("L", Channel.KWH, hour -> 50_000 - hour % 2)
            .everyHour("L", Channel.SCHEDULED_KWH, 50_000)
            .everyHour("ugp", Channel.PRICE, 30);

    private static List<String> codes(Scenario scenario) {
        assertThat(scenario.holds()).isEmpty();
        return scenario.bill().notices().stream().map(Finding::code).toList();
    }

    @ParameterizedTest
    @CsvSource({"23,500,", "24,500,flat-readings", "23,0,", "24,0,zero-readings"})
    void aDayWithoutChangeGivesANotice(int hours, int kwh, String code) {
        march.hours("P", Channel.KWH, hour -> hour >= 10 && hour < 10 + hours ? kwh : 1_000 + hour % 2);
        assertThat(codes(march)).isEqualTo(Stream.ofNullable(code).toList());
    }

    @Test
    void aMonthGivenOnlyAsAFigureIsNoRunOfZeros() {
        Scenario network = new Scenario(Provider.SWPA, Area.SWPA, "2021-03")
                .contract("N", "swpa-network", "losses=metered, load_in_area=no, generation_in_area=no")
                .point("P", "N", "")
                .monthly("P", Measure.PEAK_KW, 1_000);
        assertThat(codes(network)).isEmpty();
    }

    @Test
    void aSpikeHoldsTheBillUntilItIsAccepted() {
        march.hours("P", Channel.KWH, hour -> 1_000 - hour % 2).hour("P", Channel.KWH, "2021-03-04T17:00", 10_000);
        assertThat(march.holds()).isEmpty();
        march.hour("P", Channel.KWH, "2021-03-04T17:00", 10_001);
        assertThat(march.holds()).singleElement().asString().startsWith("suspect-reading");
        march.event("accept-reading", "P", "2021-03-04T17:00", "2021-03-04T18:00", "");
        assertThat(march.amount("interconnection")).isEqualTo("14801.48");
    }

    @ParameterizedTest
    @CsvSource({"500000,", "500001,unusual-schedule"})
    void aScheduleTenTimesTheLoadGivesANotice(int kwh, String code) {
        assertThat(codes(june.hour("L", Channel.SCHEDULED_KWH, "2013-06-12T14:00", kwh)))
                .isEqualTo(Stream.ofNullable(code).toList());
    }

    @Test
    void aScheduleInTheWrongUnitGivesANotice() {
        assertThat(june.everyHour("L", Channel.SCHEDULED_KWH, 50).notices())
                .singleElement()
                .asString()
                .contains("MWh");
    }

    @ParameterizedTest
    @CsvSource({"1000,", "1000.01,unusual-price"})
    void aWildPriceGivesANotice(BigDecimal price, String code) {
        assertThat(codes(june.hour("ugp", Channel.PRICE, "2013-06-12T14:00", price)))
                .isEqualTo(Stream.ofNullable(code).toList());
    }

    private Scenario steady(String month, int kwh) {
        return march.in(month).hours("P", Channel.KWH, hour -> kwh - hour % 2).everyHour("P", Channel.KVARH, 0);
    }

    @Test
    void aPlungeHoldsLikeASpike() {
        assertThat(steady("2021-03", 1_000)
                        .hour("P", Channel.KWH, "2021-03-04T17:00", -10_000)
                        .holds())
                .isEmpty();
        assertThat(march.hour("P", Channel.KWH, "2021-03-04T17:00", -10_001).holds())
                .singleElement()
                .asString()
                .contains("-10,001");
    }

    @Test
    void aMonthInTheWrongUnitVouchesForNoLaterOne() {
        steady("2021-03", 1_000);
        assertThat(steady("2021-04", 10_000).holds()).isEmpty();
        assertThat(steady("2021-04", 10_002).holds()).singleElement().asString().contains("median of 10,001.5");
        assertThat(steady("2021-05", 10_005).holds()).singleElement().asString().contains("its past peak of 1,000");

        march.event("accept-reading", "P", "2021-04-01", "2021-05-01", "");
        assertThat(march.amount("interconnection")).isEqualTo("14807.40");
    }

    @Test
    void aHeldSpikeExcusesNoSecondOne() {
        steady("2021-03", 1_000).hour("P", Channel.KWH, "2021-03-04T17:00", 50_000);
        assertThat(steady("2021-04", 1_000)
                        .hour("P", Channel.KWH, "2021-04-04T17:00", 60_000)
                        .holds())
                .singleElement()
                .asString()
                .contains("60,000");
    }

    @Test
    void aRegisterIsFoundEvenAmongOtherMeters() {
        march.point("P", "I", "meters=M1 + M2")
                .hours("M1", Channel.KWH, hour -> 5_000 * (hour % 2))
                .everyHour("M1", Channel.KVARH, 0)
                .everyHour("M2", Channel.KVARH, 0);
        assertThat(march.hours("M2", Channel.KWH, hour -> 9_000 + hour % 12).holds())
                .isEmpty();
        assertThat(march.hours("M2", Channel.KWH, hour -> 9_000 + hour - hour / 11)
                        .holds())
                .singleElement()
                .asString()
                .contains("kwh of M2 never falls");
    }

    @ParameterizedTest
    @CsvSource({"true, 8", "true, 300", "false, 8", "false, 500"})
    void hoursInTheWrongUnitHoldHoweverManyTheyAre(boolean history, int hours) {
        steady("2021-03", 5_000).hours("P", Channel.KWH, hour -> hour < 743 - hours ? null : 5_000_000 - hour % 2);
        if (history) {
            march.monthsBefore(1, "P", Measure.PEAK_KW, 5_000);
        }
        assertThat(march.issue().holds())
                .singleElement()
                .asString()
                .contains("over 100 times its earlier level of 5,000");
        assertThat(steady("2021-04", 5_000_000).holds())
                .isNotEmpty()
                .allMatch(hold -> hold.startsWith("suspect-reading"));
    }
}
