package org.tailrace.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.YearMonth;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.model.Entry;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.InputFile;
import org.tailrace.model.Internal;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.catalog.Tariffs;

/** The inputs as of one load. The registers are held whole; hourly and monthly data is read by a {@link Folio}. */
public final class Snapshot {
    private final int load;
    private final List<Integer> withdrawn;
    /** It may be shared with a later snapshot, and so hold files that this one does not have. */
    private final Map<Integer, InputFile> files;

    private final Set<Integer> registerFiles;
    private final Registers registers;
    private final RateBook rates;
    private final Map<List<Object>, Boolean> loadedChannels = new ConcurrentHashMap<>();
    private volatile Map<List<Object>, Supplier<Object>> pooled = new ConcurrentHashMap<>();

    private Snapshot(
            int load,
            List<Integer> withdrawn,
            Map<Integer, InputFile> files,
            Set<Integer> registerFiles,
            Registers registers,
            RateBook rates) {
        this.registerFiles = registerFiles;
        this.load = load;
        this.withdrawn = withdrawn;
        this.files = files;
        this.registers = registers;
        this.rates = rates;
    }

    public static Snapshot asOf(Store store, int load) {
        return asOf(store, load, List.of());
    }

    /** Most loads bring only readings, so the registers of a snapshot at hand often serve. */
    @Internal
    public static Snapshot asOf(Store store, int load, Collection<Snapshot> atHand) {
        List<Integer> withdrawn = store.sql("select withdraws from load where load <= ? and withdraws is not null")
                .param(load)
                .query((row, n) -> row.getInt("withdraws"))
                .list();
        Map<Integer, InputFile> files = atHand.stream()
                .filter(other -> other.load >= load)
                .map(other -> other.files)
                .findFirst()
                .orElseGet(() -> readFiles(store, load));
        Set<Integer> registerFiles = store.sql(
                        "select distinct file from entry where load <= ? and load <> all (cast(? as integer[]))")
                .params(load, withdrawn.toArray(Integer[]::new))
                .query((row, n) -> row.getInt("file"))
                .set();
        Optional<Snapshot> alike = atHand.stream()
                .filter(other -> other.registerFiles.equals(registerFiles))
                .findFirst();
        Registers registers =
                alike.map(Snapshot::registers).orElseGet(() -> new Registers(readEntries(store, registerFiles, files)));
        RateBook rates = alike.map(Snapshot::rates).orElseGet(() -> Tariffs.rateBook(registers));
        return new Snapshot(load, withdrawn, files, registerFiles, registers, rates);
    }

    /** Today's contracts and tariff definitions alone, which are far quicker to read than all the registers. */
    @Internal
    public static Registers contracts(Store store) {
        return standing(store, Register.CONTRACTS, Register.TARIFFS);
    }

    @Internal
    public static Registers customers(Store store) {
        return standing(store, Register.CUSTOMERS);
    }

    private static Registers standing(Store store, Register... wanted) {
        return new Registers(store.sql("""
        select e.*, name from entry e join input_file using (file)
        where register = any (?) and e.load not in (select withdraws from load where withdraws is not null)
        order by file, file_row""")
                .param(Stream.of(wanted).map(Register::id).toArray(String[]::new))
                .query((row, n) -> entry(row))
                .list());
    }

    /** Of a row that has its file's name too. */
    static Entry entry(ResultSet row) throws SQLException {
        return entry(row, new InputFile(row.getInt("file"), row.getInt("load"), row.getString("name"), false));
    }

    private static Entry entry(ResultSet row, InputFile file) throws SQLException {
        return new Entry(
                Register.valueOf(row.getString("register").toUpperCase(Locale.ROOT)),
                Json.readMap(row.getString("cells")),
                file,
                row.getInt("file_row"));
    }

    private static Map<Integer, InputFile> readFiles(Store store, int load) {
        return store
                .sql("select file, load, name, estimated from input_file where load <= ?")
                .param(load)
                .query((row, n) -> new InputFile(
                        row.getInt("file"), row.getInt("load"), row.getString("name"), row.getBoolean("estimated")))
                .list()
                .stream()
                .collect(toMap(InputFile::id, file -> file));
    }

    /** Every row in force or replaced, oldest first. */
    @Internal
    public List<Entry> allEntries(Store store) {
        return readEntries(store, registerFiles, files);
    }

    private static List<Entry> readEntries(Store store, Set<Integer> wanted, Map<Integer, InputFile> files) {
        return store.sql(
                        "select file, file_row, register, cells from entry where file = any (?) order by file, file_row")
                .param(wanted.toArray(Integer[]::new))
                .query((row, n) -> entry(row, requireNonNull(files.get(row.getInt("file")))))
                .list();
    }

    Snapshot with(int nextLoad, Map<Integer, InputFile> newFiles, List<Entry> newEntries) {
        Map<Integer, InputFile> all = new HashMap<>(files);
        all.putAll(newFiles);
        Set<Integer> withEntries = new HashSet<>(registerFiles);
        newEntries.forEach(entry -> withEntries.add(entry.file().id()));
        Registers after = newEntries.isEmpty() ? registers : registers.with(newEntries);
        return new Snapshot(
                nextLoad, withdrawn, all, withEntries, after, newEntries.isEmpty() ? rates : Tariffs.rateBook(after));
    }

    public int load() {
        return load;
    }

    public Registers registers() {
        return registers;
    }

    public RateBook rates() {
        return rates;
    }

    /** Empty if the file came later, or has been withdrawn. */
    @Internal
    public Optional<InputFile> file(int id) {
        return Optional.ofNullable(files.get(id))
                .filter(file -> file.load() <= load && !withdrawn.contains(file.load()));
    }

    /** Whether any id has hours of a channel in a month. Most channels have none, and need not be fetched for each chunk. */
    boolean hasHours(Store store, HourlyColumn channel, YearMonth month) {
        return loadedChannels.computeIfAbsent(
                List.of(channel.column(), month),
                unused -> store.sql(
                                "select exists (select from reading where month = ? and channel = ? and load + 0 <= ?)")
                        .params(Columns.date(month), channel.column(), load)
                        .query(Boolean.class)
                        .single());
    }

    /** One thread works a pool's figure out, and the others that ask wait for it. */
    Object pooled(List<Object> key, Supplier<Object> work) {
        return pooled.computeIfAbsent(key, unused -> SingletonSupplier.of(work)).get();
    }

    /** Gives its pools' figures, or takes those of an earlier snapshot of the same load. */
    Map<List<Object>, Supplier<Object>> sharePooled(@Nullable Map<List<Object>, Supplier<Object>> earlier) {
        pooled = requireNonNullElse(earlier, pooled);
        return pooled;
    }

    /** What it holds that is large, and that others may share. */
    Stream<Object> bulk() {
        return Stream.of(registers, files);
    }

    Integer[] withdrawn() {
        return withdrawn.toArray(Integer[]::new);
    }
}
