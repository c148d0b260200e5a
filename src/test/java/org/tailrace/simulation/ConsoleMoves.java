package org.tailrace.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.web.util.HtmlUtils;
import org.tailrace.web.Visitor;

/** The month's later steps in the console, an admin's changes, and someone who follows its links. */
final class ConsoleMoves {
    static final List<Move> ALL = List.of(
            new Move(
                    1,
                    (office, dice) -> submit(
                            office,
                            Browser.OPERATOR,
                            "post",
                            "/operate/post",
                            "accrue",
                            Boolean.toString(dice.nextBoolean()))),
            new Move(
                    1,
                    (office, dice) -> submit(
                            office,
                            Browser.OPERATOR,
                            "send",
                            "/operate/send",
                            "month",
                            office.someMonth(dice).toString())),
            new Move(
                    1,
                    (office, dice) -> submit(
                            office,
                            Browser.OPERATOR,
                            "statements",
                            "/operate/statements",
                            "as_of",
                            office.someMonth(dice).atEndOfMonth().toString())),
            new Move(
                    1,
                    (office, dice) -> submit(
                            office,
                            Browser.ADMIN,
                            "policy",
                            "/admin/policy",
                            "policy",
                            "approve-late-charges",
                            "value",
                            dice.nextBoolean() ? "yes" : "no")),
            new Move(1, ConsoleMoves::billLateCharges),
            new Move(1, ConsoleMoves::checkNotices),
            new Move(1, (office, dice) -> {
                if (office.usesConsole) {
                    openEveryKindOfPage(office, dice);
                }
            }));

    private static final Pattern LINK = Pattern.compile("<a [^>]*href=\"([/?][^\"]*)\"");

    private ConsoleMoves() {}

    private static Command form(Office office, String who, String what, String path, String... fields) {
        return Command.inConsole(
                who,
                what + " " + String.join(" ", fields),
                unused -> office.browser.answer(who, office.browser.as(who).post(path, fields)));
    }

    private static void submit(Office office, String who, String what, String path, String... fields) {
        if (office.usesConsole) {
            office.give(form(office, who, what, path, fields));
        }
    }

    private static Stream<String> values(Office office, String page, String field) {
        return !office.usesConsole
                ? Stream.empty()
                : Pattern.compile("name=\"" + field + "\" value=\"([^\"]+)\"")
                        .matcher(office.browser.as(Browser.OPERATOR).open(page))
                        .results()
                        .map(found -> found.group(1));
    }

    private static void billLateCharges(Office office, Random dice) {
        values(office, "/operate/late-charges?through=" + office.today(), "drafts")
                .forEach(seen -> office.give(form(
                                office,
                                Browser.OPERATOR,
                                "late-charges",
                                "/operate/late-charges",
                                "through",
                                office.today().toString(),
                                "drafts",
                                seen)
                        .issuing(document -> document.is("late-charge"))));
    }

    private static void checkNotices(Office office, Random dice) {
        String page = "/notices?open=true&month=" + office.someMonth(dice);
        values(office, page, "notice").limit(1).forEach(key -> {
            submit(office, Browser.OPERATOR, "check", "/notices/check", "notice", key);
            assertThat(values(office, page, "notice"))
                    .as("A notice that is checked is no longer to check")
                    .doesNotContain(key);
        });
    }

    /** Follows the links from the first page: to several loads, and to one page of each other kind. */
    static void openEveryKindOfPage(Office office, Random dice) {
        Visitor visitor = office.browser.as(Browser.OPERATOR);
        List<String> waiting = new ArrayList<>(List.of("/months"));
        Set<String> known = new HashSet<>(waiting);
        Map<String, Integer> opened = new HashMap<>();
        while (!waiting.isEmpty()) {
            String address = waiting.remove(dice.nextInt(waiting.size()));
            String kind = address.replaceAll("=[^&]*|(?<=/)[^/?]*\\d[^/?]*", "");
            // These would run a month.
            if (opened.merge(kind, 1, Integer::sum) > (kind.equals("/operate/loads/") ? 6 : 1)
                    || kind.matches("/operate/(issue|rebill).*")) {
                continue;
            }
            Visitor.Answer answer = visitor.get(address);
            assertThat(answer.status())
                    .as("Every link leads to a page: %s%n%s", address, answer.text())
                    .isIn(200, 302, 400, 404);
            if (answer.header("Content-Type").startsWith("text/html")) {
                assertThat(answer.text())
                        .as("No page asks for a shell command: %s", address)
                        .doesNotContainPattern("tailrace [a-z]");
                LINK.matcher(answer.text())
                        .results()
                        .map(link -> HtmlUtils.htmlUnescape(link.group(1)))
                        .map(link -> link.startsWith("?") ? address.split("\\?", 2)[0] + link : link)
                        .filter(known::add)
                        .forEach(waiting::add);
            }
        }
    }
}
