package org.tailrace.web;

import static java.math.BigDecimal.ZERO;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.util.HtmlUtils;
import org.tailrace.Towns;
import org.tailrace.model.Sha256;
import org.tailrace.store.Paged;
import org.tailrace.store.RunLock;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One month-end through the console, step by step, and then what finance reads of it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConsoleTest {
    private static final String HOSTILE = "<img src=x onerror=alert(1)> ${7*7} [[${7*7}]] __${7*7}__";
    private static final String[] JANUARY = {"month", "2021-01", "date", "2021-02-03", "confirmed", "true"};

    @TempDir
    static Path folder;

    private static Office office;
    private static Visitor operator;
    private static Visitor finance;

    @BeforeAll
    static void open() {
        office = new Office(folder);
        operator = office.operator;
        finance = office.finance;
    }

    @AfterAll
    static void close() {
        office.close();
    }

    private static String upload(Map<String, String> files) {
        return operator.open(operator.upload("/operate/inputs", files).is(302).header("Location"));
    }

    private static JsonNode json(String path) {
        return new JsonMapper().readTree(finance.get(path).is(200).bytes());
    }

    @Test
    @Order(1)
    void anUploadShowsItsFaultsAndStoresNothing() {
        assertThat(upload(Map.of("contracts.csv", "contract,customer,service,from\nA,B,<b>nonsense</b>,2021-13")))
                .contains("Nothing was stored", "contracts.csv row 2, column from", "&lt;b&gt;nonsense")
                .doesNotContain("<b>");
        assertThat(operator.open(
                        operator.upload("/operate/inputs?check=true", Map.of("customers.csv", "customer,name\nA,A"))
                                .header("Location")))
                .contains("No faults");
        assertThat(office.store.loads().latest()).isZero();
    }

    @Test
    @Order(2)
    void anUploadedNameCannotSteerAPath() throws IOException {
        Path towns = Towns.write(folder.resolve("towns"), 3, "2021-01");
        String page = upload(Map.of(
                "../../customers<i>.csv",
                Files.readString(towns.resolve("customers.csv")).replace("Town 1", HOSTILE),
                folder.resolve("contracts.csv").toString(),
                Files.readString(towns.resolve("contracts.csv")),
                "points.csv",
                Files.readString(towns.resolve("points.csv")),
                "hourly.csv",
                Files.readString(towns.resolve("hourly.csv"))
                        .replaceFirst("T3-P,2021-01-09T05.*\n", "")
                        .replace("1000,0", "1000,900")));
        assertThat(page).contains("Stored as load 1");
        assertThat(office.store.loads().all().get(0).files())
                .containsExactlyInAnyOrder("customers_i_.csv", "contracts.csv", "points.csv", "hourly.csv");
        assertThat(folder.resolve("contracts.csv")).doesNotExist();
    }

    @Test
    @Order(3)
    void aPreviewShowsDraftsAndHoldsAndIssuesNothing() {
        String page = operator.submit("/operate/previews", JANUARY);
        assertThat(page).contains("Preview of January 2021", "3,880.00", "T3-P").doesNotContain("<img src=x");
        String pdf =
                links(page).filter(link -> link.endsWith("/pdf")).findFirst().orElseThrow();
        assertThat(operator.get(pdf).is(200).text()).startsWith("%PDF");
        assertThat(operator.open(pdf.replace("/pdf", ""))).contains("Transformation");
        assertThat(json("/api/invoices").get("items")).isEmpty();
        assertThat(office.desk.out()).doesNotExist();
    }

    @Test
    @Order(4)
    void nothingStartsWhileAnotherProcessRunsButPagesAreServed() {
        RunLock lock = RunLock.take(office.store, "night@billing");
        assertThat(operator.submit("/operate/issue", JANUARY)).contains("Another run holds the lock", "night@billing");
        operator.get("/operate").is(200);
        lock.close();
    }

    @Test
    @Order(5)
    void aFailedRunIsShownAndRestarted() {
        assertThat(operator.submit("/operate/issue", "month", "2021-01", "date", "2021-02-03"))
                .contains("Issue January 2021?");
        assertThat(office.store.runs().page(0, 1)).isEmpty();

        office.desk.sql("create trigger fault before insert on bill for each row execute function refuse_change()");
        assertThat(operator.submit("/operate/issue", JANUARY)).contains("Run 1", "append-only", ">Restart<");
        assertThat(finance.get("/invoices/SWPA-000001/pdf").is(404).text()).contains("has not made the PDF yet");
        office.desk.sql("drop trigger fault on bill");

        operator.post("/operate/runs/2/restart").is(409);
        assertThat(operator.submit("/operate/runs/1/restart")).contains("now has 2 documents", "1 invoice held");
        assertThat(finance.open("/holds")).contains("T3-P", "Jan 9, 2021, 05:00");
        assertThat(office.audit())
                .contains(
                        "night-desk: preview 2021-01",
                        "night-desk: run 1: run --month 2021-01",
                        "night-desk: restart run 1");
    }

    @Test
    @Order(6)
    void theZipHoldsWhatTheRunWrote() throws IOException {
        Map<String, String> members = new TreeMap<>();
        try (var zip = new ZipInputStream(new ByteArrayInputStream(
                finance.get("/api/months/2021-01/zip").is(200).bytes()))) {
            for (ZipEntry member = zip.getNextEntry(); member != null; member = zip.getNextEntry()) {
                members.put(member.getName(), Sha256.of(zip.readAllBytes()));
            }
        }
        Map<String, String> written = new TreeMap<>();
        try (Stream<Path> files = Files.walk(office.desk.out())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                written.put(office.desk.out().relativize(file).toString(), Sha256.of(Files.readAllBytes(file)));
            }
        }
        assertThat(members)
                .isEqualTo(written)
                .containsEntry(
                        "2021-01/bills/SWPA-000002.pdf",
                        Sha256.of(finance.get("/invoices/swpa-000002/pdf").bytes()));
        office.desk.tailrace("verify").exits(0);
    }

    @Test
    @Order(7)
    void theApiGivesMoneyAsExactText() {
        JsonNode invoice = json("/api/invoices/SWPA-000002");
        assertThat(invoice.get("total").toString()).isEqualTo("\"3880.00\"");
        assertThat(invoice.get("lines").values())
                .extracting(line -> line.get("amount").stringValue())
                .isEqualTo(office.desk.rows("2021-01", "lines.csv").stream()
                        .filter(row -> row.get("customer").equals("T2"))
                        .map(row -> row.get("amount"))
                        .toList());
        BigDecimal sum = office.desk.rows("2021-01", "invoices.csv", "total").stream()
                .map(BigDecimal::new)
                .reduce(ZERO, BigDecimal::add);
        assertThat(json("/api/months/2021-01").get("invoiced").stringValue()).isEqualTo(sum.toPlainString());
        assertThat(json("/api/holds").get("items").get(0).get("customer").stringValue())
                .isEqualTo("T3");
    }

    @ParameterizedTest
    @Order(8)
    @CsvSource({
        "q=town+2, 1",
        "q=acc-, 2",
        "q=swpa-000001, 1",
        "customer=T1, 1",
        "customer=T, 0",
        "month=2021-02, 0",
        "month=, 2",
        "q=%25, 0",
        "q=%27%00, 0"
    })
    void searches(String query, int found) {
        assertThat(json("/api/invoices?" + query).get("items")).hasSize(found);
    }

    @ParameterizedTest
    @Order(9)
    @CsvSource({
        "/invoices/%3Cb%3E, 404",
        "/invoices/SWPA-000001/lines/0, 404",
        "/invoices/SWPA-000001/lines/x, 400",
        "/invoices/..%2F..%2Fpom.xml/pdf, 400",
        "/invoices?page=0, 400",
        "/invoices?page=2147483647, 400",
        "/months/%3Cb%3E, 400",
        "/months/2030-01/zip, 404",
        "/assets/../layout.html, 400",
        "/operate/previews/1/drafts/changes.csv/pdf, 404",
        "/operate/runs/9, 404",
        "/api/invoices/%3Cb%3E/pdf, 404"
    })
    void aWrongAddressGetsAPlainError(String path, int status) {
        Visitor.Answer answer = operator.get(path).is(status);
        assertThat(answer.text()).doesNotContain("Exception", "\tat ");
        if (path.startsWith("/api")) {
            assertThat(answer.header("Content-Type")).startsWith("application/problem+json");
        } else {
            assertThat(answer.text()).doesNotContain("<b><", "invoice <b>", "\"<b>");
        }
    }

    @Test
    @Order(10)
    void everyLinkWorksAndHostileTextStaysText() {
        office.desk.load("hourly.csv", "id,hour_ending,kwh,kvarh", "T1-P,2021-01-09T05:00,7000,9000");
        office.desk.issuing("rebill", "--month", "2021-01").exits(0);
        office.desk.issuing("void", "SWPA-000002", "--reason", HOSTILE).exits(0);
        office.desk.load("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T06:00,8000");

        Map<String, String> pages = new TreeMap<>();
        Deque<String> toVisit =
                new ArrayDeque<>(List.of("/months", "/invoices?q=" + URLEncoder.encode("\">" + HOSTILE, UTF_8)));
        while (!toVisit.isEmpty()) {
            String path = toVisit.pop();
            if (!pages.containsKey(path)) {
                pages.put(path, operator.open(path));
                // The links to the months before and after have no end.
                links(pages.get(path))
                        .filter(link -> !link.matches(".*month=(?!2021-0[12]).*"))
                        .forEach(toVisit::add);
            }
        }
        assertThat(pages).allSatisfy((path, page) -> assertThat(page).as(path).doesNotContain("<img src=x"));
        for (String path : List.of(
                "/months/2021-01",
                "/invoices",
                "/invoices/SWPA-000001",
                "/invoices/SWPA-000001/lines/1",
                "/invoices/SWPA-000004",
                "/operate/audit",
                "/operate/previews/1")) {
            assertThat(pages.get(path)).as(path).contains(HtmlUtils.htmlEscape(HOSTILE));
        }
        assertThat(pages.values()).anyMatch(page -> page.contains("<h2>Before") && page.contains("<svg role=\"img\""));
    }

    @Test
    @Order(12)
    void itOutlivesItsConnectionsToTheDatabase() {
        office.desk.sql(
                "select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()");
        assertThat(Stream.generate(() -> finance.get("/months").status())
                        .limit(20)
                        .dropWhile(status -> status == 503)
                        .findFirst())
                .contains(200);
        assertThat(office.stranger().get("/health").is(200).text()).isEqualTo("{\"status\":\"up\"}");
    }

    @Test
    @Order(11)
    void longListsArePaged() {
        IntStream.range(0, Paged.SIZE).forEach(n -> office.store.audit().record("test", "filler"));
        assertThat(operator.open("/operate/audit")).contains("href=\"?page=2\"").doesNotContain("restart <a");
        assertThat(operator.open("/operate/audit?page=2"))
                .contains("restart <a href=\"/operate/runs/1\">run 1</a>", "href=\"?page=1\"")
                .doesNotContain("filler");
    }

    private static Stream<String> links(String page) {
        return Pattern.compile("href=\"(/[^\"]*)\"")
                .matcher(page)
                .results()
                .map(link -> HtmlUtils.htmlUnescape(link.group(1)));
    }
}
