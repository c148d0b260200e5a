package org.tailrace.tariff.block;

import java.util.List;
import java.util.Optional;
import org.tailrace.model.Contract;
import org.tailrace.model.Sourced;
import org.tailrace.model.Term;
import org.tailrace.tariff.Billing;

/** A contract's terms as blocks read them. The contract may be older than the definition, so each is checked again. */
final class ContractTerms {

    private ContractTerms() {}

    /** Of a choice or a flag. A blank flag is no. */
    static String word(Billing billing, Contract contract, Term term) {
        boolean flag = term.kind() == Term.Kind.FLAG;
        String word = flag && contract.text(term).isEmpty() ? "no" : contract.text(term);
        List<String> choices = flag ? List.of("yes", "no") : term.choices();
        if (!choices.contains(word) && (term.required() || !word.isEmpty())) {
            hold(billing, contract, term, String.join(" or ", choices));
        }
        return word;
    }

    /** Empty if an optional one is blank. */
    static Optional<Sourced> quantity(Billing billing, Contract contract, Term term) {
        String cell = contract.text(term);
        if (cell.matches("\\d+(\\.\\d+)?")) {
            return contract.quantity(term);
        }
        if (term.required() || !cell.isEmpty()) {
            hold(billing, contract, term, "a number");
        }
        return Optional.empty();
    }

    private static void hold(Billing billing, Contract contract, Term term, String expected) {
        billing.hold(
                contract,
                "missing-term",
                "The tariff needs " + expected + " as the " + term.column() + " of " + contract.id() + ", and "
                        + contract.entry().source() + " has "
                        + (contract.text(term).isEmpty() ? "none" : contract.text(term))
                        + ". Load the contract's row again, with that column.");
    }
}
