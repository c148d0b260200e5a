package org.tailrace.store;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.tailrace.model.Channel;
import org.tailrace.model.Entry;
import org.tailrace.model.InputFile;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.catalog.Tariffs;

/** The inputs as of one load. The registers are held whole; hourly and monthly data is read by a {@link Folio}. */
public final class Snapshot {
    private final int load;
    private final List<Integer> withdrawn;
    private final Map<Integer, InputFile> files;
    private final Set<Integer> registerFiles;
    private final Registers registers;
    private final RateBook rates;
    private final Map<List<Object>, Boolean> loadedChannels = new ConcurrentHashMap<>();

    private Snapshot(
            int load,
            List<Integer> withdrawn,
            Map<Integer, InputFile> files,
            Set<Integer> registerFiles,
            Registers registers) {
        this.registerFiles = registerFiles;
        this.load = load;
        this.withdrawn = withdrawn;
        this.files = files;
        this.registers = registers;
        this.rates = Tariffs.rateBook(registers);
    }

    public static Snapshot asOf(Store store, int load) {
        return asOf(store, load, List.of());
    }

    /** Most loads bring only readings, so the registers of a snapshot at hand often serve. */
    static Snapshot asOf(Store store, int load, Collection<Snapshot> atHand) {
        List<Integer> withdrawn = store.jdbc()
                .sql("select withdraws from load where load <= ? and withdraws is not null")
                .param(load)
                .query((row, n) -> row.getInt("withdraws"))
                .list();
        Map<Integer, InputFile> files = new HashMap<>();
        store.jdbc()
                .sql("select file, load, name, estimated from input_file where load <= ?")
                .param(load)
                .query(row -> {
                    if (!withdrawn.contains(row.getInt("load"))) {
                        files.put(
                                row.getInt("file"),
                                new InputFile(
                                        row.getInt("file"),
                                        row.getInt("load"),
                                        row.getString("name"),
                                        row.getBoolean("estimated")));
                    }
                });
        Set<Integer> registerFiles = new HashSet<>(store.jdbc()
                .sql("select distinct file from entry")
                .query((row, n) -> row.getInt("file"))
                .list());
        registerFiles.retainAll(files.keySet());
        Registers registers = atHand.stream()
                .filter(other -> other.registerFiles.equals(registerFiles))
                .map(Snapshot::registers)
                .findFirst()
                .orElseGet(() -> new Registers(readEntries(store, load, files)));
        return new Snapshot(load, withdrawn, files, registerFiles, registers);
    }

    /** Every row in force or replaced, oldest first. */
    List<Entry> allEntries(Store store) {
        return readEntries(store, load, files);
    }

    private static List<Entry> readEntries(Store store, int load, Map<Integer, InputFile> files) {
        List<Entry> entries = new ArrayList<>();
        store.jdbc()
                .sql("select file, file_row, register, cells from entry where load <= ? order by file, file_row")
                .param(load)
                .query(row -> {
                    InputFile file = files.get(row.getInt("file"));
                    if (file != null) {
                        Register register =
                                Register.valueOf(row.getString("register").toUpperCase(Locale.ROOT));
                        entries.add(new Entry(
                                register, Json.readMap(row.getString("cells")), file, row.getInt("file_row")));
                    }
                });
        return entries;
    }

    Snapshot with(int nextLoad, Map<Integer, InputFile> newFiles, List<Entry> newEntries) {
        Map<Integer, InputFile> all = new HashMap<>(files);
        all.putAll(newFiles);
        Set<Integer> withEntries = new HashSet<>(registerFiles);
        newEntries.forEach(entry -> withEntries.add(entry.file().id()));
        return new Snapshot(
                nextLoad, withdrawn, all, withEntries, newEntries.isEmpty() ? registers : registers.with(newEntries));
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
    Optional<InputFile> file(int id) {
        return Optional.ofNullable(files.get(id));
    }

    /** Whether any id has hours of a channel in a month. Most channels have none, and need not be fetched for each chunk. */
    boolean hasHours(Store store, Channel channel, YearMonth month) {
        return loadedChannels.computeIfAbsent(
                List.of(channel, month),
                unused -> store.jdbc()
                        .sql("select exists (select from reading where month = ? and channel = ? and load + 0 <= ?)")
                        .params(Columns.date(month), channel.column(), load)
                        .query(Boolean.class)
                        .single());
    }

    Integer[] withdrawn() {
        return withdrawn.toArray(Integer[]::new);
    }
}
