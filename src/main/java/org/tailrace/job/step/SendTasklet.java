package org.tailrace.job.step;

import org.springframework.batch.core.scope.context.ChunkContext;
import org.springframework.batch.core.step.StepContribution;
import org.springframework.batch.core.step.tasklet.Tasklet;
import org.springframework.batch.infrastructure.repeat.RepeatStatus;
import org.tailrace.delivery.Mailer;
import org.tailrace.model.StopSignal;

/** Mails what the run has issued, if the job says so. A server that is down is reported, and fails no run. */
public record SendTasklet(RunMonth month, StepSettings settings, AttemptFence fence) implements Tasklet {

    @Override
    public RepeatStatus execute(StepContribution contribution, ChunkContext context) {
        Mailer mailer = settings.mailer();
        if (mailer != null) {
            fence.check();
            mailer.afterRun(month.month(), month.run(), StopSignal::check);
        }
        return RepeatStatus.FINISHED;
    }
}
