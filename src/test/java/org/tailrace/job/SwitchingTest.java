package org.tailrace.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;

/** An office brings its numbers and its open items along. */
class SwitchingTest {

    private static final String OPENING = "invoice,customer,issued,due,amount";

    private Desk desk;
    private Clerk clerk;

    @BeforeEach
    void loadTheBooks(@TempDir Path folder) {
        desk = new Desk(folder);
        clerk = new Clerk(desk);
        desk.tailrace("load", Towns.write(folder.resolve("input"), 2, "2021-02"))
                .exits(0);
    }

    @Test
    void theNumbersGoOnFromTheFirst() {
        desk.tailrace("policy", "first-number.swap", "4712").exits(2);
        desk.tailrace("policy", "first-number.swpa", "SWPA-4712").exits(2);
        assertThat(desk.tailrace("policy", "first-number.swpa", "999999")
                        .exits(0)
                        .out())
                .contains("SWPA-999999");
        assertThat(desk.run("2021-01", "--preview").exits(0).out()).contains("DRAFT-SWPA-1 ");
        desk.run("2021-01").exits(0);

        assertThat(desk.rows("2021-01", "invoices.csv", "invoice")).containsExactly("SWPA-999999", "SWPA-1000000");
        desk.tailrace("policy", "first-number.swpa", "5").exits(2);
        desk.tailrace("verify").exits(0);
    }

    @Test
    void anOpeningItemIsPaidDisputedAndChargedButIsNoRevenue() {
        clerk.chargeInterest();
        desk.load("opening.csv", OPENING, "2021/114,T1,2021-08-01,2021-08-21,1000", "CR 7,T2,2021-08-01,,-80");
        desk.run("2021-01").exits(0);
        desk.tailrace("dispute", "2021/114", "--amount", "100", "--reason", "Old quarrel", "--date", "2021-08-10")
                .exits(0);
        desk.load(
                "payments.csv",
                Clerk.PAYMENTS,
                "A,,2021-08-21,900,2021/114,",
                "B,T1,2021-09-21,1940,,",
                "C,T2,2021-09-21,3800,,");
        clerk.lateCharges("2021-09-30").exits(0);

        assertThat(clerk.open("2021-09-30")).containsExactly("2021/114 100.00 4.00");
        assertThat(clerk.close()).containsExactly("1000 6640.00", "1200 -816.00", "4000 -5820.00", "4900 -4.00");
        assertThat(desk.sql("select invoice, amount from disputes")).containsExactly("2021/114 100.00");
        assertThat(desk.sql("select sum(balance) from account_balances")).containsExactly("104.00");
        desk.tailrace("verify").exits(0);
    }

    @Test
    void noNumberIsGivenTwice() {
        assertThat(desk.load("opening.csv", OPENING, "SWPA-000002,T1,2021-08-01,2021-08-21,1000")
                        .err())
                .contains("first-number.swpa");
        assertThat(desk.run("2021-01").exits(1).err()).contains("SWPA-000002", "first-number.swpa");
        desk.tailrace("policy", "first-number.swpa", "2").exits(2);
        desk.tailrace("policy", "first-number.swpa", "3").exits(0);
        desk.run("2021-01").exits(0);

        Stream.of("swpa-000003", "SWPA-000009")
                .forEach(number -> desk.tailrace(
                                "load", desk.file("opening.csv", OPENING, number + ",T1,2021-08-01,2021-08-21,5"))
                        .exits(2));
    }

    @Test
    void itsFaultsAreNamed() {
        assertThat(desk.tailrace(
                                "load",
                                desk.file(
                                        "opening.csv",
                                        OPENING,
                                        "1,T9,2021-08-01,2021-08-21,5",
                                        "2,T1,2021-08-01,,5",
                                        "3,T1,2021-08-01,2021-07-21,5",
                                        "4,T1,2021-08-01,2021-08-21,0",
                                        "5,T1,2021-08-01,2021-08-21,5.001"))
                        .exits(2)
                        .err())
                .contains(
                        "5 faults",
                        "no customer",
                        "Only a credit may lack it",
                        "2021-08-01 or later",
                        "still open",
                        "whole cents");
    }

    @Test
    void anotherKindMayStillBeginItsNameWithOpening() {
        assertThat(desk.load("opening-peaks.csv", "id,month,peak_kw", "T1-P,2020-12,900")
                        .out())
                .contains("monthly");
    }
}
