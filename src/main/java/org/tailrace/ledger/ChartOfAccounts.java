package org.tailrace.ledger;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.Posting;

/** The ledger accounts, by the names of the {@code account.} job settings without that prefix. */
public record ChartOfAccounts(Map<String, String> accounts) {

    /** The total is debited to the receivable, and each charge's sum is credited to its account. */
    List<Posting> journal(Invoice invoice, List<InvoiceLine> lines) {
        List<Posting> postings = new ArrayList<>();
        postings.add(new Posting(
                account("receivable." + invoice.biller().id(), "receivable"),
                invoice.total(),
                invoice.customer().id() + " " + invoice.billMonth()));
        Map<List<String>, BigDecimal> sums = new LinkedHashMap<>();
        for (InvoiceLine line : lines) {
            String charge = line.charge().type().name();
            sums.merge(
                    List.of(account(charge, "revenue"), charge + " " + line.serviceMonth()),
                    line.charge().amount(),
                    BigDecimal::add);
        }
        sums.forEach((key, amount) -> postings.add(new Posting(key.get(0), amount.negate(), key.get(1))));
        return postings;
    }

    private String account(String own, String general) {
        return accounts.getOrDefault(own, requireNonNull(accounts.get(general)));
    }
}
