package org.tailrace.web.page;

import java.util.List;
import org.tailrace.ledger.PendingTrueUps;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Users;
import org.tailrace.web.access.Access;

/** The true-ups that the next invoices will carry. An operator can issue a month's now. */
final class TrueUpList {
    private TrueUpList() {}

    static Listing<PendingTrueUps.Pending> of(List<PendingTrueUps.Pending> pending) {
        Listing<PendingTrueUps.Pending> all = Listing.of("", pending)
                .text("month", PendingTrueUps.Pending::month)
                .text("customer", each -> each.account().customer())
                .text("invoice", PendingTrueUps.Pending::invoice)
                .text("cause", PendingTrueUps.Pending::cause)
                .money("amount", PendingTrueUps.Pending::amount)
                .withTotal();
        return Access.is(Users.Role.OPERATOR)
                ? all.text(
                        "",
                        each -> each.amount() == null
                                ? ""
                                : new Link("Rebill…", "/operate/rebill?month=" + each.month()))
                : all;
    }
}
