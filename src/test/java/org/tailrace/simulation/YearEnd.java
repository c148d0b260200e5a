package org.tailrace.simulation;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.AttachedHours;
import org.tailrace.Desk;

/** Brings everything that is open to an end, as an office would, and then checks what must hold whatever the history. */
final class YearEnd {
    static final Move SETTLE = new Move(0, (office, dice) -> new YearEnd(office, dice).settleAndCheck());

    private static final String WHO = "auditor";

    private final Office office;
    private final Random dice;

    private YearEnd(Office office, Random dice) {
        this.office = office;
        this.dice = dice;
    }

    private void settleAndCheck() {
        stopHoldingAnythingBack();
        billEverything();
        checkTheShares();
        Desk fresh = billAfresh();
        checkAnotherWording(fresh);
        FinanceMoves.closeTheBooks(office, dice);
        sendEverything();
        checkTheLedger();
        ConsoleMoves.openEveryKindOfPage(office, dice);
    }

    private void stopHoldingAnythingBack() {
        office.give(office.line(WHO, "restart"));
        Stream.of("approval none", "approve-late-charges no", "strict-inputs no", "strict-dates no")
                .forEach(policy -> office.insist(Command.of(WHO, List.of(("policy " + policy).split(" ")))));
        office.job.putAll(Map.of("true-up-months", "120", "send", "no"));
        office.turnTheMonth();
        office.insist(office.load(WHO, InputMoves.missing(office, dice)));
        List<Sheet> mended = new ArrayList<>();
        for (Papers.Line line : office.papers.surviving(office.records().files())) {
            if (line.in().sheet().header().endsWith("coincident_kw") && Integer.parseInt(line.cell(2)) > 5000) {
                mended.add(Territory.monthly("coincident_kw", line.cell(0), YearMonth.parse(line.cell(1)), 4000));
            } else if (line.in().sheet().kind().equals("customers")
                    && line.cell(2).isEmpty()) {
                mended.add(Sheet.of("customers", Territory.CUSTOMER_ROWS, 1, line.text() + "clerk@example.org"));
            }
        }

        if (!mended.isEmpty()) {
            office.insist(office.load(WHO, mended));
        }
    }

    /** Each month that lacks an invoice or an estimate is run. The last then carries every true-up, unless a rebill is first. */
    private void billEverything() {
        Set<YearMonth> gaps = InputMoves.gaps(office).keySet();
        List<YearMonth> earlier = office.months().subList(0, office.months().size() - 1);
        for (YearMonth month : earlier) {
            if (gaps.contains(month) || !isBilled(month)) {
                office.give(BillingMoves.run(office, WHO, month, month, "--estimate"));
            }
        }
        if (!earlier.isEmpty() && dice.nextInt(4) == 0) {
            office.insist(office.issuingLine(WHO, "rebill", "--month", earlier.get(0) + ".." + office.month())
                    .issuing(document -> document.is("adjustment")));
        }
        office.insist(BillingMoves.run(office, WHO, office.month(), office.month(), "--estimate"));
    }

    private void checkTheShares() {
        Map<String, BigDecimal> costs = new TreeMap<>();
        office.papers.surviving(office.records().files(), "monthly").stream()
                .filter(line -> line.in().sheet().header().endsWith("supplier_cost"))
                .forEach(line -> costs.put(line.cell(1), new BigDecimal(line.cell(2))));
        Map<String, BigDecimal> billed = new TreeMap<>();
        office.records()
                .rows(
                        "select to_char(service_month, 'YYYY-MM'), sum(amount) from invoice_line where charge = 'supplier' group by 1")
                .forEach(row -> billed.put(row.get(0), new BigDecimal(row.get(1))));
        assertThat(billed)
                .as("The shares add up to each month's cost")
                .hasSameSizeAs(office.months())
                .isEqualTo(costs);
    }

    private boolean isBilled(YearMonth month) {
        return office.records().standing().stream()
                .filter(each -> each.is("regular") && each.month().equals(month))
                .map(Document::account)
                .collect(toSet())
                .containsAll(office.territory.accountsIn(month));
    }

    private Desk billAfresh() {
        Desk fresh = new Desk(office.folder.resolve("fresh"));
        List<Sheet> surviving = office.papers.fairCopy(office.records().files()).stream()
                .filter(sheet -> !CashMoves.KINDS.contains(sheet.kind()))
                .toList();
        Desk.Printed run = fresh.tailrace(
                "run",
                "--month",
                office.territory.first() + ".." + office.month(),
                "--estimate",
                "--input",
                office.papers.write(surviving, WHO),
                "--out",
                fresh.out());
        assertThat(run.code())
                .as("A new store can bill the surviving inputs: %s", run)
                .isZero();
        try (Records records = new Records(fresh)) {
            List<String> due = records.billed();
            List<String> billed = office.records().billed();
            assertThat(billed.stream().filter(line -> !due.contains(line)).toList())
                    .as("Each month's lines equal those of a new store")
                    .isEqualTo(
                            due.stream().filter(line -> !billed.contains(line)).toList());
        }
        return fresh;
    }

    /** Cuts a season, a period, a price and a contract in two. A rebill of those months must then find only rounding. */
    private void checkAnotherWording(Desk fresh) {
        YearMonth season = Office.any(office.months(), dice);
        YearMonth price = Office.any(office.months(), dice);
        String stated = office.papers
                .surviving(office.records().files(), "tariff")
                .get(0)
                .text();
        CoopTariff tariff = office.tariffs.get(stated);
        List<Sheet> sheets =
                new ArrayList<>(List.of(tariff.sheet(new CoopTariff.Cuts(season.atDay(10), price.atDay(20)), 0)));
        if (price.isAfter(office.territory.first().plusMonths(1))) {
            sheets.addAll(office.territory.renewal(price.atDay(7)));
        }
        fresh.tailrace("load", office.papers.write(sheets, WHO)).exits(0);
        Stream.of(season, price, season.withMonth(6))
                .distinct()
                .filter(office.months()::contains)
                .forEach(month -> fresh.tailrace("rebill", "--month", month, "--out", fresh.out())
                        .exits(0));
        try (Records records = new Records(fresh)) {
            assertThat(records.lines("select distinct code from finding where code = 'cannot-recompute'"))
                    .as("The same tariff can be billed in another wording")
                    .isEmpty();
            assertThat(records.lines("""
                    select service_month, customer, charge, sum(amount) from invoice_lines where corrects_invoice <> ''
                    group by 1, 2, 3 having abs(sum(amount)) > 0.005 * (select count(*) from invoice_lines other
                        where (other.service_month, other.customer) = (invoice_lines.service_month, invoice_lines.customer))"""))
                    .as("Another wording of a tariff moves no money: %s", tariff)
                    .isEmpty();
        }
    }

    /** A clerk settles each uncertain message by asking the customer. */
    private void sendEverything() {
        for (List<String> row : office.records().rows("""
                select invoice, to_char(bill_month, 'YYYY-MM') from invoices i where reversed_by is null
                  and (select state from deliveries d where d.invoice = i.invoice order by attempt desc limit 1) = 'uncertain' order by 1""")) {
            office.give(
                    office.mail.hasArrived(row.get(0))
                            ? office.line(WHO, "send", "--month", row.get(1), "--arrived", row.get(0))
                            : FinanceMoves.send(office, YearMonth.parse(row.get(1)), "--again", row.get(0)));
        }
        List<Document> documents = office.records().documents();
        // An abandoned run leaves its invoices without PDFs, until their month is exported.
        office.records()
                .lines(
                        "select distinct to_char(bill_month, 'YYYY-MM') from invoice where invoice not in (select invoice from bill)")
                .forEach(month -> office.insist(office.line(WHO, "export", "--month", month, "--out", office.out())));
        documents.stream()
                .map(Document::month)
                .distinct()
                .forEach(month -> office.insist(FinanceMoves.send(office, month)));
        office.records()
                .standing()
                .forEach(document -> assertThat(office.mail.hasArrived(document.number()))
                        .as("Every document arrives: %s", document)
                        .isTrue());
    }

    private void checkTheLedger() {
        office.records().documents().stream()
                .collect(groupingBy(Document::provider))
                .values()
                .forEach(own -> assertThat(own.stream()
                                .map(document ->
                                        Integer.valueOf(document.number().replaceFirst(".*-", ""))))
                        .as("Numbers have no gaps")
                        .containsExactlyElementsOf(IntStream.range(0, own.size())
                                .mapToObj(
                                        each -> each + (own.get(0).provider().equals("swpa") ? office.firstNumber : 1))
                                .toList()));
        office.insist(office.line(WHO, "verify"));
        AttachedHours.assertAsComputedAgain(office.desk().location());
        Stream.concat(office.months().stream(), Stream.of(YearMonth.from(office.today())))
                .forEach(month -> office.insist(office.line(WHO, "tie-out", "--month", month)));
        assertThat(office.insist(office.line(WHO, "status", "--json")).words())
                .as("Nothing is left pending")
                .contains("\"pending_true_ups\" : [ ]", "\"undelivered\" : [ ]", "\"holds\" : [ ]");
    }
}
