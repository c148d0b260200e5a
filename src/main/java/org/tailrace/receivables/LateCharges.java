package org.tailrace.receivables;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailrace.model.Account;
import org.tailrace.model.Charge;
import org.tailrace.store.Columns;
import org.tailrace.store.Invoices;
import org.tailrace.store.Store;

/** The stored documents of late charges. */
public record LateCharges(Store store) {
    /** The lines of each of the accounts' documents of late charges, without their working. */
    public Map<String, List<Charge>> linesOf(Collection<Account> accounts) {
        Map<String, List<Charge>> lines = new HashMap<>();
        store.sql("select invoice, " + Invoices.CHARGE
                        + " from invoice join invoice_line using (invoice) where type = 'late-charge' and "
                        + Columns.OF_ACCOUNTS + " order by line")
                .params(Columns.of(accounts))
                .query(row -> {
                    lines.computeIfAbsent(row.getString("invoice"), unused -> new ArrayList<>())
                            .add(Invoices.charge(row));
                });
        return lines;
    }

    /** The day through which a document of late charges was computed. */
    public Optional<LocalDate> through(String number) {
        return store.sql("select through from late_charge where invoice = ?")
                .param(number)
                .query(LocalDate.class)
                .optional();
    }

    /** The last note of a dispute that a document knew. Empty for one from before disputes and true-ups bore on late charges. */
    Optional<Long> lastDisputeOf(String number) {
        return store.sql("select last_dispute from late_charge where invoice = ?")
                .param(number)
                .query(Long.class)
                .optional();
    }

    /** The caller has had the disputes' turn since before it read them. */
    void recordThrough(String number, LocalDate through) {
        store.sql("insert into late_charge select ?, ?, coalesce(max(note), 0) from dispute")
                .params(number, through)
                .update();
    }
}
