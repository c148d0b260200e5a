package org.tailrace.tariff;

import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.tailrace.model.Area;
import org.tailrace.model.Biller;
import org.tailrace.model.BillingArea;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Entry;
import org.tailrace.model.Internal;
import org.tailrace.model.Provider;
import org.tailrace.model.Ratio;
import org.tailrace.model.Registers;
import org.tailrace.model.Service;
import org.tailrace.model.Tenure;

/** A rate schedule, or a family of them with one term. Each is a step of the month-end job. */
public interface Schedule {

    /** Names its step, and its file in {@code tariffs/}. Stored with unfinished runs, so it never changes. */
    String id();

    /** Other files in {@code tariffs/} whose rates it reads. */
    default List<String> sharedFiles() {
        return List.of();
    }

    /** The rate that names the schedule in force. Without one, a month is held. */
    RateName term();

    /** All of one provider and area. */
    List<Service> services();

    /** The charges that it can put on a bill, besides pass-throughs and adjustments. */
    List<ChargeType> charges();

    /** Computes a customer's month. */
    void rate(Billing billing);

    /** Computes at least the charges that have hours behind them. Each bill asks, so a schedule may spare itself the rest. */
    default void rateHourly(Billing billing) {
        rate(billing);
    }

    /** False for one of its charges that never has hours behind it. A bill of only such is not computed again for them. */
    @Internal
    default boolean mayHaveHours(ChargeType charge) {
        return true;
    }

    /** The rates that it derives in a month. Its rules must bill by the same code. */
    default List<Formula> formulas(RateBook rates, YearMonth month) {
        return List.of();
    }

    default List<Worksheet> worksheets(RateBook rates, YearMonth month) {
        return formulas(rates, month).stream()
                .map(formula -> formula.worksheet(rates, month))
                .toList();
    }

    /** What it makes due soon, or has made overdue, for the contracts that it has; the end of its term aside. */
    default List<Deadline> deadlines(Outlook outlook) {
        return List.of();
    }

    /** The contracts that may owe something in a month. Most schedules bill only those that run in it. */
    default List<Contract> contractsToBill(Registers registers, RateBook rates, String customer, YearMonth month) {
        return registers.contracts(customer, month).stream()
                .filter(this::covers)
                .toList();
    }

    /**
     * The charges that fall on a point's readings under a contract, of this schedule or of another that has the same
     * ones. None may fall twice on the same kW or kWh.
     */
    default List<PointCharge> chargesAt(Billing billing, Tenure tenure) {
        return List.of();
    }

    /** The columns of {@code system} and {@code monthly}, and the kinds of event, that it reads of its area. */
    default Set<String> areaInputs() {
        return Set.of();
    }

    /** The load-ratio shares that a service pays. Each gives a contract's share in a part of the month, or 0 if it has none then. */
    @Internal
    default List<BiFunction<Billing, Contract, Ratio>> loadRatioShares(String service) {
        return List.of();
    }

    /** Whether a definition has added the charge, so that it does not come from the text of the schedule. */
    @Internal
    default boolean isAdded(ChargeType charge) {
        return false;
    }

    /** Whether it bills the reservations of one of its services. */
    @Internal
    default boolean takesReservations(String service) {
        return service.endsWith("point-to-point");
    }

    /** Why a contract's terms cannot stand together. A load that brings them is refused. */
    default List<Objection> objections(Contract contract) {
        return List.of();
    }

    /** Why a newly loaded rate, already in the book, breaks a limit of the tariff. The load is refused. */
    default List<Objection> objections(Entry rate, RateBook rates) {
        return List.of();
    }

    /** A fault of an input row: the column, and what was expected. */
    record Objection(String column, String reason) {}

    default boolean covers(Contract contract) {
        return services().stream().anyMatch(contract::is);
    }

    default Biller biller() {
        return services().get(0).biller();
    }

    default BillingArea billingArea() {
        return services().get(0).billingArea();
    }

    /** @deprecated {@link #biller} also serves a provider that a tariff definition names */
    @Deprecated
    default Provider provider() {
        return biller().builtIn();
    }

    /** @deprecated {@link #billingArea} also serves the area of a defined provider */
    @Deprecated
    default Area area() {
        return billingArea().builtIn();
    }
}
