package org.tailrace.receivables;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.tailrace.model.Decimals;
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

    /** Those of some invoices, up to a note, in the order in which they were made. */
    public List<Dispute> of(Collection<String> invoices, long lastNote) {
        return store.sql("select * from dispute where invoice = any (?) and note <= ? order by invoice, position")
                .params(invoices.toArray(String[]::new), lastNote)
                .query((row, n) -> new Dispute(
                        row.getString("invoice"),
                        row.getObject("day", LocalDate.class),
                        row.getBigDecimal("amount"),
                        row.getString("reason"),
                        row.getString("noted_by")))
                .list();
    }

    public List<Dispute> of(Collection<String> invoices) {
        return of(invoices, Long.MAX_VALUE);
    }
}
