package org.tailrace.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.Managers;
import com.icegreen.greenmail.mail.MailAddress;
import com.icegreen.greenmail.server.AbstractServer;
import com.icegreen.greenmail.smtp.SmtpManager;
import com.icegreen.greenmail.smtp.SmtpState;
import com.icegreen.greenmail.store.FolderException;
import com.icegreen.greenmail.user.GreenMailUser;
import com.icegreen.greenmail.user.UserManager;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A real SMTP server on loopback. It refuses any address that starts with {@code nobody@}. */
public final class MailServer extends GreenMail implements AutoCloseable {

    public MailServer(String protocol) {
        super(new ServerSetup(0, "127.0.0.1", protocol).dynamicPort());
        start();
    }

    /** Has servers with TLS show a new certificate for 127.0.0.1, and gives it as a PEM file. */
    static Path certificate(Path folder) throws IOException, InterruptedException {
        Path keys = folder.resolve("keys.p12");
        Path pem = folder.resolve("server.pem");
        keytool(keys, "-genkeypair", "-keyalg", "EC", "-dname", "CN=Test", "-ext", "san=ip:127.0.0.1");
        keytool(keys, "-exportcert", "-rfc", "-file", pem.toString());
        System.setProperty("greenmail.tls.keystore.file", keys.toString());
        return pem;
    }

    private static void keytool(Path keys, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of(arguments));
        command.addAll(List.of("-keystore", keys.toString(), "-storepass", "changeit"));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }

    @Override
    protected Map<String, AbstractServer> createServices(ServerSetup[] setups, Managers managers) {
        return super.createServices(setups, new Managers() {
            @Override
            public UserManager getUserManager() {
                return managers.getUserManager();
            }

            @Override
            public SmtpManager getSmtpManager() {
                return new SmtpManager(managers.getImapHostManager(), managers.getUserManager()) {
                    @Override
                    public String checkRecipient(SmtpState state, MailAddress recipient) {
                        return recipient.getEmail().startsWith("nobody@") ? "550 No such mailbox" : null;
                    }
                };
            }
        });
    }

    /** A new way in, which can be told to make trouble. */
    public MailGate gate() {
        return new MailGate(getSmtp().getPort());
    }

    /** Whoever has got a message, once for each. */
    List<String> recipients() throws FolderException {
        List<String> recipients = new ArrayList<>();
        for (GreenMailUser user : getUserManager().listUser()) {
            recipients.addAll(Collections.nCopies(
                    getManagers().getImapHostManager().getInbox(user).getMessageCount(), user.getEmail()));
        }
        return recipients.stream().sorted().toList();
    }

    @Override
    public void close() {
        stop();
    }
}
