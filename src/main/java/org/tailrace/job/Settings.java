package org.tailrace.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tailrace.delivery.MailSettings;
import org.tailrace.ledger.ChartOfAccounts;
import org.tailrace.model.Biller;
import org.tailrace.model.Failure;
import org.tailrace.model.Internal;
import org.tailrace.model.Packaged;
import org.tailrace.model.Refusal;
import org.tailrace.model.Spelling;
import org.tailrace.report.Output;
import org.tailrace.report.pdf.Templates;
import org.tailrace.tariff.catalog.Catalog;

/** A job's settings: those of {@code jobs/month-end.properties}, with a user's file on top. */
public record Settings(Map<String, String> values) {
    private static final String DEFAULTS = "/jobs/month-end.properties";
    private static final String ACCOUNT = "account.";
    private static final String OF_PROVIDER_OR_CHARGE = "(payment-days|account|account\\.receivable)\\.[a-z0-9-]+";
    private static final int MOST_THREADS = 64;
    private static final Map<String, List<Integer>> RANGES = Map.of(
            "chunk-size",
            List.of(1, 10_000),
            "threads",
            List.of(0, MOST_THREADS),
            "true-up-months",
            List.of(0, 1200),
            "payment-days",
            List.of(0, 365),
            "worker-patience-seconds",
            List.of(2, 3600),
            "mail.port",
            List.of(1, 65_535),
            "mail.per-minute",
            List.of(0, 60_000));

    public static Settings defaults() {
        return new Settings(Packaged.properties(DEFAULTS));
    }

    /** Refuses a misspelt setting or a wrong value, naming them all. */
    public static Settings of(Path file) {
        Map<String, String> own;
        try {
            own = Packaged.parse(Files.readString(file).replaceFirst("^\uFEFF", ""));
        } catch (IOException e) {
            throw new Refusal("Cannot read the job settings " + file + " as UTF-8 text: " + Failure.describe(e) + ".");
        } catch (IllegalArgumentException e) {
            throw new Refusal(file + " has a backslash that starts no escape. Write folders with forward slashes.");
        }
        Set<String> names = names(Catalog.BUILT_IN);
        // A run checks these, once it knows its tariff definitions.
        own.keySet().stream()
                .filter(name -> name.matches(OF_PROVIDER_OR_CHARGE))
                .forEach(names::add);
        List<String> faults = own.entrySet().stream()
                .flatMap(setting -> fault(setting.getKey(), setting.getValue(), names).stream())
                .map(fault -> file + ": " + fault)
                .toList();
        if (!faults.isEmpty()) {
            throw new Refusal(String.join("\n", faults));
        }
        Map<String, String> all = new TreeMap<>(defaults().values);
        all.putAll(own);
        Settings settings = new Settings(all);
        if (settings.sends()) {
            settings.mail();
        }
        return settings;
    }

    /** Refuses a setting for a provider or a charge that the catalog does not have. */
    void requireKnown(Catalog catalog) {
        Set<String> names = names(catalog);
        List<String> faults = values.keySet().stream()
                .filter(name -> name.matches(OF_PROVIDER_OR_CHARGE) && !names.contains(name))
                .map(name -> "In the job's settings, " + unknown(name, names))
                .toList();
        if (!faults.isEmpty()) {
            throw new Refusal(String.join("\n", faults));
        }
    }

    private static String unknown(String name, Set<String> names) {
        return "there is no setting " + name + "." + Spelling.suggest(name, names);
    }

    private static Set<String> names(Catalog catalog) {
        Set<String> names = new HashSet<>(defaults().values.keySet());
        for (Biller provider : catalog.providers()) {
            names.addAll(List.of("payment-days." + provider.id(), ACCOUNT + "receivable." + provider.id()));
        }
        catalog.chargeNames().forEach(charge -> names.add(ACCOUNT + charge));
        return names;
    }

    private static Optional<String> fault(String name, String value, Set<String> names) {
        if (!names.contains(name)) {
            return Optional.of(unknown(name, names));
        }
        List<Integer> range = RANGES.getOrDefault(name, RANGES.get(name.replaceFirst("\\..*", "")));
        if (range != null
                && !(value.matches("\\d{1,6}")
                        && Integer.parseInt(value) >= range.get(0)
                        && Integer.parseInt(value) <= range.get(1))) {
            return Optional.of(name + " must be a whole number from " + range.get(0) + " to " + range.get(1)
                    + ", not \"" + value + "\".");
        }
        if (name.equals("clock")
                && !value.isEmpty()
                && !ZoneId.getAvailableZoneIds().contains(value)) {
            return Optional.of("clock must be a zone such as America/Chicago, not \"" + value + "\".");
        }
        if (name.equals("metrics-file") && !value.isEmpty() && !value.endsWith(".prom")) {
            return Optional.of("metrics-file must end in .prom, or node_exporter will not read it, and \"" + value
                    + "\" does not.");
        }
        if (name.matches("sample|estimate|send|csv-bom") && !value.matches("yes|no")) {
            return Optional.of(name + " must be yes or no, not \"" + value + "\".");
        }
        return value.isEmpty() && (name.equals("out") || name.startsWith(ACCOUNT))
                ? Optional.of(name + " must not be blank.")
                : Optional.empty();
    }

    /** Takes a value from the command line, and refuses a wrong one. */
    public Settings checked(String name, String value) {
        fault(name, value, names(Catalog.BUILT_IN)).ifPresent(fault -> {
            throw new Refusal(fault);
        });
        return with(name, value);
    }

    public Settings with(String name, String value) {
        Map<String, String> all = new TreeMap<>(values);
        all.put(name, value);
        return new Settings(all);
    }

    /** {@code data}, {@code input}, {@code out}, {@code logs} or {@code templates}; empty if it is blank. */
    public Optional<Path> folder(String name) {
        return Optional.ofNullable(values.get(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    }

    @Internal
    public Output output() {
        return new Output(
                out(), csvBom(), () -> Templates.read(folder("templates").orElse(null)), sample());
    }

    public Path out() {
        return folder("out").orElseThrow();
    }

    /** The office's clock, if the settings name it. */
    public Optional<ZoneId> clock() {
        return Optional.ofNullable(values.get("clock"))
                .filter(zone -> !zone.isEmpty())
                .map(ZoneId::of);
    }

    public boolean sample() {
        return "yes".equals(values.get("sample"));
    }

    public boolean estimate() {
        return "yes".equals(values.get("estimate"));
    }

    @Internal
    public boolean csvBom() {
        return "yes".equals(values.get("csv-bom"));
    }

    boolean sends() {
        return "yes".equals(values.get("send"));
    }

    /** Refuses those that could send nothing. */
    @Internal
    public MailSettings mail() {
        // A run that an earlier release began has stored only the settings of its day.
        Map<String, String> all = new TreeMap<>(defaults().values);
        all.putAll(values);
        return MailSettings.of(all, sample());
    }

    int chunkSize() {
        return number("chunk-size");
    }

    public int threads() {
        return number("threads") > 0
                ? number("threads")
                : Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
    }

    Duration workerPatience() {
        return Duration.ofSeconds(number("worker-patience-seconds"));
    }

    int trueUpMonths() {
        return number("true-up-months");
    }

    int paymentDays(Biller provider) {
        String own = "payment-days." + provider.id();
        return number(values.containsKey(own) ? own : "payment-days");
    }

    @Internal
    public ChartOfAccounts accounts() {
        return new ChartOfAccounts(values.entrySet().stream()
                .filter(setting -> setting.getKey().startsWith(ACCOUNT))
                .collect(Collectors.toMap(
                        setting -> setting.getKey().substring(ACCOUNT.length()), Map.Entry::getValue)));
    }

    private int number(String name) {
        return Integer.parseInt(requireNonNull(values.get(name)));
    }
}
