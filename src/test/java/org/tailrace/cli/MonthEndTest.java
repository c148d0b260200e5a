package org.tailrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.model.Sha256;

class MonthEndTest {
    @TempDir
    Path scratch;

    private Desk desk;
    private Path input;

    @BeforeEach
    void threeTowns() {
        desk = new Desk(scratch);
        input = Towns.write(scratch.resolve("input"), 3, "2021-02");
    }

    @Test
    void writesEveryFileOfTheInterface() throws IOException {
        Desk.Printed run = desk.run("2021-01", "--input", input).exits(0);

        assertThat(run.out()).contains("SWPA-000002", "Town 2", "3,880.00");
        assertThat(run.err()).isEmpty();
        Path month = desk.out().resolve("2021-01");
        assertThat(Files.readAllLines(month.resolve("invoices.csv")))
                .startsWith(
                        "invoice,type,provider,customer,account,bill_month,issued,due,total,pdf",
                        "SWPA-000001,regular,swpa,T1,ACC-1,2021-01,2021-09-01,2021-09-21,1940.00,bills/SWPA-000001.pdf");
        assertThat(Files.readAllLines(month.resolve("lines.csv")))
                .startsWith(
                        "invoice,line,customer,bill_month,service_month,corrects_invoice,contract,schedule,section,charge,item,quantity,unit,rate,amount",
                        "SWPA-000001,1,T1,2021-01,2021-01,,T1-I,NFTS-13A,2.4,interconnection,T1-P,1000,kW,1.48,1480.00");
        assertThat(Files.readAllLines(month.resolve("journal.csv")))
                .startsWith(
                        "date,invoice,account,debit,credit,memo",
                        "2021-09-01,SWPA-000001,1200 Accounts receivable,1940.00,0.00,T1 2021-01",
                        "2021-09-01,SWPA-000001,4000 Power and transmission revenue,0.00,1480.00,interconnection 2021-01");
        assertThat(month.resolve("holds.csv")).hasContent("month,customer,provider,contract,code,reason");
        assertThat(desk.rows("2021-01", "notices.csv", "month customer code"))
                .containsExactly("2021-01  unfinished-template");
        assertThat(month.resolve("loss-schedules.csv")).hasContent("customer,service_month,hour_ending,mwh");
        assertThat(Files.readAllBytes(month.resolve("bills/SWPA-000003.pdf"))).startsWith("%PDF".getBytes(UTF_8));
        assertThat(desk.location().home().resolve("logs/run-1.log"))
                .content()
                .contains("run --month 2021-01", "Executing step: [nfts-13a]");
    }

    @Test
    void runningAFinishedMonthAgainChangesNothing() throws IOException {
        desk.run("2021-01", "--input", input).exits(0);
        Map<Path, String> before = contents(desk.out());

        Desk.Printed again = desk.tailrace("run", "--month", "2021-01", "--input", input, "--out", desk.out())
                .exits(0);

        assertThat(again.out()).contains("Nothing new to issue");
        assertThat(contents(desk.out())).isEqualTo(before);
        assertThat(desk.sql("select count(*) from load")).containsExactly("1");
    }

    @Test
    void exportGivesTheSameBytes() throws IOException {
        desk.run("2021-01", "--input", input).exits(0);
        desk.tailrace("export", "--month", "2021-01", "--out", scratch.resolve("again"))
                .exits(0);
        assertThat(contents(scratch.resolve("again")))
                .isEqualTo(contents(desk.out()))
                .hasSize(10);
    }

    @Test
    void missingDataHoldsOneInvoiceAndSupplyingItIssuesJustThat() {
        desk.tailrace("load", input).exits(0);
        desk.load("hourly.csv", "id,hour_ending,kvarh", "T2-P,2021-01-09T05:00,CLEAR");

        assertThat(desk.run("2021-01").exits(3).out())
                .contains("kvarh of T2-P lacks 1 hour (ending 2021-01-09T05:00-06:00)");
        assertThat(desk.rows("2021-01", "invoices.csv", "invoice customer"))
                .containsExactly("SWPA-000001 T1", "SWPA-000002 T3");
        assertThat(desk.rows("2021-01", "holds.csv", "customer provider contract code"))
                .containsExactly("T2 swpa T2-I missing-hours");
        assertThat(desk.tailrace("status").exits(0).out()).contains("Held: 1 invoice", "kvarh of T2-P");

        desk.run("2021-02").exits(0);
        assertThat(desk.notices("2021-02", "customer code")).containsExactly("T2 month-not-billed");

        desk.run("2021-01", "--input", desk.file("hourly.csv", "id,hour_ending,kvarh", "T2-P,2021-01-09T05:00,0"))
                .exits(0);
        assertThat(desk.rows("2021-01", "invoices.csv", "invoice customer"))
                .containsExactly("SWPA-000001 T1", "SWPA-000002 T3", "SWPA-000006 T2");
        assertThat(desk.rows("2021-01", "holds.csv")).isEmpty();
    }

    @Test
    void aHoldEndsWhenItsContractIsWithdrawn() {
        desk.tailrace("load", input).exits(0);
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,contract_demand_kw,load_in_area",
                "T1-X,T1,swpa-peaking,2021-01,500,no");
        desk.run("2021-01").exits(3);
        desk.tailrace("unload", 2).exits(0);
        desk.run("2021-01").exits(0);
        assertThat(desk.rows("2021-01", "invoices.csv")).hasSize(3);
    }

    @Test
    void badInputIsRefusedWholeAndBlocksNothing() throws IOException {
        Files.writeString(input.resolve("monthly.csv"), "id,month,peak_kw\nT1-P,2020-13,5\nT9-P,2020-12,5\n");

        Desk.Printed refused = desk.run("2021-01", "--input", input).exits(2);

        assertThat(refused.err()).contains("monthly.csv", "2020-13", "T9-P").doesNotContain("Exception", "\tat ");
        assertThat(
                        desk.sql(
                                "select (select count(*) from load) + (select count(*) from reading) + (select count(*) from entry)"))
                .containsExactly("0");
        Files.delete(input.resolve("monthly.csv"));
        desk.run("2021-01", "--input", input).exits(0);
    }

    @Test
    void aLossScheduleGoesOutOnceItsEnergyIsKnown() {
        desk.tailrace("load", input).exits(0);
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,load_in_area,generation_in_area",
                "T1-T,T1,swpa-point-to-point,2021-01,no,no");
        desk.run("2021-01").exits(0);
        assertThat(desk.notices("2021-01", "code")).containsExactly("no-loss-schedule");
        assertThat(desk.sql("select notices::text from invoice where customer = 'T1'"))
                .as("the analyst's notice stays off the bill")
                .containsExactly("[]");

        desk.run("2021-01", "--input", desk.file("monthly.csv", "id,month,non_federal_mwh", "T1-T,2021-01,25000"))
                .exits(0);

        List<Map<String, String>> schedule = desk.rows("2021-01", "loss-schedules.csv");
        assertThat(schedule)
                .hasSize(743)
                .first()
                .isEqualTo(Map.of(
                        "customer",
                        "T1",
                        "service_month",
                        "2021-01",
                        "hour_ending",
                        "2021-03-01T01:00-06:00",
                        "mwh",
                        "1"));
        assertThat(schedule.stream()
                        .mapToInt(hour -> Integer.parseInt(hour.get("mwh")))
                        .sum())
                .isEqualTo(1000);
        assertThat(desk.notices("2021-01", "code")).isEmpty();
        assertThat(desk.rows("2021-01", "invoices.csv")).hasSize(3);
    }

    @Test
    void aLossScheduleStillGoesOutIfItsEnergyCameWithTheNextMonthsRun() {
        desk.tailrace("load", input).exits(0);
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,load_in_area,generation_in_area",
                "T1-T,T1,swpa-point-to-point,2021-01,no,no");
        desk.run("2021-01").exits(0);
        desk.run(
                        "2021-02",
                        "--input",
                        desk.file("monthly.csv", "id,month,non_federal_mwh", "T1-T,2021-01,25000", "T1-T,2021-02,0"))
                .exits(0);

        desk.run("2021-01").exits(0);

        assertThat(desk.rows("2021-01", "loss-schedules.csv")).hasSize(743);
        assertThat(desk.notices("2021-01", "code")).isEmpty();
    }

    @Test
    void aChargeBackdatedIntoAMonthThatHasBeenRunIsPointedOutThoughItsCustomerHasLeft() {
        desk.run("2021-01", "--input", input).exits(0);
        desk.load("customers.csv", "customer,name", "GONE,A former customer");
        desk.load("contracts.csv", "contract,customer,service,from,to", "GONE-X,GONE,swpa-excess,2020-01,2020-06");
        desk.load(
                "events.csv",
                "event,kind,id,start,end,amount",
                "E,adjustment,GONE-X,2021-01-05T00:00,2021-01-06T00:00,250");

        desk.run("2021-02").exits(0);
        assertThat(desk.notices("2021-02", "customer code")).containsExactly("GONE month-not-billed");

        desk.run("2021-01").exits(0);
        assertThat(desk.rows("2021-01", "invoices.csv", "customer total")).endsWith("GONE 250.00");
    }

    @Test
    void aHoldEndsWhenATrueUpBillsItsMonth() {
        desk.tailrace("load", input).exits(0);
        desk.load("customers.csv", "customer,name", "X,Excess only");
        desk.load("contracts.csv", "contract,customer,service,from", "X-X,X,swpa-excess,2021-01");
        desk.run("2021-01").exits(0);
        desk.load("hourly.csv", "id,hour_ending,excess_kwh", "X-X,2021-01-09T05:00,1000");
        desk.run("2021-01", "--input", desk.file("monthly.csv", "id,month,excess_kwh", "X-X,2021-01,999"))
                .exits(3);

        desk.run("2021-02", "--input", desk.file("monthly.csv", "id,month,excess_kwh", "X-X,2021-01,CLEAR"))
                .exits(0);

        assertThat(desk.rows("2021-02", "invoices.csv", "customer total")).contains("X 9.40");
        assertThat(desk.tailrace("status").out()).doesNotContain("Held");
    }

    @Test
    void aContractIsNoPortionOfARevenueRequirement() {
        desk.tailrace("load", input).exits(0);
        assertThat(desk.tailrace("load", desk.file("rates.csv", "rate,item,from,value", "ugp.atrr.om,T1-I,2021-01,5"))
                        .exits(2)
                        .err())
                .contains("T1-I is a contract");
    }

    @Test
    void jobSettingsSetPaymentDaysAndLedgerAccounts() {
        Path job = desk.file(
                "nightly.properties",
                "payment-days.swpa = 30",
                "account.transformation = =4100 Transformation",
                "input = " + input);
        desk.run("2021-01", "--job", job).exits(0);

        assertThat(desk.rows("2021-01", "invoices.csv", "due")).containsOnly("2021-10-01");
        assertThat(desk.rows("2021-01", "journal.csv", "account credit")).contains("'=4100 Transformation 460.00");
    }

    @Test
    void wrongUsageSaysWhatWasExpected() {
        assertThat(desk.run("2021-13").exits(2).err()).contains("expected a month such as 2021-03");
        assertThat(desk.run("2021-01").exits(2).err()).contains("Nothing has been loaded");
        assertThat(desk.run("2021-01", "--job", desk.file("job.properties", "chunk-sise = 5", "threads = many"))
                        .exits(2)
                        .err())
                .contains("no setting chunk-sise. Did you mean chunk-size?", "threads must be a whole number");
        assertThat(desk.tailrace("stauts").exits(2).err()).contains("tailrace status");
        assertThat(desk.tailrace("run", "--help").exits(0).out()).contains("Examples:");
    }

    private static Map<Path, String> contents(Path folder) throws IOException {
        Map<Path, String> digests = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                digests.put(folder.relativize(file), Sha256.of(Files.readAllBytes(file)));
            }
        }
        return digests;
    }
}
