package org.tailrace.web.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.web.multipart.MultipartFile;
import org.tailrace.answers.Impact;
import org.tailrace.intake.Intake;
import org.tailrace.loading.Submission;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;

/** Uploaded files in a folder of their own. Their names are kept, since a name tells a file's kind and is cited on bills. */
public record Upload(Path folder) implements AutoCloseable {
    private static final int MOST_NAME_BYTES = 200;

    /** What the files would have cost, as a proposal. */
    public static Impact impactOf(List<MultipartFile> files, MonthRange months, Office office, ScratchFolder scratch)
            throws IOException {
        try (Upload upload = new Upload(scratch.folder("proposal"))) {
            return office.answers()
                    .impact(
                            months,
                            new Submission(upload.saveSome(files), new Intake.Options(null, Map.of()), false, ""));
        }
    }

    public List<Path> saveSome(List<MultipartFile> files) throws IOException {
        List<Path> saved = save(files);
        if (saved.isEmpty()) {
            throw new Refusal("Choose at least one file.");
        }
        return saved;
    }

    /** A form's file box that was left empty still sends a part, without a name. */
    public List<Path> save(List<MultipartFile> files) throws IOException {
        List<Path> saved = new ArrayList<>();
        for (MultipartFile file : files) {
            String sent = Objects.requireNonNullElse(file.getOriginalFilename(), "");
            if (!sent.isEmpty()) {
                Path path = place(sent);
                if (Files.exists(path)) {
                    throw new Refusal(
                            "Two files are named " + path.getFileName() + ". Rename one. Nothing was stored.");
                }
                file.transferTo(path);
                saved.add(path);
            }
        }
        return saved;
    }

    /** Always directly in the folder, whatever the client calls the file. */
    private Path place(String sent) {
        String name = sent.substring(Math.max(sent.lastIndexOf('/'), sent.lastIndexOf('\\')) + 1)
                .replaceAll("[^\\p{L}\\p{N} ._,()+#&'-]", "_")
                .replaceFirst("^[. ]", "_");
        if (name.isEmpty() || name.getBytes(UTF_8).length > MOST_NAME_BYTES) {
            throw new Refusal("A file's name is empty or too long. Rename it. Nothing was stored.");
        }
        try {
            return folder.resolve(name);
        } catch (InvalidPathException beyondThisLocale) {
            return folder.resolve(name.replaceAll("\\P{ASCII}", "_"));
        }
    }

    @Override
    public void close() {
        ScratchFolder.delete(folder);
    }
}
