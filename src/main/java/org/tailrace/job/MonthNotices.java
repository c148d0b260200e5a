package org.tailrace.job;

import static java.util.stream.Collectors.joining;

import java.time.YearMonth;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.tailrace.model.Account;
import org.tailrace.model.Finding;
import org.tailrace.model.MonthRange;
import org.tailrace.store.Snapshot;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Tariffs;

/** The notices that come from no account's bill. */
final class MonthNotices {
    private MonthNotices() {}

    static void add(RunMonth month) {
        if (month.month().equals(month.request().months().from())) {
            month.store()
                    .loads()
                    .noticesFor(month.run(), month.load())
                    .forEach(notice -> month.store().findings().addNotice(month.run(), month.month(), null, notice));
        }
        if (!month.rebilling() && !month.onlyVoided()) {
            passedOver(month)
                    .forEach((account, months) -> month.store()
                            .findings()
                            .addNotice(
                                    month.run(),
                                    month.month(),
                                    account,
                                    new Finding(
                                            "",
                                            "month-not-billed",
                                            "This customer has not been billed for "
                                                    + months.stream()
                                                            .map(YearMonth::toString)
                                                            .collect(joining(", "))
                                                    + ", as others have. Run that again.")));
        }
    }

    /** A true-up corrects only what was billed, so a month that was held, or run before its charges came, needs a run. */
    private static Map<Account, Set<YearMonth>> passedOver(RunMonth month) {
        Snapshot inputs = month.inputs();
        var window = new MonthRange(
                month.month().minusMonths(month.settings().trueUpMonths()),
                month.month().minusMonths(1));
        Map<Account, Set<YearMonth>> unbilled = new TreeMap<>();
        month.store().settlements().accountsByMonth(window).forEach((earlier, settled) -> {
            for (String customer : inputs.registers().contractHolders()) {
                for (Schedule schedule : Tariffs.of(customer, inputs.registers())) {
                    Account account = new Account(schedule.provider(), customer);
                    if (!settled.contains(account)
                            && Billing.applies(schedule, customer, earlier, inputs.registers(), inputs.rates())) {
                        unbilled.computeIfAbsent(account, unused -> new TreeSet<>())
                                .add(earlier);
                    }
                }
            }
        });
        return unbilled;
    }
}
