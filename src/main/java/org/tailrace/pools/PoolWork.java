package org.tailrace.pools;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;
import org.tailrace.model.Biller;
import org.tailrace.model.Failure;
import org.tailrace.store.Folio;
import org.tailrace.store.PoolFigures;
import org.tailrace.store.Settlements;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Past;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.formula.Formulas;
import org.tailrace.tariff.formula.PoolFigure;

/** The figures of pools that a month's bills and true-ups will ask for, so that each is worked out once, before them. */
public record PoolWork(Store store, Snapshot inputs) {
    private static final Logger LOG = LoggerFactory.getLogger(PoolWork.class);

    /** One figure of one month. */
    public record Item(Catalog.Pooled pool, YearMonth month, PoolFigure figure) {}

    /** Those that are not stored for these inputs, each after those that it rests on. */
    public List<Item> remaining(YearMonth billed) {
        List<Item> items = new ArrayList<>();
        for (Catalog.Pooled pool : Catalog.of(inputs.registers()).pools()) {
            Formulas formulas = pool.definition().language();
            Biller provider = pool.schedule().biller();
            Billing any = area(pool, billed);
            Stream<YearMonth> inDoubt = store.settlements().inDoubt(inputs.load()).stream()
                    .filter(settlement -> settlement.account().biller().equals(provider)
                            && settlement.month().isBefore(billed))
                    .map(Settlements.Settlement::month);
            for (YearMonth month : Stream.concat(inDoubt, formulas.monthsBehind(billed))
                    .distinct()
                    .sorted()
                    .toList()) {
                if (!formulas.members(any, month).isEmpty()) {
                    Set<String> stored = new PoolFigures(store, inputs).keys(provider, month);
                    formulas.poolFigures().stream()
                            .filter(figure -> !stored.contains(figure.key()))
                            .forEach(figure -> items.add(new Item(pool, month, figure)));
                }
            }
        }
        return items;
    }

    /** Empty if the rules throw. The bills that need the figure then meet that fault themselves, and are held. */
    public Optional<PoolFigures.Row> compute(Item item) {
        try {
            return Optional.of(new PoolFigures.Row(
                    item.pool.schedule().biller(),
                    item.month,
                    item.figure.key(),
                    item.figure.text(area(item.pool, item.month))));
        } catch (DataAccessException | TransactionException | Failure notTheRules) {
            throw notTheRules;
        } catch (RuntimeException | StackOverflowError thrown) {
            LOG.error(
                    "A figure of the pool of {} for {} could not be computed",
                    item.pool.definition().id(),
                    item.month,
                    thrown);
            return Optional.empty();
        }
    }

    /** A month as nobody's bill sees it, with the area's inputs alone. */
    Billing area(Catalog.Pooled pool, YearMonth month) {
        Folio folio =
                Folio.ofIds(store, inputs, List.of(pool.schedule().billingArea().id()));
        return Billing.aside(pool.schedule(), "", month, folio.inputs(), Past.NONE);
    }
}
