package org.tailrace.report.pdf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Biller;
import org.tailrace.model.DefinedProvider;
import org.tailrace.model.Internal;
import org.tailrace.model.Packaged;
import org.tailrace.model.Provider;
import org.tailrace.model.Refusal;

/**
 * The files that give bills their letterhead and wording, by name. They are plain data, so that a run can keep the ones
 * it started with.
 */
public record Templates(Map<String, byte[]> files) {
    static final String COMMON = "bill.properties";
    private static final Pattern OF_DEFINED = Pattern.compile("provider-([a-z0-9-]+)\\.properties");

    public Templates {
        files = Collections.unmodifiableMap(new TreeMap<>(files));
    }

    /**
     * The packaged templates, each replaced by the folder's file of the same name, with the logos and fonts they name.
     *
     * @throws Refusal if a bill could not be printed with them
     */
    public static Templates read(@Nullable Path folder) {
        Map<String, byte[]> files = new TreeMap<>();
        names().forEach(name -> files.put(name, packaged(name)));
        if (folder != null) {
            try {
                addFolder(folder, files);
            } catch (IOException e) {
                throw new Refusal("Cannot read the templates in " + folder + " (" + e.getMessage()
                        + "). Check the files' permissions.");
            }
        }
        Templates templates = new Templates(files);
        Arrays.stream(Provider.values()).forEach(provider -> Stationery.of(templates, provider));
        files.keySet().stream()
                .map(OF_DEFINED::matcher)
                .filter(Matcher::matches)
                .forEach(file -> Stationery.of(templates, new DefinedProvider(file.group(1)), ""));
        return templates;
    }

    @Internal
    public static String fileOf(Biller provider) {
        return (provider instanceof Provider ? "" : "provider-") + provider.id() + ".properties";
    }

    static byte[] packaged(String name) {
        return Packaged.bytes("/templates/" + name);
    }

    private static List<String> names() {
        return Stream.concat(Stream.of(COMMON), Arrays.stream(Provider.values()).map(Templates::fileOf))
                .toList();
    }

    private static void addFolder(Path folder, Map<String, byte[]> files) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new Refusal("There is no templates folder " + folder + ". Name a folder that holds " + COMMON
                    + " or a provider's file, such as swpa.properties.");
        }
        Map<String, Path> present = new TreeMap<>();
        try (Stream<Path> listing = Files.list(folder)) {
            listing.filter(Files::isRegularFile)
                    .forEach(file -> present.put(file.getFileName().toString(), file));
        }
        for (var file : present.entrySet()) {
            String name = file.getKey();
            if (names().contains(name) || OF_DEFINED.matcher(name).matches()) {
                byte[] bytes = Files.readAllBytes(file.getValue());
                files.put(name, bytes);
                for (String attached : TemplateKeys.filesNamedIn(name, bytes)) {
                    if (present.containsKey(attached)) {
                        files.put(attached, Files.readAllBytes(present.get(attached)));
                    }
                }
            } else if (name.toLowerCase(Locale.ROOT).contains(".properties") && looksLive(name)) {
                throw new Refusal(
                        file.getValue() + " is not a template. Rename it to one of " + String.join(", ", names())
                                + ", or remove it. A provider of your own has provider-ID.properties.");
            }
        }
    }

    /** Editors leave hidden files and backups about, but Notepad's added {@code .txt} is a mistake worth naming. */
    private static boolean looksLive(String name) {
        return name.matches("(?i)[^.].*\\.(properties|txt)");
    }
}
