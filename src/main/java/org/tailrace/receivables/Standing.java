package org.tailrace.receivables;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailrace.model.Payment;

/**
 * How an account stands on a date.
 *
 * @param debts each invoice that asks for money and is not void, paid or not, by due date
 * @param credit money that no invoice has taken yet; not negative
 */
public record Standing(AccountBook book, LocalDate asOf, List<Debt> debts, BigDecimal credit) {

    public static final BigDecimal NOTHING = new BigDecimal("0.00");

    /** The last day of each age but the oldest. The first is that of what is not yet late. */
    private static final List<Integer> AGES = List.of(0, 30, 60, 90);

    /** What is open by age. Each amount stands in one place, so they add up to the balance. */
    public record Ageing(List<BigDecimal> byAge, BigDecimal disputed, BigDecimal credit) {}

    public List<Debt> open() {
        return debts.stream().filter(Debt::isOpen).toList();
    }

    public boolean isLate() {
        return open().stream().anyMatch(debt -> debt.daysLate(asOf) > 0);
    }

    public boolean isSettled() {
        return open().isEmpty() && credit.signum() == 0;
    }

    public BigDecimal balance() {
        return sum(debts.stream().map(Debt::open)).subtract(credit);
    }

    public BigDecimal unpaidLateCharges() {
        return sum(debts.stream().map(Debt::unpaidLateCharges));
    }

    public Optional<Debt> debt(String number) {
        return debts.stream()
                .filter(debt -> debt.invoice().number().equals(number))
                .findFirst();
    }

    /** How much of a payment or a write-off has gone to the invoices that it names. */
    public BigDecimal appliedAsNamed(Payment payment) {
        return sum(payment.invoices().stream()
                .flatMap(number -> debt(number).stream())
                .flatMap(debt -> debt.applied().stream())
                .filter(applied -> applied.name().equals(payment.name()))
                .map(Debt.Applied::amount));
    }

    public Stream<Accrual> accruals() {
        return debts.stream().flatMap(debt -> debt.accruals().stream());
    }

    /** No more is in dispute than is unpaid, so paying an invoice settles its dispute. */
    public Optional<Dispute> disputeOf(Debt debt) {
        return book.lastDispute(debt.invoice().number(), asOf)
                .map(last -> new Dispute(
                        last.invoice(), last.day(), last.amount().min(debt.principal()), last.reason(), last.notedBy()))
                .filter(last -> last.amount().signum() > 0);
    }

    public Ageing ageing() {
        List<BigDecimal> byAge = new ArrayList<>(Collections.nCopies(AGES.size() + 1, NOTHING));
        BigDecimal disputed = NOTHING;
        for (Debt debt : open()) {
            BigDecimal apart = disputeOf(debt).map(Dispute::amount).orElse(ZERO);
            int age = (int)
                    AGES.stream().filter(last -> debt.daysLate(asOf) > last).count();
            byAge.set(age, byAge.get(age).add(debt.open()).subtract(apart));
            disputed = disputed.add(apart);
        }
        return new Ageing(byAge, disputed, credit.negate());
    }

    public static BigDecimal sum(Stream<BigDecimal> dollars) {
        return dollars.reduce(NOTHING, BigDecimal::add);
    }
}
