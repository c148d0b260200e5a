package org.tailrace.cli.analysis;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.tailrace.cli.terminal.OutputOptions;
import org.tailrace.cli.terminal.RunReport;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.job.PendingRequest;
import org.tailrace.job.Request;
import org.tailrace.job.Settings;
import org.tailrace.job.Warming;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import org.tailrace.model.Spelling;
import org.tailrace.office.Office;
import org.tailrace.policy.OfficeClock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "rebill",
        description = "Issue a month's pending true-ups now, on adjustment invoices.",
        footer = {
            "%nWithout it, true-ups ride on each customer's next invoice. A rebill also reaches beyond the true-up window,",
            "and takes up differences that come from a new release of Tailrace.",
            "%nExamples:",
            "  tailrace rebill --month 2021-03",
            "  tailrace rebill --month 2021-03..2021-06 --customer CEDARGAP"
        })
public final class RebillCommand extends Subcommand implements Callable<Integer> {
    @Option(
            names = "--month",
            required = true,
            paramLabel = "M[..M]",
            description = "The service month or months to correct.")
    private MonthRange months;

    @Option(names = "--customer", paramLabel = "ID", description = "Only this customer.")
    private String customer = "";

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() {
        Warming.jobsAndBills();
        Settings settings = tailrace.settings(output.out);
        Function<OfficeClock, Request> asked =
                clock -> output.dated(Request.rebill(months, customer, output.issueDate(clock), settings));
        PendingRequest.record(tailrace.location(), asked.apply(OfficeClock.withoutStore(settings.clock())));
        Office office = tailrace.office(settings);
        OfficeClock clock = office.clock();
        Request request = asked.apply(clock);
        fault(office.documents().customersBilled(months)).ifPresent(fault -> {
            PendingRequest.forget(office.location(), request);
            throw new Refusal(fault);
        });
        return new RunReport(out()).print(office.monthEnd().run(request, office.who()), clock);
    }

    private Optional<String> fault(Set<String> billed) {
        if (billed.isEmpty()) {
            return Optional.of(
                    "Nothing has been billed for " + months + ". Bill it with `tailrace run --month " + months + "`.");
        }
        return customer.isEmpty() || billed.contains(customer)
                ? Optional.empty()
                : Optional.of("Customer " + customer + " has not been billed for " + months + "."
                        + Spelling.suggest(customer, billed));
    }
}
