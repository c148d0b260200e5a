package org.tailrace.delivery;

import jakarta.mail.internet.InternetAddress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Machine;
import org.tailrace.model.Refusal;

/**
 * Where mail goes: to an SMTP server, or as files into a folder.
 *
 * @param folder null for a server
 * @param secretFile holds the password, or the client's secret. A run's settings are stored, so they hold neither.
 * @param oauth null unless the user signs in with a token
 * @param perMinute 0 for no limit
 * @param retryWaits in seconds
 */
public record MailSettings(
        String from,
        @Nullable Path folder,
        String host,
        int port,
        String security,
        String user,
        String secretFile,
        @Nullable OAuthClient oauth,
        String trust,
        String ehloName,
        int perMinute,
        List<Integer> retryWaits,
        boolean csvBom) {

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
                || (folder == null && security.equals("none") && !isLoopback(host))) {
            throw new Refusal(
                    "mail.security must be starttls or tls. It may be none only for a server on this machine.");
        }
        OAuthClient oauth = oauth(get);
        if (oauth == null
                && get.apply("user").isEmpty() != get.apply("password-file").isEmpty()) {
            throw new Refusal("Set both mail.user and mail.password-file, or neither.");
        }
        return new MailSettings(
                from,
                folder,
                host,
                Integer.parseInt(get.apply("port")),
                security,
                get.apply("user"),
                get.apply(oauth == null ? "password-file" : "client-secret-file"),
                oauth,
                get.apply("trust"),
                ehloName(get.apply("ehlo-name")),
                Integer.parseInt(get.apply("per-minute")),
                retryWaits(get.apply("retry-seconds")),
                "yes".equals(settings.get("csv-bom")));
    }

    private static @Nullable OAuthClient oauth(UnaryOperator<String> get) {
        List<String> own = Stream.of("token-url", "client-id", "client-secret-file")
                .map(get)
                .toList();
        if (own.stream().allMatch(String::isEmpty)) {
            return null;
        }
        if (own.contains("")
                || get.apply("user").isEmpty()
                || !get.apply("password-file").isEmpty()) {
            throw new Refusal("To sign in with a token, set mail.user, mail.token-url, mail.client-id and"
                    + " mail.client-secret-file, and leave mail.password-file blank.");
        }
        return OAuthClient.of(get.apply("token-url"), get.apply("client-id"), get.apply("scope"));
    }

    private static String ehloName(String name) {
        if (!name.matches("[A-Za-z0-9.-]*|\\[[A-Za-z0-9:.]+]")) {
            throw new Refusal(
                    "mail.ehlo-name must be a host's name, such as billing.example.org, not \"" + name + "\".");
        }
        return name.isEmpty() ? Machine.host() : name;
    }

    private static List<Integer> retryWaits(String list) {
        if (!list.matches("(\\d{1,3}( *, *\\d{1,3}){0,9})?")) {
            throw new Refusal("mail.retry-seconds must be up to ten whole numbers below 1000, such as 10, 60, not \""
                    + list + "\".");
        }
        return list.isEmpty()
                ? List.of()
                : Arrays.stream(list.split(" *, *")).map(Integer::valueOf).toList();
    }

    static boolean isLoopback(String host) {
        return host.matches("localhost|127\\.0\\.0\\.1|::1|\\[::1]");
    }

    String server() {
        return host + ":" + port;
    }

    InternetAddress sender() {
        return Addresses.parse(from).orElseThrow().get(0);
    }
}
