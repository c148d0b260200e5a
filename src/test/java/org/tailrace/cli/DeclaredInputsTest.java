package org.tailrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;

/** The columns that a definition declares, from their files to the store. C and P are the agency's; S and Q are not. */
class DeclaredInputsTest {

    private static final String YAML = """
            tariff: a1
            schedule: A-1
            from: 2026-01
            provider: {id: agency, name: Agency, invoice_prefix: AG, clock: America/Chicago}
            services:
              member:
                terms: {federal: flag}
            inputs:
              allocation_kw: {of: contract, every: month, unit: kW}
              coincident_kw: {of: point, every: month, unit: kW}
              tier1_sales: {of: contract, every: month, unit: kWh}
              power_cost: {of: area, every: month, unit: $, title: Cost of power}
              loss_factor: {of: area, every: month, unit: "%"}
              rt_price: {of: area, every: hour, unit: $/MWh}
              retail_price: {of: area, every: hour, unit: $/kWh}
              uplift: {of: area, every: hour, unit: $}
              node_price: {of: point, every: hour, unit: $/MWh}
              limit_kw: {of: point, every: hour, unit: kW}
              returned_kwh: {of: contract, every: hour, unit: kWh, optional: yes}
              voltage_kv: {of: point, every: row, unit: kV}
              firm_kw: {of: point, every: row, unit: kW}
              owner: {of: point, every: row, is: [agency, member]}
              leased: {of: point, every: row, is: flag}
            charges:
              customer: {kind: fixed, per: month, price: 100}
            """;

    @TempDir
    Path scratch;

    private Desk desk;

    @BeforeEach
    void loadTheBooks() {
        desk = new Desk(scratch);
        desk.tailrace(
                        "load",
                        desk.file("a1.yaml", YAML),
                        desk.file("customers.csv", "customer,name", "A,Alder", "B,Birch"),
                        desk.file(
                                "contracts.csv",
                                "contract,customer,service,from",
                                "C,A,member,2026-01",
                                "S,B,swpa-excess,2027-01"),
                        desk.file("points.csv", "point,contract", "P,C", "Q,S"))
                .exits(0);
    }

    private String refused(String name, String... lines) {
        return desk.tailrace("load", desk.file(name, lines)).exits(2).err();
    }

    private List<String> figures() {
        return desk.sql("select concat_ws(' ', id, measure, value) from figure order by month, id, measure");
    }

    @Test
    void monthlyFiguresAreStoredInTheirDeclaredUnits() {
        desk.load(
                "invoices.csv",
                "id,month,Allocation (MW),power_cost,loss_factor",
                "C,2026-01,1.5,0,",
                "agency,2026-01,,\"$1,234.50\",2.5%",
                "agency,2026-02,,(123.00),",
                "agency,2026-03,,\"($9,999.00)\",");
        desk.load("peaks.csv", "point,month,coincident_kw", "P,2026-04,7");

        assertThat(figures())
                .containsExactly(
                        "C allocation_kw 1500",
                        "agency loss_factor 2.5",
                        "agency power_cost 1234.5",
                        "agency power_cost -123",
                        "agency power_cost -9999",
                        "P coincident_kw 7");
    }

    @Test
    void aMonthlyFigureIsOnlyForItsHolderInItsArea() {
        assertThat(refused(
                        "monthly.csv",
                        "id,month,allocation_kw,power_cost,coincident_kw",
                        "P,2026-01,5,,",
                        "S,2026-01,5,,5",
                        "swpa,2026-01,,5,",
                        "Q,2026-01,,,5",
                        "C,2026-01,-5,,",
                        "agency,2026-01,,-9999,"))
                .contains(
                        "6 faults",
                        "It is given for a contract, but P is a point",
                        "allocation_kw is declared by no tariff of swpa, the area of S",
                        "power_cost is declared by no tariff of swpa.",
                        "coincident_kw is declared by no tariff of swpa, the area of Q",
                        "not negative",
                        "Write -9999.00");
        assertThat(refused("monthly.csv", "id,month,power_cots", "agency,2026-01,5"))
                .contains("Did you mean power_cost?");
    }

    @Test
    void aTitleThatStatesAnotherUnitIsNotIgnored() {
        assertThat(refused("monthly.csv", "Costs ($000)", "id,month,power_cost", "agency,2026-01,5"))
                .contains("speaks of 000");
        assertThat(refused("monthly.csv", "Sales in MWh", "id,month,tier1_sales", "C,2026-01,5"))
                .contains("speaks of MWh");
    }
}
