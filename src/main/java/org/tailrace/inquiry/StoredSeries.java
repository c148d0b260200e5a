package org.tailrace.inquiry;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tailrace.intake.notation.Unit;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Holder;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.Layer;
import org.tailrace.model.Point;
import org.tailrace.model.Readings;
import org.tailrace.model.Register;
import org.tailrace.model.Series;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Folio;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Catalog;

/**
 * One channel of one id in one month, as the loads leave it.
 *
 * @param gaps the hours that are needed and have no value
 * @param corrected the hours in which a later load changed a real reading
 */
public record StoredSeries(
        String id, HourlyColumn channel, ClockMonth month, Readings readings, BitSet gaps, BitSet corrected) {
    /** Every channel that has values, and a meter's kWh in any case. A point made of meters shows theirs. */
    public static List<StoredSeries> of(Store store, Snapshot inputs, Subject subject, YearMonth yearMonth) {
        BillingArea area = subject.area();
        if (area == null) {
            return List.of();
        }
        ClockMonth month = ClockMonth.of(area, yearMonth);
        Set<String> ids = idsOf(subject);
        Folio folio = Folio.ofIds(store, inputs, ids);
        List<StoredSeries> all = new ArrayList<>();
        for (String id : ids) {
            for (HourlyColumn channel : Catalog.of(inputs.registers()).hourlyColumns()) {
                List<Layer> layers = folio.layers(id, channel, month);
                Readings readings = folio.packed(id, channel, month).get();
                BitSet needed = channel.sparse()
                        ? new BitSet()
                        : channel.metered() ? inputs.registers().tenures().hoursRead(id, month) : month.allHours();
                if (!readings.isEmpty() || (channel == Channel.KWH && !needed.isEmpty())) {
                    needed.andNot(readings.givenHours());
                    all.add(new StoredSeries(id, channel, month, readings, needed, corrected(layers, readings)));
                }
            }
        }
        return all;
    }

    static Set<String> idsOf(Subject subject) {
        Set<String> ids = new LinkedHashSet<>(List.of(subject.id()));
        if (subject.holder() == Holder.POINT) {
            subject.rows(Register.POINTS)
                    .forEach(row -> ids.addAll(Point.of(row).meterIds()));
        }
        return ids;
    }

    private static BitSet corrected(List<Layer> layers, Readings standing) {
        BitSet corrected = new BitSet();
        Series values = standing.orZero();
        for (Layer layer : layers) {
            standing.givenHours().stream()
                    .filter(hour -> !layer.file().estimated()
                            && layer.hasValue(hour)
                            && layer.value(hour).compareTo(values.at(hour)) != 0)
                    .forEach(corrected::set);
        }
        return corrected;
    }

    private boolean accrues() {
        return channel instanceof DeclaredInput input
                ? Unit.declared(input.unit()).accrues()
                : channel.column().endsWith("h");
    }

    /** {@code missing}, {@code estimated}, {@code corrected}, or empty for a plain reading. */
    public String state(int hour) {
        return gaps.get(hour)
                ? "missing"
                : readings.estimatedHours().get(hour) ? "estimated" : corrected.get(hour) ? "corrected" : "";
    }

    public static Listing<?> summary(List<StoredSeries> all, YearMonth month) {
        return Listing.of("Hours of " + month, all)
                .text("id", StoredSeries::id)
                .text("channel", series -> series.channel.column())
                .number("hours", series -> series.readings.givenHours().cardinality())
                .number("missing", series -> series.gaps.cardinality())
                .number("estimated", series -> series.readings.estimatedHours().cardinality())
                .number("corrected", series -> series.corrected.cardinality())
                .number(
                        "sum",
                        series -> series.accrues() ? series.readings.orZero().sum() : "")
                .number("highest", series -> series.readings.orZero().peak())
                .text("source", series -> series.readings.source())
                .text(
                        "highest_at",
                        series -> series.readings.isEmpty()
                                ? ""
                                : series.month.hourEnding(
                                        series.readings.orZero().peakHour(series.readings.givenHours())));
    }

    /** Every hour that has a value or lacks one; or, unless {@code plainToo}, those that are marked. */
    public static Listing<?> hours(List<StoredSeries> all, boolean plainToo) {
        record Hour(StoredSeries of, int at) {}
        List<Hour> hours = all.stream()
                .flatMap(series -> IntStream.range(0, series.month.hours())
                        .filter(at -> !series.state(at).isEmpty() || (plainToo && series.readings.has(at)))
                        .mapToObj(at -> new Hour(series, at)))
                .toList();
        return Listing.of("Gaps, estimates and corrections", hours)
                .text("id", hour -> hour.of.id)
                .text("hour_ending", hour -> hour.of.month.hourEnding(hour.at))
                .text("channel", hour -> hour.of.channel.column())
                .number(
                        "value",
                        hour -> hour.of.readings.has(hour.at)
                                ? hour.of.readings.orZero().at(hour.at).stripTrailingZeros()
                                : "")
                .text("state", hour -> hour.of.state(hour.at))
                .text("source", hour -> hour.of.readings.source(hour.at));
    }
}
