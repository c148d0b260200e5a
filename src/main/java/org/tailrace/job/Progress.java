package org.tailrace.job;

import java.io.PrintWriter;
import java.io.Writer;
import org.tailrace.report.TextTable;

/** Tells a person how a run is going, on standard error: notes always, and a bar only on a terminal. */
public final class Progress {
    private static final int WIDTH = 30;
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter err;
    private final boolean terminal;
    private String label = "";
    private int total;
    private int done;

    public Progress(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    public static Progress silent() {
        return new Progress(new PrintWriter(Writer.nullWriter()), false);
    }

    /** A total of 0 shows the label alone. */
    public synchronized void begin(String what, int items) {
        label = what;
        total = items;
        done = 0;
        draw();
    }

    synchronized void advance(int items) {
        done = Math.min(total, done + items);
        draw();
    }

    public synchronized void note(String message) {
        clear();
        err.println(TextTable.printable(message));
        err.flush();
    }

    public synchronized void clear() {
        if (terminal) {
            err.print(ERASE_LINE);
            err.flush();
        }
    }

    private void draw() {
        if (terminal) {
            int filled = total == 0 ? 0 : WIDTH * done / total;
            String bar = total == 0
                    ? ""
                    : " [" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + done + "/" + total;
            err.print(ERASE_LINE + String.format("%-24s", label) + bar);
            err.flush();
        }
    }
}
