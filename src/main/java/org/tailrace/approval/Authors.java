package org.tailrace.approval;

import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailrace.model.Bill;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Days;
import org.tailrace.model.Entry;
import org.tailrace.model.Event;
import org.tailrace.model.Figure;
import org.tailrace.model.InputFile;
import org.tailrace.model.Invoice;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.model.Reservation;
import org.tailrace.model.StoredTariff;
import org.tailrace.store.Loads;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;
import org.tailrace.store.Users;
import org.tailrace.tariff.RateRow;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Catalog;

/** Whose work a waiting draft is, for the policy {@code second-person}: whoever ran it, or loaded what it rests on. */
public final class Authors {
    private final Store store;
    private final Snapshots snapshots;
    private final List<Loads.Load> loads;
    private final Set<String> consoleUsers;

    public Authors(Store store) {
        this.store = store;
        this.snapshots = new Snapshots(store);
        this.loads = store.loads().all();
        this.consoleUsers = new Users(store).everAdded();
    }

    public boolean include(String who, WaitingDraft draft) {
        Stream<String> loaders = new WaitingDrafts(store)
                .bills(List.of(draft.head().number())).stream()
                        .flatMap(this::loadsBehind)
                        .map(load -> loads.get(load - 1).by());
        return isAmong(who, Stream.concat(draft.runBy().stream(), loaders));
    }

    boolean isAmong(String who, Stream<String> people) {
        return people.map(this::person).anyMatch(person(who)::equals);
    }

    /** {@code clerk@host} on the command line is the console's {@code clerk}. A console user's own name may have an @ too. */
    private String person(String who) {
        return Users.normalize(consoleUsers.contains(who) ? who : who.replaceFirst("@[^@]*$", ""));
    }

    private Stream<Integer> loadsBehind(Bill draft) {
        Invoice head = draft.invoice();
        Snapshot inputs = snapshots.asOf(head.load());
        Stream<String> cited = draft.lines().stream()
                .flatMap(line -> line.charge().working().figures().stream())
                .map(Figure::source);
        Stream<String> inForce = Stream.concat(
                inputs
                        .registers()
                        .entry(Register.CUSTOMERS, List.of(head.customer().id()))
                        .map(Entry::source)
                        .stream(),
                inputs.registers().contractIds(head.customer().id()).stream().flatMap(id -> inForce(inputs, id, head)));
        // A true-up rests on all that has reached its month since that was last billed.
        Stream<Integer> corrections = draft.lines().stream()
                .flatMap(line -> Stream.ofNullable(line.correction())
                        .map(correction -> Map.entry(line.serviceMonth(), correction.beforeLoad())))
                .distinct()
                .flatMap(
                        month -> store
                                .loads()
                                .reachingBetween(head.account(), month.getKey(), month.getValue(), head.load())
                                .stream());
        return Stream.of(
                        Stream.concat(cited, inForce).distinct().flatMap(InputFile::loadsCitedIn),
                        corrections,
                        store.loads().newTo(head.account(), head.billMonth(), head.load()).stream())
                .flatMap(some -> some)
                .filter(load -> load >= 1 && load <= head.load());
    }

    /** The sources of a contract's rows of the month. A row may move the total and leave no line, as a price of 0 does. */
    private static Stream<String> inForce(Snapshot inputs, String id, Invoice head) {
        Registers registers = inputs.registers();
        YearMonth month = head.billMonth();
        Catalog catalog = Catalog.of(registers);
        Contract contract = registers
                .contract(id, month)
                .filter(row -> catalog.bills(head.biller(), row))
                .orElse(null);
        if (contract == null) {
            return Stream.empty();
        }
        Schedule schedule = catalog.scheduleOf(contract).orElseThrow();
        Predicate<String> read =
                file -> file.equals(schedule.id()) || schedule.sharedFiles().contains(file);
        ClockMonth clock = ClockMonth.of(contract.billingArea(), month);
        Stream<Entry> rows = Stream.of(
                        month.atDay(1)
                                .datesUntil(month.plusMonths(1).atDay(1))
                                .flatMap(day -> registers.contract(id, new Days(day, day)).stream())
                                .map(Contract::entry),
                        registers.tenures().ofContract(id).stream()
                                .filter(tenure -> tenure.runsIn(clock))
                                .map(tenure -> tenure.point().entry()),
                        registers.reservations(id).stream()
                                .filter(each -> !each.hoursIn(clock).isEmpty())
                                .map(Reservation::entry),
                        registers.idsUnder(id).stream()
                                .flatMap(each -> registers.events(each).stream())
                                .filter(event -> event.touches(clock))
                                .map(Event::entry),
                        registers.tariffs().stream()
                                .filter(tariff -> read.test(tariff.id()))
                                .map(StoredTariff::entry))
                .flatMap(some -> some);
        Stream<RateRow> rates = inputs.rates().definitions().stream()
                .filter(rate -> read.test(rate.file()))
                .flatMap(rate -> Stream.of("", id, contract.customer())
                        .flatMap(item -> inputs.rates().dayByDay(rate.name(), item, month).keySet().stream()));
        return Stream.concat(rows.map(Entry::source), rates.map(RateRow::source));
    }
}
