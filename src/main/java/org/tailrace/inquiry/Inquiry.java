package org.tailrace.inquiry;

import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.ledger.PendingTrueUps;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Invoice;
import org.tailrace.model.Measure;
import org.tailrace.model.Measurements;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Registers;
import org.tailrace.model.Sourced;
import org.tailrace.model.StoredTariff;
import org.tailrace.report.listing.Listing;
import org.tailrace.report.rates.RateReport;
import org.tailrace.store.Folio;
import org.tailrace.store.Invoices;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Catalog;

/** Answers questions about what is stored, as of the latest load. */
public record Inquiry(Store store, Snapshots snapshots, Snapshot inputs) {

    /**
     * One service month of a customer.
     *
     * @param charges all that has been billed for it, true-ups and credit notes included
     * @param meteredKwh its share of the energy at its points
     * @param boughtKwh the Federal energy of its contracts
     */
    public record CustomerMonth(YearMonth month, BigDecimal charges, BigDecimal meteredKwh, BigDecimal boughtKwh) {}

    public int load() {
        return inputs.load();
    }

    public Registers registers() {
        return inputs.registers();
    }

    public Catalog catalog() {
        return Catalog.of(inputs.registers());
    }

    public RateReport rates(YearMonth month) {
        return new RateReport(catalog(), inputs.rates(), month);
    }

    /** The definitions as of a load, or as they stand. */
    public List<StoredTariff> tariffs(@Nullable Integer load) {
        return (load == null ? inputs : snapshots.asOf(load)).registers().tariffs();
    }

    /** The last month for which anything of it has been loaded or billed. */
    public Optional<YearMonth> latestMonth(Subject subject) {
        if (subject.holder() != null) {
            return store.loads().latestMonthOf(StoredSeries.idsOf(subject));
        }
        return Stream.concat(
                        documents(subject).stream().map(Invoice::billMonth),
                        store.loads().latestMonthOf(ownIds(subject.id())).stream())
                .max(YearMonth::compareTo);
    }

    /** The ids of a customer's contracts, points and meters. */
    Set<String> ownIds(String customer) {
        Set<String> ids = new LinkedHashSet<>();
        for (String contract : inputs.registers().contractIds(customer)) {
            ids.add(contract);
            inputs.registers().pointRows(contract).forEach(point -> {
                ids.add(point.id());
                ids.addAll(point.meterIds());
            });
        }
        return ids;
    }

    public List<StoredSeries> series(Subject subject, YearMonth month) {
        return StoredSeries.of(store, inputs, subject, month);
    }

    public Listing<?> figures(Subject subject, YearMonth month) {
        Map<Measure, Sourced> figures = Folio.ofIds(store, inputs, List.of(subject.id()))
                .inputs()
                .measurements()
                .monthly(subject.id(), month);
        return Listing.of(
                        "Monthly figures of " + month,
                        figures.entrySet().stream()
                                .sorted(comparing(figure -> figure.getKey().name()))
                                .toList())
                .text("figure", figure -> figure.getKey().name())
                .number("value", figure -> figure.getValue().value())
                .text("source", figure -> figure.getValue().source());
    }

    /** The latest month first. */
    public List<Invoice> documents(Subject customer) {
        return accounts(customer).stream()
                .flatMap(account -> store.invoices().ofAccount(account).stream())
                .sorted(comparing(Invoice::billMonth)
                        .thenComparing(Invoice::number)
                        .reversed())
                .toList();
    }

    public List<PendingTrueUps.Pending> pendingTrueUps(Subject customer) {
        return PendingTrueUps.of(store, snapshots, inputs.load(), accounts(customer)::contains)
                .months();
    }

    /** The twelve months that end with one. */
    public List<CustomerMonth> year(Subject customer, YearMonth last) {
        MonthRange months = new MonthRange(last.minusMonths(11), last);
        Map<YearMonth, BigDecimal> charges = store.invoices().billed(accounts(customer), months).values().stream()
                .flatMap(List::stream)
                .collect(Collectors.toMap(
                        Invoices.Billed::serviceMonth, line -> line.charge().amount(), BigDecimal::add));
        Measurements data =
                Folio.ofIds(store, inputs, ownIds(customer.id())).inputs().measurements();
        ContractEnergy energy = new ContractEnergy(inputs.registers(), data);
        Set<String> contracts = inputs.registers().contractIds(customer.id());
        return months.months().stream()
                .map(month -> new CustomerMonth(
                        month,
                        charges.getOrDefault(month, new BigDecimal("0.00")),
                        energy.metered(contracts, month),
                        energy.bought(contracts, month)))
                .toList();
    }

    private List<Account> accounts(Subject customer) {
        return providers().map(provider -> new Account(provider, customer.id())).toList();
    }

    /** Those whose definitions are withdrawn too. */
    Stream<Biller> providers() {
        return Stream.concat(catalog().providers().stream(), store.invoices().providers().stream())
                .distinct();
    }
}
