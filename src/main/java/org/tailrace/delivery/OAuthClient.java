package org.tailrace.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.tailrace.model.Refusal;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/** Gets tokens for XOAUTH2 with client credentials (RFC 6749, 4.4). */
public record OAuthClient(URI address, String id, String scope) {
    private static final int USUAL_LIFE_SECONDS = 3600;

    record Token(String value, Duration life) {}

    /** Refuses an address to which the secret would travel in the clear. */
    static OAuthClient of(String address, String id, String scope) {
        try {
            URI uri = new URI(address);
            if (uri.getHost() != null
                    && uri.getUserInfo() == null
                    && ("https".equals(uri.getScheme())
                            || ("http".equals(uri.getScheme()) && MailSettings.isLoopback(uri.getHost())))) {
                return new OAuthClient(uri, id, scope);
            }
        } catch (URISyntaxException ignored) {
            // The refusal below fits this too.
        }
        throw new Refusal("mail.token-url must be an https address with no password in it."
                + " It may be http only for a server on this machine.");
    }

    /** An address that has answered before, as for a {@code renewal}, is worth waiting for. So is one that says it is busy. */
    Token fetch(String secret, SSLContext tls, boolean renewal) {
        HttpResponse<String> response = post(
                "grant_type=client_credentials&client_id=" + encoded(id) + "&client_secret=" + encoded(secret)
                        + (scope.isEmpty() ? "" : "&scope=" + encoded(scope)),
                tls,
                renewal);
        JsonNode answer = json(response.body());
        String token = answer.path("access_token").asString("");
        if (response.statusCode() == 200 && token.matches("[!-~]+")) {
            return new Token(token, Duration.ofSeconds(answer.path("expires_in").asInt(USUAL_LIFE_SECONDS)));
        }
        // Only these two members are shown, since any other may hold a token.
        String reason = answer.path("error").asString("") + " "
                + answer.path("error_description")
                        .asString("")
                        .lines()
                        .findFirst()
                        .orElse("");
        throw noToken(
                "it answered " + response.statusCode() + " "
                        + (secret.isEmpty()
                                ? reason
                                : reason.replace(secret, "***").replace(encoded(secret), "***")),
                response.statusCode() == 429 || response.statusCode() >= 500);
    }

    private HttpResponse<String> post(String form, SSLContext tls, boolean renewal) {
        HttpRequest request = HttpRequest.newBuilder(address)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form))
                .build();
        try {
            return HttpClient.newBuilder()
                    .followRedirects(HttpClient.Redirect.NEVER)
                    .sslContext(tls)
                    .build()
                    .sendAsync(request, HttpResponse.BodyHandlers.ofString())
                    .orTimeout(SmtpConnection.PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
                    .join();
        } catch (CompletionException e) {
            throw noToken(Outbox.words(e), renewal);
        }
    }

    private static JsonNode json(String body) {
        try {
            return JsonMapper.shared().readTree(body);
        } catch (JacksonException notJson) {
            return MissingNode.getInstance();
        }
    }

    private Outbox.Unusable noToken(String cause, boolean passing) {
        return new Outbox.Unusable(
                "Cannot get a token from " + address.getHost() + ": " + Outbox.oneLine(cause)
                        + (passing
                                ? "."
                                : ". Check mail.token-url, mail.client-id, mail.client-secret-file and mail.scope."),
                passing);
    }

    private static String encoded(String value) {
        return URLEncoder.encode(value, UTF_8);
    }
}
