package org.tailrace.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/** One person's browser, or one system's HTTP client, on a console of the tests. It follows no redirect by itself. */
public final class Visitor {
    private static final Pattern TOKEN = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"");

    private final CookieManager cookies = new CookieManager();
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(cookies)
            .build();
    private final String origin;
    private String basic;
    private String token = "";

    public record Answer(HttpResponse<byte[]> response) {
        public int status() {
            return response.statusCode();
        }

        public String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        byte[] bytes() {
            return response.body();
        }

        public String text() {
            return new String(bytes(), UTF_8);
        }

        public Answer is(int expected) {
            assertThat(status()).as("%s%n%s", response.request(), text()).isEqualTo(expected);
            return this;
        }
    }

    public Visitor(int port) {
        origin = "http://127.0.0.1:" + port;
    }

    Visitor withBasic(String name, String password) {
        basic = "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8));
        return this;
    }

    /** Gives where the form leads. */
    public String signIn(String name, String password) {
        get("/sign-in").is(200);
        String next =
                post("/sign-in", "username", name, "password", password).is(302).header("Location");
        get("/invoices");
        return next;
    }

    String cookie() {
        return cookies.getCookieStore().getCookies().get(0).toString();
    }

    public Answer get(String path) {
        return send("GET", path, "text/plain", "");
    }

    /** Follows redirects, and waits for work in the background. */
    public String open(String path) {
        Instant patience = Instant.now().plusSeconds(90);
        for (Answer answer = get(path); Instant.now().isBefore(patience); answer = get(path)) {
            if (answer.status() == 302) {
                return open(answer.header("Location"));
            }
            if (!answer.is(200).text().contains("note busy")) {
                return answer.text();
            }
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
        }
        throw new AssertionError(path + " is still busy");
    }

    /** A form, with the token of the last page that had one. Fields are names and values in turn. */
    public Answer post(String path, String... fields) {
        StringBuilder body = new StringBuilder("_csrf=" + token);
        for (int index = 0; index < fields.length; index++) {
            body.append(index % 2 == 0 ? '&' : '=').append(URLEncoder.encode(fields[index], UTF_8));
        }
        return send("POST", path, "application/x-www-form-urlencoded", body.toString());
    }

    String submit(String path, String... fields) {
        return open(post(path, fields).is(302).header("Location"));
    }

    /** Contents by file name. */
    public Answer upload(String path, Map<String, String> files) {
        StringBuilder body =
                new StringBuilder("--cut\r\nContent-Disposition: form-data; name=\"_csrf\"\r\n\r\n" + token);
        files.forEach((name, content) ->
                body.append("\r\n--cut\r\nContent-Disposition: form-data; name=\"files\"; filename=\"" + name
                        + "\"\r\n\r\n" + content));
        return send("POST", path, "multipart/form-data; boundary=cut", body + "\r\n--cut--\r\n");
    }

    Answer send(String method, String path, String type, String body) {
        var request = HttpRequest.newBuilder(URI.create(origin + path))
                .header("Content-Type", type)
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        if (basic != null) {
            request.header("Authorization", basic);
        }
        Answer answer = new Answer(client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .join());
        TOKEN.matcher(answer.text()).results().findFirst().ifPresent(found -> token = found.group(1));
        return answer;
    }
}
