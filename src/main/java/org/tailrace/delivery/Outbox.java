package org.tailrace.delivery;

import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.Map;
import java.util.Properties;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.mail.MailAuthenticationException;
import org.springframework.mail.MailSendException;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import org.tailrace.model.Failure;
import org.tailrace.model.Machine;
import org.tailrace.report.OutputFolder;
import org.tailrace.report.Superseded;

/** Hands messages to the SMTP server, or writes them to the folder. */
final class Outbox {

    private static final String PATIENCE_MILLIS = "60000";

    private final MailSettings settings;
    private final JavaMailSenderImpl server = new JavaMailSenderImpl();

    /** What came of one message. */
    record Handover(Deliveries.State state, String detail) {}

    /** The server or the folder cannot be used, and no message has left. */
    static final class Unusable extends Failure {
        private static final long serialVersionUID = 1L;

        Unusable(String message, Throwable cause) {
            super(message, cause);
        }
    }

    /** Throws {@link Unusable} if nothing can be sent, before any attempt is recorded. */
    Outbox(MailSettings settings) {
        this.settings = settings;
        Properties smtp = server.getJavaMailProperties();
        smtp.put("mail.from", settings.sender().getAddress());
        if (settings.folder() != null) {
            try {
                new OutputFolder(settings.folder()).flush();
            } catch (Failure e) {
                throw unwritable(settings.folder(), e);
            }
            return;
        }
        server.setHost(settings.host());
        server.setPort(settings.port());
        server.setUsername(settings.user().isEmpty() ? null : settings.user());
        Map.of(
                        "auth",
                        !settings.user().isEmpty(),
                        "ssl.enable",
                        settings.security().equals("tls"),
                        "starttls.enable",
                        settings.security().equals("starttls"),
                        "starttls.required",
                        settings.security().equals("starttls"),
                        "ssl.checkserveridentity",
                        true,
                        "socketFactory.fallback",
                        false,
                        "localhost",
                        Machine.host(),
                        "connectiontimeout",
                        PATIENCE_MILLIS,
                        "timeout",
                        PATIENCE_MILLIS,
                        "writetimeout",
                        PATIENCE_MILLIS)
                .forEach((key, value) -> smtp.put("mail.smtp." + key, value.toString()));
        try {
            server.setPassword(
                    settings.user().isEmpty()
                            ? null
                            : Files.readString(Path.of(settings.passwordFile()))
                                    .lines()
                                    .findFirst()
                                    .orElse(""));
            if (!settings.trust().isEmpty()) {
                smtp.put("mail.smtp.ssl.socketFactory", trusting(Path.of(settings.trust())));
            }
            server.testConnection();
        } catch (IOException e) {
            throw new Unusable("Cannot read mail.password-file or mail.trust: " + Failure.describe(e) + ".", e);
        } catch (GeneralSecurityException e) {
            throw new Unusable("mail.trust must be a PEM file of certificates: " + words(e), e);
        } catch (MessagingException e) {
            throw new Unusable(
                    "Cannot use the mail server " + name() + ": " + words(e)
                            + ". Check the job's mail settings. Nothing was sent.",
                    e);
        }
    }

    private static SSLSocketFactory trusting(Path pem) throws IOException, GeneralSecurityException {
        KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
        trusted.load(null, null);
        for (var certificate : CertificateFactory.getInstance("X.509")
                .generateCertificates(new ByteArrayInputStream(Files.readAllBytes(pem)))) {
            trusted.setCertificateEntry("trusted-" + trusted.size(), certificate);
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(trusted);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        return tls.getSocketFactory();
    }

    MimeMessage newMessage() {
        return server.createMimeMessage();
    }

    /** A message has failed only if the server said so, or was never reached. Anything else may have arrived. */
    Handover send(String name, MimeMessage message) throws MessagingException, IOException {
        Path folder = settings.folder();
        if (folder != null) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            message.writeTo(bytes);
            Path file = folder.resolve(name + ".eml").toAbsolutePath().normalize();
            try {
                OutputFolder files = new OutputFolder(folder);
                String earlier =
                        Files.isRegularFile(file) ? "; the earlier one is kept as " + Superseded.keep(file) : "";
                files.write(name + ".eml", bytes.toByteArray());
                files.flush();
                return new Handover(Deliveries.State.SENT, "written to " + file + earlier);
            } catch (Failure e) {
                throw unwritable(file, e);
            }
        }
        try {
            server.send(message);
            return new Handover(Deliveries.State.SENT, "accepted by " + name());
        } catch (MailAuthenticationException e) {
            return new Handover(Deliveries.State.FAILED, name() + " refused the user: " + words(e));
        } catch (MailSendException e) {
            return after(e);
        }
    }

    /** A file appears whole or not at all, so one that could not be written has surely not gone. */
    private static Unusable unwritable(Path path, Failure thrown) {
        String cause = thrown.getCause() instanceof IOException io ? Failure.describe(io) : words(thrown);
        return new Unusable(
                "Cannot write " + path + ": " + cause + ". Make room or allow writing there, and send again.", thrown);
    }

    private Handover after(MailSendException thrown) {
        if (thrown.getMessageExceptions().length == 0) {
            // Only the goodbye failed.
            return new Handover(Deliveries.State.SENT, "accepted by " + name());
        }
        Exception cause = thrown.getMessageExceptions()[0];
        // If Spring could not connect, that is both its own cause and the message's. A failed goodbye is only the
        // first.
        boolean refused = cause.equals(thrown.getCause())
                || (cause instanceof SMTPSendFailedException answer
                        ? answer.getReturnCode() >= 400
                        : cause instanceof SendFailedException);
        return new Handover(
                refused ? Deliveries.State.FAILED : Deliveries.State.UNCERTAIN,
                name() + (refused ? " did not take it: " : " broke off: ") + words(cause));
    }

    private String name() {
        return settings.host() + ":" + settings.port();
    }

    private static String words(Exception thrown) {
        Throwable last = NestedExceptionUtils.getMostSpecificCause(thrown);
        return String.valueOf(last.getMessage())
                .replaceAll("[\\p{Cc}\\s]+", " ")
                .strip()
                .replaceFirst("\\.$", "");
    }
}
