package org.tailrace.posting;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.answers.Forecast;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.approval.WaitingDrafts;
import org.tailrace.ledger.ChartOfAccounts;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Biller;
import org.tailrace.model.Charge;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Posting;
import org.tailrace.policy.Policy;
import org.tailrace.posting.Batches.Kind;
import org.tailrace.posting.Batches.Row;
import org.tailrace.posting.Batches.Source;
import org.tailrace.store.Invoices;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.AgreedAmounts;

/**
 * The revenue of months that are held or wait for approval. It is accrued at the end of each open month from its own to the latest that
 * was run, and reversed on the next day, so that the invoice can follow whole. A closed month is left as it is.
 */
public final class Accruals {

    private final Store store;
    private final ChartOfAccounts accounts;
    private final Policy policy;
    private final Snapshot inputs;
    private final List<String> notes = new ArrayList<>();

    private record Unbilled(Account account, YearMonth month) {
        @Override
        public String toString() {
            return month + " of " + account.customer() + " (" + account.biller().id() + ")";
        }
    }

    private record Estimate(List<Charge> charges, String basis) {
        static final Estimate NONE = new Estimate(List.of(), "");
    }

    private record AtEnd(Unbilled of, YearMonth period) {}

    public Accruals(Store store, Snapshot inputs, ChartOfAccounts accounts, Policy policy) {
        this.inputs = inputs;
        this.store = store;
        this.accounts = accounts;
        this.policy = policy;
    }

    /**
     * Takes back the accruals that no longer apply, and if {@code accruing} makes those that are missing.
     *
     * @param backdated the documents whose revenue this batch dates in its service month, where an accrual would double it
     */
    public List<Row> rows(boolean accruing, List<Invoice> backdated) {
        Map<AtEnd, List<Row>> wanted = wanted(accruing);
        List<Row> rows = new ArrayList<>();
        new Batches(store).standing(Kind.ACCRUAL, null).forEach((source, posted) -> {
            Unbilled of =
                    new Unbilled(source.account(), requireNonNull(posted.get(0).serviceMonth()));
            AtEnd at = new AtEnd(of, YearMonth.from(posted.get(0).day()));
            List<Row> now = wanted.get(at);
            if (now != null && (now.isEmpty() || now.get(0).source().equals(source))) {
                wanted.remove(at);
            } else if (isOpen(at.period)
                    && (now != null
                            || backdated.stream().anyMatch(document -> isOf(document, of))
                            || !wasBilledLater(at))) {
                posted.forEach(row -> rows.add(row.takenBack()));
            }
        });
        wanted.values().forEach(rows::addAll);
        return rows;
    }

    /** The accruals that apply now. Unless {@code accruing} they have no rows, and only keep those that stand. */
    private Map<AtEnd, List<Row>> wanted(boolean accruing) {
        MonthRange ever = MonthRange.EVER;
        Map<Unbilled, WaitingDraft> drafts = new HashMap<>();
        WaitingDraft.of(store, ever)
                .forEach(draft -> drafts.put(
                        new Unbilled(draft.head().account(), draft.head().billMonth()), draft));
        List<Unbilled> all = store.findings().holds(ever).stream()
                .map(hold -> new Unbilled(new Account(Biller.of(hold.provider()), hold.customer()), hold.month()))
                .distinct()
                .filter(unbilled -> !policy.isHistory(unbilled.month))
                .toList();
        YearMonth latest = Stream.concat(
                        all.stream().map(Unbilled::month), store.invoices().latestRegularMonth().stream())
                .max(YearMonth::compareTo)
                .orElse(MonthRange.EARLIEST);
        Map<Unbilled, Forecast.Row> forecasts =
                forecasts(all.stream().filter(unbilled -> accruing && !drafts.containsKey(unbilled)));
        Map<AtEnd, List<Row>> wanted = new LinkedHashMap<>();
        for (Unbilled unbilled : all) {
            List<YearMonth> periods = new MonthRange(unbilled.month, latest)
                    .months().stream().filter(this::isOpen).toList();
            if (accruing && periods.isEmpty()) {
                notes.add(
                        unbilled
                                + " is unbilled, but the accounts are closed, so it is accrued only once a later month is run.");
            }
            Estimate estimate = accruing && !periods.isEmpty()
                    ? estimate(unbilled, drafts.get(unbilled), forecasts.get(unbilled))
                    : Estimate.NONE;
            periods.forEach(period -> wanted.put(new AtEnd(unbilled, period), entry(unbilled, period, estimate)));
        }
        return wanted;
    }

    /** Then the accrual was right, since the revenue was still unbilled when its period ended. */
    private boolean wasBilledLater(AtEnd at) {
        return store.invoices().ofAccount(at.of.account).stream()
                .anyMatch(document -> isOf(document, at.of) && document.issued().isAfter(at.period.atEndOfMonth()));
    }

    private static boolean isOf(Invoice document, Unbilled unbilled) {
        return document.type() != Invoice.Type.LATE_CHARGE
                && document.account().equals(unbilled.account)
                && document.billMonth().equals(unbilled.month);
    }

    private boolean isOpen(YearMonth month) {
        return policy.openDay(month.atEndOfMonth()).equals(month.atEndOfMonth());
    }

    /** Of those that have readings, and can be projected. */
    private Map<Unbilled, Forecast.Row> forecasts(Stream<Unbilled> held) {
        Map<Unbilled, Forecast.Row> found = new HashMap<>();
        held.collect(groupingBy(Unbilled::month))
                .forEach((month, own) -> new Forecast(store, inputs, month)
                        .of(own.stream().map(Unbilled::account).toList()).stream()
                                .filter(row -> row.through() != null
                                        && !row.projected().held())
                                .forEach(row -> found.put(new Unbilled(row.account(), month), row)));
        return found;
    }

    /** A held month has no amount of its own. Its forecast stands in, or else the last month that was billed. */
    private Estimate estimate(Unbilled unbilled, @Nullable WaitingDraft draft, Forecast.@Nullable Row forecast) {
        if (draft != null) {
            Bill bill = new WaitingDrafts(store)
                    .bills(List.of(draft.head().number()))
                    .get(0);
            return new Estimate(bill.lines().stream().map(InvoiceLine::charge).toList(), "as drafted");
        }
        if (forecast != null) {
            notes.add(unbilled + " is held, so its accrual is an estimate: the forecast from its readings through "
                    + forecast.through() + ".");
            return new Estimate(forecast.projected().charges(), "forecast from readings through " + forecast.through());
        }
        List<Invoices.Billed> lines = store.invoices()
                .billed(
                        List.of(unbilled.account),
                        new MonthRange(unbilled.month.minusYears(1), unbilled.month.minusMonths(1)))
                .getOrDefault(unbilled.account, List.of());
        NavigableMap<YearMonth, List<Charge>> months = lines.stream()
                .filter(line -> AgreedAmounts.CHARGES.stream()
                        .noneMatch(
                                once -> once.name().equals(line.charge().type().name())))
                .collect(groupingBy(
                        Invoices.Billed::serviceMonth,
                        TreeMap::new,
                        Collectors.mapping(Invoices.Billed::charge, Collectors.toList())));
        months.values()
                .removeIf(charges -> Decimals.sum(charges, Charge::amount).signum() == 0);
        String who = unbilled + " is held";
        notes.add(
                months.isEmpty()
                        ? who + ", and has no earlier bill to go by, so it is not accrued."
                        : who + ", so its accrual is an estimate: the charges of " + months.lastKey() + ".");
        return months.isEmpty()
                ? Estimate.NONE
                : new Estimate(months.lastEntry().getValue(), "estimated from " + months.lastKey());
    }

    private List<Row> entry(Unbilled unbilled, YearMonth period, Estimate estimate) {
        String basis = estimate.basis;
        Map<String, BigDecimal> credits = estimate.charges.stream()
                .collect(Collectors.toMap(
                        charge -> accounts.revenue(charge.type().name()),
                        Charge::amount,
                        BigDecimal::add,
                        TreeMap::new));
        List<Posting> postings = new ArrayList<>(List.of(new Posting(
                accounts.unbilled(), credits.values().stream().reduce(ZERO, BigDecimal::add), "accrual, " + basis)));
        credits.forEach((account, amount) -> postings.add(new Posting(account, amount.negate(), "accrual, " + basis)));
        postings.removeIf(posting -> posting.amount().signum() == 0);
        Source source = new Source(
                Kind.ACCRUAL,
                "ACCRUAL-" + unbilled.account.biller().id().toUpperCase(Locale.ROOT) + "-" + unbilled.month
                        + (period.equals(unbilled.month) ? "" : "-AT-" + period) + "-" + unbilled.account.customer(),
                credits.toString(),
                unbilled.account);
        LocalDate end = period.atEndOfMonth();
        return Stream.concat(
                        postings.stream().map(posting -> new Row(source, 1, end, unbilled.month, posting, null)),
                        postings.stream()
                                .map(posting -> source.row(
                                        end.plusDays(1),
                                        unbilled.month,
                                        posting.account(),
                                        posting.amount().negate(),
                                        "reversal of the accrual")))
                .toList();
    }

    /** What was estimated, and what could not be. */
    public List<String> notes() {
        return notes;
    }
}
