package org.tailrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;

/** A load says what it changes, and above all which corrections it overwrites. */
class LoadChangesTest {
    private static final String HOURS = "id,hour_ending,kwh";
    private static final String NOON = "T1-P,2021-01-12T12:00-06:00,";

    @TempDir
    Path folder;

    private Desk desk;
    private Path input;

    @BeforeEach
    void loadJanuary() {
        desk = new Desk(folder);
        input = Towns.write(folder.resolve("input"), 1, "2021-01");
        assertThat(desk.tailrace("load", input).exits(0).out())
                .containsPattern("hourly values +1,488 +0 +0 +0")
                .containsPattern("customers rows +1 +0");
    }

    @Test
    void aResavedOriginalSaysThatItUndoesTheCorrection() throws IOException {
        Desk.Printed fix = desk.load(
                "fix.csv", HOURS, NOON + 1500, "T1-P,2021-01-12T13:00-06:00,CLEAR", "T1-P,2021-02-01T01:00-06:00,7");
        assertThat(fix.out())
                .containsPattern("hourly values +1 +1 +1 +0")
                .contains("kwh of T1-P at 2021-01-12T12:00-06:00: 998 → 1,500", "997 → blank");
        assertThat(fix.err()).doesNotContain("correction");

        Path again = Files.writeString(
                folder.resolve("hourly-again.csv"),
                Files.readString(input.resolve("hourly.csv")).replace("\n", "\r\n"));
        String undone =
                "hourly-again.csv row 277 (load 3) undoes the correction in fix.csv row 2 (load 2). kwh of T1-P at 2021-01-12T12:00-06:00: 1,500 → 998, and 1 more.";
        assertThat(desk.tailrace("load", "--check", again).exits(0).err()).contains(undone);
        assertThat(desk.run("2021-01", "--input", again).exits(0).err()).contains(undone, "hourly values: 1 replaced");
        assertThat(desk.rows("2021-01", "notices.csv", "code")).contains("correction-overwritten");
    }

    @Test
    void rowsAndMonthlyFiguresAreWatchedToo() {
        desk.load("points.csv", "point,contract,transformation", "T1-P,T1-I,no");
        Desk.Printed blanked = desk.load("points.csv", "point,contract", "T1-P,T1-I");
        assertThat(blanked.out()).containsPattern("points rows +0 +1 +1 +0");
        assertThat(blanked.err())
                .contains(
                        "overwrites the correction in points.csv row 2 (load 2). transformation of T1-P T1-I: no → blank");

        desk.load("monthly.csv", "id,month,peak_kw", "T1-P,2020-12,900");
        assertThat(desk.load("monthly.csv", "id,month,peak_kw", "T1-P,2020-12,950")
                        .err())
                .isEmpty();
        assertThat(desk.load("monthly.csv", "id,month,peak_kw", "T1-P,2020-12,900.0")
                        .err())
                .contains("undoes the correction", "peak_kw of T1-P for 2020-12: 950 → 900");
    }

    @Test
    void anEstimateNeitherReplacesAReadingNorIsCorrectedByOne() {
        String estimate = HOURS + ",quality";
        assertThat(desk.load("hourly.csv", estimate, NOON + "5,estimated").out())
                .containsPattern("hourly values +0 +0 +0 +1");
        desk.load("hourly.csv", estimate, "T1-P,2021-02-01T01:00-06:00,5,estimated");
        desk.load("hourly.csv", HOURS, "T1-P,2021-02-01T01:00-06:00,6");
        assertThat(desk.load("hourly.csv", HOURS, "T1-P,2021-02-01T01:00-06:00,7")
                        .err())
                .doesNotContain("correction");
    }

    @Test
    void aCustomersFileWithoutNamesChangesOnlyItsOwnColumns() {
        desk.load("customers.csv", "customer,name,account,email", "T1,Misspelt,ACC-1,a@example.com");
        assertThat(desk.load("customers.csv", "customer,address,email", "T1,1 Mill Road,")
                        .out())
                .contains("address of T1: blank → 1 Mill Road", "email of T1: a@example.com → blank")
                .doesNotContain("name of");
        desk.tailrace("unload", 2).exits(0);
        desk.run("2021-01").exits(0);
        assertThat(desk.sql("select name, account, address, email from invoice"))
                .containsExactly("Town 1 ACC-1 1 Mill Road ");
    }

    @Test
    void aSecondCustomerOfOneNameOrAccountGivesANotice() {
        assertThat(desk.load("customers.csv", "customer,name,account", "T2,TOWN 1,X", "T3,Other,acc 1")
                        .err())
                .contains(
                        "Customer T2 (customers.csv row 2 (load 2)) has the same name as T1",
                        "Customer T3 (customers.csv row 3 (load 2)) has the same account as T1");
        assertThat(desk.load("customers.csv", "customer,name,account,address", "T2,TOWN 1,X,Here")
                        .err())
                .doesNotContain("same name");
    }
}
