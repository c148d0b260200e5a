package org.tailrace.intake.master;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Words;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;

/** Finds a customer that may have been entered twice, under two ids. Both would be billed. */
final class Namesakes {
    private Namesakes() {}

    /** One notice for each name or account that a load has made common to several customers. */
    static List<Finding> among(List<Entry> added, Registers known, Registers all) {
        List<Finding> notices = new ArrayList<>();
        List<Entry> customers = added.stream()
                .filter(entry -> entry.register() == Register.CUSTOMERS)
                .toList();
        for (String column : customers.isEmpty() ? List.<String>of() : List.of("name", "account")) {
            Map<String, List<Entry>> holders = all.entries(Register.CUSTOMERS).stream()
                    .collect(groupingBy(entry -> Words.key(entry.text(column))));
            for (Entry entry :
                    customers.stream().sorted(comparing(Entry::row).reversed()).toList()) {
                String key = Words.key(entry.text(column));
                boolean isNew = known.entry(Register.CUSTOMERS, entry.key())
                        .filter(old -> Words.key(old.text(column)).equals(key))
                        .isEmpty();
                List<Entry> same = key.isEmpty() || !isNew ? null : holders.remove(key);
                if (same != null && same.size() > 1) {
                    String others = same.stream()
                            .map(other -> other.text("customer"))
                            .filter(id -> !id.equals(entry.text("customer")))
                            .limit(3)
                            .collect(joining(", "));
                    notices.add(new Finding(
                            "",
                            "duplicate-customer",
                            "Customer " + entry.text("customer") + " (" + entry.source() + ") has the same " + column
                                    + " as " + others + ": " + BadCell.quote(entry.text(column))
                                    + ". If they are one customer, use one id, or each gets a bill of its own."));
                }
            }
        }
        return notices;
    }
}
