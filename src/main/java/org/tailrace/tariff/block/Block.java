package org.tailrace.tariff.block;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Reservation;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;

/** One charge of a tariff definition. */
public interface Block {

    /** When it is billed among the others. */
    enum Stage {
        /** For each contract by itself. */
        CONTRACT,
        /** Once for all of a customer's contracts. */
        CUSTOMER,
        /** For each contract again, on the lines so far. */
        TOTAL
    }

    Heading heading();

    /** Bills a contract's whole month. At the stage of the customer, it is given the first contract alone. */
    void bill(Billing month, Contract contract);

    /** What it charges, in sentences. {@code figures} gives a rate's values in words. */
    String describe(Function<RateName, String> figures);

    default Stage stage() {
        return Stage.CONTRACT;
    }

    /** The kinds of line that it can make. */
    default List<ChargeType> charges() {
        return List.of(heading().type());
    }

    /** As {@link Schedule#chargesAt}, for a contract of one of its services. */
    default List<PointCharge> chargesAt(Tenure tenure) {
        return List.of();
    }

    /** As {@link Schedule#areaInputs}. */
    default Set<String> areaInputs() {
        return Set.of();
    }

    default List<Formula> formulas() {
        return List.of();
    }

    /** Whether its lines can have hours behind them. */
    default boolean hasHours() {
        return false;
    }

    /** The lines of the month that it is taken of, which must have been billed before it. */
    default Optional<ChargeNames> takenOf() {
        return Optional.empty();
    }

    default boolean prices(Reservation reservation) {
        return false;
    }
}
