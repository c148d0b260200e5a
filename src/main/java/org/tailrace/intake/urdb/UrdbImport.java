package org.tailrace.intake.urdb;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.model.InputFile;
import org.tailrace.model.Refusal;
import org.tailrace.model.Wrapping;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.definition.BadDefinition;
import tools.jackson.databind.JsonNode;

/** Writes the definition of one record. What changes money is billed, refused by name, or left out with a warning. */
public final class UrdbImport {

    /** They identify the record, or say who may take the rate. */
    private static final List<String> DESCRIPTIVE = List.of(
            "uri",
            "revisions",
            "approved",
            "is_default",
            "eiaid",
            "country",
            "sector",
            "servicetype",
            "supersedes",
            "supercedes",
            "source",
            "sourceparent",
            "startdate",
            "latest_update",
            "peakkwcapacitymin",
            "peakkwcapacitymax",
            "peakkwcapacityhistory",
            "peakkwhusagemin",
            "peakkwhusagemax",
            "peakkwhusagehistory",
            "demandunits",
            "voltageminimum",
            "voltagemaximum",
            "voltagecategory",
            "phasewiring",
            "energytoulabels",
            "demandtoulabels");

    /** They are free text, and often speak of riders and taxes. */
    private static final List<String> REMARKS = List.of(
            "description",
            "basicinformationcomments",
            "energycomments",
            "demandcomments",
            "energyattrs",
            "demandattrs",
            "fixedattrs");

    private static final Pattern OF_MONEY = Pattern.compile(
            "(?i)charge|rate|price|cost|fee|tax|stru|sched|adj|ratchet|lookback|min|discount|credit|rider");

    /** What the record cannot say. {@code prefix} may be empty. */
    public record Names(String provider, String service, String zone, YearMonth from, String prefix) {}

    public record Result(String yaml, List<String> warnings) {}

    private UrdbImport() {}

    /** Throws a {@link Refusal} that names each field that cannot be honoured, if there is any. */
    public static Result of(Path file, Names names) {
        UrdbRecord urdb = UrdbRecord.read(file);
        List<String> head = head(urdb, names);
        List<String> charges = new UrdbCharges(urdb).yaml();
        List<String> remarks = remarks(urdb);
        if (!urdb.refusals.isEmpty()) {
            throw new Refusal(
                    file + " cannot be imported, so nothing was written.\n  " + String.join("\n  ", urdb.refusals)
                            + "\nImport a corrected copy of the record. If you remove a charge from it, add that to the definition by hand.");
        }
        List<String> lines = new ArrayList<>(List.of(
                "# Imported from OpenEI's Utility Rate Database. Each price is the record's rate plus its adj."));
        Stream.concat(urdb.warnings.stream().map(warning -> "Warning: " + warning), remarks.stream())
                .flatMap(comment -> Wrapping.lines(comment, 111))
                .forEach(line -> lines.add("# " + line));
        lines.addAll(head);
        lines.addAll(charges);
        String yaml = String.join("\n", lines) + "\n";
        try {
            Catalog.read(yaml, new InputFile(0, 0, names.service, false));
        } catch (BadDefinition e) {
            throw new Refusal(
                    "The definition would not be valid, so nothing was written. Check --provider, --service, --zone and --prefix.\n  "
                            + e.faults().stream()
                                    .map(BadDefinition.Fault::reason)
                                    .collect(joining("\n  ")));
        }
        return new Result(yaml, List.copyOf(urdb.warnings));
    }

    private static List<String> head(UrdbRecord urdb, Names names) {
        String prefix = names.prefix.isEmpty()
                ? cut(names.provider.toUpperCase(Locale.ROOT).replace("-", ""), 10)
                : names.prefix;
        JsonNode end = urdb.get("enddate");
        if (urdb.has("enddate") && end.canConvertToInt()) {
            urdb.warnings.add("enddate is " + LocalDate.ofInstant(Instant.ofEpochSecond(end.asInt()), ZoneOffset.UTC)
                    + ", and is left out. Add `to` if the rate has ended.");
        }
        String name = urdb.text("name");
        String utility = urdb.text("utility");
        return List.of(
                "",
                "tariff: " + quoted(names.service),
                "schedule: " + quoted(name.isEmpty() ? names.service : cut(name, 80)),
                "source: " + quoted(cut(("URDB " + urdb.text("label")).strip(), 80)),
                "from: " + names.from,
                "",
                "provider:",
                "  id: " + quoted(names.provider),
                "  name: " + quoted(utility.isEmpty() ? names.provider : cut(utility, 120)),
                "  invoice_prefix: " + quoted(prefix),
                "  clock: " + quoted(names.zone),
                "  # The database knows no holidays. Add those of the printed schedule.",
                "  holidays: none",
                "",
                "services: [" + quoted(names.service) + "]");
    }

    private static List<String> remarks(UrdbRecord urdb) {
        List<String> told = REMARKS.stream().filter(urdb::has).toList();
        if (!told.isEmpty()) {
            urdb.warnings.add("Nothing is billed for what these say: " + String.join(", ", told)
                    + ". They are copied to the top of the definition, so read them for riders and taxes.");
        }
        for (String field : List.of("dgrules", "usenetmetering")) {
            if (urdb.has(field)) {
                urdb.warnings.add(
                        field
                                + " is left out. An hour of energy sent out holds the bill, until the definition says what it earns.");
            }
        }
        DESCRIPTIVE.forEach(urdb::get);
        for (String field : urdb.unread()) {
            String shown = field.replaceAll("[^\\w -]", "?");
            if (urdb.has(field) && OF_MONEY.matcher(field).find()) {
                urdb.refusals.add(shown + " is not understood, and may change money.");
            } else if (urdb.has(field)) {
                urdb.warnings.add(shown + " is not understood, and is left out.");
            }
        }
        return Stream.concat(Stream.of("source").filter(urdb::has), told.stream())
                .map(field -> field + ": " + cut(urdb.text(field), 4000))
                .toList();
    }

    private static String cut(String text, int length) {
        return text.codePoints().limit(length).mapToObj(Character::toString).collect(joining());
    }

    private static String quoted(String text) {
        return text.matches("[A-Za-z][\\w/-]*")
                ? text
                : "'" + text.replaceAll("\\p{C}", " ").replace("'", "''") + "'";
    }
}
