package org.tailrace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailrace.store.Folio;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Inputs;
import org.tailrace.tariff.Past;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Tariffs;

/**
 * Bills each folder of {@code cases}, whose amounts were computed by separate programs, and compares to the cent. A
 * case with a {@code late} folder loads it before its last month, so true-ups must make up the difference.
 */
class AcceptanceCasesTest {

    static List<Path> cases() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("src/test/resources/cases"))) {
            return folders.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void billsToTheCent(Path folder, @TempDir Path scratch) throws IOException {
        Map<String, String> expected = new TreeMap<>();
        Desk.parse(Files.readString(folder.resolve("expected.csv")))
                .forEach(row -> expected.put(
                        row.get("month") + " " + row.get("customer") + " " + row.get("charge"), row.get("amount")));
        List<String> months = expected.keySet().stream()
                .map(key -> key.substring(0, 7))
                .distinct()
                .toList();
        String last = months.get(months.size() - 1);
        int code = expected.containsValue("") ? 3 : 0;

        Desk desk = new Desk(scratch);
        if (Files.isDirectory(folder.resolve("late"))) {
            desk.run(months.get(0) + ".." + months.get(months.size() - 2), "--input", folder.resolve("input"))
                    .exits(0);
            desk.run(last, "--input", folder.resolve("late")).exits(code);
        } else {
            desk.run(months.get(0) + ".." + last, "--input", folder.resolve("input"))
                    .exits(code);
        }

        Map<String, BigDecimal> sums = new TreeMap<>();
        Map<String, String> found = new TreeMap<>();
        for (String month : months) {
            desk.rows(month, "lines.csv")
                    .forEach(line -> sums.merge(
                            line.get("service_month") + " " + line.get("customer") + " " + line.get("charge"),
                            new BigDecimal(line.get("amount")),
                            BigDecimal::add));
            desk.rows(month, "holds.csv").forEach(hold -> found.put(month + " " + hold.get("customer") + " HELD", ""));
        }
        sums.values().removeIf(sum -> sum.signum() == 0);
        sums.forEach((key, sum) -> found.put(key, sum.toPlainString()));
        assertThat(found).isEqualTo(expected);
        desk.tailrace("verify").exits(0);
        assertEachRateFileIsDeclared(desk, months);
    }

    /** A changed rate reaches only the schedules that declare its file, so an omission would skip their true-ups. */
    private static void assertEachRateFileIsDeclared(Desk desk, List<String> months) {
        try (Store store = Store.open(desk.location())) {
            Snapshot inputs = Snapshot.asOf(store, store.loads().latest());
            Set<String> customers = inputs.registers().contractHolders();
            Inputs data = Folio.ofCustomers(store, inputs, customers).inputs();
            for (String customer : customers) {
                for (Schedule schedule : Tariffs.of(customer, inputs.registers())) {
                    List<String> declared = Tariffs.definitions().values().stream()
                            .filter(rate -> Tariffs.readersOf(rate).contains(schedule))
                            .map(RateDefinition::file)
                            .toList();
                    months.forEach(month -> assertThat(
                                    Billing.compute(schedule, customer, YearMonth.parse(month), data, Past.NONE)
                                            .rateFilesRead())
                            .as("the files that %s read for %s", schedule.id(), customer)
                            .isSubsetOf(declared));
                }
            }
        }
    }
}
