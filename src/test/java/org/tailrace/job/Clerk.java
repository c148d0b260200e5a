package org.tailrace.job;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.Desk;
import org.tailrace.Towns;

/** A store in which T1 owes $1,940.00 and T2 $3,880.00 for January, due on 21 September 2021, and the commands that keep its books. */
record Clerk(Desk desk) {

    static final String PAYMENTS = "payment,customer,received,amount,invoice,kind";

    static Desk billed(Path folder) {
        Desk desk = new Desk(folder);
        desk.run("2021-01", "--input", Towns.write(folder.resolve("input"), 2, "2021-02"))
                .exits(0);
        return desk;
    }

    /** 36.5% a year is a thousandth a day. */
    void chargeInterest() {
        desk.load(
                "rates.csv",
                "rate,from,to,value",
                "swpa.late.method,2021-01,,ferc",
                "late.ferc_pct,2021-07,2021-12,36.5");
    }

    List<String> csv(String columns, Object... command) {
        return Desk.parse(desk.tailrace(with(command, "--csv")).exits(0).out()).stream()
                .map(row -> Stream.of(columns.split(" "))
                        .map(row::get)
                        .collect(joining(" "))
                        .strip())
                .toList();
    }

    List<String> open(String day) {
        return csv("invoice principal interest", "receivables", "--as-of", day);
    }

    Desk.Printed lateCharges(String through, Object... more) {
        return desk.tailrace(with(
                new Object[] {"late-charges", "--through", through, "--issue-date", through, "--out", desk.out()},
                more));
    }

    /** Posts, and gives each ledger account's balance. Every month must then tie out. */
    List<String> close() {
        desk.tailrace("post", "--out", desk.out().resolve("gl-{batch}.csv")).exits(0);
        Stream.of("01", "08", "09", "10")
                .forEach(month ->
                        desk.tailrace("tie-out", "--month", "2021-" + month).exits(0));
        return desk.sql(
                "select left(account, 4), sum(debit - credit) from posted_journal group by 1 having sum(debit - credit) <> 0 order by 1");
    }

    private static Object[] with(Object[] words, Object... more) {
        return Stream.concat(Stream.of(words), Stream.of(more)).toArray();
    }
}
