package org.tailrace.simulation;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.tailrace.Desk;

/** Opening items, the bank's files, refunds and write-offs. */
final class CashMoves {

    static final List<Move> ALL = List.of(
            new Move(1, CashMoves::bringAnOldItem),
            new Move(4, CashMoves::readTheBanksFile),
            new Move(2, CashMoves::dealWithAReceipt),
            new Move(2, CashMoves::refund),
            new Move(2, CashMoves::writeOff));

    static final List<String> KINDS = List.of("opening", "payments", "bank");

    private static final String BANK = "payment,received,amount,reference";
    private static final String OF_A_KIND = "payment,customer,provider,received,amount,invoice,kind";
    private static final String NOBODYS = "payment,canceled";
    private static final String RETURN = "RETURN-";

    private CashMoves() {}

    private static void bringAnOldItem(Office office, Random dice) {
        String[] account = Office.any(Territory.ACCOUNTS.values(), dice).split(" ", -1);
        LocalDate issued = office.territory.first().atDay(1 + dice.nextInt(5));
        office.give(office.load(
                "nina",
                List.of(Sheet.of(
                        "opening",
                        "invoice,provider,customer,issued,due,amount",
                        1,
                        String.join(
                                ",",
                                "OLD/" + (1000 + dice.nextInt(6)),
                                account[0],
                                account[1],
                                issued.toString(),
                                issued.plusDays(20).toString(),
                                String.valueOf(dice.nextInt(9000) * 2 - 3001))))));
    }

    /** It overlaps the earlier files, and may return one of their receipts. */
    private static void readTheBanksFile(Office office, Random dice) {
        List<String> lines = new ArrayList<>();
        Office.recent(
                        surviving(office, "bank").stream()
                                .filter(line -> !line.text().startsWith(RETURN))
                                .toList(),
                        dice)
                .ifPresent(old -> {
                    lines.add(old.text());
                    if (dice.nextInt(3) == 0) {
                        lines.add(String.join(
                                ",",
                                RETURN + old.cell(0),
                                old.cell(1),
                                "-" + old.cell(2),
                                "Returned item " + old.cell(0)));
                    }
                });
        for (int more = 1 + dice.nextInt(3); more > 0; more--) {
            Office.recent(office.records().standing(), dice)
                    .ifPresent(bill -> lines.add(String.join(
                            ",",
                            office.newName("FT100"),
                            office.today().minusDays(dice.nextInt(5)).toString(),
                            (dice.nextBoolean()
                                            ? bill.total().abs().max(ONE)
                                            : BigDecimal.valueOf(1 + dice.nextInt(9_000_000), 2))
                                    .toPlainString(),
                            Office.any(
                                    List.of(
                                            "ACH " + bill.number(),
                                            "TOWN OF " + bill.customer(),
                                            "Utility board",
                                            "Deposit"),
                                    dice))));
        }
        if (!lines.isEmpty()) {
            office.give(office.load("nina", List.of(Sheet.of("bank", BANK, 1, lines.toArray(String[]::new)))));
        }
    }

    private static void dealWithAReceipt(Office office, Random dice) {
        String[] account = Office.any(Territory.ACCOUNTS.values(), dice).split(" ", -1);
        Office.recent(listed(office, "--unmatched"), dice)
                .map(row -> row.get("receipt"))
                .ifPresent(id -> office.give(office.load(
                        "nina",
                        List.of(
                                dice.nextInt(3) == 0
                                        ? Sheet.of("payments", NOBODYS, 1, id + ",yes")
                                        : Sheet.of(
                                                "payments",
                                                "payment,provider,customer",
                                                1,
                                                id + "," + account[0] + "," + account[1])))));
    }

    private static void refund(Office office, Random dice) {
        giveUp(office, dice, "refund", row -> row.get("invoice").isEmpty());
    }

    private static void writeOff(Office office, Random dice) {
        giveUp(office, dice, "write-off", row -> row.get("invoice").matches("\\S+"));
    }

    /** All of an open item or of a credit, or a dollar of it. */
    private static void giveUp(Office office, Random dice, String kind, Predicate<Map<String, String>> which) {
        Office.recent(
                        listed(office, "--as-of=" + office.today()).stream()
                                .filter(which)
                                .toList(),
                        dice)
                .ifPresent(row -> {
                    BigDecimal all = new BigDecimal(row.get("principal")).abs();
                    office.give(office.load(
                            "nina",
                            List.of(Sheet.of(
                                    "payments",
                                    OF_A_KIND,
                                    1,
                                    String.join(
                                            ",",
                                            office.newName("K"),
                                            row.get("customer"),
                                            row.get("provider"),
                                            office.today().toString(),
                                            (dice.nextBoolean() ? all : all.min(ONE)).toPlainString(),
                                            row.get("invoice"),
                                            kind)))));
                });
    }

    static List<Map<String, String>> listed(Office office, String option) {
        return Desk.parse(
                office.desk().tailrace("receivables", option, "--csv").exits(0).out());
    }

    static List<Papers.Line> surviving(Office office, String kind) {
        return office.papers.surviving(office.records().files(), kind);
    }

    /** What the papers say that the office has of its customers' money. */
    static BigDecimal cash(Office office) {
        Map<String, BigDecimal> amounts = new HashMap<>();
        surviving(office, "bank").forEach(line -> amounts.put(line.cell(0), new BigDecimal(line.cell(2))));
        List.copyOf(amounts.keySet()).stream()
                .filter(id -> id.startsWith(RETURN))
                .forEach(id -> amounts.keySet().removeAll(Set.of(id, id.substring(RETURN.length()))));
        for (Papers.Line line : surviving(office, "payments")) {
            String header = line.in().sheet().header();
            if (header.equals(NOBODYS)) {
                amounts.remove(line.cell(0));
            } else if (header.contains("amount") && !line.text().endsWith(",write-off")) {
                amounts.put(line.cell(0), new BigDecimal((line.text().endsWith(",refund") ? "-" : "") + line.cell(4)));
            }
        }
        return amounts.values().stream().reduce(ZERO, BigDecimal::add);
    }
}
