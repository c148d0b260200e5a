package org.tailrace.job.step;

import org.springframework.batch.core.scope.context.ChunkContext;
import org.springframework.batch.core.step.StepContribution;
import org.springframework.batch.core.step.tasklet.Tasklet;
import org.springframework.batch.infrastructure.repeat.RepeatStatus;
import org.tailrace.export.DraftFiles;
import org.tailrace.export.MonthExport;
import org.tailrace.export.RatedHours;
import org.tailrace.store.Store;

/** Adds the month's own notices, and writes its files. A preview writes its drafts itself, once every month has run. */
public record ExportTasklet(
        Store store,
        PinnedInputs inputs,
        RunMonth month,
        StepSettings settings,
        AttemptFence fence,
        ProgressDisplay progress,
        RatedHours hours)
        implements Tasklet {

    @Override
    public RepeatStatus execute(StepContribution contribution, ChunkContext context) {
        fence.check();
        progress.begin(month.month() + " export", 0);
        new MonthNotices(store, inputs, month, settings).add();
        if (!month.preview()) {
            new MonthExport(store, month.month(), inputs::snapshot, settings.csvBom())
                    .write(settings.out(), progress::note);
            new DraftFiles(store, inputs.snapshots(), settings.printer())
                    .write(month.month(), settings.out().resolve(month.month().toString()), month.run(), hours);
        }
        return RepeatStatus.FINISHED;
    }
}
