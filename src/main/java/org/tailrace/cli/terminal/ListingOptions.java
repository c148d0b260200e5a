package org.tailrace.cli.terminal;

import java.io.PrintWriter;
import org.tailrace.report.Csv;
import org.tailrace.report.listing.Listing;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option of every command that lists something. */
public final class ListingOptions {
    @Option(names = "--csv", description = "Print CSV.")
    public boolean csv;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    public void print(Listing<?> listing) {
        PrintWriter out = command.commandLine().getOut();
        if (csv) {
            out.print(((Tailrace) command.root().userObject()).settings().csvBom() ? Csv.BOM : "");
            listing.writeCsv(out);
        } else {
            listing.print(out);
        }
    }

    /** For people, a sentence stands in for an empty table. */
    public void print(Listing<?> listing, String ifEmpty) {
        if (listing.isEmpty() && !csv) {
            command.commandLine().getOut().println(ifEmpty);
        } else {
            print(listing);
        }
    }
}
