package org.tailrace.store;

import java.util.Arrays;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;

/**
 * A layer as bytes, about three for each hour. This is part of the store's format.
 *
 * <p>All numbers are base-128 varints, and signed ones are zigzag-coded. First come the scale and the count of hours.
 * Then one token for each hour: 0 if silent, 1 if cleared, else 2 + the signed step from the last value. Then the file
 * rows of the hours that are not silent, as runs: how many hours, and the signed step from each row to the next.
 */
final class LayerCodec {
    private final byte[] bytes;
    private int at;

    private LayerCodec(byte[] bytes) {
        this.bytes = bytes;
    }

    static byte[] encode(Layer layer) {
        LayerCodec out = new LayerCodec(new byte[16 + 16 * layer.hours()]);
        out.write(layer.scale());
        out.write(layer.hours());
        long last = 0;
        for (int hour = 0; hour < layer.hours(); hour++) {
            if (layer.hasValue(hour)) {
                out.write(2 + zigzag(layer.units(hour) - last));
                last = layer.units(hour);
            } else {
                out.write(layer.speaks(hour) ? 1 : 0);
            }
        }
        out.writeRows(layer);
        return Arrays.copyOf(out.bytes, out.at);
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
        write(run);
        write(zigzag(step));
    }

    static Layer decode(InputFile file, byte[] bytes) {
        LayerCodec in = new LayerCodec(bytes);
        int scale = (int) in.read();
        long[] units = new long[(int) in.read()];
        long last = 0;
        for (int hour = 0; hour < units.length; hour++) {
            long token = in.read();
            if (token >= 2) {
                last += unzigzag(token - 2);
            }
            units[hour] = token == 0 ? Layer.SILENT : token == 1 ? Layer.CLEARED : last;
        }
        return new Layer(file, units, scale, in.readRows(units));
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
