package org.tailrace.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.tailrace.model.Decimals;
import org.tailrace.report.TextTable;
import org.tailrace.store.LoadChanges;
import org.tailrace.store.Loads;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "loads",
        description = "List the loads.",
        footer = {"%nExample:", "  tailrace loads"})
final class LoadsCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Override
    public Integer call() {
        try (Store store = tailrace.openStore()) {
            List<Loads.Load> loads = store.loads().all();
            if (loads.isEmpty()) {
                tailrace.out().println("Nothing has been loaded into the store at " + store.location() + ".");
                return Exit.DONE;
            }
            TextTable table = new TextTable("Load>", "When", "By", "State", "Files");
            loads.forEach(load -> table.row(
                    load.number(),
                    Shown.time(load.at()),
                    load.by(),
                    load.withdraws() > 0
                            ? "withdraws load " + load.withdraws()
                            : load.withdrawnBy() > 0 ? "withdrawn by load " + load.withdrawnBy() : "in force",
                    String.join(", ", load.files())));
            table.print(tailrace.out(), "");
            return Exit.DONE;
        }
    }

    static void print(LoadChanges changes, String title, PrintWriter out) {
        if (changes.counts().isEmpty()) {
            return;
        }
        out.println(title);
        TextTable table = new TextTable("What", "Added>", "Replaced>", "Blanked>", "Unchanged>");
        changes.counts()
                .forEach(count -> table.row(
                        count.kind(),
                        Shown.count(count.added()),
                        Shown.count(count.replaced()),
                        Shown.count(count.blanked()),
                        Shown.count(count.unchanged())));
        table.print(out, "  ");
        changes.examples().forEach(change -> out.println("  " + TextTable.printable(change.toString())));
        if (changes.examples().size() == LoadChanges.EXAMPLES) {
            out.println("  Only the first " + LoadChanges.EXAMPLES + " changes are listed.");
        }
    }

    static void tellOfTrueUps(Store store, int load, PrintWriter out) {
        long reached = store.settlements().inDoubt(load).stream()
                .filter(month -> month.changes().contains(load))
                .count();
        if (reached > 0) {
            out.println("It reaches " + Decimals.count(reached, "billed month")
                    + ". Any true-ups ride on the next invoices; `tailrace status` lists them.");
        }
    }
}
