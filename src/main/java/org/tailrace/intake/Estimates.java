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
import org.tailrace.model.Registers;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.metering.Estimation;

/** Values for the hours that a meter missed. They are a load of their own, and a real reading always replaces them. */
public final class Estimates {

    private static final int LISTED = 50;
    private static final List<Channel> METERED =
            Arrays.stream(Channel.values()).filter(Channel::metered).toList();

    private record Estimate(String id, Channel channel, ClockMonth month, Map<Integer, BigDecimal> values) {}

    private final Registers registers;
    private final Estimation estimation;
    private final Map<String, List<Estimate>> byMethod = new TreeMap<>();
    private final Set<List<Object>> seen = new HashSet<>();
    private final List<String> notes = new ArrayList<>();

    public Estimates(Registers registers, RateBook rates) {
        this.registers = registers;
        this.estimation = new Estimation(registers, rates);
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
                            id,
                            channel,
                            clock,
                            measurements
                                    .hourly(id, channel, clock)
                                    .within(registers.tenures().hoursRead(id, clock)))));
        }
    }

    private void fill(String id, Channel channel, ClockMonth month, Readings readings) {
        if (readings.isEmpty() || readings.isComplete()) {
            return;
        }
        String name = channel.column() + " of " + id + " in " + month;
        Estimation.Filling filling = estimation.fill(id, month, readings);
        if (!filling.refusal().isEmpty()) {
            notes.add("Not estimated: " + name + " " + filling.refusal() + ".");
            return;
        }
        filling.byMethod().forEach((method, values) -> add(method, new Estimate(id, channel, month, values)));
        int filled = filling.byMethod().values().stream().mapToInt(Map::size).sum();
        int left = readings.missingHours().cardinality() - filled;
        notes.add("Estimated " + Decimals.count(filled, "hour") + " of " + name
                + (left == 0 ? "." : "; " + left + " more have no like day."));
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
