package org.tailrace.intake.file;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The head that is cut from the first bytes equals the one that the CSV parser reads. */
class DelimitedTextTest {
    private static final List<String> CELLS = List.of(
            "",
            " ",
            "a",
            " b ",
            "1.5",
            "\"1,5\"",
            "\"a\"\"b\"",
            "\"two\nlines\"",
            " \"c\" ",
            "5\" pipe",
            "\tx",
            "Año",
            "\u00a0y");
    private static final List<String> STARTS = List.of("", "\uFEFF", "sep=,\r\n");
    private static final List<String> ENDS = List.of("\n", "\r\n", "\r");

    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theHeadIsTheFirstRows(int seed, @TempDir Path folder) throws IOException {
        Random random = new Random(seed * 7919L);
        StringBuilder text = new StringBuilder(any(STARTS, random));
        for (int rows = random.nextInt(95, 400); rows > 0; rows--) {
            text.append(Stream.generate(() -> any(CELLS, random))
                            .limit(random.nextInt(6))
                            .collect(joining(",")))
                    .append(any(ENDS, random));
        }
        Source source = new Source("a.csv", Files.writeString(folder.resolve("a.csv"), text), true);
        Sheet sheet = Sheets.of(
                        source,
                        new Sheets.Options(null, false),
                        row -> row.cells().size())
                .get(0);

        List<Row> parsed = new ArrayList<>();
        sheet.scan(row -> parsed.add(row) && parsed.size() < Limits.HEAD_ROWS);
        assertThat(sheet.head()).isEqualTo(parsed);
    }

    private static String any(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
