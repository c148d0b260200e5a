package org.tailrace.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.model.Decimals;

/** A month from its readings to its closing, and the questions about it, each by the role that it falls to. */
class WholeMonthCheck extends InBrowser {
    @Test
    void aMonthIsSentPostedAndClosedWithNoShell() throws Exception {
        Desk desk = new Desk(folder);
        desk.run("2021-01", "--input", Towns.write(folder.resolve("input"), 2, "2021-02"))
                .exits(0);
        desk.load("customers.csv", "customer,name,email", "T1,Town 1,clerk@example.org")
                .exits(0);
        desk.load(
                        "rates.csv",
                        "rate,from,value",
                        "swpa.late.method,2021-01,monthly",
                        "swpa.late.monthly_pct,2021-01,1.5")
                .exits(0);
        addUser(desk, "head", "admin");
        serve(
                desk,
                "--job",
                desk.file("job.properties", "mail.folder = " + folder.resolve("outbox"))
                        .toString());

        signIn("admin", "head");
        fill(
                "name",
                "clerk",
                "role",
                "operator",
                "password",
                Office.PASSWORD,
                "passwordAgain",
                "another long password");
        press("Add the user");
        assertThat(banner()).startsWith("bad: The two passwords differ");
        assertThat(valueOf("name")).isEqualTo("clerk");
        assertThat(valueOf("password")).isEmpty();
        fill("password", Office.PASSWORD, "passwordAgain", Office.PASSWORD);
        press("Add the user");
        look("admin", "Added clerk as operator.");

        changeTo("clerk", "operate?month=2021-01");
        look("month-end", "2 documents have not been delivered.");
        click("See the deliveries");
        press("Send those that have not gone");
        assertThat(banner()).startsWith("warn: Wrote 1 document as mail").contains("SWPA-000002");
        look("deliveries", "clerk@example.org");
        fill("invoice", "SWPA-000002");
        press("Record as delivered");
        assertThat(folder.resolve("outbox")).isDirectoryRecursivelyContaining("glob:**SWPA-000001.eml");

        click("Month-end");
        click("See the notices");
        browser.findElement(By.cssSelector("[data-all]")).click();
        press("Mark as checked");
        look("notices", "Checked by clerk");

        click("Month-end");
        click("See what has accrued");
        look("late-charges", "In all: 2 documents");
        press("Issue them");
        assertThat(banner()).contains("Issued 2 documents for $");
        click("Statements");
        press("Send those that have not gone");
        assertThat(banner()).contains("Wrote 1 statement", "That of T2 has failed");
        look("statements", "Town 1");

        click("Journal");
        pressTwice("Post a new batch");
        look("journal", "Batch 1 has");
        click("Month-end");
        click("See the tie-out");
        look("tie-out", "January 2021 ties out.");

        changeTo("head", "admin");
        browser.findElement(By.id("closed-through")).clear();
        browser.findElement(By.id("closed-through")).sendKeys("2021-01", Keys.ENTER);
        assertThat(banner()).isEqualTo("good: closed-through is now 2021-01. It was none.");
        changeTo("clerk", "operate?month=2021-01");
        look("month-closed", "The month is closed.");
        assertThat(text()).doesNotContain("To do");
        assertThat(desk.sql("select made_by from journal_batch")).containsExactly("clerk");
        assertNothingWasBlocked();
    }

    @Test
    void anAnalystsQuestionsEachHaveAPage() throws Exception {
        Desk desk = new Desk(folder);
        desk.run("2021-06..2021-07", "--input", "examples/1-southwestern").exits(0);
        addUser(desk, "clerk", "operator");
        serve(desk);

        signIn("customers/show?id=CEDARGAP", "clerk");
        look("customer-year", "The figures");
        click("Why July 2021 changed");
        look("why", "From one total to the other");
        List<BigDecimal> steps = browser.findElements(By.cssSelector(".steps-chart .figure")).stream()
                .map(cell -> new BigDecimal(cell.getText().replace(",", "").replace('−', '-')))
                .toList();
        assertThat(Decimals.sum(steps.subList(0, steps.size() - 1), step -> step))
                .as("the steps lead from one total to the other")
                .isEqualTo(steps.get(steps.size() - 1));
        assertThat(desk.sql("select total from invoices where customer = 'CEDARGAP' order by invoice"))
                .containsExactly(
                        steps.get(0).toString(), steps.get(steps.size() - 1).toString());

        open("forecast?month=2021-07");
        look("forecast", "Its readings reach 744 of the 744 hours.");
        open("rates?q=peaking+adder");
        look("rates", "built in");
        click("Try a proposal");
        fill(
                "files",
                desk.file("rates.csv", "rate,from,value", "swpa.peaking.adder,2021-06,0.0079")
                        .toString(),
                "from",
                "2021-06",
                "to",
                "2021-07");
        press("Work it out");
        look("impact", "Accounts that pay more");
        assertThat(text()).contains("purchased-power-adder");
        assertThat(desk.sql("select max(load) from load")).containsExactly("1");
        click("Months");
        look("months", "July 2021");
        click("Receivables");
        look("receivables", "City of Cedar Gap");
        assertNothingWasBlocked();
    }
}
