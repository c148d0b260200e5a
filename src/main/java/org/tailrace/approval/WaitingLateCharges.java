package org.tailrace.approval;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import org.tailrace.ledger.Consent;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.Refusal;
import org.tailrace.policy.Policies;
import org.tailrace.policy.Policy;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Columns;
import org.tailrace.store.Store;

/** The documents of late charges that wait for approval. An account has at most one. */
public record WaitingLateCharges(Store store) {

    /**
     * A document as the approver sees it.
     *
     * @param number changes with its lines
     * @param draftedBy everyone whose command has drafted these very lines
     */
    public record Draft(
            String number,
            Account account,
            LocalDate through,
            BigDecimal total,
            String working,
            List<String> draftedBy) {}

    public static String numberOf(Bill bill, LocalDate through) {
        return Consent.numberOf(bill) + "-" + through;
    }

    public List<Draft> all() {
        return store.sql("select * from waiting_late_charge order by through, provider, customer")
                .query((row, n) -> new Draft(
                        row.getString("number"),
                        Columns.account(row),
                        row.getObject("through", LocalDate.class),
                        row.getBigDecimal("total"),
                        row.getString("working"),
                        List.of((String[]) row.getArray("drafted_by").getArray())))
                .list();
    }

    /** It takes the place of the account's earlier draft. */
    public void keep(Bill bill, LocalDate through, String who) {
        Invoice head = bill.invoice();
        String working = bill.lines().stream()
                .map(InvoiceLine::charge)
                .map(line -> line.type().title() + " on " + line.item() + ": "
                        + line.working().formula() + ".")
                .collect(joining(" "));
        store.sql("""
                insert into waiting_late_charge as old values (?, ?, ?, ?, ?, ?, array[?])
                on conflict (provider, customer) do update set (number, through, total, working, drafted_by) = (
                    excluded.number, excluded.through, excluded.total, excluded.working,
                    case when old.number <> excluded.number then excluded.drafted_by
                         else array(select distinct unnest(old.drafted_by || excluded.drafted_by)) end)""")
                .params(
                        head.biller().id(),
                        head.customer().id(),
                        numberOf(bill, through),
                        through,
                        head.total(),
                        working,
                        who)
                .update();
    }

    public void drop(Collection<Account> accounts) {
        store.sql("delete from waiting_late_charge where " + Columns.OF_ACCOUNTS)
                .params(Columns.of(accounts))
                .update();
    }

    /** Refuses them all if the policy wants a second person for any. */
    public void requireSecondPerson(List<Draft> drafts, String who) {
        Authors authors = new Authors(store);
        if (new Policies(store).current().is(Policy.Rule.SECOND_PERSON)
                && drafts.stream().anyMatch(draft -> authors.isAmong(who, draft.draftedBy.stream()))) {
            throw new Refusal(
                    who
                            + " drafted these late charges, and the policy second-person wants someone else to approve them. Nothing was issued.");
        }
    }

    public static Listing<?> listing(List<Draft> drafts) {
        return Listing.of("Late charges that wait for approval", drafts)
                .text("provider", draft -> draft.account.biller().id())
                .text("customer", draft -> draft.account.customer())
                .text("through", Draft::through)
                .money("total", Draft::total)
                .text("drafted_by", draft -> String.join(", ", draft.draftedBy))
                .column("note", Column.Kind.NOTE, Draft::working)
                .withTotal();
    }
}
