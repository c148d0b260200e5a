package org.tailrace.inquiry;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.tailrace.intake.Intake;
import org.tailrace.intake.SmallTable;
import org.tailrace.ledger.Comparison;
import org.tailrace.model.Biller;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import org.tailrace.model.Spelling;

/** Someone else's bill for a month, as a file states it. */
public record TheirBill(Path file, List<SmallTable.Line> lines) {

    public static TheirBill read(Path file, Map<String, String> hints) {
        List<SmallTable.Line> lines = new SmallTable()
                .text("customer")
                .text("charge")
                .number("amount")
                .optionalText("provider")
                .read(file, new Intake.Options(null, hints));
        if (lines.isEmpty()) {
            throw new Refusal(file + " has no rows to compare.");
        }
        return new TheirBill(file, lines);
    }

    public Comparison against(Inquiry ours, YearMonth month) {
        Set<String> customers = ours.store().settlements().customers(MonthRange.of(month));
        if (customers.isEmpty()) {
            throw new Refusal("Nothing has been billed for " + month + ". Bill it first, with `tailrace run --month "
                    + month + "`.");
        }
        List<String> providers = ours.providers().map(Biller::id).toList();
        return Comparison.of(
                ours.store(),
                month,
                lines.stream().map(line -> claim(line, customers, providers)).toList());
    }

    private Comparison.Claim claim(SmallTable.Line line, Set<String> customers, List<String> providers) {
        String provider = name(line.text("provider"));
        if (!provider.isEmpty() && !providers.contains(provider)) {
            throw new Refusal(file + " row " + line.row() + ", column provider: there is no provider " + provider + "."
                    + Spelling.suggest(provider, providers));
        }
        String typed = line.text("customer");
        String customer = customers.contains(typed)
                ? typed
                : customers.stream().filter(typed::equalsIgnoreCase).findFirst().orElse(typed);
        return new Comparison.Claim(customer, provider, name(line.text("charge")), line.number("amount"));
    }

    private static String name(String typed) {
        return typed.toLowerCase(Locale.ROOT).replaceAll("[\\s_]+", "-");
    }
}
