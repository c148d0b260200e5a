package org.tailrace.job;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.BodyPart;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.tailrace.Desk;
import org.tailrace.delivery.MailServer;
import org.tailrace.model.Sha256;

/** The customers' side of one store's mail in a {@link Soak}, and the operator who asks them what has arrived. */
final class SoakMail implements AutoCloseable {
    private final MailServer server = new MailServer("smtp");
    private final Desk desk;

    SoakMail(Desk desk) {
        this.desk = desk;
    }

    Object[] send(String month, Object... more) {
        List<Object> command = new ArrayList<>(List.of(
                "send",
                "--month",
                month,
                "--job",
                desk.file(
                        "finance.properties",
                        "mail.from = billing@example.org",
                        "mail.host = 127.0.0.1",
                        "mail.security = none",
                        "mail.port = " + server.getSmtp().getPort())));
        command.addAll(List.of(more));
        return command.toArray();
    }

    int count() {
        return server.getReceivedMessages().length;
    }

    /** Each message as its PDF's name, its recipient and its PDF's digest. */
    List<String> received() {
        List<String> received = new ArrayList<>();
        try {
            for (MimeMessage message : server.getReceivedMessages()) {
                BodyPart pdf = ((Multipart) message.getContent()).getBodyPart(1);
                received.add(pdf.getFileName() + " " + message.getAllRecipients()[0] + " "
                        + Sha256.of(pdf.getInputStream().readAllBytes()));
            }
        } catch (IOException | MessagingException e) {
            throw new IllegalStateException(e);
        }
        return received;
    }

    /** Deals with the uncertain ones as the manual says, and gives their number. Each kill may leave one. */
    int settle(String month, int kills) {
        List<String> uncertain = desk.sql("select invoice from deliveries where state = 'uncertain'"
                + " and invoice in (select invoice from invoice where bill_month = '" + month + "-01')");
        assertThat(uncertain).hasSizeLessThanOrEqualTo(kills);
        int left = uncertain.size();
        for (String number : uncertain) {
            boolean arrived = received().stream().anyMatch(message -> message.startsWith(number + ".pdf "));
            desk.tailrace(send(month, arrived ? "--arrived" : "--again", number))
                    .exits(--left == 0 ? 0 : 3);
        }
        return uncertain.size();
    }

    @Override
    public void close() {
        server.close();
    }
}
