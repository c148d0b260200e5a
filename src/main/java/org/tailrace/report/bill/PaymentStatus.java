package org.tailrace.report.bill;

import java.time.LocalDate;
import java.util.Optional;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;

/** What a document asks of its reader, which sets its words. */
@Internal
public enum PaymentStatus {
    DUE("Amount due", "Total due", ""),
    CREDIT("Credit to you", "Total credit", "credit"),
    NOTHING_DUE("Amount due", "Total", "nothing_due"),
    LATE_CHARGES("Late charges", "Total", "late_charges"),
    STATEMENT("Statement total", "Total", "statement");

    final String headline;
    final String total;

    /** The template key of the words that stand in place of the remittance details. */
    final String instead;

    PaymentStatus(String headline, String total, String instead) {
        this.headline = headline;
        this.total = total;
        this.instead = instead;
    }

    /** The day by which a document asks to be paid, if it asks for anything. */
    public static Optional<LocalDate> dueDateOf(Invoice invoice) {
        return Optional.ofNullable(invoice.due()).filter(unused -> of(invoice) == DUE);
    }

    static PaymentStatus of(Invoice invoice) {
        if (!invoice.biller().collects()) {
            return STATEMENT;
        }
        if (invoice.type() == Invoice.Type.LATE_CHARGE) {
            return LATE_CHARGES;
        }
        int sign = invoice.total().signum();
        return sign > 0 ? DUE : sign < 0 ? CREDIT : NOTHING_DUE;
    }
}
