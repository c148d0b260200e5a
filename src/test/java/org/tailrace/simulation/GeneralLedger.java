package org.tailrace.simulation;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.Desk;

/** The accounting system. It imports each batch that reaches a file, and knows of Tailrace only those files. */
final class GeneralLedger {
    private static final Pattern HANDED_OUT = Pattern.compile("Batch (\\d+) (is in|has)");

    private final Office office;
    private final SortedMap<Integer, List<Map<String, String>>> batches = new TreeMap<>();
    private final Set<String> handedOut = new HashSet<>();

    GeneralLedger(Office office) {
        this.office = office;
    }

    Path folder() {
        return office.written().resolve("gl");
    }

    /** Imports what some commands have left in the folder. */
    void collect(List<Command> commands, List<Command.Answer> answers) {
        if (commands.stream().noneMatch(command -> command.is("post", "console: post"))) {
            return;
        }
        Path from = commands.get(0).is("console: post") ? office.out().resolve("journal") : folder();
        try (Stream<Path> files = Files.isDirectory(from) ? Files.list(from) : Stream.empty()) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".csv")).toList()) {
                Desk.parse(Files.readString(file)).stream()
                        .collect(groupingBy(row -> Integer.valueOf(row.get("batch"))))
                        .forEach((number, rows) -> assertThat(batches.computeIfAbsent(number, unused -> rows))
                                .as("A batch never changes")
                                .isEqualTo(rows));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        answers.stream()
                .filter(answer -> answer.code() == 0)
                .flatMap(answer -> HANDED_OUT.matcher(answer.words()).results())
                .forEach(batch -> {
                    assertThat(handedOut.add(batch.group(1)))
                            .as("No batch is handed out twice: %s", batch.group())
                            .isTrue();
                    assertThat(batches).as("Each batch reaches a file").containsKey(Integer.valueOf(batch.group(1)));
                });
    }

    /** After a {@code post} that left nothing to post, with every late charge billed through today. */
    void reconcile() {
        assertThat(batches.keySet().stream().map(String::valueOf))
                .as("Each batch reaches a file")
                .containsExactlyElementsOf(office.records().lines("select batch from journal_batch order by batch"));
        assertThat(sum(rows())).as("The batches balance").isZero();
        Map<String, List<Map<String, String>>> entries = rows().collect(groupingBy(row -> row.get("document")));
        List<Document> documents = office.records().documents();
        for (Document document : documents) {
            List<Map<String, String>> entry = entries.getOrDefault(document.number(), List.of());
            assertThat(entry.stream().map(row -> row.get("batch")).distinct())
                    .as("Each entry is in one batch: %s", document)
                    .hasSize(1);
            assertThat(sum(entry.stream().filter(GeneralLedger::isReceivable)))
                    .as("An entry has its document's total: %s", document)
                    .isEqualByComparingTo(document.total());
        }
        assertThat(sum(rows().filter(row -> row.get("account").startsWith("10"))))
                .as("Cash is the payments that stand")
                .isEqualByComparingTo(CashMoves.cash(office));
        assertThat(balances()).as("Each receivable equals what is open on it").isEqualTo(open(documents, entries));
    }

    private Map<String, BigDecimal> balances() {
        return withoutZeros(rows().filter(GeneralLedger::isReceivable)
                .collect(toMap(
                        row -> row.get("account") + " " + row.get("customer"),
                        GeneralLedger::amount,
                        BigDecimal::add,
                        TreeMap::new)));
    }

    /**
     * An item lies on the account that its invoice debited, and credit on that of the latest invoice. What has no invoice lies
     * on the first that was used. The old system has posted the opening items.
     */
    private Map<String, BigDecimal> open(List<Document> documents, Map<String, List<Map<String, String>>> entries) {
        Map<String, String> first = new HashMap<>();
        office.records()
                .rows(
                        "select provider || ' ' || customer, left(account, 4) from posted_journal where account ~ '^12[0-4]' order by batch, position")
                .forEach(row -> first.putIfAbsent(row.get(0), row.get(1)));
        Map<String, BigDecimal> open = new TreeMap<>();
        CashMoves.surviving(office, "opening")
                .forEach(line -> open.merge(
                        first.get(line.cell(1) + " " + line.cell(2)) + " " + line.cell(2),
                        new BigDecimal(line.cell(5)).negate(),
                        BigDecimal::add));
        for (Map<String, String> item : CashMoves.listed(office, "--as-of=" + office.today())) {
            String account = item.get("provider") + " " + item.get("customer");
            String invoice = item.get("invoice").isEmpty()
                    ? documents.stream()
                            .filter(each -> each.is("regular") && each.account().equals(account))
                            .map(Document::number)
                            .reduce("", (earlier, later) -> later)
                    : item.get("invoice");
            String receivable =
                    entries.containsKey(invoice) ? entries.get(invoice).get(0).get("account") : first.get(account);
            Stream.of("principal", "interest", "penalty", "admin_cost")
                    .forEach(column -> open.merge(
                            receivable + " " + item.get("customer"),
                            new BigDecimal(item.get(column)),
                            BigDecimal::add));
        }
        return withoutZeros(open);
    }

    private static Map<String, BigDecimal> withoutZeros(Map<String, BigDecimal> amounts) {
        amounts.values().removeIf(amount -> amount.signum() == 0);
        return amounts;
    }

    private Stream<Map<String, String>> rows() {
        return batches.values().stream().flatMap(List::stream);
    }

    /** 1250 is unbilled revenue. */
    private static boolean isReceivable(Map<String, String> row) {
        return row.get("account").matches("12[0-4]\\d");
    }

    private static BigDecimal sum(Stream<Map<String, String>> rows) {
        return rows.map(GeneralLedger::amount).reduce(ZERO, BigDecimal::add);
    }

    private static BigDecimal amount(Map<String, String> row) {
        return new BigDecimal(row.get("debit")).subtract(new BigDecimal(row.get("credit")));
    }
}
