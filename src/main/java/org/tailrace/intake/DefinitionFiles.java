package org.tailrace.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tailrace.intake.file.Faults;
import org.tailrace.intake.file.Source;
import org.tailrace.intake.file.Sources;
import org.tailrace.intake.file.Unreadable;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.model.Entry;
import org.tailrace.model.Holder;
import org.tailrace.model.InputFile;
import org.tailrace.model.Internal;
import org.tailrace.model.Refusal;
import org.tailrace.model.Registers;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.catalog.DefinitionConflicts;
import org.tailrace.tariff.definition.BadDefinition;
import org.tailrace.tariff.definition.Definition;

/** The tariff definitions among a load's files. They are read first, since the other files may name their services. */
@Internal
public final class DefinitionFiles {

    private static final Pattern TOP_KEY = Pattern.compile("(?m)^[\\s{]?[\"']?(tariff|charges)[\"']? *:");

    private final Faults faults;
    private final Map<String, Definition> read = new LinkedHashMap<>();

    DefinitionFiles(Faults faults) {
        this.faults = faults;
    }

    /**
     * Checks definitions by themselves, with no store.
     *
     * @throws Refusal listing every fault
     */
    public static List<Definition> check(List<Path> paths) {
        Faults faults = new Faults();
        DefinitionFiles files = new DefinitionFiles(faults);
        try (Sources sources = new Sources(name -> false, faults, note -> {})) {
            for (Source source : sources.find(paths)) {
                if (isYaml(source) && isMeant(source)) {
                    files.add(source, new InputFile(0, 0, source.name(), false));
                } else if (source.asked()) {
                    faults.add(
                            source.name(),
                            0,
                            "",
                            "A definition's name ends in .yaml. A URDB record goes through `tailrace tariff import`.");
                }
            }
        }
        files.over(new Registers(List.of()), (input, ids) -> Optional.empty());
        faults.refuseIfAny();
        if (files.read.isEmpty()) {
            throw new Refusal("There is no definition in "
                    + paths.stream().map(Path::toString).collect(joining(", "))
                    + ". Expected a .yaml file that has the key `tariff`.");
        }
        return List.copyOf(files.read.values());
    }

    static boolean isYaml(Source source) {
        return List.of("yaml", "yml").contains(source.extension());
    }

    /** A folder may hold other YAML files too. */
    static boolean isMeant(Source source) {
        return source.asked() || hasTopKey(source);
    }

    private static boolean hasTopKey(Source source) {
        try {
            return TOP_KEY.matcher(textOf(source, CodingErrorAction.REPLACE).replace("\0", ""))
                    .find();
        } catch (Unreadable e) {
            return true;
        }
    }

    Optional<Definition> add(Source source, InputFile file) {
        try {
            Definition definition = Catalog.read(textOf(source, CodingErrorAction.REPORT), file);
            TakenNames.in(definition)
                    .forEach(name -> faults.add(
                            source.name() + TakenNames.lineOf(name, definition),
                            0,
                            "",
                            "As a heading, " + name + " means something else already. Choose another name."));
            Definition other = read.putIfAbsent(definition.id(), definition);
            if (other != null) {
                faults.add(
                        source.name(),
                        0,
                        "",
                        other.stored().entry().file().name() + " defines the tariff " + definition.id()
                                + " too. If one replaces the other, it goes in a later load.");
            }
            return Optional.of(definition);
        } catch (BadDefinition e) {
            e.faults()
                    .forEach(fault -> faults.add(
                            source.name() + (fault.line() == 0 ? "" : " line " + fault.line()), 0, "", fault.reason()));
        } catch (Unreadable e) {
            faults.add(source.name(), e);
        }
        return Optional.empty();
    }

    /** No more than shows that it is too long. */
    private static String textOf(Source source, CodingErrorAction onBadBytes) {
        try (InputStream bytes = Files.newInputStream(source.path())) {
            ByteBuffer start = ByteBuffer.wrap(bytes.readNBytes(4 * Definition.LONGEST));
            return UTF_8.newDecoder()
                    .onMalformedInput(onBadBytes)
                    .decode(start)
                    .toString()
                    .replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException e) {
            throw new Unreadable("It is not UTF-8 text. Save it again as UTF-8.");
        } catch (IOException e) {
            throw Unreadable.because(e);
        }
    }

    List<Entry> entries() {
        return read.values().stream()
                .map(definition -> definition.stored().entry())
                .toList();
    }

    /** The registers with these definitions in force. What does not fit them is a fault. */
    Registers over(Registers known, DefinitionConflicts.StoredValues stored) {
        if (read.isEmpty() || faults.any()) {
            return known;
        }
        Registers after = known.with(entries());
        String names = entries().stream().map(entry -> entry.file().name()).collect(joining(", "));
        DefinitionConflicts.of(known, after, stored).forEach(conflict -> faults.add(names, 0, "", conflict));
        IdDirectory ids = new IdDirectory(known);
        for (Definition definition : read.values()) {
            String area = definition.stored().area().id();
            ids.lookUp(area)
                    .filter(other -> other.holder() != Holder.AREA && other.id().equals(area))
                    .ifPresent(other -> faults.add(
                            definition.stored().entry().file().name(),
                            0,
                            "",
                            area + " already names " + IdDirectory.a(other.holder())
                                    + ", and a provider's id names its area. Give the provider another id."));
        }
        return after;
    }
}
