package org.tailrace.tariff.swpa;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Decimals;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Provider;
import org.tailrace.tariff.Deadline;
import org.tailrace.tariff.Outlook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;

/** What P-13A and NFTS-13A both make due: the loss schedules of §4.1.2, and each year's regulation adder. */
final class SouthwesternDeadlines {

    private static final RateName SCHEDULE_DAY = new RateName("swpa.losses.schedule_day");
    private static final int NAMED = 5;

    private SouthwesternDeadlines() {}

    /** Both schedules give the same words, so that each deadline is listed once. */
    static List<Deadline> of(Schedule schedule, Outlook outlook) {
        YearMonth now = outlook.month();
        // Once the month of return is over, a schedule for it is of no use.
        var stillOfUse = new MonthRange(now.minusMonths(Losses.longestLag(outlook.rates())), now);
        return Stream.concat(
                        stillOfUse.months().stream()
                                .filter(month ->
                                        !Losses.dueMonth(outlook.rates(), month).isBefore(now))
                                .flatMap(month -> lossSchedules(outlook, month).stream()),
                        RegulationAdder.deadlines(schedule, outlook).stream())
                .toList();
    }

    private static Optional<Deadline> lossSchedules(Outlook outlook, YearMonth energyMonth) {
        YearMonth next = energyMonth.plusMonths(1);
        int day = outlook.rates().rowOrFirst(SCHEDULE_DAY, energyMonth).rate().count();
        LocalDate due = next.atDay(Math.max(1, Math.min(day, next.lengthOfMonth())));
        List<String> waiting = outlook.registers().contractHolders().stream()
                .filter(customer -> outlook.toBill().test(new Account(Provider.SWPA, customer), energyMonth))
                .filter(customer ->
                        Southwestern.byPrecedence(outlook.registers().contracts(customer, energyMonth)).stream()
                                .anyMatch(contract -> !Losses.areMetered(contract)))
                .filter(customer -> outlook.losses().getOrDefault(customer, List.of()).stream()
                        .noneMatch(fixed -> fixed.energyMonth().equals(energyMonth)))
                .toList();
        if (waiting.isEmpty() || !outlook.isNear(due)) {
            return Optional.empty();
        }
        String names = Decimals.firstFew(waiting, NAMED);
        return Optional.of(new Deadline(
                due,
                "Issue the loss schedules on the energy of " + energyMonth + " to " + names + ": `tailrace run --month "
                        + energyMonth + "`."));
    }
}
