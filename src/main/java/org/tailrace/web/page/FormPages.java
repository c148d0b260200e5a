package org.tailrace.web.page;

import java.io.IOException;
import java.nio.file.Path;
import java.security.Principal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.intake.Intake;
import org.tailrace.intake.table.TableKind;
import org.tailrace.loading.Loading;
import org.tailrace.loading.Submission;
import org.tailrace.model.NotFound;
import org.tailrace.model.Reasons;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.store.load.LoadChanges;
import org.tailrace.web.request.ScratchFolder;

/** The forms for single rows. Each is stored as a load with a reason. */
@Controller
@RequestMapping("/operate/forms/{kind}")
record FormPages(Office office, ScratchFolder scratch) {

    /** The address's parameters fill it in. */
    @GetMapping
    String form(@PathVariable("kind") String name, @RequestParam Map<String, String> typed, Model model) {
        model.addAttribute("form", formOf(name, typed).startingFromStored());
        return "form";
    }

    /** A row that replaces something is first shown with its changes, and stored when those come back as seen. */
    @PostMapping
    String save(
            @PathVariable("kind") String name,
            @RequestParam Map<String, String> typed,
            Principal user,
            Model model,
            RedirectAttributes next)
            throws IOException {
        InputForm form = formOf(name, typed);
        Path folder = scratch.folder("form");
        try {
            Map<String, String> hints = Map.of("kind", name, "decimal", "point", "date-order", "mdy");
            Submission row = new Submission(
                    List.of(form.writeTo(folder)),
                    new Intake.Options(null, hints),
                    false,
                    Reasons.checked(form.value("reason")));
            Outcome outcome = office.as(user.getName())
                    .loading()
                    .loadIf(
                            row,
                            loaded -> judge(loaded, form, model),
                            tried -> tried.tone().equals("good"));
            if (outcome.tone().equals("good")) {
                next.addFlashAttribute("outcome", outcome);
                return "redirect:/operate/inputs";
            }
            model.addAttribute("outcome", outcome);
        } catch (Refusal refusal) {
            model.addAttribute(
                    "outcome",
                    Outcome.refused(String.valueOf(refusal.getMessage())
                            .replaceAll("(?m)^ *" + name + " form(?: row \\d+)?(?:, column|:) ", "")
                            .replaceAll("([Aa]dd it) to an? \\w+ file", "$1 under Inputs")));
        } finally {
            ScratchFolder.delete(folder);
        }
        model.addAttribute("form", form);
        return "form";
    }

    private static Outcome judge(Loading.Loaded loaded, InputForm form, Model model) {
        LoadChanges changes = loaded.changes();
        String seen = changes.digest();
        if (changes.changesNothing()) {
            return Outcome.of(
                    "plain",
                    "That changes nothing, so nothing was stored.",
                    loaded.receipt().notes());
        }
        if (changes.replacements().isPresent() && !seen.equals(form.value("seen"))) {
            model.addAttribute("seen", seen);
            return Outcome.of(
                    "warn",
                    "This replaces what is stored. Check the changes, and save again.",
                    changes.examples().stream()
                            .map(LoadChanges.Change::toString)
                            .toList());
        }
        if (form.leavesStoredRow() && !seen.equals(form.value("seen"))) {
            model.addAttribute("seen", seen);
            return Outcome.of(
                    "warn",
                    "This adds a row beside the one that you opened, which stays as it is. Save again if that is meant.",
                    List.of(
                            "To end the old row, give it a last day under To. If it was a mistake, withdraw its load."));
        }
        return Outcome.of(
                "good",
                "Stored as load " + loaded.number() + ".",
                Outcome.remarksOn(loaded),
                new Link("Go on to month-end", "/operate"));
    }

    private InputForm formOf(String name, Map<String, String> typed) {
        TableKind kind = Arrays.stream(TableKind.values())
                .filter(each -> each.id().equals(name) && each != TableKind.SYSTEM && each != TableKind.BANK)
                .findFirst()
                .orElseThrow(() -> new NotFound("There is no such form."));
        return new InputForm(kind, typed, office.inquiry().registers());
    }
}
