package org.tailrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.approval.Approvals;
import org.tailrace.approval.Authors;
import org.tailrace.job.Loader;
import org.tailrace.job.Request;
import org.tailrace.store.Store;
import org.tailrace.store.Users;

/** An approval issues what its approver chose, and nothing that is their own or another's unfinished work. */
class SecondPersonTest {
    private static final YearMonth MARCH = YearMonth.of(2021, 3);

    private Desk desk;

    @BeforeEach
    void open(@TempDir Path folder) {
        desk = new Desk(folder);
        desk.tailrace("load", Towns.write(folder.resolve("input"), 2, "2021-03"))
                .exits(0);
    }

    private void load(String who, String name, String... lines) {
        try (Store store = Store.open(desk.location())) {
            Loader.load(store, Request.Input.of(List.of(desk.file(name, lines))), who);
        }
    }

    private List<String> workOf(String who) {
        try (Store store = Store.open(desk.location())) {
            Authors authors = new Authors(store);
            return new Approvals(store)
                    .waiting(MARCH).stream()
                            .filter(draft -> authors.include(who, draft))
                            .map(draft -> draft.head().customer().id())
                            .sorted()
                            .toList();
        }
    }

    private void draftMarch() {
        desk.run("2021-01..2021-02").exits(0);
        desk.tailrace("policy", "approval", "all").exits(0);
        desk.run("2021-03").exits(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            events.csv    | event,kind,id,start,amount            | A,adjustment,T1-I,2021-03-05 00:00,-900
            rates.csv     | rate,item,from,value                  | swpa.transformation.capacity,T1-I,2021-01,0
            contracts.csv | contract,customer,service,from,losses | T1-I,T1,swpa-interconnection,2021-02,metered
            points.csv    | point,contract,from,transformation    | T1-P,T1-I,2021-01,no
            customers.csv | customer,name                         | T1,Another name
            hourly.csv    | id,hour_ending,kwh                    | T1-P,2021-01-12 12:00,1500
            """)
    void whatWasLoadedMonthsAgoIsStillItsLoadersWork(String name, String header, String row) {
        load("otto", name, header, row);
        draftMarch();

        assertThat(workOf("otto")).containsExactly("T1");
    }

    @Test
    void anEarlierMonthsAdjustmentIsNoPartOfThisBill() {
        load("otto", "events.csv", "event,kind,id,start,amount", "A,adjustment,T1-I,2021-01-05 00:00,-900");
        draftMarch();

        assertThat(workOf("otto")).isEmpty();
    }

    @Test
    void usersWhoseNamesBeginAlikeAreTwoPeople() {
        try (Store store = Store.open(desk.location())) {
            Users users = new Users(store);
            List.of("otto", "otto@finance.example").forEach(name -> users.add(name, Users.Role.OPERATOR, "", "test"));
            load("otto@finance.example", "customers.csv", "customer,account", "T1,1");
            load("otto@billing-host", "customers.csv", "customer,account", "T2,2");
            users.remove(users.get("otto@finance.example"), "test");
        }
        draftMarch();

        assertThat(workOf("otto")).containsExactly("T2");
        assertThat(workOf("otto@finance.example")).containsExactly("T1");
    }

    private void failBeforeIssuing(Supplier<Desk.Printed> command) {
        desk.sql("create trigger fault before insert on invoice for each row execute function refuse_change()");
        command.get().exits(1);
        desk.sql("drop trigger fault on invoice");
    }

    @Test
    void neitherAnApprovalNorARebillFinishesARun() {
        desk.run("2021-01").exits(0);
        desk.tailrace("policy", "approval", "all").exits(0);
        desk.run("2021-02").exits(3);
        desk.tailrace("policy", "approval", "none").exits(0);
        failBeforeIssuing(() -> desk.run("2021-03"));

        assertThat(desk.issuing("approve", "--month", "2021-02", "--customer", "T1")
                        .exits(1)
                        .err())
                .contains("Run 3 (run --month 2021-03) is unfinished");
        desk.issuing("rebill", "--month", "2021-01").exits(1);
        assertThat(desk.sql("select distinct bill_month from invoices")).containsExactly("2021-01-01");

        assertThat(desk.tailrace("restart").exits(0).out()).doesNotContain("true-ups");
        desk.issuing("approve", "--month", "2021-02", "--customer", "T1").exits(3);
        assertThat(desk.rows("2021-02", "invoices.csv", "customer")).containsExactly("T1");
    }

    @Test
    void aRunNamesWhatItFinishedThoughItsOwnInputIsRefused() {
        failBeforeIssuing(() -> desk.run("2021-01"));

        Desk.Printed refused = desk.run("2021-02", "--input", desk.file("customers.csv", "customer,colour", "T1,red"));

        assertThat(refused.exits(2).err())
                .contains("Run 1 is finished, and has issued 2 documents: SWPA-000001, SWPA-000002.");
    }

    @Test
    void aCutOffApprovalIsFinishedOnlyByTheSameChoice() {
        draftMarch();
        failBeforeIssuing(() -> desk.issuing("approve", "--month", "2021-03"));

        desk.issuing("approve", "--month", "2021-03", "--customer", "T1").exits(1);
        assertThat(desk.sql("select invoice from invoices where bill_month = '2021-03-01'"))
                .isEmpty();
        desk.issuing("approve", "--month", "2021-03").exits(0);
        assertThat(desk.rows("2021-03", "invoices.csv")).hasSize(2);
    }
}
