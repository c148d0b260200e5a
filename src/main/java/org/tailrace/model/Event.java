package org.tailrace.model;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Something that happened to a contract, a point or an area. It covers the hours that start in [start, end). */
public record Event(String id, Kind kind, String subject, Instant start, Instant end, Entry entry) {

    /** What an event does, and what its {@code id} column names. */
    public enum Kind {
        SERVICE_REDUCTION(Holder.CONTRACT),
        OVERRUN_CONFIRMED(Holder.CONTRACT),
        PASS_THROUGH(Holder.CONTRACT),
        ADJUSTMENT(Holder.CONTRACT),
        POWER_FACTOR_WAIVER(Holder.POINT),
        DIRECTIVE(Holder.POINT),
        WIDER_BAND(Holder.POINT),
        ACCEPT_READING(Holder.POINT),
        NO_CREDIT(Holder.AREA);

        private final Holder holder;

        Kind(Holder holder) {
            this.holder = holder;
        }

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public Holder holder() {
            return holder;
        }
    }

    /** An amount needs no {@code end}; it then covers no hour. */
    public static Event of(Entry entry) {
        return new Event(
                entry.text("event"),
                Kind.valueOf(entry.text("kind").toUpperCase(Locale.ROOT).replace('-', '_')),
                entry.text("id"),
                entry.time("start"),
                entry.time(entry.text("end").isEmpty() ? "start" : "end"),
                entry);
    }

    public Optional<BigDecimal> kw() {
        return entry.number("kw");
    }

    public Optional<BigDecimal> amount() {
        return entry.number("amount");
    }

    public String note() {
        return entry.text("note");
    }

    public BitSet hoursIn(ClockMonth month) {
        return month.hoursBetween(start, end);
    }

    /** Whether any of it lies in a month, be it less than an hour. */
    public boolean touches(ClockMonth month) {
        return month.contains(start) || !hoursIn(month).isEmpty();
    }

    /** How much of it, to the second, lies between two times. */
    public Duration between(Instant from, Instant until) {
        Duration overlap = Duration.between(start.isAfter(from) ? start : from, end.isBefore(until) ? end : until);
        return overlap.isNegative() ? Duration.ZERO : overlap;
    }

    /** The hours of a month that any of the events covers. */
    public static BitSet hoursOf(List<Event> events, ClockMonth month) {
        BitSet covered = new BitSet();
        events.forEach(event -> covered.or(event.hoursIn(month)));
        return covered;
    }

    public Figure as(String value) {
        return new Figure(kind.id() + " " + id, value, entry.source());
    }
}
