package org.tailrace.intake.file;

import static java.util.stream.Collectors.joining;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.meter.BadMeterFile;
import org.tailrace.intake.file.meter.GreenButton;
import org.tailrace.intake.file.meter.Mdef;
import org.tailrace.intake.file.meter.Meter;
import org.tailrace.intake.file.meter.MeterEnergy;

/** A Green Button feed or an MDEF file, which gives a sheet for each meter that has energy to read. */
final class MeterFile {

    enum Format {
        GREEN_BUTTON("Green Button XML"),
        MDEF("MV-90 MDEF");

        private final String words;

        Format(String words) {
            this.words = words;
        }
    }

    private final Source source;
    private final Format format;
    private final Sheets.Options options;

    /** A load opens all of its files before it reads any, and their readings need not fit in memory together. */
    private SoftReference<@Nullable List<Meter>> meters = new SoftReference<>(null);

    MeterFile(Source source, Format format, Sheets.Options options) {
        this.source = source;
        this.format = format;
        this.options = options;
    }

    List<Sheet> sheets() {
        List<Meter> all = meters();
        List<Integer> read = IntStream.range(0, all.size())
                .filter(index -> all.get(index).hasEnergy())
                .boxed()
                .toList();
        if (read.isEmpty()) {
            throw new Unreadable("Only delivered or net electric energy is read, with an interval of an hour or "
                    + "one that divides an hour, and this file has none. It has "
                    + all.stream().map(MeterFile::contents).limit(3).collect(joining("; "))
                    + ". Export the delivered energy, or send it as CSV.");
        }
        List<String> others = all.stream()
                .filter(meter -> !meter.hasEnergy())
                .map(meter -> "left out the meter " + meter.name()
                        + ", which has no delivered or net energy by interval: " + contents(meter) + ".")
                .toList();
        return read.stream()
                .<Sheet>map(index -> new MeterSheet(
                        this,
                        index,
                        all.get(index).name(),
                        all.get(index).clock(),
                        read.size() > 1,
                        index.equals(read.get(0)) ? others : List.of()))
                .toList();
    }

    private static String contents(Meter meter) {
        return meter.contents().isEmpty() ? "no readings" : String.join("; ", meter.contents());
    }

    String name() {
        return source.name();
    }

    String format() {
        return format.words;
    }

    MeterEnergy energyOf(int index) {
        try {
            return new MeterEnergy(meters().get(index), options.netReceived());
        } catch (BadMeterFile e) {
            throw unreadable(e);
        }
    }

    private synchronized List<Meter> meters() {
        List<Meter> all = meters.get();
        if (all == null) {
            try {
                all = decode();
            } catch (BadMeterFile e) {
                throw unreadable(e);
            } catch (IOException e) {
                throw Unreadable.because(e);
            }
            meters = new SoftReference<>(all);
        }
        return all;
    }

    private List<Meter> decode() throws IOException {
        if (format == Format.MDEF) {
            try (InputStream bytes = new BufferedInputStream(Files.newInputStream(source.path()))) {
                return Mdef.meters(bytes);
            }
        }
        try (Reader text = Encoding.open(source, Encoding.ofStart(source))) {
            return GreenButton.meters(text, options.get("unit"), options.get("minutes"));
        }
    }

    private static Unreadable unreadable(BadMeterFile fault) {
        return new Unreadable(fault.row(), String.valueOf(fault.getMessage()));
    }
}
