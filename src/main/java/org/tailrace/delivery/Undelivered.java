package org.tailrace.delivery;

import java.time.YearMonth;
import java.util.List;
import org.tailrace.model.Invoice;
import org.tailrace.store.Store;

/** A document that is not void, and whose last mailing {@code failed} or is {@code uncertain}. */
public record Undelivered(
        YearMonth month, String invoice, String customer, String state, String recipient, String detail) {

    public static List<Undelivered> all(Store store) {
        List<Deliveries.Attempt> attempts = new Deliveries(store).undelivered();
        return attempts.stream()
                .map(last -> {
                    Invoice document = store.invoices().get(last.invoice());
                    return new Undelivered(
                            document.billMonth(),
                            last.invoice(),
                            document.customer().id(),
                            last.state().id(),
                            last.recipient(),
                            last.detail());
                })
                .toList();
    }

    /** With what to do about it. */
    public String inWords() {
        return invoice + " to " + customer
                + (state.equals(Deliveries.State.FAILED.id())
                        ? ": " + detail
                        : " is uncertain: sending was cut off. Ask " + recipient
                                + ", and then give `tailrace send --month " + month
                                + "` either --again or --arrived, with its number.");
    }

    /** Those of one month, in words. */
    public static List<String> of(Store store, YearMonth month) {
        return all(store).stream()
                .filter(each -> each.month.equals(month))
                .map(Undelivered::inWords)
                .toList();
    }
}
