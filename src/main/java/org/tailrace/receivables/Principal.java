package org.tailrace.receivables;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.model.Days;

/** What is unpaid of an invoice's own amount, and how much of that bears late charges on a day. */
final class Principal {

    private BigDecimal unpaid;
    private final List<Waiver> waivers;

    Principal(BigDecimal total, List<Waiver> waivers) {
        this.unpaid = total;
        this.waivers = new ArrayList<>(waivers);
    }

    BigDecimal unpaid() {
        return unpaid;
    }

    void lower(BigDecimal amount) {
        unpaid = unpaid.subtract(amount);
    }

    /** The credit has paid this much of the part that it waived. */
    void settle(Waiver waiver, BigDecimal amount) {
        lower(amount);
        waivers.replaceAll(each -> each.equals(waiver) ? each.less(amount) : each);
    }

    BigDecimal bearingOn(LocalDate day) {
        return unpaid.subtract(Standing.sum(waiversOn(day).map(Waiver::amount))).max(Standing.NOTHING);
    }

    /** The first of some days, as far as they bear charges on one amount. */
    Days alikeFrom(Days days) {
        return waiversOn(days.from())
                .map(waiver -> new Days(days.from(), waiver.until()))
                .reduce(days, Days::within);
    }

    private Stream<Waiver> waiversOn(LocalDate day) {
        return waivers.stream()
                .filter(waiver ->
                        waiver.amount().signum() > 0 && !waiver.until().isBefore(day));
    }
}
