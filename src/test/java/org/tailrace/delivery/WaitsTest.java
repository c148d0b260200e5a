package org.tailrace.delivery;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.Message;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.job.Settings;

/** How long mail waits, with no clock. */
class WaitsTest {
    private static final String SILENT_MINUTE = "";
    private static final Settings SERVER =
            new Settings(Map.of("mail.from", "billing@example.org", "mail.host", "127.0.0.1"));

    private final List<Duration> slept = new ArrayList<>();

    private List<Duration> sleepsOfThreeMessages(Settings settings) {
        Pace pace = new Pace(settings.mail(), note -> {}, slept::add);
        for (int message = 0; message < 3; message++) {
            pace.beforeMessage();
        }
        return slept;
    }

    @Test
    void aPaceSpreadsMessagesToAServerOverTheMinute() {
        Settings paced = SERVER.with("mail.per-minute", "30");
        assertThat(sleepsOfThreeMessages(SERVER)).isEmpty();
        assertThat(sleepsOfThreeMessages(paced.with("mail.folder", "outbox"))).isEmpty();
        assertThat(sleepsOfThreeMessages(paced)).map(Duration::toMillis).containsExactly(2000L, 2000L);
    }

    @Test
    void theWaitsRunOutUntilAMessageIsAccepted() {
        Pace pace = new Pace(SERVER.mail(), note -> {}, slept::add);
        List<Boolean> retried = new ArrayList<>();
        for (int refusal = 0; refusal < 5; refusal++) {
            retried.add(pace.waitToRetry("451"));
        }
        pace.accepted();
        retried.add(pace.waitToRetry("451"));

        assertThat(retried).containsExactly(true, true, true, false, false, true);
        assertThat(slept).map(Duration::toSeconds).containsExactly(10L, 60L, 120L, 10L);
    }

    @ParameterizedTest
    @CsvSource({"0, 9, SENT", "0, 10, UNCERTAIN", "1, 0, FAILED"})
    void onlyTheFinalDotIsGivenTenMinutes(int beforeData, int afterDot, Deliveries.State state) throws Exception {
        Queue<String> replies = new ArrayDeque<>(List.of("220 Hello", "250 Hello", "250 Sender", "250 Recipient"));
        replies.addAll(Collections.nCopies(beforeData, SILENT_MINUTE));
        replies.add("354 Go on");
        replies.addAll(Collections.nCopies(afterDot, SILENT_MINUTE));
        replies.add("250 Taken");
        Properties names = new Properties();
        names.putAll(Map.of("mail.from", "billing@example.org", "mail.smtp.localhost", "test"));
        Session session = Session.getInstance(names);
        MimeMessage message = new MimeMessage(session);
        message.setRecipients(Message.RecipientType.TO, "a@example.org");
        message.setText("A bill");

        try (SmtpConnection connection = new SmtpConnection(session, SERVER.mail(), "")) {
            connection.connect(socketThatGives(replies));
            assertThat(connection.handOver(message).state()).isEqualTo(state);
        }
    }

    private static Socket socketThatGives(Queue<String> replies) {
        InputStream input = new InputStream() {
            @Override
            public int read() {
                throw new AssertionError("Replies are read through a buffer");
            }

            @Override
            public int read(byte[] into, int at, int most) throws IOException {
                String reply = replies.poll();
                if (SILENT_MINUTE.equals(reply)) {
                    throw new SocketTimeoutException("Read timed out");
                }
                byte[] line = ((reply == null ? "221 Goodbye" : reply) + "\r\n").getBytes(US_ASCII);
                System.arraycopy(line, 0, into, at, line.length);
                return line.length;
            }
        };
        return new Socket() {
            @Override
            public InetAddress getInetAddress() {
                return InetAddress.getLoopbackAddress();
            }

            @Override
            public InputStream getInputStream() {
                return input;
            }

            @Override
            public OutputStream getOutputStream() {
                return new ByteArrayOutputStream();
            }
        };
    }
}
