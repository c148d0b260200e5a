package org.tailrace.simulation;

import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.Desk;
import org.tailrace.web.Visitor;

/** Runs, rebills, approvals, voids and dismissals, on the command line and in the console. */
final class BillingMoves {
    static final List<Move> ALL = List.of(
            new Move(2, BillingMoves::tieOut),
            new Move(3, BillingMoves::runAgain),
            new Move(2, JavaProgram::run),
            new Move(3, BillingMoves::rebill),
            new Move(5, BillingMoves::approve),
            new Move(3, BillingMoves::voidOne),
            new Move(1, BillingMoves::dismiss),
            new Move(1, BillingMoves::preview));

    private static final Pattern DIGEST = Pattern.compile("name=\"drafts\" value=\"(\\w+)\"");

    private BillingMoves() {}

    static void billTheMonth(Office office, Random dice) {
        if (office.usesConsole && dice.nextInt(5) == 0) {
            confirm(office, dice, "issue", office.month());
        } else if (dice.nextInt(12) > 0) {
            office.give(run(office, Office.any(List.of("otto", "nina"), dice), office.month(), office.month()));
        }
        if (dice.nextInt(4) > 0) {
            approve(office, dice);
        }
    }

    /** A run also bills afresh the earlier months that a void has left. */
    static Command run(Office office, String who, YearMonth from, YearMonth to, Object... options) {
        List<String> setAside =
                office.records().lines("select provider, customer, to_char(month, 'YYYY-MM') from set_aside");
        // Asked afterwards, since a rival's void may come first.
        Predicate<Document> isVoided = document -> !setAside.contains(document.account() + " " + document.month())
                && office.records().documents().stream()
                        .anyMatch(credit -> credit.is("credit-note")
                                && credit.account().equals(document.account())
                                && credit.month().equals(document.month()));
        return office.issuingLine(
                        who,
                        Stream.concat(
                                        Stream.of("run", "--month", from.equals(to) ? from : from + ".." + to),
                                        Stream.of(options))
                                .toArray())
                .issuing(document -> document.is("regular")
                        && !document.month().isAfter(to)
                        && (!document.month().isBefore(from) || isVoided.test(document)))
                .then(answer -> {
                    if (answer.isDone()) {
                        office.months().stream()
                                .filter(month -> !month.isBefore(from) && !month.isAfter(to))
                                .forEach(month -> checkNobodyIsPassedOver(office, month, answer));
                    }
                });
    }

    private static void checkNobodyIsPassedOver(Office office, YearMonth month, Command.Answer answer) {
        List<String> held = office.records()
                .lines("select provider, customer from finding where hold and month = '" + month.atDay(1) + "'");
        assertThat(answer.code() == 3 || held.isEmpty())
                .as("A run that leaves a hold exits with 3: %s", held)
                .isTrue();
        if (office.hasBooks() && !answer.words().contains("Newer loads exist")) {
            Stream<String> billed = office.records().standing().stream()
                    .filter(each -> each.is("regular") && each.month().equals(month))
                    .map(Document::account);
            assertThat(Stream.concat(billed, held.stream()))
                    .as("A run bills or holds every account: %s", month)
                    .containsAll(office.territory.accountsIn(month));
        }
    }

    private static void runAgain(Office office, Random dice) {
        YearMonth from = office.someMonth(dice);
        YearMonth to = from.isBefore(office.month()) && dice.nextInt(4) == 0 ? from.plusMonths(1) : from;
        String who = Office.any(Office.STAFF, dice);
        office.give(dice.nextBoolean() ? run(office, who, from, to, "--estimate") : run(office, who, from, to));
    }

    private static void preview(Office office, Random dice) {
        String before = office.records().state();
        office.give(office.issuingLine("nina", "run", "--month", office.someMonth(dice), "--preview")
                .then(answer -> assertThat(office.records().state())
                        .as("A preview stores nothing")
                        .isEqualTo(before)));
    }

    private static void rebill(Office office, Random dice) {
        YearMonth month = office.someMonth(dice);
        if (office.usesConsole && dice.nextInt(4) == 0) {
            confirm(office, dice, "rebill", month);
            return;
        }
        String customer = dice.nextInt(3) == 0 ? Office.any(Territory.CUSTOMERS, dice) : "";
        office.give(
                office.issuingLine(Office.any(Office.STAFF, dice), "rebill", "--month", month, "--customer=" + customer)
                        .issuing(document -> document.is("adjustment")
                                && document.month().equals(month)
                                && (customer.isEmpty() || customer.equals(document.customer()))));
    }

    /** Issues what the console has shown. Now and then a correction comes while the page is open. */
    private static void confirm(Office office, Random dice, String what, YearMonth month) {
        Visitor operator = office.browser.as(Browser.OPERATOR);
        String page = operator.get("/operate/" + what + "?month=" + month + "&date=" + office.today())
                .text();
        Matcher digest = DIGEST.matcher(page);
        if (!digest.find()) {
            return;
        }
        if (dice.nextInt(3) == 0) {
            office.give(office.load("nina", List.of(InputMoves.correction(office, dice))));
        }
        office.give(Command.inConsole(
                        Browser.OPERATOR,
                        what + " " + month,
                        unused -> office.browser.answer(
                                Browser.OPERATOR,
                                operator.post(
                                        "/operate/" + what,
                                        "month",
                                        month.toString(),
                                        "date",
                                        office.today().toString(),
                                        "drafts",
                                        digest.group(1),
                                        "confirmed",
                                        "true")))
                .issuing(document -> document.is(what.equals("issue") ? "regular" : "adjustment")
                        && (page.contains(String.format(
                                        Locale.US, "%,.2f", document.total().abs()))
                                || page.contains(" more"))));
    }

    /** Some or all of the drafts that {@code review} lists for a month. */
    private static void approve(Office office, Random dice) {
        Office.recent(
                        office.records()
                                .lines("select distinct to_char(month, 'YYYY-MM') from waiting_draft order by 1"),
                        dice)
                .map(YearMonth::parse)
                .ifPresent(month -> {
                    List<Map<String, String>> all = Desk.parse(office.desk()
                            .tailrace("review", "--month", month, "--csv", "--out", office.out())
                            .exits(0)
                            .out());
                    String customer =
                            dice.nextInt(3) == 0 ? Office.any(all, dice).get("customer") : "";
                    List<Map<String, String>> chosen = all.stream()
                            .filter(draft -> customer.isEmpty() || customer.equals(draft.get("customer")))
                            .toList();
                    boolean inConsole = office.usesConsole && dice.nextInt(3) == 0;
                    String who = Office.any(
                            inConsole ? Browser.APPROVERS : List.of("anna", "anna", "otto", "vera", "vera"), dice);
                    Set<String> own = ownWork(office, who, month);
                    Command command = inConsole
                            ? approveInConsole(office, who, month, chosen)
                            : approveByCommand(office, who, month, customer, chosen);
                    office.give(command.issuing(document -> document.month().equals(month)
                                    && chosen.stream()
                                            .anyMatch(draft -> draft.get("type").equals(document.type())
                                                    && document.account()
                                                            .equals(draft.get("provider") + " " + draft.get("customer"))
                                                    && document.total().compareTo(new BigDecimal(draft.get("total")))
                                                            == 0))
                            .then(answer -> {
                                answer.issued()
                                        .forEach(document -> assertThat(own)
                                                .as("Nobody approves what they loaded: %s", document)
                                                .doesNotContain(document.account()));
                                if (!Office.STAFF.contains(who)) {
                                    assertThat(answer.words())
                                            .as("Whoever has loaded and run nothing may approve")
                                            .doesNotContain("second-person");
                                }
                                if (inConsole && answer.isDone()) {
                                    assertThat(answer.words())
                                            .as("The console says what it issued")
                                            .contains(
                                                    answer.issued().isEmpty()
                                                            ? "Nothing was issued."
                                                            : "Issued "
                                                                    + answer.issued()
                                                                            .size() + " document");
                                }
                            }));
                });
    }

    private static Command approveByCommand(
            Office office, String who, YearMonth month, String customer, List<Map<String, String>> chosen) {
        BigDecimal total =
                chosen.stream().map(draft -> new BigDecimal(draft.get("total"))).reduce(ZERO, BigDecimal::add);
        return office.issuingLine(
                who,
                Stream.concat(
                                Stream.of("approve", "--month", month, "--total=" + total),
                                Stream.of("--customer=" + customer).filter(unused -> !customer.isEmpty()))
                        .toArray());
    }

    private static Command approveInConsole(
            Office office, String who, YearMonth month, List<Map<String, String>> chosen) {
        String drafts = chosen.stream().map(draft -> draft.get("draft")).collect(joining(" "));
        return Command.inConsole(
                who,
                "approve " + month + " " + drafts,
                unused -> office.browser.answer(
                        who,
                        office.browser
                                .as(who)
                                .post(
                                        "/approve",
                                        "month",
                                        month.toString(),
                                        "draft",
                                        drafts,
                                        "date",
                                        office.today().toString(),
                                        "confirmed",
                                        "true")));
    }

    /** Under {@code second-person}, the accounts whose drafts rest on a line that someone loaded. */
    private static Set<String> ownWork(Office office, String who, YearMonth month) {
        Set<String> own = new HashSet<>();
        if (office.records().policy("second-person").equals("yes")) {
            for (List<String> draft : office.records()
                    .rows(
                            "select provider || ' ' || customer, load from waiting_draft join run using (run) where month = '"
                                    + month.atDay(1) + "'")) {
                office.papers.surviving(office.records().filesAsOf(Integer.parseInt(draft.get(1)))).stream()
                        .map(Papers.Line::in)
                        .filter(file -> file.who().equals(who)
                                && month.equals(file.sheet().month())
                                && file.sheet().accounts().contains(draft.get(0)))
                        .findAny()
                        .ifPresent(file -> own.add(draft.get(0)));
            }
        }
        return own;
    }

    private static void voidOne(Office office, Random dice) {
        List<Document> documents = new ArrayList<>(office.records().documents());
        documents.sort(comparing(Document::month));
        Office.recent(documents, dice).ifPresent(document -> {
            boolean rebill = dice.nextInt(5) > 0;
            Command command = office.usesConsole && dice.nextInt(4) == 0
                    ? Command.inConsole(
                            Browser.OPERATOR,
                            "void " + document.number(),
                            unused -> office.browser.answer(
                                    Browser.OPERATOR,
                                    office.browser
                                            .as(Browser.OPERATOR)
                                            .post(
                                                    "/operate/invoices/" + document.number() + "/void",
                                                    "reason",
                                                    "Wrong",
                                                    "date",
                                                    office.today().toString(),
                                                    "rebill",
                                                    Boolean.toString(rebill))))
                    : office.issuingLine(
                            "nina",
                            Stream.of("void", document.number(), "--reason", "Wrong", "--no-rebill")
                                    .limit(rebill ? 4 : 5)
                                    .toArray());
            office.give(command.issuing(credit -> credit.reverses().equals(document.number())));
        });
    }

    private static void dismiss(Office office, Random dice) {
        Office.recent(
                        office.records()
                                .rows(
                                        "select distinct to_char(month, 'YYYY-MM'), customer from finding where hold order by 1, 2"),
                        dice)
                .ifPresent(hold -> office.give(office.line(
                                "nina",
                                "dismiss",
                                "--month",
                                hold.get(0),
                                "--customer",
                                hold.get(1),
                                "--reason",
                                "Not ours")
                        .then(answer -> assertThat(office.records()
                                        .rows("select from finding where hold and month = '" + hold.get(0)
                                                + "-01' and customer = '" + hold.get(1) + "'")
                                        .isEmpty())
                                .as("A dismissal says what it did: %s", answer.words())
                                .isEqualTo(answer.isDone()))));
    }

    /** Whatever is billed, held, void or in doubt, only a dismissal can leave part of a cost to nobody. */
    private static void tieOut(Office office, Random dice) {
        YearMonth month = office.someMonth(dice);
        boolean dismissed = !office.records()
                .rows("select from set_aside where provider = 'coop' and month = '" + month.atDay(1) + "'")
                .isEmpty();
        Desk.Printed printed = office.desk().tailrace("pools", "--month", month, "--csv");
        assertThat(printed.code())
                .as("A pool ties out at any time: %s", printed)
                .isIn(0, dismissed ? 4 : 0);
    }
}
