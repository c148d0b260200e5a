package org.tailrace.export;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailrace.model.Decimals;
import org.tailrace.model.Failure;
import org.tailrace.report.Superseded;

/**
 * The bills that an export finds and that are not this store's: another store wrote them, or this one before a restore.
 * They may have gone out, so the export erases neither them nor the files that list them.
 *
 * @param digests those of the store's own PDFs of the month, by number
 */
record ForeignBills(Path out, YearMonth month, Map<String, String> digests, Consumer<String> notes) {
    private static final List<String> LISTS = List.of("lines.csv", "journal.csv", "invoices.csv");

    /** Afterwards, a PDF of the month that bears one of the store's numbers is the store's. */
    void keep() {
        Map<Boolean, List<BillFile>> ofMonth = BillFile.allIn(out).stream()
                .collect(Collectors.partitioningBy(bill -> bill.month().equals(month.toString())));
        List<BillFile> foreign = requireNonNull(ofMonth.get(true)).parallelStream()
                .filter(bill -> !bill.is(digests.getOrDefault(bill.number(), "")))
                .toList();
        keepLists(foreign);

        List<BillFile> inTheWay = numbered(foreign);
        inTheWay.forEach(BillFile::supersede);
        warn(inTheWay, "The old files are kept in " + folder().resolve(Superseded.FOLDER) + ".");
        warn(numbered(requireNonNull(ofMonth.get(false))), "They were left where they are.");
    }

    private Path folder() {
        return out.resolve(month.toString());
    }

    private List<BillFile> numbered(List<BillFile> bills) {
        return bills.stream().filter(bill -> digests.containsKey(bill.number())).toList();
    }

    private void keepLists(List<BillFile> foreign) {
        Path invoices = folder().resolve("invoices.csv");
        if (foreign.isEmpty() || !Files.isRegularFile(invoices)) {
            return;
        }
        Set<String> numbers = foreign.stream().map(BillFile::number).collect(toSet());
        try (Stream<String> rows = Files.lines(invoices, StandardCharsets.ISO_8859_1)) {
            if (rows.noneMatch(row -> numbers.contains(row.split(",", 2)[0]))) {
                return;
            }
        } catch (IOException e) {
            throw new Failure(
                    "Cannot read " + invoices + ": " + Failure.describe(e)
                            + ". Allow that, or choose another folder with --out.",
                    e);
        }
        LISTS.stream().map(folder()::resolve).filter(Files::isRegularFile).forEach(Superseded::keep);
        notes.accept("Warning: " + invoices + " listed bills that are not this store's. It is kept in "
                + folder().resolve(Superseded.FOLDER) + ", with their lines and journal.");
    }

    private void warn(List<BillFile> bills, String done) {
        if (!bills.isEmpty()) {
            notes.accept("Warning: " + bills.get(0).file() + " is not this store's "
                    + bills.get(0).number()
                    + (bills.size() == 1
                            ? ""
                            : ", and the same holds for " + Decimals.count(bills.size() - 1, "more bill"))
                    + ". If it went out, its number has been used twice: check that this is the right store. " + done);
        }
    }
}
