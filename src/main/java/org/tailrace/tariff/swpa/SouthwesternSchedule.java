package org.tailrace.tariff.swpa;

import java.time.YearMonth;
import java.util.List;
import org.tailrace.model.Contract;
import org.tailrace.model.Internal;
import org.tailrace.model.Registers;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Deadline;
import org.tailrace.tariff.Outlook;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.Schedule;

/** What P-13A and NFTS-13A do alike, because they share points, losses and the regulation adder. */
@Internal
public abstract class SouthwesternSchedule implements Schedule {
    SouthwesternSchedule() {}

    /** Losses are settled for some months after a contract has ended. */
    @Override
    public List<Contract> contractsToBill(Registers registers, RateBook rates, String customer, YearMonth month) {
        return Losses.contractsSettling(registers, rates, customer, month).stream()
                .filter(this::covers)
                .toList();
    }

    @Override
    public List<PointCharge> chargesAt(Billing billing, Tenure tenure) {
        return Southwestern.chargesAt(billing, tenure);
    }

    @Override
    public List<Deadline> deadlines(Outlook outlook) {
        return SouthwesternDeadlines.of(this, outlook);
    }
}
