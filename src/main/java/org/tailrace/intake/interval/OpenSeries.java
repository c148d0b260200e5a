package org.tailrace.intake.interval;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.Unreadable;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Chunks;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.Layer;

/** The series of one file while it is read. When they outgrow their share of memory, those longest idle are passed on. */
final class OpenSeries {

    private static final int REOPENINGS = 4;

    private record Key(String id, ClockMonth month) {}

    private static final int CLOSED_AT_ONCE = 256;

    /**
     * Where a reading falls.
     *
     * @param minute into the month: its start if it has a {@code length}, and else its stamp
     * @param beginning which end of its interval a stamp marks
     */
    record Place(ClockMonth month, int minute, int length, boolean beginning) {
        /** Whether another is just like it, but so many minutes later, and within one hour too. */
        boolean isFollowedBy(@Nullable Place other, int minutes) {
            return other != null
                    && other.minute == minute + minutes
                    && other.month.equals(month)
                    && other.length == length
                    && other.beginning == beginning
                    && other.minute % 60 + length <= 60;
        }
    }

    /** One id in one month. */
    static final class Track {
        private final ClockMonth month;
        private final List<SeriesBuilder> channels = new ArrayList<>(2);
        private int minutes = 60;
        private int closings;
        private boolean awaitsMore;
        private long lastUse;

        private Track(ClockMonth month) {
            this.month = month;
        }

        /** It is asked for each reading, and few ids have more than two channels. */
        private @Nullable SeriesBuilder builderOf(HourlyColumn channel) {
            for (int index = 0; index < channels.size(); index++) {
                if (channels.get(index).key().channel().equals(channel)) {
                    return channels.get(index);
                }
            }
            return null;
        }

        /** Whether each of its channels has all of the month, but for a few gaps. */
        private boolean looksDone() {
            return channels.stream().allMatch(each -> each.values() * each.pace() >= month.hours() * 57);
        }
    }

    private final FileOutput output;
    private final OpenHours openHours;
    private final boolean saysHours;
    private final @Nullable RegisterReadings register;
    private final IntervalDetector intervals = new IntervalDetector();
    private final Map<Key, Track> tracks = new HashMap<>();

    private final Map<BillingArea, ClockMonth> recent = new HashMap<>();
    private long bytes;
    private long uses;
    private long usesAtSweep;
    private long nextSweep = Long.MAX_VALUE;

    OpenSeries(FileOutput output, OpenHours openHours, boolean saysHours) {
        this.output = output;
        this.openHours = openHours;
        this.saysHours = saysHours;
        this.register =
                output.table().profile().says("readings", "register") ? new RegisterReadings(output, openHours) : null;
    }

    IntervalDetector.Pace paceOf(String id) {
        return intervals.paceOf(id);
    }

    /** A numbered hour comes by its end, and any other reading by its stamp. */
    Place placeOf(BillingArea area, Moment moment, Instant stamp, boolean beginning) {
        int length = moment.minutes();
        Instant time = stamp.minusSeconds(60L * (moment.number() > 0 ? 60 - moment.into() : beginning ? 0 : length));
        return placeAt(area, time, length, beginning);
    }

    private Place placeAt(BillingArea area, Instant time, int length, boolean beginning) {
        ClockMonth month = monthOf(area, beginning || length > 0 ? time : time.minusSeconds(1));
        return new Place(
                month, (int) ((time.getEpochSecond() - month.start(0).toEpochSecond()) / 60), length, beginning);
    }

    void put(Lane lane, Place place, long units, boolean estimated, int tag, int row, String column) {
        if (register == null) {
            keep(lane, place, units, estimated, tag, row, column);
        } else {
            register.add(lane, place, units, estimated, row, column);
        }
    }

    private void keep(Lane lane, Place place, long units, boolean estimated, int tag, int row, String column) {
        Track track = lane.track;
        if (track == null || !track.month.equals(place.month())) {
            track = track(lane.subject.id(), place.month());
            lane.track = track;
        }
        track.lastUse = ++uses;
        if (place.length() == 0) {
            track.minutes = SeriesBuilder.commonInterval(track.minutes, place.minute());
            intervals.see(lane.pace, row, place.minute());
        } else if (place.minute() % 60 + place.length() > 60) {
            output.table()
                    .fault(
                            row,
                            column,
                            "Its " + place.length()
                                    + " minutes reach into the next hour. Give a row for each hour's part; or, if the time marks their other end, correct its heading.");
            return;
        }
        if (track.closings > 0
                && (track.minutes < 60
                        || track.closings > REOPENINGS
                        || (tag != 0 && lane.quantity.listsTransactions()))) {
            throw tooScattered();
        }
        if (units == Layer.SILENT) {
            return;
        }
        SeriesBuilder builder = track.builderOf(lane.quantity.channel());
        if (builder == null) {
            builder = begin(track, lane, column, place.beginning());
        }
        if (builder.quantity().combining() == lane.quantity.combining()) {
            bytes += builder.add(place.minute(), place.length(), units, estimated, tag, row);
        } else {
            output.table()
                    .fault(
                            row,
                            column,
                            lane.subject.id()
                                    + " is given both as energy and as demand. If they measure the same, pick one with a profile's `where`.");
        }
        if (bytes > Math.min(openHours.room(), nextSweep)) {
            makeRoom();
        }
    }

    /** The series that a lane's readings now go straight into, if there is one. */
    @Nullable
    SeriesBuilder builderOf(Lane lane) {
        SeriesBuilder builder =
                register != null || lane.track == null ? null : lane.track.builderOf(lane.quantity.channel());
        return builder != null && builder.quantity().combining() == lane.quantity.combining() ? builder : null;
    }

    /** Takes note of the last of some rows that went straight into a series. */
    void reached(Lane lane, Place place, int row) {
        if (place.length() == 0) {
            intervals.see(lane.pace, row, place.minute());
        }
    }

    private SeriesBuilder begin(Track track, Lane lane, String column, boolean beginning) {
        SeriesBuilder.Key key = new SeriesBuilder.Key(lane.subject.id(), lane.quantity.channel(), track.month);
        SeriesBuilder builder = new SeriesBuilder(key, lane.quantity, column, output, beginning);
        track.channels.add(builder);
        bytes += builder.bytes();
        return builder;
    }

    /** Says that readings around a time are being held back. */
    void expectMore(IntervalReading reading, Instant around) {
        for (Instant time : List.of(around.minusSeconds(7200), around.plusSeconds(7200))) {
            track(reading.subject().id(), monthOf(reading.area(), time)).awaitsMore = true;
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

    private Track track(String id, ClockMonth month) {
        return tracks.computeIfAbsent(new Key(id, month), unused -> new Track(month));
    }

    private Stream<Track> longestIdleFirst() {
        return tracks.values().stream()
                .filter(track -> !track.channels.isEmpty())
                .sorted(Comparator.comparingLong(track -> track.lastUse));
    }

    /**
     * A heap that stays full is slow to collect. So once a file has outgrown its share, series go early if they look
     * done and have had no reading since room was last made.
     */
    private void makeRoom() {
        long budget = openHours.room();
        long most = bytes > budget ? budget * 3 / 4 : budget;
        long left = bytes;
        List<Track> idle = new ArrayList<>();
        for (Track track : longestIdleFirst().toList()) {
            if ((left > most || (track.lastUse < usesAtSweep && track.looksDone()))
                    && (track.minutes == 60 || !track.awaitsMore)) {
                idle.add(track);
                left -= track.channels.stream().mapToLong(SeriesBuilder::bytes).sum();
            }
        }
        close(idle);
        if (bytes > budget) {
            throw tooScattered();
        }
        usesAtSweep = uses;
        nextSweep = bytes + budget / 16;
    }

    private static Unreadable tooScattered() {
        return new Unreadable(
                "It holds more series than fit in memory at once. Sort its rows by id, split it, or give Java a larger heap.");
    }

    void finish() {
        if (register != null) {
            register.finish((lane, end, minutes, units, estimated, row, column) -> keep(
                    lane,
                    placeAt(lane.area, end.minusSeconds(60L * minutes), minutes, false),
                    units,
                    estimated,
                    0,
                    row,
                    column));
        }
        close(longestIdleFirst().toList());
    }

    private void close(List<Track> all) {
        for (List<Track> some : Chunks.of(all, CLOSED_AT_ONCE)) {
            List<Map.Entry<SeriesBuilder, Integer>> closed = new ArrayList<>();
            for (Track track : some) {
                track.channels.forEach(builder -> {
                    bytes -= builder.bytes();
                    closed.add(Map.entry(builder, intervals.lengthIn(builder, track.minutes)));
                });
                track.channels.clear();
                track.closings++;
            }
            openHours.take(closed, intervals.isTelling(), saysHours);
            output.flush();
        }
    }
}
