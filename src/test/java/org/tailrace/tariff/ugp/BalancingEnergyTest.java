package org.tailrace.tariff.ugp;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.Charge;
import org.tailrace.model.Hours;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;
import org.tailrace.model.Ratio;
import org.tailrace.model.Series;
import org.tailrace.tariff.Scenario;

/** Load L and generator G keep to schedules of 100 MW, at $30, except in the hour that a test sets. */
class BalancingEnergyTest {

    private static final String HOUR = "2013-06-12T14:00";

    private static Scenario balanced(String generator) {
        return onSchedule(
                new Scenario(Provider.UGP, Area.UGP, "2013-06")
                        .contract("C", "ugp-ancillary", "")
                        .monthly("C", Measure.TAGS, 0)
                        .everyHour("ugp", Channel.PRICE, 30),
                generator);
    }

    private static Scenario onSchedule(Scenario month, String generator) {
        for (String point : List.of("L", "G")) {
            month.everyHour(point, Channel.KWH, 100_000).everyHour(point, Channel.SCHEDULED_KWH, 100_000);
        }
        return month.point("L", "C", "imbalance=yes").point("G", "C", "kind=generator, imbalance=yes, " + generator);
    }

    private static String bands(Scenario month, String kind) {
        return Stream.of(1, 2, 3)
                .map(band -> month.amount(kind + "-imbalance-" + band))
                .collect(joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "tiered, 112000, 60.00 264.00 75.00",
        "whole, 112000, none none 450.00",
        "tiered, 88000, -60.00 -216.00 -45.00",
        "whole, 102000, 60.00 none none",
        "whole, 110000, none 330.00 none"
    })
    void aLoadPaysOrEarnsByBand(String banding, int taken, String amounts) {
        Scenario month = balanced("").rate("ugp.imbalance.banding", banding).hour("L", Channel.KWH, HOUR, taken);
        assertThat(bands(month, "energy")).isEqualTo(amounts);
        assertThat(month.bill().backing().tables())
                .allMatch(table -> table.note().startsWith("Bands are " + banding));
    }

    @Test
    void theEdgesGrowWithTheSchedule() {
        Scenario month =
                balanced("").hour("L", Channel.SCHEDULED_KWH, HOUR, 200_000).hour("L", Channel.KWH, HOUR, 220_000);
        assertThat(bands(month, "energy")).isEqualTo("90.00 396.00 187.50"); // 3, 12 and 5 MWh
    }

    @Test
    void bandOneIsNettedAtTheMonthsMeanPrice() {
        Scenario month = balanced("")
                .hour("ugp", Channel.PRICE, HOUR, 750) // The mean of 720 hours is $31.
                .hour("L", Channel.KWH, HOUR, 102_000)
                .hour("L", Channel.KWH, "2013-06-01T00:00", 99_500);
        assertThat(month.lines("energy-imbalance-1").get(0).working().formula())
                .isEqualTo("1.5 MWh × $31.00/MWh = $46.50");
    }

    @ParameterizedTest
    @CsvSource({"88000, 60.00 264.00 125.00", "112000, -60.00 -216.00 -15.00"})
    void aGeneratorsThirdBandTakesTheDaysHighestOrLowestPrice(int generated, String amounts) {
        Scenario month = balanced("")
                .hour("ugp", Channel.PRICE, "2013-06-12T23:00", 50)
                .hour("ugp", Channel.PRICE, "2013-06-12T00:00", 10)
                .hour("ugp", Channel.PRICE, "2013-06-13T00:00", 55)
                .hour("ugp", Channel.PRICE, "2013-06-11T23:00", 5)
                .hour("G", Channel.KWH, HOUR, generated);
        assertThat(bands(month, "generator")).isEqualTo(amounts);
    }

    @Test
    void aVariableGeneratorHasNoThirdBand() {
        assertThat(bands(balanced("resource=solar").hour("G", Channel.KWH, HOUR, 88_000), "generator"))
                .isEqualTo("60.00 330.00 none");
    }

    @Test
    void directedHoursSkipTheBandsAndTheOffsetButOnlyForAGenerator() {
        Scenario month = balanced("")
                .event("directive", "G", HOUR, "2013-06-12T15:00", "")
                .event("directive", "L", HOUR, "2013-06-12T15:00", "")
                .hour("G", Channel.KWH, HOUR, 112_000)
                .hour("L", Channel.KWH, HOUR, 112_000);
        assertThat(month.amount("directed-imbalance")).isEqualTo("-360.00");
        assertThat(bands(month, "generator")).isEqualTo("none none none");
        assertThat(bands(month, "energy")).isEqualTo("60.00 264.00 75.00");
        assertThat(month.amount("imbalance-offset")).isEqualTo("none");
        assertThat(month.notices()).singleElement().asString().startsWith("event-ignored");
    }

    /** The load's penalty is 8 × $3 + 2 × $7.50 = $39; the generator's, 3 MWh into band 2, is $9. */
    @ParameterizedTest
    @CsvSource({"105000, -9.00", "95000, none", "102000, none"})
    void theSmallerPenaltyIsGivenBackUnlessTheImbalancesAggravate(int generated, String offset) {
        Scenario month = balanced("")
                .contract("B", "ugp-ancillary", "")
                .monthly("B", Measure.TAGS, 0)
                .hour("L", Channel.KWH, HOUR, 112_000)
                .hour("G", Channel.KWH, HOUR, generated);
        assertThat(month.amount("imbalance-offset")).isEqualTo(offset);
        assertThat(month.lines("imbalance-offset"))
                .allMatch(line -> line.contract().equals("B"));
    }

    @Test
    void aNegativePriceGoesThroughTheSameFormulasWithANotice() {
        Scenario month = balanced("").everyHour("ugp", Channel.PRICE, -30).hour("L", Channel.KWH, HOUR, 112_000);
        assertThat(bands(month, "energy")).isEqualTo("-60.00 -264.00 -75.00");
        assertThat(month.notices()).singleElement().asString().startsWith("negative-price");
    }

    @Test
    void generatorsAreLeftOutUntilTheirScheduleIsInEffect() {
        Scenario month =
                balanced("").rate("ugp.generator_imbalance.charged", "no").hour("G", Channel.KWH, HOUR, 0);
        assertThat(month.bill())
                .matches(rated -> !rated.held() && rated.charges().isEmpty());
    }

    @Test
    void aPointOnTwoContractsIsSettledOnce() {
        Scenario month = balanced("")
                .contract("D", "ugp-ancillary", "")
                .monthly("D", Measure.TAGS, 0)
                .point("L", "D", "imbalance=yes")
                .hour("L", Channel.KWH, HOUR, 101_000);
        assertThat(month.amount("energy-imbalance-1")).isEqualTo("30.00");
    }

    @Test
    void aMissingPriceOrScheduleHoldsAndNothingElseIsAdded() {
        Scenario month = balanced("").without("ugp", Channel.PRICE, HOUR).without("G", Channel.SCHEDULED_KWH, HOUR);
        assertThat(month.holds()).hasSize(2).allMatch(hold -> hold.startsWith("missing-hours"));
    }

    @Test
    void emergencyEnergyNeedsItsHoursAndPaysTheirPrices() {
        Scenario month = balanced("").monthly("C", Measure.totalOf(Channel.EMERGENCY_KWH), 8000);
        assertThat(month.holds()).singleElement().asString().contains("has only a total");
        month.hour("C", Channel.EMERGENCY_KWH, HOUR, 8000).hour("ugp", Channel.PRICE, HOUR, 45.5);
        assertThat(month.amount("emergency-energy")).isEqualTo("364.00");
    }

    @Test
    void inTheWesternMarketOnlyPointsOutsideItAreSettled() {
        Scenario month = onSchedule(
                        new Scenario(Provider.UGP_SPP, Area.WAUW, "2021-06").contract("C", "wauw-ancillary", ""),
                        "outside_market=yes")
                .everyHour("wauw", Channel.PRICE, 30)
                .hour("L", Channel.KWH, "2021-06-01T00:00", 101_000)
                .hour("G", Channel.KWH, "2021-06-01T00:00", 99_000);
        assertThat(month.bill().charges())
                .extracting(line -> line.type().section())
                .containsExactly("WAUW-AS4", "WAUW-AS7");
        assertThat(month.rate("wauw.imbalance.market", "yes").bill().charges())
                .extracting(Charge::item)
                .containsExactly("G");
    }

    @Property(tries = 15, seed = "7")
    void theOffsetNeverExceedsEitherPenaltyAndHoursAddUpToTheirLines(@ForAll long seed, @ForAll boolean whole) {
        Random random = new Random(seed);
        Scenario month = balanced("")
                .rate("ugp.imbalance.banding", whole ? "whole" : "tiered")
                .event("directive", "G", "2013-06-03", "2013-06-04", "")
                .hours("ugp", Channel.PRICE, hour -> BigDecimal.valueOf(random.nextInt(-2000, 9000), 2))
                .hours("L", Channel.KWH, hour -> random.nextInt(80_000, 120_000))
                .hours("G", Channel.KWH, hour -> random.nextInt(80_000, 120_000));
        Hours offset = month.hoursOf("imbalance-offset");
        Series credit = offset.amounts().negate();
        assertThat(credit.negate().positiveHours().isEmpty()).isTrue();
        for (String side : List.of("load_penalty", "generator_penalty")) {
            assertThat(credit.minus(offset.columns().get(side).atLeast(ZERO)).peak())
                    .isLessThanOrEqualTo(ZERO);
        }
        assertThat(month.bill().charges())
                .hasSize(8)
                .allSatisfy(line -> assertThat(
                                Ratio.of(month.hoursOf(line.type().name())
                                                .amounts()
                                                .sum())
                                        .toCents())
                        .isEqualTo(line.amount()));
    }

    @Test
    void nettingAtTheMeanPriceNeedsThePriceOfEveryHour() {
        Scenario month =
                balanced("").without("ugp", Channel.PRICE, "2013-06-01T00:00").hour("L", Channel.KWH, HOUR, 101_000);
        assertThat(month.holds())
                .singleElement()
                .asString()
                .startsWith("missing-hours")
                .contains("price");
    }
}
