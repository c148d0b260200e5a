package org.tailrace.job.step;

import java.time.YearMonth;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.job.parameters.JobParametersBuilder;
import org.tailrace.model.Account;
import org.tailrace.store.Settlements;
import org.tailrace.store.Store;

/**
 * One month of one attempt at a run, which is what a job execution works on.
 *
 * @param onlyVoided whether the month lies before those asked for, and is in the run only for its voided invoices
 * @param customer the one customer to rebill, or empty
 */
public record RunMonth(
        int run,
        int attempt,
        YearMonth month,
        boolean onlyVoided,
        boolean rebilling,
        String customer,
        boolean preview) {
    public static final String RUN = "run";
    public static final String MONTH = "month";
    public static final String ATTEMPT = "attempt";

    /** A run has one job instance for each of its months, and each attempt is an execution of it. */
    public JobParameters parameters() {
        return new JobParametersBuilder()
                .addLong(RUN, (long) run)
                .addString(MONTH, month.toString())
                .addLong(ATTEMPT, (long) attempt, false)
                .toJobParameters();
    }

    /** Tells which accounts are still to get the month's regular invoice. */
    Predicate<Account> unbilled(Store store, int load) {
        Map<Account, Settlements.Settlement> settled = store.settlements().of(month, load);
        return account -> {
            Settlements.State state = Optional.ofNullable(settled.get(account))
                    .map(Settlements.Settlement::state)
                    .orElse(Settlements.State.EMPTY);
            return onlyVoided ? state == Settlements.State.VOIDED : state != Settlements.State.BILLED;
        };
    }
}
