package org.tailrace.tariff.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Account;
import org.tailrace.model.Area;
import org.tailrace.model.Provider;
import org.tailrace.tariff.Inputs;
import org.tailrace.tariff.Past;
import org.tailrace.tariff.Scenario;
import org.tailrace.tariff.Worksheet;

class WorksheetsTest {

    private static Scenario rates(String month) {
        return new Scenario(Provider.SWPA, Area.SWPA, month);
    }

    private static Worksheet sheet(Scenario scenario, String month, String id) {
        List<Worksheet> found = Tariffs.worksheets(scenario.inputs().rates(), YearMonth.parse(month)).stream()
                .filter(sheet -> sheet.id().equals(id))
                .toList();
        assertThat(found).hasSize(1);
        return found.get(0);
    }

    private static List<String> results(Worksheet sheet) {
        return sheet.rows(Worksheet.Part.RESULT).stream()
                .map(row -> row.rate().toString())
                .toList();
    }

    @Test
    void ugpsRatesComeByIncrementAndInMillsWithTheChangeFromLastYear() {
        Scenario years = rates("2012-01")
                .rate("ugp.transmission.revenue_requirement", "35040000")
                .rate("ugp.transmission.load_kw", "1000000")
                .in("2013-01")
                .rate("ugp.transmission.revenue_requirement", "43800000")
                .rate("ugp.transmission.load_kw", "1000000");
        Worksheet sheet = sheet(years, "2013-06", "ugp-transmission");
        assertThat(results(sheet))
                .containsExactly(
                        "$3.65/kW-month", "$0.84230769/kW-week", "$0.12/kW-day", "$0.005/kW-hour", "5 mills/kWh");
        Worksheet.Row month = sheet.rows(Worksheet.Part.RESULT).get(0);
        assertThat(month.rate().source()).isEqualTo("$43,800,000.00 ÷ 1,000,000 kW ÷ 12");
        assertThat(month.change()).contains(new BigDecimal("0.73"));
        assertThat(month.changePct()).contains(new BigDecimal("25.0"));
    }

    @Test
    void lastYearIsTheRateYearBeforeAsItEnded() {
        Scenario years = rates("2019-10")
                .rate("wacm.regulation.month", "0.10")
                .rate("wacm.regulation.month", "0.20", "from=2020-06")
                .rate("wacm.regulation.month", "0.25", "from=2020-10");
        assertThat(sheet(years, "2021-02", "wacm-regulation").rows().get(0).change())
                .contains(new BigDecimal("0.05"));
    }

    @Test
    void whatIsPostedIsShownThoughTheRestCannotBeDerived() {
        Worksheet sheet = sheet(rates("2013-01").rate("ugp.reactive.month", "0.073"), "2013-06", "ugp-reactive");
        assertThat(results(sheet)).containsExactly("$0.073/kW-month", "$0.0001/kW-hour");
        assertThat(sheet.problems()).hasSize(2);
    }

    @Test
    void aScheduleOutOfItsTermHasNoWorksheets() {
        assertThat(Tariffs.worksheets(rates("2026-04").inputs().rates(), YearMonth.of(2026, 4)))
                .extracting(Worksheet::id)
                .containsExactly("ugp-atrr", "ugp-sscd", "ugp-meu");
    }

    /** Each $2,241,300 over the estimate is a mill. The adjustment in force is -1 mill. */
    @ParameterizedTest
    @CsvSource({
        "15515100, 2241300, $0.002/kWh, $0.002/kWh",
        "13385865, 0, $0.0001/kWh, $0.0001/kWh",
        "35686800, 0, $0.01/kWh, $0.0049/kWh",
        "13273800, -22413000, -$0.01/kWh, -$0.0069/kWh"
    })
    void theAdderAdjustmentIsRoundedAndLimited(String purchases, String carryover, String formula, String limited) {
        Scenario year = rates("2021-01")
                .rate("swpa.ppa.purchases", purchases)
                .rate("swpa.ppa.carryover", carryover)
                .rate("swpa.peaking.adder_adjustment", "-0.001");
        assertThat(results(sheet(year, "2021-06", "swpa-adder-adjustment")))
                .containsExactly("$0.0049/kWh", formula, limited);
    }

    @Test
    void theSppNetworkRequirementIsAShareOfSouthwesterns() {
        Scenario year = rates("2021-01").rate("swpa.spp.capacity_kw", "218000");
        assertThat(results(sheet(year, "2021-06", "swpa-spp-network"))).containsExactly("$3,883,450.00");
    }

    @Test
    void theRegulationAdderShowsThePoolAndWhatEachCustomerIsBilled() {
        Scenario year = rates("2021-01")
                .contract("T", "swpa-point-to-point", "load_in_area=yes, generation_in_area=no, losses=metered")
                .rate("swpa.rpa.storage_mwh", "30000")
                .rate("swpa.rpa.purchased_price", "49.40")
                .rate("swpa.rpa.total_mw", "1000")
                .rate("swpa.rpa.load_mw", "80", "item=A")
                .rate("swpa.rpa.load_mw", "20", "item=B");
        assertThat(results(sheet(year, "2021-01", "swpa-regulation-adder")))
                .containsExactly("$1,200,000.00", "$8,000.00", "$2,000.00");
        assertThat(year.amount("regulation-adder")).isEqualTo("8000.00");
    }

    @Test
    void noMonthBreaksAWorksheetOrABillEvenWithEveryTermExtendedBackAndNoInput() {
        Scenario empty = rates("2005-01");
        Tariffs.SCHEDULES.forEach(schedule -> empty.rate(schedule.term().name(), "X"));
        Tariffs.services().stream()
                .filter(service -> service.provider() != Provider.SWPA)
                .forEach(service -> empty.contract(
                                service.name(), service.name(), "regulation_kw=1, self_provision=yes")
                        .point(service.name() + " L", service.name(), "imbalance=yes")
                        .point(service.name() + " G", service.name(), "kind=generator, imbalance=yes, resource=wind"));
        Inputs inputs = empty.inputs();
        for (YearMonth month : List.of(YearMonth.of(2005, 1), YearMonth.of(2014, 1), YearMonth.of(2027, 1))) {
            assertThat(Tariffs.worksheets(inputs.rates(), month))
                    .allMatch(sheet -> !sheet.problems().isEmpty() || sheet.id().equals("swpa-non-firm"));
            for (Provider provider : List.of(Provider.UGP, Provider.UGP_SPP, Provider.WACM)) {
                assertThat(Tariffs.rate(new Account(provider, "A"), month, inputs, Past.NONE)
                                .holds())
                        .isNotEmpty()
                        .allMatch(hold -> hold.code().startsWith("missing-"));
            }
        }
    }
}
