package org.tailrace.cli;

import java.io.PrintWriter;
import org.tailrace.report.Listing;
import picocli.CommandLine.Option;

/** The option of the commands that list something. */
final class ListingOptions {
    @Option(names = "--csv", description = "Print CSV.")
    boolean csv;

    void print(Listing listing, PrintWriter out) {
        if (csv) {
            listing.writeCsv(out);
        } else {
            listing.print(out);
        }
    }
}
