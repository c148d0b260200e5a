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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.FileSystemUtils;
import org.tailrace.store.Folio;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Inputs;
import org.tailrace.tariff.Past;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.catalog.Tariffs;

/**
 * Bills each folder of {@code cases}, whose amounts were computed by separate programs, and compares to the cent. A
 * case with a {@code late} folder loads it before its last month, so true-ups must make up the difference. One with an
 * {@code example.txt} is billed under that example's definitions.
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
        if (Files.exists(folder.resolve("example.txt"))) {
            load(desk, Files.readString(folder.resolve("example.txt")).strip(), scratch);
        }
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
        AttachedHours.assertAsComputedAgain(desk.location());
        assertEachRateFileIsDeclared(desk, months);
    }

    /** The same case, under services and rates that the definitions name. */
    @Test
    void rockyMountainsSchedulesAsDefinitionsBillTheBuiltInAmounts(@TempDir Path scratch) throws IOException {
        Path copy = scratch.resolve("case");
        FileSystemUtils.copyRecursively(Path.of("src/test/resources/cases/wacm"), copy);
        for (String name : List.of("contracts.csv", "rates.csv")) {
            Path file = copy.resolve("input").resolve(name);
            Files.writeString(
                    file,
                    Files.readString(file)
                            .replace("wacm-", "rocky-")
                            .replace("wacm.regulation.load_kw", "l-as3.area_kw")
                            .replace("wacm.regulation.", "l-as3.")
                            .replace("wacm.imbalance.", "l-as9."));
        }
        Files.writeString(copy.resolve("example.txt"), "rocky-mountain");

        billsToTheCent(copy, scratch);
    }

    private static void load(Desk desk, String example, Path scratch) throws IOException {
        desk.tailrace("init", scratch.resolve("example"), "--example", example).exits(0);
        try (Stream<Path> files = Files.list(scratch.resolve("example"))) {
            files.filter(file -> file.toString().endsWith(".yaml"))
                    .forEach(file -> desk.tailrace("load", file).exits(0));
        }
    }

    /** A changed rate reaches only the schedules that declare its file, so an omission would skip their true-ups. */
    private static void assertEachRateFileIsDeclared(Desk desk, List<String> months) {
        try (Store store = Store.open(desk.location())) {
            Snapshot inputs = Snapshot.asOf(store, store.loads().latest());
            Catalog catalog = Catalog.of(inputs.registers());
            Set<String> customers = inputs.registers().contractHolders();
            Inputs data = Folio.ofCustomers(store, inputs, customers).inputs();
            for (String customer : customers) {
                for (Schedule schedule : Tariffs.of(customer, inputs.registers())) {
                    List<String> declared = catalog.definitions().values().stream()
                            .filter(rate -> catalog.readersOf(rate.file()).contains(schedule))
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
