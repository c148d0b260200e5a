package org.tailrace.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.tailrace.Desk;
import org.tailrace.Towns;

/** Double clicks, slips, long lists and things that break, in a browser. */
class UntidyUseCheck extends InBrowser {
    private Desk desk;

    private void start(int towns, String approval) throws IOException {
        desk = new Desk(folder);
        desk.tailrace("policy", "approval", approval).exits(0);
        desk.run("2021-01", "--input", Towns.write(folder.resolve("input"), towns, "2021-01"))
                .exits(approval.equals("none") ? 0 : 3);
        addUser(desk, "clerk", "operator");
        addUser(desk, "controller", "approver");
        serve(desk);
    }

    @Test
    void aPageSaysWhatHappened() throws Exception {
        start(3, "all");
        signIn("months/2021-01", "clerk");
        assertThat(text()).contains("Awaiting approval\n3", "Held\n0").doesNotContain("See what to supply");
        open("operate/forms/customers?customer=T3");
        fill("address", "1 New Road", "reason", "Moved");
        press("Save");
        pressTwice("Save these changes");
        assertThat(banner()).startsWith("good: Stored as load 2.");
        fill("files", desk.file("customers.csv", "customer,name", "T9,Town 9").toString());
        pressTwice("Load");
        assertThat(banner()).startsWith("good: Stored as load 3.");
        click("Inputs");
        assertThat(text()).as("no banner runs one action behind").doesNotContain("Stored as load");

        changeTo("controller", "drafts");
        click("Town 3");
        assertThat(text()).contains("it must be drafted afresh");
        press("Approve…");
        press("Approve and issue");
        assertThat(banner()).startsWith("warn: Nothing was issued.").contains("to another addressee");
        click("Town 1");
        press("Approve…");
        pressTwice("Approve and issue");
        assertThat(banner()).startsWith("good: Issued 1 document for $1,940.00.");

        changeTo("clerk", "operate/invoices/SWPA-000001/void");
        Path out = folder.resolve("out");
        Files.move(out, folder.resolve("aside"));
        Files.createFile(out);
        fill("reason", "Wrong address");
        pressTwice("Issue the credit note");
        assertThat(banner())
                .startsWith("warn: Credit note SWPA-000002 has been issued")
                .contains("files are not written");
        click("SWPA-000002");
        assertThat(text()).contains("No payment is due").doesNotContain("Due ");
        changeTo("controller", "drafts");
        click("Town 2");
        press("Approve…");
        press("Approve and issue");
        assertThat(banner()).startsWith("warn: Issued 1 document for $3,880.00. That stands");
        look("approval-stopped", "Runs");

        Files.delete(out);
        changeTo("clerk", "operate");
        press("Write the files");
        assertThat(out.resolve("2021-01/bills/SWPA-000002.pdf")).exists();

        open("operate/forms/customers");
        fill("customer", "T8", "reason", "New");
        browser.manage().deleteAllCookies();
        press("Save");
        look("session-ended", "Your session has ended");
        click("Sign in");
        browser.manage().deleteAllCookies();
        fill("username", "clerk", "password", Office.PASSWORD);
        press("Sign in");
        assertThat(text()).contains("The sign-in form has expired").doesNotContain("another role");
    }

    @Test
    void nothingIsOutOfReach() throws Exception {
        start(60, "all");
        signIn("drafts", "controller");
        browser.findElement(By.cssSelector("[aria-label='Town 60, T60']")).click();
        press("Next ›");
        browser.findElement(By.cssSelector("[aria-label='Town 2, T2']")).click();
        press("‹ Previous");
        look("drafts-long", "2 ticked so far");
        press("Approve all but these…");
        assertThat(text()).contains("Approve 58 drafts");
        press("Approve and issue");
        assertThat(desk.sql("select count(*), count(*) filter (where customer in ('T2', 'T60')) as kept from invoices"))
                .containsExactly("58 0");

        desk.load("customers.csv", "customer,name", "T7,Cœur d’Alène Light & Power")
                .exits(0);
        desk.load("customers.csv", "customer,name", "T7,Lakeside").exits(0);
        changeTo("clerk", "receivables");
        assertThat(text()).contains("58 rows, page 1 of 2", "3,429,920.00");
        click("Next ›");
        assertThat(text()).contains("58 rows, page 2 of 2", "3,429,920.00");
        click("Download as CSV");
        assertThat(Desk.parse(Files.readString(downloaded("receivables-1.csv"))))
                .hasSize(58);
        for (String page : List.of("receivables", "invoices", "customers")) {
            open(page);
            fill("q", "power d'alene");
            pressEnterIn("q");
            assertThat(text()).as(page).contains("1 row").doesNotContain("Town 8");
        }

        click("Inputs");
        fill(
                "files",
                desk.file(
                                "payments.csv",
                                Stream.concat(
                                                Stream.of("payment,customer,received,amount"),
                                                IntStream.range(0, 70).mapToObj(n -> "P" + n + ",T1,2021-03-01,x" + n))
                                        .toArray(String[]::new))
                        .toString());
        press("Load");
        click("List every fault");
        click("Next ›");
        look("faults", "x69");

        open("operate/forms/payments");
        fill("payment", "P1", "customer", "T1", "received", "2021-03-01", "amount", "100", "reason", "A check");
        press("Save");
        look("payments", "100.00");
        click("Cancel");
        fill("reason", "It bounced");
        press("Save");
        press("Save these changes");
        click("Cancelled");
        assertThat(text()).contains("P1");
    }

    @Test
    void aSlipIsCaughtBeforeItIsStoredOrIssued() throws Exception {
        start(2, "none");
        signIn("operate/forms/customers", "clerk");
        fill("customer", "T9", "email", "not an email", "reason", "New");
        press("Save");
        assertThat(banner()).startsWith("warn: Nothing is stored yet.").contains("no address");
        open("operate/forms/monthly");
        fill("id", "T1-P", "month", "2132-01", "peak_kw", "-5", "reason", "Read by hand");
        press("Save");
        look("slips", "Peak kW is -5, which is below zero.");
        assertThat(banner()).contains("Month is 2132-01, which has not come yet.");
        open("operate/forms/contracts?service=swpa-peaking");
        assertThat(valueOf("load_in_area")).isEmpty();

        open("operate/invoices/SWPA-000001/void");
        fill("reason", "Wrong", "date", "2012-02-05");
        press("Issue the credit note");
        assertThat(banner()).startsWith("warn: Nothing has been issued yet.").contains("2012-02-05");
        assertThat(valueOf("reason")).isEqualTo("Wrong");
        assertThat(desk.sql("select (select count(*) from invoices), max(load) from load"))
                .containsExactly("2 1");

        click("Inputs");
        browser.findElement(By.tagName("summary")).click();
        fill(
                "zone",
                "UTC",
                "files",
                desk.file("first.csv", "hour_ending,T1-P", "2021-01-12 18:00,1500")
                        .toString());
        press("Check only");
        fill(
                "files",
                desk.file("second.csv", "hour_ending,T2-P", "2021-01-12 18:00,2500")
                        .toString());
        pressEnterIn("reason");
        look("options-kept", "The options were set for first.csv");
        fill(
                "files",
                desk.file("second.csv", "hour_ending,T2-P", "2021-01-12 18:00,2500")
                        .toString());
        pressEnterIn("reason");
        assertThat(banner()).contains("Stored as load 2.");
        assertThat(valueOf("zone")).isEmpty();
        click("Load 2");
        assertThat(text()).contains("zone = UTC");
        click("Inputs");
        String third = desk.file("third.csv", "hour_ending,T1-P", "2021-01-13 18:00,1500")
                .toString();
        fill("files", third, "profile", desk.file("utc.profile", "zone = UTC").toString());
        press("Check only");
        fill("files", third);
        press("Load");
        assertThat(banner()).contains("last tried with utc.profile, and now have no profile");

        click("Month-end");
        fill("month", "2021-01", "date", "2021-02-09");
        press("Readiness");
        click("Customers");
        click("Month-end");
        assertThat(List.of(valueOf("month"), valueOf("date"))).containsExactly("2021-01", "2021-02-09");
    }

    @Test
    void aHoldIsCuredForOneCustomerAndTheAuditTellsOfIt() throws Exception {
        desk = new Desk(folder);
        Path hourly = Towns.write(folder.resolve("input"), 2, "2021-01").resolve("hourly.csv");
        Files.write(
                hourly,
                Files.readAllLines(hourly).stream()
                        .filter(line -> !line.contains("01-12T12:00"))
                        .toList());
        desk.run("2021-01", "--input", hourly.getParent()).exits(3);
        desk.load("rates.csv", "rate,from,value", "swpa.peaking.adder,2021-03,0.61")
                .exits(0);
        addUser(desk, "clerk", "operator");
        serve(desk);
        signIn("holds", "clerk");
        click("Estimate the gaps");
        press("Estimate this customer’s short gaps");
        click("Holds");
        look("hold-cured", "It lacks nothing now");
        assertThat(browser.findElements(By.cssSelector(".findings > li")))
                .extracting(hold -> hold.getText().contains("Cured"))
                .containsExactly(true, false);
        open("operate/issue?month=2021-01");
        pressTwice("Issue the invoices");
        click("SWPA-000001");
        click("Download PDF");
        downloaded("SWPA-000001.pdf");
        open("operate/loads/2");
        look("load-warned", "Withdraw it");
        open("admin");

        open("operate/audit");
        look("audit", "The run has issued 1 document for $1,940.00: SWPA-000001.");
        assertThat(text())
                .contains(
                        "The run has issued nothing.",
                        "swpa.peaking.adder is 0.61 from 2021-03",
                        "/admin refused: it needs another role");
        fill("q", "download", "who", "clerk");
        press("Search");
        assertThat(text()).contains("download SWPA-000001.pdf", "1 row");
        click("SWPA-000001");
        assertThat(text()).contains("Invoice SWPA-000001");
    }
}
