package org.tailrace.store.backup;

import static org.tailrace.store.backup.SchemaTables.quoted;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.springframework.jdbc.UncategorizedSQLException;
import org.tailrace.model.Build;
import org.tailrace.model.Sha256;
import org.tailrace.store.Json;
import org.tailrace.store.Migrations;
import org.tailrace.store.Store;

/** Streams a store as it stands at one instant. It takes no lock that a run would wait for. */
public final class Backup {
    private static final int BUFFER = 1 << 16;

    private Backup() {}

    /** Leaves the stream open. */
    public static Manifest write(Store store, OutputStream out) {
        return store.consistently(() -> {
            store.drafts().keepForThisView();
            try {
                ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out, BUFFER));
                zip.setLevel(Deflater.BEST_SPEED);
                return write(new SchemaTables(store), zip);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (SQLException e) {
                throw new UncategorizedSQLException("backup", null, e);
            }
        });
    }

    private static Manifest write(SchemaTables schema, ZipOutputStream zip) throws IOException, SQLException {
        Instant takenAt = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        List<Manifest.Part> parts = new ArrayList<>();
        for (var table : schema.tables().entrySet()) {
            zip.putNextEntry(new ZipEntry(Manifest.Part.entry(table.getKey())));
            MessageDigest digest = Sha256.algorithm();
            OutputStream entry = new BufferedOutputStream(new DigestOutputStream(zip, digest), BUFFER);
            String sql = "copy %s (%s) to stdout (format binary)"
                    .formatted(quoted(table.getKey()), quoted(table.getValue()));
            long rows = schema.copy().copyOut(sql, entry);
            entry.flush();
            parts.add(new Manifest.Part(
                    table.getKey(), table.getValue(), rows, HexFormat.of().formatHex(digest.digest())));
        }
        // Sequences know no snapshot. Read last, they are past every number in the tables.
        Manifest manifest = new Manifest(
                Migrations.formatOf(schema.store().jdbc()), Build.VERSION, takenAt, parts, schema.sequences());
        zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
        zip.write(Json.bytes(manifest));
        zip.finish();
        zip.flush();
        return manifest;
    }
}
