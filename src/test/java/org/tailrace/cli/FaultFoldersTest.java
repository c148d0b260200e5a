package org.tailrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;

/** The made-up books in {@code src/test/resources/faults}, each of which has its right result in {@code expected.txt}. */
class FaultFoldersTest {
    private static final Path FAULTS = Path.of("src/test/resources/faults");
    private static final String FIGURES = "id,month,coincident_kw,peak_kw";

    private Desk desk;

    @BeforeEach
    void open(@TempDir Path folder) {
        desk = new Desk(folder);
    }

    private Desk.Printed run(String months) {
        return desk.tailrace("run", "--month", months, "--out", desk.out(), "--issue-date", "2026-10-01");
    }

    private void load(String fault) {
        desk.tailrace("load", FAULTS.resolve(fault).resolve("books")).exits(0);
    }

    @Test
    void aSeasonThatTurnsWithinAMonthFillsTheBlocksOnce() {
        load("season-turns-within-month");
        run("2026-04").exits(0);
        run("2026-06").exits(0);

        assertThat(desk.sql("select total from invoices")).containsExactly("51000.00", "51000.00");
    }

    @Test
    void sharesOverTheWholeHoldEveryBillThatHasOne() {
        load("shares-over-the-whole");
        assertThat(run("2026-07..2026-08").exits(3).out()).contains("come to 200% in 2026-08", "A1 with 133.3333%");

        assertThat(desk.notices("2026-07", "code")).doesNotContain("shares-over-100");
        assertThat(desk.rows("2026-08", "holds.csv", "customer code"))
                .containsExactly("A shares-over-100", "B shares-over-100", "C shares-over-100");

        desk.load("monthly.csv", FIGURES, "A1,2026-08,1030,");
        run("2026-08").exits(0);
        assertThat(desk.notices("2026-08", "code"))
                .containsExactly("shares-over-100", "shares-over-100", "shares-over-100");
        desk.tailrace("verify").exits(0);
    }

    /** B's true-up waits for A's figure, which reaches only A. */
    @Test
    void aTrueUpThatAnothersShareHeldBackRidesOnceThatIsMended() {
        load("shares-over-the-whole");
        desk.load(
                "monthly.csv",
                FIGURES,
                "A1,2026-08,1000,",
                "A1,2026-09,1000,",
                "B1,2026-09,1000,",
                "C1,2026-09,1000,",
                "jaa,2026-09,,3000");
        run("2026-07").exits(0);
        desk.load("monthly.csv", FIGURES, "A1,2026-07,9000,", "B1,2026-07,700,");
        run("2026-08").exits(0);
        assertThat(desk.notices("2026-08", "customer code")).contains("B cannot-recompute");

        desk.load("monthly.csv", FIGURES, "A1,2026-07,1000,", "C1,2026-07,1000,");
        run("2026-09").exits(0);

        assertThat(desk.rows("2026-09", "lines.csv", "customer service_month amount"))
                .contains("B 2026-07 -10.00");
    }

    @Test
    void aRenewalWithinTheMonthDoesNotCountAShareTwice() {
        load("shares-over-the-whole");
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,to",
                "A1,A,jaa-t,2026-07,2026-07-15",
                "A2,A,jaa-t,2026-07-16,");
        desk.load("points.csv", "point,contract", "PA,A2");

        run("2026-07").exits(0);
        assertThat(desk.notices("2026-07", "code")).doesNotContain("shares-over-100");
    }

    @Test
    void aBanksExportNeedsOnlyItsKind(@TempDir Path folder) throws IOException {
        load("bank-export");
        Path profile = Files.writeString(
                folder.resolve("p.profile"),
                Files.readString(FAULTS.resolve("bank-export/p.profile")).replace("payments", "bank"));
        desk.tailrace("load", "--profile", profile, FAULTS.resolve("bank-export/bank.csv"))
                .exits(0);
        assertThat(desk.sql("select customer, received, amount from payments"))
                .containsExactly("TOWN 2022-10-20 5690.00");
    }

    @Test
    void twoEqualRowsUnderOneIdAreTold() {
        load("twin-payments");
        assertThat(desk.tailrace("load", FAULTS.resolve("twin-payments/payments.csv"))
                        .exits(0)
                        .err())
                .contains("row 3 (load 2) repeats payments.csv row 2", "LOCKBOX-7 counts once");
    }

    @Test
    void twoEqualRowsThatLieApartAreTold() {
        load("twin-payments");
        String twin = "WIRE-2,TOWN,2022-10-20,70.00";
        Path file =
                desk.file("payments.csv", "payment,customer,received,amount", twin, "WIRE-3,TOWN,2022-10-21,5", twin);
        assertThat(desk.tailrace("load", file).exits(0).err()).contains("row 4", "WIRE-2 counts once");
    }

    @Test
    void aStrayQuotationMarkInAMiddleColumnIsRefused() {
        load("stray-quotes-payments");
        Path file = desk.file(
                "payments.csv",
                "payment,customer,reference,received,amount",
                "X1,TOWN,\"Pipe,2022-10-20,100",
                "X2,TOWN,Pipe of 6\",2022-10-21,200");
        assertThat(desk.tailrace("load", file).exits(2).err()).contains("row 2", "quotation mark is stray");
    }

    @Test
    void rowsThatAStrayQuotationMarkSwallowsAreRefused() {
        load("stray-quotes-payments");
        assertThat(desk.tailrace("load", FAULTS.resolve("stray-quotes-payments/payments.csv"))
                        .exits(2)
                        .err())
                .contains("row 3", "quotation mark is stray");
        desk.load(
                "payments.csv",
                "payment,customer,received,amount,reference",
                "X1,TOWN,2022-10-20,100,\"For May,\nsent 2022-10-19\"");
    }
}
