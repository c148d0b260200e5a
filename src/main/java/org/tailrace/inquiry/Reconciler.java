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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailrace.model.Area;
import org.tailrace.model.Biller;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Finding;
import org.tailrace.model.InputUse;
import org.tailrace.model.Readings;
import org.tailrace.model.Reconciliation;
import org.tailrace.model.Series;
import org.tailrace.model.Tenure;
import org.tailrace.store.Settlements;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** Accounts for all that was loaded for a month: its metered energy in sum, and by name whatever no contract covers. */
public final class Reconciler {
    private static final Comparator<String> BUILT_IN_FIRST = comparing(
                    (String area) -> Area.named(area).orElse(null), Comparator.nullsLast(Comparator.naturalOrder()))
            .thenComparing(Comparator.naturalOrder());

    private final Store store;
    private final Snapshot inputs;
    private final YearMonth month;
    private final Reconciliations kept;
    private final LoadedMonth loaded;

    private Reconciler(Store store, Snapshot inputs, YearMonth month) {
        this.store = store;
        this.inputs = inputs;
        this.month = month;
        this.kept = new Reconciliations(store);
        this.loaded = new LoadedMonth(store, inputs, month);
    }

    /**
     * Keeps the month's reconciliation, and gives its notices, in the caller's transaction. They also name what has come
     * for the months from {@code oldest} on since the last of those was run, as no run of theirs will.
     */
    public static void account(Store store, Snapshot inputs, int run, YearMonth month, YearMonth oldest) {
        Reconciler own = new Reconciler(store, inputs, month);
        List<Reconciliations.Loaded> series = own.kept.series(month, 0, inputs.load());
        LeftOverInput leftOver = new LeftOverInput(store, inputs, own.loaded);
        List<Finding> notices = new ArrayList<>(leftOver.notices(series, 0));
        notices.addAll(leftOver.lateForEarlierMonths(oldest));
        own.keep(series);
        store.findings().removeNotices(month, InputUse.UNUSED);
        store.findings().addNotices(run, month, notices);
    }

    private void keep(List<Reconciliations.Loaded> series) {
        Set<String> billed = billedAccounts();
        StandIns standIns = standIns(series);
        List<Reconciliation> parts =
                loaded.read(meters(series), (each, readings) -> split(each, readings, billed, standIns));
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
        List<Reconciliation> changes = loaded.read(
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
        return nameOf(loaded.catalog().scheduleOf(contract).orElseThrow().biller(), contract.customer());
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
        ClockMonth clock = loaded.clockOf(meter);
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
}
