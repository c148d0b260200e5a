package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KVARH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.PEAKING_KWH;
import static org.tailrace.model.Channel.PRICE;
import static org.tailrace.model.Channel.SCHEDULED_KWH;

import org.junit.jupiter.api.Test;
import org.tailrace.model.Area;
import org.tailrace.model.Charge;
import org.tailrace.model.Hours;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;

/** April has 30 days, so the 21st leaves a third of it. */
class ProrationTest {
    private static final String PEAKING = "contract_demand_kw=9000, load_in_area=no, losses=metered";
    private static final String TRANSMISSION = "load_in_area=no, generation_in_area=no, losses=metered";

    private final Scenario april = new Scenario(Provider.SWPA, Area.SWPA, "2021-04");

    private Scenario peaking(String terms) {
        return april.contract("K", "swpa-peaking", PEAKING + terms).monthly("K", Measure.totalOf(PEAKING_KWH), 900_000);
    }

    @Test
    void aChangedTermGivesALineForEachPartAndLeavesOtherChargesWhole() {
        peaking("");
        peaking(", from=2021-04-21, contract_demand_kw=12000");
        assertThat(april.items("peaking-capacity"))
                .containsExactly("K 2021-04-01 to 2021-04-20 27000.00", "K 2021-04-21 to 2021-04-30 18000.00");
        Charge later = april.lines("peaking-capacity").get(1);
        assertThat(later.working().formula()).isEqualTo("12,000 kW × 10 ÷ 30 days × $4.50/kW-month = $18,000.00");
        assertThat(later.quantity()).isEqualByComparingTo("4000");
        assertThat(april.items("peaking-energy")).containsExactly("K 8460.00");
    }

    @Test
    void energyGoesByDaysIfOnlyItsTotalIsKnown() {
        peaking("").rate("swpa.peaking.energy", "0.02", "from=2021-04-11, to=2021-04-20");
        assertThat(april.items("peaking-energy"))
                .containsExactly(
                        "K 2021-04-01 to 2021-04-10 and 2021-04-21 to 2021-04-30 5640.00",
                        "K 2021-04-11 to 2021-04-20 6000.00");
    }

    @Test
    void theHoursOfAJoinedLineAddUpToIt() {
        april.contract("K", "swpa-peaking", PEAKING)
                .everyHour("K", PEAKING_KWH, 1000)
                .rate("swpa.peaking.capacity", "5", "from=2021-04-21");
        Hours hours = april.hoursOf("peaking-energy");
        assertThat(hours.amounts().sum()).isEqualByComparingTo("6768");
        assertThat(hours.columns().get("peaking_kwh").peak()).isEqualByComparingTo("1000");
    }

    @Test
    void onlyItsOwnHoursAreNeededButDemandIsOfAllTheCustomers() {
        april.contract("N", "swpa-network", TRANSMISSION + ", from=2021-04-21")
                .point("P", "N", "")
                .hours("P", KWH, hour -> hour < 480 ? null : 9_000);
        assertThat(april.amount("network-transmission")).isEqualTo("4440.00");
        assertThat(april.lines("scheduling").get(0).working().formula())
                .isEqualTo("9,000 kW-month × 10 ÷ 30 days × $0.09/kW-month = $270.00");

        april.contract("I", "swpa-interconnection", "losses=metered, to=2021-04-20")
                .point("P", "I", "")
                .everyHour("P", KVARH, 0);
        assertThat(april.holds()).isNotEmpty().allMatch(hold -> hold.contains("480 hours"));
        assertThat(april.hours("P", KWH, hour -> hour < 480 ? 12_000 : null).amount("network-transmission"))
                .isEqualTo("5920.00");
    }

    @Test
    void eachMeterIsNeededForItsOwnHoursAloneThenAndLater() {
        april.contract("N", "swpa-network", TRANSMISSION)
                .point("P", "N", "meters=OLD")
                .point("P", "N", "meters=NEW, from=2021-04-21T10:00-05:00");
        april.hours("OLD", KWH, hour -> hour < 490 ? 9_000 : 50_000)
                .hours("NEW", KWH, hour -> hour < 491 ? null : 7_000);
        assertThat(april.holds())
                .singleElement()
                .asString()
                .contains("kwh of NEW lacks 1 hour (ending 2021-04-21T11:00-05:00)");

        april.hour("NEW", KWH, "2021-04-21T10:00", 7_000);
        assertThat(april.items("network-transmission")).containsExactly("N P 13320.00");
        assertThat(april.in("2021-05").everyHour("NEW", KWH, 7_000).amount("network-transmission"))
                .isEqualTo("13320.00");
    }

    @Test
    void reservationsAreNotProratedButTakeThePriceOfTheirDays() {
        april.contract("T", "swpa-point-to-point", TRANSMISSION + ", to=2021-04-20")
                .reservation("M", "T", "firm month", "2021-04-01", "2021-05-01", "kw=1000")
                .reservation("D", "T", "firm day", "2021-04-09", "2021-04-23", "kw=1000");
        assertThat(april.items("firm-transmission")).containsExactly("T month 1480.00", "T day 942.20");
        assertThat(april.notices()).singleElement().asString().startsWith("reservation-outside-term: Reservation D");

        april.rate("swpa.transmission.firm_month", "2", "from=2021-04-11")
                .rate("swpa.transmission.firm_day", "0.1", "from=2021-04-11");
        assertThat(april.lines("firm-transmission"))
                .extracting(line -> line.amount().toString())
                .containsExactly("740.00", "1000.00", "134.60", "1200.00");
    }

    @Test
    void deliveredEnergyGoesByTheHoursReserved() {
        april.contract("T", "swpa-point-to-point", TRANSMISSION)
                .reservation("H", "T", "non-firm hour", "2021-04-20T21:00", "2021-04-21T01:00", "kw=100000")
                .monthly("H", Measure.DELIVERED_KWH, 200_000)
                .rate("swpa.transmission.scheduling_hour", "0.001", "from=2021-04-21");
        assertThat(april.lines("scheduling"))
                .extracting(line -> line.amount().toString())
                .containsExactly("39.00", "50.00");
    }

    @Test
    void aSuccessorFromADayIsNamedOnItsPart() {
        peaking("").rate("swpa.peaking.schedule", "P-X", "from=2021-04-21");
        assertThat(april.lines("peaking-capacity")).extracting(Charge::schedule).containsExactly("P-13A", "P-X");
    }

    @Test
    void imbalanceIsSettledByTheHoursOfEachPrice() {
        Scenario june = new Scenario(Provider.UGP, Area.UGP, "2013-06")
                .contract("A", "ugp-ancillary", "")
                .monthly("A", Measure.TAGS, 0)
                .point("L", "A", "imbalance=yes")
                .everyHour("L", KWH, 105_000)
                .everyHour("L", SCHEDULED_KWH, 100_000)
                .everyHour("ugp", PRICE, 10)
                .rate("ugp.imbalance.band2_shortfall_pct", "200", "from=2013-06-21");
        assertThat(june.items("energy-imbalance-1")).containsExactly("A L 14400.00");
        assertThat(june.items("energy-imbalance-2"))
                .containsExactly("A L, 2013-06-01 to 2013-06-20 15840.00", "A L, 2013-06-21 to 2013-06-30 14400.00");
    }

    private static Scenario network() {
        return new Scenario(Provider.SWPA, Area.SWPA, "2021-04")
                .contract("N", "swpa-network", "load_in_area=no, generation_in_area=no, losses=metered")
                .point("P", "N", "transformation=yes")
                .everyHour("P", KWH, 22_400);
    }

    @Test
    void aContractsOwnPriceFromASharedFileDividesOnlyItsCharge() {
        Scenario month = network().rate("swpa.transformation.capacity", "0.25", "item=N, from=2021-04-16");
        assertThat(month.items("transformation"))
                .containsExactly("N P, 2021-04-01 to 2021-04-15 5152.00", "N P, 2021-04-16 to 2021-04-30 2800.00");
        assertThat(month.items("scheduling")).singleElement().asString().endsWith(" 2070.00");
    }

    @Test
    void aMonthInPartsPaysEachReservationsAncillaryServicesOnce() {
        Scenario month = new Scenario(Provider.SWPA, Area.SWPA, "2021-04")
                .contract("T", "swpa-point-to-point", "load_in_area=no, generation_in_area=no, losses=metered")
                .reservation("M", "T", "firm month", "2021-04-01", "2021-05-01", "kw=1000")
                .reservation("D", "T", "firm day", "2021-04-20", "2021-04-21", "kw=1000")
                .rate("swpa.transformation.capacity", "0.25", "from=2021-04-16");
        assertThat(month.amount("scheduling")).isEqualTo("94.10"); // $0.09 and $0.0041 a kW
    }
}
