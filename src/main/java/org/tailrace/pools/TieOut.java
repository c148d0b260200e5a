package org.tailrace.pools;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
import org.tailrace.model.Registers;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.SetAside;
import org.tailrace.store.Settlements;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.block.Block;
import org.tailrace.tariff.block.SharedCharge;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.formula.Sharing;

/**
 * Where a month's shared amount has gone.
 *
 * @param toShare null while it is not known
 * @param held the shares of the bills that are not issued, or are void
 * @param trueUpsDue what corrections have changed in the shares of the issued ones
 */
public record TieOut(
        YearMonth month,
        Biller provider,
        String tariff,
        String charge,
        @Nullable BigDecimal toShare,
        BigDecimal billed,
        BigDecimal held,
        BigDecimal trueUpsDue,
        String note) {
    public static final String NOTICE = "share-not-billed";

    private static final BigDecimal NONE = new BigDecimal("0.00");

    /** What nobody will be billed. */
    public BigDecimal rest() {
        return toShare == null ? NONE : toShare.subtract(billed).subtract(held).subtract(trueUpsDue);
    }

    public boolean differs() {
        return rest().signum() != 0;
    }

    public Finding notice() {
        return new Finding(
                "",
                NOTICE,
                "The charge " + charge + " of " + tariff + " leaves " + Decimals.dollars(rest()) + " of " + month
                        + " unbilled. " + note);
    }

    /** One for each shared charge that has, or should have, anything to share. */
    public static List<TieOut> of(Store store, Snapshot inputs, YearMonth month) {
        List<TieOut> all = new ArrayList<>();
        for (Catalog.Pooled pool : Catalog.of(inputs.registers()).pools()) {
            Billing area = new PoolWork(store, inputs).area(pool, month);
            boolean hasMembers =
                    !pool.definition().language().members(area, month).isEmpty();
            for (Block block : pool.definition().blocks()) {
                if (block instanceof SharedCharge charge) {
                    Sharing.Division division = charge.isInForce(inputs.rates(), month)
                            ? charge.sharing().division(area)
                            : new Sharing.Division(NONE, Map.of(), List.of());
                    Map<String, BigDecimal> billed = billed(store, inputs.registers(), pool, charge, month);
                    if (!billed.isEmpty()
                            || (division.amount() == null
                                    ? hasMembers
                                    : division.amount().signum() != 0)) {
                        all.add(of(store, inputs, month, pool, charge, division, billed));
                    }
                }
            }
        }
        return all;
    }

    private static TieOut of(
            Store store,
            Snapshot inputs,
            YearMonth month,
            Catalog.Pooled pool,
            SharedCharge charge,
            Sharing.Division division,
            Map<String, BigDecimal> billed) {
        Biller provider = pool.schedule().biller();
        BigDecimal allBilled = billed.values().stream().reduce(NONE, BigDecimal::add);
        Map<Standing, SortedMap<String, BigDecimal>> owed =
                division.missing().isEmpty() ? owed(store, inputs, month, provider, division, billed) : Map.of();
        Function<Standing, BigDecimal> sum = standing ->
                owed.getOrDefault(standing, new TreeMap<>()).values().stream().reduce(NONE, BigDecimal::add);
        String note = !division.missing().isEmpty()
                ? "It cannot be divided yet. " + division.missing().get(0).reason()
                : division.shares().isEmpty()
                                && requireNonNull(division.amount()).signum() != 0
                        ? "No contract takes the charge."
                        : named(owed.get(Standing.SET_ASIDE), "These bills are dismissed: ", ". ")
                                + named(
                                        owed.get(Standing.SETTLED),
                                        "These were billed another share: ",
                                        ". Rebill the month.");
        BigDecimal held = division.missing().isEmpty() || division.amount() == null
                ? sum.apply(Standing.UNBILLED)
                : division.amount().subtract(allBilled);
        return new TieOut(
                month,
                provider,
                pool.definition().id(),
                charge.heading().type().name(),
                division.amount(),
                allBilled,
                held,
                sum.apply(Standing.IN_DOUBT),
                note.strip());
    }

    private enum Standing {
        UNBILLED,
        SET_ASIDE,
        IN_DOUBT,
        SETTLED
    }

    /** Each customer's share less what it has been billed, where they differ, by how its month stands. */
    private static Map<Standing, SortedMap<String, BigDecimal>> owed(
            Store store,
            Snapshot inputs,
            YearMonth month,
            Biller provider,
            Sharing.Division division,
            Map<String, BigDecimal> billed) {
        Map<String, BigDecimal> differences = new HashMap<>();
        division.shares()
                .forEach((contract, share) -> differences.merge(
                        inputs.registers().rowsOf(contract).iterator().next().customer(), share, BigDecimal::add));
        billed.forEach((customer, dollars) -> differences.merge(customer, dollars.negate(), BigDecimal::add));
        differences.values().removeIf(dollars -> dollars.signum() == 0);

        Map<Account, Settlements.Settlement> settled = store.settlements().of(month, inputs.load());
        Set<Account> setAside = new SetAside(store).of(month).keySet();
        Map<Standing, SortedMap<String, BigDecimal>> owed = new EnumMap<>(Standing.class);
        differences.forEach((customer, dollars) -> {
            Account account = new Account(provider, customer);
            Settlements.Settlement own = settled.get(account);
            Standing standing = own == null || own.state() == Settlements.State.VOIDED
                    ? setAside.contains(account) ? Standing.SET_ASIDE : Standing.UNBILLED
                    : own.inDoubt() ? Standing.IN_DOUBT : Standing.SETTLED;
            owed.computeIfAbsent(standing, unused -> new TreeMap<>()).put(customer, dollars);
        });
        return owed;
    }

    private static String named(@Nullable SortedMap<String, BigDecimal> customers, String before, String after) {
        return customers == null ? "" : before + Decimals.firstFew(List.copyOf(customers.keySet()), 5) + after;
    }

    /** By customer. Another definition of the provider may have a charge of the same name. */
    private static Map<String, BigDecimal> billed(
            Store store, Registers registers, Catalog.Pooled pool, SharedCharge charge, YearMonth month) {
        Map<String, BigDecimal> billed = new HashMap<>();
        store.sql("""
                        select customer, contract, sum(amount) as amount from invoice join invoice_line using (invoice)
                        where provider = :provider and bill_month >= :month and service_month = :month and charge = :charge
                        group by customer, contract""")
                .params(Map.of(
                        "provider",
                        pool.schedule().biller().id(),
                        "month",
                        month.atDay(1),
                        "charge",
                        charge.heading().type().name()))
                .query(row -> {
                    if (registers.rowsOf(row.getString("contract")).stream()
                            .allMatch(contract -> charge.heading().services().contains(contract.service()))) {
                        billed.merge(row.getString("customer"), row.getBigDecimal("amount"), BigDecimal::add);
                    }
                });
        return billed;
    }

    public static Listing<?> listing(List<TieOut> all) {
        return Listing.of("Shared amounts", all)
                .text("month", TieOut::month)
                .text("provider", each -> each.provider.id())
                .text("tariff", TieOut::tariff)
                .text("charge", TieOut::charge)
                .money("to_share", TieOut::toShare)
                .money("billed", TieOut::billed)
                .money("held", TieOut::held)
                .money("true_ups_due", TieOut::trueUpsDue)
                .money("rest", each -> each.toShare == null ? null : each.rest())
                .column("note", Column.Kind.NOTE, TieOut::note);
    }
}
