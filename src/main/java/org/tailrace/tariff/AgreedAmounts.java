package org.tailrace.tariff;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.model.ChargeType;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Event;
import org.tailrace.model.Ratio;
import org.tailrace.model.Registers;

/** Pass-throughs and adjustments: any contract takes them, a line for each, in the month in which it starts. */
public final class AgreedAmounts {
    private static final ChargeType PASS_THROUGH = new ChargeType("pass-through", "Pass-through", "");
    private static final ChargeType ADJUSTMENT = new ChargeType("adjustment", "Adjustment", "");

    public static final List<ChargeType> CHARGES = List.of(PASS_THROUGH, ADJUSTMENT);

    private AgreedAmounts() {}

    /** A customer's contracts under a schedule that have an amount in a month, whether or not they still run. */
    static List<Contract> contractsWithAny(Schedule schedule, Registers registers, String customer, YearMonth month) {
        ClockMonth clock = ClockMonth.of(schedule.billingArea(), month);
        return registers.contractIds(customer).stream()
                .filter(id -> !events(registers, id, clock).isEmpty())
                .flatMap(id -> registers.rowsOf(id).stream()
                        .reduce((earlier, later) -> later.months().from().isAfter(month) ? earlier : later)
                        .stream())
                .filter(contract ->
                        schedule.covers(contract) && contract.customer().equals(customer))
                .toList();
    }

    static void bill(Billing billing) {
        ClockMonth month = billing.month();
        for (Contract contract :
                contractsWithAny(billing.schedule(), billing.registers(), billing.customer(), month.yearMonth())) {
            for (Event event : events(billing.registers(), contract.id(), month)) {
                BigDecimal amount = event.amount().orElseThrow();
                billing.add(Line.of(event.kind() == Event.Kind.ADJUSTMENT ? ADJUSTMENT : PASS_THROUGH, contract)
                        .item(event.id())
                        .amount(Ratio.of(amount), "the amount of event " + event.id())
                        .because(event.note())
                        .using(event.as(Decimals.dollars(amount))));
            }
        }
    }

    private static List<Event> events(Registers registers, String contract, ClockMonth month) {
        return Stream.of(Event.Kind.PASS_THROUGH, Event.Kind.ADJUSTMENT)
                .flatMap(kind -> registers.events(kind, contract).stream())
                .filter(event -> month.contains(event.start()))
                .toList();
    }
}
