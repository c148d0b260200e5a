package org.tailrace.tariff.metering;

import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;
import org.tailrace.model.Readings;
import org.tailrace.model.Refusal;
import org.tailrace.model.Registers;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;

/**
 * What the hours that a meter missed are taken to be. A load of estimates records which hours may be estimated. Their
 * values are worked out from the real readings whenever they are read, so they follow each correction and withdrawal.
 */
public record Estimation(Registers registers, RateBook rates) {
    /** Begins the name under which a file's own estimates are stored. */
    public static final String BY_THE_SENDER = "by the sender of ";

    private static final RateName SHARE = new RateName("checks.estimate_share");
    private static final RateName SHORT_GAP = new RateName("checks.interpolate_hours");
    private static final RateName LIKE_DAYS = new RateName("checks.like_days");

    /**
     * The values that can be given to the hours of a series that have no real reading.
     *
     * @param refusal why there are none; else empty
     */
    public record Filling(Map<String, Map<Integer, BigDecimal>> byMethod, String refusal) {}

    /** {@code layers} come oldest first. An estimate that the real readings no longer allow has lapsed, and leaves a gap. */
    public Readings readings(String id, ClockMonth month, List<Layer> layers) {
        Readings stored = new Readings(month.hours(), layers);
        if (layers.stream().noneMatch(Estimation::isOwn)) {
            return stored;
        }
        Map<Integer, InputFile> asked = new HashMap<>();
        for (Layer layer : layers) {
            stored.estimatedHours().stream()
                    .filter(hour -> isOwn(layer) && layer.hasValue(hour))
                    .forEach(hour -> asked.put(hour, layer.file()));
        }
        List<Layer> real = layers.stream().filter(layer -> !isOwn(layer)).toList();
        Map<InputFile, Layer> afresh = new LinkedHashMap<>();
        fill(id, month, new Readings(month.hours(), real))
                .byMethod()
                .forEach((method, values) -> values.forEach((hour, value) -> {
                    InputFile first = asked.get(hour);
                    if (first != null) {
                        afresh.computeIfAbsent(
                                        new InputFile(first.id(), first.load(), method, true),
                                        file -> new Layer(file, month.hours()))
                                .put(hour, value, 0);
                    }
                }));
        return new Readings(
                month.hours(),
                Stream.concat(real.stream(), afresh.values().stream()).toList());
    }

    /** A value that its sender marked as an estimate is an input, and stands as it was given. */
    private static boolean isOwn(Layer layer) {
        return layer.file().estimated() && !layer.file().name().startsWith(BY_THE_SENDER);
    }

    public Filling fill(String id, ClockMonth month, Readings all) {
        Readings inService = all.within(registers.tenures().hoursRead(id, month));
        Optional<Contract> reader = registers.tenures().reading(id).stream()
                .filter(tenure -> tenure.runsIn(month))
                .map(Tenure::contract)
                .min(comparing(Contract::customer).thenComparing(Contract::id));
        if (reader.isEmpty()) {
            return new Filling(Map.of(), "is on no contract");
        }
        Function<RateName, Rate> setting = name -> rates.find(name, reader.get(), month.yearMonth())
                .orElseThrow(() -> new Refusal(rates.howToSupply(name, "", month.yearMonth())));
        int missing = inService.missingHours().cardinality();
        int unread = missing + inService.estimatedHours().cardinality();
        int needed = missing + inService.givenHours().cardinality();
        Rate share = setting.apply(SHARE);
        if (BigDecimal.valueOf(unread).compareTo(share.fraction().multiply(BigDecimal.valueOf(needed))) > 0) {
            return new Filling(
                    Map.of(), "lacks " + unread + " of " + needed + " hours, and " + SHARE + " allows " + share);
        }
        GapFiller gaps = new GapFiller(
                inService,
                month,
                setting.apply(SHORT_GAP).count(),
                setting.apply(LIKE_DAYS).count());
        return new Filling(
                new TreeMap<>(Map.of(
                        "interpolated between the hours on either side", gaps.interpolated(),
                        "the mean of the same hour on the nearest like days", gaps.fromLikeDays())),
                "");
    }
}
