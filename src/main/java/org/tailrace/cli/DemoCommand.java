package org.tailrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.FileSystemUtils;
import org.tailrace.corrections.BetweenRuns;
import org.tailrace.intake.Starter;
import org.tailrace.job.Loader;
import org.tailrace.job.MonthEnd;
import org.tailrace.job.Request;
import org.tailrace.job.Result;
import org.tailrace.job.Settings;
import org.tailrace.model.Bill;
import org.tailrace.model.Failure;
import org.tailrace.model.Invoice;
import org.tailrace.model.Machine;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import org.tailrace.policy.OfficeClock;
import org.tailrace.receivables.Books;
import org.tailrace.report.OutputFolder;
import org.tailrace.store.Location;
import org.tailrace.store.Store;
import org.tailrace.store.embedded.EmbeddedServer;
import org.tailrace.store.embedded.Folders;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "demo",
        description = "Bill the made-up examples on a scratch store.",
        footer = {
            "%nIt never touches your own store, and starts afresh each time.",
            "%nExamples:",
            "  tailrace demo",
            "  tailrace demo --out /tmp/look"
        })
final class DemoCommand implements Callable<Integer> {
    private static final String MARKER = "made-by-demo";

    @ParentCommand
    private Tailrace tailrace;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: out/demo.")
    private Path folder = Path.of("out", "demo");

    @Override
    public Integer call() throws IOException {
        Path home = folder.resolve("store").toAbsolutePath();
        startAfresh(home);
        Path examples = unpackExamples(home.resolve("examples"));
        Settings settings = tailrace.settings(folder).with("sample", "yes");
        PrintWriter out = tailrace.out();
        RunReport report = new RunReport(out);

        List<Invoice> issued = new ArrayList<>();
        try (Store store = tailrace.openStore(Location.embedded(home));
                MonthEnd monthEnd = new MonthEnd(store, tailrace.progress());
                CSVParser steps = CSVFormat.DEFAULT
                        .builder()
                        .setHeader()
                        .get()
                        .parse(Files.newBufferedReader(examples.resolve("steps.csv")))) {
            for (CSVRecord step : steps) {
                if (step.get("months").isEmpty()) {
                    tailrace.progress().note("Late charges: " + step.get("story"));
                    Loader.load(store, Request.Input.of(List.of(examples.resolve(step.get("folder")))), Machine.user());
                    issued.addAll(chargeLateness(store, settings, LocalDate.parse(step.get("issue_date"))));
                    continue;
                }
                tailrace.progress().note("Billing " + step.get("months") + ": " + step.get("story"));
                MonthRange months = Converters.months(step.get("months"));
                Path input = examples.resolve(step.get("folder"));
                if (Starter.EXAMPLES.contains(step.get("folder"))) {
                    Starter.ofExample(step.get("folder"))
                            .files(months.from())
                            .forEach((name, text) -> new OutputFolder(input).write(name, text.getBytes(UTF_8)));
                }
                Request request = Request.run(
                        months, Request.Input.of(List.of(input)), LocalDate.parse(step.get("issue_date")), settings);
                Result result = monthEnd.run(request, Machine.user()).get(0);
                issued.addAll(result.issued());
                if (!result.holds().isEmpty()) {
                    return report.print(result, OfficeClock.of(store, settings.clock()));
                }
            }
        }
        out.println();
        report.invoices(issued);
        out.println();
        out.println("The bills are in " + folder.resolve("<month>").resolve("bills") + ", such as "
                + folder.resolve(issued.get(0).billMonth().toString())
                        .resolve(issued.get(0).pdfPath()));
        out.println("The late payer's statement is in " + folder.resolve("statements"));
        out.println("To see how one came about: tailrace --data " + Shown.path(home) + " explain "
                + issued.get(0).number());
        return Exit.DONE;
    }

    private List<Invoice> chargeLateness(Store store, Settings settings, LocalDate day) {
        BetweenRuns ledger = new MonthEnd(store, tailrace.progress()).betweenRuns(settings, Machine.user());
        List<Invoice> documents =
                ledger.lateCharges(day, day, any -> true, settings.accounts(), false).documents().stream()
                        .map(Bill::invoice)
                        .toList();
        ledger.exports().write(YearMonth.from(day));
        Books books = Books.of(store);

        books.asOf(documents.stream().map(Invoice::account).toList(), day)
                .forEach(account -> books.writeStatement(account, settings.output()));
        return documents;
    }

    /** Whatever is issued from the demo's store later is a sample too. */
    static boolean made(Location store) {
        return store.url() == null && Files.exists(store.home().resolve(MARKER));
    }

    /** Deletes only what an earlier demo made. */
    private void startAfresh(Path home) throws IOException {
        if (Files.exists(home.resolve(MARKER))) {
            if (!EmbeddedServer.stopIfUnused(home)) {
                throw new Failure("The last demo's store in " + home
                        + " is in use. Stop what uses it, or choose another folder with --out.");
            }
            FileSystemUtils.deleteRecursively(home);
        } else if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                if (files.anyMatch(file -> file.getFileName().toString().matches("store|\\d{4}-\\d\\d"))) {
                    throw new Refusal(
                            folder + " holds a store or months that no demo made. Choose another folder with --out.");
                }
            }
        }
        Files.createDirectories(folder);
        Files.createFile(Folders.createPrivate(home).resolve(MARKER));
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
