package org.tailrace.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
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
        office.finance.submit(form, "settled", "true", "reason", "Agreed");
        assertThat(office.desk.sql("select * from disputes")).isEmpty();
    }
}
