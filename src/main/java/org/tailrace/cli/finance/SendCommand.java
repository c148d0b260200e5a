package org.tailrace.cli.finance;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.RunReport;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.delivery.DeliveryList;
import org.tailrace.delivery.MailSettings;
import org.tailrace.delivery.MonthMail;
import org.tailrace.job.Settings;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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
public final class SendCommand extends Subcommand implements Callable<Integer> {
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
        if (Stream.of(list || listing.csv, !arrived.isEmpty(), !again.isEmpty() || folder != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new Refusal("--list and --arrived send nothing, so give each by itself.");
        }
        Office office = tailrace.office(settings);
        MonthMail mail = office.mail(month);
        if (list || listing.csv) {
            listing.print(DeliveryList.of(mail));
            return Exit.DONE;
        }
        return mail.inTurn(() -> {
            if (!arrived.isEmpty()) {
                mail.confirm(arrived).forEach(number -> say(number + " is recorded as delivered."));
            } else {
                send(office, settings);
            }
            List<String> undelivered = mail.undelivered();
            new RunReport(out()).undelivered(undelivered);
            return undelivered.isEmpty() ? Exit.DONE : Exit.HELD;
        });
    }

    private void send(Office office, Settings settings) {
        MailSettings mail = settings.mail();
        List<Invoice> sent =
                office.mail(month).send(mail, settings.output().templates().get(), again, this::note);
        if (sent.isEmpty()) {
            say("Nothing of " + month + " was sent"
                    + (office.documents().ofMonth(month).isEmpty() ? ": it has no documents." : "."));
            return;
        }
        new RunReport(out()).invoices(sent);
        say((mail.folder() == null ? "Sent " : "Wrote ")
                + Decimals.count(sent.size(), "message")
                + (mail.folder() == null ? "." : " to " + Shown.path(mail.folder()) + ". No later send repeats them."));
    }
}
