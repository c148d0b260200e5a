package org.tailrace.bench;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Decimals;

/** The ways in which a workload's hours are written. */
enum Form {
    /** ISO times with offsets, and bare numbers. */
    CLEAN("id,hour_ending,kwh,kvarh,scheduled_kwh", 60, "uuuu-MM-dd'T'HH:mmxxx"),
    /** As a spreadsheet saves them: US dates on the local clock, quoted thousands, CRLF. */
    SAVED("ID,Hour Ending,kWh,kVARh,Scheduled kWh\r", 60, "M/d/uuuu H:mm"),
    /** Rows of 15 minutes on the local clock. */
    QUARTERS("id,interval_ending,kwh,kvarh,scheduled_kwh", 15, "uuuu-MM-dd HH:mm");

    final String header;
    private final int minutes;
    private final DateTimeFormatter stamp;

    Form(String header, int minutes, String stamp) {
        this.header = header;
        this.minutes = minutes;
        this.stamp = DateTimeFormatter.ofPattern(stamp, Locale.ROOT);
    }

    /** The times of each hour's rows. */
    List<List<String>> stamps(ClockMonth month) {
        return IntStream.range(0, month.hours())
                .mapToObj(hour -> IntStream.rangeClosed(1, 60 / minutes)
                        .mapToObj(nth -> stamp.format(month.start(hour).plusMinutes((long) nth * minutes)))
                        .toList())
                .toList();
    }

    /** A row's cells of an hour's values. */
    String cells(BigDecimal... values) {
        return switch (this) {
            case CLEAN -> Arrays.stream(values).map(BigDecimal::toPlainString).collect(joining(","));
            case SAVED -> Arrays.stream(values).map(Decimals::grouped).collect(joining("\",\"", "\"", "\"\r"));
            case QUARTERS ->
                Arrays.stream(values)
                        .map(value -> Decimals.plain(value.multiply(new BigDecimal("0.25"))))
                        .collect(joining(","));
        };
    }
}
