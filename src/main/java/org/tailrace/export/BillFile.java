package org.tailrace.export;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.report.OutputFolder;
import org.tailrace.report.Superseded;

/** A PDF in a month's folder, whichever store wrote it. */
public record BillFile(String number, String month, Path file) {
    private static final Pattern MONTH = Pattern.compile("\\d{4}-\\d\\d");
    private static final Pattern BILL = Pattern.compile("[^-.]+-\\d{6,}\\.pdf");

    /** Those of every month in an output folder. */
    static List<BillFile> allIn(Path out) {
        return list(out, MONTH).stream()
                .flatMap(month -> list(month.resolve("bills"), BILL).stream()
                        .map(file -> new BillFile(name(file).replace(".pdf", ""), name(month), file)))
                .toList();
    }

    boolean is(String sha256) {
        return OutputFolder.holds(file, sha256);
    }

    public Path supersede() {
        return Superseded.keep(file, requireNonNull(file.getParent()).resolveSibling(Superseded.FOLDER));
    }

    private static String name(Path path) {
        return path.getFileName().toString();
    }

    private static List<Path> list(Path folder, Pattern names) {
        // Null if it is not there or may not be read, which is no reason to stop billing another month.
        return Stream.ofNullable(folder.toFile().list())
                .flatMap(Arrays::stream)
                .filter(names.asMatchPredicate())
                .sorted()
                .map(folder::resolve)
                .toList();
    }
}
