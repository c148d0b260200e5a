package org.tailrace.receivables;

import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.tailrace.model.Invoice;

/** What the true-ups that are known on a day make of an account's past. The rest is left to {@link Walk}. */
final class Corrections {

    private final AccountBook book;
    private final LocalDate day;

    /** The invoices that stand on the day. On one date, those that ask for money come first. */
    private final Map<String, Invoice> items = new LinkedHashMap<>();

    /** By the invoice that they correct. */
    private final Map<String, List<TrueUp>> trueUps;

    Corrections(AccountBook book, LocalDate day) {
        this.book = book;
        this.day = day;
        book.itemsOn(day)
                .sorted(comparing(Invoice::issued)
                        .thenComparing(item -> item.total().signum() < 0))
                .forEach(item -> items.put(item.number(), item));
        this.trueUps = book.trueUps().stream()
                .filter(each -> items.containsKey(each.carrier()))
                .collect(groupingBy(TrueUp::corrects));
    }

    /**
     * A customer may have withheld an amount with no dispute on record, and named no invoice in its later payments. These
     * then paid the amount off, and left later invoices short. So the account is also tried as if that had been disputed.
     */
    Standing standing() {
        Standing asNoted = standing(this::disputed);
        if (asNoted.accruals().findAny().isEmpty() || asNoted.debts().stream().noneMatch(this::wasWithheld)) {
            return asNoted;
        }
        Standing asWithheld = standing((debt, on) -> disputed(debt, on).max(withheld(debt, on)));
        return asWithheld.balance().compareTo(asNoted.balance()) < 0 ? asWithheld : asNoted;
    }

    /** Each waiver is bounded by what was unpaid when its credit came. It changes the past, so the walk begins again. */
    private Standing standing(BiFunction<Debt, LocalDate, BigDecimal> contested) {
        List<Invoice> inOrder = List.copyOf(items.values());
        Map<String, List<TrueUp>> creditsOn = book.trueUps().stream()
                .filter(each -> each.amount().signum() < 0)
                .collect(groupingBy(TrueUp::carrier));
        List<Waiver> waivers = new ArrayList<>();
        Walk walk = new Walk(book, inOrder, waivers, contested);
        for (Invoice carrier : inOrder) {
            for (TrueUp credit : creditsOn.getOrDefault(carrier.number(), List.of())) {
                List<Waiver> more = waiversOf(credit, carrier, walk);
                if (waivers.addAll(more)) {
                    walk = new Walk(book, inOrder, waivers, contested);
                }
            }
        }
        return walk.through(day);
    }

    /** On the month's invoice, and then on the documents that have added to that month since. */
    private List<Waiver> waiversOf(TrueUp credit, Invoice carrier, Walk walk) {
        List<TrueUp> billed = new ArrayList<>(List.of(
                new TrueUp(credit.corrects(), credit.corrects(), credit.amount().negate())));
        billed.addAll(trueUps.getOrDefault(credit.corrects(), List.of()));
        List<Waiver> waivers = new ArrayList<>();
        BigDecimal left = credit.amount().negate();
        for (TrueUp each : billed) {
            BigDecimal waived = left.min(each.amount()).min(walk.principalBefore(carrier, each.carrier()));
            if (waived.signum() > 0) {
                waivers.add(new Waiver(each.carrier(), waived, carrier));
                left = left.subtract(waived);
            }
        }
        return waivers;
    }

    /** A credit meets a dispute, whether or not anybody has marked that as settled. */
    private BigDecimal disputed(Debt debt, LocalDate on) {
        return book.lastDispute(debt.invoice().number(), on)
                .map(dispute -> dispute.amount()
                        .subtract(credited(debt, issued -> !issued.isBefore(dispute.day()) && !issued.isAfter(on)))
                        .max(ZERO))
                .orElse(ZERO);
    }

    /** Whether all that proved to be owed of it was paid on time, and the rest was not. */
    private boolean wasWithheld(Debt debt) {
        return debt.unpaidWhenDue().signum() > 0 && debt.unpaidWhenDue().compareTo(credited(debt, any -> true)) <= 0;
    }

    private BigDecimal withheld(Debt debt, LocalDate on) {
        return wasWithheld(debt) ? credited(debt, on::isBefore) : ZERO;
    }

    private BigDecimal credited(Debt debt, Predicate<LocalDate> when) {
        return Standing.sum(trueUps.getOrDefault(debt.invoice().number(), List.of()).stream()
                .filter(each -> each.amount().signum() < 0
                        && when.test(requireNonNull(items.get(each.carrier())).issued()))
                .map(each -> each.amount().negate()));
    }
}
