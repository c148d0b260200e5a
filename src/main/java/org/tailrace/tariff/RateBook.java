package org.tailrace.tariff;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Contract;
import org.tailrace.model.Days;
import org.tailrace.model.Entry;
import org.tailrace.model.Internal;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;

/** The built-in rates, and the users' rows on top of them. */
public final class RateBook {
    private static final int YEARS_AHEAD_OF_ALL = 10_000;

    private record Key(RateName name, boolean actual) {}

    private final Map<RateName, RateDefinition> definitions;

    /** By item; built-in rows come first, so that a user's row wins a tie. */
    private final Map<Key, SortedMap<String, List<RateRow>>> rows;

    private final Set<RateRow> builtIn;

    /** The rows that rank by another day than their first. A built-in extension outranks no user's row, and a proposal outranks all. */
    private final IdentityHashMap<RateRow, LocalDate> ranks;

    private final List<RateRow> withinMonths;
    private final Map<String, List<RateRow>> ofContract;
    private final @Nullable Days days;
    private final @Nullable Reads reads;

    public RateBook(Map<RateName, RateDefinition> definitions, List<RateRow> builtIn, Registers registers) {
        this.definitions = definitions;
        this.rows = new HashMap<>();
        this.builtIn = Collections.newSetFromMap(new IdentityHashMap<>());
        this.builtIn.addAll(builtIn);
        this.ranks = new IdentityHashMap<>();
        this.withinMonths = new ArrayList<>();
        this.ofContract = new HashMap<>();
        this.days = null;
        this.reads = null;
        RateRow previous = null;
        for (RateRow row : builtIn) {
            boolean extension = previous != null
                    && previous.definition().equals(row.definition())
                    && previous.value().equals(row.value())
                    && !previous.days().to().plusDays(1).isBefore(row.days().from())
                    && !row.definition().is(RateDefinition.Trait.EACH_MONTH);
            ranks.put(
                    row,
                    extension ? since(requireNonNull(previous)) : row.days().from());
            add(row);
            previous = row;
        }
        for (Entry entry : registers.entries(Register.RATES)) {
            // Inputs that leave a row without its definition are refused.
            Optional.ofNullable(definitions.get(new RateName(entry.text("rate"))))
                    .ifPresent(definition -> add(RateRow.of(definition, entry)));
        }
    }

    private RateBook(RateBook book, Days days, @Nullable Reads reads) {
        this.definitions = book.definitions;
        this.rows = book.rows;
        this.builtIn = book.builtIn;
        this.ranks = book.ranks;
        this.withinMonths = book.withinMonths;
        this.ofContract = book.ofContract;
        this.days = days;
        this.reads = reads;
    }

    /** Those of {@code tariffs/} and of the definitions, by rate, item and date. */
    @Internal
    public List<RateRow> builtInRows() {
        return builtIn.stream()
                .sorted(comparing((RateRow row) -> row.definition().name().name())
                        .thenComparing(RateRow::item)
                        .thenComparing(row -> row.days().from()))
                .toList();
    }

    /** Lets a row hold on its days over any that is not proposed. Only for a book that nothing else has. */
    @Internal
    public void propose(RateRow row) {
        ranks.put(row, row.days().from().plusYears(YEARS_AHEAD_OF_ALL));
        add(row);
    }

    /** The book as it stands on some days of a month. Other months are unaffected. */
    public RateBook on(Days some) {
        return new RateBook(this, some, reads);
    }

    /** The same, keeping a record of what is looked up. */
    RateBook on(Days some, Reads record) {
        return new RateBook(this, some, record);
    }

    /** The rows that begin or end within a month. */
    List<RateRow> withinMonths() {
        return withinMonths;
    }

    /** The figures that a contract varies, whatever their months. */
    @Internal
    public List<RateRow> ofItem(String contract) {
        return ofContract.getOrDefault(contract, List.of());
    }

    boolean isBuiltIn(RateRow row) {
        return builtIn.contains(row);
    }

    @Internal
    public Collection<RateDefinition> definitions() {
        return definitions.values();
    }

    private LocalDate since(RateRow row) {
        return ranks.getOrDefault(row, row.days().from());
    }

    private void add(RateRow row) {
        if (!row.days().areWholeMonths()) {
            withinMonths.add(row);
        }
        if (!row.item().isEmpty() && !row.definition().is(RateDefinition.Trait.ITEMIZED)) {
            ofContract.computeIfAbsent(row.item(), unused -> new ArrayList<>()).add(row);
        }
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
        boolean someDays = days != null
                && days.from().getYear() == month.getYear()
                && days.from().getMonth() == month.getMonth();
        RateRow latest = null;
        for (RateRow row : rows(name, actual).getOrDefault(item, List.of())) {
            if ((someDays
                            ? row.days().overlaps(requireNonNull(days))
                            : row.months().contains(month))
                    && (latest == null || !since(row).isBefore(since(latest)))) {
                latest = row;
            }
        }
        if (latest != null && reads != null) {
            reads.rate(latest, month);
        }
        return Optional.ofNullable(latest);
    }

    /** Each row that is in force on any day of a month, with those days, in order. */
    public Map<RateRow, Days> dayByDay(RateName name, String item, YearMonth month) {
        Map<RateRow, Days> found = new LinkedHashMap<>();
        if (withinMonths.isEmpty()) {
            row(name, item, false, month).ifPresent(row -> found.put(row, Days.of(month)));
            return found;
        }
        month.atDay(1)
                .datesUntil(month.plusMonths(1).atDay(1))
                .map(day -> new Days(day, day))
                .forEach(day -> on(day).row(name, item, false, month)
                        .ifPresent(row -> found.merge(row, day, (first, last) -> new Days(first.from(), last.to()))));
        return found;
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
        if (reads != null) {
            reads.rateName(name);
        }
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
