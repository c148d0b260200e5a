package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.FEDERAL_KWH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.LOAD_KWH;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.model.Area;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;

/** The area peaks at 1,000,000 kW in every month, and the year costs $12,000,000: so a kW of 12-CP costs $1 a month. */
class LoadHistoryTest {
    private static final String TERMS = "self_supplied=reactive";

    private final Scenario books = new Scenario(Provider.UGP, Area.UGP, "2013-01")
            .rate("ugp.transmission.revenue_requirement", "12000000")
            .monthly("ugp", Measure.PEAK_KW, 1_000_000)
            .of("GIVER")
            .contract("G", "ugp-network", TERMS)
            .point("KEPT", "G", "")
            .point("MOVED", "G", "to=2013-01");

    private Scenario hours(String month, int kept, int moved) {
        return books.in(month)
                .hours("ugp", LOAD_KWH, hour -> hour == 100 ? 1_000_000 : 900_000)
                .everyHour("KEPT", KWH, kept)
                .everyHour("MOVED", KWH, moved);
    }

    private Scenario taker(String service) {
        return books.in("2013-02").of("TAKER").contract("T", service, TERMS).point("MOVED", "T", "");
    }

    private String amountOf(String customer) {
        return books.in("2013-02").of(customer).amount("network-transmission");
    }

    @Test
    void aPointThatEndsStaysInItsMonthsAndOneThatPassesLeaves() {
        hours("2013-01", 1000, 400);
        hours("2013-02", 1000, 200);
        assertThat(amountOf("GIVER")).isEqualTo("1200.00");
        books.in("2013-01")
                .contract("A", "ugp-ancillary", "to=2013-01")
                .point("MOVED", "A", "")
                .monthly("A", Measure.TAGS, 0);
        books.in("2013-02")
                .contract("A2", "ugp-ancillary", "")
                .point("MOVED", "A2", "")
                .monthly("A2", Measure.TAGS, 0);
        assertThat(amountOf("GIVER"))
                .as("an ancillary contract that had it all along takes nothing")
                .isEqualTo("1200.00");

        taker("ugp-network");
        assertThat(amountOf("GIVER")).isEqualTo("1000.00");
        assertThat(amountOf("TAKER")).isEqualTo("300.00");
        assertThat(books.in("2013-01").of("GIVER").amount("network-transmission"))
                .isEqualTo("1400.00");
    }

    @Test
    void aFigureOfSeveralPointsHoldsBothUntilItIsDivided() {
        books.monthly("G", Measure.COINCIDENT_KW, 1400);
        hours("2013-02", 1000, 200);
        assertThat(taker("ugp-network").holds())
                .singleElement()
                .asString()
                .contains("2013-01 is known only by the coincident_kw of G", "G and T");
        assertThat(books.of("GIVER").holds()).singleElement().asString().contains("G and T");

        books.in("2013-01").monthly("G", Measure.COINCIDENT_KW, 1000).monthly("T", Measure.COINCIDENT_KW, 400);
        assertThat(amountOf("GIVER")).isEqualTo("1000.00");
        assertThat(amountOf("TAKER")).isEqualTo("300.00");
        assertThat(books.of("GIVER").notices()).singleElement().asString().startsWith("figure-not-divided");
    }

    @Test
    void aFigurePassesWithAllItsPoints() {
        books.monthly("G", Measure.COINCIDENT_KW, 1400).contract("G", "ugp-network", TERMS + ", to=2013-01");
        hours("2013-02", 1000, 200);
        taker("ugp-network").point("KEPT", "T", "");
        assertThat(amountOf("TAKER")).isEqualTo("1300.00");
    }

    @Test
    void aRenewalWithNoPointsKeepsItsFigures() {
        books.of("A").contract("OLD", "ugp-network", TERMS + ", to=2013-01").monthly("OLD", Measure.COINCIDENT_KW, 500);
        books.in("2013-02")
                .contract("NEW", "ugp-network", TERMS)
                .monthly("NEW", Measure.COINCIDENT_KW, 100)
                .monthly("ugp", Measure.PEAK_KW, 1_000_000);
        assertThat(amountOf("A")).isEqualTo("300.00");
    }

    @Test
    void aPointThatJoinsAfterThePeakHasNoLoadInIt() {
        hours("2013-02", 1000, 200)
                .of("A")
                .contract("N", "ugp-network", TERMS + ", from=2013-02-15")
                .point("NEW", "N", "")
                .everyHour("NEW", KWH, 700);
        assertThat(amountOf("A")).isEqualTo("none");
        assertThat(hours("2013-03", 1000, 200).everyHour("NEW", KWH, 700).amount("network-transmission"))
                .isEqualTo("350.00");
    }

    @Test
    void federalEnergyComesOffUnlessTheSettingSaysNo() {
        hours("2013-01", 1000, 400).everyHour("KEPT", FEDERAL_KWH, 300);
        assertThat(books.amount("network-transmission")).isEqualTo("1100.00");
        assertThat(books.rate("ugp.coincident_peak.net_of_federal", "no").amount("network-transmission"))
                .isEqualTo("1400.00");
    }

    @Test
    void aMonthInTheWrongUnitHoldsTheMonthsThatItReaches() {
        hours("2013-01", 1000, 400);
        assertThat(hours("2013-02", 1_000_000, 0).holds())
                .singleElement()
                .asString()
                .startsWith("suspect-reading");
        assertThat(hours("2013-03", 1000, 0).holds())
                .singleElement()
                .asString()
                .startsWith("suspect-reading: The coincident load");
    }

    @Test
    void aSplitAsksForNoMonthBeforeItsPointsService() {
        hours("2013-01", 1000, 400)
                .contract("G", "ugp-network", TERMS + ", to=2013-02")
                .point("YOUNG", "G", "from=2013-02");
        hours("2013-02", 1000, 0).everyHour("YOUNG", KWH, 300);
        hours("2013-03", 1000, 0).everyHour("YOUNG", KWH, 300);
        books.contract("G1", "ugp-network", TERMS)
                .point("KEPT", "G1", "")
                .contract("G2", "ugp-network", TERMS)
                .point("YOUNG", "G2", "from=2013-03");
        assertThat(books.items("network-transmission")).containsExactly("G1 1133.33", "G2 200.00");
    }

    @Test
    void aPointThatPassesWithinTheMonthBringsItsLoadAtThePeak() {
        hours("2013-01", 1000, 400).point("MOVED", "G", "to=2013-02-14");
        hours("2013-02", 1000, 200)
                .of("TAKER")
                .contract("T", "ugp-network", TERMS + ", from=2013-02-15")
                .point("MOVED", "T", "");
        assertThat(amountOf("GIVER")).isEqualTo("1150.00"); // half a month each of 1,300 and 1,000 kW
        books.without("MOVED", KWH, "2013-02-02T10:00");
        assertThat(amountOf("TAKER"))
                .as("a gap in the giver's hours is not the taker's")
                .isEqualTo("150.00");
    }

    @Test
    void aPointFromAnotherServiceBringsItsPastIfThatIsKnownAndAGeneratorNone() {
        hours("2013-01", 1000, 400)
                .contract("OLD", "ugp-point-to-point", TERMS + ", to=2013-01")
                .point("CAME", "OLD", "")
                .point("MILL", "G", "kind=generator, to=2013-01")
                .everyHour("MILL", KWH, 5000);
        hours("2013-02", 1000, 0).point("CAME", "G", "from=2013-02").everyHour("CAME", KWH, 200);
        assertThat(amountOf("GIVER")).isEqualTo("1300.00");
        books.in("2013-01").everyHour("CAME", KWH, 600);
        assertThat(amountOf("GIVER")).isEqualTo("1600.00");
    }

    @Test
    void aPointThatWasAddedLaterOrThatAnotherServiceStillHasBringsNoPast() {
        hours("2013-01", 1000, 400)
                .everyHour("NEW", KWH, 600)
                .everyHour("SHARED", KWH, 600)
                .contract("A", "ugp-ancillary", "")
                .point("SHARED", "A", "");
        hours("2013-02", 1000, 0)
                .monthly("A", Measure.TAGS, 0)
                .point("NEW", "G", "from=2013-02")
                .point("SHARED", "G", "from=2013-02")
                .everyHour("NEW", KWH, 100)
                .everyHour("SHARED", KWH, 100);
        assertThat(amountOf("GIVER")).isEqualTo("1300.00");
    }

    @Test
    void historyFromBeforeTheContractIsThatOfThePointsDatedForIt() {
        hours("2013-01", 0, 0)
                .everyHour("GONE", KWH, 400)
                .everyHour("X", KWH, 100)
                .everyHour("LATER", KWH, 900);
        hours("2013-02", 0, 0)
                .of("A")
                .contract("N", "ugp-network", TERMS)
                .point("GONE", "N", "to=2013-01")
                .point("X", "N", "")
                .point("LATER", "N", "from=2013-02")
                .everyHour("X", KWH, 100)
                .everyHour("LATER", KWH, 200);
        assertThat(amountOf("A")).isEqualTo("400.00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "from=2013-02"})
    void aFigureFromBeforeTheContractStillCountsBesideAPointThatJoinsLater(String from) {
        hours("2013-01", 1000, 400).point("MOVED", "G", "to=2013-02").monthly("N", Measure.COINCIDENT_KW, 500);
        hours("2013-02", 1000, 400)
                .of("A")
                .contract("N", "ugp-network", TERMS)
                .point("X", "N", from)
                .everyHour("X", KWH, 500);
        assertThat(amountOf("A")).isEqualTo("500.00");
        hours("2013-03", 1000, 400).point("MOVED", "N", "from=2013-03").everyHour("X", KWH, 500);
        assertThat(books.amount("network-transmission")).isEqualTo("900.00");
    }

    @Test
    void aFigureDoesNotPassToAContractThatTakesOnlyAShare() {
        books.monthly("G", Measure.COINCIDENT_KW, 1400).contract("G", "ugp-network", TERMS + ", to=2013-01");
        hours("2013-02", 1000, 200);
        assertThat(taker("ugp-network").point("KEPT", "T", "share_pct=50").holds())
                .singleElement()
                .asString()
                .contains("known only by the coincident_kw of G");
    }
}
