package org.tailrace.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.tailrace.Desk;
import org.tailrace.Towns;

/** The console's plain paths. Its name keeps it out of {@code mvn verify}; {@code .ci/browser} runs it. */
class BrowserCheck extends InBrowser {
    @Test
    void anOperatorRestartsARunAndDownloadsABill() throws Exception {
        Desk desk = new Desk(folder);
        desk.sql("create trigger fault before insert on bill for each row execute function refuse_change()");
        desk.run("2021-06", "--input", "examples/1-southwestern").exits(1);
        desk.sql("drop trigger fault on bill");
        Files.writeString(folder.resolve("application.properties"), "server.servlet.context-path=/elsewhere");
        addUser(desk, "night-desk", "operator");
        serve(desk);
        signIn("operate", "night-desk");
        click("Open it to restart");
        press("Restart");
        // The page of the work leads on to the finished run by itself.
        click("June 2021");
        click("SWPA-000001");
        browser.findElement(By.partialLinkText("Power factor")).click();
        assertThat(browser.findElement(By.cssSelector(".chart path")).getRect().getWidth())
                .isGreaterThan(500);
        assertThat(browser.findElement(By.className("formula")).getText()).contains("$");

        browser.navigate().back();
        click("Download PDF");
        assertThat(downloaded("SWPA-000001.pdf"))
                .hasSameBinaryContentAs(desk.out().resolve("2021-06/bills/SWPA-000001.pdf"));
        assertNothingWasBlocked();

        server.destroy();
        assertThat(server.waitFor()).as("the exit code after SIGTERM").isZero();
    }

    @Test
    void aNewOfficeGoesFromAnEmptyStoreThroughApprovalToAVoid() throws Exception {
        Desk desk = new Desk(folder);
        desk.tailrace("policy", "approval", "unusual").exits(0);
        desk.tailrace("policy", "second-person", "yes").exits(0);
        desk.tailrace("policy", "first-month", "2021-01").exits(0);
        addUser(desk, "clerk", "operator");
        addUser(desk, "controller", "approver");
        serve(desk);
        signIn("operate/inputs", "clerk");

        click("Customer");
        save("customer", "T1", "name", "Town of Alder", "address", "1 Mill Road\nAlder, AR", "reason", "New customer");
        click("Contract");
        fill("service", "swpa-interconnection");
        press("Continue");
        look("contract-form", "Losses");
        save("contract", "T1-I", "from", "2021-01", "customer", "T1", "losses", "metered", "reason", "New contract");
        click("Point");
        save("point", "T1-P", "contract", "T1-I", "transformation", "yes", "reason", "New point");
        Path hourly = Towns.write(folder.resolve("input"), 1, "2021-01").resolve("hourly.csv");
        Files.write(
                hourly,
                Files.readAllLines(hourly).stream()
                        .map(line -> line.replaceFirst("(01-12T12:00[^,]*,)[^,]*", "$1"))
                        .toList());
        browser.findElement(By.name("files")).sendKeys(hourly.toString());
        press("Load");
        look("inputs", "Stored as load 4");

        click("Month-end");
        press("Readiness");
        look("readiness", "Not ready");
        click("Month-end");
        press("Issue…");
        press("Run the month");
        click("1 invoice held.");
        look("holds", "Town of Alder");
        click("Dismiss…");
        look("dismiss", "Dismiss January 2021 of Town of Alder?");
        click("Cancel");
        click("Enter a reading");
        save("channel", "kwh", "value", "998", "reason", "Read by hand");
        click("Single reading");
        save(
                "id",
                "T1-P",
                "channel",
                "kwh",
                "hour_ending",
                "2021-01-20 17:00",
                "value",
                "1500",
                "reason",
                "The meter was read again");

        click("Customers");
        look("customers", "Town of Alder");
        click("Month-end");
        press("Issue…");
        look("confirm", "$2,910.00");
        press("Issue the invoices");
        click("1 draft awaiting approval.");
        assertThat(desk.sql("select * from invoices")).isEmpty();

        press("Sign out");
        signIn("drafts", "controller");
        look("drafts", "It is the first bill.");
        click("Town of Alder");
        look("draft", "The meter was read again");
        press("Approve…");
        look("approve", "Approve 1 draft for $2,910.00?");
        press("Approve and issue");
        click("See January 2021");
        click("SWPA-000001");
        look("invoice", "by controller");

        press("Sign out");
        signIn("invoices/SWPA-000001", "clerk");
        click("Void…");
        look("void", "Void SWPA-000001?");
        fill("reason", "Sent to the wrong address");
        press("Issue the credit note");
        look("credit-note", "SWPA-000001 is void");
        click("T1");
        look("customer", "Twelve months to January 2021");
        click("T1-P");
        look("point", "corrected");
        assertThat(text()).containsPattern("Highest at(?s).*Jan 20, 2021, 17:00");
        click("Inputs");
        click("Load 6");
        look("load", "1,500");
        click("Invoices");
        look("invoices", "Town of Alder");
        assertThat(desk.sql("select type, total, approved_by from invoices order by invoice"))
                .containsExactly("regular 2910.00 controller", "credit-note -2910.00 null");
        assertNothingWasBlocked();
    }

    @Test
    void aPoolShowsItsTieOutAndWhatItWaitsFor() throws Exception {
        Desk desk = new Desk(folder);
        desk.tailrace("load", "templates/starters/agency.yaml", "src/test/resources/cases/agency-incomplete/input")
                .exits(0);
        desk.tailrace("run", "--month", "2025-06..2025-07", "--out", desk.out()).exits(3);
        addUser(desk, "clerk", "operator");
        serve(desk);
        signIn("months/2025-07", "clerk");
        look("pool-held", "What several bills wait for");
        click("See what to supply");
        look("pool-holds", "Load the missing readings");

        browser.get(address + "months/2025-06");
        look("pool", "109,358.06");
        click("TRPA-000001");
        browser.findElement(By.partialLinkText("Demand")).click();
        look("formula", "Demand at the agency's peak");
        assertNothingWasBlocked();
    }
}
