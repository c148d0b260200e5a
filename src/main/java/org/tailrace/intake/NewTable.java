package org.tailrace.intake;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.tailrace.intake.file.Faults;
import org.tailrace.intake.file.Unreadable;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.TableFinder;
import org.tailrace.model.InputFile;

/** A table that no earlier load has brought, and that this one has registered as {@code file}. */
record NewTable(TableFinder.Found found, InputFile file, String digest) {
    String name() {
        return found.table().sheet().name();
    }

    /** Gives nothing if the table cannot be read, which is then one of the load's faults. */
    <T> Optional<T> attempt(Faults faults, Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (Unreadable e) {
            faults.add(name(), e);
            return Optional.empty();
        }
    }

    /** How it was understood, once it has been read. */
    Checkpoints.Summary summary() {
        InputTable table = found.table();
        List<Receipt.Detail> details = table.details().stream()
                .map(detail -> new Receipt.Detail(detail.heading(), detail.text()))
                .toList();
        return new Checkpoints.Summary(
                new Receipt.File(name(), found.kind().id(), table.rows(), details), table.notes());
    }
}
