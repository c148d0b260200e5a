package org.tailrace.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** Gives tokens for client credentials, on loopback. Only the newest token is good. */
public final class TokenServer implements AutoCloseable {
    public static final String SECRET = "s3cret~+&= of ours";
    public static final String TOKEN = "eyJ0b2tlbg.";

    private final HttpServer http;
    private final List<Map<String, String>> requests = new CopyOnWriteArrayList<>();
    private volatile int life = 3599;

    public TokenServer() {
        try {
            http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        http.createContext("/token", this::grant);
        http.createContext("/moved", exchange -> {
            exchange.getResponseHeaders().add("Location", url("/token"));
            answer(exchange, 307, "");
        });
        http.createContext("/cut", exchange -> answer(exchange, 200, "{\"access_token\": " + TOKEN));
        http.createContext("/odd", exchange -> answer(exchange, 200, "{\"access_token\": {}, \"error\": [1]}"));
        AtomicInteger asked = new AtomicInteger();
        http.createContext("/busy", exchange -> {
            if (asked.incrementAndGet() == 1) {
                answer(exchange, 503, "");
            } else {
                grant(exchange);
            }
        });
        http.start();
    }

    public String url(String path) {
        return "http://127.0.0.1:" + http.getAddress().getPort() + path;
    }

    public void setLife(int seconds) {
        life = seconds;
    }

    public boolean isGood(String token) {
        return token.equals(TOKEN + requests.size());
    }

    List<Map<String, String>> requests() {
        return requests;
    }

    private void grant(HttpExchange exchange) throws IOException {
        Map<String, String> form = Arrays.stream(
                        new String(exchange.getRequestBody().readAllBytes(), UTF_8).split("&"))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
        requests.add(form);
        if (SECRET.equals(form.get("client_secret"))) {
            answer(exchange, 200, """
                    {"token_type": "Bearer", "expires_in": %d, "access_token": "%s"}""".formatted(life, TOKEN + requests.size()));
        } else {
            answer(exchange, 401, """
                    {"error": "invalid_client", "error_description": "%s is not the secret.\\r\\nTrace: 7"}""".formatted(form.get("client_secret")));
        }
    }

    private static void answer(HttpExchange exchange, int status, String body) throws IOException {
        exchange.sendResponseHeaders(status, 0);
        exchange.getResponseBody().write(body.getBytes(UTF_8));
        exchange.close();
    }

    @Override
    public void close() {
        http.stop(0);
    }
}
