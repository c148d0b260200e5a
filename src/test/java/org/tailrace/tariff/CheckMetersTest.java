package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KVARH;
import static org.tailrace.model.Channel.KWH;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tailrace.inquiry.ContractEnergy;
import org.tailrace.model.Area;
import org.tailrace.model.Figure;
import org.tailrace.model.Provider;

/** Transformation costs $0.46 for each kW of the peak. The main meter lacks hour 10, which is in row 12. */
class CheckMetersTest {
    private static final String CHARGE = "transformation";

    private final Scenario books = new Scenario(Provider.SWPA, Area.SWPA, "2021-04")
            .contract("C", "swpa-network", "load_in_area=no, generation_in_area=no, losses=metered")
            .hours("M", KWH, hour -> hour == 10 ? null : 1_000);

    private Scenario point(String cells) {
        return books.point("P", "C", "transformation=yes, " + cells);
    }

    @Test
    void itStandsInOnlyForWhatIsLackingAndIsCited() {
        point("meters=M, check_meters=K").hours("K", KWH, hour -> hour == 10 ? 1_500 : hour == 20 ? 3_000 : 1_000);
        assertThat(books.amount(CHARGE)).isEqualTo("690.00");
        assertThat(books.lines(CHARGE).get(0).working().figures().stream().map(Figure::source))
                .contains("ESTIMATED by check meter, K: test.csv row 12 (load 1)");
        assertThat(books.notices())
                .singleElement()
                .asString()
                .startsWith("estimated-hours: kwh of P is estimated from the check meter K in 1 hour");
        assertThat(new ContractEnergy(books.inputs().registers(), books)
                        .metered(List.of("C"), books.month().yearMonth()))
                .hasToString("720500");

        assertThat(books.hour("M", KWH, "2021-04-01T10:00", 1_200).amount(CHARGE))
                .isEqualTo("552.00");
        assertThat(books.notices()).isEmpty();
        assertThat(books.unused()).isEmpty();
    }

    @Test
    void theHoldStandsIfItLacksTheHourToo() {
        point("meters=M, check_meters=K").hours("K", KWH, hour -> hour == 10 ? null : 1_000);
        assertThat(books.holds())
                .singleElement()
                .asString()
                .contains("missing-hours: kwh of M lacks 1 hour", "The check meter K lacks them too.");
    }

    @Test
    void itCanStandInForAWholeMonthOfAPointsOwnReadings() {
        assertThat(point("check_meters=1.012 * K, share_pct=50")
                        .everyHour("K", KWH, 2_000)
                        .amount(CHARGE))
                .isEqualTo("465.52");
        assertThat(books.unused()).isEmpty();
    }

    @Test
    void itStandsForTheWholePointAndMayNameAMainMeterThatStillReads() {
        point("meters=M + N, check_meters=K + N").everyHour("N", KWH, 500).hour("K", KWH, "2021-04-01T10:00", 1_100);
        assertThat(books.amount(CHARGE)).isEqualTo("736.00");
    }

    @Test
    void oneThatMeasuresOnlyAPartOfThePointHoldsTheBill() {
        point("meters=M + N, check_meters=K").everyHour("N", KWH, 500).everyHour("K", KWH, 1_000);
        assertThat(books.holds()).singleElement().asString().contains("suspect-reading", "by 359,500 of 1,078,500");
        books.event("accept-reading", "P", "2021-04-01T10:00", "2021-04-01T11:00", "");
        assertThat(books.amount(CHARGE)).isEqualTo("690.00");
    }

    @Test
    void soDoesOneWithTheWrongSign() {
        point("meters=M, check_meters=K").everyHour("K", KWH, -1_000);
        assertThat(books.holds()).singleElement().asString().contains("differs from its check meter");
    }

    @Test
    void reactiveEnergyIsFilledByItself() {
        point("meters=K, check_meters=L, radial=yes")
                .everyHour("K", KWH, 1_000)
                .hours("K", KVARH, hour -> hour == 10 ? null : 0)
                .everyHour("L", KVARH, 750);
        assertThat(books.amount("power-factor")).isEqualTo("15.00"); // 1,000 kWh x (0.95 - 0.8) x $0.10
        assertThat(books.notices()).singleElement().asString().startsWith("estimated-hours: kvarh of P");
    }

    @Test
    void aRatchetLooksBackOnIt() {
        point("meters=M, check_meters=K")
                .hour("K", KWH, "2021-04-01T10:00", 2_500)
                .keepingSummaries();
        assertThat(books.in("2021-05").everyHour("M", KWH, 900).amount("network-transmission"))
                .isEqualTo("4440.00"); // 3 MW
    }

    @Test
    void itServesOnlyWhileItsRowDoes() {
        point("meters=M")
                .point("P", "C", "meters=M, check_meters=K, from=2021-04-10")
                .everyHour("K", KWH, 1_000);
        assertThat(books.holds())
                .singleElement()
                .asString()
                .contains("kwh of M lacks 1 hour")
                .doesNotContain("check");
        books.hour("M", KWH, "2021-04-01T10:00", 1_000).without("M", KWH, "2021-04-20T10:00");
        assertThat(books.holds()).isEmpty();
    }

    @Test
    void anotherCustomersMeterIsNotSharedByStandingIn() {
        point("meters=M, check_meters=K").everyHour("K", KWH, 1_000);
        books.of("B")
                .contract("D", "swpa-network", "load_in_area=no, generation_in_area=no, losses=metered")
                .point("Q", "D", "meters=K");
        assertThat(books.holds()).isEmpty();
        assertThat(books.of("A").amount(CHARGE)).isEqualTo("460.00");
    }
}
