package org.tailrace.intake.file;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.workbook.XlsBook;
import org.tailrace.intake.file.workbook.XlsxBook;

/** Opens a file by what it holds, whatever its name says. */
public final class Sheets {

    /**
     * What the user says of a file.
     *
     * @param netReceived whether energy that a meter received is taken off what it delivered
     */
    public record Options(@Nullable Charset encoding, boolean netReceived) {}

    private Sheets() {}

    /**
     * Returns a workbook's sheets, or else the one that the file is.
     *
     * @param headerScore how much a row looks like the header
     */
    public static List<Sheet> of(Source source, Options options, ToIntFunction<Row> headerScore) {
        if (source.startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
            return WorkbookSheet.allOf(source, XlsBook::tabs, headerScore);
        }
        if (source.startsWith('P', 'K', 3, 4)) {
            return WorkbookSheet.allOf(source, XlsxBook::tabs, headerScore);
        }
        if (new String(source.firstBytes(512), Encoding.ofStart(source)).matches("(?s)\uFEFF?\\s*<[?!\\w].*")) {
            return List.of(new GreenButton(source));
        }
        return List.of(DelimitedText.of(source, options.encoding(), headerScore));
    }
}
