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
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** Marks part of an invoice as disputed, or ends that. It stays owed, and is the last to be paid by money that names no invoice. */
public record Disputing(Store store, Snapshot inputs) {

    /** It takes the place of any earlier dispute of the invoice. */
    public Dispute open(String number, String dollars, String reason, LocalDate day, String who) {
        BigDecimal amount = dollars.strip().matches("\\$?(\\d{1,15}|\\d{1,3}(,\\d{3}){1,4})(\\.\\d\\d?)?")
                ? new BigDecimal(dollars.replaceAll("[$,\\s]", "")).setScale(2)
                : ZERO;
        return store.inTransaction(() -> {
            new Disputes(store).waitForTurn();
            Invoice invoice = item(number);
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
            Dispute dispute = add(invoice, new Dispute(invoice.number(), day, amount, Reasons.checked(reason), who));
            requireUnpaid(invoice, dispute);
            return dispute;
        });
    }

    /** With the dispute on record, since that may keep a payment of the same day from it. */
    private void requireUnpaid(Invoice invoice, Dispute dispute) {
        new Receivables(store, inputs)
                .asOf(List.of(invoice.account()), dispute.day()).known().stream()
                        .flatMap(standing -> standing.debt(invoice.number()).stream())
                        .filter(debt -> debt.principal().compareTo(dispute.amount()) < 0)
                        .findFirst()
                        .ifPresent(debt -> {
                            throw new Refusal(
                                    (debt.principal().signum() == 0
                                                    ? "Nothing"
                                                    : "Only " + Decimals.dollars(debt.principal()))
                                            + " of " + invoice.number() + " is unpaid on " + dispute.day()
                                            + ", and a dispute is of what the customer withholds. If that began earlier, give its date. If the bill is wrong, correct the input.");
                        });
    }

    public Dispute settle(String number, String reason, LocalDate day, String who) {
        return store.inTransaction(() -> {
            new Disputes(store).waitForTurn();
            Invoice invoice = item(number);
            if (last(invoice).filter(last -> last.amount().signum() > 0).isEmpty()) {
                throw new Refusal("Nothing of " + invoice.number() + " is disputed.");
            }
            return add(invoice, new Dispute(invoice.number(), day, Standing.NOTHING, Reasons.checked(reason), who));
        });
    }

    private Invoice item(String number) {
        return inputs.registers()
                .cashbook()
                .openingItems()
                .filter(item -> item.number().equalsIgnoreCase(number.strip()))
                .findFirst()
                .orElseGet(() -> store.invoices().get(number));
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

    private Optional<Dispute> last(Invoice invoice) {
        return new Disputes(store).of(List.of(invoice.number())).stream().reduce((earlier, later) -> later);
    }

    public static String inWords(Dispute noted) {
        return noted.amount().signum() == 0
                ? "The dispute of " + noted.invoice() + " is settled from " + noted.day() + "."
                : Decimals.dollars(noted.amount()) + " of " + noted.invoice() + " is disputed from " + noted.day()
                        + ", as far as it is unpaid, in place of any amount that was disputed before. Late charges go on accruing.";
    }
}
