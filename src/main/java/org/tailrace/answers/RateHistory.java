package org.tailrace.answers;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.model.Entry;
import org.tailrace.model.Refusal;
import org.tailrace.model.Register;
import org.tailrace.model.Spelling;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Loads;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;
import org.tailrace.tariff.RateRow;

/** Each value that a rate has had: as built in, as a definition gave it, and as it was loaded, replaced or withdrawn. */
final class RateHistory {

    private record Value(
            String rate, String item, String from, String value, Optional<Loads.Load> load, String source) {

        static Value of(RateRow row, Optional<Loads.Load> load) {
            LocalDate from = row.days().from();
            return new Value(
                    row.definition().name().name(),
                    row.item(),
                    (from.getDayOfMonth() == 1 ? YearMonth.from(from) : from).toString(),
                    row.value(),
                    load,
                    row.source());
        }

        String reason() {
            return Stream.of(
                            load.map(Loads.Load::reason).orElse(""),
                            source,
                            load.filter(own -> own.withdrawnBy() > 0)
                                    .map(own -> "withdrawn by load " + own.withdrawnBy())
                                    .orElse(""))
                    .filter(part -> !part.isEmpty())
                    .collect(joining("; "));
        }
    }

    private RateHistory() {}

    /** Of one rate, or if the name is empty of all. */
    static Listing<?> of(Store store, Snapshots snapshots, String name) {
        List<Loads.Load> loads = store.loads().all();
        List<Value> all = new ArrayList<>();
        for (int load : Stream.concat(
                        Stream.of(0),
                        loads.stream()
                                .filter(each -> each.kinds().contains("tariffs"))
                                .map(Loads.Load::number))
                .toList()) {
            List<RateRow> rows = snapshots.asOf(load).rates().builtInRows();
            Set<List<Object>> before = load == 0
                    ? Set.of()
                    : snapshots.asOf(load - 1).rates().builtInRows().stream()
                            .map(RateHistory::identityOf)
                            .collect(toSet());
            rows.stream()
                    .filter(row -> !before.contains(identityOf(row)))
                    .forEach(row ->
                            all.add(Value.of(row, load == 0 ? Optional.empty() : Optional.of(loads.get(load - 1)))));
        }
        for (Entry row : store.loads().entriesOf(Register.RATES)) {
            all.add(new Value(
                    row.text("rate"),
                    row.text("item"),
                    row.text("from"),
                    row.text("value"),
                    Optional.of(loads.get(row.file().load() - 1)),
                    Stream.of(
                                    row.text("basis"),
                                    row.text("to").isEmpty() ? "" : "to " + row.text("to"),
                                    row.text("source"))
                            .filter(part -> !part.isEmpty())
                            .collect(joining("; "))));
        }
        List<String> names = Stream.concat(
                        all.stream().map(Value::rate),
                        snapshots.asOf(loads.size()).rates().definitions().stream()
                                .map(rate -> rate.name().name()))
                .distinct()
                .toList();
        if (!name.isEmpty() && names.stream().noneMatch(name::equalsIgnoreCase)) {
            throw new Refusal("There is no rate " + name + "." + Spelling.suggest(name, names));
        }
        return Listing.of(
                        "",
                        all.stream()
                                .filter(each -> name.isEmpty() || name.equalsIgnoreCase(each.rate))
                                .sorted(comparing(Value::rate)
                                        .thenComparing(Value::item)
                                        .thenComparing(Value::from)
                                        .thenComparing(each -> each.load
                                                .map(Loads.Load::number)
                                                .orElse(0)))
                                .toList())
                .text("rate", Value::rate)
                .text("item", Value::item)
                .text("from", Value::from)
                .text("value", Value::value)
                .number("load", each -> each.load.map(Loads.Load::number).orElse(null))
                .text("by", each -> each.load.map(Loads.Load::by).orElse("built in"))
                .text(
                        "when",
                        each -> each.load
                                .map(load -> load.at().truncatedTo(ChronoUnit.SECONDS))
                                .orElse(null))
                .text("reason", Value::reason);
    }

    /** The same in each version of a definition that leaves the row as it is. */
    static List<Object> identityOf(RateRow row) {
        return List.of(row.definition().name(), row.item(), row.days().from(), row.value());
    }
}
