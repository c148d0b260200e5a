package org.tailrace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.Area;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.MonthRange;

/**
 * Input for tests of whole runs, with amounts that are easy to follow. Town {@code T1} has the interconnection contract
 * {@code T1-I} at point {@code T1-P}, from January 2021. It takes 1,000 kW in every hour, so each month costs $1,480.00
 * for the interconnection and $460.00 for transformation; town n takes n times as much.
 */
public final class Towns {
    private Towns() {}

    /** Writes a folder of input files. */
    public static Path write(Path folder, int towns, String lastMonth) {
        List<String> hourly = new ArrayList<>(List.of("id,hour_ending,kwh,kvarh"));
        for (YearMonth yearMonth : new MonthRange(YearMonth.of(2021, 1), YearMonth.parse(lastMonth)).months()) {
            ClockMonth month = ClockMonth.of(Area.SWPA, yearMonth);
            IntStream.rangeClosed(1, towns)
                    .forEach(town -> IntStream.range(0, month.hours())
                            .forEach(hour -> hourly.add("T" + town + "-P," + month.hourEnding(hour) + ","
                                    + (1000 * town - hour % 7) + ",0")));
        }
        try {
            Files.createDirectories(folder);
            Files.write(folder.resolve("customers.csv"), rows("customer,name,account", "T#,Town #,ACC-#", towns));
            Files.write(
                    folder.resolve("contracts.csv"),
                    rows(
                            "contract,customer,service,from,losses",
                            "T#-I,T#,swpa-interconnection,2021-01,metered",
                            towns));
            Files.write(folder.resolve("points.csv"), rows("point,contract,transformation", "T#-P,T#-I,yes", towns));
            Files.write(folder.resolve("hourly.csv"), hourly);
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> rows(String header, String row, int towns) {
        return Stream.concat(
                        Stream.of(header),
                        IntStream.rangeClosed(1, towns).mapToObj(town -> row.replace("#", Integer.toString(town))))
                .toList();
    }
}
