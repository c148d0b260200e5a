package org.tailrace.model;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A calendar month on an area's clock. Its hours are numbered from 0, and each belongs to the day it starts in. */
public final class ClockMonth {
    private static final Map<BillingArea, Map<YearMonth, ClockMonth>> KNOWN = new ConcurrentHashMap<>();
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mmxxx", Locale.ROOT);

    private final BillingArea area;
    private final YearMonth yearMonth;
    private final List<ZonedDateTime> starts;
    private final long firstSecond;
    private final @Nullable String[] stamps;

    private ClockMonth(BillingArea area, YearMonth yearMonth) {
        this.area = area;
        this.yearMonth = yearMonth;
        this.starts = Stream.iterate(yearMonth.atDay(1).atStartOfDay(area.clock()), start -> start.plusHours(1))
                .takeWhile(start -> start.getMonth() == yearMonth.getMonth())
                .toList();
        this.firstSecond = starts.get(0).toEpochSecond();
        this.stamps = new String[starts.size()];
    }

    public static ClockMonth of(Area area, YearMonth yearMonth) {
        return of((BillingArea) area, yearMonth);
    }

    public static ClockMonth containing(Area area, Instant time) {
        return containing((BillingArea) area, time);
    }

    public static ClockMonth of(BillingArea area, YearMonth yearMonth) {
        return KNOWN.computeIfAbsent(area, unused -> new ConcurrentHashMap<>())
                .computeIfAbsent(yearMonth, unused -> new ClockMonth(area, yearMonth));
    }

    public static ClockMonth containing(BillingArea area, Instant time) {
        return of(area, YearMonth.from(time.atZone(area.clock())));
    }

    public BillingArea billingArea() {
        return area;
    }

    /** @deprecated {@link #billingArea} also serves the area of a defined provider */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Area area() {
        return billingArea().builtIn();
    }

    public YearMonth yearMonth() {
        return yearMonth;
    }

    public ClockMonth minusMonths(int months) {
        return of(area, yearMonth.minusMonths(months));
    }

    public int hours() {
        return starts.size();
    }

    public ZonedDateTime start(int hour) {
        return starts.get(hour);
    }

    public LocalDate day(int hour) {
        return start(hour).toLocalDate();
    }

    /** The clock hour ending, 1 to 24. Both 1 a.m. hours of the long day are hour ending 2. */
    public int clockHourEnding(int hour) {
        return start(hour).getHour() + 1;
    }

    /** The hour's end as input and output files write it: {@code 2021-03-01T01:00-06:00}. */
    public String hourEnding(int hour) {
        String stamp = stamps[hour];
        if (stamp == null) {
            stamp = STAMP.format(start(hour).plusHours(1));
            stamps[hour] = stamp;
        }
        return stamp;
    }

    /** The number of the first hour that starts at or after a time; outside 0 to hours() for another month's. */
    public long firstHourFrom(Instant time) {
        return -Math.floorDiv(firstSecond - time.getEpochSecond(), 3600);
    }

    /** The month's hours that start in [start, end). */
    public BitSet hoursBetween(Instant start, Instant end) {
        BitSet covered = new BitSet(hours());
        long from = Math.max(0, firstHourFrom(start));
        long to = Math.min(hours(), firstHourFrom(end));
        if (from < to) {
            covered.set((int) from, (int) to);
        }
        return covered;
    }

    public BitSet allHours() {
        BitSet all = new BitSet(hours());
        all.set(0, hours());
        return all;
    }

    public boolean contains(Instant time) {
        long second = time.getEpochSecond() - firstSecond;
        return second >= 0 && second < 3600L * hours();
    }

    /** The hours of each day, in order. */
    public List<BitSet> days() {
        List<BitSet> days =
                Stream.generate(BitSet::new).limit(yearMonth.lengthOfMonth()).toList();
        for (int hour = 0; hour < hours(); hour++) {
            days.get(start(hour).getDayOfMonth() - 1).set(hour);
        }
        return days;
    }

    @Override
    public String toString() {
        return yearMonth.toString();
    }
}
