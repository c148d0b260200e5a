package org.tailrace.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.model.Area;
import org.tailrace.model.ClockMonth;

/** Check meters and factors, from file to true-up. A town pays $1.94 for each kW of its peak. */
class CheckMeterTrueUpTest {
    private static final ClockMonth JANUARY = ClockMonth.of(Area.SWPA, YearMonth.of(2021, 1));
    private static final String POINTS = "point,contract,transformation,meters,check_meters";
    private static final int GAP = 300;

    private Desk desk;

    @BeforeEach
    void loadTwoTowns(@TempDir Path folder) throws IOException {
        desk = new Desk(folder);
        Path input = Towns.write(folder.resolve("input"), 2, "2021-01");
        Files.delete(input.resolve("hourly.csv"));
        Files.delete(input.resolve("points.csv"));
        desk.tailrace("load", input).exits(0);
    }

    private Path readings(String meter, IntFunction<Integer> kwh) {
        return desk.file(
                "hourly.csv",
                Stream.concat(
                                Stream.of("id,hour_ending,kwh,kvarh"),
                                IntStream.range(0, JANUARY.hours())
                                        .filter(hour -> kwh.apply(hour) != null)
                                        .mapToObj(hour ->
                                                meter + "," + JANUARY.hourEnding(hour) + "," + kwh.apply(hour) + ",0"))
                        .toArray(String[]::new));
    }

    private List<String> reconciliation() {
        return desk.rows("2021-01", "reconciliation.csv", "loaded_kwh billed_kwh held_kwh no_contract_kwh");
    }

    @Test
    void aCheckReadingReplacesAnEstimateAndTheMainReadingReplacesIt() {
        desk.load("points.csv", POINTS, "T1-P,T1-I,yes,1.012 * M,K", "T2-P,T2-I,yes,N,")
                .exits(0);
        desk.tailrace("load", "--estimate", readings("M", hour -> hour == GAP ? null : 1000))
                .exits(0);
        desk.tailrace("load", readings("N", hour -> 100)).exits(0);
        desk.run("2021-01").exits(0);

        desk.tailrace("load", readings("K", hour -> hour == GAP ? 1500 : 1010)).exits(0);
        desk.issuing("rebill", "--month", "2021-01").exits(0);
        desk.run("2021-01").exits(0);
        // 743 x 1,000 of M, 1,500 of K and 744 x 100 of N
        assertThat(reconciliation()).containsExactly("818900 818900 0 0");
        assertThat(desk.notices("2021-01", "code")).doesNotContain("unused-input");
        assertThat(desk.tailrace("unload", 2).exits(2).err()).contains("has values of K");

        desk.tailrace("load", readings("M", hour -> hour == GAP ? 1250 : null)).exits(0);
        desk.issuing("rebill", "--month", "2021-01").exits(0);

        // T1's peak is 1,012 kW, then 1,500 and then 1,265.
        assertThat(desk.rows("2021-01", "invoices.csv", "total"))
                .containsExactly("1963.28", "194.00", "946.72", "-455.90");
        assertThat(desk.tailrace("explain", "SWPA-000001").exits(0).out()).contains("1.012 × M:");
        desk.tailrace("verify").exits(0);
    }

    @Test
    void twoTownsDivideAMeterAndOneIsHeldForWantOfACheckMeter() {
        desk.load("points.csv", POINTS, "T1-P,T1-I,yes,0.6 * M,0.6 * K", "T2-P,T2-I,yes,0.4 * M,")
                .exits(0);
        desk.tailrace("load", readings("M", hour -> hour == GAP ? null : 1000)).exits(0);
        desk.tailrace("load", readings("K", hour -> hour == GAP ? 1500 : 1010)).exits(0);
        desk.run("2021-01").exits(3);

        assertThat(desk.rows("2021-01", "invoices.csv", "total")).containsExactly("1746.00"); // 900 kW
        assertThat(desk.tailrace("explain", "SWPA-000001").exits(0).out().replaceAll("\\s+", " "))
                .contains(
                        "is estimated from the check meter 0.6 * K",
                        "check meter, 0.6 × K: hourly.csv row 302 (load 4)");
        // Of the hour that M lacks, nobody takes the other 40% of K.
        assertThat(reconciliation()).containsExactly("744500 446700 297200 600");
        assertThat(desk.tailrace("show", "K", "--month", "2021-01").exits(0).out())
                .contains("751,930");
    }
}
