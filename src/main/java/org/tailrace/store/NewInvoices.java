package org.tailrace.store;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Customer;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.Posting;
import org.tailrace.model.Provider;

/**
 * Invoices being issued in the caller's transaction. Their numbers are taken inside it, so a rollback leaves no gap.
 * The caller holds the run lock, and the triggers in {@code sql/} check the result whatever it does.
 */
public final class NewInvoices {
    private final Store store;
    private final @Nullable Integer run;
    private final Map<Provider, Integer> lastSerial = new EnumMap<>(Provider.class);
    private final Copy heads;
    private final Copy lines;
    private final Copy postings;

    public NewInvoices(Store store, @Nullable Integer run) {
        this.store = store;
        this.run = run;
        heads = new Copy(store, """
                invoice (invoice, provider, serial, type, customer, name, address, email, account, bill_month, replaces,
                         issued, due, total, lines, load, run, reverses, reason, backing, notices)""");
        lines = new Copy(store, """
                invoice_line (invoice, line, service_month, corrects_invoice, cause, cause_load, contract, schedule, section,
                              charge, title, item, quantity, unit, rate, amount, formula, reason, figures, correction)""");
        postings = new Copy(store, "posting (invoice, position, account, amount, memo)");
    }

    /** The serial that the provider's next invoice will take. */
    public int nextSerial(Provider provider) {
        return 1
                + lastSerial.computeIfAbsent(
                        provider,
                        unused -> store.jdbc()
                                .sql("select coalesce(max(serial), 0) from invoice where provider = ?")
                                .param(provider.id())
                                .query(Integer.class)
                                .single());
    }

    /** A preview's stand-in for the next number. It shows no serial, since none is taken. */
    public String nextDraftNumber(Provider provider) {
        int issued = store.jdbc()
                .sql("select coalesce(max(serial), 0) from invoice where provider = ? and invoice not like ?")
                .params(provider.id(), Invoice.DRAFT + "%")
                .query(Integer.class)
                .single();
        return Invoice.DRAFT + "-" + provider.id().toUpperCase(Locale.ROOT) + "-" + (nextSerial(provider) - issued);
    }

    /** {@code replaces} is the voided invoice that a regular one takes the place of, else empty. */
    public void add(Bill bill, List<Posting> journal, String replaces) {
        Invoice invoice = bill.invoice();
        Customer to = invoice.customer();
        int serial = nextSerial(invoice.provider());
        lastSerial.put(invoice.provider(), serial);
        heads.row(
                invoice.number(),
                invoice.provider().id(),
                serial,
                invoice.type().id(),
                to.id(),
                to.name(),
                to.address(),
                to.email(),
                to.account(),
                invoice.billMonth(),
                replaces,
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
        for (int index = 0; index < bill.lines().size(); index++) {
            add(invoice, index + 1, bill.lines().get(index));
        }
        for (int index = 0; index < journal.size(); index++) {
            Posting posting = journal.get(index);
            postings.row(invoice.number(), index + 1, posting.account(), posting.amount(), posting.memo());
        }
    }

    private void add(Invoice invoice, int number, InvoiceLine line) {
        Charge charge = line.charge();
        InvoiceLine.Correction correction = line.correction();
        lines.row(
                invoice.number(),
                number,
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

    public void save() {
        heads.send();
        lines.send();
        postings.send();
    }

    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }
}
