package org.tailrace.delivery;

import static java.util.stream.Collectors.joining;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.tailrace.delivery.Deliveries.Attempt;
import org.tailrace.delivery.Deliveries.State;
import org.tailrace.model.Failure;
import org.tailrace.store.Store;

/** Takes letters to the outbox. An attempt is on record before its message leaves, so a kill can leave one uncertain, but never repeat it. */
public final class Courier {

    /** A letter is written only once it has somewhere to go. */
    public interface Writing {
        Letter write() throws IOException;
    }

    private final Deliveries deliveries;
    private final MailSettings settings;
    private final Outbox outbox;
    private final String who;
    private final Consumer<String> notes;

    /** Fails if the server or the folder cannot be used. */
    public Courier(Store store, MailSettings settings, String who, Consumer<String> notes) {
        this.deliveries = new Deliveries(store);
        this.settings = settings;
        this.outbox = new Outbox(settings);
        this.who = who;
        this.notes = notes;
    }

    /** Only a person's wish begins an attempt after one that may have arrived, so a failure is tried again in any case. */
    public static boolean mayGo(List<Attempt> attempts) {
        return attempts.isEmpty() || attempts.get(attempts.size() - 1).state() == State.FAILED;
    }

    /** Gives whether it has surely gone. {@code name} is a document's number, or a statement's name. */
    public boolean send(String name, String email, List<Attempt> before, Writing letter) {
        Optional<List<InternetAddress>> to = Addresses.parse(email);
        if (to.isEmpty()) {
            deliveries.fail(
                    name,
                    before,
                    email,
                    who,
                    (email.isEmpty()
                                    ? "The customer has no email."
                                    : "The customer's email is not one or more addresses, separated by commas.")
                            + " Load it in a customers file, and send again.");
            return false;
        }
        try {
            MimeMessage message = outbox.newMessage();
            letter.write().writeInto(message, settings.sender(), to.get());
            int attempt = before.size() + 1;
            String recipients =
                    to.get().stream().map(InternetAddress::getAddress).collect(joining(", "));
            if (!deliveries.beginUnlessVoid(name, attempt, recipients, who)) {
                notes.accept(name
                        + (deliveries.store().invoices().creditNoteOf(name).isPresent()
                                ? " is void, so it is not sent."
                                : " has been taken up by another command meanwhile."));
                return false;
            }
            return handOver(name, attempt, message);
        } catch (MessagingException | IOException e) {
            throw new Failure("The mail of " + name + " could not be written: " + e.getMessage(), e);
        }
    }

    private boolean handOver(String name, int attempt, MimeMessage message) throws MessagingException, IOException {
        Outbox.Handover handover;
        try {
            handover = outbox.send(name, message);
        } catch (Outbox.Unusable unwritten) {
            deliveries.end(name, attempt, false, String.valueOf(unwritten.getMessage()));
            throw unwritten;
        }
        if (handover.state() == State.UNCERTAIN) {
            notes.accept(name + ": " + handover.detail());
        } else {
            deliveries.end(name, attempt, handover.state() == State.SENT, handover.detail());
        }
        return handover.state() == State.SENT;
    }
}
