package org.tailrace.receivables;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Invoice;

/** One invoice, as money and days pass over it. {@link Walk} moves it forward, and others only read it. */
public final class Debt {

    /** Money or credit that has gone to it. */
    public record Applied(String name, String source, LocalDate day, BigDecimal amount) {}

    private final Invoice invoice;
    private final LocalDate due;
    private final List<Waiver> waivers;
    private final Principal principal;
    private final Accruing charges;
    private final List<Applied> applied = new ArrayList<>();
    private final boolean bearsCharges;
    private BigDecimal unpaidWhenDue;

    Debt(LateTerms terms, List<Waiver> waivers, boolean bearsCharges) {
        this.invoice = terms.invoice();
        this.due = requireNonNull(invoice.due());
        this.waivers = waivers;
        this.principal = new Principal(invoice.total(), waivers);
        this.charges = new Accruing(terms, principal);
        this.bearsCharges = bearsCharges;
        this.unpaidWhenDue = invoice.total();
    }

    void accrueThrough(LocalDate day) {
        if (bearsCharges) {
            charges.through(day);
        }
    }

    /** Covers the late charges, and then the principal down to what is to be spared. Gives what is left of the money. */
    BigDecimal receive(Money money, BigDecimal amount, LocalDate day, BigDecimal spared) {
        if (amount.signum() == 0 || !isOpen()) {
            return amount;
        }
        accrueThrough(day);
        BigDecimal toCharges = charges.cover(amount);
        BigDecimal toPrincipal = amount.subtract(toCharges).min(principal().subtract(spared));
        principal.lower(toPrincipal);
        return amount.subtract(note(money, day, toCharges.add(toPrincipal)));
    }

    /** A credit goes to the very principal that it corrects. Gives what is left of it. */
    BigDecimal correct(Money credit, BigDecimal amount, Waiver waiver) {
        accrueThrough(credit.day());
        BigDecimal taken = amount.min(waiver.amount()).min(principal());
        principal.settle(waiver, taken);
        return amount.subtract(note(credit, credit.day(), taken));
    }

    /** Principal first. With the last of that go the late charges. What exceeds both has no effect. */
    void writeOff(Money given) {
        accrueThrough(given.day());
        BigDecimal ofPrincipal = given.amount().min(principal());
        principal.lower(ofPrincipal);
        note(given, given.day(), ofPrincipal.add(charges.cover(given.amount().subtract(ofPrincipal))));
        if (principal().signum() == 0) {
            charges.waiveUnpaid(given.day(), given.name());
        }
    }

    private BigDecimal note(Money money, LocalDate day, BigDecimal taken) {
        if (taken.signum() > 0) {
            applied.add(new Applied(money.name(), money.source(), day, taken));
        }
        unpaidWhenDue = day.isAfter(due) ? unpaidWhenDue : principal();
        return taken;
    }

    BigDecimal unpaidWhenDue() {
        return unpaidWhenDue;
    }

    public Invoice invoice() {
        return invoice;
    }

    public LocalDate due() {
        return due;
    }

    public long daysLate(LocalDate day) {
        return Math.max(0, ChronoUnit.DAYS.between(due, day));
    }

    public BigDecimal principal() {
        return principal.unpaid();
    }

    public BigDecimal unpaid(Accrual.Kind kind) {
        return charges.unpaid(kind);
    }

    public BigDecimal unpaidLateCharges() {
        return unpaid(Accrual.Kind.INTEREST).add(unpaid(Accrual.Kind.PENALTY)).add(unpaid(Accrual.Kind.ADMIN_COST));
    }

    public BigDecimal open() {
        return principal().add(unpaidLateCharges());
    }

    public boolean isOpen() {
        return open().signum() > 0;
    }

    public LateTerms.Method method() {
        return charges.method();
    }

    /** Paid or not, oldest first. */
    public List<Accrual> accruals() {
        return charges.accruals();
    }

    public List<Waiver> waivers() {
        return waivers;
    }

    /** Oldest first. */
    public List<Applied> applied() {
        return Collections.unmodifiableList(applied);
    }

    /** The method, and the money that has gone to it. */
    public List<Figure> figures() {
        return Stream.concat(
                        charges.figures().stream(),
                        applied.stream()
                                .map(each -> new Figure(
                                        each.name + ", applied on " + each.day,
                                        Decimals.dollars(each.amount),
                                        each.source)))
                .toList();
    }
}
