package org.tailrace.intake;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.Faults;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.file.Source;
import org.tailrace.intake.file.Unreadable;
import org.tailrace.intake.interval.HourlyFile;
import org.tailrace.intake.interval.LayerWriter;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.master.MonthlyFigures;
import org.tailrace.intake.master.RegisterRows;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.TableFinder;
import org.tailrace.model.Destination;
import org.tailrace.model.Finding;
import org.tailrace.model.InputFile;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.model.Service;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.definition.Definition;

/** One load under way: its tables are read in the order of their kinds, and share what is known and what is wrong. */
final class Load {
    private Registers known;
    private final Destination destination;
    private final @Nullable Checkpoints checkpoints;
    private final Intake.Means means;
    private final Faults faults = new Faults();
    private IdDirectory directory;
    private boolean hasDefinitions;
    /** A file whose intervals wait for others is summed up when they have come. */
    private final List<Supplier<Checkpoints.Summary>> summaries = new ArrayList<>();

    private final List<Receipt.File> files = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Finding> notices = new ArrayList<>();
    private final LayerWriter layers;

    Load(Registers known, Destination destination, @Nullable Checkpoints checkpoints, Intake.Means means) {
        this.checkpoints = checkpoints;
        this.means = means;
        this.known = known;
        this.destination = destination;
        this.directory = new IdDirectory(known);
        this.layers = new LayerWriter(destination, faults);
    }

    Faults faults() {
        return faults;
    }

    void note(String note) {
        notes.add(Row.printable(note));
    }

    /** Reads the tariff definitions, and gives the other files. A bad one ends the load, since the rest may rest on it. */
    List<Source> takeDefinitions(List<Source> sources) {
        List<Source> meant = sources.stream()
                .filter(source -> DefinitionFiles.isYaml(source) && DefinitionFiles.isMeant(source))
                .toList();
        sources.stream()
                .filter(source -> DefinitionFiles.isYaml(source) && !meant.contains(source))
                .forEach(source -> note("Passed over " + source.name() + ": it is not a tariff definition."));
        hasDefinitions = !meant.isEmpty();
        if (hasDefinitions) {
            DefinitionFiles definitions = new DefinitionFiles(faults);
            RepeatedFiles repeats = new RepeatedFiles(meant, destination, this::note);
            for (Source source : meant) {
                repeats.digestIfNew(source, "", false)
                        .flatMap(digest -> definitions.add(
                                source, destination.addFile(source.name(), Register.TARIFFS.id(), digest)))
                        .ifPresent(definition -> summaries.add(fixed(summaryOf(source, definition))));
            }
            known = definitions.over(known, destination::lastGivenUnder);
            faults.refuseIfAny();
            definitions.entries().forEach(destination::add);
            directory = new IdDirectory(known);
        }
        return sources.stream()
                .filter(source -> !DefinitionFiles.isYaml(source))
                .toList();
    }

    Catalog catalog() {
        return directory.catalog();
    }

    boolean hasDefinitions() {
        return hasDefinitions;
    }

    private static Checkpoints.Summary summaryOf(Source source, Definition definition) {
        List<Receipt.Detail> details = List.of(
                new Receipt.Detail(
                        "tariff",
                        definition.id() + ", of "
                                + definition.stored().provider().id()),
                new Receipt.Detail(
                        "services",
                        definition.services().stream().map(Service::name).collect(joining(", "))));
        return new Checkpoints.Summary(
                new Receipt.File(source.name(), Register.TARIFFS.id(), 1, details),
                definition.doubts().stream()
                        .map(doubt -> source.name() + ": " + doubt)
                        .toList());
    }

    void read(List<TableFinder.Found> tables) {
        List<TableFinder.Found> ordered =
                tables.stream().sorted(comparing(TableFinder.Found::kind)).toList();
        RepeatedFiles repeats = new RepeatedFiles(
                ordered.stream().map(found -> found.table().source()).distinct().toList(), destination, this::note);
        RegisterRows registers = new RegisterRows(known, directory, faults, notices::add, destination);
        for (TableFinder.Found found : ordered) {
            if (found.kind().register().isPresent()) {
                take(found, repeats, file -> registers.read(found.table(), found.kind(), file));
            }
        }
        Registers all = registers.finish();
        readMonthly(ordered, repeats, all);
        readHourly(ordered.stream().filter(found -> found.kind().isHourly()).toList(), repeats);
        for (Supplier<Checkpoints.Summary> each : summaries) {
            Checkpoints.Summary summary = each.get();
            files.add(summary.file());
            notes.addAll(summary.notes());
        }
        reportEmpty(tables);
        layers.crossCheck();
        layers.unusedReadings(all).forEach(notices::add);
    }

    /** Rows that give no value are a failure, unless the load has more to it. A bare header may be a day without trades. */
    private void reportEmpty(List<TableFinder.Found> tables) {
        Map<String, Integer> empty = files.stream()
                .filter(file -> file.understood().stream()
                        .anyMatch(detail -> HourlyFile.isWithoutValues(detail.heading(), detail.text())))
                .collect(toMap(Receipt.File::name, Receipt.File::rows, Math::max));
        if (empty.isEmpty() || faults.any()) {
            return;
        }
        for (TableFinder.Found found : tables) {
            InputTable table = found.table();
            String name = table.sheet().name();
            Integer rows = empty.get(name);
            if (rows == null || (rows == 0 && !table.data().isSelective())) {
                continue;
            }
            String cause = rows == 0
                    ? "The profile picks none of its rows. Check its `where`, `table-after` and `table-before`."
                    : "None of its rows gives a value for an hour. Check that the export is not blank, and that the right columns are read.";
            if (empty.size() == tables.size() && !hasDefinitions) {
                String remarks = table.notes().stream()
                        .map(note -> note.replace(name + ": ", " Note: "))
                        .collect(joining());
                faults.add(name, 0, "", cause + remarks);
            } else {
                notices.add(new Finding("", "no-values", name + " has given nothing. " + cause));
            }
        }
    }

    /** Its figures are passed on and let go before the hours, which need the memory. */
    private void readMonthly(List<TableFinder.Found> tables, RepeatedFiles repeats, Registers all) {
        MonthlyFigures monthly = new MonthlyFigures(directory, all, destination);
        for (TableFinder.Found found : tables) {
            if (found.kind().register().isEmpty() && !found.kind().isHourly()) {
                take(found, repeats, file -> monthly.read(found.table(), found.kind(), file));
            }
        }
        monthly.finish();
    }

    private void readHourly(List<TableFinder.Found> hourly, RepeatedFiles repeats) {
        var tables = new HourlyTables(directory, layers, faults, checkpoints, found -> register(found, repeats));
        for (HourlyTables.Read read : tables.read(hourly, means)) {
            notices.addAll(read.notices());
            summaries.add(read.summary());
        }
    }

    private static Supplier<Checkpoints.Summary> fixed(Checkpoints.Summary summary) {
        return () -> summary;
    }

    private void take(TableFinder.Found found, RepeatedFiles repeats, Consumer<InputFile> reader) {
        register(found, repeats)
                .flatMap(table -> table.attempt(faults, () -> {
                    reader.accept(table.file());
                    return table.summary();
                }))
                .ifPresent(summary -> summaries.add(fixed(summary)));
    }

    private Optional<NewTable> register(TableFinder.Found found, RepeatedFiles repeats) {
        String name = found.table().sheet().name();
        try {
            return repeats.digestIfNew(found)
                    .map(digest -> new NewTable(
                            found, destination.addFile(name, found.kind().id(), digest), digest));
        } catch (Unreadable e) {
            faults.add(name, e);
            return Optional.empty();
        }
    }

    Receipt receipt() {
        return new Receipt(List.copyOf(files), List.copyOf(notes), List.copyOf(notices), layers.months());
    }
}
