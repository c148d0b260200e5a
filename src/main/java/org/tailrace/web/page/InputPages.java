package org.tailrace.web.page;

import java.io.IOException;
import java.nio.file.Path;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.intake.Receipt;
import org.tailrace.job.Loader;
import org.tailrace.job.Request;
import org.tailrace.model.Finding;
import org.tailrace.model.Refusal;
import org.tailrace.store.Paged;
import org.tailrace.store.Store;
import org.tailrace.web.access.UploadGate;
import org.tailrace.web.request.ScratchFolder;

/** Uploads, their faults, and the loads so far. */
@Controller
public final class InputPages {
    private final Store store;
    private final ScratchFolder scratch;

    /** What came of an upload. {@code tone} is good, plain or bad. */
    record Outcome(String tone, String headline, List<String> remarks, List<Receipt.File> files) {}

    InputPages(Store store, ScratchFolder scratch) {
        this.store = store;
        this.scratch = scratch;
    }

    @GetMapping("/operate/inputs")
    String inputs(@RequestParam(defaultValue = "1") int page, Model model) {
        model.addAttribute("loads", Paged.read(page, store.loads()::page))
                .addAttribute("mostMegabytes", UploadGate.MOST_MEGABYTES)
                .addAttribute("mostFiles", UploadGate.MOST_FILES);
        return "inputs";
    }

    @PostMapping("/operate/inputs")
    String upload(
            @RequestParam @Nullable List<MultipartFile> files,
            @RequestParam @Nullable MultipartFile profile,
            @RequestParam(defaultValue = "false") boolean check,
            Principal user,
            RedirectAttributes next)
            throws IOException {
        try (Upload upload = new Upload(scratch.folder("upload"))) {
            Outcome outcome;
            try {
                List<Path> paths = upload.save(files == null ? List.of() : files);
                if (paths.isEmpty()) {
                    throw new Refusal("Choose at least one file.");
                }
                String layout = upload.save(Stream.ofNullable(profile).toList()).stream()
                        .map(Path::toString)
                        .findFirst()
                        .orElse(null);
                outcome = load(
                        new Request.Input(Request.Input.of(paths).paths(), layout, Map.of(), false),
                        check,
                        user.getName());
            } catch (Refusal refusal) {
                List<String> lines = upload.withoutFolder(String.valueOf(refusal.getMessage()))
                        .lines()
                        .map(String::strip)
                        .toList();
                store.audit().record(user.getName(), "upload refused: " + lines.get(0));
                outcome = new Outcome("bad", lines.get(0), lines.subList(1, lines.size()), List.of());
            }
            next.addFlashAttribute("outcome", outcome);
        }
        return "redirect:/operate/inputs";
    }

    private Outcome load(Request.Input input, boolean check, String who) {
        Loader.Loaded loaded =
                check ? store.tentatively(() -> Loader.load(store, input, who)) : Loader.load(store, input, who);
        Receipt receipt = loaded.receipt();
        String headline = !loaded.stored()
                ? "Nothing new to load."
                : check
                        ? "No faults. This was only a check, so nothing was stored."
                        : "Stored as load " + loaded.inputs().load() + ".";
        return new Outcome(
                loaded.stored() && !check ? "good" : "plain",
                headline,
                Stream.concat(
                                receipt.notes().stream(),
                                receipt.notices().stream().map(Finding::reason))
                        .toList(),
                receipt.files());
    }
}
