package org.tailrace.receivables;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tailrace.model.Account;
import org.tailrace.model.Decimals;
import org.tailrace.store.Columns;
import org.tailrace.store.Store;

/** What finance has noted as disputed or settled. Each note goes into the audit record. */
public record Disputes(Store store) {

    /** Each note is checked against the one before, so they are made one at a time. */
    public void waitForTurn() {
        store.waitForTurn("dispute");
    }

    public void add(Dispute dispute) {
        store.sql(
                        "insert into dispute select :invoice, count(*) + 1, :day, :amount, :reason, :by from dispute where invoice = :invoice")
                .params(Map.of(
                        "invoice",
                        dispute.invoice(),
                        "day",
                        dispute.day(),
                        "amount",
                        dispute.amount(),
                        "reason",
                        dispute.reason(),
                        "by",
                        dispute.notedBy()))
                .update();
        String what =
                dispute.amount().signum() == 0 ? "settle the dispute" : "dispute " + Decimals.dollars(dispute.amount());
        store.audit().record(dispute.notedBy(), what + " of " + dispute.invoice() + ": " + dispute.reason());
    }

    /** Each invoice's in the order in which they were noted. */
    public Map<Account, List<Dispute>> of(Collection<Account> accounts) {
        Map<Account, List<Dispute>> found = new HashMap<>();
        store.sql("select dispute.*, provider, customer from dispute join invoice using (invoice) where "
                        + Columns.OF_ACCOUNTS + " order by serial, position")
                .params(Columns.of(accounts))
                .query(row -> {
                    found.computeIfAbsent(Columns.account(row), unused -> new ArrayList<>())
                            .add(new Dispute(
                                    row.getString("invoice"),
                                    row.getObject("day", LocalDate.class),
                                    row.getBigDecimal("amount"),
                                    row.getString("reason"),
                                    row.getString("noted_by")));
                });
        return found;
    }
}
