package org.tailrace.receivables;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Charge;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.tariff.Particulars;

/** The lines of a document of late charges: for each invoice, what it has accrued less what was billed for that. */
public final class LateChargeLines {

    private LateChargeLines() {}

    /** {@code billed} are the lines of the account's earlier such documents. */
    public static List<Charge> of(Standing standing, List<Charge> billed) {
        Map<String, Debt> debts = new LinkedHashMap<>();
        standing.debts().forEach(debt -> debts.put(debt.invoice().number(), debt));
        List<Charge> lines = new ArrayList<>();
        for (String invoice : Stream.concat(
                        debts.keySet().stream(), billed.stream().map(Charge::item))
                .distinct()
                .toList()) {
            for (Accrual.Kind kind : List.of(Accrual.Kind.INTEREST, Accrual.Kind.PENALTY, Accrual.Kind.ADMIN_COST)) {
                List<Charge> before = billed.stream()
                        .filter(line -> line.item().equals(invoice)
                                && line.type().name().equals(kind.type().name()))
                        .toList();
                line(invoice, debts.get(invoice), kind, before, standing.asOf()).ifPresent(lines::add);
            }
        }
        return lines;
    }

    private static Optional<Charge> line(
            String invoice, @Nullable Debt debt, Accrual.Kind kind, List<Charge> before, LocalDate through) {
        List<Accrual> spans = debt == null
                ? List.of()
                : debt.accruals().stream().filter(span -> span.kind() == kind).toList();
        BigDecimal accrued = Standing.sum(spans.stream().map(Accrual::amount));
        BigDecimal billed = Standing.sum(before.stream().map(Charge::amount));
        BigDecimal amount = accrued.subtract(billed);
        if (amount.signum() == 0) {
            return Optional.empty();
        }
        String reason = debt == null
                ? invoice + " is void or cancelled, so it bears no late charge."
                : invoice + " of " + Decimals.dollars(debt.invoice().total()) + " was due on " + debt.due() + ". "
                        + waivedIn(debt)
                        + (spans.isEmpty()
                                ? "On what is now known, it had accrued none by " + through + "."
                                : "This is what it accrued through " + through + ".");
        List<Figure> figures = Stream.concat(
                        spans.stream()
                                .flatMap(span -> span.rates().stream())
                                .flatMap(row -> row.rate().figures().stream()),
                        debt == null ? Stream.empty() : debt.figures().stream())
                .distinct()
                .toList();
        var working = new Charge.Working(
                Decimals.dollars(accrued) + " accrued − " + Decimals.dollars(billed) + " billed = "
                        + Decimals.dollars(amount),
                Particulars.of(Stream.concat(
                                        spans.stream().map(Accrual::describe),
                                        billed.signum() == 0
                                                ? Stream.empty()
                                                : Stream.of((debt == null ? "The invoice is void. " : waivedIn(debt))
                                                        + "Less " + Decimals.dollars(billed)
                                                        + " that was billed before."))
                                .toList())
                        .after(reason),
                figures);
        String law = spans.isEmpty()
                ? before.get(0).schedule()
                : requireNonNull(debt).method().citation();
        return Optional.of(new Charge("", law, kind.type(), invoice, null, "", null, amount, working));
    }

    private static String waivedIn(Debt debt) {
        return debt.waivers().stream().map(waiver -> waiver.describe() + " ").collect(joining());
    }
}
