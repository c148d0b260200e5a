package org.tailrace.office;

import static java.util.stream.Collectors.groupingBy;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.Register;
import org.tailrace.store.Audit;
import org.tailrace.store.Store;

/** The audit record, with what each run issued and each load priced, which the ledger and the inputs tell. */
public final class AuditTrail {

    private static final Pattern RUN = Pattern.compile("(?:restart )?run (\\d{1,9})(: .*)?");
    private static final Pattern LOAD = Pattern.compile("(?s)load (\\d{1,9}): .*");
    private static final int NAMED = 10;

    /** {@code detail} may be empty. */
    public record Row(Instant at, String who, String what, String detail) {}

    private AuditTrail() {}

    /** The oldest first. */
    static List<Row> since(Store store, Instant from) {
        Map<Integer, String> issued = new HashMap<>();
        store.sql(
                        "select run, count(*), sum(total), (array_agg(invoice order by provider, serial))[1:?] as first from invoice where run is not null group by run")
                .param(NAMED)
                .query(row -> {
                    int count = row.getInt("count");
                    issued.put(
                            row.getInt("run"),
                            "The run has issued " + Decimals.count(count, "document") + " for "
                                    + Decimals.dollars(row.getBigDecimal("sum")) + ": "
                                    + String.join(", ", (String[])
                                            row.getArray("first").getArray())
                                    + (count > NAMED ? " and " + (count - NAMED) + " more." : "."));
                });
        Map<Integer, List<String>> rates = store.loads().entriesOf(Register.RATES).stream()
                .collect(groupingBy(
                        row -> row.file().load(), Collectors.mapping(AuditTrail::rate, Collectors.toList())));
        return store.audit().since(from).stream()
                .map(action -> new Row(
                        action.at(),
                        action.who(),
                        action.what(),
                        numberIn(RUN, action)
                                .map(run -> issued.getOrDefault(run, "The run has issued nothing."))
                                .or(() -> numberIn(LOAD, action)
                                        .map(rates::get)
                                        .map(own -> Decimals.firstFew(own, NAMED) + "."))
                                .orElse("")))
                .toList();
    }

    private static Optional<Integer> numberIn(Pattern form, Audit.Action action) {
        return Optional.of(form.matcher(action.what()))
                .filter(Matcher::matches)
                .map(found -> Integer.valueOf(found.group(1)));
    }

    /** {@code swpa.peaking.adder is 0.0061 from 2021-03}. */
    private static String rate(Entry row) {
        return row.text("rate") + (row.text("item").isEmpty() ? "" : " of " + row.text("item")) + " is "
                + row.text("value") + " from " + row.text("from");
    }
}
