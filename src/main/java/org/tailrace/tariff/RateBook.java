package org.tailrace.tariff;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tailrace.model.Contract;
import org.tailrace.model.Entry;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;

/** The built-in rates, and the users' rows on top of them. */
public final class RateBook {
    private record Key(RateName name, boolean actual) {}

    private final Map<RateName, RateDefinition> definitions;

    /** By item; built-in rows come first, so that a user's row wins a tie. */
    private final Map<Key, SortedMap<String, List<RateRow>>> rows = new HashMap<>();

    public RateBook(Map<RateName, RateDefinition> definitions, List<RateRow> builtIn, Registers registers) {
        this.definitions = definitions;
        builtIn.forEach(this::add);
        for (Entry entry : registers.entries(Register.RATES)) {
            add(RateRow.of(definition(new RateName(entry.text("rate"))), entry));
        }
    }

    private void add(RateRow row) {
        rows.computeIfAbsent(new Key(row.definition().name(), row.actual()), unused -> new TreeMap<>())
                .computeIfAbsent(row.item(), unused -> new ArrayList<>())
                .add(row);
    }

    public RateDefinition definition(RateName name) {
        return requireNonNull(definitions.get(name), () -> "No file in tariffs/ defines " + name);
    }

    /** The general figure. */
    public Optional<Rate> find(RateName name, YearMonth month) {
        return find(name, "", month);
    }

    /** The figure of exactly this item. */
    public Optional<Rate> find(RateName name, String item, YearMonth month) {
        return row(name, item, false, month).map(RateRow::rate);
    }

    /** The contract's own figure if it has one, else the general one. */
    public Optional<Rate> find(RateName name, Contract contract, YearMonth month) {
        return find(name, contract.id(), month).or(() -> find(name, month));
    }

    /** Of the rows that cover a month, the one with the latest {@code from}. */
    public Optional<RateRow> row(RateName name, String item, boolean actual, YearMonth month) {
        RateRow latest = null;
        for (RateRow row : rows(name, actual).getOrDefault(item, List.of())) {
            if (row.months().contains(month)
                    && (latest == null
                            || !row.months().from().isBefore(latest.months().from()))) {
                latest = row;
            }
        }
        return Optional.ofNullable(latest);
    }

    /** The general row of a rate that has built-in values; in a month before any of them, the first. */
    public RateRow rowOrFirst(RateName name, YearMonth month) {
        return row(name, "", false, month)
                .orElseGet(() -> rows(name, false).getOrDefault("", List.of()).get(0));
    }

    /** The row in force of each item that has one, by item. The general figure has the empty item. */
    public List<RateRow> inForce(RateName name, boolean actual, YearMonth month) {
        return rows(name, actual).keySet().stream()
                .flatMap(item -> row(name, item, actual, month).stream())
                .toList();
    }

    /** Every row of a rate whatever its months, by item. */
    public Map<String, List<RateRow>> rows(RateName name, boolean actual) {
        return Collections.unmodifiableMap(rows.getOrDefault(new Key(name, actual), Collections.emptySortedMap()));
    }

    /** Says that a figure is missing, and shows the row that would supply it. */
    public String howToSupply(RateName name, String item, YearMonth month) {
        return howToSupply(name, item, false, month);
    }

    String howToSupply(RateName name, String item, boolean actual, YearMonth month) {
        RateDefinition definition = definition(name);
        boolean annual = definition.is(RateDefinition.Trait.ANNUAL);
        MonthRange year = definition.rateYear(month);
        boolean lapsed = annual
                && !actual
                && find(name, item, year.from().minusMonths(1)).isPresent();
        return "No " + (actual ? "actual " : "") + name + (item.isEmpty() ? "" : " of " + item) + " for " + month
                + (lapsed ? ": last year's figure has lapsed" : "")
                + ". Load a rates file with the columns rate,item," + (actual ? "basis," : "")
                + "from,value and the row "
                + name + "," + item + (actual ? ",actual," : ",") + (annual ? year.from() : month) + ",<"
                + definition.unit() + ">";
    }
}
