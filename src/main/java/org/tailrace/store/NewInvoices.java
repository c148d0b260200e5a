package org.tailrace.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Bill;
import org.tailrace.model.Biller;
import org.tailrace.model.Charge;
import org.tailrace.model.Customer;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.Posting;
import org.tailrace.model.Provider;
import org.tailrace.model.Refusal;

/**
 * Invoices being issued in the caller's transaction. Their numbers are taken inside it, so a rollback leaves no gap.
 * The caller holds the run lock, and the triggers in {@code sql/} check the result whatever it does.
 */
public final class NewInvoices {
    private static final String HEADS = """
            invoice (invoice, provider, serial, type, customer, name, address, email, account, bill_month, replaces,
                     issued, due, total, lines, load, run, reverses, reason, backing, notices)""";
    private static final String LINES = """
            invoice_line (invoice, line, service_month, corrects_invoice, cause, cause_load, contract, schedule, section,
                          charge, title, item, quantity, unit, rate, amount, formula, reason, figures, correction)""";
    private static final String POSTINGS = "posting (invoice, position, account, amount, memo)";

    private final Store store;
    private final @Nullable Integer run;
    private final Map<Biller, Integer> lastSerial = new HashMap<>();
    private final Map<Biller, String> prefixes = new HashMap<>();
    private final List<Issued> issued = new ArrayList<>();

    private record Issued(Bill bill, int serial, List<Posting> journal, String replaces) {}

    public NewInvoices(Store store, @Nullable Integer run) {
        this.store = store;
        this.run = run;
    }

    /** The number that the provider's next document will take, under the definitions of a load. */
    @Internal
    public String nextNumber(Biller provider, int load) {
        return Invoice.numberOf(
                prefixes.computeIfAbsent(provider, unused -> prefixOf(provider, load)), nextSerial(provider));
    }

    /** Once a provider has a document, it is the load of an opening item that is refused. */
    private String prefixOf(Biller provider, int load) {
        DefinedProviders providers = new DefinedProviders(store);
        if (nextSerial(provider) == store.invoices().firstSerial(provider)) {
            providers.clash(provider, load).ifPresent(clash -> {
                throw new Refusal(clash + " Set the policy first-number." + provider.id() + " above it.");
            });
        }
        return providers.invoicePrefix(provider, load);
    }

    public int nextSerial(Provider provider) {
        return nextSerial((Biller) provider);
    }

    /** The serial that the provider's next invoice will take. */
    public int nextSerial(Biller provider) {
        return 1
                + lastSerial.computeIfAbsent(
                        provider,
                        unused -> store.sql(
                                        "select coalesce(max(serial), first_number(:id) - 1) from invoice where provider = :id")
                                .param("id", provider.id())
                                .query(Integer.class)
                                .single());
    }

    public String nextDraftNumber(Provider provider) {
        return nextDraftNumber((Biller) provider);
    }

    /** A preview's stand-in for the next number. It shows no serial, since none is taken. */
    public String nextDraftNumber(Biller provider) {
        int last = store.sql(
                        "select coalesce(max(serial), first_number(:id) - 1) from invoice where provider = :id and invoice not like :draft")
                .params(Map.of("id", provider.id(), "draft", Invoice.DRAFT + "%"))
                .query(Integer.class)
                .single();
        return Invoice.DRAFT + "-" + provider.id().toUpperCase(Locale.ROOT) + "-" + (nextSerial(provider) - last);
    }

    /** {@code replaces} is the voided invoice that a regular one takes the place of, else empty. */
    public void add(Bill bill, List<Posting> journal, String replaces) {
        int serial = nextSerial(bill.invoice().biller());
        lastSerial.put(bill.invoice().biller(), serial);
        issued.add(new Issued(bill, serial, journal, replaces));
    }

    /** The lines, which are most of the work, are encoded while the server takes the heads and the journal. */
    public void save() {
        BinaryCopy lines = new BinaryCopy(store, LINES);
        CompletableFuture<?> encoded =
                CompletableFuture.runAsync(() -> issued.forEach(each -> addLines(lines, each.bill)));
        BinaryCopy heads = new BinaryCopy(store, HEADS);
        BinaryCopy postings = new BinaryCopy(store, POSTINGS);
        for (Issued each : issued) {
            addHead(heads, each);
            for (int index = 0; index < each.journal.size(); index++) {
                Posting posting = each.journal.get(index);
                postings.row(
                        each.bill.invoice().number(), index + 1, posting.account(), posting.amount(), posting.memo());
            }
        }
        heads.send();
        postings.send();
        encoded.join();
        lines.send();
    }

    private void addHead(BinaryCopy heads, Issued each) {
        Bill bill = each.bill;
        Invoice invoice = bill.invoice();
        Customer to = invoice.customer();
        heads.row(
                invoice.number(),
                invoice.biller().id(),
                each.serial,
                invoice.type().id(),
                to.id(),
                to.name(),
                to.address(),
                to.email(),
                to.account(),
                invoice.billMonth(),
                each.replaces,
                invoice.issued(),
                invoice.due(),
                invoice.total(),
                bill.lines().size(),
                invoice.load(),
                run,
                orNull(invoice.reverses()),
                invoice.reason(),
                Json.bytes(bill.backing()),
                Json.bytes(bill.notices()));
    }

    private static void addLines(BinaryCopy lines, Bill bill) {
        int number = 0;
        for (InvoiceLine line : bill.lines()) {
            Charge charge = line.charge();
            InvoiceLine.Correction correction = line.correction();
            lines.row(
                    bill.invoice().number(),
                    ++number,
                    line.serviceMonth(),
                    orNull(line.correctsInvoice()),
                    correction == null ? null : correction.cause(),
                    correction == null ? null : correction.causeLoad(),
                    charge.contract(),
                    charge.schedule(),
                    charge.type().section(),
                    charge.type().name(),
                    charge.type().title(),
                    charge.item(),
                    charge.quantity(),
                    charge.unit(),
                    charge.rate(),
                    charge.amount(),
                    charge.working().formula(),
                    charge.working().reason(),
                    Json.bytes(charge.working().figures()),
                    correction == null ? null : Json.bytes(correction));
        }
    }

    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }
}
