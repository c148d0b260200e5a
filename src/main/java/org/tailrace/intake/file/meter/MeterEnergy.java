package org.tailrace.intake.file.meter;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tailrace.intake.file.meter.Series.Flow;
import org.tailrace.model.Decimals;

/** A meter's one series of kWh and one of kvarh, with notes on all that was left out to reach them. */
public final class MeterEnergy {
    private static final Quality ONE_SIDED = Quality.missing("delivered and received energy are not both given");

    private final Meter meter;
    private final boolean net;
    private final Map<String, List<Reading>> channels = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();

    public MeterEnergy(Meter meter, boolean netReceived) {
        this.meter = meter;
        this.net = netReceived;
        if (!meter.leftOut().isEmpty()) {
            notes.add("left out what is not read as energy by interval: " + String.join("; ", meter.leftOut()) + ".");
        }
        for (String channel : List.of("kwh", "kvarh")) {
            List<Reading> readings = choose(channel);
            channels.put(channel, readings);
            countDoubts(channel, readings);
        }
    }

    /** Each channel's readings, in order of time. */
    public Map<String, List<Reading>> channels() {
        return channels;
    }

    public List<String> notes() {
        return notes;
    }

    private List<Reading> choose(String channel) {
        List<Series> delivered = series(channel, Flow.DELIVERED);
        List<Series> received = series(channel, Flow.RECEIVED);
        List<Series> netted = series(channel, Flow.NET);
        if (net && !delivered.isEmpty() && !received.isEmpty()) {
            leaveOut(netted, "the net is worked out from delivered and received energy");
            return subtract(channel, join(delivered), join(received));
        }
        if (!netted.isEmpty() && (net || delivered.isEmpty())) {
            leaveOut(delivered, "the file's net " + channel + " is read");
            leaveOut(received, "the file's net " + channel + " is read");
            return List.copyOf(join(netted).readings());
        }
        if (delivered.isEmpty()) {
            leaveOut(received, "there is no delivered " + channel + " to take it from");
            return List.of();
        }
        leaveOut(netted, "delivered " + channel + " is read unless you give --received net");
        if (net) {
            notes.add("it has no received " + channel + " to take off, so delivered " + channel + " was read.");
        }
        mentionReceived(channel, received);
        return List.copyOf(join(delivered).readings());
    }

    private List<Series> series(String channel, Flow flow) {
        return meter.series().stream()
                .filter(each -> each.channel().equals(channel) && each.flow() == flow)
                .toList();
    }

    private Timeline join(List<Series> all) {
        List<Series> whole = all.stream().filter(each -> !each.partial()).toList();
        List<Series> parts = all.stream().filter(Series::partial).toList();
        if (whole.isEmpty()) {
            notes.add("it has no total, so " + names(parts) + " was read as the whole. Check that no part is lacking.");
        } else {
            leaveOut(parts, "the whole is read, and not its parts");
        }
        return new Timeline(meter, whole.isEmpty() ? parts : whole, notes::add);
    }

    private void leaveOut(List<Series> series, String why) {
        if (!series.isEmpty()) {
            notes.add("left out " + names(series) + ": " + why + ".");
        }
    }

    private static String names(List<Series> series) {
        return series.stream().map(Series::name).collect(joining(" and "));
    }

    private void mentionReceived(String channel, List<Series> received) {
        for (Series series : received) {
            BigDecimal total = series.readings().stream()
                    .filter(reading -> !reading.isMissing())
                    .map(reading -> reading.value().abs())
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            if (total.signum() != 0) {
                notes.add("left out "
                        + Decimals.grouped(total.setScale(3, RoundingMode.UP).stripTrailingZeros()) + " "
                        + channel + " of received energy, in " + series.name()
                        + ". To take it off what was delivered, give --received net.");
            }
        }
    }

    private List<Reading> subtract(String channel, Timeline delivered, Timeline received) {
        List<Reading> readings = new ArrayList<>();
        for (Reading given : delivered.readings()) {
            Reading taken = received.matching(given);
            if (taken == null && !received.overlapping(given).isEmpty()) {
                throw new BadMeterFile(
                        given.row(),
                        "Delivered and received " + channel
                                + " have intervals of different lengths here, so they cannot be netted. Export them alike, or leave out --received net.");
            }
            readings.add(
                    taken == null
                            ? given.with(BigDecimal.ZERO, ONE_SIDED)
                            : given.with(
                                    given.value().subtract(taken.value()),
                                    given.quality().worse(taken.quality())));
        }
        for (Reading taken : received.readings()) {
            if (!taken.isMissing() && taken.value().signum() < 0) {
                throw new BadMeterFile(
                        taken.row(),
                        "Received " + channel + " is negative here, so taking it off would add it. "
                                + "Export the net energy, or leave out --received net.");
            }
            if (delivered.overlapping(taken).isEmpty()) {
                readings.add(taken.with(BigDecimal.ZERO, ONE_SIDED));
            }
        }
        readings.sort(comparingLong(Reading::start));
        return readings;
    }

    private void countDoubts(String channel, List<Reading> readings) {
        readings.stream()
                .filter(reading -> reading.quality().grade() != Quality.Grade.GOOD)
                .collect(groupingBy(Reading::quality, LinkedHashMap::new, toList()))
                .forEach((quality, alike) -> notes.add("took " + Decimals.count(alike.size(), "interval") + " of "
                        + channel + " as " + quality.grade().id() + " (" + quality.reason() + "), the first beginning "
                        + meter.clock().time(alike.get(0).start()) + "."));
    }
}
