package org.tailrace.tariff.formula;

import java.time.YearMonth;
import java.util.List;
import java.util.function.Function;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Pool;

/**
 * A figure over all members of a month. A run's step stores it before the first bill is rated. Elsewhere it is worked
 * out by whichever bill asks first.
 */
public final class PoolFigure {
    private final String key;
    private final Function<Billing, Kept> work;

    PoolFigure(String key, Function<Billing, Kept> work) {
        this.key = key;
        this.work = work;
    }

    public String key() {
        return key;
    }

    /** As it is stored. {@code month} may be anybody's. */
    public String text(Billing month) {
        Pool pool = month.computation().inputs().pool();
        YearMonth when = month.month().yearMonth();
        return pool.once(
                List.of(key, when, "text"),
                () -> pool.stored(month.schedule().biller(), when, key)
                        .orElseGet(() -> work.apply(month).text()));
    }

    Kept in(Billing month) {
        return month.computation()
                .inputs()
                .pool()
                .once(List.of(key, month.month().yearMonth()), () -> Kept.read(text(month)));
    }
}
