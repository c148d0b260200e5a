package org.tailrace.web.page;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.security.Principal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
import org.tailrace.model.Finding;
import org.tailrace.model.NotFound;
import org.tailrace.model.Reasons;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.store.load.LoadChanges;
import org.tailrace.web.request.FormMarks;
import org.tailrace.web.request.ScratchFolder;

/** The forms for single rows. Each is stored as a load with a reason. */
@Controller
@RequestMapping("/operate/forms/{kind}")
record FormPages(Office office, ScratchFolder scratch) {

    /** {@code seen} stands for what was asked about. The row is stored when that comes back. */
    private record Verdict(boolean stored, @Nullable String seen, Outcome outcome) {}

    /** The address's parameters fill it in. After a failure, what was typed does. */
    @GetMapping
    String form(@PathVariable("kind") String name, @RequestParam Map<String, String> given, Model model) {
        Map<String, String> typed = new HashMap<>(given);
        if (model.getAttribute("typed") instanceof Map<?, ?> before) {
            before.forEach((field, value) -> typed.put(field.toString(), value.toString()));
        }
        model.addAttribute("form", formOf(name, typed).startingFromStored());
        return "form";
    }

    /** A row that replaces something, or looks like a slip, is first shown again with the reasons. */
    @PostMapping
    String save(
            @PathVariable("kind") String name,
            @RequestParam Map<String, String> typed,
            Principal user,
            HttpServletRequest request,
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
            boolean byPerson = FormMarks.origin(request).isPresent();
            Verdict verdict = office.as(user.getName())
                    .loading()
                    .loadIf(row, loaded -> judge(loaded, form, byPerson), Verdict::stored);
            if (verdict.stored) {
                return verdict.outcome.on(
                        byPerson && form.kind() == TableKind.PAYMENTS ? "/payments" : "/operate/inputs", next);
            }
            model.addAttribute("outcome", verdict.outcome).addAttribute("seen", verdict.seen);
        } catch (Refusal refusal) {
            model.addAttribute(
                    "outcome",
                    Outcome.refused(InputForm.withoutPlace(form.kind(), String.valueOf(refusal.getMessage()))
                            .replaceAll("([Aa]dd it) to an? \\w+ file", "$1 under Inputs")));
        } finally {
            ScratchFolder.delete(folder);
        }
        model.addAttribute("form", form);
        return "form";
    }

    /** Only a person is asked about slips and notices, since a script could not answer. */
    private Verdict judge(Loading.Loaded loaded, InputForm form, boolean byPerson) {
        LoadChanges changes = loaded.changes();
        if (changes.changesNothing()) {
            return new Verdict(
                    false,
                    null,
                    Outcome.of(
                            "plain",
                            "That changes nothing, so nothing was stored.",
                            loaded.receipt().notes()));
        }
        List<String> doubts = Stream.concat(
                        new Slips(form, office.today()).all().stream(),
                        loaded.receipt().notices().stream().map(Finding::reason))
                .map(doubt -> InputForm.withoutPlace(form.kind(), doubt))
                .toList();
        List<String> asked = byPerson ? doubts : List.of();
        String seen = asked.isEmpty()
                ? changes.digest()
                : changes.digest()
                        + FormMarks.digest(form.fields().stream()
                                .map(field -> form.value(field.name()))
                                .toList());
        boolean replaces = changes.replacements().isPresent();
        if (seen.equals(form.value("seen")) || !(replaces || form.leavesStoredRow() || !asked.isEmpty())) {
            return new Verdict(
                    true,
                    null,
                    Outcome.of(
                            doubts.isEmpty() ? "good" : "warn",
                            "Stored as load " + loaded.number() + ".",
                            Outcome.remarksOn(loaded).stream()
                                    .map(remark -> InputForm.withoutPlace(form.kind(), remark))
                                    .toList(),
                            new Link("Go on to month-end", "/operate")));
        }
        // The load has no number yet, and nothing to withdraw.
        List<String> remarks = new ArrayList<>(asked.stream()
                .map(doubt -> doubt.replace(form.kind().id() + " form (load " + loaded.number() + ")", "This")
                        .replaceFirst(" If that is not meant, withdraw it .*", ""))
                .toList());
        if (replaces) {
            changes.examples().forEach(change -> remarks.add(change.toString()));
        } else if (form.leavesStoredRow()) {
            remarks.add("To end the old row, give it a last day under To. If it was a mistake, withdraw its load.");
        }
        return new Verdict(
                false,
                seen,
                Outcome.of(
                        "warn",
                        replaces
                                ? "This replaces what is stored. Check the changes, and save again."
                                : form.leavesStoredRow()
                                        ? "This adds a row beside the one that you opened, which stays as it is. Save again if that is meant."
                                        : "Nothing is stored yet. Correct this, or save again if it is meant.",
                        remarks));
    }

    private InputForm formOf(String name, Map<String, String> typed) {
        TableKind kind = Arrays.stream(TableKind.values())
                .filter(each -> each.id().equals(name) && each != TableKind.SYSTEM && each != TableKind.BANK)
                .findFirst()
                .orElseThrow(() -> new NotFound("There is no such form."));
        return new InputForm(kind, typed, office.inquiry().registers());
    }
}
