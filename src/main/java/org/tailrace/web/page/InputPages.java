package org.tailrace.web.page;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.security.Principal;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.inquiry.SuccessorFile;
import org.tailrace.intake.Intake;
import org.tailrace.loading.Loading;
import org.tailrace.loading.Submission;
import org.tailrace.model.NotFound;
import org.tailrace.model.Reasons;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.web.access.UploadGate;
import org.tailrace.web.request.Attachment;
import org.tailrace.web.request.ScratchFolder;

/** Uploads, their faults, and the loads so far. */
@Controller
record InputPages(Office office, ScratchFolder scratch) {
    /** The keys of a profile that the form offers, as the command line does. */
    private static final List<InputForm.Field> OPTIONS = List.of(
            InputForm.Field.text("id", "Whose values, if the file has no id column"),
            InputForm.Field.text("unit", "kwh, mwh, kw, price…"),
            InputForm.Field.text("zone", "UTC, CST, America/Denver or area"),
            InputForm.Field.choice("stamp", "ending", "beginning"),
            InputForm.Field.text("minutes", "The length of an interval"),
            InputForm.Field.choice("date-order", "mdy", "dmy"),
            InputForm.Field.choice("decimal", "point", "comma"),
            InputForm.Field.text("encoding", "Such as windows-1250"),
            InputForm.Field.text("sheets", "The only sheets to read"),
            InputForm.Field.text("ignore", "Columns to leave out"),
            InputForm.Field.choice("repeats", "add", "keep-one"),
            InputForm.Field.choice("received", "net", "leave-out"));

    @GetMapping("/operate/successor")
    void successor(@RequestParam String rate, @RequestParam YearMonth month, HttpServletResponse response)
            throws IOException {
        // It is meant for a spreadsheet, and its sections have a sign that needs the mark.
        new Attachment(response, "rates-successor-" + month + ".csv")
                .sendCsv(true, SuccessorFile.of(office.inquiry(), rate, month)::writeCsv);
    }

    @GetMapping("/operate/inputs")
    String inputs(@RequestParam(defaultValue = "1") int page, Model model) {
        model.addAttribute("loads", office.loading().page(page))
                .addAttribute("options", OPTIONS)
                .addAttribute("forms", InputForm.KINDS)
                .addAttribute("mostMegabytes", UploadGate.MOST_MEGABYTES)
                .addAttribute("mostFiles", UploadGate.MOST_FILES)
                .mergeAttributes(Map.of("typed", Map.of()));
        return "inputs";
    }

    @GetMapping("/operate/loads/{number}")
    String load(@PathVariable int number, Model model) {
        model.addAttribute(
                        "load",
                        office.loading()
                                .find(number)
                                .orElseThrow(() -> new NotFound("There is no load " + number + ".")))
                .addAttribute("notices", office.loading().noticesOf(number))
                .addAttribute("changes", office.loading().changesOf(number));
        return "load";
    }

    @PostMapping("/operate/inputs")
    String upload(
            @RequestParam @Nullable List<MultipartFile> files,
            @RequestParam @Nullable MultipartFile profile,
            @RequestParam(defaultValue = "false") boolean check,
            @RequestParam Map<String, String> typed,
            Principal user,
            RedirectAttributes next)
            throws IOException {
        if (files != null && files.size() > UploadGate.MOST_FILES) {
            throw new ResponseStatusException(HttpStatus.CONTENT_TOO_LARGE);
        }
        try (Upload upload = new Upload(scratch.folder("upload"))) {
            Outcome outcome;
            try {
                List<Path> paths = upload.save(files == null ? List.of() : files);
                if (paths.isEmpty()) {
                    throw new Refusal("Choose at least one file.");
                }
                Path layout = upload.save(Stream.ofNullable(profile).toList()).stream()
                        .findFirst()
                        .orElse(null);
                Submission given = new Submission(
                        paths,
                        new Intake.Options(layout, hints(typed)),
                        typed.containsKey("estimate"),
                        Reasons.optional(typed.getOrDefault("reason", "")));
                Loading loading = office.as(user.getName()).loading();
                outcome = outcomeOf(check ? loading.check(given) : loading.load(given), check);
            } catch (Refusal refusal) {
                outcome = Outcome.refused(ScratchFolder.withoutPaths(String.valueOf(refusal.getMessage())));
                office.as(user.getName()).staff().record("upload refused: " + outcome.headline());
            }
            next.addFlashAttribute("outcome", outcome);
            // A check or a refusal is followed by another try with the same options. They must not stick to the next
            // files.
            next.addFlashAttribute("typed", check || outcome.tone().equals("bad") ? Map.copyOf(typed) : Map.of());
        }
        return "redirect:/operate/inputs";
    }

    /** The options, and any further lines of a profile. */
    private static Map<String, String> hints(Map<String, String> typed) {
        Map<String, String> hints = new TreeMap<>();
        for (String line : typed.getOrDefault("lines", "")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList()) {
            String[] parts = line.split("=", 2);
            if (parts.length < 2) {
                throw new Refusal("Expected a profile's line such as midnight = same-date, not \"" + line
                        + "\". Nothing was stored.");
            }
            hints.put(parts[0].strip(), parts[1].strip());
        }
        OPTIONS.stream()
                .map(InputForm.Field::name)
                .filter(key -> !typed.getOrDefault(key, "").isBlank())
                .forEach(key -> hints.put(key, typed.get(key)));
        return hints;
    }

    private static Outcome outcomeOf(Loading.Loaded loaded, boolean check) {
        boolean stored = loaded.stored() && !check;
        return new Outcome(
                !loaded.receipt().notices().isEmpty() ? "warn" : stored ? "good" : "plain",
                !loaded.stored()
                        ? "Nothing new to load."
                        : check
                                ? "No faults. This was only a check, so nothing was stored."
                                : "Stored as load " + loaded.number() + ".",
                Outcome.remarksOn(loaded),
                loaded.receipt().files(),
                stored ? List.of(new Link("Go on to month-end", "/operate")) : List.of());
    }
}
