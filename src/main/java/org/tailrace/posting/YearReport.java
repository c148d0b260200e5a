package org.tailrace.posting;

import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tailrace.inquiry.ContractEnergy;
import org.tailrace.model.Account;
import org.tailrace.model.Charge;
import org.tailrace.model.Chunks;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.receivables.Standing;
import org.tailrace.report.listing.Listing;
import org.tailrace.report.listing.ListingWorkbook;
import org.tailrace.store.Folio;
import org.tailrace.store.Invoices;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Catalog;

/** A year's revenue and energy by customer, schedule and service month. True-ups count in the month that they correct. */
public final class YearReport {

    private static final int CUSTOMERS_AT_A_TIME = 25;
    private static final String LATE_CHARGES = "Late charges";

    private record Row(
            YearMonth month,
            Account account,
            String schedule,
            String name,
            BigDecimal revenue,
            BigDecimal meteredKwh,
            BigDecimal boughtKwh,
            EnergySold billed) {
        BigDecimal federalKwh() {
            return boughtKwh.add(billed.federal()).setScale(0, RoundingMode.HALF_UP);
        }

        BigDecimal soldKwh() {
            return billed.sold().setScale(0, RoundingMode.HALF_UP);
        }

        String provider() {
            return account.biller().id();
        }

        String customer() {
            return account.customer();
        }
    }

    private final List<Row> rows = new ArrayList<>();

    /** The metered energy is that of the inputs, for the contracts that were billed. The caller holds one view of the store. */
    public YearReport(Store store, Snapshot inputs, MonthRange months) {
        for (List<Account> chunk : Chunks.of(store.invoices().accounts(), CUSTOMERS_AT_A_TIME)) {
            Folio folio = Folio.ofCustomers(
                    store, inputs, chunk.stream().map(Account::customer).toList());
            Map<Account, List<Invoices.Billed>> billed = store.invoices().billed(chunk, months);
            Map<List<Object>, List<EnergySold.Billed>> quantities = EnergySold.billed(store, chunk, months);
            store.invoices().ofAccounts(chunk).forEach((account, documents) -> {
                String name = inputs.registers()
                        .customer(account.customer())
                        .orElse(documents.get(documents.size() - 1).customer())
                        .name();
                ContractEnergy energy =
                        new ContractEnergy(inputs.registers(), folio.inputs().measurements());
                billed.getOrDefault(account, List.of()).stream()
                        .collect(groupingBy(
                                Invoices.Billed::serviceMonth,
                                Collectors.mapping(Invoices.Billed::charge, Collectors.toList())))
                        .forEach((month, lines) -> addMonth(
                                account,
                                name,
                                month,
                                lines,
                                energy,
                                quantities.getOrDefault(List.of(account, month), List.of())));
                documents.stream()
                        .filter(document ->
                                document.type() == Invoice.Type.LATE_CHARGE && months.contains(document.billMonth()))
                        .collect(groupingBy(Invoice::billMonth))
                        .forEach((month, late) -> rows.add(new Row(
                                month,
                                account,
                                LATE_CHARGES,
                                name,
                                Invoice.totalOf(late),
                                ZERO,
                                ZERO,
                                EnergySold.NONE)));
            });
        }
        rows.sort(comparing(Row::month).thenComparing(Row::account).thenComparing(Row::schedule));
    }

    /** A contract whose schedule changed within the month has its energy under the last. One that is void has none. */
    private void addMonth(
            Account account,
            String name,
            YearMonth month,
            List<Charge> lines,
            ContractEnergy energy,
            List<EnergySold.Billed> quantities) {
        Map<String, String> scheduleOf = new HashMap<>();
        lines.forEach(line -> scheduleOf.put(line.contract(), line.schedule()));
        scheduleOf
                .keySet()
                .removeIf(contract -> Standing.sum(lines.stream()
                                        .filter(line -> line.contract().equals(contract))
                                        .map(Charge::amount))
                                .signum()
                        == 0);
        lines.stream().collect(groupingBy(Charge::schedule)).forEach((schedule, own) -> {
            List<String> contracts = scheduleOf.keySet().stream()
                    .filter(contract -> schedule.equals(scheduleOf.get(contract)))
                    .toList();
            BigDecimal revenue = Standing.sum(own.stream().map(Charge::amount));
            if (revenue.signum() != 0 || !contracts.isEmpty()) {
                rows.add(new Row(
                        month,
                        account,
                        schedule,
                        name,
                        revenue,
                        energy.metered(contracts, month),
                        energy.bought(contracts, month),
                        contracts.stream()
                                .sorted()
                                .flatMap(id -> energy.registers().contract(id, month).stream())
                                .map(contract -> EnergySold.of(contract, quantities, Catalog.of(energy.registers())))
                                .reduce(EnergySold.NONE, EnergySold::plus)));
            }
        });
    }

    BigDecimal revenue() {
        return Standing.sum(rows.stream().map(Row::revenue));
    }

    public Listing<?> detail() {
        return Listing.of("Detail", rows)
                .text("month", Row::month)
                .text("provider", Row::provider)
                .text("customer", Row::customer)
                .text("name", Row::name)
                .text("schedule", Row::schedule)
                .money("revenue", Row::revenue)
                .number("metered_kwh", Row::meteredKwh)
                .number("federal_kwh", Row::federalKwh)
                .number("sold_kwh", Row::soldKwh)
                .text("sold_as", row -> String.join(" ", row.billed.charges()));
    }

    /** The sums have no metered energy where two schedules may have had the same kWh. */
    public byte[] workbook() {
        return ListingWorkbook.of(List.of(
                detail(),
                sums(
                        "By customer",
                        List.of("provider", "customer", "name"),
                        row -> List.of(row.provider(), row.customer(), row.name),
                        false),
                sums(
                        "By schedule",
                        List.of("provider", "schedule"),
                        row -> List.of(row.provider(), row.schedule),
                        true),
                sums("By month", List.of("month", "provider"), row -> List.of(row.month, row.provider()), false)));
    }

    private Listing<?> sums(String title, List<String> keys, Function<Row, List<Object>> key, boolean metered) {
        Map<List<Object>, List<Row>> groups = rows.stream()
                .collect(groupingBy(key, () -> new TreeMap<>(comparing(Object::toString)), Collectors.toList()));
        Listing<List<Row>> sums = Listing.of(title, List.copyOf(groups.values()));
        for (String name : keys) {
            sums = sums.text(name, group -> key.apply(group.get(0)).get(keys.indexOf(name)));
        }
        sums = sums.money("revenue", group -> Decimals.sum(group, Row::revenue));
        return (metered ? sums.number("metered_kwh", group -> Decimals.sum(group, Row::meteredKwh)) : sums)
                .number("federal_kwh", group -> Decimals.sum(group, Row::federalKwh))
                .number("sold_kwh", group -> Decimals.sum(group, Row::soldKwh));
    }
}
