package org.tailrace.store.backup;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What a backup holds. A backup is a zip file: each table as PostgreSQL's binary COPY writes it, then this record as
 * JSON. The names of its components are part of the file's format.
 *
 * @param format the store's last migration
 * @param release the version of Tailrace that wrote it
 * @param sequences the last value of each sequence that has given one
 */
public record Manifest(int format, String release, Instant takenAt, List<Part> tables, Map<String, Long> sequences) {
    static final String ENTRY = "tailrace-backup.json";

    /** One table, with the digest of its entry. */
    public record Part(String table, List<String> columns, long rows, String sha256) {
        static String entry(String table) {
            return "tables/" + table + ".copy";
        }
    }

    public long rows(String table) {
        return tables.stream()
                .filter(part -> part.table().equals(table))
                .mapToLong(Part::rows)
                .sum();
    }
}
