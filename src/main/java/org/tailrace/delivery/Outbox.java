package org.tailrace.delivery;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import org.springframework.core.NestedExceptionUtils;
import org.tailrace.model.Failure;

/** Where messages are handed over: an SMTP server, or a folder. */
sealed interface Outbox permits SmtpOutbox, FolderOutbox {

    /** Whether the same command should try again what surely has not gone. */
    enum Retry {
        NO,
        AT_ONCE,
        AFTER_A_WAIT
    }

    /** What came of one message. */
    record Handover(Deliveries.State state, String detail, Retry retry) {}

    /** The server or the folder cannot be used, and the message in hand has not left. */
    final class Unusable extends Failure {
        private static final long serialVersionUID = 1L;

        /** Whether a wait may cure it. */
        final boolean passing;

        /** It keeps no cause, since a library's message may quote a secret. */
        Unusable(String message, boolean passing) {
            super(message);
            this.passing = passing;
        }

        Unusable(String message) {
            this(message, false);
        }
    }

    /** Gets ready for a message, or throws {@link Unusable}. It comes before the attempt is recorded. */
    default void open() {}

    Handover send(String name, MimeMessage message) throws MessagingException, IOException;

    default void close() {}

    static String words(Exception thrown) {
        Throwable last = NestedExceptionUtils.getMostSpecificCause(thrown);
        return last.getMessage() == null ? "there is no answer" : oneLine(last.getMessage());
    }

    static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\s]+", " ").strip().replaceFirst("\\.$", "");
    }
}
