package org.tailrace.receivables;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.Reasons;
import org.tailrace.model.Refusal;
import org.tailrace.store.Store;

/** Marks part of an invoice as disputed, or ends that. It changes nothing that is owed or accrues. */
public record Disputing(Store store) {

    /** It takes the place of any earlier dispute of the invoice. */
    public Dispute open(String number, String dollars, String reason, LocalDate day, String who) {
        BigDecimal amount = dollars.strip().matches("\\$?(\\d{1,15}|\\d{1,3}(,\\d{3}){1,4})(\\.\\d\\d?)?")
                ? new BigDecimal(dollars.replaceAll("[$,\\s]", ""))
                : ZERO;
        return store.inTransaction(() -> {
            new Disputes(store).waitForTurn();
            Invoice invoice = store.invoices().get(number);
            if (invoice.due() == null
                    || invoice.total().signum() <= 0
                    || store.invoices().creditNoteOf(invoice.number()).isPresent()) {
                throw new Refusal(
                        invoice.number()
                                + " is no open item, so nothing of it can be disputed. Late charges are disputed with the invoice that bore them.");
            }
            if (amount.signum() <= 0 || amount.compareTo(invoice.total()) > 0) {
                throw new Refusal("Give an amount in whole cents, from $0.01 to the "
                        + Decimals.dollars(invoice.total()) + " of " + invoice.number() + ".");
            }
            return add(invoice, new Dispute(invoice.number(), day, amount.setScale(2), Reasons.checked(reason), who));
        });
    }

    public Dispute settle(String number, String reason, LocalDate day, String who) {
        return store.inTransaction(() -> {
            new Disputes(store).waitForTurn();
            Invoice invoice = store.invoices().get(number);
            if (last(invoice).filter(last -> last.amount().signum() > 0).isEmpty()) {
                throw new Refusal("Nothing of " + invoice.number() + " is disputed.");
            }
            return add(
                    invoice, new Dispute(invoice.number(), day, new BigDecimal("0.00"), Reasons.checked(reason), who));
        });
    }

    private Dispute add(Invoice invoice, Dispute dispute) {
        LocalDate earliest = last(invoice).map(Dispute::day).orElse(invoice.issued());
        if (dispute.day().isBefore(earliest)) {
            throw new Refusal("The date " + dispute.day() + " is before " + earliest + ", when " + invoice.number()
                    + " was issued or its dispute last changed.");
        }
        new Disputes(store).add(dispute);
        return dispute;
    }

    /** As it was last noted, whatever has been paid since. */
    public Optional<Dispute> last(Invoice invoice) {
        return new Disputes(store)
                .of(List.of(invoice.account())).getOrDefault(invoice.account(), List.of()).stream()
                        .filter(dispute -> dispute.invoice().equals(invoice.number()))
                        .reduce((earlier, later) -> later);
    }

    public static String inWords(Dispute noted) {
        return noted.amount().signum() == 0
                ? "The dispute of " + noted.invoice() + " is settled from " + noted.day() + "."
                : Decimals.dollars(noted.amount()) + " of " + noted.invoice() + " is disputed from " + noted.day()
                        + ", as far as it is unpaid, in place of any amount that was disputed before. Late charges go on accruing.";
    }
}
