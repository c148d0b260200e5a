package org.tailrace.inquiry;

import static java.util.Comparator.comparing;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.model.Account;
import org.tailrace.model.Chunks;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Customer;
import org.tailrace.model.Decimals;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.Measurements;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Registers;
import org.tailrace.policy.Policies;
import org.tailrace.policy.Policy;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Folio;
import org.tailrace.store.RatingGuard;
import org.tailrace.store.SetAside;
import org.tailrace.store.Settlements;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.Inputs;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.catalog.Tariffs;

/**
 * Whether an account's month could be billed now. The rules themselves are asked, and nothing is stored.
 *
 * @param come the month's data that has been loaded for it, in words
 * @param missing the holds that a run would give
 */
public record Readiness(Account account, String name, State state, List<String> come, List<MonthFinding> missing) {
    private static final int ACCOUNTS_AT_A_TIME = 25;
    private static final int NAMED = 3;

    /** In the order in which they need a person. */
    public enum State {
        NOT_READY,
        AWAITING_APPROVAL,
        READY,
        SET_ASIDE,
        BILLED;

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public static List<Readiness> of(Inquiry inquiry, YearMonth month) {
        return of(inquiry, month, account -> true);
    }

    public static List<Readiness> of(Inquiry inquiry, YearMonth month, Predicate<Account> wanted) {
        Store store = inquiry.store();
        Snapshot inputs = inquiry.inputs();
        Map<Account, State> known = new HashMap<>();
        new SetAside(store).of(month).keySet().forEach(account -> known.put(account, State.SET_ASIDE));
        WaitingDraft.of(store, MonthRange.of(month))
                .forEach(draft -> known.put(draft.head().account(), State.AWAITING_APPROVAL));
        store.settlements().of(month, inputs.load()).values().stream()
                .filter(settlement -> settlement.state() == Settlements.State.BILLED)
                .forEach(settlement -> known.put(settlement.account(), State.BILLED));
        List<Account> accounts = Tariffs.accounts(month, inputs.registers(), inputs.rates()).stream()
                .filter(wanted)
                .toList();
        Policy policy = new Policies(store).current();
        List<Readiness> all = new ArrayList<>();
        for (List<Account> chunk : Chunks.of(accounts, ACCOUNTS_AT_A_TIME)) {
            Folio folio = new Folio(store, inputs, chunk);
            for (Account account : chunk) {
                Inputs own = folio.inputs();
                State state = known.getOrDefault(account, State.READY);
                List<MonthFinding> missing = state == State.BILLED || state == State.SET_ASIDE
                        ? List.of()
                        : policy.judge(RatingGuard.rate(account, month, own, folio.past(account))).holds().stream()
                                .map(hold -> new MonthFinding(
                                        month,
                                        account.customer(),
                                        account.biller().id(),
                                        hold.contract(),
                                        hold.code(),
                                        hold.reason()))
                                .collect(Collectors.toMap(
                                        MonthFinding::reason, hold -> hold, (first, same) -> first, LinkedHashMap::new))
                                .values()
                                .stream()
                                .toList();
                all.add(new Readiness(
                        account,
                        inputs.registers()
                                .customer(account.customer())
                                .map(Customer::name)
                                .orElse(account.customer()),
                        missing.isEmpty() ? state : State.NOT_READY,
                        come(inquiry, account, month, own.measurements()),
                        missing));
            }
        }
        all.sort(comparing(Readiness::state).thenComparing(Readiness::account));
        return all;
    }

    private static List<String> come(Inquiry inquiry, Account account, YearMonth yearMonth, Measurements data) {
        Map<String, Map<String, String>> given = new LinkedHashMap<>();
        Set<String> own = inquiry.ownIds(account.customer());
        Registers registers = inquiry.inputs().registers();
        for (Contract contract : registers.contracts(account.customer(), yearMonth)) {
            if (!Catalog.of(registers).bills(account.biller(), contract)) {
                continue;
            }
            ClockMonth month = ClockMonth.of(contract.billingArea(), yearMonth);
            for (String id : registers.idsUnder(contract.id()).stream()
                    .filter(id ->
                            own.contains(id) || id.equals(contract.billingArea().id()))
                    .sorted()
                    .toList()) {
                for (HourlyColumn channel : data.columns()) {
                    int hours = data.readings(id, channel, month).givenHours().cardinality();
                    if (hours > 0) {
                        given.computeIfAbsent(channel.column(), unused -> new LinkedHashMap<>())
                                .put(
                                        id,
                                        hours == month.hours()
                                                ? ""
                                                : " ("
                                                        + (channel.sparse()
                                                                ? Decimals.count(hours, "hour")
                                                                : hours + " of " + month.hours() + " hours")
                                                        + ")");
                    }
                }
                data.monthly(id, yearMonth).keySet().stream()
                        .map(measure -> measure.isBalance() ? "balances" : "monthly " + measure.name())
                        .sorted()
                        .forEach(figure -> given.computeIfAbsent(figure, unused -> new LinkedHashMap<>())
                                .put(id, ""));
            }
        }
        return given.entrySet().stream()
                .map(each -> each.getKey() + " of " + listed(each.getValue()))
                .toList();
    }

    /** Those that have come in part are named first. */
    private static String listed(Map<String, String> ids) {
        List<String> named = ids.entrySet().stream()
                .sorted(comparing(id -> id.getValue().isEmpty()))
                .map(id -> id.getKey() + id.getValue())
                .toList();
        return Decimals.firstFew(named, NAMED);
    }

    public List<String> reasons() {
        return missing.stream().map(MonthFinding::reason).toList();
    }

    public static Listing<Readiness> listing(List<Readiness> all, YearMonth month) {
        return Listing.of("", all)
                .text("month", each -> month)
                .text("provider", each -> each.account.biller().id())
                .text("customer", each -> each.account.customer())
                .text("name", Readiness::name)
                .text("state", each -> each.state.id())
                .text("come", each -> String.join("; ", each.come))
                .text("missing", each -> String.join(" ", each.reasons()));
    }
}
