package org.tailrace.tariff.checks;

import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import org.tailrace.model.Account;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;
import org.tailrace.model.Registers;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Inputs;
import org.tailrace.tariff.Pool;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;

/** The load-ratio shares of an area's contracts. They need not add up, since others use the area too, but cannot exceed the whole. */
public final class AreaShares {
    private static final RateName LIMIT = new RateName("checks.shares_limit_pct");
    private static final int NAMED = 5;
    private static final int DECIMALS = 12;

    /** For part of a month, it is cut by the days, as the charge is. */
    private record Share(String contract, BigDecimal pct) {}

    private record Total(BigDecimal pct, Set<String> contracts, String largest) {}

    private AreaShares() {}

    public static void check(Billing billing) {
        List<Contract> sharing = billing.contracts().stream()
                .filter(contract ->
                        !billing.schedule().loadRatioShares(contract.service()).isEmpty())
                .toList();
        if (sharing.isEmpty()) {
            return;
        }
        Total total = total(billing);
        Contract first = sharing.stream()
                .filter(contract -> total.contracts.contains(contract.id()))
                .findFirst()
                .orElse(null);
        if (first == null || total.pct.compareTo(Point.WHOLE) <= 0) {
            return;
        }
        String fact =
                "The load-ratio shares of area " + billing.month().billingArea().id() + " come to "
                        + percent(total.pct) + " in " + billing.month() + ". The largest are " + total.largest
                        + ". Check the contracts' loads and the area's peaks in the months of the shares";

        Rate limit = billing.unrecorded().rate(LIMIT, first);
        if (total.pct.compareTo(limit.value()) > 0) {
            billing.hold(
                    first,
                    "shares-over-100",
                    fact + ", and load what is wrong again. If they are right, raise the rate " + LIMIT + ", which is "
                            + limit + ".");
        } else {
            billing.notice(first, "shares-over-100", fact + ".");
        }
    }

    private static Total total(Billing billing) {
        Inputs inputs = billing.computation().inputs();
        YearMonth month = billing.month().yearMonth();
        List<Schedule> schedules = inputs.pool().schedulesBeside(billing.schedule());
        Pool.Part<List<Share>> shares = (member, own, past) -> schedules.stream()
                .filter(schedule -> schedule.biller().equals(member.biller()))
                .map(schedule -> Billing.aside(schedule, member.customer(), month, own, past))
                .flatMap(other ->
                        other.contracts().stream().map(contract -> new Share(contract.id(), shareOf(other, contract))))
                .toList();
        return inputs.pool()
                .once(
                        List.of(AreaShares.class, billing.month().billingArea().id(), month),
                        () -> sum(inputs.pool().ofEach(sharers(inputs.registers(), schedules, month), shares)));
    }

    private static List<Account> sharers(Registers registers, List<Schedule> schedules, YearMonth month) {
        return registers.contractHolders().stream()
                .flatMap(customer -> schedules.stream()
                        .filter(schedule -> registers.contracts(customer, month).stream()
                                .anyMatch(contract -> schedule.covers(contract)
                                        && !schedule.loadRatioShares(contract.service())
                                                .isEmpty()))
                        .map(schedule -> new Account(schedule.biller(), customer)))
                .distinct()
                .toList();
    }

    /** One that cannot be computed yet counts as 0. A contract with several such charges counts once. */
    private static BigDecimal shareOf(Billing billing, Contract contract) {
        return billing.schedule().loadRatioShares(contract.service()).stream()
                .map(share -> billing.attempt(
                        billing.month().yearMonth(),
                        month -> month.parts(contract).stream()
                                .map(part -> share.apply(part, part.termsOf(contract))
                                        .times(part.shareOfMonth().ratio()))
                                .reduce(Ratio.of(ZERO), Ratio::plus)))
                .filter(attempt -> !attempt.failed())
                .map(attempt -> attempt.value().rounded(DECIMALS).movePointRight(2))
                .reduce(ZERO, BigDecimal::max);
    }

    private static Total sum(List<List<Share>> members) {
        List<Share> all = members.stream()
                .flatMap(List::stream)
                .filter(share -> share.pct.signum() > 0)
                .toList();
        // Rounded, so that three thirds are not more than the whole.
        return new Total(
                Decimals.sum(all, Share::pct).setScale(DECIMALS / 2, RoundingMode.HALF_UP),
                all.stream().map(Share::contract).collect(toSet()),
                all.stream()
                        .sorted(comparing(Share::pct).reversed())
                        .limit(NAMED)
                        .map(share -> share.contract + " with " + percent(share.pct))
                        .collect(joining(", ")));
    }

    private static String percent(BigDecimal pct) {
        return Decimals.withUnit(pct.setScale(4, RoundingMode.HALF_UP), "%");
    }
}
