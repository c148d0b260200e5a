package org.tailrace.cli.finance;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.model.Decimals;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.posting.Batches;
import org.tailrace.posting.JournalBatches;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "post",
        description = "Write the journal entries that no batch has had, as a new batch.",
        footer = {
            "%nImport each batch's number once. In the file's name, {batch} stands for that number.",
            "%nExamples:",
            "  tailrace post --out 'gl/batch-{batch}.csv'",
            "  tailrace post --out gl.csv --by-service-month --accrue",
            "  tailrace post --out again.csv --batch 7"
        })
public final class PostCommand extends Subcommand implements Callable<Integer> {
    @Option(names = "--out", paramLabel = "FILE", description = "The CSV file to write.")
    private @Nullable Path file;

    @Option(names = "--batch", paramLabel = "N", description = "Write this old batch again, as it was.")
    private @Nullable Integer number;

    @Option(names = "--by-service-month", description = "Date revenue at the end of its service month.")
    private boolean byServiceMonth;

    @Option(
            names = "--accrue",
            description = "Accrue the months that are held or wait for approval, with their reversal.")
    private boolean accrue;

    @Option(names = "--list", description = "Show the batches, and post nothing.")
    private boolean list;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        if ((list || listing.csv) == (file != null)
                || ((file == null || number != null) && (byServiceMonth || accrue))) {
            throw new Refusal(
                    "Give either --out FILE or --list. Only a new batch takes --by-service-month or --accrue.");
        }
        Office office = tailrace.office();
        JournalBatches batches = office.batches();
        if (file == null) {
            listing.print(batches.list());
        } else {
            Path pattern = file;
            batches.inTurn(pattern, tailrace.began(), () -> post(batches, pattern, office.who()));
        }
        return Exit.DONE;
    }

    private void post(JournalBatches batches, Path pattern, String who) {
        boolean numbered = pattern.toString().contains("{batch}");
        Optional<String> replaced = JournalBatches.heldBy(pattern);
        JournalBatches.Next next = number == null
                ? batches.next(byServiceMonth, accrue, who)
                : new JournalBatches.Next(batches.get(number), List.of());
        next.notes().forEach(this::note);
        Batches.Batch batch = next.batch();
        if (batch == null && numbered) {
            say("Nothing new to post.");
            return;
        }
        Path target = batch == null
                ? pattern
                : Path.of(pattern.toString().replace("{batch}", Integer.toString(batch.number())));
        Optional<Path> kept = batches.keepIfForeign(target);
        kept.ifPresent(old -> note("Warning: " + Shown.path(target) + " was not a batch of this store, and is kept as "
                + Shown.path(old) + ". If it was imported, see the runbook before you import this one."));
        batches.write(batch, target);
        say(
                batch == null
                        ? "Nothing new to post, so " + Shown.path(target) + " has only its header."
                        : "Batch " + batch.number() + " is in " + Shown.path(target) + ": "
                                + Decimals.count(batch.rows(), "row") + ", with debits and credits of "
                                + Decimals.dollars(batch.debits()) + " each.");
        replaced.filter(old -> kept.isEmpty())
                .filter(old -> batch == null || !old.equals(Integer.toString(batch.number())))
                .ifPresent(old -> say("The file held batch " + old + ". If that was not imported yet, --batch " + old
                        + " writes it again."));
    }
}
