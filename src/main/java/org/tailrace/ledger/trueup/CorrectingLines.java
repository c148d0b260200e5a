package org.tailrace.ledger.trueup;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Charge;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.Ratio;

/** Makes the lines that correct or reverse earlier ones. */
public final class CorrectingLines {
    private CorrectingLines() {}

    /** What the rules give now, less what was billed. It shows a quantity and a rate only if they give the amount. */
    static InvoiceLine trueUp(YearMonth month, Charge like, InvoiceLine.Correction correction) {
        Charge before = correction.before();
        Charge after = correction.after();
        BigDecimal now = after == null ? ZERO : after.amount();
        BigDecimal amount = now.subtract(correction.billed());

        BigDecimal quantity = quantityOf(after).subtract(quantityOf(before));
        BigDecimal rate = after != null ? after.rate() : before != null ? before.rate() : null;
        if (quantity.signum() == 0 && rate != null && before != null && before.rate() != null) {
            quantity = quantityOf(after);
            rate = rate.subtract(before.rate());
        }
        boolean multiplies =
                rate != null && Ratio.of(quantity.multiply(rate)).toCents().compareTo(amount) == 0;

        String formula = Decimals.dollars(now) + " due − " + Decimals.dollars(correction.billed()) + " billed = "
                + Decimals.dollars(amount);
        var working =
                new Charge.Working(formula, "Corrects " + month + " after " + correction.cause() + ".", List.of());
        return new InvoiceLine(
                month,
                multiplies ? with(like, quantity, rate, amount, working) : with(like, null, null, amount, working),
                correction);
    }

    /** A credit note's line. */
    public static InvoiceLine reversal(Invoice voided, InvoiceLine line) {
        Charge charge = line.charge();
        BigDecimal amount = charge.amount().negate();
        var working = new Charge.Working(
                "the reverse of " + Decimals.dollars(charge.amount()) + " = " + Decimals.dollars(amount),
                "Invoice " + voided.number() + " is void.",
                List.of());
        return new InvoiceLine(
                line.serviceMonth(),
                with(
                        charge,
                        charge.quantity() == null ? null : charge.quantity().negate(),
                        charge.rate(),
                        amount,
                        working),
                new InvoiceLine.Correction(
                        voided.number(), voidOf(voided.number()), null, charge.amount(), voided.load(), charge, null));
    }

    /** A month billed afresh is billed whole, so the true-ups of it that other invoices carried are reversed. */
    public static InvoiceLine alreadyBilled(
            YearMonth month, BilledSoFar balance, String voided, String carriers, int load) {
        BigDecimal amount = balance.amount().negate();
        var working = new Charge.Working(
                "the reverse of " + Decimals.dollars(balance.amount()) + " = " + Decimals.dollars(amount),
                carriers + " carried " + Decimals.dollars(balance.amount()) + " as true-ups of " + voided
                        + ". The month is now billed whole, so that is reversed.",
                List.of());
        return new InvoiceLine(
                month,
                with(balance.last(), null, null, amount, working),
                new InvoiceLine.Correction(
                        voided,
                        voidOf(voided),
                        null,
                        balance.amount(),
                        load,
                        null,
                        null,
                        "this bill has the whole month, so it reverses the true-ups on " + carriers));
    }

    static String voidOf(String invoice) {
        return "the void of " + invoice;
    }

    private static BigDecimal quantityOf(@Nullable Charge charge) {
        return charge == null || charge.quantity() == null ? ZERO : charge.quantity();
    }

    private static Charge with(
            Charge like,
            @Nullable BigDecimal quantity,
            @Nullable BigDecimal rate,
            BigDecimal amount,
            Charge.Working working) {
        return new Charge(
                like.contract(),
                like.schedule(),
                like.type(),
                like.item(),
                quantity,
                quantity == null ? "" : like.unit(),
                rate,
                amount,
                working);
    }
}
