package org.tailrace.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.Thorough;
import org.tailrace.intake.Archives;

/** A load lets go of each series that it has stored, and refuses what it could not hold. */
class SmallHeapTest {
    /** Each part is a start, a piece that is repeated to 120 MB, and an end. */
    @ParameterizedTest
    @Thorough
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        worksheets/sheet1 | <w><sheetData><row><c><v>    | 1                 | </v></c></row></sheetData></w>  | one cell or tag
        worksheets/sheet1 | <w><sheetData><row r='       | 1                 | '/></sheetData></w>             | one cell or tag
        worksheets/sheet1 | <w><sheetData><row><c><v>    | 1<![CDATA[<]]>    | </v></c></row></sheetData></w>  | one cell or tag
        worksheets/sheet1 | <w><sheetData>               | <a>               | </sheetData></w>                | not a sound
        sharedStrings     | <sst>                        | <si><t>a</t></si> | </sst>                          | do not fit in memory
        styles            | <s><cellXfs>                 | <xf/>             | </cellXfs></s>                  | its styles
        """)
    void aSmallWorkbookThatWouldFillTheHeapIsRefused(
            String part, String start, String piece, String end, String cause, @TempDir Path scratch)
            throws IOException {
        Path book = Files.write(scratch.resolve("hourly.xlsx"), Archives.workbook(Map.of("A", "id|hour_ending|kwh")));
        try (FileSystem zip = FileSystems.newFileSystem(book);
                Writer text = Files.newBufferedWriter(zip.getPath("xl/" + part + ".xml"))) {
            // What cannot be compressed keeps the file within the limit on archives.
            byte[] noise = new byte[1 << 20];
            new Random(1).nextBytes(noise);
            Files.write(zip.getPath("noise.bin"), noise);

            text.write(start);
            String megabyte = piece.repeat((1 << 20) / piece.length());
            for (int count = 0; count < 120; count++) {
                text.write(megabyte);
            }
            text.write(end);
        }

        try (Launched load =
                Launched.under(List.of("env", "JAVA_TOOL_OPTIONS=-Xmx128m"), new Desk(scratch), "load", book)) {
            assertThat(load.ended().exits(2).toString()).contains(cause);
        }
    }

    @Test
    @Thorough
    void quarterHoursThatAreLargerThanTheHeapLoad(@TempDir Path scratch) throws IOException {
        YearMonth month = YearMonth.of(2021, 7);
        Path input = scratch.resolve("quarters");
        Workload workload = new Workload(200, 10);
        workload.writeRegisters(input, month);
        workload.writeHours(input, month, Form.QUARTERS);

        try (Launched load =
                Launched.under(List.of("env", "JAVA_TOOL_OPTIONS=-Xmx128m"), new Desk(scratch), "load", input)) {
            assertThat(load.ended().exits(0).out()).containsPattern("hourly values +4,464,000");
        }
    }
}
