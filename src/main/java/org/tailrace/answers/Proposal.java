package org.tailrace.answers;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.loading.InputLoader;
import org.tailrace.loading.Submission;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.Refusal;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.RateRow;
import org.tailrace.tariff.catalog.Tariffs;

/**
 * Rates, definitions or contracts that are not stored, on top of those that are.
 *
 * @param prices each figure that it proposes, in words
 * @param remarks what its reader should know
 */
public record Proposal(Snapshot today, Registers registers, RateBook rates, List<String> prices, List<String> remarks) {

    private static final List<String> KINDS = List.of("rates", "tariffs", "contracts");

    /** The files are checked as a load, which is taken back at once. */
    static Proposal of(Store store, Submission files, String who) {
        InputLoader.Outcome tried = store.tentatively(() -> new InputLoader(store, who, "").load(files, null));
        if (!tried.stored()) {
            throw new Refusal("These files have been loaded, so they are part of today's inputs and propose nothing.");
        }
        tried.receipt().files().stream()
                .filter(file -> !KINDS.contains(file.kind()))
                .findFirst()
                .ifPresent(file -> {
                    throw new Refusal(
                            file.name() + " holds " + file.kind()
                                    + ". A proposal has only rates, tariff definitions and contracts. Preview a month to try other inputs.");
                });
        Snapshot today = Snapshot.asOf(store, tried.number() - 1, List.of(tried.inputs()));
        Registers registers = tried.inputs().registers();
        RateBook rates = Tariffs.rateBook(registers);
        List<RateRow> proposed = Stream.concat(
                        restated(rates, today.rates()),
                        registers.entries(Register.RATES).stream()
                                .filter(entry -> entry.file().load() == tried.number())
                                .map(entry -> rowOf(entry, rates)))
                .toList();
        proposed.forEach(rates::propose);
        return new Proposal(
                today,
                registers,
                rates,
                proposed.stream()
                        .map(row -> row.definition().name() + (row.item().isEmpty() ? "" : " of " + row.item()) + " is "
                                + row.value() + " from " + row.days().from())
                        .toList(),
                Stream.of(
                                tried.receipt().notes().stream(),
                                tried.receipt().notices().stream().map(Finding::reason),
                                proposed.stream().flatMap(row -> varied(row, rates)))
                        .flatMap(some -> some)
                        .distinct()
                        .toList());
    }

    /** Unlike a stored row, it does not lapse with its month or its rate year. */
    private static RateRow rowOf(Entry entry, RateBook rates) {
        return new RateRow(
                rates.definition(new RateName(entry.text("rate"))),
                entry.text("item"),
                entry.text("basis").equals("actual"),
                entry.months(),
                entry.text("value"),
                entry.source(),
                entry.days());
    }

    /** The prices of a proposed definition, from the first of each that differs. */
    private static Stream<RateRow> restated(RateBook rates, RateBook today) {
        Set<List<Object>> known =
                today.builtInRows().stream().map(RateHistory::identityOf).collect(toSet());
        Set<List<Object>> changed = new HashSet<>();
        List<RateRow> rows = new ArrayList<>();
        for (RateRow row : rates.builtInRows()) {
            List<Object> price = List.of(row.definition().name(), row.item());
            if (!known.contains(RateHistory.identityOf(row))) {
                changed.add(price);
            }
            if (changed.contains(price)) {
                rows.add(row);
            }
        }
        return rows.stream();
    }

    private static Stream<String> varied(RateRow row, RateBook rates) {
        List<String> items = rates.rows(row.definition().name(), row.actual()).keySet().stream()
                .filter(item -> !item.isEmpty())
                .toList();
        return items.isEmpty() || !row.item().isEmpty()
                ? Stream.empty()
                : Stream.of("The general " + row.definition().name() + " does not replace the figures of "
                        + Decimals.firstFew(items, 5) + ", which have their own.");
    }
}
