package org.tailrace.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.URLName;
import jakarta.mail.internet.MimeMessage;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.tailrace.delivery.Deliveries.State;
import org.tailrace.delivery.Outbox.Handover;
import org.tailrace.delivery.Outbox.Retry;

/**
 * Follows the dialogue with the server, to tell what became of each message. Jakarta Mail's exceptions do not say
 * whether the final dot had gone, and lose a refusal if the server hangs up after it.
 */
final class SmtpConnection extends SMTPTransport {
    static final int PATIENCE_MILLIS = 60_000;

    /** RFC 5321, 4.5.3.2.6. To give up sooner would leave a message uncertain that is only being scanned. */
    private static final int PATIENCE_AFTER_DOT_MILLIS = 600_000;

    private static final String DOT = ".";
    private static final String RECIPIENT = "RCPT TO:";

    /** A reply of 4xx or 5xx. */
    private record Objection(String command, int code, String words) {}

    private final MailSettings settings;
    private final String secret;
    private final List<Objection> objections = new ArrayList<>();

    private String command = "";
    private boolean dotSent;
    private boolean hasCarried;

    SmtpConnection(Session session, MailSettings settings, String secret) {
        super(session, new URLName("smtp", null, -1, null, null, null));
        this.settings = settings;
        this.secret = secret;
    }

    void signIn() throws MessagingException {
        boolean anonymous = settings.user().isEmpty();
        connect(settings.host(), settings.port(), anonymous ? null : settings.user(), anonymous ? null : secret);
    }

    /** All of its recipients get it, or none. It is uncertain only if the final dot went and had no answer. */
    Handover handOver(MimeMessage message) {
        objections.clear();
        dotSent = false;
        try {
            sendMessage(message, message.getAllRecipients());
            hasCarried = true;
            return new Handover(State.SENT, "accepted by " + settings.server(), Retry.NO);
        } catch (MessagingException e) {
            return objections.isEmpty() ? brokenOff(e) : refused();
        }
    }

    private Handover brokenOff(MessagingException thrown) {
        hangUp();
        String cause = withoutSecret(Outbox.words(thrown));
        return dotSent
                ? new Handover(State.UNCERTAIN, settings.server() + " broke off: " + cause, Retry.NO)
                : new Handover(
                        State.FAILED,
                        settings.server() + " broke off before it had the message: " + cause,
                        hasCarried ? Retry.AT_ONCE : Retry.AFTER_A_WAIT);
    }

    private Handover refused() {
        String detail = objections.stream()
                .map(each -> (each.command.startsWith(RECIPIENT)
                                ? "refused " + each.command.substring(RECIPIENT.length())
                                : "did not take it")
                        + ": " + each.words)
                .collect(joining("; and ", settings.server() + " ", ""));
        // It took this sender before, so the session has reached a limit or its sign-in has lapsed.
        boolean spent = hasCarried && objections.get(0).command.startsWith("MAIL");
        if (spent) {
            hangUp();
        }
        return new Handover(State.FAILED, detail, wasPutOff() ? Retry.AFTER_A_WAIT : spent ? Retry.AT_ONCE : Retry.NO);
    }

    boolean hasObjected() {
        return !objections.isEmpty();
    }

    /** Whether the server has objected, and only with 4xx. */
    boolean wasPutOff() {
        return !objections.isEmpty() && objections.stream().allMatch(each -> each.code < 500);
    }

    @Override
    protected void sendCommand(String line) throws MessagingException {
        command = line;
        dotSent |= line.equals(DOT);
        super.sendCommand(line);
    }

    @Override
    protected int readServerResponse() throws MessagingException {
        // The socket's own timeout is out of reach, and is the same for every reply.
        for (int waited = PATIENCE_MILLIS; ; waited += PATIENCE_MILLIS) {
            try {
                int code = super.readServerResponse();
                // The reset that follows a failure says nothing about the message.
                if (code >= 400 && code < 600 && !command.equals("RSET")) {
                    objections.add(
                            new Objection(command, code, withoutSecret(Outbox.oneLine(getLastServerResponse()))));
                }
                return code;
            } catch (MessagingException e) {
                if (!(command.equals(DOT) && e.getCause() instanceof SocketTimeoutException)
                        || waited >= PATIENCE_AFTER_DOT_MILLIS) {
                    throw e;
                }
            }
        }
    }

    /** A server may quote what it was sent. */
    String withoutSecret(String words) {
        return secret.isEmpty()
                ? words
                : words.replaceAll("(?i)(PLAIN|XOAUTH2) [a-z0-9+/=]{16,}", "$1 ***")
                        .replace(Base64.getEncoder().encodeToString(secret.getBytes(UTF_8)), "***")
                        .replace(secret, "***");
    }

    void hangUp() {
        try {
            close();
        } catch (MessagingException ignored) {
            // The socket is closed all the same, and no message depends on the goodbye.
        }
    }
}
