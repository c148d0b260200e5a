package org.tailrace.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Towns;
import org.tailrace.store.Users;

/** What follows the invoice, in the console and the API. */
class FinanceTest {
    private Office office;

    @BeforeEach
    void open(@TempDir Path folder) {
        office = new Office(folder);
        office.desk
                .run("2021-01", "--input", Towns.write(folder.resolve("input"), 2, "2021-01"))
                .exits(0);
        office.desk.load(
                "payments.csv", "payment,customer,received,amount,reference", "A,T1,2021-09-10,1000,<b>wire</b>");
        office.desk.tailrace("post", "--out", folder.resolve("gl.csv")).exits(0);
    }

    @AfterEach
    void close() {
        office.close();
    }

    @Test
    void financeSeesItAllAndAStrangerNothing() {
        Map.ofEntries(
                        Map.entry("/receivables", "4,820.00"),
                        Map.entry("/receivables?customer=T9", "There is no customer T9."),
                        Map.entry("/payments", "&lt;b&gt;wire"),
                        Map.entry("/batches", "/batches/1/csv"),
                        Map.entry("/months/2021-01/deliveries", "unsent"),
                        Map.entry("/invoices/SWPA-000001", "$940.00"),
                        Map.entry("/api/receivables?as_of=2021-09-09&provider=swpa", "1940.00"),
                        Map.entry("/api/ageing?customer=T1", "940.00"),
                        Map.entry("/api/payments", "1000.00"),
                        Map.entry("/api/months/2021-01/deliveries", "unsent"),
                        Map.entry("/api/batches/1/csv", "Accounts receivable"),
                        Map.entry("/api/statement?customer=T1", "%PDF"),
                        Map.entry("/api/reports/2021", "xl/workbook.xml"))
                .forEach((path, expected) -> {
                    assertThat(office.finance.get(path).is(200).text()).as(path).contains(expected);
                    office.stranger().get(path).is(path.startsWith("/api") ? 401 : 302);
                });
        office.finance.get("/api/batches/2/csv").is(404);
    }

    @Test
    void aTotalStandsBelowItsRowsAndLeadsNowhere() {
        String page = office.finance.get("/receivables").text();

        assertThat(page.substring(page.indexOf("<tfoot>"), page.indexOf("</tfoot>")))
                .contains("Total", "4,820.00")
                .doesNotContain("href");
    }

    @Test
    void financeDisputesByAFormAndAnApproverCannot() {
        String form = "/invoices/SWPA-000001/dispute";
        office.signedIn("chief", Users.Role.APPROVER)
                .post(form, "amount", "5", "reason", "No")
                .is(403);
        assertThat(office.finance.submit(form, "amount", "lots", "reason", "The peak"))
                .contains("whole cents");
        office.finance.submit(form, "amount", "$460", "reason", "The peak");
        assertThat(office.desk.sql("select amount, reason, noted_by from disputes"))
                .containsExactly("460.00 The peak accounts");
        assertThat(office.finance.get("/api/disputes").text()).contains("The peak");
        assertThat(office.finance.submit(form, "settled", "true", "reason", "Agreed"))
                .contains("raised for $460.00: The peak", "settled: Agreed");
        assertThat(office.desk.sql("select * from disputes")).isEmpty();
    }

    @Test
    void anOperatorAssignsAReceiptOnceAndAnInvoiceShowsWhatWentToIt() {
        office.desk.load(
                "bank.csv",
                "payment,received,amount,reference",
                "R1,2021-09-12,940,<i>Elm</i>",
                "R2,2021-09-30,2,Interest");
        assertThat(office.finance.get("/unmatched").text())
                .contains("&lt;i&gt;Elm", "Likely: Town 1")
                .doesNotContain("<button class=\"primary\"");
        assertThat(office.operator.submit("/operate/unmatched", "receipt", "R1", "customer", "T9"))
                .contains("There is no customer");

        assertThat(office.operator.submit("/operate/unmatched", "receipt", "R1", "likely", "T1"))
                .contains("is now a payment of T1");
        assertThat(office.operator.submit("/operate/unmatched", "receipt", "R1", "customer", "T2"))
                .contains("dealt with already");
        assertThat(office.operator.submit("/operate/unmatched", "receipt", "R2", "nobody", "true"))
                .contains("No receipt is unmatched");

        assertThat(office.finance.get("/invoices/SWPA-000001").text())
                .contains("Paid in full", "$940.00 on", "payment R1")
                .doesNotContain("Mark as disputed");
        assertThat(office.finance.get("/payments/cancelled").text()).contains("R2");
        assertThat(office.finance.get("/months/2021-09/tie-out").text()).contains("differs");
    }

    @Test
    void aMissingRateHidesNoOtherAccount() {
        office.desk.load("rates.csv", "rate,item,from,value", "swpa.late.method,T1-I,2021-01,ferc");
        Stream.of("/receivables", "/api/receivables", "/api/ageing")
                .forEach(path -> assertThat(office.finance.get(path).is(200).text())
                        .as(path)
                        .containsPattern("3,?880.00")
                        .contains("late.ferc_pct"));
    }

    @Test
    void anApproverIssuesTheLateChargesThatWait() {
        office.desk.load(
                "rates.csv", "rate,from,value", "swpa.late.method,2021-01,monthly", "swpa.late.monthly_pct,2021-01,1");
        office.desk.tailrace("policy", "approve-late-charges", "yes").exits(0);
        office.desk
                .tailrace("late-charges", "--through", "2021-09-30", "--out", office.desk.out())
                .exits(3);
        Visitor chief = office.signedIn("chief", Users.Role.APPROVER);
        String drafts = chief.get("/drafts").text().replaceFirst("(?s).*name=\"draft\" value=\"([^\"]*)\".*", "$1");

        assertThat(chief.submit("/approve/late-charges", "draft", drafts))
                .contains("Issued 2 of 2 drafts of late charges, for $48.20");
        assertThat(office.desk.sql("select distinct schedule from invoice_lines where charge = 'late-interest'"))
                .containsExactly("the contract");
    }
}
