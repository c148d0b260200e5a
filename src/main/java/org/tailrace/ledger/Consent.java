package org.tailrace.ledger;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Customer;
import org.tailrace.model.Decimals;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.Sha256;
import org.tailrace.store.Json;

/**
 * The documents that a person has seen and said yes to. A run that has one issues those exactly, and no other.
 *
 * @param drafts their {@linkplain #numberOf numbers as drafts}
 * @param approver who approves them; empty if they were only confirmed, so that the policy may still keep them waiting
 * @param regular with an approver, the accounts whose drafts are their month's invoice
 * @param adjusted with an approver, those whose drafts are adjustments
 */
public record Consent(Set<String> drafts, String approver, Set<Account> regular, Set<Account> adjusted) {
    private static final int DIGITS = 12;

    @Internal
    public static Consent confirming(Collection<String> drafts) {
        return new Consent(Set.copyOf(drafts), "", Set.of(), Set.of());
    }

    public boolean approves() {
        return !approver.isEmpty();
    }

    /** {@code DRAFT-SWPA-3FA9C2D107BE}: the same for the same lines to the same addressee, whatever the date or inputs. */
    @Internal
    public static String numberOf(Bill bill) {
        Invoice head = bill.invoice();
        Customer to = head.customer();
        List<List<String>> content = new ArrayList<>(List.of(
                List.of(head.type().id(), head.billMonth().toString()),
                List.of(to.id(), to.name(), to.address(), to.email(), to.account())));
        for (InvoiceLine line : bill.lines()) {
            Charge charge = line.charge();
            content.add(Stream.concat(
                            Stream.of(
                                    line.serviceMonth().toString(),
                                    charge.contract(),
                                    charge.type().name(),
                                    charge.item()),
                            Stream.of(charge.quantity(), charge.rate(), charge.amount())
                                    .map(number -> number == null ? "" : Decimals.plain(number)))
                    .toList());
        }
        return (Invoice.DRAFT + "-" + head.biller().id() + "-"
                        + Sha256.of(Json.bytes(content)).substring(0, DIGITS))
                .toUpperCase(Locale.ROOT);
    }
}
