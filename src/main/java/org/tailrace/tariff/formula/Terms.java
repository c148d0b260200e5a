package org.tailrace.tariff.formula;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.tailrace.model.Contract;
import org.tailrace.model.Entry;
import org.tailrace.model.Register;
import org.tailrace.model.Sourced;
import org.tailrace.model.Term;
import org.tailrace.tariff.Billing;

/** The terms in a row of {@code contracts} or {@code points}. The row may be older than the definition, so each is checked again. */
public final class Terms {
    private Terms() {}

    /** Of a choice or a flag. A blank flag is no. */
    public static String word(Billing billing, Contract contract, Entry row, Term term) {
        boolean flag = term.kind() == Term.Kind.FLAG;
        String word = flag && row.text(term.column()).isEmpty() ? "no" : row.text(term.column());
        List<String> choices = flag ? List.of("yes", "no") : term.choices();
        if (!choices.isEmpty() && !choices.contains(word) && (term.required() || !word.isEmpty())) {
            hold(billing, contract, row, term, String.join(" or ", choices));
        }
        return word;
    }

    /** Empty if an optional one is blank. */
    public static Optional<Sourced> quantity(Billing billing, Contract contract, Entry row, Term term) {
        String cell = row.text(term.column());
        if (cell.matches("\\d+(\\.\\d+)?")) {
            return Optional.of(new Sourced(new BigDecimal(cell), row.source()));
        }
        if (term.required() || !cell.isEmpty()) {
            hold(billing, contract, row, term, "a number");
        }
        return Optional.empty();
    }

    private static void hold(Billing billing, Contract contract, Entry row, Term term, String expected) {
        String noun = row.register() == Register.POINTS ? "point" : "contract";
        String cell = row.text(term.column());
        billing.hold(
                contract,
                row.register() == Register.POINTS ? "missing-point-term" : "missing-term",
                "The tariff needs " + expected + " as the " + term.column() + " of " + row.text(noun) + ", and "
                        + row.source() + " has " + (cell.isEmpty() ? "none" : cell) + ". Load the " + noun
                        + "'s row again, with that column.");
    }
}
