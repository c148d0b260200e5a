package org.tailrace.job;

import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.builder.JobBuilder;
import org.springframework.batch.core.job.builder.SimpleJobBuilder;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.infrastructure.repeat.RepeatStatus;
import org.tailrace.model.Refusal;
import org.tailrace.store.Runs;

/** A month's job: load, a step for each schedule, true-up, issue, render, export. A rebill has no schedules. */
record Jobs(RunContext context, JobRepository repository) {

    Job of(Request.Kind kind) {
        SimpleJobBuilder job = new JobBuilder(kind.id(), repository).start(load());
        Stage.of(kind).forEach(stage -> job.next(step(stage)));
        return job.next(export()).build();
    }

    private <I, O> Step step(Stage<I, O> stage) {
        StageStep<I, O> step = new StageStep<>(stage, context, repository, false);
        return stage.parallel() ? new Partitions(step) : step;
    }

    /** The files are stored and the run's inputs fixed in one transaction, by the first of its months. */
    private Step load() {
        return new StepBuilder("load", repository)
                .tasklet(
                        (contribution, chunk) -> {
                            StepExecution step = contribution.getStepExecution();
                            Runs.Run run = context.run(step);
                            if (run.load() == null) {
                                context.confirmOwner(step);
                                context.store()
                                        .runs()
                                        .pin(run.number(), load(context, Request.of(run), run.startedBy()));
                            }
                            return RepeatStatus.FINISHED;
                        },
                        context.store().transactions())
                .build();
    }

    /** Gives the number of the load that the inputs then stand at. */
    static int load(RunContext context, Request request, String who) {
        int files = loadFiles(context, request, who);
        if (!request.input().estimate()) {
            return files;
        }
        context.progress().begin("estimating", 0);
        Loader.Loaded estimated = Loader.estimate(context.store(), request.allMonths(), who);
        estimated.receipt().notes().forEach(context.progress()::note);
        return estimated.inputs().load();
    }

    private static int loadFiles(RunContext context, Request request, String who) {
        if (!request.input().paths().isEmpty()) {
            context.progress().begin("loading", 0);
            Loader.Loaded loaded = Loader.load(context.store(), request.input(), who);
            loaded.receipt().notes().forEach(context.progress()::note);
            loaded.receipt().notices().forEach(notice -> context.progress().note(notice.reason()));
            return context.snapshots().keep(loaded.inputs()).load();
        }
        int latest = context.store().loads().latest();
        if (latest == 0) {
            throw new Refusal("Nothing has been loaded into the store at "
                    + context.store().location() + ". Give --input, or run `tailrace load` first.");
        }
        return latest;
    }

    private Step export() {
        return new StepBuilder("export", repository)
                .tasklet(
                        (contribution, chunk) -> {
                            context.confirmOwner(contribution.getStepExecution());
                            RunMonth month = context.month(contribution.getStepExecution());
                            context.progress().begin(month.month() + " export", 0);
                            MonthNotices.add(month);
                            MonthFiles.export(
                                    month.store(),
                                    month.month(),
                                    month.settings().out());
                            return RepeatStatus.FINISHED;
                        },
                        context.store().transactions())
                .build();
    }
}
