package org.tailrace.tariff;

import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.tailrace.model.BillingArea;
import org.tailrace.model.ChargeType;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Days;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Increment;
import org.tailrace.model.Internal;
import org.tailrace.model.Registers;
import org.tailrace.model.Reservation;

/** The increments of a reservation that start in the billed month, or in a part of it. */
public record Reserved(Reservation reservation, int increments) {

    /**
     * Reservations are not prorated, so an increment that starts on a day when the contract does not run goes to its
     * nearest part. A month's increment is in every part, to be shared by days.
     */
    public static List<Reserved> in(Billing billing, Contract contract) {
        return in(billing, contract, any -> true, billing.month().allHours());
    }

    /** The same of some reservations, and of the increments that start in some hours. */
    @Internal
    public static List<Reserved> in(Billing billing, Contract contract, Predicate<Reservation> which, BitSet hours) {
        ClockMonth month = billing.month();
        Days whole = Days.of(month.yearMonth());
        Days own = billing.days();
        List<Days> parts = billing.parts(contract).stream().map(Billing::days).toList();
        int index = parts.indexOf(own);
        Days starts = index < 0
                ? whole
                : new Days(
                        index == 0 ? whole.from() : own.from(),
                        index + 1 == parts.size()
                                ? whole.to()
                                : parts.get(index + 1).from().minusDays(1));
        return billing.reservations(contract).stream()
                .filter(which)
                .map(each -> {
                    BitSet starting = each.startsIn(month, each.increment() == Increment.MONTH ? whole : starts);
                    starting.and(hours);
                    return new Reserved(each, starting.cardinality());
                })
                .filter(reserved -> reserved.increments > 0)
                .toList();
    }

    /** A customer's reservations under all its contracts of some kind, ended ones too, at any time. */
    public static List<Reservation> ofCustomer(Predicate<Contract> kind, Registers registers, String customer) {
        return registers.contractIds(customer).stream()
                .filter(id -> !registers.reservations(id).isEmpty()
                        && registers.rowsOf(id).stream().anyMatch(kind))
                .flatMap(id -> registers.reservations(id).stream())
                .toList();
    }

    /** Those with an increment that starts in a month which their contract does not cover. */
    static List<Reservation> withoutContract(Schedule schedule, Registers registers, String customer, YearMonth month) {
        return ofCustomer(schedule::covers, registers, customer).stream()
                .filter(each -> registers.contract(each.contract(), month).isEmpty())
                .filter(each -> each.incrementsIn(ClockMonth.of(schedule.billingArea(), month)) > 0)
                .toList();
    }

    /** Nothing would bill such a reservation, and only a person can tell whether it or the contract is out of date. */
    static void requireContracts(Billing billing) {
        Registers registers = billing.registers();
        ClockMonth month = billing.month();
        for (Reservation each : withoutContract(billing.schedule(), registers, billing.customer(), month.yearMonth())) {
            Contract ended = registers.rowsOf(each.contract()).iterator().next();
            billing.hold(
                    ended,
                    "reservation-without-contract",
                    "Reservation " + each.id() + " (" + each.entry().source() + ") runs in " + month + ", but "
                            + each.contract()
                            + " does not. Extend the contract, shorten the reservation, or load the rest of it under the contract that follows.");
        }
        for (Contract contract : billing.contracts()) {
            for (Reservation each : billing.reservations(contract)) {
                int inTerm = billing.parts(contract).stream()
                        .mapToInt(part -> each.incrementsIn(month, part.days()))
                        .sum();
                if (inTerm < each.incrementsIn(month)) {
                    billing.notice(
                            contract,
                            "reservation-outside-term",
                            "Reservation " + each.id() + " (" + each.entry().source()
                                    + ") is billed in full, though some of it starts on days when " + contract.id()
                                    + " does not run.");
                }
            }
        }
    }

    /** One line for reservations of one increment. It still needs its rate. */
    public static Line line(ChargeType type, Contract contract, List<Reserved> alike) {
        Increment increment = alike.get(0).reservation.increment();
        return Line.of(type, contract)
                .item(increment.id())
                .quantity(total(alike), increment.unit())
                .because(basis(increment) + ".")
                .using(alike.stream().map(Reserved::figure).toList());
    }

    /** The same line for a part of a month, in which a month's increment counts by its days. */
    public static Line line(Billing billing, ChargeType type, Contract contract, List<Reserved> alike) {
        Line line = line(type, contract, alike);
        return alike.get(0).reservation.increment() == Increment.MONTH
                ? line.prorated(billing.shareOf(contract))
                : line;
    }

    /** How the quantity comes about, as the start of a sentence. */
    @Internal
    public static String basis(Increment increment) {
        return increment == Increment.MONTH
                ? "On the kW reserved for the month"
                : "Reserved kW times the " + increment.id() + "s that start in the month";
    }

    /** Each reservation with its term, and with what this line bills of it. */
    @Internal
    public static Particulars<Reserved> particulars(List<Reserved> alike, BillingArea area) {
        return new Particulars<>(alike, all -> {
            Map<Reservation, Integer> increments = new LinkedHashMap<>();
            all.forEach(each -> increments.merge(each.reservation, each.increments, Integer::sum));
            return increments.entrySet().stream()
                    .sorted(comparing(each -> each.getKey().start()))
                    .map(each -> new Reserved(each.getKey(), each.getValue()).describe(area))
                    .toList();
        });
    }

    public static BigDecimal total(List<Reserved> reserved) {
        return Decimals.sum(reserved, Reserved::quantity);
    }

    public boolean is(boolean firm, Increment increment) {
        return reservation.firm() == firm && reservation.increment() == increment;
    }

    /** Reserved kW × increments. */
    public BigDecimal quantity() {
        return reservation.kw().multiply(BigDecimal.valueOf(increments));
    }

    public Figure figure() {
        return new Figure(
                "reservation " + reservation.id(),
                product(),
                reservation.entry().source());
    }

    private String describe(BillingArea area) {
        return "Reservation " + reservation.id() + " (" + Spans.between(reservation.start(), reservation.end(), area)
                + "): " + product() + ".";
    }

    private String product() {
        return Decimals.withUnit(reservation.kw(), "kW") + " × "
                + Decimals.count(increments, reservation.increment().id());
    }
}
