package org.tailrace.tariff.swpa;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.Charge;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;
import org.tailrace.tariff.Scenario;

class RegulationAdderTest {

    /** The pool is 30,000 MWh × ($49.40 − $9.40) = $1,200,000. */
    private static Scenario inArea(String month) {
        return new Scenario(Provider.SWPA, Area.SWPA, month)
                .contract("T", "swpa-point-to-point", "load_in_area=yes, generation_in_area=no, losses=metered")
                .rate("swpa.rpa.storage_mwh", "30000")
                .rate("swpa.rpa.purchased_price", "49.40")
                .rate("swpa.rpa.total_mw", "1000")
                .rate("swpa.rpa.load_mw", "80", "item=A");
    }

    @ParameterizedTest
    @CsvSource({"2013-11, none", "2014-01, 2500.00", "2015-06, 5000.00", "2016-12, 7500.00", "2017-01, 10000.00"})
    void aTenthShareIsPhasedIn(String month, String adder) {
        Scenario scenario =
                inArea(month).rate("swpa.rpa.exports_mw", "15", "item=A").rate("swpa.rpa.imports_mw", "5", "item=A");
        assertThat(scenario.amount("regulation-adder")).isEqualTo(adder);
    }

    @Test
    void theHighestSupplementalRateOfLastYearComesOffThePrice() {
        Scenario month = inArea("2021-03").rate("swpa.peaking.supplemental", "0.0194", "from=2020-06, to=2020-06");
        assertThat(month.amount("regulation-adder")).isEqualTo("6000.00"); // 8% × 30,000 × $30 ÷ 12
    }

    @Test
    void aMemberPaysItsPartOfItsNodesAdder() {
        Scenario month = inArea("2021-03")
                .rate("swpa.rpa.load_mw", "200", "item=NODE")
                .rate("swpa.rpa.load_mw", "240", "item=OTHER")
                .rate("swpa.rpa.node", "NODE", "item=A")
                .rate("swpa.rpa.node", "NODE", "item=OTHER");
        assertThat(month.amount("regulation-adder")).isEqualTo("5000.00"); // $20,000 × 80 ÷ 320
    }

    @Test
    void itIsBilledOnceOnThePeakingContractWhichPaysRegulationToo() {
        Scenario month = inArea("2021-03")
                .contract("P", "swpa-peaking", "contract_demand_kw=1000, load_in_area=yes")
                .monthly("P", Measure.totalOf(Channel.PEAKING_KWH), 0);
        assertThat(month.lines("regulation-adder")).extracting(Charge::contract).containsExactly("P");
        assertThat(month.amount("regulation")).isEqualTo("70.00");
    }

    @Test
    void lastYearsFiguresAreNeverReused() {
        assertThat(inArea("2020-12").in("2021-01").holds())
                .hasSize(4)
                .allMatch(hold -> hold.contains("last year's figure has lapsed"))
                .anyMatch(hold -> hold.contains("swpa.rpa.load_mw,A,2021-01,<MW>"));
    }

    @Test
    void aZeroTotalHoldsTheBill() {
        assertThat(inArea("2021-03").rate("swpa.rpa.total_mw", "0").holds())
                .singleElement()
                .asString()
                .startsWith("zero-divisor");
    }

    @Test
    void theMembersOfAnotherNodeDoNotCountAndNoLoadAtAllHolds() {
        Scenario month = inArea("2021-03")
                .rate("swpa.rpa.load_mw", "200", "item=NODE")
                .rate("swpa.rpa.node", "NODE", "item=A")
                .rate("swpa.rpa.load_mw", "240", "item=OTHER")
                .rate("swpa.rpa.node", "ELSEWHERE", "item=OTHER");
        assertThat(month.amount("regulation-adder")).isEqualTo("20000.00");
        assertThat(month.rate("swpa.rpa.load_mw", "0", "item=A").holds())
                .singleElement()
                .asString()
                .startsWith("zero-divisor");
    }
}
