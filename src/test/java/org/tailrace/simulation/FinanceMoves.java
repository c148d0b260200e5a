package org.tailrace.simulation;

import static java.util.Comparator.comparing;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.Desk;
import org.tailrace.delivery.TokenServer;

/** Payments, disputes, late charges, batches, the tie-out and mail. */
final class FinanceMoves {
    static final List<Move> ALL = List.of(
            new Move(5, FinanceMoves::pay),
            new Move(1, FinanceMoves::cancelAPayment),
            new Move(1, FinanceMoves::dispute),
            new Move(1, (office, dice) -> office.give(lateCharges(office, dice.nextBoolean()))),
            new Move(1, (office, dice) -> office.give(approveLateCharges(office, Office.any(Office.STAFF, dice)))),
            new Move(1, FinanceMoves::changeTheLateTerms),
            new Move(2, FinanceMoves::tieOut),
            new Move(1, FinanceMoves::mailStatements),
            new Move(3, FinanceMoves::post),
            new Move(2, FinanceMoves::closeTheBooks),
            new Move(2, FinanceMoves::send),
            new Move(1, FinanceMoves::sendThroughAProvider),
            new Move(1, FinanceMoves::voidWhileSending));

    private static final String PAYMENTS = "payment,customer,provider,received,amount,invoice,cancelled";

    private FinanceMoves() {}

    /** In full, in part or too much, and not always saying for what. */
    private static void pay(Office office, Random dice) {
        List<Document> bills = office.records().documents().stream()
                .filter(document -> document.total().signum() > 0 && !document.is("credit-note"))
                .sorted(comparing(Document::month))
                .toList();
        String[] lines = IntStream.range(0, 1 + dice.nextInt(5))
                .mapToObj(each -> Office.recent(bills, dice))
                .flatMap(Optional::stream)
                .map(bill -> String.join(
                        ",",
                        office.newName("P"),
                        bill.customer(),
                        bill.provider(),
                        office.today().minusDays(dice.nextInt(10)).toString(),
                        (dice.nextBoolean() ? bill.total() : BigDecimal.valueOf(1 + dice.nextInt(9_000_000), 2))
                                .toPlainString(),
                        dice.nextBoolean() ? bill.number() : "",
                        "no"))
                .toArray(String[]::new);
        if (lines.length > 0) {
            office.give(office.load("nina", List.of(Sheet.of("payments", PAYMENTS, 1, lines))));
        }
    }

    private static void cancelAPayment(Office office, Random dice) {
        Office.recent(
                        CashMoves.surviving(office, "payments").stream()
                                .filter(line -> line.text().endsWith(",no"))
                                .toList(),
                        dice)
                .ifPresent(line -> office.give(office.load(
                        "nina",
                        List.of(Sheet.of("payments", PAYMENTS, 1, line.text().replaceFirst(",no$", ",yes"))))));
    }

    private static void dispute(Office office, Random dice) {
        Office.recent(office.records().standing(), dice)
                .ifPresent(document -> office.give(office.line(
                        "nina",
                        "dispute",
                        document.number(),
                        dice.nextInt(4) == 0 ? "--settled" : "--amount=250",
                        "--reason",
                        "The peak",
                        "--date",
                        office.today())));
    }

    /** Whoever forgets the job gets the default accounts. */
    private static Command lateCharges(Office office, boolean withJob) {
        Object[] words = {
            "late-charges", "--through", office.today(), "--out", office.out(), "--issue-date", office.today()
        };
        return (withJob ? office.line("nina", words) : Command.of("nina", List.of(words)))
                .issuing(document -> document.is("late-charge"));
    }

    private static Command approveLateCharges(Office office, String who) {
        return office.issuingLine(who, "late-charges", "--through", office.today(), "--approve")
                .issuing(document -> document.is("late-charge"));
    }

    private static void changeTheLateTerms(Office office, Random dice) {
        String terms = Office.any(List.of("swpa", "coop"), dice) + ".late.%s,," + office.someMonth(dice) + ",%s";
        office.give(office.load(
                "nina",
                List.of(Sheet.of(
                        "rates",
                        Territory.RATES,
                        3,
                        terms.formatted(
                                "method", Office.any(List.of("federal", "ferc", "ferc-table", "monthly"), dice)),
                        terms.formatted("monthly_pct", "1.5"),
                        terms.formatted("admin_cost", dice.nextInt(3) * 25)))));
    }

    private static void mailStatements(Office office, Random dice) {
        office.give(office.line(
                "nina",
                "statement",
                dice.nextBoolean() ? "--all" : "--late",
                "--as-of",
                office.someMonth(dice).atEndOfMonth(),
                "--to-folder",
                office.mail.outbox()));
    }

    private static void tieOut(Office office, Random dice) {
        office.give(post(office, "nina", dice.nextBoolean()));
        office.insist(post(office, "nina", dice.nextBoolean()));
        Stream.of(office.someMonth(dice), YearMonth.from(office.today()))
                .forEach(month -> assertThat(Desk.parse(office.desk()
                                .tailrace("tie-out", "--month", month, "--csv")
                                .out()))
                        .as("The books tie out, but for the share of a bill that was dismissed")
                        .isNotEmpty()
                        .allMatch(line -> line.get("result").matches("|agrees")
                                || line.get("note").contains("dismissed")));
    }

    static Command post(Office office, String who, boolean withJob, Object... options) {
        Object[] words = Stream.concat(
                        Stream.of(
                                "post",
                                "--out",
                                office.ledger.folder().resolve(office.numbersBatches ? "batch-{batch}.csv" : "gl.csv")),
                        Stream.of(options))
                .toArray();
        return withJob ? office.line(who, words) : Command.of(who, List.of(words));
    }

    private static void post(Office office, Random dice) {
        office.give(post(
                office,
                "nina",
                dice.nextBoolean(),
                Stream.of("--accrue", "--by-service-month")
                        .filter(option -> dice.nextInt(3) == 0)
                        .toArray()));
    }

    /** With every late charge billed, the receivables of the accounts must be just what is open. */
    static void closeTheBooks(Office office, Random dice) {
        office.give(post(office, "nina", dice.nextBoolean()));
        int code = office.give(lateCharges(office, dice.nextBoolean())).code();
        if ((code == 3 ? office.give(approveLateCharges(office, "chief")).code() : code) == 0) {
            office.insist(post(office, "nina", dice.nextBoolean()));
            office.ledger.reconcile();
        }
    }

    private static void send(Office office, Random dice) {
        YearMonth month = office.someMonth(dice);
        Stream<String> again = Office.recent(
                        office.records().documents().stream()
                                .filter(each -> each.month().equals(month))
                                .toList(),
                        dice)
                .stream()
                .filter(unused -> dice.nextInt(3) == 0)
                .flatMap(document -> Stream.of("--again", document.number()));
        office.give(send(office, month, again.toArray()));
    }

    static Command send(Office office, YearMonth month, Object... options) {
        return office.line(
                "nina",
                Stream.concat(
                                Stream.of("send", "--month", month, "--to-folder", office.mail.outbox()),
                                Stream.of(options))
                        .toArray());
    }

    private static void sendThroughAProvider(Office office, Random dice) {
        Map<String, String> usual = Map.copyOf(office.job);
        office.job.putAll(office.mail.provider(dice));
        Command sending = office.line("nina", "send", "--month", office.someMonth(dice));
        office.job.clear();
        office.job.putAll(usual);
        assertThat(office.give(sending).words())
                .as("No secret is printed")
                .doesNotContain(TokenServer.SECRET, TokenServer.TOKEN);
    }

    /** While the server has the first message in hand, someone voids one of the month's invoices. */
    private static void voidWhileSending(Office office, Random dice) {
        YearMonth month = office.someMonth(dice);
        Office.recent(
                        office.records().standing().stream()
                                .filter(each -> each.month().equals(month))
                                .toList(),
                        dice)
                .ifPresent(invoice -> {
                    Command voiding = office.issuingLine("nina", "void", invoice.number(), "--reason", "Wrong");
                    Map<String, String> usual = Map.copyOf(office.job);
                    List<Command.Answer> meanwhile = new CopyOnWriteArrayList<>();
                    office.job.putAll(office.mail.server(
                            first -> meanwhile.add(voiding.action().apply(office))));
                    Command sending = office.line("nina", "send", "--month", month);
                    office.job.clear();
                    office.job.putAll(usual);
                    office.give(Command.indirect(
                                    "nina", sending.text() + ", and meanwhile " + voiding.text(), sending.action())
                            .issuing(credit -> credit.reverses().equals(invoice.number())));
                    meanwhile.forEach(answer -> Supervisor.checkNoFault(voiding, answer));
                });
    }
}
