package org.tailrace.cli.start;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.tailrace.cli.terminal.Converters;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.RunReport;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.intake.Starter;
import org.tailrace.job.Request;
import org.tailrace.job.Result;
import org.tailrace.job.Settings;
import org.tailrace.model.Bill;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.office.DemoStore;
import org.tailrace.office.Office;
import org.tailrace.receivables.Books;
import org.tailrace.report.OutputFolder;
import org.tailrace.report.listing.Filter;
import org.tailrace.store.Location;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = "Bill the made-up examples on a scratch store.",
        footer = {
            "%nIt never touches your own store, and starts afresh each time.",
            "%nExamples:",
            "  tailrace demo",
            "  tailrace demo --out /tmp/look"
        })
public final class DemoCommand extends Subcommand implements Callable<Integer> {

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: out/demo.")
    private Path folder = Path.of("out", "demo");

    @Override
    public Integer call() throws IOException {
        Location store = DemoStore.startAfresh(folder);
        Path examples = unpackExamples(store.home().resolve("examples"));
        Settings settings = tailrace.settings(folder).with("sample", "yes");
        RunReport report = new RunReport(out());

        List<Invoice> issued = new ArrayList<>();
        try (Office office = tailrace.openOffice(store, () -> settings);
                CSVParser steps = CSVFormat.DEFAULT
                        .builder()
                        .setHeader()
                        .get()
                        .parse(Files.newBufferedReader(examples.resolve("steps.csv")))) {
            for (CSVRecord step : steps) {
                if (step.get("months").isEmpty()) {
                    note("Late charges: " + step.get("story"));
                    office.loading()
                            .load(Request.Input.of(List.of(examples.resolve(step.get("folder"))))
                                    .submission());
                    issued.addAll(chargeLateness(office, LocalDate.parse(step.get("issue_date"))));
                    continue;
                }
                note("Billing " + step.get("months") + ": " + step.get("story"));
                MonthRange months = Converters.months(step.get("months"));
                Path input = examples.resolve(step.get("folder"));
                if (Starter.EXAMPLES.contains(step.get("folder"))) {
                    Starter.ofExample(step.get("folder"))
                            .files(months.from())
                            .forEach((name, text) -> new OutputFolder(input).write(name, text.getBytes(UTF_8)));
                }
                Request request = Request.run(
                        months, Request.Input.of(List.of(input)), LocalDate.parse(step.get("issue_date")), settings);
                Result result = office.monthEnd().run(request, office.who()).get(0);
                issued.addAll(result.issued());
                if (!result.holds().isEmpty()) {
                    return report.print(result, office.clock());
                }
            }
        }
        say("");
        report.invoices(issued);
        say("");
        say("The bills are in " + folder.resolve("<month>").resolve("bills") + ", such as "
                + folder.resolve(issued.get(0).billMonth().toString())
                        .resolve(issued.get(0).pdfPath()));
        say("The late payer's statement is in " + folder.resolve("statements"));
        say("To see how one came about: tailrace --data " + Shown.path(store.home()) + " explain "
                + issued.get(0).number());
        return Exit.DONE;
    }

    private static List<Invoice> chargeLateness(Office office, LocalDate day) {
        List<Invoice> documents =
                office.lateCharges().bill(day, day, office.books().accounts("", ""), false).documents().stream()
                        .map(Bill::invoice)
                        .toList();
        office.exports().write(YearMonth.from(day));
        Books books = office.books();
        for (Invoice document : documents) {
            books.standing(new Filter(
                            document.customer().id(), document.biller().id(), day))
                    .all()
                    .forEach(office.statements()::write);
        }
        return documents;
    }

    private static Path unpackExamples(Path examples) throws IOException {
        for (Resource resource : new PathMatchingResourcePatternResolver().getResources("classpath:examples/**/*.*")) {
            String url = resource.getURL().toString();
            Path file = examples.resolve(url.substring(url.lastIndexOf("examples/") + "examples/".length()));
            Files.createDirectories(file.getParent());
            Files.write(file, resource.getContentAsByteArray());
        }
        return examples;
    }
}
