package org.tailrace.delivery;

import static java.util.stream.Collectors.joining;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tailrace.delivery.Deliveries.Attempt;
import org.tailrace.delivery.Deliveries.State;
import org.tailrace.delivery.Outbox.Handover;
import org.tailrace.delivery.Outbox.Retry;
import org.tailrace.delivery.Outbox.Unusable;
import org.tailrace.model.Failure;
import org.tailrace.store.Store;

/** Takes letters to the outbox. An attempt is on record before its message leaves, so a kill can leave one uncertain, but never repeat it. */
public final class Courier implements AutoCloseable {

    /** A letter is written only once it has somewhere to go. */
    public interface Writing {
        Letter write() throws IOException;
    }

    private final Deliveries deliveries;
    private final MailSettings settings;
    private final Outbox outbox;
    private final Pace pace;
    private final Session session;
    private final String who;
    private final Consumer<String> notes;

    /** Why the server was given up midway. The remaining letters fail with it. */
    private @Nullable String stopped;

    /** Fails if the server or the folder cannot be used, before any attempt is recorded. */
    public Courier(Store store, MailSettings settings, String who, Consumer<String> notes) {
        this.deliveries = new Deliveries(store);
        this.settings = settings;
        this.outbox = settings.folder() == null ? new SmtpOutbox(settings) : new FolderOutbox(settings.folder());
        this.pace = new Pace(settings, notes, Pace::sleep);
        // Without it, each Message-ID would name this machine and its user.
        Properties sender = new Properties();
        sender.put("mail.from", settings.sender().getAddress());
        this.session = Session.getInstance(sender);
        this.who = who;
        this.notes = notes;
        deliveries.allowWaits();
        if (!openOutbox()) {
            throw new Unusable(stopped + " Nothing was sent.");
        }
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
                                    : "The customer's email, \"" + Outbox.oneLine(email)
                                            + "\", is not one or more well-formed addresses in ASCII, separated by commas.")
                            + " Load it in a customers file, and send again.");
            return false;
        }
        try {
            MimeMessage message = new MimeMessage(session);
            letter.write().writeInto(message, settings, to.get());
            String recipients =
                    to.get().stream().map(InternetAddress::getAddress).collect(joining(", "));
            return deliver(name, recipients, before, message);
        } catch (MessagingException | IOException e) {
            throw new Failure("The mail of " + name + " could not be written: " + e.getMessage(), e);
        }
    }

    /** Each try is an attempt of its own, so a kill during a wait leaves it failed, and a void during one is heeded. */
    private boolean deliver(String name, String recipients, List<Attempt> before, MimeMessage message)
            throws MessagingException, IOException {
        for (int attempt = before.size() + 1; stopped == null; attempt++) {
            pace.beforeMessage();
            if (!openOutbox()) {
                notes.accept("Sending has stopped. " + stopped);
                break;
            }
            if (!deliveries.beginUnlessVoid(name, attempt, recipients, who)) {
                notes.accept(name
                        + (deliveries.store().invoices().creditNoteOf(name).isPresent()
                                ? " is void, so it is not sent."
                                : " has been taken up by another command meanwhile."));
                return false;
            }
            Handover handover = handOver(name, attempt, message);
            if (handover.state() == State.SENT) {
                pace.accepted();
                return true;
            }
            if (handover.retry() == Retry.NO
                    || (handover.retry() == Retry.AFTER_A_WAIT && !pace.waitToRetry(name + ": " + handover.detail()))) {
                return false;
            }
        }
        // This adds nothing to a letter that has just been tried, whose attempt has taken the number.
        deliveries.fail(name, before, recipients, who, String.valueOf(stopped));
        return false;
    }

    private boolean openOutbox() {
        while (true) {
            try {
                outbox.open();
                return true;
            } catch (Unusable down) {
                String cause = String.valueOf(down.getMessage());
                if (!down.passing || !pace.waitToRetry(cause)) {
                    stopped = cause;
                    return false;
                }
            }
        }
    }

    private Handover handOver(String name, int attempt, MimeMessage message) throws MessagingException, IOException {
        Handover handover;
        try {
            handover = outbox.send(name, message);
        } catch (Unusable unwritten) {
            deliveries.end(name, attempt, false, String.valueOf(unwritten.getMessage()));
            throw unwritten;
        }
        if (handover.state() == State.UNCERTAIN) {
            notes.accept(name + ": " + handover.detail());
        } else {
            deliveries.end(name, attempt, handover.state() == State.SENT, handover.detail());
        }
        return handover;
    }

    @Override
    public void close() {
        outbox.close();
    }
}
