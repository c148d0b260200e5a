package org.tailrace.store;

import java.time.YearMonth;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;
import org.tailrace.model.Account;
import org.tailrace.model.Failure;
import org.tailrace.model.Finding;
import org.tailrace.model.Internal;
import org.tailrace.model.Rated;
import org.tailrace.tariff.Inputs;
import org.tailrace.tariff.Past;
import org.tailrace.tariff.catalog.Tariffs;

/** One account's fault must not keep the others from being billed. A failure of the store is no such fault. */
@Internal
public final class RatingGuard {
    private static final Logger LOG = LoggerFactory.getLogger(RatingGuard.class);

    private RatingGuard() {}

    /** The account's month under all its schedules, or a hold if they throw. */
    public static Rated rate(Account account, YearMonth month, Inputs inputs, Past past) {
        return rate(account, month, () -> Tariffs.rate(account, month, inputs, past));
    }

    /** For work that a bill can do without. A fault of the rules is logged, and gives nothing. */
    public static <T> Optional<T> attempt(Account account, YearMonth month, Supplier<Optional<T>> work) {
        AtomicReference<T> result = new AtomicReference<>();
        rate(account, month, () -> {
            work.get().ifPresent(result::set);
            return Rated.NOTHING;
        });
        return Optional.ofNullable(result.get());
    }

    /** What the rules give, or a hold if they throw. */
    public static Rated rate(Account account, YearMonth month, Supplier<Rated> rules) {
        try {
            return rules.get();
        } catch (DataAccessException | TransactionException | Failure notTheAccounts) {
            throw notTheAccounts;
        } catch (RuntimeException | StackOverflowError thrown) {
            LOG.error(
                    "{} of {} for {} could not be rated",
                    account.customer(),
                    account.biller().id(),
                    month,
                    thrown);
            return Rated.heldFor(
                    new Finding(
                            "",
                            "internal-error",
                            "Tailrace met a fault of its own while it computed " + month + " for this customer ("
                                    + thrown
                                    + "). The run's log has the trace: report it to Tailrace's maintainers, and run the month again once it is mended."));
        }
    }
}
