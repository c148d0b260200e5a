package org.tailrace.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;

class CompareTest {
    @TempDir
    static Path scratch;

    private static Desk desk;

    /** T1's January comes to $2,220 and $690 with its true-up. */
    @BeforeAll
    static void billedAndTruedUp() {
        desk = new Desk(scratch);
        desk.run("2021-01", "--input", Towns.write(scratch.resolve("input"), 2, "2021-02"))
                .exits(0);
        desk.run("2021-02", "--input", desk.file("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T05:00,1500"))
                .exits(0);
    }

    private static Desk.Printed compare(String tolerance, String... lines) {
        return desk.tailrace("compare", "--month", "2021-01", "--tolerance", tolerance, desk.file("theirs.csv", lines));
    }

    @Test
    void aBillThatAgreesWithOursAndItsTrueUpsPasses() {
        assertThat(compare(
                                "0",
                                "Customer,Charge,Amount",
                                "T1,Interconnection,\"$2,000.00\"",
                                "t1,interconnection,220",
                                "T1,transformation,690")
                        .exits(0)
                        .out())
                .contains("All 2 charges agree", "1 other customer");
    }

    @Test
    void theLargestDifferenceComesFirstAndWhatOneSideLacksCounts() {
        String[] theirs = {"customer,charge,amount,provider", "T1,interconnection,2220.04,swpa", "T1,reactive,15,swpa"};
        assertThat(compare("0", theirs).exits(4).out())
                .containsSubsequence("transformation", "-690.00", "reactive", "+15.00", "interconnection", "+0.04");
        assertThat(compare("0.04", theirs).exits(4).out()).doesNotContain("interconnection");
        compare("690", theirs).exits(0);
    }

    @Test
    void theirOtherColumnsCanBeIgnored() {
        Path theirs = desk.file(
                "theirs.csv", "customer,charge,memo,amount", "T1,interconnection,x,2220", "T1,transformation,y,690");
        assertThat(desk.tailrace("compare", "--month", "2021-01", theirs)
                        .exits(2)
                        .err())
                .contains("--ignore");
        desk.tailrace("compare", "--month", "2021-01", theirs, "--ignore", "memo")
                .exits(0);
    }

    @Test
    void aMonthThatWeHaveNotBilledOrAWrongProviderIsRefused() {
        Path theirs = desk.file("theirs.csv", "customer,charge,amount", "T1,interconnection,1");
        assertThat(desk.tailrace("compare", "--month", "2021-05", theirs)
                        .exits(2)
                        .err())
                .contains("Nothing has been billed for 2021-05");
        assertThat(compare("0", "customer,charge,amount,provider", "T1,interconnection,1,swap")
                        .exits(2)
                        .err())
                .contains("row 2", "Did you mean swpa?");
    }
}
