package org.tailrace.intake;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.Source;
import org.tailrace.intake.file.Sources;
import org.tailrace.intake.table.Profile;
import org.tailrace.intake.table.TableFinder;
import org.tailrace.intake.table.TableKind;
import org.tailrace.model.Destination;
import org.tailrace.model.Internal;
import org.tailrace.model.Refusal;
import org.tailrace.model.Registers;

/** Reads and checks the files of one load. */
public final class Intake {

    /**
     * How to read files that do not explain themselves.
     *
     * @param settings a profile's keys, given on the command line. They win over the file's.
     */
    public record Options(@Nullable Path profile, Map<String, String> settings) {
        public static final Options NONE = new Options(null, Map.of());
    }

    /**
     * What reading may use.
     *
     * @param memory the most bytes of unfinished series
     * @param sideBySide whether many small files are shared among the cores
     */
    record Means(long memory, boolean sideBySide) {}

    private Intake() {}

    /**
     * Passes the contents of files, folders and archives to a destination.
     *
     * @param known what earlier loads hold
     * @throws Refusal listing every fault. The destination must then drop what it was given.
     */
    public static Receipt read(List<Path> paths, Options options, Registers known, Destination destination) {
        return read(paths, options, known, destination, null);
    }

    /** With checkpoints, it reads only the hourly files that no earlier attempt has. */
    @Internal
    public static Receipt read(
            List<Path> paths,
            Options options,
            Registers known,
            Destination destination,
            @Nullable Checkpoints checkpoints) {
        return read(
                paths,
                options,
                known,
                destination,
                checkpoints,
                new Means(Runtime.getRuntime().maxMemory() * 2 / 5, true));
    }

    static Receipt read(
            List<Path> paths,
            Options options,
            Registers known,
            Destination destination,
            @Nullable Checkpoints checkpoints,
            Means means) {
        Profile profile = Profile.of(options.profile(), options.settings());
        Load load = new Load(known, destination, checkpoints, means);
        boolean several;
        try (Sources sources = new Sources(name -> TableKind.ofName(name).isPresent(), load.faults(), load::note)) {
            List<Source> found = load.takeDefinitions(sources.find(paths));
            List<TableFinder.Found> tables =
                    new TableFinder(profile, load.faults(), load::note, load.catalog()).open(found);
            if (tables.isEmpty() && !load.hasDefinitions() && !load.faults().any()) {
                throw new Refusal("There is no input in "
                        + paths.stream().map(Path::toString).collect(joining(", "))
                        + ". Expected CSV or .xlsx files such as customers.csv and hourly.csv.");
            }
            load.read(tables);
            several = tables.stream().filter(each -> each.kind().isHourly()).count() > 1;
        }
        load.faults().refuseIfAny(several);
        return load.receipt();
    }
}
