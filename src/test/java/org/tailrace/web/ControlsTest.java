package org.tailrace.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Towns;
import org.tailrace.model.Decimals;
import org.tailrace.store.Users;

/** The console's confirmations and forms, over HTTP. {@link BrowserCheck} goes through a whole month in a browser. */
class ControlsTest {
    private static final String CONFIRM = "/operate/issue?month=2021-01&date=2021-02-03";
    private static final String HOURS = "id,hour_ending,kwh";

    private Office office;
    private Visitor operator;

    @BeforeEach
    void open(@TempDir Path folder) {
        office = new Office(folder);
        operator = office.operator;
        office.desk
                .tailrace("load", Towns.write(folder.resolve("input"), 2, "2021-02"))
                .exits(0);
    }

    @AfterEach
    void close() {
        office.close();
    }

    private static String hidden(String page, String name) {
        return Pattern.compile("name=\"" + name + "\"[^>]* value=\"([^\"]*)\"")
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private String confirm(String path, String digest) {
        return operator.submit(path, "month", "2021-01", "date", "2021-02-03", "confirmed", "true", "drafts", digest);
    }

    private List<String> totals() {
        return office.desk.sql("select total from invoices order by invoice");
    }

    @Test
    void whatWasConfirmedIsWhatIsIssued() {
        String seen = operator.open(CONFIRM);
        assertThat(seen).contains("$5,820.00", "Town 2");
        office.desk.load("hourly.csv", HOURS, "T1-P,2021-01-12 12:00,9000");
        assertThat(confirm("/operate/issue", hidden(seen, "drafts")))
                .contains("have changed since you saw them", "2 documents for $21,340.00", "Nothing was issued");
        assertThat(totals()).isEmpty();

        // A file that changes no line does not stand in the way.
        seen = operator.open(CONFIRM);
        office.desk.load("hourly.csv", HOURS, "T1-P,2021-01-13 12:00,5");
        confirm("/operate/issue", hidden(seen, "drafts"));
        assertThat(totals()).containsExactly("17460.00", "3880.00");
    }

    @Test
    void aConfirmationWithNoDigestIsTiedToThePreview() {
        operator.submit("/operate/previews", "month", "2021-01", "date", "2021-02-03");
        office.desk.load("hourly.csv", HOURS, "T1-P,2021-01-12 12:00,9000");
        assertThat(operator.open(CONFIRM)).contains("changed since the preview, which came to $5,820.00");
        assertThat(confirm("/operate/issue", "")).contains("Nothing was issued");
    }

    @Test
    void aRebillIsConfirmedLikewiseAndALoadCanBeWithdrawn() {
        office.desk.run("2021-01").exits(0);
        office.desk.load("hourly.csv", HOURS, "T1-P,2021-01-12 12:00,1500");
        assertThat(operator.open("/operate/loads/2")).contains("kwh of T1-P at Jan 12, 2021, 12:00", "1,500");
        String seen = operator.open("/operate/rebill?month=2021-01");
        assertThat(seen).contains("$970.00");
        confirm("/operate/rebill", hidden(seen, "drafts"));
        assertThat(totals()).endsWith("970.00");
        operator.submit("/operate/loads/2/unload", "reason", "It was another meter");
        assertThat(office.finance.open("/customers/show?id=T1"))
                .contains("−970.00", "It was another meter")
                .doesNotContain("/operate");
    }

    @Test
    void thePolicyBindsTheConsoleToo() {
        office.desk.tailrace("policy", "first-month", "2021-02").exits(0);
        assertThat(operator.get(CONFIRM).is(400).text()).contains("before the office");
        assertThat(confirm("/operate/issue", "")).contains("before the office");
        assertThat(totals()).isEmpty();
    }

    @Test
    void anApproverIssuesOnlyTheDraftsThatWereInView() {
        Visitor approver = office.signedIn("controller", Users.Role.APPROVER);
        office.desk.tailrace("policy", "approval", "all").exits(0);
        office.desk.run("2021-01").exits(3);
        String page = approver.open("/drafts");
        List<String> drafts = Pattern.compile("DRAFT-SWPA-\\w+")
                .matcher(page)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
        assertThat(office.finance.open("/drafts/" + drafts.get(0)))
                .contains("Town 2", "$3,880.00")
                .doesNotContain("Approve…");
        assertThat(office.finance
                        .get("/api/drafts/" + drafts.get(0) + "/pdf")
                        .is(200)
                        .text())
                .startsWith("%PDF");
        assertThat(office.finance.get("/api/drafts").text()).contains("\"total\":\"3880.00\"");
        assertThat(approver.post("/approve", "month", "2021-01", "draft", String.join(" ", drafts))
                        .is(200)
                        .text())
                .contains("Approve 2 drafts for $5,820.00?");

        office.desk.load("hourly.csv", HOURS, "T1-P,2021-01-12 12:00,1500");
        office.desk.run("2021-01").exits(3);
        assertThat(approver.post("/approve", "month", "2021-01", "draft", String.join(" ", drafts), "confirmed", "true")
                        .is(409)
                        .text())
                .contains("Nothing was issued");
        assertThat(approver.submit("/approve", "month", "2021-01", "draft", drafts.get(0), "confirmed", "true"))
                .contains("Issued 1 document for $3,880.00");
        assertThat(office.finance.get("/api/invoices/SWPA-000001").text()).contains("\"approved_by\":\"controller\"");

        operator.open("/operate/dismiss?month=2021-01&customer=T1");
        assertThat(operator.submit("/operate/dismiss", "month", "2021-01", "customer", "T1", "reason", "Not ours"))
                .contains("Dismissed January 2021 of Town 1", "No invoice is held");
    }

    @Test
    void aFormWhoseKeyIsEditedSaysThatTheOldRowStays() {
        String opened = hidden(operator.open("/operate/forms/customers?customer=T1"), "opened");

        assertThat(operator.post(
                                "/operate/forms/customers",
                                "customer",
                                "T7",
                                "name",
                                "Alder",
                                "opened",
                                opened,
                                "reason",
                                "Renamed")
                        .is(200)
                        .text())
                .contains("stays as it is");
        assertThat(office.desk.sql("select load from load")).containsExactly("1");
    }

    @Test
    void aFormReplacesNothingUnseenAndCanRestoreAnEarlierValue() {
        String path = "/operate/forms/hourly";
        for (String value : List.of("1500", "1600", "1500")) {
            List<String> fields = List.of(
                    "id",
                    "T1-P",
                    "hour_ending",
                    "2021-01-12 12:00",
                    "channel",
                    "kwh",
                    "value",
                    value,
                    "reason",
                    "Read again");
            String asked =
                    operator.post(path, fields.toArray(String[]::new)).is(200).text();
            assertThat(asked).contains("This replaces what is stored", "→ " + Decimals.grouped(new BigDecimal(value)));
            operator.submit(
                    path,
                    Stream.concat(fields.stream(), Stream.of("seen", hidden(asked, "seen")))
                            .toArray(String[]::new));
        }
        assertThat(office.desk.sql("select load, reason from load where load > 1 order by load"))
                .containsExactly("2 Read again", "3 Read again", "4 Read again");
        assertThat(operator.post(
                                path,
                                "id",
                                "T9-P",
                                "hour_ending",
                                "noon",
                                "channel",
                                "kwh",
                                "value",
                                "1",
                                "reason",
                                "x")
                        .is(200)
                        .text())
                .contains("id: There is no point", "value=\"noon\"");
        assertThat(operator.open("/operate/forms/points?point=T1-P&contract=T1-I"))
                .contains("This row is stored")
                .containsPattern("value=\"yes\" selected");
    }

    @Test
    void usersTextStaysTextAndAnyIdHasItsPage() {
        String odd = "A/B & <i>,\"x\"";
        operator.open("/operate/forms/customers");
        operator.submit(
                "/operate/forms/customers",
                "customer",
                odd,
                "name",
                "=<script>",
                "address",
                "1 Mill Road\r\nAlder",
                "reason",
                "New");
        assertThat(operator.open("/customers/show?id=" + URLEncoder.encode(odd, UTF_8)))
                .contains("=&lt;script&gt;", "1 Mill Road\nAlder")
                .doesNotContain("<i>");
    }

    @Test
    void anUploadTakesTheOptionThatItsRefusalNames() {
        Map<String, String> file = Map.of("export.csv", "All times UTC\nhour_ending,T1-P\n2021-01-12 18:00,1500\n");
        operator.open("/operate/inputs");
        assertThat(operator.open(
                        operator.upload("/operate/inputs", file).is(302).header("Location")))
                .contains("the option zone UTC");
        assertThat(operator.open(operator.upload("/operate/inputs?zone=UTC&reason=Late", file)
                        .is(302)
                        .header("Location")))
                .contains("Stored as load 2", "Jan 12, 2021, 12:00: 998 → 1,500");
    }

    @Test
    void aGapIsSeenBeforeTheRunAndCanBeEstimated() {
        office.desk.load("hourly.csv", HOURS, "T1-P,2021-01-12 12:00,CLEAR");
        assertThat(operator.open("/operate/readiness?month=2021-01"))
                .contains(
                        "Not ready",
                        "/operate/forms/hourly?channel=kwh&amp;hour_ending=2021-01-12+12%3A00&amp;id=T1-P");
        assertThat(operator.open("/stored?id=T1-P&month=2021-01"))
                .containsPattern("<rect[^>]*class=\"missing\"[^>]*x=\"275\"");
        assertThat(operator.submit("/operate/estimate", "month", "2021-01"))
                .contains("Estimated 1 hour")
                .doesNotContain("Not ready");
    }
}
