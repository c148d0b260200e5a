package org.tailrace.tariff;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.util.BitSet;
import java.util.Collection;
import java.util.Optional;
import org.tailrace.model.Channel;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Event;
import org.tailrace.model.Point;
import org.tailrace.model.Series;

/** Checks on readings that are well formed but hard to believe. */
public final class DataChecks {
    private static final RateName SPIKE_FACTOR = new RateName("checks.spike_factor");
    private static final RateName SPIKE_PERCENTILE = new RateName("checks.spike_percentile");
    private static final RateName LOOK_BACK = new RateName("checks.look_back_months");

    private DataChecks() {}

    static void check(Billing billing) {
        billing.contracts().forEach(contract -> holdSpikes(billing, contract));
        billing.contracts().forEach(contract -> new DataNotices(billing, contract).give());
    }

    public static void holdSpikes(Billing billing, Contract contract) {
        billing.points(contract).forEach(point -> holdSpikes(billing, contract, point));
    }

    /** A spike that held its own month must not be billed in the next through the ratchet. */
    static void checkRatchet(Billing billing, Contract contract, Point point, Peak highest, Collection<Peak> peaks) {
        YearMonth setIn = highest.month().yearMonth();
        if (highest.hour() < 0 || setIn.equals(billing.month().yearMonth())) {
            return;
        }
        // Only a peak that towers over a month beside it is worth reading its hours for.
        BigDecimal factor = billing.rate(SPIKE_FACTOR, contract).value();
        if (peaks.stream().anyMatch(other -> highest.kw().compareTo(other.kw().multiply(factor)) > 0)) {
            billing.lookBack(
                    setIn,
                    "The ratchet",
                    then -> holdSpikes(then, contract, billing.registers().pointAsOf(point, setIn)));
        }
    }

    /** An hour far above both the point's past and the rest of its month would ratchet for a year. */
    private static BitSet holdSpikes(Billing billing, Contract contract, Point point) {
        Hourly kwh = billing.metering().asGiven(point, Channel.KWH);
        BigDecimal factor = billing.rate(SPIKE_FACTOR, contract).value();
        BitSet given = kwh.givenHours();
        int rank = billing.rate(SPIKE_PERCENTILE, contract)
                .fraction()
                .multiply(BigDecimal.valueOf(given.cardinality()))
                .setScale(0, RoundingMode.CEILING)
                .intValue();
        // The peak stands out only if all but the top few hours lie under a tenth of it, which is quick to count.
        BitSet underTenth = Series.constant(
                        billing.month().hours(), kwh.values().peak())
                .minus(kwh.values().times(factor))
                .positiveHours();
        underTenth.and(given);
        if (rank < 1 || underTenth.cardinality() < rank) {
            return new BitSet();
        }
        BigDecimal usual = given.stream()
                .mapToObj(kwh.values()::at)
                .sorted()
                .skip(rank - 1L)
                .findFirst()
                .orElse(ZERO);
        for (int back = 1; back <= billing.rate(LOOK_BACK, contract).count(); back++) {
            Optional<Peak> past = billing.attempt(
                            billing.month().yearMonth().minusMonths(back), then -> Demand.METERED.peak(then, point))
                    .value();
            usual = usual.max(past.map(Peak::kw).orElse(ZERO));
        }
        BitSet spikes = kwh.values().above(usual.max(ZERO).multiply(factor)).positiveHours();
        spikes.andNot(Event.hoursOf(billing.events(Event.Kind.ACCEPT_READING, point.id()), billing.month()));
        if (!spikes.isEmpty()) {
            int first = spikes.nextSetBit(0);
            billing.hold(
                    contract,
                    "suspect-reading",
                    kwh.name() + " is over " + Decimals.plain(factor) + " times its usual peak of "
                            + Decimals.grouped(usual) + " in " + Spans.briefly(spikes, billing.month()) + ": "
                            + Decimals.grouped(kwh.values().at(first)) + " in " + kwh.source(first)
                            + ". Load the right value, or an accept-reading event for the point that covers the hour.");
        }
        return spikes;
    }
}
