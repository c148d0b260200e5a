package org.tailrace.delivery;

import static java.util.Objects.requireNonNull;

import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Instant;
import java.util.Properties;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Failure;

/** Keeps one connection to the SMTP server signed in, and replaces it when it is lost or its token grows old. */
final class SmtpOutbox implements Outbox {

    /** Beyond those of the retries. More sign-ins that bring nothing could get the account locked. */
    private static final int SPARE_CONNECTIONS = 5;

    /** Each message without an answer costs a person a call to its customer. */
    private static final int MOST_UNANSWERED = 2;

    private final MailSettings settings;
    private final SSLContext tls;
    private final Session session;
    private final String secret;

    private @Nullable SmtpConnection connection;
    private Instant renewal = Instant.MAX;
    private int connectionsInVain;
    private int unanswered;

    SmtpOutbox(MailSettings settings) {
        this.settings = settings;
        try {
            tls = settings.trust().isEmpty() ? SSLContext.getDefault() : trusting(Path.of(settings.trust()));
            secret = settings.user().isEmpty()
                    ? ""
                    : Files.readString(Path.of(settings.secretFile()))
                            .replaceFirst("^\uFEFF", "")
                            .lines()
                            .findFirst()
                            .orElse("");
        } catch (IOException e) {
            throw new Unusable("Cannot read mail." + (settings.oauth() == null ? "password" : "client-secret")
                    + "-file or mail.trust: " + Failure.describe(e) + ".");
        } catch (GeneralSecurityException e) {
            throw new Unusable("mail.trust must be a PEM file of certificates: " + Outbox.words(e) + ".");
        }
        session = Session.getInstance(properties(settings, tls));
    }

    private static Properties properties(MailSettings settings, SSLContext tls) {
        Properties smtp = new Properties();
        smtp.put("mail.smtp.auth", !settings.user().isEmpty());
        if (settings.oauth() != null) {
            smtp.put("mail.smtp.auth.mechanisms", "XOAUTH2");
        }
        smtp.put("mail.smtp.ssl.enable", settings.security().equals("tls"));
        smtp.put("mail.smtp.starttls.required", settings.security().equals("starttls"));
        smtp.put("mail.smtp.ssl.socketFactory", tls.getSocketFactory());
        smtp.put("mail.smtp.ssl.checkserveridentity", true);
        smtp.put("mail.smtp.socketFactory.fallback", false);
        smtp.put("mail.smtp.localhost", settings.ehloName());
        smtp.put("mail.smtp.quitwait", false);
        smtp.put("mail.smtp.connectiontimeout", SmtpConnection.PATIENCE_MILLIS);
        smtp.put("mail.smtp.timeout", SmtpConnection.PATIENCE_MILLIS);
        smtp.put("mail.smtp.writetimeout", SmtpConnection.PATIENCE_MILLIS);
        return smtp;
    }

    private static SSLContext trusting(Path pem) throws IOException, GeneralSecurityException {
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
        return tls;
    }

    @Override
    public void open() {
        // This asks the server, and so finds a connection that was dropped while idle.
        if (connection != null && Instant.now().isBefore(renewal) && connection.isConnected()) {
            return;
        }
        close();
        if (unanswered >= MOST_UNANSWERED) {
            throw new Unusable("The mail server " + settings.server() + " has left " + unanswered
                    + " messages in a row unanswered. Send again later.");
        }
        if (connectionsInVain++ > settings.retryWaits().size() + SPARE_CONNECTIONS) {
            throw new Unusable("The mail server " + settings.server() + " takes nothing. Send again later.");
        }
        SmtpConnection fresh = new SmtpConnection(session, settings, passwordOrToken());
        try {
            fresh.signIn();
        } catch (MessagingException e) {
            // A server that has answered before is likely to be restarting. A sign-in that it refused is never
            // repeated.
            boolean refused = e instanceof AuthenticationFailedException && fresh.hasObjected();
            boolean passing = !refused && (connection != null || fresh.wasPutOff());
            // A server may quote the sign-in as it was sent, in Base64.
            String cause = fresh.withoutSecret(Outbox.words(e))
                    .replaceAll("[A-Za-z0-9+/]{24,}={0,2}", "***")
                    .replace("[EOF]", "it hung up");
            throw new Unusable(
                    "Cannot use the mail server " + settings.server() + ": " + cause
                            + (passing ? "." : ". Check the job's mail settings."),
                    passing);
        }
        connection = fresh;
    }

    private String passwordOrToken() {
        OAuthClient oauth = settings.oauth();
        if (oauth == null) {
            return secret;
        }
        OAuthClient.Token token = oauth.fetch(secret, tls, connection != null);
        renewal = Instant.now().plus(token.life().dividedBy(2));
        return token.value();
    }

    @Override
    public Handover send(String name, MimeMessage message) {
        Handover handover = requireNonNull(connection).handOver(message);
        if (handover.state() == Deliveries.State.SENT) {
            connectionsInVain = 0;
        }
        unanswered = handover.state() == Deliveries.State.UNCERTAIN ? unanswered + 1 : 0;
        return handover;
    }

    @Override
    public void close() {
        if (connection != null) {
            connection.hangUp();
        }
    }
}
