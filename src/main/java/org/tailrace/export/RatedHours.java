package org.tailrace.export;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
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
import org.tailrace.report.pdf.Deflated;
import org.tailrace.store.RatingGuard;

/**
 * The hours behind the charges that a process has just rated, so that it need not rate them again for their PDF. It is no
 * checkpoint: what it lacks, after a restart or for want of room, is computed from the store. Threads may share it.
 */
public final class RatedHours implements AutoCloseable {
    public static final RatedHours NONE = new RatedHours(0);
    private static final long BYTES_FOR_A_LINE = 150;

    private record Key(Account account, YearMonth month, int load) {}

    private record Amount(Charge.Key charge, BigDecimal dollars) {}

    /** The hours themselves, deflated from {@code size} bytes, lie in the scratch file. */
    private record Kept(List<Amount> amounts, SortedSet<Integer> lines, Scratch.Place csv, long size) {}

    private final Map<Key, Kept> kept = new ConcurrentHashMap<>();
    private final AtomicLong room;
    private final Scratch scratch = new Scratch(Path.of(System.getProperty("java.io.tmpdir")));

    /** It holds about so many bytes of memory at most. */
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
        if (room.get() > 0 && scratch.hasRoom()) {
            RatingGuard.attempt(
                            account,
                            month,
                            () -> BilledHours.of(
                                    charges,
                                    line -> hoursOf.apply(charges.get(line - 1).key())))
                    .ifPresent(hours -> keep(new Key(account, month, load), charges, hours));
        }
    }

    private void keep(Key key, List<Charge> charges, BilledHours hours) {
        room.addAndGet(-BYTES_FOR_A_LINE * charges.size());
        scratch.add(hours.csv().bytes())
                .ifPresent(place -> kept.put(
                        key,
                        new Kept(
                                amounts(charges),
                                hours.lines(),
                                place,
                                hours.csv().size())));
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
                .filter(rated -> rated.amounts().equals(lines))
                .flatMap(rated -> scratch.get(rated.csv())
                        .map(csv -> new BilledHours(rated.lines(), new Deflated(csv, rated.size()))));
    }

    private static List<Amount> amounts(List<Charge> charges) {
        return charges.stream()
                .map(charge -> new Amount(charge.key(), charge.amount()))
                .toList();
    }

    @Override
    public void close() {
        scratch.close();
    }
}
