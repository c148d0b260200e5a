package org.tailrace.intake.file.meter;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A channel record of an MDEF file, and the records of values that follow it. */
final class MdefChannel {
    static final int FIRST_CODE = 1001;

    private static final int VALUES_OFFSET = 24;
    private static final int VALUE_BYTES = MdefRecord.LENGTH - VALUES_OFFSET;
    private static final int PADDING = 0x7FFF7FFF;
    private static final double LARGEST = 1e15;

    /**
     * The bits after which a value is still the meter's own or its operator's: updated, added, replaced, estimated, out
     * of limits, register changed, alarm and harmonics. The others include overflow, excluded and parity.
     */
    private static final int USABLE_CHANNEL_STATUS = 0b111_0010_1111;

    /**
     * Likewise: outage, short or long interval, clock error, reset, watchdog, time reset and load control. The others
     * include checksum errors, data missing and test mode.
     */
    private static final int USABLE_INTERVAL_STATUS = 0b1_0111_1000_0111;

    private final MdefRecord header;
    private final ByteArrayOutputStream values = new ByteArrayOutputStream();
    private final Map<Integer, Quality> qualities = new HashMap<>(Map.of(0, Quality.GOOD));

    MdefChannel(MdefRecord header) {
        this.header = header;
    }

    void add(MdefRecord record) {
        if (record.code() != FIRST_CODE + values.size() / VALUE_BYTES
                || !record.recorder().equals(header.recorder())) {
            throw record.damaged("This record of values is out of order");
        }
        values.writeBytes(record.slice(VALUES_OFFSET, VALUE_BYTES));
    }

    /** As notes cite it. A later span of the same channel has the same name. */
    String name() {
        return ("channel " + header.text(93, 2)).strip() + " \"" + header.text(44, 12) + "\"";
    }

    /** With the codes that kept it from being read. */
    String described() {
        return name() + " of unit " + header.text(97, 2) + ", flow " + header.text(210, 1);
    }

    /** Empty unless it holds energy. */
    Optional<Series> series() {
        if (MdefMeasure.isEnergy(header.text(97, 2)) && !List.of("D", "R").contains(flow())) {
            throw header.unknown("The flow of " + name() + " is \"" + flow() + "\"");
        }
        return MdefMeasure.of(header.text(44, 12), header.text(97, 2), flow())
                .map(measure -> new Series(name(), measure.channel(), measure.flow(), false, readings()));
    }

    private String flow() {
        return header.text(210, 1);
    }

    private List<Reading> readings() {
        String perHour = header.text(177, 2);
        if (!perHour.matches("0?[1-9]|[1-6]\\d") || 60 % Integer.parseInt(perHour) != 0) {
            throw header.unknown("It has \"" + perHour + "\" intervals in an hour");
        }
        int seconds = 3600 / Integer.parseInt(perHour);
        // The start is a minute into the first interval.
        long start = time(56) - 60;
        long stop = time(68);
        if (start % seconds != 0 || stop % seconds != 0) {
            throw header.unknown("It runs from " + header.text(56, 12) + " to " + header.text(68, 12)
                    + ", and not from a minute into one interval to the end of another");
        }
        List<Reading> readings = decode(start, seconds);
        if (readings.size() != (stop - start) / seconds) {
            throw header.damaged("The times of " + name() + " call for " + (stop - start) / seconds
                    + " values, but it has " + readings.size());
        }
        return readings;
    }

    private List<Reading> decode(long start, int seconds) {
        boolean channelStatus = flag(99);
        boolean intervalStatus = flag(100);
        ByteBuffer bytes = ByteBuffer.wrap(values.toByteArray()).order(LITTLE_ENDIAN);
        List<Reading> readings = new ArrayList<>();
        // A value and its statuses take 4, 6 or 8 bytes, and so never straddle two records.
        while (bytes.hasRemaining() && bytes.getInt(bytes.position()) != PADDING) {
            int row = header.number() + 1 + bytes.position() / VALUE_BYTES;
            float value = bytes.getFloat();
            int ofChannel = channelStatus ? Short.toUnsignedInt(bytes.getShort()) : 0;
            int ofInterval = intervalStatus ? Short.toUnsignedInt(bytes.getShort()) : 0;
            boolean number = Math.abs(value) < LARGEST;
            readings.add(new Reading(
                    row,
                    start + (long) readings.size() * seconds,
                    seconds,
                    number ? decimal(value) : BigDecimal.ZERO,
                    number
                            ? qualities.computeIfAbsent(
                                    ofChannel << 16 | ofInterval, unused -> quality(ofChannel, ofInterval))
                            : Quality.missing("the value is not a number")));
        }
        return readings;
    }

    /** The fewest digits that give the same float: 32.4, and not 32.400001525878906. */
    private static BigDecimal decimal(float value) {
        BigDecimal exact = new BigDecimal(value);
        for (int scale = 0; scale < 12; scale++) {
            BigDecimal rounded = exact.setScale(scale, RoundingMode.HALF_EVEN);
            if (rounded.floatValue() == value) {
                return rounded;
            }
        }
        return exact;
    }

    private static Quality quality(int ofChannel, int ofInterval) {
        String reason = "MV-90 marks them with channel status " + ofChannel + " and interval status " + ofInterval;
        return (ofChannel & ~USABLE_CHANNEL_STATUS) == 0 && (ofInterval & ~USABLE_INTERVAL_STATUS) == 0
                ? Quality.estimated(reason)
                : Quality.missing(reason);
    }

    private boolean flag(int offset) {
        String flag = header.text(offset, 1);
        if (!List.of("Y", "N").contains(flag)) {
            throw header.unknown("A status flag of " + name() + " is \"" + flag + "\"");
        }
        return flag.equals("Y");
    }

    /** In seconds since 1970 on the file's clock. A day may end at 2400. */
    private long time(int offset) {
        String text = header.text(offset, 12);
        try {
            if (text.matches("\\d{8}(([01]\\d|2[0-3])[0-5]\\d|2400)")) {
                long day = LocalDate.parse(text.substring(0, 8), DateTimeFormatter.BASIC_ISO_DATE)
                        .toEpochDay();
                return ((day * 24 + Integer.parseInt(text, 8, 10, 10)) * 60 + Integer.parseInt(text, 10, 12, 10)) * 60;
            }
        } catch (DateTimeException noSuchDay) {
            // It is refused below.
        }
        throw header.damaged("\"" + text + "\" is not a time");
    }
}
