package org.tailrace.intake.interval;

import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tailrace.intake.file.Unreadable;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;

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

    private final FileOutput output;
    private final OpenHours openHours;
    private final boolean saysHours;
    private final IntervalDetector intervals = new IntervalDetector();
    private final Map<Key, Track> open = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<Key, Track> closed = new HashMap<>();

    private final Map<BillingArea, ClockMonth> recent = new HashMap<>();
    private long bytes;

    OpenSeries(FileOutput output, OpenHours openHours, boolean saysHours) {
        this.output = output;
        this.openHours = openHours;
        this.saysHours = saysHours;
    }

    /** A numbered hour comes by its end, and any other reading by its stamp. */
    void put(IntervalReading reading, Instant stamp, boolean beginning) {
        Moment moment = reading.moment();
        int length = moment.minutes();
        Instant time = stamp.minusSeconds(60L * (moment.number() > 0 ? 60 - moment.into() : beginning ? 0 : length));
        ClockMonth month = monthOf(reading.area(), beginning || length > 0 ? time : time.minusSeconds(1));
        int minute = (int) ((time.getEpochSecond() - month.start(0).toEpochSecond()) / 60);
        Track track = track(new Key(reading.subject().id(), month));
        if (length == 0) {
            track.minutes = SeriesBuilder.commonInterval(track.minutes, minute);
            intervals.see(reading, minute);
        } else if (minute % 60 + length > 60) {
            output.table()
                    .fault(
                            reading.row(),
                            reading.column(),
                            "Its " + length
                                    + " minutes reach into the next hour. Give a row for each hour's part; or, if the time marks their other end, correct its heading.");
            return;
        }
        if (track.closings > 0
                && (track.minutes < 60
                        || track.closings > REOPENINGS
                        || (reading.tag() != 0 && reading.quantity().listsTransactions()))) {
            throw tooScattered();
        }
        if (!reading.speaks()) {
            return;
        }
        Channel channel = reading.quantity().channel();
        SeriesBuilder builder = track.channels.get(channel);
        bytes -= builder == null ? 0 : builder.bytes();
        if (builder == null) {
            builder = new SeriesBuilder(
                    new SeriesBuilder.Key(reading.subject().id(), channel, month),
                    reading.quantity(),
                    reading.column(),
                    output,
                    beginning);
            track.channels.put(channel, builder);
        }
        if (builder.quantity().combining() == reading.quantity().combining()) {
            builder.add(minute, length, reading.units(), reading.estimated(), reading.tag(), reading.row());
        } else {
            output.table()
                    .fault(
                            reading.row(),
                            reading.column(),
                            reading.subject().id()
                                    + " is given both as energy and as demand. If they measure the same, pick one with a profile's `where`.");
        }
        bytes += builder.bytes();
        if (bytes > openHours.room()) {
            makeRoom();
        }
    }

    /** Says that readings around a time are being held back. */
    void expectMore(IntervalReading reading, Instant around) {
        for (Instant time : List.of(around.minusSeconds(7200), around.plusSeconds(7200))) {
            track(new Key(reading.subject().id(), monthOf(reading.area(), time))).awaitsMore = true;
        }
    }

    private ClockMonth monthOf(BillingArea area, Instant time) {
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

    private void makeRoom() {
        long budget = openHours.room();
        for (var tracks = open.entrySet().iterator(); bytes > budget * 3 / 4 && tracks.hasNext(); ) {
            Map.Entry<Key, Track> idle = tracks.next();
            if (idle.getValue().minutes == 60 || !idle.getValue().awaitsMore) {
                close(idle.getValue());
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
        for (var tracks = open.values().iterator(); tracks.hasNext(); tracks.remove()) {
            close(tracks.next());
        }
    }

    private void close(Track track) {
        track.channels.values().forEach(builder -> {
            bytes -= builder.bytes();
            openHours.take(builder, intervals.lengthIn(builder, track.minutes), intervals.isTelling(), saysHours);
        });
        track.channels.clear();
        track.closings++;
    }
}
