package org.tailrace.ledger;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Account;
import org.tailrace.model.Build;
import org.tailrace.model.Charge;
import org.tailrace.model.Finding;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.LossDue;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Rated;
import org.tailrace.store.Folio;
import org.tailrace.store.Invoices;
import org.tailrace.store.Loads;
import org.tailrace.store.Settlements.Settlement;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Tariffs;

/**
 * Sets billed months against what the rules give now. Corrections, retroactive rates, withdrawn loads and their
 * ripples through ratchets and balances are all this one mechanism. It serves one chunk of accounts, on one thread.
 */
public final class Reviewer {
    private static final int KEPT_FOLIOS = 4;

    private final Store store;
    private final Snapshots snapshots;
    private final int load;
    private final Set<Account> accounts;
    private final Map<Account, List<Invoices.Billed>> billed;
    private final List<Loads.Load> loads;
    private final Map<Integer, Folio> folios = new LinkedHashMap<>(KEPT_FOLIOS, 1, true);

    /** {@code settlements} are those that it will be asked to review. */
    public Reviewer(Store store, Snapshots snapshots, int load, List<Settlement> settlements) {
        this.store = store;
        this.snapshots = snapshots;
        this.load = load;
        this.accounts = settlements.stream().map(Settlement::account).collect(toSet());
        List<YearMonth> months = settlements.stream().map(Settlement::month).toList();
        this.billed = months.isEmpty()
                ? Map.of()
                : store.invoices().billed(accounts, new MonthRange(Collections.min(months), Collections.max(months)));
        this.loads = store.loads().all();
    }

    /**
     * Unless {@code inFull}, only charges that the inputs have moved are trued up, so that an upgrade of the program
     * never bills anything by itself.
     */
    public Review review(Settlement settlement, boolean inFull) {
        YearMonth month = settlement.month();
        Map<Integer, Rated> ratedAsOf = new HashMap<>();
        IntFunction<Rated> asOf = number -> ratedAsOf.computeIfAbsent(number, unused -> rate(settlement, number));
        Rated now = asOf.apply(load);
        if (now.held()) {
            return Review.unsettled(
                    month,
                    "cannot-recompute",
                    month + " can no longer be computed, so what was issued stands. "
                            + now.holds().stream().map(Finding::reason).collect(joining(" ")));
        }

        Map<Charge.Key, Balance> balances = Balance.of(billed.getOrDefault(settlement.account(), List.of()), month);
        Map<Charge.Key, Charge> charges = new LinkedHashMap<>();
        now.charges().forEach(charge -> charges.put(charge.key(), charge));
        balances.forEach((key, balance) -> charges.putIfAbsent(key, balance.last()));

        boolean whole = inFull || !settlement.reopened().isEmpty();
        List<InvoiceLine> lines = new ArrayList<>();
        charges.forEach((key, like) -> {
            BigDecimal soFar =
                    Optional.ofNullable(balances.get(key)).map(Balance::amount).orElse(ZERO);
            if (amount(now, key).compareTo(soFar) == 0) {
                return;
            }
            Rated before = asOf.apply(settlement.load());
            boolean moved = differs(before, now, key);
            if (moved || whole) {
                Integer cause = moved ? lastToMove(settlement, key, asOf) : null;
                lines.add(Corrections.trueUp(
                        month,
                        like,
                        new InvoiceLine.Correction(
                                settlement.invoice(),
                                describe(cause, settlement),
                                cause,
                                soFar,
                                settlement.load(),
                                find(before, key),
                                find(now, key))));
            }
        });
        List<LossDue> schedules =
                now.losses().stream().filter(LossDue::scheduled).toList();
        return new Review(month, lines, newNotices(settlement, now, asOf), true, whole, schedules);
    }

    /** Stores the summaries of the current inputs that the reviews have made. */
    public void saveSummaries() {
        Optional.ofNullable(folios.get(load)).ifPresent(Folio::saveSummaries);
    }

    private @Nullable Integer lastToMove(Settlement settlement, Charge.Key key, IntFunction<Rated> asOf) {
        List<Integer> changes = settlement.changes();
        for (int index = changes.size() - 1; index > 0; index--) {
            if (differs(asOf.apply(changes.get(index - 1)), asOf.apply(load), key)) {
                return changes.get(index);
            }
        }
        return changes.isEmpty() ? null : changes.get(0);
    }

    private String describe(@Nullable Integer cause, Settlement settlement) {
        if (cause != null) {
            return loads.get(cause - 1).describe();
        }
        return settlement.reopened().isEmpty()
                ? "a rebill with Tailrace " + Build.VERSION
                : Corrections.voidOf(settlement.reopened());
    }

    /** What the change has brought to notice; not what the month's own bill already said. */
    private static List<Finding> newNotices(Settlement settlement, Rated now, IntFunction<Rated> asOf) {
        return now.notices().stream()
                .filter(notice -> !asOf.apply(settlement.load()).notices().contains(notice))
                .map(notice -> new Finding(
                        notice.contract(), notice.code(), settlement.month() + ", as corrected: " + notice.reason()))
                .toList();
    }

    private Rated rate(Settlement settlement, int asOfLoad) {
        Folio folio = folios.computeIfAbsent(asOfLoad, unused -> new Folio(store, snapshots.asOf(asOfLoad), accounts));
        // Months billed one after another stand on as many loads, whose data must not all stay in memory.
        folios.keySet().stream()
                .filter(each -> each != load && folios.size() > KEPT_FOLIOS)
                .findFirst()
                .ifPresent(folios::remove);
        return Tariffs.rate(settlement.account(), settlement.month(), folio.inputs(), folio.past(settlement.account()));
    }

    private static boolean differs(Rated before, Rated after, Charge.Key key) {
        return before.held() || amount(before, key).compareTo(amount(after, key)) != 0;
    }

    private static BigDecimal amount(Rated rated, Charge.Key key) {
        Charge charge = find(rated, key);
        return charge == null ? ZERO : charge.amount();
    }

    private static @Nullable Charge find(Rated rated, Charge.Key key) {
        return rated.charges().stream()
                .filter(charge -> charge.key().equals(key))
                .findFirst()
                .orElse(null);
    }
}
