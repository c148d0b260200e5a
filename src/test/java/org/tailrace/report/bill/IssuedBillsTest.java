package org.tailrace.report.bill;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.report.pdf.Printed;

/** What a PDF takes from the store beside its own lines. */
class IssuedBillsTest {
    @TempDir
    Path scratch;

    private Desk desk;

    @BeforeEach
    void twoTowns() {
        desk = new Desk(scratch);
        desk.tailrace("load", Towns.write(scratch.resolve("input"), 2, "2021-02"))
                .exits(0);
    }

    private Printed pdf(String month, String invoice) throws IOException {
        return Printed.read(Files.readAllBytes(desk.out().resolve(month + "/bills/" + invoice + ".pdf")));
    }

    private void lag(String point, String hourEnding, int kwh, int kvarh) {
        desk.load("reread.csv", "id,hour_ending,kwh,kvarh", point + "," + hourEnding + "," + kwh + "," + kvarh);
    }

    @Test
    void eachCustomerGetsItsOwnChargedHours() throws IOException {
        lag("T1-P", "2021-01-05T10:00-06:00", 800, 600);
        lag("T2-P", "2021-01-06T10:00-06:00", 1500, 700);
        desk.run("2021-01").exits(0);

        Printed first = pdf("2021-01", "SWPA-000001");
        assertThat(first.attachments()).isEqualTo(Map.of("SWPA-000001-hours.csv", """
                line,hour_ending,kwh,kvarh,power_factor,amount,note
                3,2021-01-05T10:00-06:00,800,600,0.8,12.00,
                """));
        assertThat(first.page(1)).contains("SWPA-000001-hours.csv has the hours behind line 3.");
        var second = Desk.parse(pdf("2021-01", "SWPA-000002").attachments().get("SWPA-000002-hours.csv"));
        assertThat(second)
                .extracting(row -> row.get("hour_ending") + row.get("note"))
                .containsExactly("2021-01-06T10:00-06:00", "rounding to cents");
        assertThat(second.stream()
                        .map(row -> new BigDecimal(row.get("amount")))
                        .reduce(BigDecimal::add)
                        .orElseThrow())
                .isEqualByComparingTo("6.57");
    }

    @Test
    void aTrueUpHasTheHoursThatChanged() throws IOException {
        lag("T1-P", "2021-01-05T10:00-06:00", 800, 600);
        lag("T1-P", "2021-01-07T10:00-06:00", 800, 600);
        desk.run("2021-01").exits(0);
        lag("T1-P", "2021-01-05T10:00-06:00", 400, 300);
        desk.issuing("rebill", "--month", "2021-01").exits(0);

        assertThat(pdf("2021-01", "SWPA-000003")
                        .attachments()
                        .get("SWPA-000003-hours.csv")
                        .lines())
                .containsExactly(
                        "line,hour_ending,kwh_before,kvarh_before,power_factor_before,kwh_after,kvarh_after,power_factor_after,amount,note",
                        "1,2021-01-05T10:00-06:00,800,600,0.8,400,300,0.8,-6.00,");
    }

    @Test
    void theLossScheduleIsTheCustomersRowsOfTheSharedFile() throws IOException {
        desk.load("customers.csv", "customer,name", "M1,Marketer 1", "M2,Marketer 2");
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,load_in_area,generation_in_area",
                "M1-T,M1,swpa-point-to-point,2021-01,no,no",
                "M2-T,M2,swpa-point-to-point,2021-01,no,no");
        desk.load(
                "reservations.csv",
                "reservation,contract,class,increment,start,end,kw",
                "R1,M1-T,firm,day,2021-01-04,2021-01-05,1000",
                "R2,M2-T,firm,day,2021-01-04,2021-01-05,1000");
        desk.load("monthly.csv", "id,month,nonfederal_kwh", "M1-T,2021-01,1000000", "M2-T,2021-01,9000000");
        desk.run("2021-01").exits(0);

        Printed bill = pdf("2021-01", "SWPA-000001");
        var own = Desk.parse(bill.attachments().get("SWPA-000001-loss-schedule.csv"));
        assertThat(own)
                .hasSize(743)
                .isEqualTo(desk.rows("2021-01", "loss-schedules.csv").stream()
                        .filter(row -> row.get("customer").equals("M1"))
                        .toList());
        assertThat(own.stream()
                        .mapToInt(row -> Integer.parseInt(row.get("mwh")))
                        .sum())
                .isEqualTo(40);
        assertThat(bill.page(1)).contains("SWPA-000001-loss-schedule.csv has the losses to return in each hour.");
    }

    @Test
    void aReissuedBillNamesTheOneThatItReplaces() throws IOException {
        desk.run("2021-01").exits(0);
        desk.issuing("void", "SWPA-000001", "--reason", "Wrong address").exits(0);
        desk.run("2021-01").exits(0);

        Printed original = pdf("2021-01", "SWPA-000001");
        assertThat(original.text())
                .doesNotContain("Replaces", "Attached", ".csv")
                .doesNotContainPattern("2021-\\d\\d");
        assertThat(original.attachments()).isEmpty();
        assertThat(pdf("2021-01", "SWPA-000004").page(1)).contains("Replaces SWPA-000001\nSWPA-000001 is void");
        assertThat(desk.tailrace("explain", "SWPA-000004").out()).contains("It replaces SWPA-000001", "hourly.csv");
    }

    @Test
    void aRunOfManyMonthsSaysOnceThatTheTemplatesAreUnfinished() {
        desk.run("2021-01..2021-02").exits(0);
        assertThat(desk.rows("2021-01", "notices.csv", "code reason"))
                .singleElement()
                .asString()
                .startsWith(
                        "unfinished-template The bills of swpa have the placeholder letterhead and no remittance details."
                                + " In swpa.properties, set: name, office, address, remittance.");
        assertThat(desk.rows("2021-02", "notices.csv")).isEmpty();
    }

    @Test
    void theNoticeNamesOnlyWhatIsStillLacking() {
        runWith("2021-01", "name = River Power", "remittance =");
        runWith("2021-02", "name = River Power", "remittance = Example Bank, account 1");
        assertThat(desk.rows("2021-01", "notices.csv", "reason"))
                .singleElement()
                .asString()
                .startsWith("The bills of swpa have no remittance details. In swpa.properties, set: remittance.");
        assertThat(desk.rows("2021-02", "notices.csv")).isEmpty();
    }

    private void runWith(String month, String... template) {
        Path folder = desk.file("swpa.properties", template).getParent();
        desk.run(
                        month,
                        "--job",
                        desk.file(
                                "job.properties",
                                "templates = " + folder.toString().replace('\\', '/')))
                .exits(0);
    }
}
