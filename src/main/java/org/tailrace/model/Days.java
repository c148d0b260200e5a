package org.tailrace.model;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Days from one to another, both included. There are none if {@code to} lies before {@code from}. */
public record Days(LocalDate from, LocalDate to) {
    public static Days of(YearMonth month) {
        return new Days(month.atDay(1), month.atEndOfMonth());
    }

    public static Days of(MonthRange months) {
        return new Days(months.from().atDay(1), months.to().atEndOfMonth());
    }

    /** Makes one of each run of spans that follow each other without a gap. */
    public static List<Days> joined(List<Days> inOrder) {
        List<Days> runs = new ArrayList<>();
        for (Days next : inOrder) {
            int last = runs.size() - 1;
            if (last >= 0 && runs.get(last).to.plusDays(1).equals(next.from)) {
                runs.set(last, new Days(runs.get(last).from, next.to));
            } else {
                runs.add(next);
            }
        }
        return runs;
    }

    public boolean contains(LocalDate day) {
        return !day.isBefore(from) && !day.isAfter(to);
    }

    public boolean overlaps(Days other) {
        return !(to.isBefore(other.from)
                || other.to.isBefore(from)
                || to.isBefore(from)
                || other.to.isBefore(other.from));
    }

    /** The days that both have. */
    public Days within(Days other) {
        return new Days(from.isAfter(other.from) ? from : other.from, to.isBefore(other.to) ? to : other.to);
    }

    /** These days, cut short where something else begins. */
    Days before(LocalDate next) {
        return to.isBefore(next) ? this : new Days(from, next.minusDays(1));
    }

    public int count() {
        return (int) Math.max(0, to.toEpochDay() - from.toEpochDay() + 1);
    }

    public boolean areWholeMonths() {
        return from.getDayOfMonth() == 1 && to.getDayOfMonth() == to.lengthOfMonth();
    }

    public Instant start(BillingArea area) {
        return from.atStartOfDay(area.clock()).toInstant();
    }

    /** The first instant after the last day. */
    public Instant end(BillingArea area) {
        return to.plusDays(1).atStartOfDay(area.clock()).toInstant();
    }

    public BitSet hoursIn(ClockMonth month) {
        return month.hoursBetween(start(month.billingArea()), end(month.billingArea()));
    }

    @Override
    public String toString() {
        return from.equals(to) ? from.toString() : from + " to " + to;
    }
}
