package org.tailrace.job;

import java.io.PrintWriter;
import java.io.Writer;
import org.tailrace.job.step.ProgressDisplay;
import org.tailrace.model.Internal;
import org.tailrace.report.TextTable;

/** Tells a person how a run is going, on standard error: notes always, and a bar only on a terminal. */
public final class Progress implements ProgressDisplay {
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

    @Override
    public synchronized void begin(String what, int items) {
        label = what;
        total = items;
        done = 0;
        draw();
    }

    @Internal
    @Override
    public synchronized void advance(int items) {
        done = Math.min(total, done + items);
        draw();
    }

    @Internal
    @Override
    public synchronized void waitingFor(String what) {
        show("waiting for " + what);
    }

    @Override
    public synchronized void note(String message) {
        clear();
        err.println(TextTable.printable(message));
        err.flush();
    }

    public synchronized void clear() {
        show("");
    }

    private void draw() {
        int filled = total == 0 ? 0 : WIDTH * done / total;
        String bar =
                total == 0 ? "" : " [" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + done + "/" + total;
        show(String.format("%-24s", label) + bar);
    }

    private void show(String line) {
        if (terminal) {
            err.print(ERASE_LINE + line);
            err.flush();
        }
    }
}
