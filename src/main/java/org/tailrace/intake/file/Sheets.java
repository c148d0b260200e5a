package org.tailrace.intake.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.meter.Mdef;
import org.tailrace.intake.file.workbook.XlsBook;
import org.tailrace.intake.file.workbook.XlsxBook;
import org.tailrace.model.Internal;

/** Opens a file by what it holds, whatever its name says. */
public final class Sheets {
    private static final Pattern JSON = Pattern.compile("\uFEFF?\\s*(\\[\\s*[\\[{\"]|\\{\\s*\")");
    private static final Pattern XML = Pattern.compile("\uFEFF?\\s*<[?!\\w]");

    /**
     * What the user says of a file.
     *
     * @param netReceived whether energy that a meter received is taken off what it delivered
     * @param settings a profile's other keys
     */
    public record Options(
            @Nullable Charset encoding,
            boolean netReceived,
            @Internal Map<String, String> settings) {
        @Internal
        public Options {}

        public Options(@Nullable Charset encoding, boolean netReceived) {
            this(encoding, netReceived, Map.of());
        }

        /** Empty if it is not set. */
        String get(String key) {
            return settings.getOrDefault(key, "");
        }
    }

    private Sheets() {}

    /** @deprecated {@link Options} holds the encoding */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static List<Sheet> of(Source source, @Nullable Charset encoding, ToIntFunction<Row> headerScore) {
        return of(source, new Options(encoding, false), headerScore);
    }

    /**
     * Returns a workbook's sheets, a sheet for each meter of a meter file, or else the one that the file is.
     *
     * @param headerScore how much a row looks like the header
     */
    public static List<Sheet> of(Source source, Options options, ToIntFunction<Row> headerScore) {
        byte[] start = source.firstBytes(Encoding.SAMPLE);
        if (Source.startsWith(start, 0xD0, 0xCF, 0x11, 0xE0)) {
            return WorkbookSheet.allOf(source, XlsBook::tabs, options, headerScore);
        }
        if (Source.startsWith(start, 'P', 'K', 3, 4)) {
            return WorkbookSheet.allOf(source, XlsxBook::tabs, options, headerScore);
        }
        if (Mdef.begins(Arrays.copyOf(start, Math.min(4, start.length)))) {
            return new MeterFile(source, MeterFile.Format.MDEF, options).sheets();
        }
        Charset shown = Encoding.ofStart(start);
        int glance = Math.min(512, start.length);
        Optional<Sheet> ofBank = BankSheet.of(source, new String(start, 0, Math.min(4096, start.length), shown));
        if (ofBank.isPresent()) {
            return List.of(ofBank.get());
        }
        if (XML.matcher(new String(start, 0, glance, shown)).lookingAt()) {
            return new MeterFile(source, MeterFile.Format.GREEN_BUTTON, options).sheets();
        }
        if (JSON.matcher(new String(start, 0, glance, shown)).lookingAt()) {
            throw new Unreadable("It is JSON, which is not read as input. Download it as CSV or as a workbook.");
        }
        if (source.extension().startsWith("mde") && new String(start, 0, glance, ISO_8859_1).contains("\0")) {
            throw new Unreadable(1, "It does not start as an MDEF file does, with a meter record. Export it again.");
        }
        return List.of(DelimitedText.of(source, start, options.encoding(), shown, headerScore));
    }
}
