package org.tailrace.cli.terminal;

import java.io.PrintWriter;
import picocli.CommandLine.ParentCommand;

/** What every command has from the top one. */
public abstract class Subcommand {
    @ParentCommand
    protected Tailrace tailrace;

    protected PrintWriter out() {
        return tailrace.out();
    }

    /** On standard output. */
    protected void say(String line) {
        tailrace.out().println(line);
    }

    /** On standard error, so that it stays out of a CSV file. */
    protected void note(String message) {
        tailrace.progress().note(message);
    }
}
