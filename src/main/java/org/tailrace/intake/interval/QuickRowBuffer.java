package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.model.ClockMonth;

/**
 * Rows on their way into their months. In a shuffled file each lands far from the last, and the processor can fetch many
 * such places at once only if it is asked for them in a row.
 */
final class QuickRowBuffer {
    private static final int SIZE = 128;

    /** What one thread knows of an id: the month of its last row, and the hours stored there but not yet counted. */
    static final class Cursor {
        final IdDirectory.Subject subject;
        private @Nullable ClockMonth clock;
        private @Nullable QuickMonth month;
        private int uncounted;

        Cursor(IdDirectory.Subject subject) {
            this.subject = subject;
        }
    }

    private final QuickReader file;
    private final int columns;
    private final long[] values;
    private final Cursor[] cursors = new Cursor[SIZE];
    private final QuickMonth[] months = new QuickMonth[SIZE];
    private final int[] hours = new int[SIZE];
    private final int[] rows = new int[SIZE];
    private int size;

    QuickRowBuffer(QuickReader file, int columns) {
        this.file = file;
        this.columns = columns;
        this.values = new long[SIZE * columns];
    }

    /** Sets a value of the row that is added next. */
    void set(int column, long packed) {
        values[size * columns + column] = packed;
    }

    void add(Cursor cursor, ClockMonth clock, int hour, int row) {
        QuickMonth month = cursor.month;
        if (month == null || !clock.equals(cursor.clock)) {
            count(cursor);
            month = file.month(cursor.subject, clock);
            cursor.month = month;
            cursor.clock = clock;
        }
        cursors[size] = cursor;
        months[size] = month;
        hours[size] = hour;
        rows[size] = row;
        if (++size == SIZE) {
            store();
        }
    }

    void store() {
        boolean repeated = false;
        int changesOfId = 0;
        for (int at = 0; at < size; at++) {
            repeated |= months[at].has(hours[at]);
            changesOfId += at > 0 && !cursors[at].equals(cursors[at - 1]) ? 1 : 0;
        }
        if (repeated) {
            throw new QuickReader.Unusual();
        }
        for (int at = 0; at < size; at++) {
            months[at].put(hours[at], rows[at], values, at * columns);
            if (months[at].equals(cursors[at].month)) {
                cursors[at].uncounted++;
            } else {
                file.count(months[at], 1);
            }
        }
        // Counting is shared between threads, and pays only where the rows come id by id.
        for (int at = 0; at < size && changesOfId < SIZE / 8; at++) {
            count(cursors[at]);
        }
        size = 0;
    }

    private void count(Cursor cursor) {
        if (cursor.uncounted > 0) {
            file.count(requireNonNull(cursor.month), cursor.uncounted);
            cursor.uncounted = 0;
        }
    }
}
