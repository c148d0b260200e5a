package org.tailrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.tariff.catalog.Tariffs;

/** What a bill has to guess at makes it unusual, and under {@code strict-inputs} holds it. Excess energy costs $0.0094 a kWh. */
class StrictInputsTest {
    private static final String ENERGY = "id,month,excess_kwh";

    private Desk desk;

    @BeforeEach
    void open(@TempDir Path folder) {
        desk = new Desk(folder);
        desk.tailrace("load", Towns.write(folder.resolve("input"), 1, "2021-02"))
                .exits(0);
        desk.load("contracts.csv", "contract,customer,service,from", "E,T1,swpa-excess,2021-01");
        desk.load("monthly.csv", ENERGY, "E,2021-01,1000");
    }

    @Test
    void aStoppedChannelMakesTheBillUnusual() {
        desk.run("2021-01").exits(0);
        desk.tailrace("policy", "approval", "unusual").exits(0);

        assertThat(desk.run("2021-02").exits(3).out())
                .contains("waits for approval. excess_kwh of E had values until 2021-01");
    }

    @Test
    void thePolicyHoldsItUntilTheMonthIsGiven() {
        desk.tailrace("policy", "strict-inputs", "yes").exits(0);
        desk.run("2021-01..2021-02").exits(3);
        assertThat(desk.rows("2021-02", "holds.csv", "code")).containsExactly("channel-stopped");
        assertThat(desk.tailrace("readiness", "--month", "2021-02").exits(0).out())
                .contains("not ready");

        desk.load("monthly.csv", ENERGY, "E,2021-02,0");
        desk.run("2021-02").exits(0);
    }

    @Test
    void thePolicyKeepsAWithdrawnChannelFromBeingTruedUp() {
        desk.load("monthly.csv", ENERGY, "E,2021-02,2000");
        desk.run("2021-01..2021-02").exits(0);
        desk.tailrace("policy", "strict-inputs", "yes").exits(0);

        assertThat(desk.tailrace("unload", 4).exits(0).out()).contains("2021-02 can no longer be computed");
        desk.issuing("rebill", "--month", "2021-02").exits(0);
        assertThat(desk.rows("2021-02", "invoices.csv", "type")).containsExactly("regular");
    }

    @Test
    void aSuccessorIsHeldUntilItsFileIsFilledIn() {
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,to,losses",
                "T1-I,T1,swpa-interconnection,2021-01,2021-02,metered");
        desk.load("monthly.csv", ENERGY, "E,2025-06,1000");
        desk.tailrace("policy", "strict-inputs", "yes").exits(0);
        assertThat(desk.run("2025-06").exits(3).out())
                .contains("--successor swpa.excess.schedule", "swpa.excess.schedule,2025-06,EE-23");
        assertThat(desk.tailrace("load", desk.file("rates.csv", "rate,from,value", "swpa.excess.schedule,2025-06,1.48"))
                        .exits(2)
                        .err())
                .contains("looks like a price");

        String file = successor("swpa.excess.schedule", "2025-06");
        assertThat(desk.tailrace("load", desk.file("rates.csv", file)).exits(2).err())
                .contains("column value");
        desk.load("rates.csv", "rate,from,value", "swpa.excess.schedule,2025-06,EE-23");
        desk.run("2025-06").exits(3);
        assertThat(desk.rows("2025-06", "holds.csv", "code")).containsExactly("prices-carried-over");

        desk.load("rates.csv", file.replace("swpa.excess.energy,,2025-06,,", "swpa.excess.energy,,2025-06,0.0115,"));
        desk.run("2025-06").exits(0);
        assertThat(desk.rows("2025-06", "lines.csv", "schedule section amount")).containsExactly("EE-23  11.50");
        assertThat(Desk.parse(successor("swpa.excess.schedule", "2025-06"))).isEmpty();
    }

    static Stream<String> terms() {
        return Tariffs.SCHEDULES.stream().map(schedule -> schedule.term().name());
    }

    @ParameterizedTest
    @MethodSource("terms")
    void everySchedulesFileLoadsOnceEachFigureIsConfirmed(String term) {
        String file = successor(term, "2032-01");
        assertThat(Desk.parse(file)).hasSizeGreaterThan(1);

        desk.load(
                "rates.csv",
                file.replaceFirst("(schedule,,[-\\d]+,),", "$1NEXT-1,")
                        .replaceAll("(?m)^([^,]+,,[-\\d]+,),", "$1same,"));
        assertThat(Desk.parse(successor(term, "2032-01"))).isEmpty();
    }

    private String successor(String term, String month) {
        return desk.tailrace("rates", "--month", month, "--successor", term)
                .exits(0)
                .out();
    }
}
