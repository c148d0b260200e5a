package org.tailrace.cli.analysis;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.tailrace.cli.terminal.DialectOptions;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.inquiry.Inquiry;
import org.tailrace.inquiry.TheirBill;
import org.tailrace.ledger.Comparison;
import org.tailrace.model.Decimals;
import org.tailrace.model.Refusal;
import org.tailrace.model.Spelling;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Set someone else's bill against ours, charge by charge.",
        footer = {
            "%nThe file has the columns customer, charge and amount, and may have provider. Only the customers that it names",
            "are compared, with everything issued for that service month, true-ups included.",
            "%nExample:",
            "  tailrace compare --month 2021-03 their-bill.csv --tolerance 0.05"
        })
public final class CompareCommand extends Subcommand implements Callable<Integer> {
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
        TheirBill theirs = TheirBill.read(file, dialect.hints());
        Office office = tailrace.office();
        Inquiry ours = office.inquiry();
        return print(theirs.against(ours, month), ours.catalog().chargeNames());
    }

    private int print(Comparison comparison, Set<String> known) {
        List<Comparison.Row> different = comparison.beyond(tolerance);
        String within = tolerance.signum() == 0 ? "" : " within " + Decimals.dollars(tolerance);
        if (different.isEmpty()) {
            say("All " + Decimals.count(comparison.rows().size(), "charge") + " agree" + within + ".");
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
                    .print(out());
            BigDecimal net = Decimals.sum(different, row -> row.amounts().difference());
            say("");
            say(different.size() + " of " + Decimals.count(comparison.rows().size(), "charge") + " do not agree"
                    + within + ", by " + Decimals.dollars(net) + " in all.");
        }
        if (!comparison.notNamed().isEmpty()) {
            say("Not compared, since the file does not name them: "
                    + Decimals.count(comparison.notNamed().size(), "other customer") + " of " + month + ".");
        }
        return different.isEmpty() ? Exit.DONE : Exit.DIFFERENT;
    }
}
