package org.tailrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.Desk;
import org.tailrace.Towns;

/** The rules about months and dates. */
class PolicyTest {
    @TempDir
    Path folder;

    private Desk desk;
    private Path input;

    @BeforeEach
    void writeInput() {
        desk = new Desk(folder);
        input = Towns.write(folder.resolve("input"), 2, "2021-02");
    }

    private Desk.Printed runDated(String month, String date, Object... more) {
        return desk.tailrace(Stream.concat(
                        Stream.of("run", "--month", month, "--input", input, "--out", desk.out(), "--issue-date", date),
                        Stream.of(more))
                .toArray());
    }

    @Test
    void rulesAreListedCheckedAndAudited() {
        assertThat(Desk.parse(desk.tailrace("policy", "--csv").exits(0).out()))
                .extracting(row -> row.get("policy") + " " + row.get("value"))
                .containsExactly(
                        "first-month none",
                        "approval none",
                        "unusual-change-pct 25",
                        "second-person no",
                        "strict-dates no",
                        "closed-through none",
                        "strict-inputs no",
                        "clock none",
                        "approve-late-charges no",
                        "first-number.swpa 1",
                        "first-number.ugp 1",
                        "first-number.ugp-spp 1",
                        "first-number.wacm 1");
        assertThat(desk.tailrace("policy", "aproval", "all").exits(2).err()).contains("Did you mean approval?");
        assertThat(desk.tailrace("policy", "first-month", "2021-13").exits(2).err())
                .contains("a month such as");
        desk.tailrace("policy", "approval", "Unusual").exits(0);
        assertThat(desk.tailrace("policy", "approval").out()).contains("unusual");
        assertThat(desk.tailrace("audit").out()).contains("policy approval unusual (was none)");
    }

    @Test
    void historyIsReadButNeitherBilledNorAskedFor() {
        desk.tailrace("load", input).exits(0);
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,losses",
                "T1-I,T1,swpa-interconnection,2021-01,scheduled");
        desk.load("hourly.csv", "id,hour_ending,kwh", "T2-P,2021-01-12 12:00,3000");
        String[] status = {"status", "--today", "2021-03-01"};
        assertThat(desk.tailrace((Object[]) status).out()).contains("run --month 2021-01");
        desk.tailrace("policy", "first-month", "2021-02").exits(0);
        assertThat(desk.tailrace((Object[]) status).out())
                .contains("run --month 2021-02")
                .doesNotContain("run --month 2021-01");
        assertThat(desk.run("2021-01..2021-02").exits(2).err()).contains("before the office's first month");
        assertThat(desk.tailrace("restart").exits(0).out()).contains("No run is unfinished");
        desk.run("2021-02");
        assertThat(desk.rows("2021-02", "invoices.csv", "customer total")).contains("T2 5820.00");
    }

    @ParameterizedTest
    @CsvSource({
        "2021-01, 2021-01-30, is before the end of 2021-01",
        "2021-01, 2121-02-03, is after today",
        "2121-01, 2121-01-31, 2121-01 has not ended"
    })
    void anUnlikelyDateIsRefusedOrWarnedOf(String month, String date, String words) {
        desk.tailrace("policy", "strict-dates", "yes").exits(0);
        assertThat(runDated(month, date).exits(2).err()).contains(words);
        assertThat(desk.sql("select count(*) from load")).containsExactly("0");
        desk.tailrace("policy", "strict-dates", "no").exits(0);
        assertThat(runDated(month, date).out()).containsPattern("Warning: .*" + words);
        assertThat(desk.rows(month, "notices.csv", "code reason"))
                .anyMatch(notice -> notice.startsWith("unusual-date") && notice.contains(words));
    }

    @Test
    void aCreditNoteIsNotDatedBeforeItsInvoice() {
        assertThat(runDated("2021-01", "2021-01-31").exits(0).out()).doesNotContain("Warning");
        Object[] early = {"void", "SWPA-000001", "--reason", "Wrong", "--issue-date", "2021-01-30", "--out", desk.out()
        };
        desk.tailrace("policy", "strict-dates", "yes").exits(0);
        desk.tailrace(early).exits(2);
        desk.tailrace("policy", "strict-dates", "no").exits(0);
        assertThat(desk.tailrace(early).exits(0).out()).contains("Warning: The credit note's date");
        assertThat(desk.rows("2021-01", "notices.csv", "code")).contains("unusual-date");
    }

    @ParameterizedTest
    @CsvSource({
        "T1, 2021-02-09, its documents are dated 2021-02-09",
        "T2, 2021-02-03, --issue-date 2021-02-09 is not used"
    })
    void aFailedRunTakesAnotherDateOnlyIfItHasIssuedNothing(String failsAt, String dated, String words) {
        Path job = desk.file("small.properties", "chunk-size = 1");
        desk.sql("create trigger fault before insert on invoice for each row when (new.customer = '" + failsAt
                + "') execute function refuse_change()");
        runDated("2021-01", "2021-02-03", "--job", job).exits(1);
        desk.sql("drop trigger fault on invoice");
        assertThat(runDated("2021-01", "2021-02-09", "--job", job).exits(0).err())
                .contains(words);
        assertThat(desk.rows("2021-01", "invoices.csv", "issued")).containsExactly(dated, dated);
    }
}
