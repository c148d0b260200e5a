package org.tailrace.delivery;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.tailrace.delivery.Deliveries.Attempt;
import org.tailrace.delivery.Deliveries.State;
import org.tailrace.model.Decimals;
import org.tailrace.model.Failure;
import org.tailrace.model.Invoice;
import org.tailrace.report.pdf.Stationery;
import org.tailrace.report.pdf.Templates;
import org.tailrace.store.DefinedProviders;
import org.tailrace.store.Pdfs;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/**
 * Mails documents, each at most once unless a person asks again. An attempt is on record before its message leaves, so
 * a kill can leave one uncertain, but never repeat it.
 */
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
                .filter(document ->
                        again.contains(document.number()) || mayGo(tried.getOrDefault(document.number(), List.of())))
                .toList();
        List<Invoice> chosen = withoutVoid(due);
        return chosen.isEmpty() ? List.of() : send(chosen, tried, new Outbox(settings), who, () -> {});
    }

    /** Sends what a run issued, and what has failed before. Older documents may have gone by hand, and are left alone. */
    public void afterRun(YearMonth month, int run, Runnable beforeEach) {
        String who = store.runs().get(run).startedBy();
        Map<String, List<Attempt>> tried = deliveries.ofMonth(month);
        Set<String> own =
                store.invoices().ofRun(run).stream().map(Invoice::number).collect(toSet());
        List<Invoice> chosen = withoutVoid(store.invoices().ofMonth(month).stream()
                .filter(document -> (own.contains(document.number()) || tried.containsKey(document.number()))
                        && mayGo(tried.getOrDefault(document.number(), List.of())))
                .toList());
        if (chosen.isEmpty()) {
            return;
        }
        try {
            int sent =
                    send(chosen, tried, new Outbox(settings), who, beforeEach).size();
            notes.accept("Sent " + Decimals.count(sent, "document") + " of " + month + ".");
        } catch (Outbox.Unusable down) {
            for (Invoice document : chosen) {
                List<Attempt> attempts = deliveries.of(document.number());
                if (mayGo(attempts)) {
                    fail(document, attempts, "", who, String.valueOf(down.getMessage()));
                }
            }
        }
    }

    /** Only a person's wish begins an attempt after one that may have arrived, so a failure is tried again in any case. */
    private static boolean mayGo(List<Attempt> attempts) {
        return attempts.isEmpty() || attempts.get(attempts.size() - 1).state() == State.FAILED;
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
            List<Invoice> documents, Map<String, List<Attempt>> tried, Outbox outbox, String who, Runnable beforeEach) {
        Snapshots snapshots = new Snapshots(store);
        List<Invoice> sent = new ArrayList<>();
        for (Invoice document : documents) {
            beforeEach.run();
            // The address may well have been loaded or corrected since the document was issued.
            String email = snapshots
                    .asOf(store.loads().latest())
                    .registers()
                    .customer(document.customer().id())
                    .orElse(document.customer())
                    .email();
            if (send(document, email, tried.getOrDefault(document.number(), List.of()), outbox, who)) {
                sent.add(document);
            }
        }
        return sent;
    }

    private boolean send(Invoice document, String email, List<Attempt> before, Outbox outbox, String who) {
        String number = document.number();
        Optional<List<InternetAddress>> to = Addresses.parse(email);
        Optional<Pdfs.Pdf> pdf = store.pdfs().of(List.of(number)).stream().findFirst();
        if (to.isEmpty() || pdf.isEmpty()) {
            fail(
                    document,
                    before,
                    email,
                    who,
                    pdf.isEmpty()
                            ? "It has no PDF yet. Restart its run, or export its month."
                            : (email.isEmpty()
                                            ? "The customer has no email."
                                            : "The customer's email is not one or more addresses, separated by commas.")
                                    + " Load it in a customers file, and send again.");
            return false;
        }
        try {
            MimeMessage message = outbox.newMessage();
            new Letter(
                            store.invoices().billsToPrint(List.of(number)).get(0),
                            pdf.get().bytes(),
                            stationeryOf(document))
                    .writeInto(message, settings.sender(), to.get());
            int attempt = before.size() + 1;
            String recipients =
                    to.get().stream().map(InternetAddress::getAddress).collect(joining(", "));
            if (!deliveries.beginUnlessVoid(number, attempt, recipients, who)) {
                if (!isVoid(document)) {
                    notes.accept(number + " has been taken up by another command meanwhile.");
                }
                return false;
            }
            Outbox.Handover handover;
            try {
                handover = outbox.send(number, message);
            } catch (Outbox.Unusable unwritten) {
                deliveries.end(number, attempt, false, String.valueOf(unwritten.getMessage()));
                throw unwritten;
            }
            if (handover.state() == State.UNCERTAIN) {
                notes.accept(number + ": " + handover.detail());
            } else {
                deliveries.end(number, attempt, handover.state() == State.SENT, handover.detail());
            }
            return handover.state() == State.SENT;
        } catch (MessagingException | IOException e) {
            throw new Failure("The mail of " + number + " could not be written: " + e.getMessage(), e);
        }
    }

    /** A failure that is on record already is not recorded each night again. */
    private void fail(Invoice document, List<Attempt> before, String recipient, String who, String reason) {
        if (before.isEmpty() || !before.get(before.size() - 1).detail().equals(reason)) {
            deliveries.fail(document.number(), before.size() + 1, recipient, who, reason);
        }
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
