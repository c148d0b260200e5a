package org.tailrace.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.Towns;
import org.tailrace.Tripwire;

/** The accounting system gets each entry once. */
class PostingTest {
    private static final String PAYMENTS = "payment,customer,received,amount,invoice";

    private Desk desk;
    private Path file;

    @BeforeEach
    void loadTowns(@TempDir Path folder) {
        desk = new Desk(folder);
        file = folder.resolve("gl.csv");
        desk.tailrace("load", Towns.write(folder.resolve("input"), 1, "2021-02"))
                .exits(0);
    }

    /** The net debit of each date and account, with all revenue as account 4. */
    private List<String> post(Object... options) throws IOException {
        desk.tailrace(Stream.concat(Stream.of("post", "--out", file), Arrays.stream(options))
                        .toArray())
                .exits(0);
        Map<String, BigDecimal> net = new TreeMap<>();
        Desk.parse(Files.readString(file))
                .forEach(row -> net.merge(
                        row.get("date") + " " + row.get("account").replaceFirst("^4.*", "4"),
                        new BigDecimal(row.get("debit")).subtract(new BigDecimal(row.get("credit"))),
                        BigDecimal::add));
        return net.entrySet().stream()
                .filter(sum -> sum.getValue().signum() != 0)
                .map(sum -> sum.getKey() + " " + sum.getValue())
                .toList();
    }

    @Test
    void aCorrectionIsPostedWithoutItsMonth() throws IOException {
        desk.run("2021-01").exits(0);
        assertThat(post()).containsExactly("2021-09-01 1200 1940.00", "2021-09-01 4 -1940.00");
        String first = Files.readString(file);
        assertThat(first)
                .startsWith("batch,date,service_month,document,customer,account,account_name,debit,credit,memo");
        assertThat(post()).isEmpty();

        desk.load("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-12 12:00,1500");
        desk.issuing("rebill", "--month", "2021-01").exits(0);
        desk.tailrace("policy", "closed-through", "2021-09").exits(0);
        assertThat(post()).containsExactly("2021-10-01 1200 970.00", "2021-10-01 4 -970.00");
        post("--batch", 1);
        assertThat(file).hasContent(first);
    }

    private List<String> receivables() {
        return desk.sql(
                "select left(account, 4), sum(debit - credit) from posted_journal where account like '12%' group by 1 order by 1");
    }

    private void runJanuaryOnTheOfficesReceivable() {
        desk.run("2021-01", "--job", desk.file("office.properties", "account.receivable = 1210 Receivable"))
                .exits(0);
    }

    @Test
    void paymentsAndLateChargesGoToTheReceivableOfTheirInvoices() throws IOException {
        runJanuaryOnTheOfficesReceivable();
        desk.load("rates.csv", "rate,from,value", "swpa.late.method,2021-01,federal", "late.treasury_pct,2021-01,1");
        desk.load("payments.csv", PAYMENTS, "A,T1,2021-09-10,940,");
        desk.tailrace("late-charges", "--through", "2021-11-20", "--out", desk.out())
                .exits(0);
        post();

        // $1,000.00 bears 1% for 60 days.
        assertThat(receivables()).containsExactly("1210 1001.64");
    }

    @Test
    void eachOfTwoReceivablesKeepsWhatIsOpenOnItsInvoices() throws IOException {
        runJanuaryOnTheOfficesReceivable();
        desk.run("2021-02").exits(0);
        desk.load("payments.csv", PAYMENTS, "A,T1,2021-09-10,2000,");
        assertThat(post()).contains("2021-09-10 1200 -60.00", "2021-09-10 1210 -1940.00");
        assertThat(receivables()).containsExactly("1200 1880.00", "1210 0.00");

        desk.issuing("void", "SWPA-000001", "--reason", "Wrong").exits(0);
        post();
        assertThat(receivables()).containsExactly("1200 -60.00", "1210 0.00");
        assertThat(post()).isEmpty();
    }

    @Test
    void aSecondPostAtOnceLeavesTheFirstsFile() throws Exception {
        desk.run("2021-01").exits(0);
        Supplier<Desk.Printed> post = () -> desk.tailrace("post", "--out", file);

        List<Desk.Printed> both =
                Tripwire.beforeInsert(desk, "journal_batch_file", "true").overlap(post, post);

        assertThat(both.get(0).exits(0).out()).contains("Batch 1 is in");
        assertThat(both.get(1).exits(1).err()).contains("Another `post` has just written batch 1");
        assertThat(Desk.parse(Files.readString(file)))
                .extracting(row -> row.get("batch"))
                .containsOnly("1");
    }

    @Test
    void aChangedPaymentIsTakenBack() throws IOException {
        desk.load("payments.csv", PAYMENTS, "A,T1,2021-09-10,100,");
        assertThat(post()).containsExactly("2021-09-10 1000 100.00", "2021-09-10 1200 -100.00");
        desk.load("payments.csv", PAYMENTS, "A,T1,2021-09-10,130,");
        assertThat(post()).containsExactly("2021-09-10 1000 30.00", "2021-09-10 1200 -30.00");
        desk.load("payments.csv", "payment,cancelled", "A,yes");
        assertThat(post()).containsExactly("2021-09-10 1000 -130.00", "2021-09-10 1200 130.00");
        assertThat(post()).isEmpty();
    }

    @Test
    void revenueCanBeDatedInItsServiceMonth() throws IOException {
        desk.run("2021-01").exits(0);
        assertThat(post("--by-service-month"))
                .containsExactly(
                        "2021-01-31 1250 1940.00",
                        "2021-01-31 4 -1940.00",
                        "2021-09-01 1200 1940.00",
                        "2021-09-01 1250 -1940.00");
    }

    @Test
    void whatWaitsOrIsHeldIsAccruedOnceWithItsReversal() throws IOException {
        desk.run("2021-01").exits(0);
        post();
        desk.tailrace("policy", "approval", "all").exits(0);
        desk.run("2021-02").exits(3);
        assertThat(post("--accrue"))
                .containsExactly(
                        "2021-02-28 1250 1940.00",
                        "2021-02-28 4 -1940.00",
                        "2021-03-01 1250 -1940.00",
                        "2021-03-01 4 1940.00");
        assertThat(post("--accrue")).isEmpty();

        desk.issuing("approve", "--month", "2021-02").exits(0);
        desk.run("2021-03").exits(3);
        // February's invoice takes the place of its accrual, and March is estimated from it.
        assertThat(post("--accrue", "--by-service-month"))
                .containsExactly(
                        "2021-03-01 1250 1940.00",
                        "2021-03-01 4 -1940.00",
                        "2021-03-31 1250 1940.00",
                        "2021-03-31 4 -1940.00",
                        "2021-04-01 1250 -1940.00",
                        "2021-04-01 4 1940.00",
                        "2021-09-01 1200 1940.00",
                        "2021-09-01 1250 -1940.00");
    }

    @Test
    void aMonthThatStaysHeldIsAccruedAtEachClose() throws IOException {
        desk.run("2021-01..2021-02").exits(0);
        post();
        desk.run("2021-03").exits(3);
        assertThat(post("--accrue")).contains("2021-03-31 1250 1940.00");
        desk.tailrace("policy", "closed-through", "2021-03").exits(0);
        desk.run("2021-04").exits(3);
        assertThat(post("--accrue"))
                .containsExactly(
                        "2021-04-30 1250 3880.00",
                        "2021-04-30 4 -3880.00",
                        "2021-05-01 1250 -3880.00",
                        "2021-05-01 4 3880.00");
        assertThat(post("--accrue")).isEmpty();
        desk.tailrace("dismiss", "--month", "2021-03", "--reason", "Not ours").exits(0);
        assertThat(post())
                .containsExactly(
                        "2021-04-30 1250 -1940.00",
                        "2021-04-30 4 1940.00",
                        "2021-05-01 1250 1940.00",
                        "2021-05-01 4 -1940.00");
    }

    @Test
    void anotherFileIsNotOverwritten() {
        desk.run("2021-01").exits(0);
        Path other = desk.file("budget.csv", "a,b");
        desk.tailrace("post", "--out", other).exits(2);
        assertThat(other).hasContent("a,b");
        assertThat(desk.sql("select * from posted_journal")).isEmpty();
    }

    @Test
    void aKillBeforeTheBatchIsWholeLeavesNoTrace() throws IOException {
        desk.run("2021-01..2021-02").exits(0);
        try (Tripwire wire = Tripwire.beforeInsert(desk, "journal_batch_row", "new.position = 4");
                Launched cutOff = Launched.start(desk, "post", "--out", file)) {
            cutOff.until(wire::tripped).kill();
        }
        assertThat(file).doesNotExist();
        assertThat(post()).containsExactly("2021-09-01 1200 3880.00", "2021-09-01 4 -3880.00");
        assertThat(desk.sql("select distinct batch from posted_journal")).containsExactly("1");
    }

    @Test
    void aBatchWhoseFileMayBeMissingIsWrittenAgainUnderItsNumber() throws IOException {
        desk.run("2021-01").exits(0);
        try (Tripwire wire = Tripwire.beforeInsert(desk, "journal_batch_file", "true");
                Launched cutOff = Launched.start(desk, "post", "--out", file)) {
            cutOff.until(wire::tripped).kill();
            // The server would finish the statement that it has, were it let go.
            desk.sql(
                    "select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = current_database() and wait_event = 'advisory'");
        }
        String first = Files.readString(file);
        desk.run("2021-02").exits(0);
        post();
        assertThat(file).hasContent(first);
        assertThat(post()).containsExactly("2021-09-01 1200 1940.00", "2021-09-01 4 -1940.00");
        assertThat(Files.readString(file)).contains("\n2,").doesNotContain("SWPA-000001");
    }
}
