package org.tailrace.intake.file.meter;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** MV-90's Meter Data Exchange Format: meters, each followed by its channels and their values, and then a trailer. */
public final class Mdef {
    /** A file starts with the length and the code of a meter record. */
    private static final byte[] START = {(byte) MdefRecord.LENGTH, 0, 1, 0};

    private static final int METER = 1;
    private static final int CHANNEL = 10;
    private static final int TRAILER = 9999;

    private final Map<String, Meter> meters = new LinkedHashMap<>();
    private @Nullable Meter meter;
    private @Nullable MdefChannel channel;
    private String meterId = "";
    private String recorder = "";
    private long readings;
    private int lastTrailer;

    private Mdef() {}

    /** Judges by a file's first four bytes. */
    public static boolean begins(byte[] first) {
        return Arrays.equals(first, START);
    }

    /** Files that were joined end to end are read as one. */
    public static List<Meter> meters(InputStream file) throws IOException {
        Mdef mdef = new Mdef();
        int number = 0;
        for (byte[] bytes = file.readNBytes(MdefRecord.LENGTH);
                bytes.length > 0;
                bytes = file.readNBytes(MdefRecord.LENGTH)) {
            MdefRecord record = new MdefRecord(++number, ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN));
            if (bytes.length < MdefRecord.LENGTH || record.word(0) != MdefRecord.LENGTH) {
                throw record.damaged("This record is not " + MdefRecord.LENGTH + " bytes long");
            }
            mdef.take(record);
        }
        if (mdef.lastTrailer != number) {
            throw new MdefRecord(number, ByteBuffer.allocate(0)).damaged("No trailer follows this record");
        }
        return List.copyOf(mdef.meters.values());
    }

    private void take(MdefRecord record) {
        int code = record.code();
        if (code >= MdefChannel.FIRST_CODE && code < TRAILER) {
            if (channel == null) {
                throw record.damaged("These values belong to no channel");
            }
            channel.add(record);
            return;
        }
        switch (code) {
            case METER -> beginMeter(record);
            case CHANNEL -> beginChannel(record);
            case TRAILER -> end(record);
            default -> throw record.unknown("This record has the code " + code);
        }
    }

    private void beginMeter(MdefRecord record) {
        endChannel(record);
        String saving = record.text(143, 1);
        if (saving.equals("Y")) {
            throw new BadMeterFile(
                    record.number(),
                    "Its times follow daylight saving time, and how MDEF gives the hours at which the clocks change "
                            + "is not known. Export it in standard time, or as CSV.");
        }
        if (!saving.equals("N")) {
            throw record.unknown("Its flag for daylight saving time is \"" + saving + "\"");
        }
        // A comma would split the name in a list of sheets.
        meterId = record.recorder().replace(',', ' ').strip();
        if (!meterId.matches("[ -~]+")) {
            throw record.damaged("This meter has no readable id");
        }
        meter = meters.computeIfAbsent(
                meterId.toUpperCase(Locale.ROOT), unused -> new Meter(meterId, Meter.Clock.STANDARD));
        recorder = "";
    }

    private void beginChannel(MdefRecord record) {
        endChannel(record);
        if (meter == null) {
            throw record.damaged("This channel belongs to no meter");
        }
        if (!recorder.isEmpty() && !recorder.equals(record.recorder())) {
            throw record.unknown("The meter " + meterId + " has channels of more than one recorder");
        }
        recorder = record.recorder();
        channel = new MdefChannel(record);
    }

    private void end(MdefRecord trailer) {
        endChannel(trailer);
        String count = trailer.text(34, 10);
        int found = trailer.number() - lastTrailer;
        if (!count.matches("\\d+") || Long.parseLong(count) != found) {
            throw trailer.damaged("The trailer counts \"" + count + "\" records, but there are " + found);
        }
        lastTrailer = trailer.number();
        meter = null;
    }

    private void endChannel(MdefRecord next) {
        if (channel != null && meter != null) {
            Series series = channel.series().orElse(null);
            if (series == null) {
                meter.leaveOut(channel.described());
            } else {
                meter.add(series);
                readings += series.readings().size();
                Reading.checkRoom(readings, next.number());
            }
        }
        channel = null;
    }
}
