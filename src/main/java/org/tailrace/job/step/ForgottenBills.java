package org.tailrace.job.step;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailrace.model.Failure;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.Sha256;
import org.tailrace.store.Pdfs;
import org.tailrace.store.Store;

/**
 * The bills in an output folder that a restored store does not have, because they were issued after its backup. Their
 * numbers have gone out, so each may be taken again only by the very same bill, until a person supersedes it.
 */
@Internal
public final class ForgottenBills {
    private static final String SUPERSEDED = "superseded";

    private final Store store;
    private final Path out;
    private final List<BillFile> waiting;

    /** A PDF in a month's folder. */
    public record BillFile(String number, Path file) {
        private boolean is(String sha256) {
            try {
                return Sha256.of(Files.readAllBytes(file)).equals(sha256);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** Moves it beside the month's bills, under a name that shows its digest, so that it replaces no other. */
        public Path supersede() {
            Path folder = requireNonNull(file.getParent()).resolveSibling(SUPERSEDED);
            try {
                String digest = Sha256.of(Files.readAllBytes(file)).substring(0, 12);
                return Files.move(
                        file,
                        Files.createDirectories(folder).resolve(number + "." + digest + ".pdf"),
                        StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw new Failure(
                        "Cannot move " + file + " to " + folder + ": " + Failure.describe(e)
                                + ". Allow writing there, and give the command again.",
                        e);
            }
        }
    }

    private ForgottenBills(Store store, Path out, List<BillFile> waiting) {
        this.store = store;
        this.out = out;
        this.waiting = new ArrayList<>(waiting);
    }

    /** There are none unless the store came from a backup. Ask before issuing. */
    public static ForgottenBills in(Path out, Store store) {
        if (!store.audit().showsRestore()) {
            return new ForgottenBills(store, out, List.of());
        }
        List<BillFile> found = list(out).stream()
                .filter(folder -> folder.getFileName().toString().matches("\\d{4}-\\d\\d"))
                .flatMap(month -> billsIn(month).stream())
                .toList();
        Set<String> known = issued(store, found);
        return new ForgottenBills(
                store,
                out,
                found.stream().filter(bill -> !known.contains(bill.number())).toList());
    }

    public List<BillFile> all() {
        return List.copyOf(waiting);
    }

    /**
     * Fails the caller's transaction if it has given a forgotten number to a different bill.
     *
     * @param printer gives the PDFs of invoices that this transaction has issued
     */
    public void requireSame(Function<List<String>, List<Pdfs.Pdf>> printer) {
        Set<String> taken = issued(store, waiting);
        if (taken.isEmpty()) {
            return;
        }
        for (Pdfs.Pdf pdf : printer.apply(taken.stream().sorted().toList())) {
            for (BillFile old : waiting) {
                if (old.number().equals(pdf.invoice()) && !old.is(pdf.sha256())) {
                    throw differs(old, store.invoices().get(old.number()));
                }
            }
        }
        waiting.removeIf(bill -> taken.contains(bill.number()));
    }

    private Failure differs(BillFile old, Invoice next) {
        return new Failure(
                old.number() + " was not issued to " + next.customer().id() + " for " + next.billMonth()
                        + ", because " + old.file() + " is a different bill of that number."
                        + " This store was restored from a backup that is older than that bill."
                        + "\nTo issue the same bills again, repeat what was done since the backup, in the same order"
                        + " and with the same --issue-date."
                        + "\nTo let different bills take their numbers, run `tailrace supersede --out " + out
                        + " --reason TEXT`, which moves the old ones aside.");
    }

    /** Before an export. A number that was given again under another output folder must not erase the old bill here. */
    public static void keepThoseReplaced(Path out, YearMonth month, Store store, Consumer<String> notes) {
        if (store.audit().showsRestore()) {
            Map<String, String> digests = store.pdfs().digests(month);
            for (BillFile old : billsIn(out.resolve(month.toString()))) {
                String digest = digests.get(old.number());
                if (digest != null && !old.is(digest)) {
                    notes.accept("Warning: " + old.file() + " was not the " + old.number()
                            + " of this restored store. It is kept as " + old.supersede() + ".");
                }
            }
        }
    }

    private static Set<String> issued(Store store, List<BillFile> bills) {
        return bills.isEmpty()
                ? Set.of()
                : store.invoices()
                        .issuedAmong(bills.stream().map(BillFile::number).toList());
    }

    private static List<BillFile> billsIn(Path month) {
        return list(month.resolve("bills")).stream()
                .filter(file -> file.getFileName().toString().matches("[^-.]+-\\d{6,}\\.pdf"))
                .map(file -> new BillFile(file.getFileName().toString().replace(".pdf", ""), file))
                .toList();
    }

    private static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
