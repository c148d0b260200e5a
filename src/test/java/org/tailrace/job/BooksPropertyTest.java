package org.tailrace.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.receivables.Standing;

/** Whatever an office does, and in whatever order, the books agree with each other. */
class BooksPropertyTest {
    private static final int STEPS = 24;

    private Desk desk;
    private Path batches;
    private Random random;
    private LocalDate today = LocalDate.of(2021, 4, 1);

    /** What the test believes was paid, as each load left it. The latest is first. */
    private final Deque<Map<String, BigDecimal>> paid = new ArrayDeque<>(List.of(Map.of()));

    private final Deque<String> paymentLoads = new ArrayDeque<>();

    @ParameterizedTest
    @MethodSource("org.tailrace.Seeds#few")
    void whatIsOpenAndWhatIsPostedAddUp(long seed, @TempDir Path folder) throws IOException {
        String method = seed % 2 == 1 ? "federal" : "ferc";
        desk = new Desk(folder);
        batches = Files.createDirectory(folder.resolve("gl"));
        random = new Random(seed);
        desk.tailrace("load", Towns.write(folder.resolve("input"), 2, "2021-02"))
                .exits(0);
        desk.load(
                "rates.csv",
                "rate,from,to,value",
                "swpa.late.method,2021-01,," + method,
                "late.ferc_pct,2021-01,2022-12,8.25",
                "late.treasury_pct,2021-01,2022-12,5");
        issuing("run", "--month", "2021-01..2021-02");
        for (int step = 0; step < STEPS; step++) {
            today = today.plusDays(random.nextInt(25));
            act(step);
        }
        BigDecimal payments = Standing.sum(paid.element().values().stream());
        BigDecimal open =
                Standing.sum(Desk.parse(desk.tailrace("receivables", "--as-of", today, "--csv")
                                .exits(0)
                                .out())
                        .stream()
                        .flatMap(row -> Stream.of("principal", "interest", "penalty")
                                .map(column -> new BigDecimal(row.get(column)))));
        post();
        assertThat(postedReceivable()).isEqualTo(billed("true").subtract(payments));

        // Once all that has accrued is billed, the ledger has it.
        issuing("late-charges", "--through", today);
        BigDecimal accrued = billed("type = 'late-charge'");
        assertThat(accrued).isPositive();
        assertThat(billed("type <> 'late-charge'").add(accrued).subtract(payments))
                .isEqualTo(open);
        post();
        assertThat(postedReceivable()).isEqualTo(open);
        assertThat(desk.sql("select batch, date from posted_journal group by 1, 2 having sum(debit) <> sum(credit)"))
                .isEmpty();
        desk.tailrace("verify").exits(0);
    }

    private void act(int step) {
        Map<String, BigDecimal> now = new TreeMap<>(paid.element());
        switch (random.nextInt(9)) {
            case 0, 1, 2 -> {
                String id = "P" + random.nextInt(8);
                now.put(id, BigDecimal.valueOf(1 + random.nextInt(250_000), 2));
                String invoice =
                        random.nextBoolean() ? any("type <> 'credit-note'").orElse("") : "";
                loadPayment(
                        now,
                        "payment,customer,received,amount,invoice,reference",
                        String.join(
                                ",",
                                id,
                                invoice.isEmpty() ? "T" + (1 + random.nextInt(2)) : "",
                                today.minusDays(random.nextInt(60)).toString(),
                                now.get(id).toPlainString(),
                                invoice,
                                "step " + step));
            }
            case 3 ->
                now.keySet().stream().findFirst().ifPresent(id -> {
                    now.remove(id);
                    loadPayment(now, "payment,cancelled,reference", id + ",yes,step " + step);
                });
            case 4 -> {
                if (!paymentLoads.isEmpty()) {
                    desk.tailrace("unload", paymentLoads.pop(), "--reason", "Wrong file")
                            .exits(0);
                    paid.pop();
                }
            }
            case 5 ->
                any("type in ('regular', 'adjustment') and reversed_by is null").ifPresent(invoice -> {
                    issuing("void", invoice, "--reason", "Wrong");
                    issuing("run", "--month", "2021-01..2021-02");
                });
            case 6 -> {
                desk.load("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-12 12:00," + (1000 + random.nextInt(900)));
                issuing("rebill", "--month", "2021-01..2021-02");
            }
            case 7 -> issuing("late-charges", "--through", today);
            default -> post();
        }
    }

    private void loadPayment(Map<String, BigDecimal> after, String... lines) {
        desk.load("payments.csv", lines);
        paid.push(after);
        paymentLoads.push(desk.sql("select max(load) from load").get(0));
    }

    private Optional<String> any(String condition) {
        List<String> numbers = desk.sql("select invoice from invoices where " + condition + " order by 1");
        return numbers.isEmpty() ? Optional.empty() : Optional.of(numbers.get(random.nextInt(numbers.size())));
    }

    private void issuing(Object... command) {
        desk.tailrace(Stream.concat(Arrays.stream(command), Stream.of("--issue-date", today, "--out", desk.out()))
                        .toArray())
                .exits(0);
    }

    private void post() {
        desk.tailrace(Stream.concat(
                                Stream.of("post", "--out", batches.resolve("{batch}.csv")),
                                Stream.of("--by-service-month").filter(option -> random.nextBoolean()))
                        .toArray())
                .exits(0);
    }

    private BigDecimal billed(String condition) {
        return new BigDecimal(desk.sql("select coalesce(sum(total), 0.00) from invoices where " + condition)
                .get(0));
    }

    /** From the files, as the accounting system would have it. */
    private BigDecimal postedReceivable() throws IOException {
        List<Map<String, String>> rows = new ArrayList<>();
        try (Stream<Path> files = Files.list(batches)) {
            for (Path file : files.toList()) {
                rows.addAll(Desk.parse(Files.readString(file)));
            }
        }
        return Standing.sum(rows.stream()
                .filter(row -> row.get("account").equals("1200"))
                .map(row -> new BigDecimal(row.get("debit")).subtract(new BigDecimal(row.get("credit")))));
    }
}
