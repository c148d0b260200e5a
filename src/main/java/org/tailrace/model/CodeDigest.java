package org.tailrace.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;

/** Tells builds apart by what they compute with: their classes and tariff files, however they are packaged. */
final class CodeDigest {
    static final String OF_THIS_BUILD = ofThisBuild();

    private CodeDigest() {}

    private static String ofThisBuild() {
        try {
            return of(Path.of(CodeDigest.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()));
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("Tailrace cannot read its own classes", e);
        }
    }

    /** A jar lists each file's checksum, so nothing has to be unpacked. */
    static String of(Path code) throws IOException {
        Map<String, Long> checksums = new TreeMap<>();
        if (Files.isDirectory(code)) {
            try (Stream<Path> files = Files.walk(code)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    CRC32 checksum = new CRC32();
                    checksum.update(Files.readAllBytes(file));
                    checksums.put(code.relativize(file).toString().replace('\\', '/'), checksum.getValue());
                }
            }
        } else {
            try (ZipFile jar = new ZipFile(code.toFile())) {
                jar.stream()
                        .filter(entry -> !entry.isDirectory())
                        .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
            }
        }
        checksums.keySet().removeIf(name -> !name.startsWith("org/tailrace/") && !name.startsWith("tariffs/"));
        return Sha256.of(checksums.toString().getBytes(UTF_8)).substring(0, 12);
    }
}
