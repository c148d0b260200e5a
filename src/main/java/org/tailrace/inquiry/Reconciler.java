package org.tailrace.inquiry;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.model.Area;
import org.tailrace.model.Biller;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Channel;
import org.tailrace.model.Chunks;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Entry;
import org.tailrace.model.Event;
import org.tailrace.model.Finding;
import org.tailrace.model.Holder;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.InputUse;
import org.tailrace.model.Measurements;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Readings;
import org.tailrace.model.Reconciliation;
import org.tailrace.model.Register;
import org.tailrace.model.Reservation;
import org.tailrace.model.Series;
import org.tailrace.model.Tenure;
import org.tailrace.store.Folio;
import org.tailrace.store.Settlements;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.Spans;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.catalog.MonthCover;

/** Accounts for all that was loaded for a month: its metered energy in sum, and by name whatever no contract covers. */
public final class Reconciler {
    private static final int IDS_AT_A_TIME = 500;
    private static final Comparator<String> BUILT_IN_FIRST = comparing(
                    (String area) -> Area.named(area).orElse(null), Comparator.nullsLast(Comparator.naturalOrder()))
            .thenComparing(Comparator.naturalOrder());

    private final Store store;
    private final Snapshot inputs;
    private final Catalog catalog;
    private final YearMonth month;
    private final Reconciliations kept;
    private final Supplier<MonthCover> cover;

    private Reconciler(Store store, Snapshot inputs, YearMonth month) {
        this.store = store;
        this.inputs = inputs;
        this.catalog = Catalog.of(inputs.registers());
        this.month = month;
        this.kept = new Reconciliations(store);
        this.cover = SingletonSupplier.of(() -> new MonthCover(inputs.registers(), inputs.rates(), month));
    }

    /**
     * Keeps the month's reconciliation, and gives its notices, in the caller's transaction. They also name what has come
     * for the months from {@code oldest} on since the last of those was run, as no run of theirs will.
     */
    public static void account(Store store, Snapshot inputs, int run, YearMonth month, YearMonth oldest) {
        Reconciler own = new Reconciler(store, inputs, month);
        List<Reconciliations.Loaded> series = own.kept.series(month, 0, inputs.load());
        List<Finding> notices = new ArrayList<>(own.leftOver(series, 0));
        notices.addAll(own.lateForEarlierMonths(oldest));
        own.keep(series);
        store.findings().removeNotices(month, InputUse.UNUSED);
        store.findings().addNotices(run, month, notices);
    }

    private List<Finding> lateForEarlierMonths(YearMonth oldest) {
        SortedMap<YearMonth, Integer> earlier = kept.loads(new MonthRange(oldest, month.minusMonths(1)));
        int seen = earlier.values().stream().max(Integer::compare).orElse(inputs.load());
        return seen >= inputs.load()
                ? List.of()
                : earlier.keySet().stream()
                        .flatMap(each -> new Reconciler(store, inputs, each)
                                .leftOver(kept.series(each, seen, inputs.load()), seen).stream())
                        .toList();
    }

    private void keep(List<Reconciliations.Loaded> series) {
        Set<String> billed = billedAccounts();
        StandIns standIns = standIns(series);
        List<Reconciliation> parts = read(meters(series), (each, readings) -> split(each, readings, billed, standIns));
        kept.keep(month, inputs.load(), byArea(parts.stream()), billed);
    }

    /**
     * Moves to the billed side what has been billed since the month was reconciled, which is all that an approval changes.
     * Gives false, and does nothing, if that was of other inputs or by another build.
     */
    public static boolean update(Store store, Snapshot inputs, YearMonth month) {
        Reconciler own = new Reconciler(store, inputs, month);
        Optional<Set<String>> before = own.kept.billed(month, inputs.load());
        before.ifPresent(own::update);
        return before.isPresent();
    }

    private void update(Set<String> before) {
        Set<String> billed = billedAccounts();
        Predicate<Tenure> moves = tenure -> {
            String account = nameOf(tenure.contract());
            return billed.contains(account) != before.contains(account);
        };
        List<Reconciliations.Loaded> series = kept.series(month, idsBearingOn(moves), inputs.load());
        StandIns standIns = standIns(series);
        List<Reconciliations.Loaded> moved = meters(series).stream()
                .filter(meter -> standIns.reading(meter.id()).stream().anyMatch(moves))
                .toList();
        List<Reconciliation> changes = read(
                moved,
                (each, readings) -> Stream.concat(
                        split(each, readings, billed, standIns),
                        split(each, readings, before, standIns).map(Reconciler::negated)));
        kept.keep(month, inputs.load(), byArea(Stream.concat(kept.of(month).stream(), changes.stream())), billed);
    }

    /** The points and meters of some tenures, and every check meter, since one may stand in for a meter that they share. */
    private Set<String> idsBearingOn(Predicate<Tenure> wanted) {
        Set<String> ids = new HashSet<>();
        inputs.registers().tenures().all().forEach(tenure -> {
            tenure.point().checkMeters().forEach(meter -> ids.add(meter.id()));
            if (wanted.test(tenure)) {
                ids.add(tenure.point().id());
                ids.addAll(tenure.point().meterIds());
            }
        });
        return ids;
    }

    private static Reconciliation negated(Reconciliation part) {
        return new Reconciliation(
                part.month(),
                part.area(),
                part.loadedKwh().negate(),
                part.billedKwh().negate(),
                part.heldKwh().negate(),
                part.noContractKwh().negate());
    }

    private Set<String> billedAccounts() {
        return store.settlements().of(month, inputs.load()).values().stream()
                .filter(settlement -> settlement.state() != Settlements.State.VOIDED)
                .map(settlement -> nameOf(
                        settlement.account().biller(), settlement.account().customer()))
                .collect(toSet());
    }

    private String nameOf(Contract contract) {
        return nameOf(catalog.scheduleOf(contract).orElseThrow().biller(), contract.customer());
    }

    private static String nameOf(Biller provider, String customer) {
        return provider.id() + " " + customer;
    }

    private StandIns standIns(List<Reconciliations.Loaded> series) {
        return new StandIns(
                store,
                inputs,
                month,
                series.stream().map(Reconciliations.Loaded::id).toList());
    }

    private static List<Reconciliations.Loaded> meters(List<Reconciliations.Loaded> series) {
        return series.stream()
                .filter(each -> each.column().equals(Channel.KWH.column()))
                .toList();
    }

    private static List<Reconciliation> byArea(Stream<Reconciliation> parts) {
        return List.copyOf(parts.collect(toMap(
                        Reconciliation::area, part -> part, Reconciliation::plus, () -> new TreeMap<>(BUILT_IN_FIRST)))
                .values());
    }

    /** A meter that serves contracts in two areas counts in each. */
    private Stream<Reconciliation> split(
            Reconciliations.Loaded meter, Readings readings, Set<String> billed, StandIns standIns) {
        ClockMonth clock = clockOf(meter);
        BitSet spare = standIns.spare(meter.id(), clock);
        Series kwh = spare.isEmpty() ? readings.orZero() : readings.orZero().where(hour -> !spare.get(hour));
        Map<BillingArea, List<Tenure>> byArea = standIns.reading(meter.id()).stream()
                .filter(tenure -> tenure.runsIn(clock)
                        && tenure.contract()
                                .billingArea()
                                .clock()
                                .equals(clock.billingArea().clock()))
                .collect(groupingBy(tenure -> tenure.contract().billingArea()));
        return (byArea.isEmpty() ? Map.of(clock.billingArea(), List.<Tenure>of()) : byArea)
                .entrySet().stream()
                        .map(area -> new MeteredSplit(
                                        meter.id(),
                                        ClockMonth.of(area.getKey(), month),
                                        area.getValue(),
                                        contract -> billed.contains(nameOf(contract)))
                                .of(kwh));
    }

    /** What the loads after one brought for the month, and no running contract has. Zeros are nothing lost. */
    private List<Finding> leftOver(List<Reconciliations.Loaded> series, int after) {
        List<Finding> notices = new ArrayList<>(read(
                series.parallelStream()
                        .filter(each -> !uncovered(each).isEmpty())
                        .toList(),
                this::uncoveredHours));
        List<String> ids = kept.idsWithFigures(month, after, inputs.load()).stream()
                .filter(id -> !cover.get().isInService(id))
                .toList();
        Measurements figures = Folio.ofIds(store, inputs, ids).inputs().measurements();
        ids.forEach(id -> figures.monthly(id, month).entrySet().stream()
                .filter(figure ->
                        figure.getValue().value().signum() != 0 && !cover.get().covers(id, figure.getKey()))
                .sorted(comparing(figure -> figure.getKey().name()))
                .forEach(figure -> notices.add(notice(
                        "monthly " + figure.getKey().name() + " of " + id + " in " + month,
                        figure.getValue().source()))));
        rows(Register.EVENTS, after, row -> cover.get().leavesOver(Event.of(row)))
                .forEach(
                        row -> notices.add(notice("all of event " + row.text("event") + " in " + month, row.source())));
        rows(Register.RESERVATIONS, after, row -> cover.get().leavesOver(Reservation.of(row)))
                .forEach(row ->
                        notices.add(notice("reservation " + row.text("reservation") + " in " + month, row.source())));
        rows(Register.RATES, after, row -> cover.get().leavesOver(row))
                .forEach(row -> notices.add(
                        notice(row.text("rate") + " of " + row.text("item") + " in " + month, row.source())));
        return notices;
    }

    private Stream<Finding> uncoveredHours(Reconciliations.Loaded series, Readings readings) {
        Readings outside = readings.within(uncovered(series));
        if (outside.orZero().nonZeroHours().isEmpty()) {
            return Stream.empty();
        }
        String hours = outside.givenHours().cardinality() == clockOf(series).hours()
                ? month.toString()
                : Spans.describe(outside.givenHours(), clockOf(series));
        return Stream.of(notice(series.column() + " of " + series.id() + " in " + hours, outside.source()));
    }

    private Stream<Entry> rows(Register register, int after, Predicate<Entry> leftOver) {
        return inputs.registers().entries(register).stream()
                .filter(row -> row.file().load() > after && !row.flag("cancelled") && leftOver.test(row));
    }

    private static Finding notice(String what, String source) {
        return new Finding(
                "", InputUse.UNUSED, "No rule read " + what + " (" + source + "): no running contract takes it.");
    }

    private BitSet uncovered(Reconciliations.Loaded series) {
        return cover.get().uncovered(series.id(), columnOf(series), clockOf(series));
    }

    /** One that is no longer declared passes for an area's that nothing reads, so all of it is left over. */
    private HourlyColumn columnOf(Reconciliations.Loaded series) {
        return catalog.hourlyColumn(series.column())
                .orElseGet(() -> new DeclaredInput(series.column(), "", Holder.AREA, true, "", true, true));
    }

    private ClockMonth clockOf(Reconciliations.Loaded series) {
        return ClockMonth.of(cover.get().areaOf(series.id(), series.clock()), month);
    }

    /** Fetches on this thread, which has the transaction, and unpacks on all cores. */
    private <T> List<T> read(
            List<Reconciliations.Loaded> series, BiFunction<Reconciliations.Loaded, Readings, Stream<T>> reader) {
        List<T> results = new ArrayList<>();
        for (List<Reconciliations.Loaded> chunk : Chunks.of(series, IDS_AT_A_TIME)) {
            Folio folio = Folio.ofIds(
                    store,
                    inputs,
                    chunk.stream().map(Reconciliations.Loaded::id).toList());
            Map<Reconciliations.Loaded, Supplier<Readings>> packed = new LinkedHashMap<>();
            chunk.forEach(each -> packed.put(each, folio.packed(each.id(), columnOf(each), clockOf(each))));
            results.addAll(List.copyOf(packed.entrySet()).parallelStream()
                    .flatMap(each -> {
                        Readings readings = each.getValue().get();
                        return readings.isEmpty() ? Stream.empty() : reader.apply(each.getKey(), readings);
                    })
                    .toList());
        }
        return results;
    }
}
