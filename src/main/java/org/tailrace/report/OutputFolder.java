package org.tailrace.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.model.Failure;
import org.tailrace.model.Sha256;

/** A folder whose files appear whole or not at all: each is written aside, flushed to disk and renamed. */
public final class OutputFolder {
    private static final String PARTIAL = ".partial";

    private final Path folder;

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Creates the folder, and clears away what a killed process left half written in it. */
    public OutputFolder(Path folder) {
        this.folder = folder;
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
        delete(name -> name.startsWith(".") && name.endsWith(PARTIAL) && !writerIsAlive(name));
    }

    public Path path() {
        return folder;
    }

    public void write(String name, byte[] bytes) {
        replace(name, out -> out.write(bytes));
    }

    public void writeCsv(String name, String headings, Consumer<Csv> rows) {
        replace(name, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
            rows.accept(new Csv(writer, headings.split(",")));
            writer.flush();
        });
    }

    /** Whether the file is there with exactly these contents. */
    public boolean has(String name, String sha256) {
        try {
            return Files.isRegularFile(folder.resolve(name))
                    && Sha256.of(Files.readAllBytes(folder.resolve(name))).equals(sha256);
        } catch (IOException unreadable) {
            return false;
        }
    }

    public void delete(Predicate<String> names) {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(each -> names.test(each.getFileName().toString()))
                    .toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
    }

    private void replace(String name, Content content) {
        Path file = folder.resolve(name);
        Path partial = folder.resolve("." + name + "." + ProcessHandle.current().pid() + PARTIAL);
        try {
            try (FileChannel channel = FileChannel.open(
                    partial,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.TRUNCATE_EXISTING)) {
                content.writeTo(Channels.newOutputStream(channel));
                channel.force(false);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw unwritable(file, e);
        } finally {
            partial.toFile().delete();
        }
    }

    /** An export may write the same month while a run does. */
    private static boolean writerIsAlive(String partial) {
        Matcher writer = Pattern.compile("\\.(\\d{1,9})\\" + PARTIAL + "$").matcher(partial);
        return writer.find()
                && ProcessHandle.of(Long.parseLong(writer.group(1)))
                        .filter(process -> !process.equals(ProcessHandle.current()))
                        .flatMap(process -> process.info().command())
                        .filter(command -> command.contains("java"))
                        .isPresent();
    }

    private static Failure unwritable(Path path, IOException cause) {
        return new Failure(
                "Cannot write " + path + ": " + Failure.describe(cause)
                        + ". Make room or allow writing there, or choose another folder with --out.",
                cause);
    }
}
