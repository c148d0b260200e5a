package org.tailrace.cli.terminal;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.tailrace.report.TextTable;

/**
 * A command's output. What {@code println} is given is one line for a person, and no name in it can steer the terminal.
 * What {@code print} and {@code append} are given is data, such as CSV, and passes unchanged.
 */
final class TerminalWriter extends PrintWriter {
    TerminalWriter(PrintWriter out) {
        super(out);
    }

    @Override
    public void println(@Nullable String line) {
        super.println(TextTable.printable(String.valueOf(line)));
    }

    @Override
    public void println(@Nullable Object line) {
        println(String.valueOf(line));
    }
}
