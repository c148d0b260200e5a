package org.tailrace.model;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Reserved point-to-point capacity. {@code point} and {@code receipt} are empty when the row names none. */
public record Reservation(
        String id,
        String contract,
        boolean firm,
        Increment increment,
        Instant start,
        Instant end,
        BigDecimal kw,
        Entry entry) {

    public static Reservation of(Entry entry) {
        return new Reservation(
                entry.text("reservation"),
                entry.text("contract"),
                entry.text("class").equals("firm"),
                Increment.valueOf(entry.text("increment").toUpperCase(Locale.ROOT)),
                entry.time("start"),
                entry.time("end"),
                entry.number("kw").orElseThrow(),
                entry);
    }

    public String point() {
        return entry.text("point");
    }

    public String receipt() {
        return entry.text("receipt");
    }

    /** A discounted rate, in $/kW per increment. */
    public Optional<BigDecimal> rate() {
        return entry.number("rate");
    }

    public BitSet hoursIn(ClockMonth month) {
        return month.hoursBetween(start, end);
    }

    /** The reserved kW in each hour of a month. */
    public Series kwIn(ClockMonth month) {
        return Series.constant(month.hours(), kw).where(hoursIn(month)::get);
    }

    /** An increment is billed in the month in which it starts. */
    public int incrementsIn(ClockMonth month) {
        return incrementsIn(month, Days.of(month.yearMonth()));
    }

    /** The increments that start on some days of a month. */
    public int incrementsIn(ClockMonth month, Days days) {
        return startsIn(month, days).cardinality();
    }

    /** The hours in which they start. */
    @Internal
    public BitSet startsIn(ClockMonth month, Days days) {
        BitSet hours = hoursIn(month);
        hours.and(days.hoursIn(month));
        if (increment == Increment.HOUR || hours.isEmpty()) {
            return hours;
        }
        ZonedDateTime first = start.atZone(month.billingArea().clock());
        return Stream.iterate(0, count -> count + 1)
                .map(count -> increment.after(first, count))
                .takeWhile(begins -> begins.toInstant().isBefore(end)
                        && !begins.toLocalDate().isAfter(days.to()))
                .filter(begins -> days.contains(begins.toLocalDate()))
                .mapToInt(begins -> (int) month.firstHourFrom(begins.toInstant()))
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
