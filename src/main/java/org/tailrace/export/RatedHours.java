package org.tailrace.export;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Hours;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.report.bill.BilledHours;
import org.tailrace.store.RatingGuard;

/**
 * The hours behind the charges that a process has just rated, so that it need not rate them again for their PDF. It is no
 * checkpoint: what it lacks, after a restart or for want of room, is computed from the store. Threads may share it.
 */
public final class RatedHours {
    public static final RatedHours NONE = new RatedHours(0);

    private record Key(Account account, YearMonth month, int load) {}

    private record Amount(Charge.Key charge, BigDecimal dollars) {}

    private record Kept(List<Amount> lines, BilledHours hours) {}

    private final Map<Key, Kept> kept = new ConcurrentHashMap<>();
    private final AtomicLong room;

    /** It holds about so many bytes at most. */
    public RatedHours(long bytes) {
        this.room = new AtomicLong(bytes);
    }

    /** For the invoice that will have just these charges, if the account gets one. */
    public void keep(
            Account account,
            YearMonth month,
            int load,
            List<Charge> charges,
            Function<Charge.Key, Optional<Hours>> hoursOf) {
        if (room.get() > 0) {
            RatingGuard.attempt(
                            account,
                            month,
                            () -> BilledHours.of(
                                    charges,
                                    line -> hoursOf.apply(charges.get(line - 1).key())))
                    .ifPresent(hours -> {
                        room.addAndGet(-hours.csv().bytes().length - 100L * charges.size());
                        kept.put(new Key(account, month, load), new Kept(amounts(charges), hours));
                    });
        }
    }

    /** Empty unless the bill is of just the charges that were rated, with no true-up and none of another step. */
    Optional<BilledHours> take(Bill bill) {
        Invoice head = bill.invoice();
        if (head.type() != Invoice.Type.REGULAR || bill.lines().stream().anyMatch(line -> line.correction() != null)) {
            return Optional.empty();
        }
        List<Amount> lines =
                amounts(bill.lines().stream().map(InvoiceLine::charge).toList());
        return Optional.ofNullable(kept.remove(new Key(head.account(), head.billMonth(), head.load())))
                .filter(rated -> rated.lines().equals(lines))
                .map(Kept::hours);
    }

    private static List<Amount> amounts(List<Charge> charges) {
        return charges.stream()
                .map(charge -> new Amount(charge.key(), charge.amount()))
                .toList();
    }
}
