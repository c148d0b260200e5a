package org.tailrace.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tailrace.model.InputFile;
import org.tailrace.model.Internal;
import org.tailrace.model.Layer;

/**
 * A layer as bytes, about three for each hour. This is part of the store's format.
 *
 * <p>All numbers are base-128 varints, and signed ones are zigzag-coded. First come the scale and the count of hours.
 * Then one token for each hour: 0 if silent, 1 if cleared, else 2 + the signed step from the last value. Then the file
 * rows of the hours that are not silent, as runs: how many hours, and the signed step from each row to the next.
 * A layer of finer intervals goes on with its three {@link Layer#quarters}, each as a scale, a count and tokens.
 * One of {@link Layer#parts} goes on with 127, which is no scale, and then each one's start, length, signed units and row.
 */
@Internal
public final class LayerCodec {
    private static final int PARTS = 127;
    private static final int LONGEST_NUMBER = 10;

    private byte[] bytes;
    private int at;

    private LayerCodec(byte[] bytes) {
        this.bytes = bytes;
    }

    public static byte[] encode(Layer layer) {
        List<Layer> quarters = layer.quarters();
        LayerCodec out = new LayerCodec(new byte[4 * layer.hours()]);
        out.writeValues(layer);
        out.writeRows(layer);
        quarters.forEach(out::writeValues);
        out.writeParts(layer.parts());
        return Arrays.copyOf(out.bytes, out.at);
    }

    private void writeValues(Layer layer) {
        write(layer.scale());
        write(layer.hours());
        long last = 0;
        for (int hour = 0; hour < layer.hours(); hour++) {
            if (layer.hasValue(hour)) {
                write(2 + zigzag(layer.units(hour) - last));
                last = layer.units(hour);
            } else {
                write(layer.speaks(hour) ? 1 : 0);
            }
        }
    }

    private void writeRows(Layer layer) {
        int row = 0;
        int step = 0;
        int run = 0;
        for (int hour = 0; hour < layer.hours(); hour++) {
            if (layer.speaks(hour)) {
                if (layer.row(hour) - row != step && run > 0) {
                    write(run);
                    write(zigzag(step));
                    run = 0;
                }
                step = layer.row(hour) - row;
                row = layer.row(hour);
                run++;
            }
        }
        if (run > 0) {
            write(run);
            write(zigzag(step));
        }
    }

    private void writeParts(List<Layer.Part> parts) {
        if (!parts.isEmpty()) {
            write(PARTS);
        }
        for (Layer.Part part : parts) {
            write(part.start());
            write(part.minutes());
            write(zigzag(part.units()));
            write(part.row());
        }
    }

    public static Layer decode(InputFile file, byte[] bytes) {
        LayerCodec in = new LayerCodec(bytes);
        int scale = (int) in.read();
        long[] units = in.readUnits();
        int[] rows = in.readRows(units);
        Layer layer = new Layer(file, units, scale, rows);
        int end = in.at;
        if (end < bytes.length && in.read() == PARTS) {
            return layer.withParts(in.readParts());
        }
        return end == bytes.length ? layer : layer.withQuarters(() -> quarters(file, bytes, end, rows));
    }

    private static List<Layer> quarters(InputFile file, byte[] bytes, int from, int[] rows) {
        LayerCodec in = new LayerCodec(bytes);
        in.at = from;
        List<Layer> quarters = new ArrayList<>();
        while (in.at < bytes.length) {
            int scale = (int) in.read();
            quarters.add(new Layer(file, in.readUnits(), scale, rows));
        }
        return quarters;
    }

    private List<Layer.Part> readParts() {
        List<Layer.Part> parts = new ArrayList<>();
        while (at < bytes.length) {
            parts.add(new Layer.Part((int) read(), (int) read(), unzigzag(read()), (int) read()));
        }
        return parts;
    }

    private long[] readUnits() {
        long[] units = new long[(int) read()];
        long last = 0;
        for (int hour = 0; hour < units.length; hour++) {
            long token = read();
            if (token >= 2) {
                last += unzigzag(token - 2);
            }
            units[hour] = token == 0 ? Layer.SILENT : token == 1 ? Layer.CLEARED : last;
        }
        return units;
    }

    private int[] readRows(long[] units) {
        int[] rows = new int[units.length];
        int row = 0;
        int step = 0;
        int run = 0;
        for (int hour = 0; hour < units.length; hour++) {
            if (units[hour] != Layer.SILENT) {
                if (run == 0) {
                    run = (int) read();
                    step = (int) unzigzag(read());
                }
                row += step;
                rows[hour] = row;
                run--;
            }
        }
        return rows;
    }

    private void write(long value) {
        if (at + LONGEST_NUMBER > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (at + LONGEST_NUMBER));
        }
        long rest = value;
        for (; rest >= 0x80; rest >>>= 7) {
            bytes[at++] = (byte) (rest | 0x80);
        }
        bytes[at++] = (byte) rest;
    }

    private long read() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes[at++];
            value |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    private static long zigzag(long value) {
        return (value << 1) ^ (value >> 63);
    }

    private static long unzigzag(long value) {
        return (value >>> 1) ^ -(value & 1);
    }
}
