package org.tailrace.cli.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.intake.DefinitionFiles;
import org.tailrace.intake.urdb.UrdbImport;
import org.tailrace.model.Packaged;
import org.tailrace.model.Refusal;
import org.tailrace.model.Spelling;
import org.tailrace.model.StoredTariff;
import org.tailrace.office.Office;
import org.tailrace.report.OutputFolder;
import org.tailrace.report.listing.Listing;
import org.tailrace.report.rates.TariffText;
import org.tailrace.tariff.definition.Definition;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tariff",
        description = "Check, import or show the definition of a tariff of your own.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nA definition is loaded like any other input. `tailrace init DIR --example cooperative` writes one.",
            "%nExamples:",
            "  tailrace tariff check prairie-w1.yaml",
            "  tailrace tariff import urdb.json --provider coop --service coop-rate \\",
            "      --zone America/Denver --from 2026-01 --out coop/",
            "  tailrace tariff show prairie-w1"
        })
public final class TariffCommand extends Subcommand {
    @Command(name = "check", description = "Check definitions, and say each charge in words. It needs no store.")
    int check(
            @Parameters(paramLabel = "PATH", arity = "1..*", description = "YAML files, or folders that hold them.")
                    List<Path> paths) {
        for (Definition definition : DefinitionFiles.check(paths)) {
            new TariffText(definition).lines().forEach(this::say);
            say("");
        }
        say("No fault was found. Nothing was stored.");
        return Exit.DONE;
    }

    @Command(name = "import", description = "Turn a record of OpenEI's Utility Rate Database into a definition.")
    int importRecord(
            @Parameters(paramLabel = "FILE", description = "One record as JSON, as the database's API gives it.")
                    Path file,
            @Option(
                            names = "--provider",
                            required = true,
                            paramLabel = "ID",
                            description = "The provider's id, such as coop.")
                    String provider,
            @Option(
                            names = "--service",
                            required = true,
                            paramLabel = "NAME",
                            description = "What contracts will name. It is the tariff's id too.")
                    String service,
            @Option(
                            names = "--zone",
                            required = true,
                            paramLabel = "ZONE",
                            description = "The clock, as in --zone America/Denver or --zone=-07:00.")
                    String zone,
            @Option(
                            names = "--from",
                            required = true,
                            paramLabel = "MONTH",
                            description = "The first month. It replaces the record's own dates.")
                    YearMonth from,
            @Option(
                            names = "--prefix",
                            paramLabel = "P",
                            defaultValue = "",
                            description = "What invoice numbers begin with. Default: the id in capitals.")
                    String prefix,
            @Option(
                            names = "--out",
                            required = true,
                            paramLabel = "DIR",
                            description = "A folder for the definition. None is ever overwritten.")
                    Path folder) {
        UrdbImport.Result result = UrdbImport.of(file, new UrdbImport.Names(provider, service, zone, from, prefix));
        Path target = folder.resolve(service + ".yaml");
        if (Files.exists(target)) {
            throw new Refusal(target + " exists already, so nothing was written. Choose another folder.");
        }
        new OutputFolder(folder).write(service + ".yaml", result.yaml().getBytes(UTF_8));
        result.warnings().forEach(warning -> note("Warning: " + warning));
        say("Wrote " + Shown.path(target) + ". Read it beside the printed schedule: tailrace tariff check "
                + Shown.path(target));
        return Exit.DONE;
    }

    @Command(name = "show", description = "List the definitions in the store, or print one as it was loaded.")
    int show(
            @Parameters(paramLabel = "ID", arity = "0..1", defaultValue = "", description = "A tariff's id.") String id,
            @Option(names = "--load", paramLabel = "N", description = "As of this load. Default: the latest.") @Nullable
                    Integer load,
            @Mixin ListingOptions listing) {
        Office office = tailrace.office();
        List<StoredTariff> tariffs = office.inquiry()
                .tariffs(load == null ? null : office.loading().get(load).number());
        if (id.isEmpty()) {
            listing.print(list(tariffs));
        } else {
            out().print(tariffs.stream()
                    .filter(tariff -> tariff.id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> new Refusal("There is no tariff " + id + "."
                            + Spelling.suggest(
                                    id, tariffs.stream().map(StoredTariff::id).toList())
                            + " `tailrace tariff show` lists them."))
                    .text());
        }
        return Exit.DONE;
    }

    private static Listing<?> list(List<StoredTariff> tariffs) {
        return Listing.of("Tariff definitions", tariffs)
                .text("tariff", StoredTariff::id)
                .text("provider", tariff -> tariff.provider().id())
                .text(
                        "services",
                        tariff -> tariff.services().isEmpty()
                                ? "adds to built-in ones"
                                : String.join(" ", tariff.services()))
                .text("file", tariff -> tariff.entry().file().name())
                .number("load", tariff -> tariff.entry().file().load());
    }

    @Command(name = "schema", description = "Print the JSON Schema of definitions, for an editor.")
    int schema() {
        out().print(Packaged.text(Definition.SCHEMA));
        return Exit.DONE;
    }
}
