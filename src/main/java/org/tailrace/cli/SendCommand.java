package org.tailrace.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.delivery.Deliveries;
import org.tailrace.delivery.DeliveryList;
import org.tailrace.delivery.MailSettings;
import org.tailrace.delivery.Mailer;
import org.tailrace.job.Settings;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.Machine;
import org.tailrace.model.Refusal;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "send",
        description = "Mail a month's documents to their customers, each once.",
        footer = {
            "%nIt exits with 3 if any has no address, is refused, or is uncertain. The others go all the same.",
            "%nExamples:",
            "  tailrace send --month 2021-03 --job finance",
            "  tailrace send --month 2021-03 --to-folder outbox/",
            "  tailrace send --month 2021-03 --job finance --again SWPA-000042"
        })
final class SendCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Option(names = "--month", required = true, paramLabel = "M", description = "2021-03, or previous.")
    private YearMonth month;

    @Option(
            names = "--to-folder",
            paramLabel = "DIR",
            description = "Write .eml files instead. That counts as sending them.")
    private @Nullable Path folder;

    @Option(
            names = "--again",
            paramLabel = "INVOICE",
            description = "Send this one too, though it went or may have gone.")
    private List<String> again = List.of();

    @Option(
            names = "--arrived",
            paramLabel = "INVOICE",
            description = "Record that this one has arrived, and send nothing.")
    private List<String> arrived = List.of();

    @Option(names = "--list", description = "Show how each document stands, and send nothing.")
    private boolean list;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        Settings settings =
                folder == null ? tailrace.settings() : tailrace.settings().with("mail.folder", folder.toString());
        PrintWriter out = tailrace.out();
        if (Stream.of(list || listing.csv, !arrived.isEmpty(), !again.isEmpty() || folder != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new Refusal("--list and --arrived send nothing, so give each by itself.");
        }
        try (Store store = tailrace.openStore()) {
            if (list || listing.csv) {
                listing.print(DeliveryList.of(store, month), out);
                return Exit.DONE;
            }
            return new Deliveries(store).inTurn(month, () -> {
                if (!arrived.isEmpty()) {
                    numbers(store, arrived).forEach(number -> {
                        Mailer.confirm(store, number, Machine.user());
                        out.println(number + " is recorded as delivered.");
                    });
                } else {
                    send(store, settings, out);
                }
                List<String> undelivered = Mailer.undelivered(store, month);
                new RunReport(out).undelivered(undelivered);
                return undelivered.isEmpty() ? Exit.DONE : Exit.HELD;
            });
        }
    }

    private void send(Store store, Settings settings, PrintWriter out) {
        MailSettings mail = settings.mail();
        List<Invoice> sent = new Mailer(
                        store, mail, settings.output().templates().get(), tailrace.progress()::note)
                .send(month, numbers(store, again), Machine.user());
        if (sent.isEmpty()) {
            out.println("Nothing of " + month + " was sent"
                    + (store.invoices().ofMonth(month).isEmpty() ? ": it has no documents." : "."));
            return;
        }
        new RunReport(out).invoices(sent);
        out.println((mail.folder() == null ? "Sent " : "Wrote ")
                + Decimals.count(sent.size(), "message")
                + (mail.folder() == null ? "." : " to " + Shown.path(mail.folder()) + ". No later send repeats them."));
    }

    private Set<String> numbers(Store store, List<String> typed) {
        List<Invoice> documents = typed.stream().map(store.invoices()::get).toList();
        documents.stream()
                .filter(document -> !document.billMonth().equals(month))
                .findFirst()
                .ifPresent(other -> {
                    throw new Refusal(other.number() + " is of " + other.billMonth() + ", and not of " + month
                            + ". Nothing was sent.");
                });
        return documents.stream().map(Invoice::number).collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
