package org.tailrace.job.remote;

import java.util.Objects;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.ExitStatus;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.StepExecution;

/** Closes the record of a step whose process has died, so that Spring Batch will run it again. */
public final class DeadSteps {
    private DeadSteps() {}

    public static void markFailed(JobRepository repository, StepExecution step) {
        if (step.getStatus() != BatchStatus.COMPLETED && step.getStatus() != BatchStatus.FAILED) {
            step.setStatus(BatchStatus.FAILED);
            step.setExitStatus(ExitStatus.FAILED.addExitDescription("Its process died."));
            step.setEndTime(Objects.requireNonNullElse(step.getLastUpdated(), step.getCreateTime()));
            repository.update(step);
        }
    }
}
