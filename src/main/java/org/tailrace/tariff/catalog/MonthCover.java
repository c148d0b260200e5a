package org.tailrace.tariff.catalog;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.model.BillingArea;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Entry;
import org.tailrace.model.Event;
import org.tailrace.model.Holder;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.Internal;
import org.tailrace.model.Measure;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.model.Reservation;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;

/**
 * Which contracts cover each id in a month. What none covers is read by no rule, and so it is for the run as a whole to
 * report: each account's own bill reports only on what lies under its contracts.
 */
@Internal
public final class MonthCover {
    private final Registers registers;
    private final YearMonth month;
    private final Map<String, Set<String>> readOfArea = new HashMap<>();
    private final Map<String, BillingArea> areas = new HashMap<>();
    private final Set<String> settling = new HashSet<>();

    public MonthCover(Registers registers, RateBook rates, YearMonth month) {
        this.registers = registers;
        this.month = month;
        registers.areas().forEach(area -> areas.put(area.id(), area));
        for (String customer : registers.contractHolders()) {
            for (String id : registers.contractIds(customer)) {
                BillingArea area = registers.rowsOf(id).iterator().next().billingArea();
                registers.idsUnder(id).forEach(each -> areas.putIfAbsent(each, area));
            }
            for (Schedule schedule : Tariffs.of(customer, registers)) {
                for (Contract contract : schedule.contractsToBill(registers, rates, customer, month)) {
                    readOfArea
                            .computeIfAbsent(schedule.billingArea().id(), unused -> new HashSet<>())
                            .addAll(schedule.areaInputs());
                    settling.add(contract.id());
                }
            }
        }
    }

    /** An id whose rows have all been withdrawn is known only by the clock that its hours were stored on. */
    public BillingArea areaOf(String id, String clock) {
        return Optional.ofNullable(areas.get(id))
                .filter(area -> area.clock().getId().equals(clock))
                .or(() -> registers.areas().stream()
                        .filter(area -> area.clock().getId().equals(clock))
                        .findFirst())
                .orElseGet(() -> BillingArea.onClock(clock));
    }

    /** The hours in which no running contract has a series. */
    public BitSet uncovered(String id, HourlyColumn channel, ClockMonth clock) {
        BitSet hours = clock.allHours();
        if (channel.metered()) {
            hours.andNot(registers.tenures().hoursRead(id, clock));
            registers.tenures().checkedBy(id).forEach(tenure -> hours.andNot(tenure.hoursIn(clock)));
        } else if (channel.holder() == Holder.POINT) {
            tenuresOf(id).forEach(tenure -> hours.andNot(tenure.hoursIn(clock)));
        } else if (channel.holder() == Holder.CONTRACT) {
            hours.andNot(registers.hoursOf(id, clock));
        } else if (isReadOfArea(id, channel.column())) {
            hours.clear();
        }
        return hours;
    }

    /** Whether a running contract has the thing that an id names. */
    public boolean isInService(String id) {
        BillingArea area = areas.get(id);
        if (area == null) {
            return false;
        }
        ClockMonth clock = ClockMonth.of(area, month);
        String contract = registers
                .entry(Register.RESERVATIONS, List.of(id))
                .filter(row -> !row.flag("cancelled"))
                .map(row -> row.text("contract"))
                .orElse(id);
        return registers.contract(contract, month).isPresent()
                || tenuresOf(id).anyMatch(tenure -> tenure.runsIn(clock));
    }

    /** Losses are delivered for some months after a contract has ended. */
    public boolean covers(String id, Measure measure) {
        return isInService(id)
                || isReadOfArea(id, measure.name())
                || (measure.equals(Measure.LOSSES_DELIVERED_KWH) && settling.contains(id));
    }

    /** Amounts are billed under any contract, running or not. The events of an id that is not known are left over too. */
    public boolean leavesOver(Event event) {
        String id = event.subject();
        BillingArea area = areas.get(id);
        boolean inMonth = registers.areas().stream()
                .filter(each -> area == null || each.equals(area))
                .anyMatch(each -> event.touches(ClockMonth.of(each, month)));
        if (!inMonth
                || area == null
                || event.kind().holder() != Holder.CONTRACT
                || registers.rowsOf(id).isEmpty()) {
            return inMonth && !isInService(id) && !isReadOfArea(id, event.kind().id());
        }
        // An event goes on under the contract's renewal.
        ClockMonth clock = ClockMonth.of(area, month);
        BitSet running = new BitSet();
        registers
                .renewals()
                .family(registers.rowsOf(id).iterator().next())
                .forEach(each -> running.or(registers.hoursOf(each, clock)));
        BitSet outside = event.hoursIn(clock);
        outside.andNot(running);
        return event.amount().isEmpty() && (running.isEmpty() || !outside.isEmpty());
    }

    /** One whose contract has been withdrawn. Any other is billed, or holds its customer. */
    public boolean leavesOver(Reservation reservation) {
        return registers.rowsOf(reservation.contract()).isEmpty()
                && registers.areas().stream()
                        .anyMatch(area ->
                                !reservation.hoursIn(ClockMonth.of(area, month)).isEmpty());
    }

    /** A contract's own figure that begins in a month in which the contract does not run, and ends before it does. */
    public boolean leavesOver(Entry rate) {
        String item = rate.text("item");
        return !item.isEmpty()
                && !rate.text("rate").matches("(.*\\.)?late\\..*")
                && rate.months().from().equals(month)
                && !requireNonNull(Catalog.of(registers).definitions().get(new RateName(rate.text("rate"))))
                        .is(RateDefinition.Trait.ITEMIZED)
                && registers.contract(item, rate.days()).isEmpty();
    }

    private Stream<Tenure> tenuresOf(String point) {
        return registers.tenures().ofPoint(point).stream()
                .filter(tenure -> tenure.point().id().equals(point));
    }

    private boolean isReadOfArea(String id, String input) {
        return readOfArea.getOrDefault(id, Set.of()).contains(input);
    }
}
