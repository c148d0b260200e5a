package org.tailrace.posting;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Channel;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.MonthRange;
import org.tailrace.store.Columns;
import org.tailrace.store.Store;
import org.tailrace.tariff.block.Block;
import org.tailrace.tariff.block.EnergyCharge;
import org.tailrace.tariff.block.FormulaCharge;
import org.tailrace.tariff.block.HourlyPriceCharge;
import org.tailrace.tariff.catalog.Catalog;

/**
 * The kWh that some lines of one month have billed, each kWh once.
 *
 * @param sold net of the Federal energy that was credited
 * @param federal what the definitions' charges have billed or credited of that
 * @param charges those that were counted. A credit has a minus sign.
 */
record EnergySold(BigDecimal sold, BigDecimal federal, List<String> charges) {

    static final EnergySold NONE = new EnergySold(ZERO, ZERO, List.of());

    private static final Set<String> BUILT_IN = Set.of("peaking-energy", "supplemental-energy", "excess-energy");

    /** A charge's lines together, as they were last billed or trued up. */
    record Billed(String contract, String charge, BigDecimal kwh, BigDecimal dollars) {}

    /** By account and service month, in the order of the lines. */
    static Map<List<Object>, List<Billed>> billed(Store store, List<Account> accounts, MonthRange months) {
        Map<List<Object>, List<Billed>> found = new HashMap<>();
        store.sql("""
                select provider, customer, service_month, contract, charge, sum(amount) as amount,
                       sum(quantity * case unit when 'MWh' then 1000 else 1 end) as kwh
                from (select distinct on (provider, customer, service_month, contract, charge, item)
                             provider, customer, service_month, contract, charge,
                             min(array[serial, line]) over (partition by provider, customer, service_month, contract, charge) as place,
                             case when correction is null then unit else correction -> 'after' ->> 'unit' end as unit,
                             case when correction is null then quantity else (correction -> 'after' ->> 'quantity')::numeric end as quantity,
                             case when correction is null then amount else (correction -> 'after' ->> 'amount')::numeric end as amount
                      from invoice i join invoice_line using (invoice)
                      where type in ('regular', 'adjustment') and bill_month >= :first and service_month between :first and :last and %s
                        and not exists (select from invoice credit where credit.reverses = i.invoice)
                      order by provider, customer, service_month, contract, charge, item, serial desc, correction is null desc) latest
                where unit in ('kWh', 'MWh') and quantity is not null
                group by 1, 2, 3, 4, 5 order by min(place)""".formatted(Columns.OF_ACCOUNTS))
                .params(Columns.of(accounts))
                .params(Map.of("first", Columns.date(months.from()), "last", Columns.date(months.to())))
                .query(row -> {
                    found.computeIfAbsent(
                                    List.of(Columns.account(row), Columns.month(row, "service_month")),
                                    unused -> new ArrayList<>())
                            .add(new Billed(
                                    row.getString("contract"),
                                    row.getString("charge"),
                                    row.getBigDecimal("kwh"),
                                    row.getBigDecimal("amount")));
                });
        return found;
    }

    /** A definition does not say which of its charges sell energy, so docs/receivables.md states this rule, and the report names them. */
    static EnergySold of(Contract contract, List<Billed> all, Catalog catalog) {
        Map<String, Block> blocks = new HashMap<>();
        catalog.defined().stream()
                .flatMap(definition -> definition.blocks().stream())
                .filter(block -> block.heading().services().contains(contract.service()))
                .filter(block -> block instanceof EnergyCharge
                        || block instanceof HourlyPriceCharge
                        || block instanceof FormulaCharge)
                .forEach(block -> blocks.put(block.heading().type().name(), block));
        List<Billed> own = all.stream()
                .filter(each -> each.contract.equals(contract.id())
                        && (blocks.containsKey(each.charge) || BUILT_IN.contains(each.charge)))
                .toList();
        List<Billed> federal = own.stream()
                .filter(each -> blocks.containsKey(each.charge) && isFederal(blocks.get(each.charge)))
                .toList();
        List<Billed> credited =
                once(federal.stream().filter(each -> each.dollars.signum() < 0).toList());
        List<Billed> priced = own.stream()
                .filter(each -> each.dollars.signum() * each.kwh.signum() > 0)
                .toList();
        List<Billed> named =
                priced.stream().filter(each -> each.charge.contains("energy")).toList();
        List<Billed> sales = named.stream().allMatch(each -> blocks.containsKey(each.charge))
                ? once(named.isEmpty() ? priced : named)
                : named.stream()
                        .filter(each -> !blocks.containsKey(each.charge))
                        .toList();
        return new EnergySold(
                Decimals.sum(sales, Billed::kwh).subtract(Decimals.sum(credited, each -> each.kwh.abs())),
                Decimals.sum(once(federal), each -> each.kwh.abs()),
                Stream.concat(
                                sales.stream().map(Billed::charge),
                                credited.stream().map(each -> "-" + each.charge))
                        .toList());
    }

    private static boolean isFederal(Block block) {
        return block instanceof EnergyCharge energy
                ? energy.basis().channel() == Channel.FEDERAL_KWH
                : block.heading().type().name().contains("federal");
    }

    /** Leaves out an adder: a charge on the same kWh as one before it, or as all of them. Each line's quantity is rounded. */
    private static List<Billed> once(List<Billed> charges) {
        List<Billed> counted = new ArrayList<>();
        for (Billed charge : charges) {
            if (Stream.concat(counted.stream().map(Billed::kwh), Stream.of(Decimals.sum(counted, Billed::kwh)))
                    .noneMatch(kwh -> kwh.subtract(charge.kwh).abs().compareTo(ONE) < 0)) {
                counted.add(charge);
            }
        }
        return counted;
    }

    EnergySold plus(EnergySold other) {
        return new EnergySold(
                sold.add(other.sold),
                federal.add(other.federal),
                Stream.concat(charges.stream(), other.charges.stream())
                        .distinct()
                        .toList());
    }
}
