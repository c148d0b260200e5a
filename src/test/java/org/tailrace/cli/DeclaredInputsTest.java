package org.tailrace.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;

/** The columns that a definition declares, from their files to the store. C and P are the agency's; S and Q are not. */
public class DeclaredInputsTest {

    public static final String YAML = """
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
              loss_factor: {of: area, every: month, unit: "%", optional: yes}
              rt_price: {of: area, every: hour, unit: $/MWh}
              retail_price: {of: area, every: hour, unit: $/kWh}
              uplift: {of: area, every: hour, unit: $}
              node_price: {of: point, every: hour, unit: $/MWh}
              limit_kw: {of: point, every: hour, unit: kW}
              returned_kwh: {of: contract, every: hour, unit: kWh, optional: yes}
              voltage_kv: {of: point, every: row, unit: kV}
              firm_kw: {of: point, every: row, unit: kW}
              owner: {of: point, every: row, is: [agency, member, none]}
              leased: {of: point, every: row, is: flag}
            charges:
              customer: {kind: fixed, per: month, price: 100}
            """;

    private static final String HOUR = "2026-01-05 10:00";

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
    void anOptionalFigureThatIsMarkedAsUnknownDoesNotCountAsZero() {
        assertThat(refused(
                        "monthly.csv",
                        "id,month,loss_factor",
                        "agency,2026-01,#N/A",
                        "agency,2026-02,-",
                        "C,2026-01,n/a"))
                .contains("1 fault", "counts as 0 if it is left out");
    }

    @Test
    void dollarsAreNotTakenForAnotherUnit() {
        assertThat(refused("monthly.csv", "id,month,loss_factor", "agency,2026-01,$5"))
                .contains("a number that is in %");
        assertThat(refused("system.csv", "area,hour_ending,rt_price (cents/kWh)", "agency," + HOUR + ",$0.05"))
                .contains("a number that is in cents/kWh");
    }

    @Test
    void aTitleThatStatesAnotherUnitIsNotIgnored() {
        assertThat(refused("monthly.csv", "Costs ($000)", "id,month,power_cost", "agency,2026-01,5"))
                .contains("speaks of 000");
        assertThat(refused("monthly.csv", "Sales in MWh", "id,month,tier1_sales", "C,2026-01,5"))
                .contains("speaks of MWh");
        assertThat(refused("system.csv", "In thousands", "area,hour_ending,uplift", "agency," + HOUR + ",5"))
                .contains("speaks of thousands");
        assertThat(refused("system.csv", "Prices in $/MWh", "area,hour_ending,retail_price", "agency," + HOUR + ",5"))
                .contains("speaks of $/MWh");
    }

    /** Each series of January as {@code channel hours highest}. */
    private List<String> hours(String id) {
        return desk.tailrace("show", id, "--month", "2026-01")
                .exits(0)
                .out()
                .lines()
                .map(line -> line.strip().split(" {2,}"))
                .filter(cells -> cells.length > 7 && cells[0].equals(id) && cells[2].matches("[1-9]\\d*"))
                .map(cells -> cells[1] + " " + cells[2] + " " + cells[cells.length - 3].replace(",", ""))
                .toList();
    }

    @Test
    void headingsAndUnitCellsAreConvertedToTheDeclaredUnit() {
        desk.load(
                "market.csv",
                "area,hour_ending,RT Price (cents/kWh),retail_price ($/MWh),Uplift ($)",
                "agency," + HOUR + ",3.5,81.25,\"$1,200.50\"");
        desk.load("hourly.csv", "id,hour_ending,Returned (MWh),limit_mw", "C," + HOUR + ",1.5,", "P," + HOUR + ",0,2");
        desk.load("hourly.csv", "id,hour_ending,channel,unit,value", "P," + HOUR + ",node_price,$/kWh,0.04");

        assertThat(hours("agency")).containsExactly("rt_price 1 35", "retail_price 1 0.08125", "uplift 1 1200.5");
        assertThat(hours("C")).containsExactly("returned_kwh 1 1500");
        assertThat(hours("P")).containsExactly("node_price 1 40", "limit_kw 1 2000");
    }

    @Test
    void halfHoursAreSummedIfTheyAccrueAndElseAveraged() {
        desk.load(
                "hourly.csv",
                "interval_ending,agency rt_price,agency uplift,P limit_kw,C returned_kwh",
                "2026-01-05 09:30,10,10,10,10",
                HOUR + ",30,30,30,30");

        assertThat(hours("agency")).containsExactly("rt_price 1 20", "uplift 1 40");
        assertThat(hours("P")).containsExactly("limit_kw 1 20");
        assertThat(hours("C")).containsExactly("returned_kwh 1 40");
    }

    @Test
    void hoursThatCannotBeMeantAreRefused() {
        assertThat(refused(
                        "hourly.csv",
                        "id,hour_ending,channel,unit,value",
                        "Q," + HOUR + ",node_price,,5",
                        "C," + HOUR + ",node_price,,5",
                        "C," + HOUR + ",returned_kwh,,-5",
                        "agency," + HOUR + ",uplift,kWh,5",
                        "agency," + HOUR + ",rt_price,$,5",
                        "P," + HOUR + ",kwh,$,5",
                        "agency," + HOUR + ",rt_prise,,5"))
                .contains(
                        "7 faults",
                        "node_price is declared by no tariff of swpa, the area of Q",
                        "node_price is given for a point, but C is a contract",
                        "not negative",
                        "speaks of kWh, but it is headed as $",
                        "Did you mean rt_price?");
        for (String heading : List.of("uplift (cents)", "uplift (%)", "rt_price (EUR/MWh)", "returned_kwh (MWh)")) {
            assertThat(refused("hourly.csv", "id,hour_ending," + heading, "agency," + HOUR + ",5"))
                    .contains("There is no such column");
        }
        assertThat(desk.tailrace(
                                "load",
                                desk.file("system-1.csv", "area,hour_ending,rt_price", "agency," + HOUR + ",5"),
                                desk.file("system-2.csv", "area,hour_ending,rt_price", "agency," + HOUR + ",6"))
                        .exits(2)
                        .err())
                .contains("rt_price of agency", "is given twice");
    }

    @Test
    void hoursAreCorrectedClearedWithdrawnAndBackedUp() {
        desk.load("system.csv", "area,hour_ending,rt_price", "agency," + HOUR + ",5", "agency,2026-01-05 11:00,9");
        Path correction = desk.file(
                "system.csv", "area,hour_ending,rt_price", "agency," + HOUR + ",6", "agency,2026-01-05 11:00,CLEAR");
        assertThat(desk.tailrace("load", "--check", correction).exits(0).out()).contains("rt_price of agency");
        desk.tailrace("load", correction).exits(0);
        assertThat(hours("agency")).containsExactly("rt_price 1 6");
        assertThat(desk.tailrace("loads", 3).exits(0).out()).contains("rt_price of agency");

        desk.tailrace("unload", 3).exits(0);
        desk.tailrace("backup", scratch.resolve("backup.zip")).exits(0);
        desk = new Desk(scratch.resolve("restored"));
        desk.tailrace("restore", scratch.resolve("backup.zip")).exits(0);
        assertThat(hours("agency")).containsExactly("rt_price 2 9");
    }

    @Test
    void aRestartKeepsTheHoursOfADefinitionThatCameWithThem() {
        Path input = desk.file("a1.yaml", YAML.replace("uplift", "make_whole"));
        Path first = desk.file(
                "system-1.csv",
                "area,hour_ending,make_whole",
                IntStream.range(10, 24)
                        .mapToObj(hour -> "agency,2026-01-05 " + hour + ":00,5")
                        .collect(joining("\n")));
        Path second = desk.file("system-2.csv", "area,hour_ending,rt_price", "agency," + HOUR + ",6");
        desk.sql(
                "create trigger fault before insert on input_file for each row when (new.name = 'system-2.csv') execute function refuse_change()");
        desk.run("2026-01", "--input", input, "--input", first, "--input", second)
                .exits(1);
        desk.sql("drop trigger fault on input_file");

        assertThat(desk.tailrace("restart").exits(0).err()).contains("Keeping system-1.csv");
        assertThat(hours("agency")).containsExactly("rt_price 1 6", "make_whole 14 5");
    }

    @Test
    void theSendersEstimateStands() {
        desk.load("hourly.csv", "id,hour_ending,returned_kwh,quality", "C," + HOUR + ",7,estimated");

        assertThat(hours("C")).containsExactly("returned_kwh 1 7");
    }

    @Test
    void whatNoRuleReadIsReportedEvenIfItIsNoLongerDeclared() {
        desk.load(
                "hourly.csv",
                "id,hour_ending,node_price,limit_kw,rt_price",
                "P," + HOUR + ",5,6,",
                "agency," + HOUR + ",,,7");
        desk.load("monthly.csv", "id,month,tier1_sales,power_cost", "C,2026-01,5,", "agency,2026-01,,5");
        assertThat(desk.tailrace("readiness", "--month", "2026-01").out())
                .contains("node_price of P (1 of 744 hours)", "monthly tier1_sales of C");

        desk.load("a1.yaml", YAML.replaceFirst("  limit_kw.*\n", ""));
        desk.run("2026-01").exits(0);
        assertThat(String.join("\n", desk.notices("2026-01", "reason")))
                .contains(
                        "No rule read node_price of P",
                        "No rule read limit_kw of P",
                        "No rule read rt_price of agency",
                        "No rule read monthly tier1_sales of C",
                        "No rule read monthly power_cost of agency");
        assertThat(hours("P")).containsExactly("node_price 1 5");
        desk.tailrace("verify").exits(0);
    }

    @Test
    void aPointsTermsAreStoredCleanAndReportedIfUnread() {
        desk.load(
                "sites.csv",
                "point,contract,Voltage (kV),firm_mw,Owner,leased",
                "P,C,13.80,1.5,AGENCY,Y",
                "P2,C,,,None,",
                "Q,S,0,,,no");

        assertThat(desk.tailrace("show", "P").exits(0).out()).containsPattern("1,?500 +yes +agency +13.8");
        desk.run("2026-01").exits(0);
        assertThat(String.join("\n", desk.notices("2026-01", "reason")))
                .contains("No rule read voltage_kv = 13.8 of P ", "No rule read owner = none of P2");
    }

    @Test
    void aPointsTermsAreCheckedAgainstItsContractsDefinition() {
        assertThat(refused("points.csv", "point,contract,voltage_kv,owner,leased", "P,C,-1,town,maybe", "Q,S,69,,"))
                .contains(
                        "4 faults",
                        "not negative",
                        "agency, member or none",
                        "yes or no",
                        "The points of a swpa-excess contract have no such term");
        desk.load("points.csv", "point,contract,owner", "P,C,member");
        assertThat(refused("a1.yaml", YAML.replace("[agency, member, none]", "[agency, town]")))
                .contains("has owner = member, which that column could no longer hold");
    }

    @Test
    void aNameThatAReaderKnowsIsRefusedWithItsLine() {
        assertThat(refused("a1.yaml", YAML.replace("leased", "radial")))
                .contains("line 23: The name radial has a meaning of its own");
        assertThat(refused(
                        "a1.yaml",
                        YAML.replace("limit_kw", "load_kw")
                                .replace("uplift", "duration")
                                .replace("tier1_sales", "peakkw")))
                .contains("line 18: As a heading, load_kw", "duration", "peakkw");
    }

    @Test
    void aUnitCannotChangeUnderStoredValues() {
        String cents = YAML.replace("unit: $/kWh", "unit: cents/kWh");
        desk.load("a1.yaml", cents);
        desk.load("system.csv", "area,hour_ending,retail_price", "agency," + HOUR + ",8");
        String changed = "Values of retail_price are stored in cents/kWh";

        assertThat(desk.tailrace("unload", 2).exits(2).err()).contains(changed);
        assertThat(refused("a1.yaml", YAML + "# Again")).contains(changed, "a new name");
        desk.load("a1.yaml", YAML.replaceFirst("  retail_price.*\n", ""));
        assertThat(refused("a1.yaml", YAML + "# Again")).contains(changed);
        desk.tailrace("unload", 3).exits(0);
        desk.load("a1.yaml", YAML + "# Again");

        desk.load("monthly.csv", "id,month,tier1_sales", "C,2026-01,5");
        assertThat(refused("a1.yaml", YAML.replace("month, unit: kWh", "month, unit: $")))
                .contains("Values of tier1_sales are stored in kWh");
    }

    @Test
    void twoDefinitionsMustAgreeOnWhatTheyShare() {
        String second = YAML.replace("tariff: a1", "tariff: a2").replace("  member:", "  other:");
        String otherUnit = second.replace("month, unit: kWh", "month, unit: $");

        assertThat(refused("a2.yaml", otherUnit)).contains("has tier1_sales in kWh", "has it in $");
        assertThat(refused("a2.yaml", second.replace("kWh, optional: yes", "kWh")))
                .contains("has returned_kwh in kWh for each contract, optional");
        desk.load("a2.yaml", otherUnit.replace("id: agency", "id: league").replace("AG", "LG"));
    }
}
