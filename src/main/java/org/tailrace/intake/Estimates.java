package org.tailrace.intake;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tailrace.intake.interval.GapFiller;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Destination;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;
import org.tailrace.model.Measurements;
import org.tailrace.model.Point;
import org.tailrace.model.Readings;
import org.tailrace.model.Refusal;
import org.tailrace.model.Registers;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;

/** Values for the hours that a meter missed. They are a load of their own, and a real reading always replaces them. */
public final class Estimates {
    private static final RateName SHARE = new RateName("checks.estimate_share");
    private static final RateName SHORT_GAP = new RateName("checks.interpolate_hours");
    private static final RateName LIKE_DAYS = new RateName("checks.like_days");
    private static final int LISTED = 50;
    private static final List<Channel> METERED =
            Arrays.stream(Channel.values()).filter(Channel::metered).toList();

    private record Estimate(String id, Channel channel, ClockMonth month, Map<Integer, BigDecimal> values) {}

    private final Registers registers;
    private final RateBook rates;
    private final Map<String, List<Estimate>> byMethod = new TreeMap<>();
    private final Set<List<Object>> seen = new HashSet<>();
    private final List<String> notes = new ArrayList<>();

    public Estimates(Registers registers, RateBook rates) {
        this.registers = registers;
        this.rates = rates;
    }

    /** Works out the missing kWh and kvarh of a customer's points and meters in a month. */
    public void fill(String customer, YearMonth month, Measurements measurements) {
        for (Contract contract : registers.contracts(customer, month)) {
            ClockMonth clock = ClockMonth.of(contract.billingArea(), month);
            registers.tenures().ofContract(contract.id()).stream()
                    .filter(tenure -> tenure.runsIn(clock))
                    .flatMap(tenure -> tenure.point().readFrom(Channel.KWH).stream())
                    .map(Point.Meter::id)
                    .filter(id -> seen.add(List.of(id, month)))
                    .forEach(id -> METERED.forEach(channel -> fill(
                            contract,
                            id,
                            channel,
                            clock,
                            measurements
                                    .hourly(id, channel, clock)
                                    .within(registers.tenures().hoursRead(id, clock)))));
        }
    }

    private void fill(Contract contract, String id, Channel channel, ClockMonth month, Readings readings) {
        if (readings.isEmpty() || readings.isComplete()) {
            return;
        }
        String name = channel.column() + " of " + id + " in " + month;
        int unread = readings.missingHours().cardinality()
                + readings.estimatedHours().cardinality();
        int needed =
                readings.missingHours().cardinality() + readings.givenHours().cardinality();
        Rate share = setting(SHARE, contract, month);
        if (BigDecimal.valueOf(unread).compareTo(share.fraction().multiply(BigDecimal.valueOf(needed))) > 0) {
            notes.add("Not estimated: " + name + " lacks " + unread + " of " + needed + " hours, and " + SHARE
                    + " allows " + share + ".");
            return;
        }
        GapFiller gaps = new GapFiller(
                readings,
                month,
                setting(SHORT_GAP, contract, month).count(),
                setting(LIKE_DAYS, contract, month).count());
        add("interpolated between the hours on either side", new Estimate(id, channel, month, gaps.interpolated()));
        add(
                "the mean of the same hour on the nearest like days",
                new Estimate(id, channel, month, gaps.fromLikeDays()));
        int filled = gaps.interpolated().size() + gaps.fromLikeDays().size();
        int left = readings.missingHours().cardinality() - filled;
        notes.add("Estimated " + Decimals.count(filled, "hour") + " of " + name
                + (left == 0 ? "." : "; " + left + " more have no like day."));
    }

    private Rate setting(RateName name, Contract contract, ClockMonth month) {
        return rates.find(name, contract, month.yearMonth())
                .orElseThrow(() -> new Refusal(rates.howToSupply(name, "", month.yearMonth())));
    }

    private void add(String method, Estimate estimate) {
        if (!estimate.values().isEmpty()) {
            byMethod.computeIfAbsent(method, unused -> new ArrayList<>()).add(estimate);
        }
    }

    /** Adds nothing, not even a file, if there was no gap to fill. */
    public void addTo(Destination destination) {
        byMethod.forEach((method, estimates) -> {
            InputFile file = destination.addEstimates(method);
            for (Estimate estimate : estimates) {
                Layer layer = new Layer(file, estimate.month().hours());
                estimate.values().forEach((hour, value) -> layer.put(hour, value, 0));
                destination.add(estimate.id(), estimate.channel(), estimate.month(), layer);
            }
        });
    }

    /** What was estimated, and what had too many gaps for it. */
    public List<String> notes() {
        return notes.size() <= LISTED
                ? List.copyOf(notes)
                : Stream.concat(
                                notes.stream().limit(LISTED),
                                Stream.of("The same goes for " + (notes.size() - LISTED)
                                        + " more series; the bills' notices and holds name them."))
                        .toList();
    }
}
