package org.tailrace.cli;

import static java.math.BigDecimal.ZERO;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.tailrace.intake.Intake;
import org.tailrace.intake.SmallTable;
import org.tailrace.ledger.Comparison;
import org.tailrace.model.Biller;
import org.tailrace.model.Decimals;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import org.tailrace.model.Spelling;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Catalog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "compare",
        description = "Set someone else's bill against ours, charge by charge.",
        footer = {
            "%nThe file has the columns customer, charge and amount, and may have provider. Only the customers that it names",
            "are compared, with everything issued for that service month, true-ups included.",
            "%nExample:",
            "  tailrace compare --month 2021-03 their-bill.csv --tolerance 0.05"
        })
final class CompareCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Option(names = "--month", required = true, paramLabel = "M", description = "The service month.")
    private YearMonth month;

    @Option(
            names = "--tolerance",
            paramLabel = "DOLLARS",
            description = "Pass over differences up to this size. Default: 0.")
    private BigDecimal tolerance = ZERO;

    @Parameters(paramLabel = "FILE", description = "Their bill.")
    private Path file;

    @Mixin
    private DialectOptions dialect;

    @Override
    public Integer call() {
        if (tolerance.signum() < 0) {
            throw new Refusal("--tolerance must not be negative.");
        }
        List<SmallTable.Line> lines = new SmallTable()
                .text("customer")
                .text("charge")
                .number("amount")
                .optionalText("provider")
                .read(file, new Intake.Options(null, dialect.hints()));
        if (lines.isEmpty()) {
            throw new Refusal(file + " has no rows to compare.");
        }
        try (Store store = tailrace.openStore()) {
            Set<String> customers = store.settlements().customers(MonthRange.of(month));
            if (customers.isEmpty()) {
                throw new Refusal("Nothing has been billed for " + month
                        + ". Bill it first, with `tailrace run --month " + month + "`.");
            }
            Catalog catalog =
                    Catalog.of(Snapshot.asOf(store, store.loads().latest()).registers());
            List<String> providers = Stream.concat(catalog.providers().stream(), store.invoices().providers().stream())
                    .map(Biller::id)
                    .toList();
            return print(
                    Comparison.of(
                            store,
                            month,
                            lines.stream()
                                    .map(line -> claim(line, customers, providers))
                                    .toList()),
                    catalog.chargeNames(),
                    tailrace.out());
        }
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

    private int print(Comparison comparison, Set<String> known, PrintWriter out) {
        List<Comparison.Row> different = comparison.beyond(tolerance);
        String within = tolerance.signum() == 0 ? "" : " within " + Decimals.dollars(tolerance);
        if (different.isEmpty()) {
            out.println("All " + Decimals.count(comparison.rows().size(), "charge") + " agree" + within + ".");
        } else {

            Listing.of("", different)
                    .text("customer", row -> (row.customer() + " " + row.provider()).strip())
                    .text("charge", row -> row.amounts().name())
                    .money("ours", row -> row.amounts().first())
                    .money("theirs", row -> row.amounts().second())
                    .column(
                            "theirs − ours",
                            Column.Kind.CHANGE,
                            row -> row.amounts().difference())
                    .text(
                            "",
                            row -> known.contains(row.amounts().name())
                                    ? ""
                                    : "No such charge."
                                            + Spelling.suggest(row.amounts().name(), known))
                    .print(out);
            BigDecimal net =
                    different.stream().map(row -> row.amounts().difference()).reduce(ZERO, BigDecimal::add);
            out.println();
            out.println(
                    different.size() + " of " + Decimals.count(comparison.rows().size(), "charge") + " do not agree"
                            + within + ", by " + Decimals.dollars(net) + " in all.");
        }
        if (!comparison.notNamed().isEmpty()) {
            out.println("Not compared, since the file does not name them: "
                    + Decimals.count(comparison.notNamed().size(), "other customer") + " of " + month + ".");
        }
        return different.isEmpty() ? Exit.DONE : Exit.DIFFERENT;
    }
}
