package org.tailrace.inquiry;

import static java.math.BigDecimal.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tailrace.model.Area;
import org.tailrace.model.Provider;
import org.tailrace.model.Reconciliation;
import org.tailrace.model.Series;
import org.tailrace.tariff.Scenario;

class MeteredSplitTest {
    private final Scenario april = new Scenario(Provider.SWPA, Area.SWPA, "2021-04")
            .contract("A-N", "swpa-network", "")
            .of("B")
            .contract("B-N", "swpa-network", "");

    /** The billed, held and uncovered parts of M's 720 kWh, when only customer A has been billed. */
    private List<Integer> split() {
        Reconciliation split = new MeteredSplit(
                        "M",
                        april.month(),
                        april.inputs().registers().tenures().reading("M"),
                        account -> account.customer().equals("A"))
                .of(Series.constant(april.month().hours(), ONE));
        return Stream.of(split.billedKwh(), split.heldKwh(), split.noContractKwh())
                .map(BigDecimal::intValueExact)
                .toList();
    }

    @Test
    void sharesAreBilledHeldOrNobodys() {
        april.point("P", "A-N", "meters=M, share_pct=50").point("P", "B-N", "meters=M, share_pct=30");
        assertThat(split()).containsExactly(360, 216, 144);
    }

    @Test
    void eachHourGoesToWhoeverHadTheMeterThen() {
        april.point("P", "A-N", "meters=M, to=2021-04-10").point("P", "B-N", "meters=M, from=2021-04-26");
        assertThat(split()).containsExactly(240, 120, 360);
    }

    @Test
    void aDeductedMeterCountsThereOnlyIfNoPointAddsIt() {
        april.point("Q", "B-N", "meters=MAIN - M");
        assertThat(split()).containsExactly(0, 720, 0);
        april.point("P", "A-N", "meters=M");
        assertThat(split()).containsExactly(720, 0, 0);
    }
}
