package org.tailrace.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Tool;

/** The shipped example under a real nginx, with only its ports and certificate changed. */
class NginxTest {
    private static final String HOST = "billing.example.org";

    @TempDir
    Path folder;

    private int port;

    @Test
    void aUserSignsInAndUploadsWithoutLeavingTheProxy() throws IOException {
        Tool nginx = Tool.named("nginx");
        Tool.output(Tool.named("openssl")
                .with((Object[])
                        ("req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout tls.key -out tls.crt -subj /CN="
                                        + HOST)
                                .split(" "))
                .directory(folder.toFile()));
        try (Office office = new Office(folder)) {
            Process proxy = nginx.with("-p", folder, "-e", "stderr", "-c", configuration(office))
                    .redirectOutput(folder.resolve("nginx.log").toFile())
                    .start();
            try {
                assertThat(browse("/operate/inputs?x=1", "--retry", 5, "--retry-connrefused"))
                        .contains("Location: /sign-in")
                        .containsPattern("Set-Cookie: tailrace-session=.*Secure");
                assertThat(browse(
                                "/sign-in",
                                "--data",
                                "username=night-desk&_csrf=" + token("/sign-in"),
                                "--data-urlencode",
                                "password=" + Office.PASSWORD,
                                "--header",
                                "X-Forwarded-For: 192.0.2.9"))
                        .contains("Location: /operate/inputs?x=1");
                assertThat(office.audit().get(0)).isEqualTo("night-desk: sign in to the console from 127.0.0.2");

                // Twice what nginx takes by default.
                Path file = office.desk.file("customers.csv", "customer,name", "A,Alpha", "\n".repeat(2 << 20));
                assertThat(browse(
                                "/operate/inputs",
                                "--form",
                                "_csrf=" + token("/operate/inputs"),
                                "--form",
                                "files=@" + file))
                        .containsPattern("HTTP/1.1 (200|302)")
                        .doesNotContain("127.0.0.1");
            } finally {
                proxy.destroy();
                proxy.onExit().join();
            }
        }
    }

    private Path configuration(Office office) throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        String example = Files.readString(Path.of("jobs/nginx.conf"))
                .replace("listen 443", "listen 127.0.0.1:" + port)
                .replace(":8080", ":" + office.console.port())
                .replace("/etc/tailrace", folder.toString());
        return Files.writeString(folder.resolve("nginx.conf"), """
                daemon off; master_process off; pid nginx.pid; events {}
                http {
                access_log off; client_body_temp_path body; proxy_temp_path proxy;
                fastcgi_temp_path fastcgi; uwsgi_temp_path uwsgi; scgi_temp_path scgi;
                %s}""".formatted(example));
    }

    private String token(String page) throws IOException {
        return Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"")
                .matcher(browse(page))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    /** Gives the headers and the page. */
    private String browse(String path, Object... more) throws IOException {
        String always = "--silent --show-error --include --noproxy * --interface 127.0.0.2 --cacert tls.crt"
                + " --cookie jar --cookie-jar jar --header Accept:text/html"
                + " --resolve %1$s:%2$d:127.0.0.1 https://%1$s:%2$d%3$s".formatted(HOST, port, path);
        return Tool.output(Tool.named("curl")
                .with(Stream.concat(Stream.of(always.split(" ")), Stream.of(more))
                        .toArray())
                .directory(folder.toFile()));
    }
}
