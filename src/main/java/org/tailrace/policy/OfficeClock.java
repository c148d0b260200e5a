package org.tailrace.policy;

import static java.util.stream.Collectors.groupingBy;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.tailrace.model.Area;
import org.tailrace.model.Internal;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** The one clock by which the command line, the console and the API tell the time, today and the previous month. */
public record OfficeClock(ZoneId zone) {

    /** A server is often left on UTC, which is no office's clock. That of most contracts then stands in. */
    public static OfficeClock of(Store store, Optional<ZoneId> ofSettings) {
        return of(store, ofSettings, () -> Snapshot.contracts(store));
    }

    /** For a caller that has the store's latest contracts at hand. */
    @Internal
    public static OfficeClock of(Store store, Optional<ZoneId> ofSettings, Supplier<Registers> contracts) {
        ZoneId machine = ZoneId.systemDefault();
        return new OfficeClock(new Policies(store)
                .current()
                .clock()
                .or(() -> ofSettings)
                .orElseGet(() ->
                        machine.normalized().equals(ZoneOffset.UTC) ? ofMostContracts(contracts.get()) : machine));
    }

    /** The best that can be known before the store is open. */
    public static OfficeClock withoutStore(Optional<ZoneId> ofSettings) {
        return new OfficeClock(ofSettings.orElse(ZoneId.systemDefault()));
    }

    private static ZoneId ofMostContracts(Registers registers) {
        return registers.entries(Register.CONTRACTS).stream()
                .collect(groupingBy(
                        row -> registers.areaOf(row.text("service")).clock(),
                        LinkedHashMap::new,
                        Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(Area.SWPA.clock());
    }

    public LocalDate today() {
        return LocalDate.now(zone);
    }

    public DateChecks dates() {
        return new DateChecks(today());
    }

    /** {@code clock} is asked only in the hours in which the world's clocks disagree on the month. */
    public static YearMonth previousMonth(Instant now, Supplier<OfficeClock> clock) {
        YearMonth earliest = YearMonth.from(now.atOffset(ZoneOffset.MIN));
        return (earliest.equals(YearMonth.from(now.atOffset(ZoneOffset.MAX)))
                        ? earliest
                        : YearMonth.from(now.atZone(clock.get().zone)))
                .minusMonths(1);
    }
}
