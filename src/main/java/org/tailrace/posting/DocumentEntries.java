package org.tailrace.posting;

import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tailrace.ledger.ChartOfAccounts;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.Posting;
import org.tailrace.posting.Batches.Kind;
import org.tailrace.posting.Batches.Row;
import org.tailrace.posting.Batches.Source;
import org.tailrace.store.Store;

/**
 * The entries of documents. Every entry balances on each of its dates, which are those before any month is closed.
 *
 * @param byServiceMonth whether revenue is dated at the end of its service month, rather than with its document
 */
record DocumentEntries(Store store, ChartOfAccounts accounts, boolean byServiceMonth) {

    List<Row> of(List<Invoice> documents) {
        return documents.stream()
                .flatMap(document -> ofDocument(document).stream())
                .toList();
    }

    /** The first posting is the receivable, and the others are revenue. */
    private List<Row> ofDocument(Invoice document) {
        Source source = new Source(Kind.DOCUMENT, document.number(), "", document.account());
        List<Posting> postings = store.invoices().postings(document.number());
        // A credit note may be dated before its invoice, and then waits for it.
        LocalDate owedFrom = document.reverses().isEmpty()
                ? document.issued()
                : Collections.max(List.of(
                        document.issued(),
                        store.invoices().get(document.reverses()).issued()));
        List<Row> rows = new ArrayList<>(
                List.of(new Row(source, 1, document.issued(), document.billMonth(), postings.get(0), owedFrom)));
        Map<YearMonth, List<Posting>> revenue = postings.stream()
                .skip(1)
                .collect(groupingBy(ChartOfAccounts::serviceMonthOf, LinkedHashMap::new, Collectors.toList()));
        revenue.forEach((month, own) -> {
            LocalDate earned = byServiceMonth && document.type() != Invoice.Type.LATE_CHARGE
                    ? month.atEndOfMonth()
                    : document.issued();
            BigDecimal sum = Decimals.sum(own, Posting::amount);
            if (!earned.equals(document.issued()) && sum.signum() != 0) {
                rows.add(source.row(document.issued(), month, accounts.unbilled(), sum, "billed for " + month));
                rows.add(source.row(earned, month, accounts.unbilled(), sum.negate(), "earned in " + month));
            }
            own.forEach(posting -> rows.add(new Row(source, 1, earned, month, posting, null)));
        });
        return rows;
    }
}
