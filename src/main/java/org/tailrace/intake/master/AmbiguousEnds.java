package org.tailrace.intake.master;

import java.time.YearMonth;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.tailrace.intake.file.Faults;
import org.tailrace.model.Entry;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;

/**
 * A {@code to} on a month's first day stands for the whole month, since spreadsheets write months so. With a renewal
 * from the 2nd it more likely means that one day, and the rest of the month would be billed twice.
 */
final class AmbiguousEnds {
    private AmbiguousEnds() {}

    static void refuse(List<Entry> added, Registers all, Faults faults) {
        Set<Entry> fresh = Collections.newSetFromMap(new IdentityHashMap<>());
        fresh.addAll(added);
        for (Register register : List.of(Register.CONTRACTS, Register.POINTS, Register.RATES)) {
            List<Entry> fromSecond = all.entries(register).stream()
                    .filter(entry -> entry.days().from().getDayOfMonth() == 2)
                    .toList();
            for (Entry renewal : fromSecond) {
                String dayBefore = renewal.days().from().minusDays(1).toString();
                all.entries(register).stream()
                        .filter(ending -> ending.text("to").equals(dayBefore) && isFollowedBy(ending, renewal))
                        .filter(ending -> fresh.contains(ending) || fresh.contains(renewal))
                        .forEach(ending -> refuse(ending, renewal, fresh.contains(ending), faults));
            }
        }
    }

    private static boolean isFollowedBy(Entry ending, Entry next) {
        Predicate<String> same = column -> ending.text(column).equals(next.text(column));
        return !ending.equals(next)
                && switch (ending.register()) {
                    case CONTRACTS -> same.test("customer") && same.test("service");
                    case POINTS -> same.test("point") || same.test("contract");
                    default -> same.test("rate") && same.test("item");
                };
    }

    private static void refuse(Entry ending, Entry renewal, boolean atEnd, Faults faults) {
        Entry row = atEnd ? ending : renewal;
        YearMonth month = ending.months().to();
        faults.add(
                row.file().name(),
                row.row(),
                atEnd ? "to" : "from",
                ending.file().name() + " row " + ending.row() + " ends on " + ending.text("to")
                        + ", which stands for all of " + month
                        + ", yet " + renewal.file().name() + " row " + renewal.row()
                        + " begins on the 2nd. End the first with "
                        + month.minusMonths(1) + " and begin the second with " + month
                        + "; or, if they do overlap, write the end as " + month + ".");
    }
}
