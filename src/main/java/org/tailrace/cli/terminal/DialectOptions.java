package org.tailrace.cli.terminal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Option;

/** How to read a table whose bytes, numbers or columns could be taken in two ways. */
public final class DialectOptions {
    @Option(names = "--decimal", paramLabel = "point|comma", description = "The mark before the decimals.")
    private String decimal = "";

    @Option(names = "--encoding", paramLabel = "NAME", description = "For text that is not Unicode or Windows-1252.")
    private String encoding = "";

    @Option(names = "--sheets", paramLabel = "NAME,...", description = "The only sheets of a workbook to read.")
    private String sheets = "";

    @Option(names = "--ignore", paramLabel = "COLUMN,...", description = "Columns to leave out. May be repeated.")
    private List<String> ignored = List.of();

    /** Those that were given, by their keys in a profile. */
    public Map<String, String> hints() {
        Map<String, String> hints = new TreeMap<>(Map.of(
                "decimal", decimal, "encoding", encoding, "sheets", sheets, "ignore", String.join(",", ignored)));
        hints.values().removeIf(String::isEmpty);
        return hints;
    }
}
