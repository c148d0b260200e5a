package org.tailrace.tariff.checks;

import static java.math.BigDecimal.ZERO;

import java.time.YearMonth;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
import org.tailrace.model.Holder;
import org.tailrace.model.Measure;
import org.tailrace.model.Measurements;
import org.tailrace.model.Point;
import org.tailrace.model.Readings;
import org.tailrace.model.Registers;
import org.tailrace.model.Sourced;
import org.tailrace.model.Tenures;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Reads;
import org.tailrace.tariff.Spans;

/**
 * Checks on the channels that list transactions. An absent hour of those is zero, so a file that was forgotten would
 * be billed as a month without any.
 */
public final class SparseChannels {
    private static final RateName LOOK_BACK = new RateName("checks.stopped_months");

    private final Billing billing;
    private final Reads reads;
    private final Contract contract;

    /** What a month has of a channel. */
    private enum Given {
        NOTHING,
        ZEROS,
        VALUES
    }

    /**
     * A point, a contract or an area.
     *
     * @param ids all that it has had, its own first
     * @param served its hours in service in a month
     */
    private record Subject(List<String> ids, Function<ClockMonth, BitSet> served) {}

    public SparseChannels(Billing billing, Contract contract) {
        this.billing = billing.unrecorded();
        this.reads = billing.reads();
        this.contract = contract;
    }

    public void check() {
        for (Channel channel : Channel.values()) {
            if (channel.sparse()) {
                subjects(channel)
                        .filter(subject -> reads.has(subject.ids.get(0), channel))
                        .forEach(subject -> noticeIfStopped(
                                subject, channel, billing.month().yearMonth(), ""));
            }
        }
        billing.loadPoints(contract).stream()
                .filter(point -> reads.has(point.id(), Channel.FEDERAL_KWH))
                .forEach(this::noticeIfAboveLoad);
    }

    /** A month that lacks its Federal energy would set a net ratchet or a 12-CP of later months too. */
    public void checkLookBack(Point point, YearMonth month, String purpose) {
        if (reads.has(point.id(), Channel.FEDERAL_KWH)) {
            noticeIfStopped(subject(point), Channel.FEDERAL_KWH, month, purpose + ": ");
        }
    }

    private Stream<Subject> subjects(Channel channel) {
        return switch (channel.holder()) {
            case CONTRACT -> reads.has(contract.id(), channel) ? Stream.of(subject(contract)) : Stream.empty();
            case AREA ->
                Stream.of(new Subject(
                        List.of(billing.month().billingArea().id()),
                        month -> billing.registers().hoursOf(contract.id(), month)));
            default ->
                billing.points(contract).stream()
                        .filter(point -> reads.has(point.id(), channel)
                                && !billing.metering()
                                        .asGiven(point, Channel.KWH)
                                        .isEmpty())
                        .map(this::subject);
        };
    }

    private Subject subject(Contract latest) {
        Registers registers = billing.registers();
        List<String> ids =
                registers.renewals().lineage(latest).stream().map(Contract::id).toList();
        return new Subject(ids, month -> union(ids.stream().map(id -> registers.hoursOf(id, month))));
    }

    private Subject subject(Point point) {
        Tenures tenures = billing.registers().tenures();
        return new Subject(
                tenures.idsOf(point.id()),
                month -> union(tenures.ofPoint(point.id()).stream().map(tenure -> tenure.hoursIn(month))));
    }

    /** Energy that came in one month alone, such as in an emergency, is not expected again. Nor is any after a month of zeros. */
    private void noticeIfStopped(Subject subject, Channel channel, YearMonth month, String purpose) {
        Given given = given(subject, channel, month);
        if (given == Given.VALUES) {
            noticeIfCutShort(subject, channel, month, purpose);
        }
        if (given != Given.NOTHING) {
            return;
        }
        IntStream.rangeClosed(1, billing.rate(LOOK_BACK, contract).count())
                .mapToObj(month::minusMonths)
                .filter(earlier -> given(subject, channel, earlier) != Given.NOTHING)
                .findFirst()
                .filter(last -> given(subject, channel, last) == Given.VALUES
                        && (given(subject, channel, last.minusMonths(1)) != Given.NOTHING
                                || subject.served
                                        .apply(clock(last.minusMonths(1)))
                                        .isEmpty()))
                .ifPresent(last -> billing.notice(
                        contract,
                        Finding.CHANNEL_STOPPED,
                        purpose + Reads.name(channel.column(), subject.ids.get(0)) + " had values until " + last
                                + ", and has none in " + month
                                + ". Load that month's hours, or one hour of 0 if there was none."));
    }

    /** Where a sender lists every hour, one that is absent was lost, or was marked as missing. */
    private void noticeIfCutShort(Subject subject, Channel channel, YearMonth month, String purpose) {
        BitSet listed = listed(subject, channel, month);
        BitSet lacking = lacking(subject, month, listed);
        if (listed.isEmpty() || lacking.isEmpty()) {
            return;
        }
        YearMonth last = month.minusMonths(1);
        BitSet before = listed(subject, channel, last);
        if (!before.isEmpty() && lacking(subject, last, before).isEmpty()) {
            billing.notice(
                    contract,
                    Finding.CHANNEL_STOPPED,
                    purpose + Reads.name(channel.column(), subject.ids.get(0)) + " had every hour of " + last
                            + ", and lacks " + Spans.briefly(lacking, clock(month))
                            + ". Load those hours, with 0 where there was none.");
        }
    }

    private BitSet listed(Subject subject, Channel channel, YearMonth month) {
        Measurements data = billing.measurements();
        return data.mayHaveHours(channel, month)
                ? union(subject.ids.stream()
                        .map(id -> data.hourly(id, channel, clock(month)).givenHours()))
                : new BitSet();
    }

    private BitSet lacking(Subject subject, YearMonth month, BitSet listed) {
        BitSet hours = subject.served.apply(clock(month));
        hours.andNot(listed);
        return hours;
    }

    private static BitSet union(Stream<BitSet> hours) {
        return hours.collect(BitSet::new, BitSet::or, BitSet::or);
    }

    private Given given(Subject subject, Channel channel, YearMonth month) {
        Measurements data = billing.measurements();
        Given most = Given.NOTHING;
        for (String id : subject.ids) {
            Readings hours = data.mayHaveHours(channel, month) ? data.hourly(id, channel, clock(month)) : null;
            Sourced total = channel.holder() == Holder.CONTRACT
                    ? data.monthly(id, month).get(Measure.totalOf(channel))
                    : null;
            if ((hours != null && !hours.orZero().nonZeroHours().isEmpty())
                    || (total != null && total.value().signum() != 0)) {
                return Given.VALUES;
            }
            most = (hours != null && !hours.isEmpty()) || total != null ? Given.ZEROS : most;
        }
        return most;
    }

    private void noticeIfAboveLoad(Point point) {
        Hourly federal = billing.metering().asGiven(point, Channel.FEDERAL_KWH);
        if (federal.isEmpty()) {
            return;
        }
        Hourly load = billing.metering().asGiven(point, Channel.KWH);
        BitSet above = federal.values().minus(load.values().atLeast(ZERO)).positiveHours();
        above.and(load.givenHours());
        above.andNot(SuspectReadings.acceptedHours(billing, point));
        int first = above.nextSetBit(0);
        if (first >= 0) {
            billing.notice(
                    contract,
                    Finding.FEDERAL_ABOVE_LOAD,
                    federal.name() + " is above the metered load in " + Spans.briefly(above, billing.month()) + ": "
                            + Decimals.grouped(federal.values().at(first)) + " in " + federal.source(first)
                            + ", against "
                            + Decimals.grouped(load.values().at(first))
                            + ". Load the right values, or an accept-reading event for the point that covers those hours.");
        }
    }

    private ClockMonth clock(YearMonth month) {
        return ClockMonth.of(billing.month().billingArea(), month);
    }
}
