package org.tailrace.tariff.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.LossDue;
import org.tailrace.model.Provider;
import org.tailrace.tariff.Inputs;
import org.tailrace.tariff.Outlook;
import org.tailrace.tariff.Scenario;

class DeadlinesTest {

    private static Scenario contract(String from, String service, String cells) {
        return new Scenario(Provider.SWPA, Area.SWPA, from).contract("C", service, cells);
    }

    private static List<String> on(String today, Scenario scenario, LossDue... issued) {
        Inputs inputs = scenario.inputs();
        var outlook =
                new Outlook(LocalDate.parse(today), inputs.rates(), inputs.registers(), Map.of("A", List.of(issued)));
        return Tariffs.deadlines(outlook).stream()
                .map(deadline -> deadline.date() + " " + deadline.action())
                .toList();
    }

    @Test
    void withoutContractsNothingIsDue() {
        assertThat(on("2023-09-15", new Scenario(Provider.SWPA, Area.SWPA, "2023-09")))
                .isEmpty();
    }

    @Test
    void lossSchedulesAreListedUntilIssuedButNotForTheWholePast() {
        Scenario scenario = contract("2015-01", "swpa-network", "").contract("P", "swpa-peaking", "");
        assertThat(on("2021-03-10", scenario))
                .containsExactly(
                        "2021-02-20 Issue the loss schedules on the energy of 2021-01 to A: `tailrace run --month 2021-01`.",
                        "2021-03-20 Issue the loss schedules on the energy of 2021-02 to A: `tailrace run --month 2021-02`.");
        LossDue january = new LossDue(YearMonth.of(2021, 3), YearMonth.of(2021, 1), 5, true, new TreeMap<>());
        assertThat(on("2021-03-21", scenario, january))
                .map(line -> line.substring(0, 10))
                .containsExactly("2021-03-20", "2021-04-20");
        assertThat(on("2021-03-10", contract("2015-01", "swpa-network", "losses=metered")))
                .isEmpty();
    }

    @Test
    void nextYearsUgpRatesAreDueOn1SeptemberForTheServicesThatAreTaken() {
        Scenario scenario = contract("2013-01", "ugp-ancillary", "")
                .rate("ugp.scheduling.revenue_requirement", "1")
                .rate("ugp.scheduling.tags", "1");
        assertThat(on("2013-08-01", scenario)).isEmpty();
        assertThat(on("2013-08-02", scenario))
                .singleElement()
                .asString()
                .startsWith("2013-09-01 Load the figures of the rate year from 2014-01 for: "
                        + "Upper Great Plains scheduling and dispatch.");
        assertThat(on("2014-02-01", scenario)).singleElement().asString().startsWith("2013-09-01");
        scenario.in("2014-01").rate("ugp.scheduling.revenue_requirement", "1").rate("ugp.scheduling.tags", "1");
        assertThat(on("2013-12-01", scenario)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "ugp-spp, 2027-01, , 2026-08-02, 2026-09-01",
        "wacm-regulation, 2021-10, , 2021-09-01, 2021-10-01",
        "swpa-network, 2022-01, 'load_in_area=yes, losses=metered', 2021-12-02, 2022-01-01"
    })
    void annualFiguresAreListedFrom30DaysBefore(String service, String from, String cells, String today, String due) {
        Scenario scenario = contract(from, service, cells);
        assertThat(on(LocalDate.parse(today).minusDays(1).toString(), scenario)).isEmpty();
        assertThat(on(today, scenario)).singleElement().asString().startsWith(due);
    }

    @Test
    void aTermIsListedFrom90DaysBeforeItsEndWhileAContractOutlivesIt() {
        Scenario scenario = contract("2020-01", "wacm-generator", "");
        assertThat(on("2021-07-01", scenario)).isEmpty();
        assertThat(on("2021-07-02", scenario)).singleElement().asString().startsWith("2021-09-30 L-AS9 ends.");
        assertThat(on("2026-01-01", scenario)).singleElement().asString().startsWith("2021-09-30 L-AS9 has ended.");
        assertThat(on("2021-09-01", contract("2020-01", "wacm-generator", "to=2021-09")))
                .isEmpty();
        assertThat(on("2021-09-01", scenario.rate("wacm.imbalance.schedule", "L-AS9", "from=2021-10")))
                .isEmpty();
    }
}
