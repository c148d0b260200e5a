package org.tailrace.intake.file;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailrace.intake.file.meter.Meter;
import org.tailrace.intake.file.meter.Reading;
import org.tailrace.model.Decimals;

/**
 * One meter of a {@link MeterFile}, as a row for each interval and channel. A row's number is the line of XML or the
 * record of MDEF that holds it.
 *
 * @param index its place among the file's meters
 * @param oneOfSeveral whether the file gives other sheets too
 * @param fileNotes those about the file as a whole
 */
record MeterSheet(
        MeterFile file, int index, String meter, Meter.Clock clock, boolean oneOfSeveral, List<String> fileNotes)
        implements Sheet {
    private static final List<String> HEADER =
            List.of("interval_beginning", "interval_minutes", "channel", "value", "quality", "zone");

    @Override
    public String name() {
        return file.name() + (oneOfSeveral ? " [" + meter + "]" : "");
    }

    @Override
    public String tab() {
        return oneOfSeveral ? meter : "";
    }

    @Override
    public String format() {
        return file.format();
    }

    @Override
    public List<String> notes() {
        return Stream.concat(fileNotes.stream(), file.energyOf(index).notes().stream())
                .toList();
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        // Times in UTC carry their own offset, and need no zone.
        int width = HEADER.size() - (clock == Meter.Clock.UTC ? 1 : 0);
        var channels = file.energyOf(index).channels();
        if (!visitor.test(new Row(0, HEADER.subList(0, width)))) {
            return;
        }
        for (var channel : channels.entrySet()) {
            for (Reading reading : channel.getValue()) {
                if (!visitor.test(
                        new Row(reading.row(), cells(channel.getKey(), reading).subList(0, width)))) {
                    return;
                }
            }
        }
    }

    private List<String> cells(String channel, Reading reading) {
        return List.of(
                clock.time(reading.start()),
                Decimals.plain(
                        BigDecimal.valueOf(reading.seconds()).divide(BigDecimal.valueOf(60), 2, RoundingMode.UP)),
                channel,
                // So many decimals cannot be taken for a group of thousands.
                reading.isMissing()
                        ? ""
                        : reading.value().setScale(12, RoundingMode.HALF_UP).toPlainString(),
                reading.quality().grade().id(),
                "standard time");
    }
}
