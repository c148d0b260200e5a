package org.tailrace.tariff.formula;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KVARH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.LOAD_KWH;
import static org.tailrace.model.Channel.PRICE;
import static org.tailrace.model.Channel.SCHEDULED_KWH;
import static org.tailrace.tariff.formula.Members.amounts;
import static org.tailrace.tariff.formula.Members.give;
import static org.tailrace.tariff.formula.Members.july;
import static org.tailrace.tariff.formula.Members.town;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.InputFile;
import org.tailrace.tariff.Scenario;
import org.tailrace.tariff.catalog.Catalog;

/** Bills each recipe of the manual as it stands there. The amounts are worked out by hand, beside each. */
class RecipesTest {
    private static final Pattern RECIPE = Pattern.compile("(?s)\n## ([^\n]+)\n.*?```yaml\n(.*?)```");

    private static Map<String, String> recipes() throws IOException {
        return RECIPE.matcher(Files.readString(Path.of("docs/recipes.md")))
                .results()
                .collect(toMap(found -> found.group(1), found -> found.group(2)));
    }

    private static Scenario recipe(String heading) throws IOException {
        return july(recipes().get(heading));
    }

    @Test
    void eachIsTestedHereAndGivesNoDoubt() throws IOException {
        String source = Files.readString(Path.of("src/test/java/org/tailrace/tariff/formula/RecipesTest.java"));
        assertThat(recipes()).hasSizeGreaterThan(16).allSatisfy((heading, yaml) -> {
            assertThat(source).contains('"' + heading + '"');
            assertThat(Catalog.read(Members.HEAD + yaml, new InputFile(0, 0, heading, false))
                            .doubts())
                    .isEmpty();
        });
    }

    @Test
    void fourSummerPeaks() throws IOException {
        Scenario town = town(recipe("The mean of last year's four summer peaks").in("2025-05"), "A", "");
        for (int month = 6; month <= 9; month++) {
            int peak = 10 * month;
            town.in("2025-0" + month)
                    .hours("coop", LOAD_KWH, hour -> hour == peak ? 9000 : 5000)
                    .hours("A-P", KWH, hour -> 1000 + hour % 100);
        }
        // (1,060 + 1,070 + 1,080 + 1,090) ÷ 4 × $5.20
        assertThat(town.in("2026-07").amount("transmission")).isEqualTo("5590.00");
    }

    @Test
    void sharedByEnergy() throws IOException {
        Scenario month = give(recipe("A month's cost shared by energy"), "coop", "project_cost", 1000);
        town(town(town(month, "A", "", 100), "B", "", 200), "C", "", 400);
        // Sevenths: 142.857, 285.714 and 571.428. The two spare cents go to C and A.
        assertThat(amounts(month, "projects", "A", "B", "C")).containsExactly("142.86", "285.71", "571.43");
    }

    @Test
    void sharedByPercentages() throws IOException {
        Scenario month = give(recipe("A cost shared by fixed percentages"), "coop", "base_charge", 80_000.01);
        town(town(month, "A", "entitlement=62.5"), "B", "entitlement=37.5");
        assertThat(amounts(month, "base", "A", "B")).containsExactly("50000.01", "30000.00");
    }

    @Test
    void entitlement() throws IOException {
        Scenario town = give(
                town(recipe("Energy billed on a monthly entitlement"), "A", "", 1000),
                "A-C",
                "entitlement_kwh",
                700_000);
        assertThat(town.amount("firm-energy")).isEqualTo("11004.00");
        // 44,000 kWh × $0.06
        assertThat(town.amount("extra-energy")).isEqualTo("2640.00");
    }

    @Test
    void returnedEnergy() throws IOException {
        Scenario town = town(
                recipe("Peaking energy that is charged only if it is not returned")
                        .in("2026-06"),
                "A",
                "");
        give(give(town, "A-C", "taken_kwh", 500_000).in("2026-07"), "A-C", "returned_kwh", 420_000);
        // 80,000 kWh × $0.019
        assertThat(town.amount("peaking-energy")).isEqualTo("1520.00");
    }

    @Test
    void reportedSales() throws IOException {
        Scenario town = town(recipe("Charges on a distributor's reported sales"), "A", "");
        give(give(town, "A-C", "residential_kwh", 2_000_000), "A-C", "industrial_kw", 1500);
        assertThat(town.amount("residential-credit")).isEqualTo("-5700.00");
        assertThat(town.amount("industrial-demand")).isEqualTo("14100.00");
    }

    @Test
    void rentalByVoltage() throws IOException {
        Scenario town = recipe("A rental by each point's voltage").contract("C", "firm", "");
        List.of("13.2", "46", "161")
                .forEach(kv -> town.point("P" + kv, "C", "voltage=" + kv).everyHour("P" + kv, KWH, 1000));
        assertThat(town.items("rental")).containsExactly("C P13.2 930.00", "C P46 360.00");
    }

    @Test
    void quarterHourPeak() throws IOException {
        Scenario town = town(recipe("A system peak by the quarter hour"), "A", "")
                .quarters("coop", LOAD_KWH, quarter -> quarter == 401 ? 3000 : quarter / 4 == 200 ? 2900 : 2000)
                .quarters("A-P", KWH, quarter -> quarter == 401 ? 150 : 100);
        // The highest hour is another. 600 kW × $10.50
        assertThat(town.amount("bulk-system")).isEqualTo("6300.00");
    }

    @Test
    void scaledTiers() throws IOException {
        Scenario town = recipe("Tier limits scaled by a share of the substation")
                .contract("C", "firm", "")
                .point("P", "C", "substation_share=40")
                .everyHour("P", KWH, 8000);
        // The limits are 3,000 and 6,800 kW.
        assertThat(Stream.of("tier-1", "tier-2", "tier-3").map(town::amount))
                .containsExactly("14400.00", "11020.00", "2280.00");
    }

    @Test
    void bandOneByPeriod() throws IOException {
        Scenario town = town(recipe("Band 1 netted apart for heavy-load and light-load hours"), "A", "", 50_000)
                .everyHour("A-P", SCHEDULED_KWH, 50_000)
                .hour("A-P", KWH, "2026-07-01T12:00", 53_000)
                .hour("A-P", KWH, "2026-07-02T12:00", 49_500)
                .hour("A-P", KWH, "2026-07-05T12:00", 49_000)
                .everyHour("coop", PRICE, 30)
                .hour("coop", PRICE, "2026-07-01T12:00", 446);
        // 26 days of 16 heavy hours: a mean of $30 + $416 ÷ 416, on 2 − 0.5 MWh. The Sunday is light: −1 MWh at $30.
        assertThat(town.amount("band-1-heavy")).isEqualTo("46.50");
        assertThat(town.amount("band-1-light")).isEqualTo("-30.00");
    }

    @Test
    void twoPrices() throws IOException {
        Scenario town = town(recipe("Separate prices for shortfall and surplus"), "A", "")
                .hours("A-P", KWH, hour -> hour == 5 ? 13_000 : hour == 6 ? 8000 : 10_000)
                .everyHour("A-P", SCHEDULED_KWH, 10_000)
                .hours("coop", "incremental_cost", hour -> 40 + hour)
                .hours("coop", "decremental_cost", hour -> 20 + hour);
        // 3 MWh × $45, and 2 MWh × $26
        assertThat(town.amount("shortfall")).isEqualTo("135.00");
        assertThat(town.amount("surplus")).isEqualTo("-52.00");
    }

    @Test
    void penaltiesCredited() throws IOException {
        Scenario month =
                town(recipe("Penalties credited to the customers who did not offend"), "A", "limit_kw=900", 1000);
        assertThat(month.amount("penalty-credit")).isEqualTo("none");

        town(town(month, "B", "limit_kw=900", 100), "C", "limit_kw=900", 200);
        assertThat(amounts(month, "penalty", "A", "B")).containsExactly("800.00", "none");
        assertThat(amounts(month, "penalty-credit", "A", "B", "C")).containsExactly("none", "-266.67", "-533.33");
    }

    @Test
    void kva() throws IOException {
        Scenario town = town(recipe("Demand in kVA"), "A", "")
                .quarters("A-P", KWH, quarter -> quarter == 9 ? 300 : quarter == 20 ? 250 : 100)
                .quarters("A-P", KVARH, quarter -> quarter == 20 ? 250 : 0);
        // 1,000 kW with 1,000 kvar are 1,414.2 kVA, which is more than the 1,200 kW.
        assertThat(town.lines("demand").get(0).working().formula())
                .isEqualTo("1,414.2 kVA × $7.00/kVA-month = $9,899.40");
    }

    @Test
    void slidingDemand() throws IOException {
        Scenario town = town(recipe("A 30-minute demand that slides by quarter hours"), "A", "")
                .quarters("A-P", KWH, quarter -> quarter == 3 ? 300 : quarter == 4 ? 200 : 100);
        // The two quarters lie in different hours: 500 kWh in half an hour.
        assertThat(town.amount("demand")).isEqualTo("11000.00");
    }

    @Test
    void halfPastEight() throws IOException {
        Scenario town = town(recipe("A period that begins at 8:30"), "A", "")
                .quarters("A-P", KWH, quarter -> quarter % 96 == 33 ? 500 : 100);
        // 23 days × 52 quarters × 100 kWh. The 500 kWh from 8:15 are off-peak: 297,600 + 31 × 400 − 119,600 kWh.
        assertThat(town.amount("on-peak")).isEqualTo("8372.00");
        assertThat(town.amount("off-peak")).isEqualTo("7616.00");
    }

    @ParameterizedTest
    @CsvSource({"0, 12000.00", "500, 12349.69", "900, 13200.00"})
    void cappedUplift(int kvarh, String amount) throws IOException {
        // 12 : 5 is a power factor of 0.9231, and $12,000 × 0.95 ÷ 0.9231 is $12,349.69. At 0.8 the cap binds.
        Scenario town = town(recipe("A capped uplift for a low power factor"), "A", "", 1200)
                .everyHour("A-P", KVARH, kvarh);
        assertThat(town.amount("demand")).isEqualTo(amount);
    }

    @Test
    void dailyCap() throws IOException {
        Scenario town = recipe("A day's hourly reservations capped at the daily rate")
                .contract("C", "firm", "")
                .reservation("R1", "C", "non-firm hour", "2026-07-06T00:00", "2026-07-06T20:00", "kw=10000")
                .reservation("R2", "C", "non-firm hour", "2026-07-08T10:00", "2026-07-08T14:00", "kw=10000");
        // $1,000 is capped at $800, and $200 is not.
        assertThat(town.amount("non-firm")).isEqualTo("1000.00");

        town.reservation("R3", "C", "firm day", "2026-07-09", "2026-07-10", "kw=5");
        assertThat(town.holds()).singleElement().asString().startsWith("reservation-not-priced: Reservation R3");
    }

    @Test
    void carriedBalance() throws IOException {
        Scenario town = give(
                town(recipe("A balance that is carried forward").in("2026-06"), "A", "", 1000),
                "coop",
                "extra_cost",
                4000);
        assertThat(town.amount("recovery")).isEqualTo("2880.00");

        give(town.in("2026-07").everyHour("A-P", KWH, 1000), "coop", "extra_cost", 368);
        // ($1,120 + $368) ÷ 744,000 kWh is $0.002.
        assertThat(town.amount("recovery")).isEqualTo("1488.00");
    }

    @Test
    void sharedByTheHour() throws IOException {
        Scenario month = town(town(recipe("A cost that is shared hour by hour"), "A", "", 100), "B", "", 100)
                .hour("B-P", KWH, "2026-07-01T05:00", 200)
                .hours("coop", "uplift", hour -> hour == 5 ? 100 : hour == 6 ? 50 : 0);
        // A has a third of $100, and half of $50.
        assertThat(amounts(month, "uplift", "A", "B")).containsExactly("58.33", "91.67");
    }

    @Test
    void yearEnd() throws IOException {
        Scenario month = recipe("A year's true-up, shared by last year's payments");
        town(town(town(month, "A", "from=2025-10"), "B", "from=2025-12"), "GONE", "from=2025-12, to=2025-12");
        // $500 were collected, of which A and B paid 3 : 1.
        assertThat(amounts(give(month, "coop", "actual_cost", 480), "year-end", "A", "B"))
                .containsExactly("-15.00", "-5.00");
    }
}
