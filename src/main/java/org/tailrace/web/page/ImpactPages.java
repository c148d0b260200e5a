package org.tailrace.web.page;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.security.Principal;
import java.time.Instant;
import java.time.YearMonth;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.tailrace.answers.Impact;
import org.tailrace.model.Decimals;
import org.tailrace.model.MonthRange;
import org.tailrace.model.NotFound;
import org.tailrace.model.Typed;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Listing;
import org.tailrace.web.request.Lists;
import org.tailrace.web.request.ScratchFolder;
import org.tailrace.web.request.Upload;

/** What an uploaded proposal would have cost. The last few answers are kept, each at its own address, to be paged and downloaded. */
@Controller
@RequestMapping("/operate/impact")
final class ImpactPages {
    private static final int KEPT = 5;

    record Tried(String id, String files, Instant at, Impact impact) {}

    private final Office office;
    private final ScratchFolder scratch;
    private final Deque<Tried> answers = new ConcurrentLinkedDeque<>();

    ImpactPages(Office office, ScratchFolder scratch) {
        this.office = office;
        this.scratch = scratch;
    }

    @GetMapping
    String form(Model model) {
        YearMonth last = office.months().all().stream()
                .findFirst()
                .orElseGet(() -> YearMonth.from(office.today()).minusMonths(1));
        model.addAttribute("months", new MonthRange(last.minusMonths(11), last));
        return "impact";
    }

    @PostMapping
    String propose(
            @RequestParam YearMonth from,
            @RequestParam YearMonth to,
            @RequestParam List<MultipartFile> files,
            Principal user)
            throws IOException {
        Impact impact = Upload.impactOf(files, Typed.months(from, to), office.as(user.getName()), scratch);
        Tried tried = new Tried(
                UUID.randomUUID().toString(),
                files.stream().map(MultipartFile::getOriginalFilename).collect(joining(", ")),
                Instant.now(),
                impact);
        answers.addFirst(tried);
        if (answers.size() > KEPT) {
            answers.pollLast();
        }
        return "redirect:/operate/impact?answer=" + tried.id;
    }

    @GetMapping(params = "answer")
    String answer(@RequestParam String answer, Lists lists, Model model) {
        Tried tried = answers.stream()
                .filter(each -> each.id.equals(answer))
                .findFirst()
                .orElseThrow(() -> new NotFound(
                        "That answer is gone: only the last " + KEPT + " are kept. Upload the proposal again."));
        Impact impact = tried.impact;
        model.addAttribute("tried", tried)
                .addAttribute("impact", impact)
                .addAttribute("months", impact.months())
                .addAttribute("stale", office.loading().latest() > impact.load())
                .addAttribute("prices", Decimals.firstFew(impact.prices(), 10))
                .addAttribute("bars", Bars.of(impact, new OfficeWords(office)::name))
                .addAttribute(
                        "more",
                        impact.accounts().stream()
                                .filter(row -> row.change().signum() > 0)
                                .count())
                .addAttribute(
                        "less",
                        impact.accounts().stream()
                                .filter(row -> row.change().signum() < 0)
                                .count())
                .addAttribute("change", Decimals.sum(impact.rows(), Impact.Row::change))
                .addAttribute(
                        "tables",
                        List.of(
                                lists.of(impact.listing(false)),
                                lists.of(impact.listing(true)),
                                lists.of(
                                        Listing.of("Left out", impact.leftOut()).text("note", reason -> reason))));
        return "impact";
    }
}
