package org.tailrace.report.bill;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Bill;
import org.tailrace.model.Biller;
import org.tailrace.model.Finding;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.report.pdf.Attachment;
import org.tailrace.report.pdf.Pages;
import org.tailrace.report.pdf.PrintFormats;
import org.tailrace.report.pdf.Stationery;
import org.tailrace.report.pdf.Templates;

/** Prints bills as PDFs. The same bill gives the same bytes. It is thread-safe, and worth keeping for a whole run. */
public final class BillPrinter {
    private final Templates templates;
    private final boolean sample;
    private final Map<List<Object>, Stationery> stationery = new ConcurrentHashMap<>();

    /** With {@code sample}, every page says SAMPLE. */
    public BillPrinter(Templates templates, boolean sample) {
        this.templates = templates;
        this.sample = sample;
    }

    /** With nothing attached. */
    public byte[] print(Bill bill) {
        return print(bill, HourlyFiles.NONE, "", null);
    }

    /** {@code providerName} is the one that a definition gives; else it is empty. {@code before} is how the account stood without this document, where the office tracks that. */
    @Internal
    public byte[] print(Bill bill, HourlyFiles hours, String providerName, @Nullable BroughtForward before) {
        Invoice invoice = bill.invoice();
        Pages pages = new Pages(
                stationery(invoice.biller(), providerName),
                PrintFormats.title(invoice),
                invoice.number(),
                PrintFormats.dotted(sample ? "SAMPLE" : "", invoice.draft() ? "DRAFT" : ""));
        List<Attachment> attachments = hours.attachments(bill);
        attachments.forEach(pages::attach);
        new BillSummary(pages, bill, attachments, before).draw();
        new ChargeTable(pages, bill).draw();
        BackingPages.draw(pages, bill);
        return pages.finish(invoice.customer().name(), invoice.issued());
    }

    /** One notice of all that the providers' templates still lack. Samples go to no customer, and get none. */
    @Internal
    public Optional<Finding> templateNotice(Collection<Biller> providers) {
        String lacking = providers.stream()
                .flatMap(provider -> lacking(provider).stream())
                .collect(joining(" "));
        return sample || lacking.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Finding(
                                "",
                                "unfinished-template",
                                lacking
                                        + " The files are in the templates folder. Bills that are already issued keep their PDFs."));
    }

    private Optional<String> lacking(Biller provider) {
        Map<String, String> keys = new LinkedHashMap<>();
        if (stationery(provider, "").hasPlaceholderLetterhead()) {
            keys.put("the placeholder letterhead", "name, office, address");
        }
        if (provider.collects() && stationery(provider, "").lacksRemittance()) {
            keys.put("no remittance details", "remittance");
        }
        return keys.isEmpty()
                ? Optional.empty()
                : Optional.of("The bills of " + provider.id() + " have " + String.join(" and ", keys.keySet()) + ". In "
                        + Templates.fileOf(provider) + ", set: " + String.join(", ", keys.values()) + ".");
    }

    private Stationery stationery(Biller provider, String name) {
        return stationery.computeIfAbsent(List.of(provider, name), unused -> Stationery.of(templates, provider, name));
    }
}
