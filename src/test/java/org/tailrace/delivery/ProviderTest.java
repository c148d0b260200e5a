package org.tailrace.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.delivery.MailGate.ANSWER_AND_DROP;
import static org.tailrace.delivery.MailGate.DROP;
import static org.tailrace.delivery.MailGate.GREETING;
import static org.tailrace.delivery.MailGate.SWALLOW;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.Towns;
import org.tailrace.Tripwire;
import org.tailrace.job.Settings;
import org.tailrace.store.Store;

/** Three bills meet what large mail providers do: tokens, limits, 4xx replies and dropped connections. */
class ProviderTest {
    private static final List<String> EVERYONE = List.of("t1@example.org", "t2@example.org", "t3@example.org");
    private static Desk billed;

    private final MailServer server = new MailServer("smtp");
    private final MailGate gate = server.gate();
    private final TokenServer tokens = new TokenServer();
    private Path folder;
    private Desk desk;

    @BeforeAll
    static void bill(@TempDir Path temporary) {
        billed = new Desk(temporary);
        billed.tailrace("load", Towns.write(temporary.resolve("input"), 3, "2021-01"))
                .exits(0);
        billed.load("customers.csv", "customer,email", "T1,t1@example.org", "T2,t2@example.org", "T3,t3@example.org");
        billed.run("2021-01").exits(0);
    }

    @BeforeEach
    void open(@TempDir Path temporary) {
        folder = temporary;
        desk = billed.copyTo(temporary);
    }

    @AfterEach
    void close() {
        gate.close();
        server.close();
        tokens.close();
    }

    private Path job(String... more) {
        return desk.file(
                "finance.properties",
                "mail.from = billing@example.org",
                "mail.host = 127.0.0.1",
                "mail.security = none",
                "mail.port = " + gate.port(),
                "mail.retry-seconds = 0, 0",
                String.join("\n", more));
    }

    private Desk.Printed send(String... settings) {
        return desk.tailrace("send", "--month", "2021-01", "--job", job(settings));
    }

    private String withPassword() {
        return "mail.user = billing\nmail.password-file = " + desk.file("password", "open sesame");
    }

    private String withToken() {
        gate.requireToken("billing@example.org", tokens::isGood);
        return String.join(
                "\n",
                "mail.user = billing@example.org",
                "mail.token-url = " + tokens.url("/token"),
                "mail.client-id = tailrace",
                "mail.client-secret-file = " + desk.file("secret", TokenServer.SECRET));
    }

    /** Each bill's attempts. */
    private List<String> states() {
        return desk.sql(
                "select string_agg(state, ' ' order by attempt) from deliveries group by invoice order by invoice");
    }

    @Test
    void oneConnectionCarriesAllAndOutlastsARefusedRecipient() throws Exception {
        desk.load("customers.csv", "customer,email", "T2,\"nobody@example.org, t2@example.org, nobody@example.com\"");
        gate.answer("RCPT", "450 Later", 3);

        assertThat(send(withPassword(), "mail.ehlo-name = billing.example.org")
                        .exits(3)
                        .out())
                .contains("<nobody@example.org>: 550 No such", "<t2@example.org>: 450", "<nobody@example.com>: 550");
        assertThat(states()).containsExactly("sent", "failed", "sent");
        assertThat(server.recipients()).containsExactly("t1@example.org", "t3@example.org");
        assertThat(gate.heard("EHLO")).containsExactly("EHLO billing.example.org");
        assertThat(gate.heard("AUTH")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "MAIL, 452 Too many for one session, 2",
        "MAIL, 421 Closing, 2",
        "MAIL, 530 Your sign-in has lapsed, 2",
        "MAIL, " + DROP + ", 2",
        "RCPT, 450 Greylisted, 1",
        "RCPT, 421 Closing, 2",
        "RCPT, " + DROP + ", 2",
        "DATA, 451 Later, 1",
        "DATA, " + DROP + ", 2",
        "., 451 Later, 1",
        "., 421 Closing, 2"
    })
    void whatSurelyHasNotGoneIsTriedAgain(String verb, String reply, int connections) throws Exception {
        gate.answer(verb, reply, 2);
        send().exits(0);
        assertThat(states()).containsExactly("sent", "failed sent", "sent");
        assertThat(server.recipients()).isEqualTo(EVERYONE);
        assertThat(gate.heard(GREETING)).hasSize(connections);
    }

    @Test
    void aConnectionDroppedWhileIdleCostsNoAttempt() throws Exception {
        gate.answer(".", ANSWER_AND_DROP, 1, 3).answer(GREETING, "421 Busy", 1).answer(GREETING, DROP, 3);
        assertThat(send().exits(0).err()).contains("Waiting 0 seconds to try again", "421 Busy");
        assertThat(states()).containsExactly("sent", "sent", "sent");
        assertThat(server.recipients()).isEqualTo(EVERYONE);
    }

    @ParameterizedTest
    @CsvSource({SWALLOW + ", 3", DROP + ", 2", "199 What?, 2"})
    void aDotWithNoClearAnswerIsNeverRepeated(String reply, int arrived) throws Exception {
        gate.answer(".", reply, 2).answer("RSET", "451 Later", 1);
        send().exits(3);
        send().exits(3);
        assertThat(states()).containsExactly("sent", "uncertain", "sent");
        assertThat(server.recipients()).hasSize(arrived).doesNotHaveDuplicates();
    }

    @Test
    void aServerThatPutsOffEverythingIsWaitedForOnce() throws Exception {
        gate.answer("MAIL", "451 Later", 1, 2, 3, 4, 5);
        send().exits(3);
        assertThat(states()).containsExactly("failed failed failed", "failed", "failed");
        assertThat(gate.heard(GREETING)).hasSize(1);
        send().exits(0);
        assertThat(server.recipients()).isEqualTo(EVERYONE);
    }

    @Test
    void aServerThatKeepsHangingUpIsLeftAlone() {
        desk.tailrace("load", Towns.write(folder.resolve("more"), 8, "2021-01")).exits(0);
        desk.load(
                "customers.csv",
                Stream.concat(
                                Stream.of("customer,email"),
                                IntStream.rangeClosed(1, 8).mapToObj(n -> "T" + n + ",t@example.org"))
                        .toArray(String[]::new));
        desk.run("2021-01").exits(0);
        gate.answer("MAIL", "421 Closing", IntStream.rangeClosed(1, 20).toArray());

        assertThat(send("mail.retry-seconds =").exits(3).err()).contains("takes nothing");
        assertThat(states()).hasSizeGreaterThan(6).containsOnly("failed");
        assertThat(gate.heard(GREETING)).hasSize(6);
    }

    @ParameterizedTest
    @CsvSource({"535 No: {command}", "454 Too many sign-ins with open sesame"})
    void theFirstRefusedSignInIsTheLast(String reply) throws Exception {
        gate.answer("AUTH", reply, 1, 3).answer(".", ANSWER_AND_DROP, 1);
        assertThat(send(withPassword()).exits(1).err()).contains(reply.substring(0, 6), "***", "Nothing was sent");
        assertThat(states()).isEmpty();

        assertThat(send(withPassword()).exits(3).out()).contains("Sent 1 message");
        assertThat(states()).containsExactly("sent", "failed", "failed");
        assertThat(gate.heard("AUTH")).hasSize(3);
        assertThat(desk.sql("select detail from deliveries where state = 'failed'"))
                .allSatisfy(detail -> assertThat(detail)
                        .contains(reply.substring(0, 6))
                        .doesNotContain("sesame", gate.heard("AUTH").get(0)));
        send(withPassword()).exits(0);
        assertThat(server.recipients()).isEqualTo(EVERYONE);
    }

    @Test
    void aKillDuringAWaitLeavesItFailed() throws Exception {
        gate.answer(".", "451 Later", 2);
        try (Launched waiting =
                Launched.start(desk, "send", "--month", "2021-01", "--job", job("mail.retry-seconds = 999"))) {
            waiting.until(() -> states().contains("failed")).kill();
        }
        assertThat(states()).containsExactly("sent", "failed");
        send().exits(0);
        assertThat(server.recipients()).isEqualTo(EVERYONE);
    }

    @Test
    void aVoidBetweenTwoTriesIsHeeded() throws Exception {
        gate.answer("RCPT", "450 Later", 1);
        CompletableFuture<Desk.Printed> sending;
        // The first failure is held back until the void is in.
        try (Tripwire wire = Tripwire.beforeInsert(desk, "delivery_outcome", "not new.sent")) {
            sending = CompletableFuture.supplyAsync(() -> send());
            wire.await();
            desk.issuing("void", "SWPA-000001", "--reason", "Wrong").exits(0);
        }
        assertThat(sending.get().exits(0).err()).contains("SWPA-000001 is void");
        assertThat(server.recipients()).containsExactly("t2@example.org", "t3@example.org");
    }

    @Test
    void theTransactionThatHoldsTheTurnMayLieIdle() {
        try (Store store = Store.open(desk.location())) {
            String limit = store.inTransaction(() -> {
                store.sql("set local idle_in_transaction_session_timeout = '1h'")
                        .update();
                new Courier(store, Settings.of(job()).mail(), "nina", note -> {}).close();
                return store.sql("show idle_in_transaction_session_timeout")
                        .query(String.class)
                        .single();
            });
            assertThat(limit).isEqualTo("0");
        }
    }

    @Test
    void aBusyTokenAddressAndADropWithinTheSignInAreWaitedFor() throws Exception {
        gate.answer(".", ANSWER_AND_DROP, 1).answer("AUTH", DROP, 2);
        assertThat(send(withToken().replace("/token", "/busy")).exits(0).err())
                .contains("it answered 503", "it hung up");
        assertThat(server.recipients()).isEqualTo(EVERYONE);
    }

    @Test
    void aTokenThatIsQuotedInBase64IsNotShown() {
        String quoted =
                Base64.getEncoder().encodeToString(("user=billing\1auth=Bearer " + TokenServer.TOKEN).getBytes(UTF_8));
        gate.answer("AUTH", "535 rejected " + quoted, 1);
        assertThat(send(withToken()).exits(1).err()).contains("535 rejected ***.");
    }

    @Test
    void twoMessagesWithoutAnAnswerStopTheRest() {
        gate.answer(".", SWALLOW, 1, 2, 3);
        assertThat(send().exits(3).err()).contains("2 messages in a row unanswered");
        assertThat(states()).containsExactly("uncertain", "uncertain", "failed");
    }

    @Test
    void oneTokenServesASend() throws Exception {
        send(withToken()).exits(0);
        assertThat(server.recipients()).isEqualTo(EVERYONE);
        assertThat(gate.heard("AUTH XOAUTH2")).hasSize(1);
        assertThat(tokens.requests())
                .containsExactly(Map.of(
                        "grant_type", "client_credentials",
                        "client_id", "tailrace",
                        "client_secret", TokenServer.SECRET,
                        "scope", "https://outlook.office365.com/.default"));
    }

    @Test
    void aTokenThatHasGrownOldIsReplacedBeforeTheNextMessage() {
        tokens.setLife(0);
        send(withToken(), "mail.scope = smtp").exits(0);
        assertThat(states()).containsExactly("sent", "sent", "sent");
        assertThat(tokens.requests())
                .hasSize(4)
                .allMatch(form -> form.get("scope").equals("smtp"));
    }

    @Test
    void aRunKeepsNoSecretThatAServerQuotes() throws Exception {
        gate.answer("MAIL", "535 " + TokenServer.TOKEN + "1 has expired", 2).answer("AUTH", "501 {command}?", 2);
        desk.tailrace("load", Towns.write(folder.resolve("more"), 3, "2021-02")).exits(0);
        desk.load("customers.csv", "customer,email", "T1,t1@example.org", "T2,t2@example.org", "T3,t3@example.org");
        Path logs = folder.resolve("logs");

        Desk.Printed run = desk.run("2021-02", "--job", job(withToken(), "send = yes", "logs = " + logs))
                .exits(3);

        StringBuilder kept = new StringBuilder(run.out() + run.err());
        for (String table : desk.sql("select tablename from pg_tables where schemaname = current_schema")) {
            kept.append(desk.sql("select whole::text from " + table + " whole"));
        }
        try (Stream<Path> files = Files.list(logs)) {
            for (Path log : files.toList()) {
                kept.append(Files.readString(log));
            }
        }
        assertThat(kept.toString())
                .contains("535 *** has expired", "501 AUTH XOAUTH2 ***")
                .doesNotContain("s3cret", TokenServer.TOKEN, gate.heard("AUTH").get(1));
        assertThat(states()).containsExactly("sent", "failed", "failed");
    }

    @Test
    void withNoTokenNothingIsTried() {
        for (String path : List.of("/moved", "/cut", "/odd")) {
            assertThat(send(withToken(), "mail.token-url = " + tokens.url(path))
                            .exits(1)
                            .err())
                    .contains("Cannot get a token from 127.0.0.1: it answered", "Nothing was sent")
                    .doesNotContain("eyJ");
        }
        assertThat(tokens.requests()).isEmpty();
        assertThat(send(withToken(), "mail.client-secret-file = " + desk.file("other", "last year's"))
                        .exits(1)
                        .err())
                .contains("it answered 401 invalid_client *** is not the secret. Check");
        assertThat(gate.heard(GREETING)).isEmpty();
        assertThat(states()).isEmpty();
    }
}
