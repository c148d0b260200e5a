package org.tailrace.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.tailrace.store.Users;
import org.tailrace.web.access.Passwords;
import org.tailrace.web.access.UploadGate;

/** The routes come from the handler mappings, so one that is added is closed to finance until it is listed here. */
class AccessTest {
    private static final Set<String> OPEN = Set.of("GET /sign-in", "GET /health");
    private static final Pattern FOR_FINANCE = Pattern.compile(
            "GET (/|/error|/customers(/show)?|/stored|(/api)?/(holds|drafts(/1(/pdf)?)?|months(/2021-01(/zip)?)?|invoices(/1(/pdf|/lines/1(/hours)?)?)?))"
                    + "|GET (/api/(metrics|ageing|disputes|months/2021-01/(pools|missing))|(/api)?/(receivables|payments|statement|reports/1|batches(/1/csv)?|months/2021-01/(deliveries|tie-out)|payments/cancelled|unmatched)|/api/late-charges)"
                    + "|GET ((/api)?/(invoices|drafts)/1/why|/notices|/forecast|/rates(/report)?|/api/(months/2021-01/forecast|rates/history))");
    private static final String UNLISTED = "%s: if every role may read it, add it to FOR_FINANCE";
    private static final String DISPUTE = "POST /invoices/1/dispute";

    private static Office office;

    private record Route(String method, String path) {
        Visitor.Answer by(Visitor visitor) {
            return method.equals("GET") ? visitor.get(path) : visitor.post(path);
        }

        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    @BeforeAll
    static void open(@TempDir Path folder) {
        office = new Office(folder);
    }

    @AfterAll
    static void close() {
        office.close();
    }

    private static List<Route> routes() {
        List<Route> routes = new ArrayList<>();
        office.console
                .part(RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .keySet()
                .forEach(mapping -> {
                    List<String> methods = mapping.getMethodsCondition().getMethods().stream()
                            .map(Enum::name)
                            .toList();
                    for (String pattern : mapping.getPatternValues()) {
                        String path = pattern.replace("{month}", "2021-01")
                                .replaceAll("\\{kind:.*}", "holds")
                                .replaceAll("\\{what:.*}", "rebill")
                                .replaceAll("\\{\\w+(:.*})?}", "1");
                        (methods.isEmpty() ? List.of("GET", "POST") : methods)
                                .forEach(method -> routes.add(new Route(method, path)));
                    }
                });
        assertThat(routes).hasSizeGreaterThan(30);
        return routes;
    }

    @Test
    void everyRouteRefusesTheAnonymous() {
        Visitor stranger = office.stranger();
        // With a token, so that it is the missing sign-in that refuses a form.
        stranger.get("/sign-in");
        for (Route route : routes()) {
            Visitor.Answer answer = route.by(stranger);
            if (OPEN.contains(route.toString())) {
                answer.is(200);
            } else if (route.path.startsWith("/api/")) {
                assertThat(answer.is(401).header("WWW-Authenticate")).startsWith("Basic");
            } else {
                assertThat(answer.is(302).header("Location")).as("%s", route).isEqualTo("/sign-in");
            }
        }
    }

    @Test
    void financeReachesOnlyWhatItMayRead() {
        for (Route route : routes()) {
            if (OPEN.contains(route.toString())
                    || route.toString().equals(DISPUTE)
                    || FOR_FINANCE.matcher(route.toString()).matches()) {
                assertThat(route.by(office.finance).status()).as("%s", route).isIn(200, 302, 400, 404);
            } else {
                assertThat(route.by(office.finance).status())
                        .as(UNLISTED, route)
                        .isEqualTo(403);
            }
        }
        office.finance
                .upload("/operate/inputs", Map.of("customers.csv", "customer\nA"))
                .is(403);
        assertThat(office.finance.open("/"))
                .contains("Nothing has been billed yet")
                .doesNotContain("/operate");
    }

    @Test
    void onlyAnApproverApprovesAndOtherwiseOnlyReads() {
        Visitor approver = office.signedIn("controller", Users.Role.APPROVER);
        for (Route route : routes()) {
            boolean allowed = OPEN.contains(route.toString())
                    || FOR_FINANCE.matcher(route.toString()).matches()
                    || route.toString().matches("POST /(approve.*|notices/check)");
            assertThat(route.by(approver).status() != 403).as(UNLISTED, route).isEqualTo(allowed);
        }
        office.operator.post("/approve").is(403);
    }

    @Test
    void onlyAnAdminSetsPoliciesAndUsersAndOtherwiseOnlyReads() {
        Visitor admin = office.signedIn("head", Users.Role.ADMIN);
        for (Route route : routes()) {
            boolean allowed = OPEN.contains(route.toString())
                    || FOR_FINANCE.matcher(route.toString()).matches()
                    || route.path.matches("/admin.*|/operate/audit");
            assertThat(route.by(admin).status() != 403).as(UNLISTED, route).isEqualTo(allowed);
        }
        office.operator
                .post("/admin/policy", "policy", "approval", "value", "none")
                .is(403);
    }

    @Test
    void anOperatorReachesEveryPageOfAnEmptyStore() {
        routes().stream()
                .filter(route -> route.method.equals("GET") && !route.path.equals("/admin"))
                .forEach(route -> assertThat(route.by(office.operator).status())
                        .as("%s", route)
                        .isIn(200, 302, 400, 404));
    }

    @Test
    void everyFormNeedsItsToken() {
        Stream.concat(
                        routes().stream()
                                .filter(route -> route.method.equals("POST") && !route.path.startsWith("/api/"))
                                .map(Route::path),
                        Stream.of("/sign-in", "/sign-out"))
                .forEach(path -> office.operator
                        .send("POST", path, "application/x-www-form-urlencoded", "month=2021-01&date=2021-02-01")
                        .is(403));
    }

    @Test
    void aSessionDoesNotOpenTheApiNorBasicThePages() {
        Visitor browser = office.stranger();
        browser.signIn("Accounts", Office.PASSWORD);
        browser.get("/months").is(200);
        browser.get("/api/months").is(401);
        office.stranger().withBasic("accounts", Office.PASSWORD).get("/months").is(302);
    }

    @Test
    void pagesForbidForeignAndInlineContent() {
        Visitor.Answer page = office.stranger().get("/sign-in");
        assertThat(page.header("Content-Security-Policy"))
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
        assertThat(page.header("Set-Cookie")).contains("HttpOnly", "SameSite=Lax");
        assertThat(page.header("Cache-Control")).contains("no-store");
    }

    @Test
    void aRemovedUserLosesSessionAndApi() {
        Visitor leaver = office.signedIn("leaver", Users.Role.OPERATOR);
        leaver.get("/api/months").is(200);
        office.desk.tailrace("user", "remove", "leaver").exits(0);
        leaver.get("/months").is(302);
        leaver.get("/api/months").is(401);
    }

    @Test
    void aNewPasswordEndsTheOldOnesSessions() {
        Visitor clerk = office.signedIn("clerk", Users.Role.FINANCE);
        clerk.get("/api/months").is(200);
        Users users = new Users(office.store);
        users.changePassword(users.get("clerk"), Passwords.hash("quite another password"), "test");
        clerk.get("/months").is(302);
        clerk.get("/api/months").is(401);
        assertThat(clerk.signIn("clerk", "quite another password")).isEqualTo("/");
        clerk.post("/sign-out").is(302);
        clerk.get("/months").is(302);
        assertThat(office.audit())
                .contains(
                        "clerk: sign in to the console from 127.0.0.1",
                        "clerk: sign in to the API from 127.0.0.1",
                        "clerk: sign out");
    }

    @Test
    void failuresAtTheFormSlowTheFormAndTheApi() {
        office.signedIn("guessed", Users.Role.FINANCE);
        Visitor guesser = office.stranger().withBasic("guessed", "a wrong password");
        for (int attempt = 0; attempt < 4; attempt++) {
            assertThat(guesser.signIn("guessed", "a wrong password")).isEqualTo("/sign-in?failed=true");
        }
        // Each failure doubles the wait, so even a slow machine soon meets it.
        assertThat(Stream.generate(() -> guesser.get("/api/months"))
                        .limit(6)
                        .filter(answer -> answer.status() == 429)
                        .findFirst()
                        .orElseThrow()
                        .header("Retry-After"))
                .matches("\\d+");
        assertThat(Stream.generate(() -> guesser.signIn("guessed", "a wrong password"))
                        .limit(6)
                        .anyMatch(next -> next.startsWith("/sign-in?wait=")))
                .isTrue();
        office.finance.get("/api/months").is(200);
        assertThat(office.audit()).contains("guessed: failed sign-in to the API from 127.0.0.1");
    }

    @Test
    void anUnknownNameFailsLikeAWrongPasswordAndIsNotRecorded() {
        assertThat(office.stranger().signIn("my secret\0", "x".repeat(100))).isEqualTo("/sign-in?failed=true");
        assertThat(office.audit())
                .anyMatch(action -> action.startsWith("(unknown name)"))
                .noneMatch(action -> action.contains("secret"));
    }

    @Test
    void anUploadBeyondTheLimitIsRefusedWithTheLimit() {
        Map<String, String> files = IntStream.range(0, UploadGate.MOST_FILES + 10)
                .boxed()
                .collect(Collectors.toMap(n -> n + ".csv", n -> "x"));
        assertThat(office.operator.upload("/operate/inputs", files).is(413).text())
                .contains("200 files and 512 MB");
    }

    @Test
    void anUploadThatIsTooLargeIsRefusedUnread() throws IOException {
        String cookie = office.operator.cookie();
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), office.console.port())) {
            socket.getOutputStream()
                    .write(("POST /operate/inputs HTTP/1.0\r\nCookie: " + cookie
                                    + "\r\nContent-Type: multipart/form-data; boundary=cut\r\nContent-Length: 600000000\r\n\r\n")
                            .getBytes(UTF_8));
            socket.shutdownOutput();
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 413")
                    .contains("512 MB");
        }
    }

    @Test
    void aTakenPortIsSaidToBeTaken() {
        assertThat(office.desk
                        .tailrace("serve", "--port", office.console.port())
                        .exits(1)
                        .err())
                .contains("Cannot listen on 127.0.0.1", "--port");
    }
}
