package org.tailrace.job.step;

import static java.util.stream.Collectors.toSet;

import java.time.YearMonth;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.job.parameters.JobParametersBuilder;
import org.tailrace.ledger.Consent;
import org.tailrace.model.Account;
import org.tailrace.store.Settlements;
import org.tailrace.store.Store;

/**
 * One month of one attempt at a run, which is what a job execution works on.
 *
 * @param onlyVoided whether the month lies before those asked for, and is in the run only for its voided invoices
 * @param customer the one customer to rebill, or empty
 * @param consent the only documents that may be issued, if a person has said which
 */
public record RunMonth(
        int run,
        int attempt,
        YearMonth month,
        boolean onlyVoided,
        boolean rebilling,
        String customer,
        boolean preview,
        @Nullable Consent consent) {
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

    boolean approving() {
        return consent != null && consent.approves();
    }

    /** Whether a rebill also takes up differences that no input caused. A preview does not, nor what was confirmed from one. */
    boolean inFull() {
        return approving() || (rebilling && !preview && consent == null);
    }

    /** An approval gives a regular invoice to none but the accounts that it names. */
    boolean mayBill(Account account) {
        return onlyVoided
                || consent == null
                || !consent.approves()
                || consent.regular().contains(account);
    }

    /** Tells which accounts are still to get the month's regular invoice. */
    Predicate<Account> unbilled(Store store, int load) {
        if (onlyVoided) {
            return store.settlements().voided().stream()
                    .filter(each -> each.month().equals(month))
                    .map(Settlements.Settlement::account)
                    .collect(toSet())::contains;
        }
        Map<Account, Settlements.Settlement> settled = store.settlements().of(month, load);
        return account -> mayBill(account)
                && !(settled.containsKey(account) && settled.get(account).state() == Settlements.State.BILLED);
    }
}
