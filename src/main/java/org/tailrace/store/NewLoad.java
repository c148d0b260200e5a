package org.tailrace.store;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.model.Biller;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.DefinedProvider;
import org.tailrace.model.Destination;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.InputFile;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.Layer;
import org.tailrace.model.Measure;
import org.tailrace.model.Registers;
import org.tailrace.store.load.AffectedAccounts;
import org.tailrace.store.load.LoadChanges;
import org.tailrace.store.load.LoadComparison;

/** A load being written, inside one transaction. */
public final class NewLoad implements Destination {
    private final Store store;
    private final Snapshot before;
    private final String who;
    private final String reason;
    private final BinaryCopy fileRows;
    private final BinaryCopy entryRows;
    private final BinaryCopy figureRows;
    private final BinaryCopy readingRows;
    private final Map<Integer, InputFile> files = new HashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, YearMonth> firstMonthRead = new HashMap<>();
    private final Map<String, YearMonth> firstMonthGiven = new HashMap<>();

    private final Supplier<Map<String, InputFile>> earlierFiles = SingletonSupplier.of(this::readEarlierFiles);
    private int lastFile;
    private LoadChanges changes = LoadChanges.NONE;

    NewLoad(Store store, Snapshot before, String who, String reason) {
        this.reason = reason;
        this.store = store;
        this.before = before;
        this.who = who;
        fileRows = new BinaryCopy(store, "input_file (file, load, name, kind, sha256, estimated)");
        entryRows = new BinaryCopy(store, "entry (load, file, file_row, register, cells)");
        figureRows = new BinaryCopy(store, "figure (id, month, measure, load, file, file_row, value)");
        readingRows = new BinaryCopy(store, "reading (id, month, channel, clock, load, file, hours)");
    }

    /** The inputs that this load goes on top of. */
    public Snapshot before() {
        return before;
    }

    private int number() {
        return before.load() + 1;
    }

    @Override
    public Optional<InputFile> loadedBefore(String sha256) {
        return Optional.ofNullable(earlierFiles.get().get(sha256));
    }

    /** Asked once, since a load may have thousands of files. */
    private Map<String, InputFile> readEarlierFiles() {
        Map<String, InputFile> byDigest = new HashMap<>();
        store.sql("select file, sha256 from input_file order by file").query(row -> {
            String digest = row.getString("sha256");
            before.file(row.getInt("file")).ifPresent(file -> byDigest.putIfAbsent(digest, file));
        });
        return byDigest;
    }

    @Override
    public Optional<Invoice> document(String number) {
        return store.invoices().find(number);
    }

    @Internal
    @Override
    public List<Invoice> documents() {
        return store.invoices().heads("true");
    }

    @Override
    public Set<Biller> providersOf(String customer) {
        return store.sql("select distinct provider from invoice where customer = ?")
                .param(customer)
                .query((row, n) -> Biller.of(row.getString("provider")))
                .set();
    }

    @Internal
    @Override
    public Optional<Registers> lastGivenUnder(DeclaredInput input, Set<String> ids) {
        return store.loads().lastGivenUnder(before, input, ids);
    }

    @Override
    public InputFile addFile(String name, String kind, String sha256) {
        return register(name, kind, sha256, false);
    }

    @Override
    public InputFile addEstimates(String method) {
        return register(method, "hourly", "", true);
    }

    private synchronized InputFile register(String name, String kind, String sha256, boolean estimated) {
        if (files.isEmpty()) {
            store.sql("insert into load (load, loaded_by, reason) values (?, ?, ?)")
                    .params(number(), who, reason)
                    .update();
            lastFile = store.sql("select coalesce(max(file), 0) from input_file")
                    .query(Integer.class)
                    .single();
        }
        int id = ++lastFile;
        fileRows.row(id, number(), name, kind, sha256, estimated).sendIfFull();
        InputFile file = new InputFile(id, number(), name, estimated);
        files.put(id, file);
        return file;
    }

    @Override
    public synchronized void add(Entry entry) {
        entries.add(entry);
        entryRows
                .row(number(), entry.file().id(), entry.row(), entry.register().id(), Json.bytes(entry.cells()))
                .sendIfFull();
    }

    @Override
    public synchronized void add(
            String id, YearMonth month, Measure measure, @Nullable BigDecimal value, InputFile file, int row) {
        firstMonthGiven.merge(id, month, AffectedAccounts::earlier);
        figureRows
                .row(id, month, measure.name(), number(), file.id(), row, value)
                .sendIfFull();
    }

    @Override
    public void add(String id, Channel channel, ClockMonth month, Layer layer) {
        addHours(id, channel, month, layer);
    }

    @Internal
    @Override
    public void addHours(String id, HourlyColumn channel, ClockMonth month, Layer layer) {
        byte[] hours = LayerCodec.encode(layer);
        synchronized (this) {
            firstMonthRead.merge(id, month.yearMonth(), AffectedAccounts::earlier);
            readingRows
                    .row(
                            id,
                            month.yearMonth(),
                            channel.column(),
                            month.billingArea().clock().getId(),
                            number(),
                            layer.file().id(),
                            hours)
                    .sendIfFull();
        }
    }

    @Override
    public List<Layer> added(String id, Channel channel, ClockMonth month) {
        return addedHours(id, channel, month);
    }

    @Internal
    @Override
    public synchronized List<Layer> addedHours(String id, HourlyColumn channel, ClockMonth month) {
        readingRows.send();
        return store.sql(
                        "select file, hours from reading where month = ? and channel = ? and id = ? and load + 0 = ? order by file")
                .params(Columns.date(month.yearMonth()), channel.column(), id, number())
                .query((row, n) ->
                        LayerCodec.decode(requireNonNull(files.get(row.getInt("file"))), row.getBytes("hours")))
                .list();
    }

    @Internal
    @Override
    public synchronized List<Layer> earlierHours(String id, HourlyColumn channel, ClockMonth month) {
        return Folio.ofIds(store, before, List.of(id)).layers(id, channel, month);
    }

    /** Completes the load, and gives the inputs as they now stand: those it began with, if no file was added. */
    public synchronized Snapshot finish(List<Finding> notices) {
        if (files.isEmpty()) {
            return before;
        }
        fileRows.send();
        entryRows.send();
        figureRows.send();
        readingRows.send();
        Snapshot after = before.with(number(), files, entries);
        after.registers().tariffs().stream()
                .filter(tariff ->
                        tariff.entry().file().load() == number() && tariff.provider() instanceof DefinedProvider)
                .forEach(new DefinedProviders(store)::requireOwnNumbers);
        changes = new LoadComparison(store, before, after).changes(false);
        Stream.concat(notices.stream(), changes.overwritten().stream()).forEach(this::addNotice);
        AffectedAccounts affected = new AffectedAccounts(before.registers(), after.registers());
        firstMonthRead.forEach(affected::data);
        (before.load() == 0 || firstMonthGiven.isEmpty() ? firstMonthGiven : firstMonthChanged())
                .forEach(affected::data);
        affected.save(store, number());
        return after;
    }

    @Internal
    public void addNotice(Finding notice) {
        store.sql("insert into load_notice values (?, ?, ?, ?)")
                .params(number(), notice.contract(), notice.code(), notice.reason())
                .update();
    }

    /** What the finished load has replaced. It does not count all that it has added. */
    @Internal
    public synchronized LoadChanges replaced() {
        return changes;
    }

    /** A monthly file often repeats its history. Only figures that differ reach back to their months. */
    private Map<String, YearMonth> firstMonthChanged() {
        Map<String, YearMonth> changed = new HashMap<>();
        store.sql("""
                select id, min(month) as month from figure new
                where month >= :first and load = :load and value is distinct from (
                    select value from figure old
                    where (old.month, old.id, old.measure) = (new.month, new.id, new.measure)
                      and old.load < :load and old.load <> all (cast(:withdrawn as integer[]))
                    order by old.load desc limit 1)
                group by id""")
                .param("first", Columns.date(Collections.min(firstMonthGiven.values())))
                .param("load", number())
                .param("withdrawn", before.withdrawn())
                .query(row -> {
                    changed.put(row.getString("id"), Columns.month(row, "month"));
                });
        return changed;
    }
}
