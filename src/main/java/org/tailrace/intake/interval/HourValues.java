package org.tailrace.intake.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tailrace.model.Channel;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;
import org.tailrace.model.Scaled;

/** The hours of one series in one month, on their way to a layer. */
final class HourValues {
    private static final int QUARTER = 15;

    private final SeriesBuilder.Key key;
    private final long[] units;
    private final int[] rows;

    /** The energy up to each quarter past. None while all hours were given whole. */
    private final List<long[]> quarters = new ArrayList<>();

    private int count;

    HourValues(SeriesBuilder.Key key) {
        this.key = key;
        this.units = silent(key.month().hours());
        this.rows = new int[units.length];
    }

    /** Takes over the arrays, in which every hour has a value. */
    HourValues(SeriesBuilder.Key key, long[] units, int[] rows) {
        this.key = key;
        this.units = units;
        this.rows = rows;
        this.count = units.length;
    }

    private static long[] silent(int hours) {
        long[] units = new long[hours];
        Arrays.fill(units, Layer.SILENT);
        return units;
    }

    /** A demand may be measured within the hour, on a meter's or an area's load. */
    static boolean keepsQuarters(HourlyColumn channel) {
        return channel.metered() || channel == Channel.LOAD_KWH;
    }

    void put(IntervalHour hour) {
        put(hour.first().hour(), hour.units(), hour.first().row());
        if (keepsQuarters(key.channel()) && hour.intervals().size() > 1) {
            for (int minute = QUARTER; minute < 60; minute += QUARTER) {
                putUpTo(minute, hour.first().hour(), hour.unitsUpTo(minute));
            }
        }
    }

    void put(int hour, long value, int row) {
        units[hour] = value;
        rows[hour] = row;
        count++;
    }

    void putUpTo(int minute, int hour, long value) {
        while (quarters.size() < 3) {
            quarters.add(silent(units.length));
        }
        quarters.get(minute / QUARTER - 1)[hour] = value;
    }

    SeriesBuilder.Key key() {
        return key;
    }

    int count() {
        return count;
    }

    /** It gives up its arrays. */
    Layer toLayer(InputFile file) {
        Layer whole = new Layer(file, units, shorten(units), rows);
        List<Layer> finer = quarters.stream()
                .map(part -> new Layer(file, part, shorten(part), rows))
                .toList();
        return finer.isEmpty() ? whole : whole.withQuarters(() -> finer);
    }

    /** Drops the trailing zeros that all values share, and returns the decimals that are left. */
    private static int shorten(long[] hours) {
        int scale = 0;
        long divisor = Scaled.tenTo(Layer.MAX_DECIMALS);
        for (int hour = 0; hour < hours.length; hour++) {
            long value = hours[hour];
            while (value > Layer.CLEARED && value % divisor != 0) {
                divisor /= 10;
                scale++;
                for (int earlier = 0; earlier < hour; earlier++) {
                    hours[earlier] *= hours[earlier] > Layer.CLEARED ? 10 : 1;
                }
            }
            hours[hour] = value > Layer.CLEARED ? value / divisor : value;
        }
        return scale;
    }
}
