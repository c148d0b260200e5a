package org.tailrace.tariff;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Collection;
import org.tailrace.model.Contract;
import org.tailrace.model.Internal;
import org.tailrace.model.Point;
import org.tailrace.tariff.checks.DataNotices;
import org.tailrace.tariff.checks.SparseChannels;
import org.tailrace.tariff.checks.SuspectReadings;

/** Checks on readings that are well formed but hard to believe. */
public final class DataChecks {
    private DataChecks() {}

    static void check(Billing billing) {
        billing.contracts().forEach(contract -> holdSpikes(billing, contract));
        billing.contracts().forEach(contract -> new DataNotices(billing, contract).give());
        billing.contracts().forEach(contract -> new SparseChannels(billing, contract).check());
    }

    /** Holds the invoice for each sign that the readings of a contract's points cannot be true. */
    public static void holdSpikes(Billing billing, Contract contract) {
        Billing checks = billing.unrecorded();
        for (Point point : checks.points(contract)) {
            SuspectReadings.of(checks, contract, point, billing.month().yearMonth())
                    .forEach(sign -> billing.hold(contract, "suspect-reading", sign));
        }
    }

    /** Readings that held their own month must not be billed in a later one, through a ratchet or a 12-CP. */
    @Internal
    public static void checkLookBack(
            Billing billing, Contract contract, Point point, Peak used, Collection<Peak> peaks, String purpose) {
        YearMonth month = used.month().yearMonth();
        if (used.hour() < 0 || month.equals(billing.month().yearMonth())) {
            return;
        }
        new SparseChannels(billing, contract).checkLookBack(point, month, purpose);
        // Only a month that was held, or a peak that towers over another month's, is worth reading its hours for.
        Billing checks = billing.unrecorded();
        BigDecimal factor = checks.rate(SuspectReadings.FACTOR, contract).value();
        if (billing.past().wasHeld(month)
                || peaks.stream()
                        .anyMatch(other -> used.kw().compareTo(other.kw().multiply(factor)) > 0)) {
            SuspectReadings.of(checks, contract, point, month)
                    .forEach(sign -> billing.hold(contract, "suspect-reading", purpose + ": " + sign));
        }
    }
}
