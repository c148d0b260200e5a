package org.tailrace.job;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;

/** The year's report counts each kWh that was billed once. The town takes 1,000 kWh in each of July's 744 hours, and 250 of them are Federal. */
class EnergySoldTest {

    private static final String COLUMNS = "metered_kwh federal_kwh sold_kwh sold_as";

    private Desk desk;

    private List<String> sold(Path folder, String... charges) {
        desk = new Desk(folder);
        desk.load(
                "w.yaml",
                "tariff: w",
                "schedule: W-1",
                "from: 2021-01",
                "provider: {id: mp, name: Power, invoice_prefix: MP, clock: '-07:00', holidays: none}",
                "services: [w-firm]",
                "periods: {day: {hours: HE 7 to HE 22}, night: {except: day}}",
                "charges:",
                "  " + String.join("\n  ", charges));
        desk.load("customers.csv", "customer,name", "T,Town");
        desk.load("contracts.csv", "contract,customer,service,from", "C,T,w-firm,2021-07");
        desk.load("points.csv", "point,contract", "P,C");
        desk.load(
                "hourly.csv",
                "id,hour_ending,kwh,federal_kwh",
                IntStream.rangeClosed(1, 744)
                        .mapToObj(hour ->
                                "P," + LocalDate.of(2021, 7, 1).atStartOfDay().plusHours(hour) + ",1000,250")
                        .collect(joining("\n")));
        desk.run("2021-07").exits(0);
        return report();
    }

    private List<String> report() {
        return new Clerk(desk).csv(COLUMNS, "report", "--year", "2021");
    }

    @Test
    void aCreditForFederalEnergyComesOffAndATrueUpCounts(@TempDir Path folder) {
        assertThat(sold(
                        folder,
                        "energy: {kind: energy, price: 0.05}",
                        "fuel: {kind: energy, price: 0.01, loss_pct: 3}",
                        "hydro: {kind: energy, energy: federal_kwh, price: -0.05}"))
                .containsExactly("744000 186000 558000 energy -hydro");

        desk.load("hourly.csv", "id,hour_ending,kwh", "P,2021-07-12 12:00,1500");
        assertThat(report()).containsExactly("744500 186000 558000 energy -hydro");
        desk.issuing("rebill", "--month", "2021-07").exits(0);
        assertThat(report()).containsExactly("744500 186000 558500 energy -hydro");
    }

    @Test
    void periodsAddUpAndAnAdderDoesNot(@TempDir Path folder) {
        assertThat(sold(
                        folder,
                        "day-energy: {kind: energy, period: day, price: 0.05}",
                        "night-energy: {kind: energy, period: night, price: 0.03}",
                        "energy-adder: {kind: energy, price: 0.01}"))
                .containsExactly("744000 0 744000 day-energy night-energy");
    }
}
