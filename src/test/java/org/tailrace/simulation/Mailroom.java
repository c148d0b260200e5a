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
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.delivery.MailServer;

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
        if (server != null) {
            server.close();
        }
    }
}
