package org.tailrace.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.tailrace.model.Failure;
import org.tailrace.model.Invoice;
import org.tailrace.store.Pdfs;
import org.tailrace.store.Store;

/**
 * The bills in an output folder that a restored store does not have, because they were issued after its backup. Their
 * numbers have gone out, so each may be taken again only by the very same bill, until a person supersedes it.
 */
public final class ForgottenBills {

    private final Store store;
    private final Path out;
    private final List<BillFile> all;

    /** Those whose numbers the store has not given yet. */
    private final List<BillFile> waiting;

    private ForgottenBills(Store store, Path out, List<BillFile> found) {
        this.store = store;
        this.out = out;
        Map<String, String> months = months(found);
        this.all = found.stream()
                .filter(bill -> !bill.month().equals(months.get(bill.number())))
                .toList();
        this.waiting = new ArrayList<>(all);
        waiting.removeIf(bill -> months.containsKey(bill.number()));
    }

    /** There are none unless the store came from a backup. Ask before issuing. */
    public static ForgottenBills in(Path out, Store store) {
        return new ForgottenBills(store, out, store.audit().showsRestore() ? BillFile.allIn(out) : List.of());
    }

    public List<BillFile> all() {
        return all;
    }

    /**
     * Fails the caller's transaction if it has given a forgotten number to a different bill.
     *
     * @param printer gives the PDFs of invoices that this transaction has issued
     */
    public void requireSame(Function<List<String>, List<Pdfs.Pdf>> printer) {
        Set<String> taken = months(waiting).keySet();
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
        return new Failure(old.number() + " was not issued to "
                + next.customer().id() + " for " + next.billMonth() + ", because "
                + old.file() + " is a different bill of that number."
                + " This store was restored from a backup that is older than that bill."
                + "\nTo issue the same bills again, repeat what was done since the backup, in the same order"
                + " and with the same --issue-date. `tailrace supersede --list` shows them, and the runbook has the steps."
                + "\nTo let a different bill take the number, run `tailrace supersede " + old.number() + " --out " + out
                + " --reason TEXT`, which moves the old one aside.");
    }

    private Map<String, String> months(List<BillFile> bills) {
        return bills.isEmpty()
                ? Map.of()
                : store.invoices().monthsOf(bills.stream().map(BillFile::number).toList());
    }
}
