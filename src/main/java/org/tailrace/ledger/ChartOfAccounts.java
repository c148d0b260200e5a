package org.tailrace.ledger;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tailrace.model.Biller;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.Posting;

/** The ledger accounts, by the names of the {@code account.} job settings without that prefix. */
public record ChartOfAccounts(Map<String, String> accounts) {

    /** The total is debited to the receivable, and each charge's sum is credited to its account. */
    List<Posting> journal(Invoice invoice, List<InvoiceLine> lines) {
        return journal(invoice, lines, receivable(invoice.biller()));
    }

    @Internal
    public List<Posting> journal(Invoice invoice, List<InvoiceLine> lines, String receivable) {
        List<Posting> postings = new ArrayList<>();
        postings.add(new Posting(receivable, invoice.total(), invoice.customer().id() + " " + invoice.billMonth()));
        Map<List<String>, BigDecimal> sums = new LinkedHashMap<>();
        for (InvoiceLine line : lines) {
            String charge = line.charge().type().name();
            sums.merge(
                    List.of(revenue(charge), charge + " " + line.serviceMonth()),
                    line.charge().amount(),
                    BigDecimal::add);
        }
        sums.forEach((key, amount) -> postings.add(new Posting(key.get(0), amount.negate(), key.get(1))));
        return postings;
    }

    @Internal
    public String receivable(Biller provider) {
        return account("receivable." + provider.id(), "receivable");
    }

    @Internal
    public String revenue(String charge) {
        return account(charge, "revenue");
    }

    @Internal
    public String cash() {
        return account("cash", "cash");
    }

    @Internal
    public String writeOff() {
        return account("write-off", "write-off");
    }

    @Internal
    public String suspense() {
        return account("suspense", "suspense");
    }

    @Internal
    public String unbilled() {
        return account("unbilled", "unbilled");
    }

    /** The service month that {@link #journal} wrote into the memo of a charge's posting. */
    @Internal
    public static YearMonth serviceMonthOf(Posting ofCharge) {
        return YearMonth.parse(ofCharge.memo().split("[ ,]", 3)[1]);
    }

    private String account(String own, String general) {
        return accounts.getOrDefault(own, requireNonNull(accounts.get(general)));
    }
}
