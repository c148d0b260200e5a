package org.tailrace.web.page;

import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.nio.file.Path;
import java.security.Principal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.intake.Intake;
import org.tailrace.intake.file.Faults;
import org.tailrace.loading.Loading;
import org.tailrace.loading.Submission;
import org.tailrace.model.Reasons;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Listing;
import org.tailrace.web.access.UploadGate;
import org.tailrace.web.request.Lists;
import org.tailrace.web.request.ScratchFolder;
import org.tailrace.web.request.Upload;

/** Takes an upload, and lists its faults. */
@Controller
record UploadPages(Office office, ScratchFolder scratch) {
    private static final String FAULTS = "faults";
    private static final int FAULTS_SHOWN = 25;
    /** The keys of a profile that the form offers, as the command line does. */
    static final List<InputForm.Field> OPTIONS = List.of(
            InputForm.Field.text("id", "Whose values, if the file has no id column"),
            InputForm.Field.text("unit", "kwh, mwh, kw, price…"),
            InputForm.Field.text("zone", "UTC, CST, America/Denver or area"),
            InputForm.Field.choice("stamp", "Which end of its interval a time names", "ending", "beginning"),
            InputForm.Field.text("minutes", "The length of an interval"),
            InputForm.Field.choice("date-order", "Whether the month or the day comes first", "mdy", "dmy"),
            InputForm.Field.choice("decimal", "The mark before the decimals", "point", "comma"),
            InputForm.Field.text("encoding", "Such as windows-1250"),
            InputForm.Field.text("sheets", "The only sheets to read"),
            InputForm.Field.text("ignore", "Columns to leave out"),
            InputForm.Field.choice("repeats", "What to do with two rows of one hour", "add", "keep-one"),
            InputForm.Field.choice("received", "What to do with energy that a meter received", "net", "leave-out"));

    /** The files of a try, and how they were to be read. The form of the next try carries it in hidden fields. */
    private record Try(String files, String options, String profile) {
        static Try of(Map<String, String> typed) {
            return new Try(
                    typed.getOrDefault("kept_for", ""),
                    typed.getOrDefault("kept", ""),
                    typed.getOrDefault("kept_profile", ""));
        }

        Map<String, String> fields() {
            return Map.of("kept_for", files, "kept", options, "kept_profile", profile);
        }

        /** The form keeps its options, and a browser empties its file boxes. Either can change how a file is read, unnoticed. */
        Optional<Outcome> questionAfter(Try earlier) {
            if (!files.equals(earlier.files) && !options.isEmpty() && options.equals(earlier.options)) {
                return Optional.of(Outcome.of(
                        "warn",
                        "Nothing was stored yet. The options were set for " + earlier.files
                                + ", and these are other files.",
                        List.of("Clear the options, unless they are meant for " + files
                                + " too. Then choose the files again.")));
            }
            if (files.equals(earlier.files) && profile.isEmpty() && !earlier.profile.isEmpty()) {
                return Optional.of(Outcome.of(
                        "warn",
                        "Nothing was stored yet. These files were last tried with " + earlier.profile
                                + ", and now have no profile.",
                        List.of("Choose the files again, with the profile if they need it.")));
            }
            return Optional.empty();
        }
    }

    /** Those of this session's last upload that was refused. */
    @GetMapping("/operate/faults")
    String faults(HttpSession session, Lists lists, Model model) {
        List<Faults.Fault> all =
                session.getAttribute(FAULTS) instanceof Faults.Found found ? found.faults() : List.of();
        model.addAttribute(
                "rows",
                lists.of(Listing.of("", all)
                        .text("file", fault -> ScratchFolder.withoutPaths(fault.file()))
                        .number("row", fault -> fault.row() == 0 ? "" : fault.row())
                        .text("column", Faults.Fault::column)
                        .text("fault", Faults.Fault::reason)));
        return "faults";
    }

    @PostMapping("/operate/inputs")
    String upload(
            @RequestParam @Nullable List<MultipartFile> files,
            @RequestParam @Nullable MultipartFile profile,
            @RequestParam(defaultValue = "false") boolean check,
            @RequestParam Map<String, String> typed,
            Principal user,
            HttpSession session,
            RedirectAttributes next)
            throws IOException {
        if (files != null && files.size() > UploadGate.MOST_FILES) {
            throw new ResponseStatusException(HttpStatus.CONTENT_TOO_LARGE);
        }
        Map<String, String> again = new HashMap<>(typed);
        try (Upload upload = new Upload(scratch.folder("upload"))) {
            Map<String, String> hints = hints(typed);
            List<Path> paths = upload.saveSome(files == null ? List.of() : files);
            String names = paths.stream()
                    .map(path -> path.getFileName().toString())
                    .sorted()
                    .collect(Collectors.joining(", "));
            Path layout = upload.save(Stream.ofNullable(profile).toList()).stream()
                    .findFirst()
                    .orElse(null);
            Try now = new Try(
                    names,
                    hints.isEmpty() ? "" : hints.toString(),
                    layout == null ? "" : layout.getFileName().toString());
            again.putAll(now.fields());
            Optional<Outcome> question = now.questionAfter(Try.of(typed));
            if (question.isPresent()) {
                next.addFlashAttribute("typed", again);
                return question.get().on("/operate/inputs", next);
            }
            Submission given = new Submission(
                    paths,
                    new Intake.Options(layout, hints),
                    typed.containsKey("estimate"),
                    Reasons.optional(typed.getOrDefault("reason", "")));
            Loading loading = office.as(user.getName()).loading();
            Outcome outcome = outcomeOf(check ? loading.check(given) : loading.load(given), check);
            // A check or a refusal is followed by another try with the same options. After a load they are cleared.
            next.addFlashAttribute("typed", check ? again : Map.of());
            return outcome.on("/operate/inputs", next);
        } catch (Refusal refusal) {
            session.setAttribute(FAULTS, refusal);
            next.addFlashAttribute("typed", again);
            Outcome all = Outcome.failed(refusal);
            return (refusal instanceof Faults.Found
                            ? Outcome.of(
                                    "bad",
                                    all.headline(),
                                    all.remarks().stream().limit(FAULTS_SHOWN).toList(),
                                    new Link("List every fault", "/operate/faults"))
                            : all)
                    .on("/operate/inputs", next);
        }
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
