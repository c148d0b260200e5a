package org.tailrace.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Tripwire;
import org.tailrace.report.listing.Listing;
import org.tailrace.report.listing.ListingWorkbook;
import org.tailrace.report.pdf.Printed;

/** Payments, late charges, disputes and the year's report, by the command line. T1 owes $1,940.00 and T2 $3,880.00, due on 21 September 2021. */
class ReceivablesTest {
    private static final String PAYMENTS = "payment,customer,received,amount,invoice";

    private static Desk billed;
    private Desk desk;

    @BeforeAll
    static void billJanuary(@TempDir Path folder) {
        billed = Clerk.billed(folder);
    }

    @BeforeEach
    void copyTheBilledStore(@TempDir Path folder) {
        desk = billed.copyTo(folder);
    }

    private List<String> csv(Object... command) {
        return desk.tailrace(Stream.concat(Arrays.stream(command), Stream.of("--csv"))
                        .toArray())
                .exits(0)
                .out()
                .lines()
                .skip(1)
                .toList();
    }

    private Desk.Printed lateCharges(String through, Object... more) {
        return desk.tailrace(Stream.concat(
                        Stream.of(
                                "late-charges",
                                "--through",
                                through,
                                "--issue-date",
                                "2021-10-01",
                                "--out",
                                desk.out()),
                        Arrays.stream(more))
                .toArray());
    }

    private static String text(Path pdf) throws IOException {
        return Printed.read(Files.readAllBytes(pdf)).prose();
    }

    @Test
    void paymentsAreCheckedAgainstTheLedger() {
        assertThat(desk.tailrace(
                                "load",
                                desk.file(
                                        "payments.csv",
                                        PAYMENTS,
                                        "A,T1,2021-09-10,5,SWPA-000009",
                                        "B,T1,2021-09-10,5,SWPA-000002",
                                        "C,T1,2021-09-10,-5,",
                                        "D,T1,2021-09-10,5.001,",
                                        "E,,2021-09-10,5,",
                                        "F,T1,,5,"))
                        .exits(2)
                        .err())
                .contains(
                        "6 faults",
                        "There is no invoice",
                        "is of the customer T2",
                        "cancelled = yes",
                        "whole cents",
                        "names no invoice");
        assertThat(desk.sql("select * from payments")).isEmpty();
    }

    @Test
    void aLikelyDuplicateCountsUntilItIsCancelled() {
        desk.load("payments.csv", PAYMENTS, "A,,2021-09-10,1940,swpa-000001");
        Desk.Printed twice = desk.load("payments.csv", PAYMENTS, "B,t1,2021-09-11,\"$1,940.00\",");
        assertThat(twice.out() + twice.err()).contains("looks like A");
        assertThat(csv("receivables", "--customer", "T1")).containsExactly("swpa,T1,,,,-1940.00,0.00,0.00,0.00,");
        desk.load("payments.csv", "payment,cancelled", "B,yes");
        assertThat(csv("receivables", "--as-of", "2021-09-30"))
                .containsExactly("swpa,T2,SWPA-000002,2021-09-21,9,3880.00,0.00,0.00,0.00,");
        assertThat(desk.sql("select customer, balance from account_balances order by 1"))
                .containsExactly("T1 0.00", "T2 3880.00");
    }

    @Test
    void aMistypedDateOrAnIdUsedTwiceIsTold() {
        Desk.Printed odd = desk.load("payments.csv", PAYMENTS, "A,T1,2091-09-10,5,", "B,T1,2012-09-10,7,SWPA-000001");
        assertThat(odd.out() + odd.err()).contains("2091-09-10, after today", "before SWPA-000001 was issued");
        assertThat(csv("receivables", "--payments")).hasSize(2);
        assertThat(desk.tailrace("post", "--out", desk.out().resolve("gl.csv"))
                        .exits(0)
                        .err())
                .contains("payment A is posted on 2091-09-10");
        Desk.Printed again = desk.load("payments.csv", PAYMENTS, "B,T1,2021-10-10,7,");
        assertThat(again.out() + again.err()).contains("If they are two payments");
    }

    @Test
    void aBanksExportLoadsWithAProfile() throws IOException {
        Path profile = desk.file(
                "bank.properties",
                "kind = payments",
                "column Trace = payment",
                "column Posted = received",
                "column Credit = amount",
                "column Addenda = invoice",
                "where Type = CR");
        Desk.Printed loaded = desk.tailrace(
                        "load",
                        desk.file(
                                "export.csv",
                                "Posted,Type,Trace,Credit,Addenda",
                                "9/20/2021,CR,0007,40,SWPA-000002",
                                "9/21/2021,FEE,0008,3,"),
                        "--profile",
                        profile)
                .exits(0);
        assertThat(loaded.out() + loaded.err()).contains("filter left out 1 row");
        assertThat(desk.sql("select payment, customer, received, amount from payments"))
                .containsExactly("0007 T2 2021-09-20 40.00");
    }

    @Test
    void aWorkbookOfPaymentsLoads() throws IOException {
        Path file = desk.out().resolve("payments.xlsx");
        Files.write(
                file,
                ListingWorkbook.of(List.of(Listing.of("Sheet1", List.of("A"))
                        .text("payment", id -> id)
                        .text("received", id -> LocalDate.of(2021, 9, 3))
                        .money("amount", id -> new BigDecimal("1940.10"))
                        .text("invoice", id -> "SWPA-000001"))));
        desk.tailrace("load", file).exits(0);
        assertThat(desk.sql("select customer, received, amount from payments"))
                .containsExactly("T1 2021-09-03 1940.10");
    }

    @Test
    void lateChargesAreBilledOnceAndCreditedWhenAPaymentTurnsUp() throws IOException {
        new Clerk(desk).chargeInterest();
        desk.load("payments.csv", PAYMENTS, "A,T2,2021-09-21,3880,");
        assertThat(lateCharges("2021-09-30", "--preview").exits(0).out()).contains("$17.46");
        lateCharges("2021-09-30").exits(0);
        assertThat(lateCharges("2021-09-30").exits(0).out()).contains("No late charge");
        assertThat(desk.tailrace("explain", "SWPA-000003").exits(0).out()).contains("$1,940.00 × 36.5% × 9 days");

        desk.load("payments.csv", PAYMENTS, "B,T1,2021-09-22,1941.94,");
        assertThat(lateCharges("2021-09-29").exits(2).err()).contains("through 2021-09-30");
        lateCharges("2021-09-30").exits(0);
        assertThat(desk.rows("2021-09", "invoices.csv", "type due total"))
                .containsExactly("late-charge  17.46", "late-charge  -15.52");
        assertThat(csv("receivables", "--as-of", "2021-12-31")).isEmpty();
        assertThat(text(desk.out().resolve("2021-09/bills/SWPA-000004.pdf")))
                .contains("Less $17.46 that was billed before");
        desk.tailrace("verify").exits(0);
        desk.issuing("void", "SWPA-000003", "--reason", "Waived").exits(2);
    }

    @Test
    void verifyFindsALateChargeThatWasAltered() {
        new Clerk(desk).chargeInterest();
        lateCharges("2021-09-30").exits(0);
        desk.sql(
                "set session_replication_role = replica; update invoice set due = due + 1 where invoice = 'SWPA-000001'");
        assertThat(desk.tailrace("verify").exits(4).out()).contains("SWPA-000003");
    }

    @Test
    void aContractsOwnTermsWaiveWhatWasBilled() {
        new Clerk(desk).chargeInterest();
        lateCharges("2021-09-30").exits(0);
        desk.load("rates.csv", "rate,item,from,to,value", "swpa.late.method,T1-I,2021-09,2021-09,none");
        lateCharges("2021-09-30").exits(0);
        assertThat(desk.rows("2021-09", "invoices.csv", "customer total"))
                .containsExactly("T1 17.46", "T2 34.92", "T1 -17.46");
    }

    @Test
    void aMissingRateStopsTheReportButNotTheBill() {
        desk.load("rates.csv", "rate,from,value", "swpa.late.method,2021-01,ferc");
        desk.load("payments.csv", PAYMENTS, "A,T2,2021-09-21,3880,");
        assertThat(desk.tailrace("receivables", "--as-of", "2021-09-22")
                        .exits(2)
                        .err())
                .contains("late.ferc_pct,2021-07,2021-09,");
        desk.tailrace("run", "--month", "2021-02", "--issue-date", "2021-09-25", "--out", desk.out())
                .exits(0);
        assertThat(desk.notices("2021-02", "customer code"))
                .contains("T1 no-balance")
                .doesNotContain("T2 no-balance");
    }

    @Test
    void aBillShowsTheBalanceOnlyOnceThereArePayments() throws IOException {
        desk.load("payments.csv", PAYMENTS, "A,T1,2021-09-01,1000,");
        desk.run("2021-02").exits(0);
        assertThat(text(desk.out().resolve("2021-01/bills/SWPA-000001.pdf"))).doesNotContain("Brought forward");
        assertThat(text(desk.out().resolve("2021-02/bills/SWPA-000003.pdf"))).contains("Brought forward", "$940.00");
        assertThat(desk.rows("2021-02", "invoices.csv", "total")).containsExactly("1940.00", "3880.00");
    }

    @Test
    void twoDisputesAtOnceAreNotedInTurn() {
        Tripwire.beforeInsert(desk, "dispute", "true")
                .overlap(
                        () -> desk.tailrace("dispute", "SWPA-000001", "--amount", "460", "--reason", "Peak"),
                        () -> desk.tailrace("dispute", "SWPA-000001", "--settled", "--reason", "Agreed"))
                .forEach(each -> each.exits(0));

        assertThat(desk.sql("select position, amount from dispute order by 1")).containsExactly("1 460.00", "2 0.00");
    }

    @Test
    void aDisputeStandsApartAndGoesOnAccruing() throws IOException {
        new Clerk(desk).chargeInterest();
        desk.tailrace("dispute", "SWPA-000001", "--amount", "1940.01", "--reason", "All")
                .exits(2);
        desk.tailrace("dispute", "SWPA-000001", "--amount", "460", "--reason", "No transformer", "--date", "2021-09-05")
                .exits(0);
        desk.tailrace("dispute", "SWPA-000001", "--settled", "--reason", "There is one", "--date", "2021-09-30")
                .exits(0);
        assertThat(csv("receivables", "--ageing", "--customer", "T1", "--as-of", "2021-09-22"))
                .containsExactly("swpa,T1,0.00,1481.94,0.00,0.00,0.00,460.00,0.00,1941.94,");
        assertThat(csv("receivables", "--ageing", "--customer", "T1", "--as-of", "2021-09-30"))
                .containsExactly("swpa,T1,0.00,1957.46,0.00,0.00,0.00,0.00,0.00,1957.46,");
        desk.tailrace("statement", "--customer", "T1", "--as-of", "2021-09-22", "--out", desk.out())
                .exits(0);
        assertThat(text(desk.out().resolve("statements/statement-swpa-T1-2021-09-22.pdf")))
                .contains("No transformer", "$1,941.94")
                .doesNotContain("SWPA-000002");
    }

    @Test
    void theYearsWorkbookHasNumbersAndDates() throws IOException {
        desk.load("customers.csv", "customer,name", "T1,=1+1");
        desk.load("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-12 12:00,2000");
        desk.issuing("rebill", "--month", "2021-01").exits(0);
        Path file = desk.out().resolve("year.xlsx");
        desk.tailrace("report", "--year", "2021", "--out", file).exits(0);
        try (ZipFile workbook = new ZipFile(file.toFile())) {
            String sheet = new String(
                    workbook.getInputStream(workbook.getEntry("xl/worksheets/sheet1.xml"))
                            .readAllBytes(),
                    UTF_8);
            // Day 44197 is 1 January 2021. Its hours had 741,773 kWh, before one of 998 was raised to 2,000.
            assertThat(sheet)
                    .containsPattern("t=\"n\"><v>44197")
                    .containsPattern("t=\"n\"><v>3880")
                    .containsPattern("t=\"n\"><v>742775")
                    .doesNotContain("<f>");
        }
    }

    @Test
    void aSettingAddsTheByteOrderMark() throws IOException {
        Path invoices = desk.out().resolve("2021-01/invoices.csv");
        assertThat(Files.readString(invoices)).startsWith("invoice,");
        desk.tailrace(
                        "export",
                        "--month",
                        "2021-01",
                        "--out",
                        desk.out(),
                        "--job",
                        desk.file("excel.properties", "csv-bom = yes"))
                .exits(0);
        assertThat(Files.readString(invoices)).startsWith("\uFEFFinvoice,");
    }

    @Test
    void customersWhoseIdsReadAlikeGetAStatementEach(@TempDir Path other) {
        Desk own = new Desk(other);
        List<String> ids = List.of("a/b", "a_2Fb", "c_2Fd");
        for (String id : ids) {
            own.load("customers.csv", "customer,name", id + ",Town " + id);
            own.load("contracts.csv", "contract,customer,service,from", "E" + id + "," + id + ",swpa-excess,2021-01");
            own.load("payments.csv", "payment,customer,received,amount", "P" + id + "," + id + ",2021-02-01,5");
        }
        ids.forEach(id -> own.tailrace("statement", "--customer", id, "--as-of", "2021-03-01", "--out", own.out())
                .exits(0));

        assertThat(own.out().resolve("statements").toFile().list())
                .hasSize(3)
                .contains("statement-swpa-c_2Fd-2021-03-01.pdf");
    }
}
