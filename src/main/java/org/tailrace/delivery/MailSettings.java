package org.tailrace.delivery;

import jakarta.mail.internet.InternetAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Refusal;

/**
 * Where mail goes: to an SMTP server, or as files into a folder.
 *
 * @param folder null for a server
 * @param passwordFile a run's settings are stored, so they never hold the password itself
 */
public record MailSettings(
        String from,
        @Nullable Path folder,
        String host,
        int port,
        String security,
        String user,
        String passwordFile,
        String trust) {

    /** A message in a folder is sent by a person, whose mail program puts in the real sender. */
    private static final String NO_SENDER = "billing@example.invalid";

    /** Of the job's settings. A {@code sample} never goes to a server. */
    public static MailSettings of(Map<String, String> settings, boolean sample) {
        UnaryOperator<String> get = key -> settings.getOrDefault("mail." + key, "");
        String host = get.apply("host");
        String security = get.apply("security");
        Path folder = get.apply("folder").isEmpty() ? null : Path.of(get.apply("folder"));
        String from = folder != null && get.apply("from").isEmpty() ? NO_SENDER : get.apply("from");
        if (folder == null && (host.isEmpty() || sample)) {
            throw new Refusal((sample
                            ? "Samples are never mailed."
                            : "No mail server is set. Put mail.host and mail.from in a job's settings, and name it with --job.")
                    + " To write .eml files instead, give --to-folder DIR, or set mail.folder.");
        }
        if (Addresses.parse(from).filter(all -> all.size() == 1).isEmpty()) {
            throw new Refusal("mail.from must be one address, such as billing@example.org, not \"" + from + "\".");
        }
        if (!List.of("starttls", "tls", "none").contains(security)
                || (folder == null && security.equals("none") && !host.matches("localhost|127\\.0\\.0\\.1|::1"))) {
            throw new Refusal(
                    "mail.security must be starttls or tls. It may be none only for a server on this machine.");
        }
        if (get.apply("user").isEmpty() != get.apply("password-file").isEmpty()) {
            throw new Refusal("Set both mail.user and mail.password-file, or neither.");
        }
        return new MailSettings(
                from,
                folder,
                host,
                Integer.parseInt(get.apply("port")),
                security,
                get.apply("user"),
                get.apply("password-file"),
                get.apply("trust"));
    }

    InternetAddress sender() {
        return Addresses.parse(from).orElseThrow().get(0);
    }
}
