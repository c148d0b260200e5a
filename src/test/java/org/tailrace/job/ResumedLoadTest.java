package org.tailrace.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;

/** Three towns have an hourly file each, and the first attempt at the run fails in the third. */
class ResumedLoadTest {
    private static final String READINGS = "select id, channel, file, md5(hours) from reading order by 1, 2, 3";
    private static final String KEPT =
            "select name from checkpoint_file union select name from checkpoint_layer order by 1";

    @TempDir
    Path scratch;

    private Desk desk;
    private Path input;

    @BeforeEach
    void failInTheThirdFile() throws IOException {
        desk = new Desk(scratch);
        input = Towns.write(scratch.resolve("input"), 3, "2021-01");
        List<String> hourly = Files.readAllLines(input.resolve("hourly.csv"));
        Files.delete(input.resolve("hourly.csv"));
        for (int town = 1; town <= 3; town++) {
            String ownRows = "(id|T" + town + "-P),.*";
            Files.write(
                    input.resolve("hourly-" + town + ".csv"),
                    hourly.stream().filter(row -> row.matches(ownRows)).toList());
        }
        desk.sql(
                "create trigger fault before insert on input_file for each row when (new.name = 'hourly-3.csv') execute function refuse_change()");
        desk.run("2021-01", "--input", input).exits(1);
        desk.sql("drop trigger fault on input_file");
        assertThat(desk.sql(KEPT)).containsExactly("hourly-1.csv", "hourly-2.csv");
    }

    private void change(String file, String from, String to) throws IOException {
        Files.writeString(
                input.resolve(file), Files.readString(input.resolve(file)).replace(from, to));
    }

    private void nothingIsLoaded() {
        assertThat(
                        desk.sql(
                                "select load from load union all select load from input_file union all select load from reading"))
                .isEmpty();
    }

    @Test
    void nothingShowsUntilARestartHasReadWhatWasLeft() {
        nothingIsLoaded();

        assertThat(desk.tailrace("restart").exits(0).err())
                .contains("Keeping hourly-1.csv", "Keeping hourly-2.csv")
                .doesNotContain("hourly-3.csv");

        Desk undisturbed = new Desk(scratch.resolve("undisturbed"));
        undisturbed.tailrace("load", input).exits(0);
        assertThat(desk.sql(READINGS)).isEqualTo(undisturbed.sql(READINGS)).hasSize(6);
        assertThat(desk.sql(KEPT)).isEmpty();
        desk.tailrace("verify").exits(0);
    }

    @Test
    void aFileThatHasChangedIsReadAgain() throws IOException {
        change("hourly-1.csv", ",1000,", ",1500,");

        assertThat(desk.tailrace("restart").exits(0).err())
                .contains("Reading hourly-1.csv again", "Keeping hourly-2.csv");

        assertThat(desk.rows("2021-01", "invoices.csv", "total")).containsExactly("2910.00", "3880.00", "5820.00");
    }

    @Test
    void aFileIsReadAgainUnderAnotherProfile() {
        assertThat(desk.run("2021-01", "--input", input, "--ignore", "kvarh").err())
                .contains("Reading hourly-1.csv again");
        assertThat(desk.sql("select distinct channel from reading")).containsExactly("kwh");
    }

    @Test
    void aKeptFileIsRefusedOnceItsIdsAreUnknown() throws IOException {
        change("points.csv", "T1-P", "T1-Q");

        assertThat(desk.tailrace("restart").exits(2).err()).contains("hourly-1.csv", "T1-P");

        nothingIsLoaded();
        assertThat(desk.sql(KEPT)).isEmpty();
    }

    @Test
    void aKeptFileIsStillCheckedAgainstTheOthers() throws IOException {
        change("hourly-3.csv", "T3-P", "T1-P");
        assertThat(desk.tailrace("restart").exits(2).err()).contains("is given twice", "in hourly-1.csv row 2");
    }

    @Test
    void anAbandonedLoadLeavesNothing() {
        desk.tailrace("abandon").exits(0);

        nothingIsLoaded();
        assertThat(desk.sql(KEPT)).isEmpty();
    }

    @Test
    void anotherLoadGoesFirstAndTheKeptFilesTakeTheNextNumber() {
        assertThat(desk.load("customers.csv", "customer,name", "T9,Town 9").out())
                .contains("Stored as load 1");

        assertThat(desk.tailrace("restart").exits(0).err()).contains("Keeping hourly-1.csv");

        assertThat(desk.tailrace("explain", "SWPA-000001").exits(0).out())
                .containsPattern("hourly-1.csv rows? [-0-9]+ \\(load 2\\)");
        desk.tailrace("verify").exits(0);
    }
}
