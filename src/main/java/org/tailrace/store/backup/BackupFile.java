package org.tailrace.store.backup;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.tailrace.model.Build;
import org.tailrace.model.Failure;
import org.tailrace.model.Refusal;
import org.tailrace.model.Sha256;
import org.tailrace.store.Json;
import org.tailrace.store.Migrations;
import tools.jackson.core.JacksonException;

/** A backup that has been read through once and found whole, in a format that this release knows. */
public final class BackupFile implements AutoCloseable {
    private static final int LONGEST_MANIFEST = 1 << 24;

    private final Path file;
    private final ZipFile zip;
    private final Manifest manifest;

    private BackupFile(Path file, ZipFile zip) throws IOException {
        this.file = file;
        this.zip = zip;
        this.manifest = readManifest(zip);
    }

    public static BackupFile open(Path file) {
        try {
            ZipFile zip = new ZipFile(file.toFile());
            try {
                BackupFile backup = new BackupFile(file, zip);
                backup.check();
                return backup;
            } catch (IOException | RuntimeException e) {
                zip.close();
                throw e;
            }
        } catch (ZipException | EOFException | JacksonException e) {
            throw new Refusal(file + " is damaged, or is no Tailrace backup ("
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse("") + "). Use another copy.");
        } catch (IOException e) {
            throw new Refusal("Cannot read the backup: " + Failure.describe(e) + ".");
        }
    }

    /** Whether a file is meant as a backup, whole or not. */
    public static boolean isOne(Path file) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return zip.getEntry(Manifest.ENTRY) != null;
        } catch (IOException no) {
            return false;
        }
    }

    private static Manifest readManifest(ZipFile zip) throws IOException {
        ZipEntry entry = entry(zip, Manifest.ENTRY);
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] json = in.readNBytes(LONGEST_MANIFEST);
            CRC32 crc = new CRC32();
            crc.update(json);
            if (crc.getValue() != entry.getCrc()) {
                throw new ZipException("its list of contents does not match its checksum");
            }
            return Json.read(json, Manifest.class);
        }
    }

    private void check() throws IOException {
        if (manifest.format() > Migrations.FORMAT) {
            throw new Refusal(file + " has format " + manifest.format() + ", from a newer release (Tailrace "
                    + manifest.release() + "). Tailrace " + Build.VERSION + " knows formats up to " + Migrations.FORMAT
                    + ". Restore it with the newer release.");
        }
        for (Manifest.Part part : manifest.tables()) {
            try (InputStream in = rows(part)) {
                if (!Sha256.of(in).equals(part.sha256())) {
                    throw new ZipException("table " + part.table() + " does not match its checksum");
                }
            }
        }
    }

    public Manifest manifest() {
        return manifest;
    }

    Path path() {
        return file;
    }

    InputStream rows(Manifest.Part part) throws IOException {
        return zip.getInputStream(entry(zip, Manifest.Part.entry(part.table())));
    }

    private static ZipEntry entry(ZipFile zip, String name) throws ZipException {
        return Optional.ofNullable(zip.getEntry(name)).orElseThrow(() -> new ZipException("it lacks " + name));
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
