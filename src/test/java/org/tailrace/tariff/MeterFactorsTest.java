package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KVARH;
import static org.tailrace.model.Channel.KWH;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.inquiry.ContractEnergy;
import org.tailrace.model.Area;
import org.tailrace.model.Figure;
import org.tailrace.model.Provider;

/** An interconnection costs $1.48 for each kW of its peak. */
class MeterFactorsTest {
    private static final String CHARGE = "interconnection";

    private final Scenario books = new Scenario(Provider.SWPA, Area.SWPA, "2021-04")
            .everyHour("M", KWH, 10_000)
            .everyHour("M", KVARH, 0);

    private Scenario town(String name, String cells) {
        return books.of(name)
                .contract(name + "-I", "swpa-interconnection", "losses=metered")
                .point(name + "-P", name + "-I", cells);
    }

    @Test
    void eachMeterIsScaledExactlyAndCitedWithItsFactor() {
        town("A", "meters=1.012 * M + 0.5 * N - S")
                .everyHour("N", KWH, 3_001)
                .everyHour("N", KVARH, 0)
                .everyHour("S", KWH, 400)
                .everyHour("S", KVARH, 0);
        assertThat(books.amount(CHARGE)).isEqualTo("16606.34"); // 10,120 + 1,500.5 - 400 = 11,220.5 kW
        assertThat(books.lines(CHARGE).get(0).working().figures().stream().map(Figure::source))
                .contains(
                        "1.012 × M: test.csv row 2 (load 1); 0.5 × N: test.csv row 2 (load 1); less S: test.csv row 2 (load 1)");
        assertThat(new ContractEnergy(books.inputs().registers(), books)
                        .metered(List.of("A-I"), books.month().yearMonth()))
                .hasToString("8078760"); // 720 hours
    }

    @Test
    void reactiveEnergyIsScaledToo() {
        town("A", "meters=0.5 * M").everyHour("M", KVARH, 7_500);
        // 5,000 kWh at a power factor of 0.8: 720 hours x 5,000 x (0.95 - 0.8) x $0.10
        assertThat(books.amount("power-factor")).isEqualTo("54000.00");
    }

    @ParameterizedTest
    @CsvSource({
        "1.012, 14977.60, ''",
        "0.988, 14622.40, ''",
        "0.5, 7400.00, shares-below-100",
        "1.2, 17760.00, unusual-factor"
    })
    void aFactorAloneIsNoticedUnlessLossesExplainIt(String factor, String amount, String notice) {
        assertThat(town("A", "meters=" + factor + " * M").amount(CHARGE)).isEqualTo(amount);
        assertThat(String.join("", books.notices()).replaceFirst(":.*", "")).isEqualTo(notice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.5 * M                  | 0.5 * M   | 7400.00
            0.506 * M                | 0.506 * M | 7488.80
            1.012 * M, share_pct=60  | 0.4 * M   | 8986.56
            """)
    void twoPointsMayDivideAMeter(String east, String west, String amount) {
        town("WEST", "meters=" + west);
        assertThat(town("EAST", "meters=" + east).amount(CHARGE)).isEqualTo(amount);
        assertThat(books.notices()).isEmpty();
        assertThat(books.of("WEST").holds()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.6 * M, 0.5 * M", "M, 0.02 * M", "1.012 * M, 1.012 * M", "1.012 * M, M"})
    void butNotTakeMoreThanAllOfIt(String east, String west) {
        town("EAST", "meters=" + east);
        town("WEST", "meters=" + west);
        for (String each : List.of("EAST", "WEST")) {
            assertThat(books.of(each).holds())
                    .first()
                    .asString()
                    .startsWith("shared-point")
                    .contains("EAST-I", "WEST-I");
        }
    }

    @Test
    void aFactorDoesNotDivideOnePointBetweenContracts() {
        town("EAST", "meters=0.5 * M")
                .of("WEST")
                .contract("W", "swpa-interconnection", "losses=metered")
                .point("EAST-P", "W", "meters=0.5 * M");
        assertThat(books.holds()).first().asString().contains("EAST-P would bear", "share_pct");
    }

    @Test
    void aPastMonthKeepsItsFactorAndANewOneMovesNoMeter() {
        town("WEST", "meters=0.5 * M").point("WEST-P", "WEST-I", "meters=0.7 * M, from=2021-05");
        town("EAST", "meters=0.5 * M").point("EAST-P", "EAST-I", "meters=0.3 * M, from=2021-05");
        books.keepingSummaries().in("2021-05").everyHour("M", KWH, 10_000).everyHour("M", KVARH, 0);
        assertThat(books.amount(CHARGE)).isEqualTo("7400.00"); // April's 5,000 kW
        assertThat(books.notices()).isEmpty();
        assertThat(books.of("WEST").amount(CHARGE)).isEqualTo("10360.00");
    }

    @Test
    void pointsThatDivideAMeterKeepTheirOwnPastWhenBothAreRenamed() {
        town("WEST", "meters=0.5 * M, to=2021-04");
        town("EAST", "meters=0.5 * M, to=2021-04")
                .point("E2", "EAST-I", "meters=0.5 * M, from=2021-05")
                .point("W2", "WEST-I", "meters=0.5 * M, from=2021-05");
        assertThat(books.inputs().registers().tenures().identity("E2")).isEqualTo("EAST-P");
        assertThat(books.inputs().registers().tenures().identity("W2")).isEqualTo("WEST-P");
        assertThat(books.in("2021-05")
                        .everyHour("M", KWH, 2_000)
                        .everyHour("M", KVARH, 0)
                        .amount(CHARGE))
                .isEqualTo("7400.00");
    }

    @Test
    void aMeterThatMovesIsNoticedWhateverItsFactor() {
        town("OLD", "meters=M, to=2021-04");
        books.in("2021-05").everyHour("M", KWH, 1_000).everyHour("M", KVARH, 0);
        assertThat(town("NEW", "meters=1.012 * M").amount(CHARGE)).isEqualTo("1497.76");
        assertThat(books.notices()).singleElement().asString().startsWith("meter-moved");
    }
}
