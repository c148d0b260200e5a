package org.tailrace.intake.interval;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tailrace.intake.file.Unreadable;
import org.tailrace.intake.table.InputTable;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.InputFile;

/** The series of one file while it is read. When they outgrow their share of memory, those longest idle are passed on. */
final class OpenSeries {

    private static final int REOPENINGS = 4;

    private record Key(String id, ClockMonth month) {}

    /** One id in one month. */
    private static final class Track {
        private final Map<Channel, SeriesBuilder> channels = new EnumMap<>(Channel.class);
        private int minutes = 60;
        private int closings;
        private boolean awaitsMore;
    }

    private final InputTable table;
    private final InputFile file;
    private final LayerWriter.Sink sink;
    private final IntervalDetector intervals;
    private final long budget;
    private final Map<Key, Track> open = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<Key, Track> closed = new HashMap<>();

    private final Map<Area, ClockMonth> recent = new EnumMap<>(Area.class);
    private long bytes;

    OpenSeries(InputTable table, InputFile file, LayerWriter.Sink sink, IntervalDetector intervals, long budget) {
        this.intervals = intervals;
        this.table = table;
        this.file = file;
        this.sink = sink;
        this.budget = budget;
    }

    void put(IntervalReading reading, Instant time, boolean beginning) {
        ClockMonth month = monthOf(reading.area(), beginning ? time : time.minusSeconds(1));
        int minute = (int) ((time.getEpochSecond() - month.start(0).toEpochSecond()) / 60);
        Track track = track(new Key(reading.subject().id(), month));
        track.minutes = SeriesBuilder.commonInterval(track.minutes, minute);
        intervals.see(reading, track.minutes);
        if (track.closings > 0 && (track.minutes < 60 || track.closings > REOPENINGS)) {
            throw tooScattered();
        }
        if (!reading.speaks()) {
            return;
        }
        SeriesBuilder builder = track.channels.get(reading.quantity().channel());
        bytes -= builder == null ? 0 : builder.bytes();
        if (builder == null) {
            builder = new SeriesBuilder(reading, month.hours(), beginning);
            track.channels.put(reading.quantity().channel(), builder);
        }
        builder.refine(reading.moment().minutes());
        int otherRow = builder.put(minute, reading.units(), reading.row());
        bytes += builder.bytes();
        if (otherRow > 0) {
            table.fault(
                    reading.row(),
                    reading.column(),
                    conflict(reading, time.atZone(month.area().clock()), builder.at(minute), otherRow));
        } else if (builder.quantity().combining() != reading.quantity().combining()) {
            table.fault(
                    reading.row(),
                    reading.column(),
                    reading.subject().id() + " is given both as energy and as demand. Keep one.");
        }
        if (bytes > budget) {
            makeRoom();
        }
    }

    /** Says that readings around a time are being held back. */
    void expectMore(IntervalReading reading, Instant around) {
        for (Instant time : List.of(around.minusSeconds(7200), around.plusSeconds(7200))) {
            track(new Key(reading.subject().id(), monthOf(reading.area(), time))).awaitsMore = true;
        }
    }

    private ClockMonth monthOf(Area area, Instant time) {
        ClockMonth month = recent.get(area);
        long seconds =
                month == null ? -1 : time.getEpochSecond() - month.start(0).toEpochSecond();
        if (month == null || seconds < 0 || seconds >= month.hours() * 3600L) {
            month = ClockMonth.containing(area, time);
            recent.put(area, month);
        }
        return month;
    }

    private Track track(Key key) {
        return open.computeIfAbsent(key, unused -> Objects.requireNonNullElseGet(closed.remove(key), Track::new));
    }

    private static String conflict(IntervalReading reading, ZonedDateTime time, long other, int otherRow) {
        boolean clocksChange = !time.getOffset().equals(time.minusSeconds(1).getOffset())
                && reading.moment().zone() == null;
        return reading.quantity().channel().column() + " of "
                + reading.subject().id() + " at " + time.toOffsetDateTime() + " is given twice, as "
                + IntervalReading.show(reading.units()) + " here and " + IntervalReading.show(other) + " in row "
                + otherRow + ". "
                + (clocksChange
                        ? "The clocks change then. If the file keeps standard time or UTC, say so, as in --zone CST."
                        : "Keep one; a correction goes in a later load.");
    }

    private void makeRoom() {
        for (var tracks = open.entrySet().iterator(); bytes > budget * 3 / 4 && tracks.hasNext(); ) {
            Map.Entry<Key, Track> idle = tracks.next();
            if (idle.getValue().minutes == 60 || !idle.getValue().awaitsMore) {
                close(idle.getKey(), idle.getValue());
                closed.put(idle.getKey(), idle.getValue());
                tracks.remove();
            }
        }
        if (bytes > budget) {
            throw tooScattered();
        }
    }

    private static Unreadable tooScattered() {
        return new Unreadable(
                "It holds more series than fit in memory at once. Sort its rows by id, split it, or give Java a larger heap.");
    }

    void finish() {
        for (var tracks = open.entrySet().iterator(); tracks.hasNext(); tracks.remove()) {
            Map.Entry<Key, Track> track = tracks.next();
            close(track.getKey(), track.getValue());
        }
    }

    private void close(Key key, Track track) {
        track.channels.forEach((channel, builder) -> {
            bytes -= builder.bytes();
            intervals.settle(key.id(), builder, track.minutes);
            sink.accept(key.id(), channel, key.month(), builder.toLayer(file));
        });
        track.channels.clear();
        track.closings++;
    }
}
