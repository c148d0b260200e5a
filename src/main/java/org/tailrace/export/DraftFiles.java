package org.tailrace.export;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import org.tailrace.approval.WaitingDrafts;
import org.tailrace.model.Chunks;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.model.StopSignal;
import org.tailrace.report.Output;
import org.tailrace.report.OutputFolder;
import org.tailrace.report.bill.BillPrinter;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** The PDFs of the drafts that wait for approval. They are not stored, and their files go when they stop waiting. */
public record DraftFiles(Store store, Snapshots snapshots, BillPrinter printer) {
    private static final int AT_A_TIME = 25;

    public DraftFiles(Store store, Output output) {
        this(store, new Snapshots(store), new BillPrinter(output.templates().get(), output.sample()));
    }

    public byte[] print(String number) {
        return renderer(List.of(number)).render(number).bytes();
    }

    /** Writes into a month's folder those that are missing there, and those that a run has just drafted. */
    public void write(YearMonth month, Path folder, int run) {
        write(month, folder, run, RatedHours.NONE);
    }

    /** The same, with the hours that the run's rating has left at hand. */
    public void write(YearMonth month, Path folder, int run, RatedHours hours) {
        List<WaitingDrafts.Row> drafts = new WaitingDrafts(store).of(MonthRange.of(month));
        Path place = folder.resolve("drafts");
        if (drafts.isEmpty() && !Files.isDirectory(place)) {
            return;
        }
        OutputFolder files = new OutputFolder(place);
        Set<String> names =
                drafts.stream().map(draft -> draft.number() + ".pdf").collect(toSet());
        files.delete(name -> name.startsWith(Invoice.DRAFT) && name.endsWith(".pdf") && !names.contains(name));
        List<String> wanted = drafts.stream()
                .filter(draft -> draft.run() == run || !Files.exists(place.resolve(draft.number() + ".pdf")))
                .map(WaitingDrafts.Row::number)
                .toList();
        for (List<String> chunk : Chunks.of(wanted, AT_A_TIME)) {
            StopSignal.check();
            BillRenderer renderer = renderer(chunk);
            chunk.forEach(number ->
                    files.write(number + ".pdf", renderer.render(number, hours).bytes()));
        }
    }

    private BillRenderer renderer(List<String> numbers) {
        return new BillRenderer(store, snapshots, printer, new WaitingDrafts(store).bills(numbers));
    }
}
