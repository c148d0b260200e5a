package org.tailrace.intake;

import java.time.YearMonth;
import java.util.List;
import java.util.SortedSet;
import org.tailrace.model.Finding;

/**
 * What a load took in.
 *
 * @param files empty if every file had been loaded before
 * @param notes what was skipped, passed over or assumed
 * @param notices what an analyst should look at, such as a rate far from the one it replaces
 * @param months those for which the load brought hourly values
 */
public record Receipt(List<File> files, List<String> notes, List<Finding> notices, SortedSet<YearMonth> months) {

    /**
     * A file, a sheet or a member of an archive.
     *
     * @param understood how it was read, under headings such as layout, zone and span
     */
    public record File(String name, String kind, int rows, List<Detail> understood) {}

    /** One line of how a file was read. */
    public record Detail(String heading, String text) {}
}
