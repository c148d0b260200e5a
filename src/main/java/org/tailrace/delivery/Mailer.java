package org.tailrace.delivery;

import static java.util.stream.Collectors.toSet;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.tailrace.delivery.Deliveries.Attempt;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.report.pdf.Stationery;
import org.tailrace.report.pdf.Templates;
import org.tailrace.store.DefinedProviders;
import org.tailrace.store.Pdfs;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** Mails documents, each at most once unless a person asks again. */
public final class Mailer {

    private final Store store;
    private final Deliveries deliveries;
    private final MailSettings settings;
    private final Templates templates;
    private final Consumer<String> notes;
    private final Map<List<Object>, Stationery> stationery = new HashMap<>();

    public Mailer(Store store, MailSettings settings, Templates templates, Consumer<String> notes) {
        this.store = store;
        this.deliveries = new Deliveries(store);
        this.settings = settings;
        this.templates = templates;
        this.notes = notes;
    }

    /** Sends a month's documents that have not gone, and again those that are named. Gives those that went. */
    public List<Invoice> send(YearMonth month, Set<String> again, String who) {
        Map<String, List<Attempt>> tried = deliveries.ofMonth(month);
        List<Invoice> due = store.invoices().ofMonth(month).stream()
                .filter(document -> again.contains(document.number())
                        || Courier.mayGo(tried.getOrDefault(document.number(), List.of())))
                .toList();
        List<Invoice> chosen = withoutVoid(due);
        return chosen.isEmpty() ? List.of() : send(chosen, tried, who, () -> {});
    }

    /** Sends what a run issued, and what has failed before. Older documents may have gone by hand, and are left alone. */
    public void afterRun(YearMonth month, int run, Runnable beforeEach) {
        String who = store.runs().get(run).startedBy();
        Map<String, List<Attempt>> tried = deliveries.ofMonth(month);
        Set<String> own =
                store.invoices().ofRun(run).stream().map(Invoice::number).collect(toSet());
        List<Invoice> chosen = withoutVoid(store.invoices().ofMonth(month).stream()
                .filter(document -> (own.contains(document.number()) || tried.containsKey(document.number()))
                        && Courier.mayGo(tried.getOrDefault(document.number(), List.of())))
                .toList());
        if (chosen.isEmpty()) {
            return;
        }
        try {
            int sent = send(chosen, tried, who, beforeEach).size();
            notes.accept("Sent " + Decimals.count(sent, "document") + " of " + month + ".");
        } catch (Outbox.Unusable down) {
            for (Invoice document : chosen) {
                List<Attempt> attempts = deliveries.of(document.number());
                if (Courier.mayGo(attempts)) {
                    deliveries.fail(document.number(), attempts, "", who, String.valueOf(down.getMessage()));
                }
            }
        }
    }

    private List<Invoice> withoutVoid(List<Invoice> documents) {
        return documents.stream().filter(document -> !isVoid(document)).toList();
    }

    /** A void invoice would ask for money that is not owed. */
    private boolean isVoid(Invoice document) {
        boolean voided = store.invoices().creditNoteOf(document.number()).isPresent();
        if (voided) {
            notes.accept(document.number() + " is void, so it is not sent.");
        }
        return voided;
    }

    private List<Invoice> send(
            List<Invoice> documents, Map<String, List<Attempt>> tried, String who, Runnable beforeEach) {
        Snapshots snapshots = new Snapshots(store);
        List<Invoice> sent = new ArrayList<>();
        try (Courier courier = new Courier(store, settings, who, notes)) {
            for (Invoice document : documents) {
                beforeEach.run();
                // The address may well have been loaded or corrected since the document was issued.
                String email = snapshots
                        .asOf(store.loads().latest())
                        .registers()
                        .customer(document.customer().id())
                        .orElse(document.customer())
                        .email();
                if (send(document, email, tried.getOrDefault(document.number(), List.of()), courier, who)) {
                    sent.add(document);
                }
            }
        }
        return sent;
    }

    private boolean send(Invoice document, String email, List<Attempt> before, Courier courier, String who) {
        String number = document.number();
        Optional<Pdfs.Pdf> pdf = store.pdfs().of(List.of(number)).stream().findFirst();
        if (pdf.isEmpty()) {
            deliveries.fail(number, before, email, who, "It has no PDF yet. Restart its run, or export its month.");
            return false;
        }
        return courier.send(
                number,
                email,
                before,
                () -> Letter.of(
                        store.invoices().billsToPrint(List.of(number)).get(0),
                        pdf.get().bytes(),
                        stationeryOf(document)));
    }

    private Stationery stationeryOf(Invoice document) {
        return stationery.computeIfAbsent(
                List.of(document.biller(), document.load()),
                unused -> Stationery.of(
                        templates,
                        document.biller(),
                        new DefinedProviders(store).name(document.biller(), document.load())));
    }
}
