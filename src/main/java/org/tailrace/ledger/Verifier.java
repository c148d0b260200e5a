package org.tailrace.ledger;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.tailrace.model.Biller;
import org.tailrace.model.Chunks;
import org.tailrace.model.Invoice;
import org.tailrace.store.DefinedProviders;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** Proves what has been issued: computes it again from the inputs that it used, and checks the records around it. */
public final class Verifier {
    private static final int CHUNK = 10;

    private final Store store;
    private final Snapshots snapshots;
    private final List<Path> moreFolders;
    private final Map<YearMonth, List<Path>> folders = new ConcurrentHashMap<>();
    private final List<String> faults = new ArrayList<>();

    /** What was checked, and each thing that is wrong. */
    public record Verdict(int invoices, int lines, int files, List<String> faults) {}

    /** Exported PDFs are checked wherever they were written and still are, and under the given output folders. */
    public Verifier(Store store, List<Path> outputFolders) {
        this.store = store;
        this.snapshots = new Snapshots(store);
        this.moreFolders = outputFolders;
    }

    public Verdict verify() {
        store.invoices().serialsByBiller().forEach(this::checkNumbers);
        store.invoices().orphans().stream()
                .filter(number -> faults.stream().noneMatch(fault -> fault.startsWith(number)))
                .forEach(number -> faults.add(number + " is missing, though other records name it."));
        List<Verdict> parts = store.readOnCores(
                Chunks.of(store.invoices().accounts(), CHUNK),
                accounts -> new InvoiceChecks(
                                store, snapshots, month -> folders.computeIfAbsent(month, this::foldersOf))
                        .check(accounts));
        parts.forEach(part -> faults.addAll(part.faults()));
        return new Verdict(
                parts.stream().mapToInt(Verdict::invoices).sum(),
                parts.stream().mapToInt(Verdict::lines).sum(),
                parts.stream().mapToInt(Verdict::files).sum(),
                faults);
    }

    private void checkNumbers(Biller provider, List<Integer> serials) {
        String prefix = new DefinedProviders(store)
                .invoicePrefix(provider, store.loads().latest());
        int expected = store.invoices().firstSerial(provider);
        for (int serial : serials) {
            if (serial != expected) {
                faults.add(Invoice.numberOf(prefix, expected) + " is missing: the next number is "
                        + Invoice.numberOf(prefix, serial) + ".");
            }
            expected = serial + 1;
        }
    }

    private List<Path> foldersOf(YearMonth month) {
        return Stream.concat(
                        store.pdfs().exportFolders(month).stream(),
                        moreFolders.stream().map(out -> out.resolve(month.toString())))
                .map(folder -> folder.toAbsolutePath().normalize())
                .distinct()
                .toList();
    }
}
