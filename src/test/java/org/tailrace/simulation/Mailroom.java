package org.tailrace.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.delivery.MailGate;
import org.tailrace.delivery.MailServer;
import org.tailrace.delivery.TokenServer;

/** The customers' side of the mail. It counts what arrives, from a folder or an SMTP server, apart from Tailrace's record. */
final class Mailroom implements AutoCloseable {
    private static final Pattern NUMBER = Pattern.compile("[A-Z]+-\\d{6}");

    private final Office office;
    private final Map<String, Integer> arrived = new HashMap<>();
    private final Map<String, Integer> askedAgain = new HashMap<>();
    /** What the server has taken since the last command ended, and whether each was void by then. */
    private final Queue<Map.Entry<String, Boolean>> taken = new ConcurrentLinkedQueue<>();

    private volatile Consumer<String> meanwhile = number -> {};
    private MailServer server;
    private MailGate gate;
    private TokenServer tokens;

    Mailroom(Office office) {
        this.office = office;
    }

    Path outbox() {
        return office.written().resolve("outbox");
    }

    /** The settings of a server that does something while it has its first message in hand, given that one's number. */
    Map<String, String> server(Consumer<String> whileFirstIsInHand) {
        if (server == null) {
            server = new MailServer("smtp");
            server.getUserManager().setMessageDeliveryHandler((message, recipient) -> {
                String number = NUMBER.matcher(message.getMessage().getSubject())
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group();
                taken.add(Map.entry(number, isVoid(number, office.records().documents())));
                Consumer<String> once = meanwhile;
                meanwhile = other -> {};
                once.accept(number);
                return server.setUser(recipient.getEmail(), "");
            });
        }
        meanwhile = whileFirstIsInHand;
        return Map.of(
                "mail.from",
                "billing@example.org",
                "mail.host",
                "127.0.0.1",
                "mail.port",
                Integer.toString(server.getSmtp().getPort()),
                "mail.security",
                "none",
                "mail.folder",
                "");
    }

    /** The settings of a provider that may want a token, and that puts off, refuses and hangs up at random. */
    Map<String, String> provider(Random dice) {
        Map<String, String> settings = new HashMap<>(server(number -> {}));
        closeProvider();
        gate = server.gate();
        for (int mishap = dice.nextInt(5); mishap > 0; mishap--) {
            gate.answer(
                    Office.any(List.of("NOOP", "MAIL", "RCPT", "DATA", ".", "."), dice),
                    Office.any(
                            List.of(
                                    "451 Later",
                                    "421 Closing",
                                    "550 No",
                                    MailGate.DROP,
                                    MailGate.ANSWER_AND_DROP,
                                    MailGate.SWALLOW),
                            dice),
                    1 + dice.nextInt(3));
        }
        if (dice.nextInt(3) == 0) {
            // A command that is turned away at its start exits with 1, so this must meet no first or repeated one.
            office.calm();
            gate.answer(dice.nextBoolean() ? "AUTH" : MailGate.GREETING, "421 Not now", 2);
        }
        settings.putAll(Map.of(
                "mail.port", Integer.toString(gate.port()),
                "mail.ehlo-name", Office.any(List.of("", "billing.example.org"), dice),
                "mail.per-minute", Office.any(List.of("0", "6000"), dice),
                "mail.retry-seconds", Office.any(List.of("", "0", "0, 0, 0"), dice),
                "csv-bom", dice.nextBoolean() ? "yes" : "no"));
        if (dice.nextBoolean()) {
            tokens = new TokenServer();
            tokens.setLife(dice.nextBoolean() ? 0 : 3600);
            gate.requireToken("billing@example.org", token -> token.startsWith(TokenServer.TOKEN));
            settings.putAll(Map.of(
                    "mail.user", "billing@example.org",
                    "mail.token-url", tokens.url("/token"),
                    "mail.client-id", "tailrace",
                    "mail.client-secret-file",
                            office.desk().file("secret", TokenServer.SECRET).toString(),
                    "mail.scope", Office.any(List.of("", "smtp"), dice)));
        }
        return settings;
    }

    private void closeProvider() {
        if (gate != null) {
            gate.close();
        }
        if (tokens != null) {
            tokens.close();
            tokens = null;
        }
    }

    /** Takes what some commands have sent. {@code before} are the documents as they stood when those began. */
    void collect(List<Command> commands, List<Document> before) {
        commands.forEach(command -> Pattern.compile("--again (\\S+)")
                .matcher(command.text())
                .results()
                .forEach(again -> askedAgain.merge(again.group(1), 1, Integer::sum)));
        for (Map.Entry<String, Boolean> message = taken.poll(); message != null; message = taken.poll()) {
            receive(message.getKey(), message.getValue());
        }
        try (Stream<Path> files = Files.isDirectory(outbox()) ? Files.walk(outbox()) : Stream.empty()) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".eml")).toList()) {
                String number = file.getFileName().toString().split("\\.", 2)[0];
                Files.delete(file);
                receive(number, isVoid(number, before));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void receive(String number, boolean voided) {
        assertThat(voided)
                .as("No document is mailed after its void: %s", number)
                .isFalse();
        assertThat(arrived.merge(number, 1, Integer::sum))
                .as("No document is mailed twice unasked: %s", number)
                .isLessThanOrEqualTo(1 + askedAgain.getOrDefault(number, 0));
    }

    private static boolean isVoid(String number, List<Document> documents) {
        return documents.stream().anyMatch(document -> document.reverses().equals(number));
    }

    boolean hasArrived(String number) {
        return arrived.containsKey(number);
    }

    @Override
    public void close() {
        closeProvider();
        if (server != null) {
            server.close();
        }
    }
}
