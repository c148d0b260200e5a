package org.tailrace.intake.file;

import static java.util.Comparator.comparing;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.function.IOSupplier;
import org.tailrace.intake.file.meter.Mdef;
import org.tailrace.model.Decimals;

/** The files of a load. Folders are walked, and archives unpacked into temporary files that closing removes. */
public final class Sources implements AutoCloseable {
    private static final Set<String> DATA = Set.of(
            "", "yaml", "yml", "csv", "tsv", "tab", "psv", "txt", "dat", "xml", "xlsx", "xlsm", "xls", "xlsb", "ods",
            "zip", "mde", "mdef", "bai", "bai2");
    private static final Set<String> DOCUMENTS =
            Set.of("md", "pdf", "doc", "docx", "html", "png", "jpg", "profile", "bak", "log", "sha256", "md5", "done");

    private final List<Source> found = new ArrayList<>();
    private final Spool spool = new Spool(Path.of(System.getProperty("java.io.tmpdir")));
    private final Set<Path> visited = new HashSet<>();
    private final Predicate<String> namedAsInput;
    private final Faults faults;
    private final Consumer<String> notes;

    public Sources(Predicate<String> namedAsInput, Faults faults, Consumer<String> notes) {
        this.namedAsInput = namedAsInput;
        this.faults = faults;
        this.notes = notes;
    }

    public List<Source> find(List<Path> paths) {
        for (Path path : paths) {
            String name = String.valueOf(path.getFileName());
            // Two files of one name are told apart by their paths.
            if (Files.isDirectory(path)) {
                visit(new Source(paths.size() == 1 ? "" : name, path, true));
            } else if (Files.exists(path)) {
                boolean alone =
                        paths.stream().filter(other -> other.endsWith(name)).count() == 1;
                visit(new Source(alone ? name : path.toString(), path, true));
            } else {
                faults.add(path.toString(), 0, "", "There is no such file or folder.");
            }
        }
        return found;
    }

    private void visit(Source source) {
        String name = source.name().isEmpty() ? source.path().toString() : source.name();
        try {
            if (!visited.add(source.path().toRealPath())) {
                return;
            }
            if (Files.isDirectory(source.path())) {
                walk(source);
            } else if (Files.isRegularFile(source.path())) {
                unpack(source, 0);
            } else if (source.asked()) {
                // A pipe can be read only once.
                try (InputStream bytes = Files.newInputStream(source.path())) {
                    unpack(new Source(name, spool(bytes, new Expansion(Limits.EXPANDED_BYTES)), true), 0);
                }
            }
        } catch (IOException e) {
            faults.add(name, Unreadable.because(e));
        } catch (Unreadable e) {
            faults.add(name, e);
        }
    }

    private void walk(Source folder) throws IOException {
        try (Stream<Path> children = Files.list(folder.path())) {
            for (Path child : children.sorted().toList()) {
                String name = (folder.name().isEmpty() ? "" : folder.name() + "/") + child.getFileName();
                Source source = new Source(Row.printable(name), child, false);
                if (isWanted(
                        source,
                        () -> Files.isRegularFile(child)
                                ? Files.newInputStream(child)
                                : InputStream.nullInputStream())) {
                    visit(source);
                }
            }
        }
    }

    /** Meter systems give their exports all manner of extensions, so MDEF is known by its first bytes. */
    private static boolean isMdef(IOSupplier<InputStream> content) {
        try (InputStream bytes = content.get()) {
            return Mdef.begins(bytes.readNBytes(4));
        } catch (IOException unreadable) {
            return false;
        }
    }

    private boolean isWanted(Source source, IOSupplier<InputStream> content) {
        String name = source.fileName();
        boolean hidden = name.startsWith(".")
                || name.startsWith("~$")
                || name.endsWith("~")
                || source.name().contains("__MACOSX");
        boolean data = Files.isDirectory(source.path())
                || DATA.contains(source.extension())
                || (!DOCUMENTS.contains(source.extension()) && (namedAsInput.test(name) || isMdef(content)));
        if (hidden || !data) {
            notes.accept("Passed over " + source.name()
                    + (hidden ? ": it is hidden or temporary." : ": it is not a data file."));
        }
        return data && !hidden;
    }

    private void unpack(Source source, int depth) throws IOException {
        byte[] start = source.firstBytes(4);
        boolean gzip = Source.startsWith(start, 0x1f, 0x8b);
        boolean zip = Source.startsWith(start, 'P', 'K', 3, 4) || Source.startsWith(start, 'P', 'K', 5, 6);
        if (!gzip && !zip) {
            found.add(source);
        } else if (depth == Limits.ARCHIVE_DEPTH) {
            throw new Unreadable("Archives are nested more than " + depth + " deep. Unpack it first.");
        } else if (zip) {
            unzip(source, depth);
        } else {
            try (InputStream bytes = new GZIPInputStream(Files.newInputStream(source.path()), 1 << 16)) {
                Path plain = spool(bytes, new Expansion(Files.size(source.path())));
                unpack(new Source(source.name(), plain, source.asked()), depth + 1);
            }
        }
    }

    private void unzip(Source archive, int depth) throws IOException {
        Expansion expansion = new Expansion(Files.size(archive.path()));
        try (ZipFile zip = ZipFile.builder().setPath(archive.path()).get()) {
            List<ZipArchiveEntry> members = Collections.list(zip.getEntries());
            if (members.size() + spool.files() > Limits.ARCHIVE_MEMBERS) {
                throw new Unreadable(
                        "It holds more than " + Decimals.count(Limits.ARCHIVE_MEMBERS, "file") + ". Split it.");
            }
            if (zip.getEntry("mimetype") != null || zip.getEntry("xl/workbook.bin") != null) {
                throw new Unreadable("This kind of workbook is not read. Save it as .xlsx or CSV.");
            }
            boolean workbook = zip.getEntry("[Content_Types].xml") != null;
            members.sort(comparing(ZipArchiveEntry::getName));
            for (ZipArchiveEntry member : members) {
                // The member's name is only ever a label, never a path to write to.
                String name =
                        archive.name() + "/" + Row.printable(member.getName().replace('\\', '/'));
                if (member.isDirectory()
                        || !(workbook
                                || isWanted(
                                        new Source(name, archive.path(), false), () -> zip.getInputStream(member)))) {
                    continue;
                }
                if (!zip.canReadEntryData(member)) {
                    throw new Unreadable("It is encrypted, or compressed in an unusual way. Unpack it first.");
                }
                try (var bytes = new CheckedInputStream(zip.getInputStream(member), new CRC32())) {
                    if (workbook) {
                        long size = expansion.copy(bytes, OutputStream.nullOutputStream());
                        if (size > Limits.SHARED_TEXT_BYTES && !member.getName().contains("worksheets/")) {
                            throw new Unreadable("The workbook holds too much text. Save its sheets as CSV.");
                        }
                    } else {
                        unpack(new Source(name, spool(bytes, expansion), false), depth + 1);
                    }
                    if (bytes.getChecksum().getValue() != member.getCrc()) {
                        throw new IOException("the checksum of " + member.getName() + " is wrong");
                    }
                }
            }
            if (workbook) {
                found.add(archive);
            }
        }
    }

    private Path spool(InputStream bytes, Expansion expansion) throws IOException {
        return spool.add(out -> expansion.copy(bytes, out));
    }

    @Override
    public void close() {
        spool.close();
    }

    /** Counts what an archive really yields, since the sizes that it declares may lie. */
    private static final class Expansion {
        private long room;

        Expansion(long packed) {
            room = Math.min(Limits.EXPANDED_BYTES, Math.max(Limits.SMALL_BYTES, packed * Limits.EXPANSION_RATIO));
        }

        long copy(InputStream from, OutputStream to) throws IOException {
            long before = room;
            byte[] buffer = new byte[1 << 16];
            for (int count = from.read(buffer); count >= 0; count = from.read(buffer)) {
                room -= count;
                if (room < 0) {
                    throw new Unreadable(
                            "It expands to more than " + Limits.EXPANSION_RATIO + " times its size, or beyond "
                                    + (Limits.EXPANDED_BYTES >> 30) + " GB. If it is genuine, unpack it first.");
                }
                to.write(buffer, 0, count);
            }
            return before - room;
        }
    }
}
