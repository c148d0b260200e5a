package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.FEDERAL_KWH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.SCHEDULED_KWH;

import org.junit.jupiter.api.Test;
import org.tailrace.model.Area;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;
import org.tailrace.model.Rated;

/** Points and meters that change their names and places. */
class MovedMetersTest {
    private static final String TERMS = "load_in_area=no, generation_in_area=no, losses=metered";

    private final Scenario books = new Scenario(Provider.SWPA, Area.SWPA, "2021-02").everyHour("M", KWH, 9_000);

    private Scenario march(int kwh) {
        return books.in("2021-03").everyHour("M", KWH, kwh);
    }

    @Test
    void aReusedMeterBringsNoHistoryFromItsOldSite() {
        books.of("BIG").contract("B", "swpa-network", TERMS + ", to=2021-02-20").point("OLD", "B", "meters=M");
        march(1_000).of("TINY").contract("T", "swpa-network", TERMS).point("NEW", "T", "meters=M");
        assertThat(books.amount("network-transmission")).isEqualTo("1480.00");
        assertThat(books.notices())
                .singleElement()
                .asString()
                .startsWith("meter-moved: NEW")
                .contains("part of OLD");
    }

    @Test
    void aMeterThatBecomesAPointOfItsOwnIsNotCountedTwiceInThePast() {
        books.everyHour("N", KWH, 2_000)
                .contract("C", "swpa-network", TERMS)
                .point("P", "C", "meters=M + N")
                .point("P", "C", "meters=M, from=2021-03")
                .point("Q", "C", "meters=N, from=2021-03");
        assertThat(march(9_000).everyHour("N", KWH, 1_000).holds())
                .singleElement()
                .asString()
                .contains("The ratchet of Q lacks 2021-02");
        assertThat(books.monthsBefore(1, "Q", Measure.PEAK_KW, 0).items("network-transmission"))
                .containsExactly("C P 16280.00", "C Q 1480.00");
    }

    @Test
    void aRenamedPointKeepsItsFederalEnergyAndItsReservations() {
        books.contract("T", "swpa-point-to-point", TERMS)
                .point("OLD", "T", "meters=M, to=2021-03-15")
                .point("NEW", "T", "meters=M, from=2021-03-16")
                .everyHour("OLD", FEDERAL_KWH, 2_000)
                .reservation("R", "T", "firm month", "2021-02-01", "2021-05-01", "kw=3000, point=OLD");
        assertThat(march(5_000).amount("firm-demand")).isEqualTo("5920.00");
        assertThat(books.hour("M", KWH, "2021-03-05T12:00", 8_000).amount("firm-demand"))
                .isEqualTo("7400.00");
        assertThat(books.in("2021-04").everyHour("M", KWH, 5_000).items("firm-demand"))
                .containsExactly("T NEW 7400.00");
    }

    @Test
    void aRenamedPointKeepsItsBalances() {
        books.contract("C", "swpa-network", TERMS)
                .point("OLD", "C", "meters=M, imbalance=yes, to=2021-02")
                .point("NEW", "C", "meters=M, imbalance=yes, from=2021-03")
                .everyHour("OLD", SCHEDULED_KWH, 8_900);
        Rated march = march(9_000).everyHour("NEW", SCHEDULED_KWH, 9_000).bill();
        assertThat(march.backing().balances().get(0).weekday().get(0)).isEqualByComparingTo("2000");
    }

    @Test
    void rowsThatDisagreeOnAPointsMetersAreNoticed() {
        books.contract("C", "swpa-network", TERMS)
                .point("P", "C", "meters=M")
                .contract("T", "swpa-point-to-point", TERMS)
                .point("P", "T", "meters=OTHER");
        assertThat(books.notices()).singleElement().asString().startsWith("meters-differ");
    }
}
