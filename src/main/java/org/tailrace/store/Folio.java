package org.tailrace.store;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.tailrace.model.Account;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.InputFile;
import org.tailrace.model.Internal;
import org.tailrace.model.Layer;
import org.tailrace.model.LossDue;
import org.tailrace.model.Measure;
import org.tailrace.model.Measurements;
import org.tailrace.model.Readings;
import org.tailrace.model.Registers;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Inputs;
import org.tailrace.tariff.Past;
import org.tailrace.tariff.Summaries;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.metering.Estimation;

/**
 * What the rules need for a chunk of accounts, as of one load. Data is fetched when it is first asked for, and then
 * for the whole chunk at once. For one thread.
 */
public final class Folio {
    private record ChannelMonth(HourlyColumn channel, YearMonth month) {}

    private record SeriesKey(String id, HourlyColumn channel, ClockMonth month) {}

    @SuppressWarnings("ArrayRecordComponent") // Carried, never compared.
    private record StoredLayer(InputFile file, String clock, byte[] hours) {}

    private final Store store;
    private final Snapshot snapshot;
    private final String[] ids;
    private final Map<Account, List<LossDue>> losses;
    private final Map<Account, Map<YearMonth, Boolean>> monthsRun;
    private final SummaryCache summaries;
    private final Map<Account, Summaries> ownSummaries = new HashMap<>();
    private final Map<ChannelMonth, Map<String, List<StoredLayer>>> layers = new HashMap<>();
    private final Map<YearMonth, Map<String, Map<Measure, Sourced>>> figures = new HashMap<>();

    public Folio(Store store, Snapshot snapshot, Collection<Account> accounts) {
        this(
                store,
                snapshot,
                idsOf(snapshot, accounts.stream().map(Account::customer).toList()),
                accounts);
    }

    /** The data of some customers, under whichever provider, for work that looks at no account's past. */
    @Internal
    public static Folio ofCustomers(Store store, Snapshot snapshot, Collection<String> customers) {
        return ofIds(store, snapshot, idsOf(snapshot, customers));
    }

    /** The same, of ids that need be on no contract. */
    @Internal
    public static Folio ofIds(Store store, Snapshot snapshot, Collection<String> ids) {
        return new Folio(store, snapshot, ids, List.of());
    }

    private static List<String> idsOf(Snapshot snapshot, Collection<String> customers) {
        Registers registers = snapshot.registers();
        return customers.stream()
                .flatMap(customer -> registers.contractIds(customer).stream())
                .flatMap(contract -> registers.idsUnder(contract).stream())
                .distinct()
                .toList();
    }

    private Folio(Store store, Snapshot snapshot, Collection<String> ids, Collection<Account> accounts) {
        this.store = store;
        this.snapshot = snapshot;
        this.ids = ids.toArray(String[]::new);
        this.monthsRun = accounts.isEmpty() ? Map.of() : store.settlements().monthsRun(accounts);
        this.losses = accounts.isEmpty() ? Map.of() : store.lossBook().of(accounts);
        this.summaries = new SummaryCache(store, snapshot.load(), accounts);
    }

    /** Take one for each account: it keeps the series that it has unpacked. */
    public Inputs inputs() {
        return inputs(true);
    }

    /** Unless {@code trusting}, a pool's figures are worked out from the inputs alone, as for {@link #pastWithoutSummaries}. */
    @Internal
    public Inputs inputs(boolean trusting) {
        List<HourlyColumn> columns = Catalog.of(snapshot.registers()).hourlyColumns();
        Map<SeriesKey, Readings> unpacked = new HashMap<>();
        return new Inputs(
                snapshot.registers(),
                snapshot.rates(),
                new Measurements() {
                    @Override
                    public Readings hourly(String id, Channel channel, ClockMonth month) {
                        return readings(id, channel, month);
                    }

                    @Override
                    public Readings hourly(String id, DeclaredInput input, ClockMonth month) {
                        return readings(id, input, month);
                    }

                    @Override
                    public Readings readings(String id, HourlyColumn channel, ClockMonth month) {
                        return unpacked.computeIfAbsent(
                                new SeriesKey(id, channel, month),
                                key -> packed(id, channel, month).get());
                    }

                    @Override
                    public List<HourlyColumn> columns() {
                        return columns;
                    }

                    @Override
                    public boolean mayHaveHours(Channel channel, YearMonth month) {
                        return snapshot.hasHours(store, channel, month);
                    }

                    @Override
                    public Map<Measure, Sourced> monthly(String id, YearMonth month) {
                        return figures.computeIfAbsent(month, Folio.this::fetchFigures)
                                .getOrDefault(id, Map.of());
                    }
                },
                new StoredPool(store, snapshot, trusting));
    }

    public Past past(Account account) {
        return past(account, summaries.of(account));
    }

    private Past past(Account account, Summaries kept) {
        Map<YearMonth, Boolean> invoiced = monthsRun.getOrDefault(account, Map.of());
        return new Past(
                losses.getOrDefault(account, List.of()),
                kept,
                invoiced.keySet(),
                invoiced.keySet().stream()
                        .filter(month -> invoiced.getOrDefault(month, false))
                        .collect(toSet()));
    }

    /** For checks that must trust nothing but the inputs. No stored summary is read, only what this folio has computed. */
    public Past pastWithoutSummaries(Account account) {
        return past(account, ownSummaries.computeIfAbsent(account, unused -> Summaries.inMemory()));
    }

    /** Stores the summaries that the rules have made meanwhile. */
    public void saveSummaries() {
        summaries.save();
    }

    /** Fetches a series, which any thread may then unpack. */
    @Internal
    public Supplier<Readings> packed(String id, HourlyColumn channel, ClockMonth month) {
        List<StoredLayer> stored = stored(id, channel, month);
        if (channel instanceof DeclaredInput) {
            // Only its sender can have estimated it.
            return () -> new Readings(month.hours(), decode(stored, month));
        }
        return () -> new Estimation(snapshot.registers(), snapshot.rates()).readings(id, month, decode(stored, month));
    }

    /** Every layer of a series, oldest first, those that were replaced included. */
    @Internal
    public List<Layer> layers(String id, HourlyColumn channel, ClockMonth month) {
        return decode(stored(id, channel, month), month);
    }

    private List<StoredLayer> stored(String id, HourlyColumn channel, ClockMonth month) {
        return layers.computeIfAbsent(new ChannelMonth(channel, month.yearMonth()), this::fetchLayers)
                .getOrDefault(id, List.of());
    }

    /** Hours stored while the id was on another clock would be an hour out. */
    private static List<Layer> decode(List<StoredLayer> stored, ClockMonth month) {
        return stored.stream()
                .filter(layer ->
                        layer.clock().equals(month.billingArea().clock().getId()))
                .map(layer -> LayerCodec.decode(layer.file(), layer.hours()))
                .toList();
    }

    private Map<String, List<StoredLayer>> fetchLayers(ChannelMonth key) {
        Map<String, List<StoredLayer>> found = new HashMap<>();
        if (!snapshot.hasHours(store, key.channel(), key.month())) {
            return found;
        }
        store.sql("""
                select id, file, clock, hours from reading
                where month = ? and channel = ? and id = any (?) and load + 0 <= ?""")
                .params(Columns.date(key.month()), key.channel().column(), ids, snapshot.load())
                .query(row -> {
                    Optional<InputFile> file = snapshot.file(row.getInt("file"));
                    if (file.isPresent()) {
                        found.computeIfAbsent(row.getString("id"), unused -> new ArrayList<>())
                                .add(new StoredLayer(file.get(), row.getString("clock"), row.getBytes("hours")));
                    }
                });
        found.values()
                .forEach(series -> series.sort(comparing(layer -> layer.file().id())));
        return found;
    }

    private Map<String, Map<Measure, Sourced>> fetchFigures(YearMonth month) {
        Map<String, Map<Measure, Sourced>> found = new HashMap<>();
        store.sql(
                        "select id, measure, file, file_row, value from figure where month = ? and id = any (?) and load <= ? order by load")
                .params(Columns.date(month), ids, snapshot.load())
                .query(row -> {
                    Optional<InputFile> file = snapshot.file(row.getInt("file"));
                    if (file.isPresent()) {
                        BigDecimal value = row.getBigDecimal("value");
                        String source = file.get().cite(row.getInt("file_row"));
                        found.computeIfAbsent(row.getString("id"), unused -> new HashMap<>())
                                .compute(
                                        new Measure(row.getString("measure")),
                                        (measure, earlier) -> value == null ? null : new Sourced(value, source));
                    }
                });
        return found;
    }
}
