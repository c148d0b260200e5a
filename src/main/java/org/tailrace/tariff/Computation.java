package org.tailrace.tariff;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.tailrace.model.InputUse;
import org.tailrace.model.Internal;
import org.tailrace.tariff.checks.AreaShares;
import org.tailrace.tariff.checks.SharedPoints;
import org.tailrace.tariff.checks.UnusedInputs;

/**
 * One customer's month under one schedule, as it was asked for. Every view of {@link Billing} in it shares this.
 *
 * @param asOf nothing after it has happened yet
 */
@Internal
public record Computation(
        Schedule schedule,
        String customer,
        YearMonth month,
        Inputs inputs,
        Past past,
        Instant asOf,
        Map<List<Object>, Object> worked) {
    /** The schedule's own rules, and then what holds for every schedule. Gives the record of what they read. */
    InputUse run(Billing billing) {
        billing.parts().forEach(part -> part.contracts().forEach(part::scheduleName));
        schedule.rate(billing);
        AgreedAmounts.bill(billing);
        Reserved.requireContracts(billing);
        SharedPoints.check(billing);
        DataChecks.check(billing);
        AreaShares.check(billing);
        Succession.notice(billing);
        billing.metering().requireHoursPassed();
        return UnusedInputs.of(billing);
    }

    /** Works something out once, however many rules ask. The key must say all that the result depends on. */
    public <T> T once(List<Object> key, Supplier<T> work) {
        return once(worked, key, work);
    }

    /** Not {@code computeIfAbsent}, since the work may ask for other things. */
    @SuppressWarnings("unchecked")
    public static <T> T once(Map<List<Object>, Object> worked, List<Object> key, Supplier<T> work) {
        Object known = worked.get(key);
        if (known == null) {
            known = requireNonNull(work.get());
            worked.put(key, known);
        }
        return (T) known;
    }
}
