package org.tailrace.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMailUtil;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.Towns;
import org.tailrace.Tripwire;

/** Each document is mailed once. Town n has the address tn@example.org. */
class SendTest {
    private Path folder;
    private Desk desk;
    private MailServer server;

    @BeforeEach
    void open(@TempDir Path temporary) {
        folder = temporary;
        desk = new Desk(folder);
        server = new MailServer("smtp");
        desk.tailrace("load", Towns.write(folder.resolve("input"), 3, "2021-01"))
                .exits(0);
        desk.load("customers.csv", "customer,email", "T1,t1@example.org", "T2,t2@example.org", "T3,t3@example.org");
    }

    @AfterEach
    void close() {
        server.close();
    }

    private Path job(int port, String... more) {
        return desk.file(
                "finance.properties",
                "mail.from = billing@example.org",
                "mail.host = 127.0.0.1",
                "mail.port = " + port,
                String.join("\n", more));
    }

    private Path job() {
        return job(server.getSmtp().getPort(), "mail.security = none");
    }

    private Desk.Printed send(Path job, Object... more) {
        return desk.tailrace(Stream.concat(Stream.of("send", "--month", "2021-01", "--job", job), Arrays.stream(more))
                .toArray());
    }

    private static List<String> attachments(MimeMessage message) throws IOException, MessagingException {
        Multipart parts = (Multipart) message.getContent();
        List<String> names = new ArrayList<>();
        for (int part = 1; part < parts.getCount(); part++) {
            names.add(parts.getBodyPart(part).getFileName());
        }
        return names;
    }

    @Test
    void eachGoesOnceWithItsPdf() throws Exception {
        desk.run("2021-01").exits(0);
        send(job()).exits(0);
        assertThat(send(job()).exits(0).out()).contains("Nothing of 2021-01 was sent");
        assertThat(server.recipients()).containsExactly("t1@example.org", "t2@example.org", "t3@example.org");

        MimeMessage first = Arrays.stream(server.getReceivedMessages())
                .filter(message -> GreenMailUtil.getHeaders(message).contains("t1@"))
                .findFirst()
                .orElseThrow();
        assertThat(first.getSubject()).endsWith("Invoice SWPA-000001 for January 2021");
        assertThat(first.getHeader("X-Unsent")).isNull();
        assertThat(first.getSentDate()).isNotNull();
        assertThat(first.getMessageID()).endsWith("@example.org>");
        assertThat(attachments(first)).startsWith("SWPA-000001.pdf", "SWPA-000001-lines.csv");
        assertThat(((Multipart) first.getContent()).getBodyPart(1).getInputStream())
                .hasBinaryContent(Files.readAllBytes(desk.out().resolve("2021-01/bills/SWPA-000001.pdf")));
    }

    @Test
    void aMissingOrRefusedAddressStopsNoOther() throws Exception {
        desk.load("customers.csv", "customer,email", "T1,", "T2,t2@example.org; nobody@example.org");
        desk.run("2021-01").exits(0);
        assertThat(send(job()).exits(3).out())
                .contains("SWPA-000001 to T1: The customer has no email", "550 No such mailbox");
        assertThat(server.recipients()).containsExactly("t3@example.org");
        desk.load("customers.csv", "customer,email", "T1,t1@example.org", "T2,t2@example.org");
        send(job()).exits(0);
        assertThat(server.recipients()).containsExactly("t1@example.org", "t2@example.org", "t3@example.org");
    }

    @Test
    void aQuotedNameIsMailedAndAMalformedAddressHasFailed() throws Exception {
        desk.load("customers.csv", "customer,email", "T1,\"\"\"Doe, J\"\" <j@example.org>\"", "T2,a..b@example.org");
        desk.run("2021-01").exits(0);
        send(job()).exits(3);
        assertThat(desk.sql("select state from deliveries order by invoice")).containsExactly("sent", "failed", "sent");
        assertThat(server.recipients()).containsExactly("j@example.org", "t3@example.org");
    }

    @ParameterizedTest
    @ValueSource(strings = {"yes", "no"})
    void aFileIsADraftWithCrlfAndItsCsvObeysTheSetting(String bom) throws Exception {
        desk.run("2021-01").exits(0);
        Path outbox = folder.resolve("outbox");
        send(job(1, "csv-bom = " + bom), "--to-folder", outbox).exits(0);

        byte[] file = Files.readAllBytes(outbox.resolve("SWPA-000001.eml"));
        assertThat(new String(file, UTF_8)).contains("\r\nX-Unsent: 1\r\n").doesNotContainPattern("[^\r]\n|\r[^\n]");
        Multipart parts = (Multipart) new MimeMessage(null, new ByteArrayInputStream(file)).getContent();
        assertThat(parts.getBodyPart(1).getInputStream())
                .hasBinaryContent(Files.readAllBytes(desk.out().resolve("2021-01/bills/SWPA-000001.pdf")));
        assertThat(parts.getCount()).isGreaterThan(2);
        for (int part = 2; part < parts.getCount(); part++) {
            assertThat(new String(parts.getBodyPart(part).getInputStream().readAllBytes(), UTF_8))
                    .containsPattern(bom.equals("yes") ? "^\uFEFF\\w" : "^\\w");
        }
    }

    @Test
    void aNameAddsNoHeaderAndNoRecipient() throws Exception {
        desk.load(
                "customers.csv",
                "customer,name,email",
                "T1,\"Town\r\nBcc: x@example.org\",t1@example.org",
                "T2,Town 2,\"t2@example.org\nBcc: y@example.org\"");
        desk.run("2021-01").exits(0);
        Path wording = desk.file("bill.properties", "mail_subject = {customer}");
        send(job(server.getSmtp().getPort(), "mail.security = none", "templates = " + wording.getParent()))
                .exits(3);
        assertThat(server.recipients()).containsExactly("t1@example.org", "t3@example.org");
        assertThat(server.getReceivedMessages())
                .allSatisfy(message -> assertThat(message.getHeader("Bcc")).isNull());
    }

    @Test
    void oneThatAKillCutOffGoesAgainOnlyWhenAsked() throws Exception {
        desk.run("2021-01").exits(0);
        try (Tripwire wire = Tripwire.beforeInsert(desk, "delivery_outcome", "new.invoice = 'SWPA-000002'");
                Launched cutOff = Launched.start(desk, "send", "--month", "2021-01", "--job", job())) {
            cutOff.until(wire::tripped).kill();
            // The server would finish the statement that it has, were it let go.
            desk.sql(
                    "select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = current_database() and wait_event = 'advisory'");
        }
        assertThat(send(job()).exits(3).out()).contains("SWPA-000002 to T2 is uncertain");
        assertThat(server.recipients()).containsExactly("t1@example.org", "t2@example.org", "t3@example.org");
        send(job(), "--again", "SWPA-000002").exits(0);
        assertThat(server.recipients())
                .containsExactly("t1@example.org", "t2@example.org", "t2@example.org", "t3@example.org");
    }

    @Test
    void whatIsVoidedOrReaddressedDuringASendIsHeeded() throws Exception {
        desk.run("2021-01").exits(0);
        CompletableFuture<Desk.Printed> sending;
        try (Tripwire wire = Tripwire.beforeInsert(desk, "delivery_outcome", "new.invoice = 'SWPA-000001'")) {
            Path job = job();
            sending = CompletableFuture.supplyAsync(() -> send(job));
            wire.await();
            desk.issuing("void", "SWPA-000002", "--reason", "Wrong").exits(0);
            desk.load("customers.csv", "customer,email", "T3,new@example.org");
        }

        assertThat(sending.get().exits(0).err()).contains("SWPA-000002 is void, so it is not sent");
        assertThat(server.recipients()).containsExactly("new@example.org", "t1@example.org");
    }

    @Test
    void aSecondSendWaitsAndFindsNothingLeft() throws Exception {
        desk.run("2021-01").exits(0);
        Path job = job();

        List<Desk.Printed> both = Tripwire.beforeInsert(desk, "delivery_outcome", "new.invoice = 'SWPA-000001'")
                .overlap(() -> send(job), () -> send(job));

        both.forEach(each -> assertThat(each.exits(0).out()).doesNotContain("uncertain"));
        assertThat(server.recipients()).containsExactly("t1@example.org", "t2@example.org", "t3@example.org");
    }

    @Test
    void aFileThatCannotBeWrittenHasFailedAndIsTriedAgain() throws IOException {
        desk.run("2021-01").exits(0);
        Path outbox = folder.resolve("outbox");
        Path obstacle = Files.createDirectories(outbox.resolve("SWPA-000002.eml"));
        Object[] command = {"send", "--month", "2021-01", "--to-folder", outbox};

        desk.tailrace(command).exits(1);
        assertThat(desk.sql("select state from deliveries order by invoice")).containsExactly("sent", "failed");
        assertThat(desk.tailrace("status").exits(0).out())
                .contains("Not delivered: 1 document", "2021-01 SWPA-000002 to T2: Cannot write");
        assertThat(desk.tailrace("status", "--json").exits(0).out())
                .contains("\"needs_attention\" : true", "\"state\" : \"failed\"");

        Files.delete(obstacle);
        desk.tailrace(command).exits(0);
        assertThat(outbox.toFile().list()).hasSize(3);
    }

    @Test
    void aRepeatThatFailedIsTriedAgain() throws Exception {
        desk.run("2021-01").exits(0);
        send(job()).exits(0);
        desk.load("customers.csv", "customer,email", "T1,nobody@example.org");
        send(job(), "--again", "SWPA-000001").exits(3);

        desk.load("customers.csv", "customer,email", "T1,t1@example.org", "T2,t2@example.org");
        send(job()).exits(0);
        send(job()).exits(0);
        assertThat(server.recipients())
                .containsExactly("t1@example.org", "t1@example.org", "t2@example.org", "t3@example.org");
    }

    @Test
    void aServerThatBreaksOffLeavesItUncertain() {
        desk.run("2021-01").exits(0);
        server.getUserManager().setMessageDeliveryHandler((message, recipient) -> {
            // The server would answer an exception with a refusal.
            throw new AssertionError("As the test intends, the server dies with the message in hand");
        });
        send(job()).exits(3);
        assertThat(desk.sql("select state from deliveries order by invoice"))
                .containsExactly("uncertain", "uncertain", "failed");
        desk.tailrace("send", "--month", "2021-01", "--arrived", "SWPA-000001").exits(3);
        assertThat(desk.sql("select state from deliveries order by invoice"))
                .containsExactly("sent", "uncertain", "failed");
    }

    @Test
    void mailGoesOnlyOverTlsToAServerThatIsTrusted() throws Exception {
        desk.run("2021-01").exits(0);
        assertThat(send(job(server.getSmtp().getPort())).exits(1).err()).contains("STARTTLS is required");
        String trust = "mail.trust = " + MailServer.certificate(folder);
        try (MailServer secure = new MailServer("smtps")) {
            secure.setUser("billing@example.org", "billing", "a secret");
            int port = secure.getSmtps().getPort();
            String user = "mail.security = tls\nmail.user = billing\nmail.password-file = ";
            send(job(port, "mail.security = tls")).exits(1);
            send(job(port, trust, user + desk.file("password", "wrong"))).exits(1);
            assertThat(desk.sql("select * from deliveries")).isEmpty();
            send(job(port, trust, user + desk.file("password", "a secret"))).exits(0);
            assertThat(secure.recipients()).hasSize(3);
        }
    }

    @Test
    void aRunEndsBySendingAndOutlivesAServerThatIsUnusable() throws Exception {
        int port = server.getSmtp().getPort();
        desk.run("2021-01", "--job", job(port, "send = yes")).exits(3);
        assertThat(desk.rows("2021-01", "invoices.csv")).hasSize(3);
        for (int night = 0; night < 2; night++) {
            desk.run("2021-01", "--job", job(port, "send = yes", "mail.security = none"))
                    .exits(0);
        }
        assertThat(server.recipients()).containsExactly("t1@example.org", "t2@example.org", "t3@example.org");
    }

    @Test
    void aFolderTakesThePlaceOfTheServerAndGetsNoVoidInvoice() throws Exception {
        desk.run("2021-01").exits(0);
        desk.issuing("void", "SWPA-000001", "--reason", "Wrong").exits(0);
        Path outbox = folder.resolve("outbox");
        desk.tailrace("send", "--month", "2021-01", "--to-folder", outbox).exits(0);
        assertThat(outbox.toFile().list())
                .containsExactlyInAnyOrder("SWPA-000002.eml", "SWPA-000003.eml", "SWPA-000004.eml");
        send(job(), "--again", "SWPA-000001").exits(0);
        assertThat(server.recipients()).isEmpty();
    }
}
