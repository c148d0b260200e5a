package org.tailrace.receivables;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;

/**
 * What has been paid and disputed of an invoice.
 *
 * @param open in words; empty if it is no open item, or its provider's payments are not tracked
 * @param dispute as far as it is unpaid; null unless one stands
 * @param notes all that were made of its disputes, oldest first
 */
public record ItemHistory(
        String open,
        List<Debt.Applied> applied,
        boolean disputable,
        @Nullable Dispute dispute,
        List<Dispute> notes) {

    static ItemHistory of(Invoice invoice, Standings account, boolean tracked, List<Dispute> notes) {
        if (account.known().isEmpty()
                && invoice.due() != null
                && invoice.total().signum() > 0) {
            return new ItemHistory(
                    "Not known until an interest rate is loaded",
                    List.of(),
                    true,
                    notes.stream()
                            .reduce((earlier, later) -> later)
                            .filter(last -> last.amount().signum() > 0)
                            .orElse(null),
                    notes);
        }
        return account.known().stream()
                .flatMap(standing -> standing.debt(invoice.number()).stream()
                        .map(debt -> new ItemHistory(
                                tracked ? inWords(debt, account.asOf()) : "",
                                debt.applied(),
                                debt.isOpen(),
                                standing.disputeOf(debt).orElse(null),
                                notes)))
                .findFirst()
                .orElse(new ItemHistory("", List.of(), false, null, notes));
    }

    private static String inWords(Debt debt, LocalDate day) {
        if (!debt.isOpen()) {
            return debt.applied().stream().allMatch(each -> each.name().startsWith(Payment.Kind.PAYMENT.id()))
                    ? "Paid in full"
                    : "Nothing is open";
        }
        return Decimals.dollars(debt.open())
                + (debt.daysLate(day) == 0 ? "" : ", " + Decimals.count(debt.daysLate(day), "day") + " late");
    }
}
