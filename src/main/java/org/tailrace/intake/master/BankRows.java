package org.tailrace.intake.master;

import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.InputFile;
import org.tailrace.model.Register;

/** Checks the rows of one bank's file, and keeps its credits and returned items. {@link Receipts} gives them their ids and customers. */
final class BankRows {

    private static final Pattern RETURNED =
            Pattern.compile("(?is)(?!.*\\b(fees?|charges?(?! back)|chrg|refund|overpayment)\\b)"
                    + ".*\\b(return(ed)?|rtn|rtd|nsf|charge ?back|reversal|dishonou?red|unpaid|bounced)\\b.*");
    private static final Pattern DEBIT = Pattern.compile("(?i)debit|dr|dbit|withdrawal");

    private final InputTable table;
    private final InputFile file;
    private final List<Entry> items = new ArrayList<>();

    /** By row, the balance before and after it, where the file has that. */
    private final Map<Integer, List<BigDecimal>> balances = new LinkedHashMap<>();

    private final List<Entry> otherDebits = new ArrayList<>();
    private final List<String> blank = new ArrayList<>();
    private int others;

    BankRows(InputTable table, InputFile file) {
        this.table = table;
        this.file = file;
    }

    void row(ParsedRow row) {
        MoneyCells.refuseSwallowedRows(row);
        Stream.of("amount", "debit").forEach(column -> row.change(column, MoneyCells::cents));
        if (!row.text("currency").matches("(?i)|usd|us ?\\$|\\$")) {
            row.fault(
                    "currency",
                    "Expected USD, but found " + row.text("currency")
                            + ". To leave that account out, give a profile with the line `where currency = USD`.");
        }
        if (!row.has("debit") && row.written("amount").matches(".*\\p{L}.*")) {
            row.require("amount", "Give the amount, or leave the cell blank in a row that is no credit.");
        }
        if (!row.isGood()) {
            return;
        }
        if (row.allWritten().stream().anyMatch("pending"::equalsIgnoreCase)) {
            others++;
            return;
        }
        if (!row.has("amount") && !row.has("debit")) {
            blank.add(String.valueOf(row.row()));
            return;
        }
        BigDecimal amount = amountOf(row);
        row.resolve("balance_after", BigDecimal::new)
                .ifPresent(after -> balances.put(
                        row.row(), List.of(after.subtract(amount).stripTrailingZeros(), after.stripTrailingZeros())));
        String text = Stream.of("payer", "reference", "memo")
                .map(row::text)
                .collect(joining(" "))
                .replaceAll("\\s+", " ")
                .strip();
        boolean returned = row.has("returned")
                ? row.text("returned").equals("yes")
                : RETURNED.matcher(text).matches();
        Map<String, String> cells = row.cells();
        cells.keySet().retainAll(List.of("payment", "received", "payer", "bank_account"));
        cells.put("amount", Decimals.plain(amount));
        cells.put("reference", text);
        cells.values().removeIf(String::isEmpty);
        if (amount.signum() == 0) {
            others++;
        } else {
            (amount.signum() > 0 || returned ? items : otherDebits)
                    .add(new Entry(Register.BANK, cells, file, row.row()));
        }
    }

    /** Those that do not say that they return a receipt. */
    List<Entry> otherDebits() {
        return otherDebits;
    }

    /** Some banks write every amount without a sign, and say in another column which are debits. */
    private static BigDecimal amountOf(ParsedRow row) {
        BigDecimal amount = row.resolve("amount", BigDecimal::new).orElse(ZERO);
        return (row.allWritten().stream().anyMatch(cell -> DEBIT.matcher(cell).matches())
                        ? amount.abs().negate()
                        : amount)
                .subtract(row.resolve("debit", BigDecimal::new).orElse(ZERO).abs());
    }

    /** Oldest first, and on one day the credits first, so that a return finds its receipt. */
    List<Entry> finish() {
        checkBalances();
        if (!blank.isEmpty()) {
            table.note("left out " + Decimals.count(blank.size(), "row") + " with no amount: "
                    + Decimals.firstFew(blank, 5) + ".");
        }
        if (others + otherDebits.size() > 0) {
            table.note("left out " + Decimals.count(others + otherDebits.size(), "row")
                    + " of debits, or of what is pending.");
        }
        return items.stream()
                .sorted(comparing((Entry item) -> item.text("received"))
                        .thenComparing(item -> item.text("amount").startsWith("-")))
                .toList();
    }

    /** In whatever order the rows stand, each but the oldest starts from the balance that another has left. */
    private void checkBalances() {
        Map<BigDecimal, Integer> left = new HashMap<>();
        balances.values().forEach(own -> left.merge(own.get(1), 1, Integer::sum));
        List<Integer> loose = new ArrayList<>();
        balances.forEach((row, own) -> {
            if (left.merge(own.get(0), -1, Integer::sum) < 0) {
                loose.add(row);
            }
        });
        if (loose.size() > 1) {
            loose.forEach(
                    row -> table.fault(
                            row,
                            "",
                            "Its balance follows from no other row's, and only the oldest may not. A row is missing, changed or filtered out. Export the file again."));
        }
    }
}
