package org.tailrace.web.page;

import static java.util.stream.Collectors.groupingBy;

import java.time.YearMonth;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.model.Decimals;
import org.tailrace.model.MonthFinding;
import org.tailrace.office.Office;
import org.tailrace.pools.MissingInput;
import org.tailrace.pools.TieOut;
import org.tailrace.store.Listings;
import org.tailrace.store.MonthTotals;
import org.tailrace.store.Paged;

/** The months, one month's overview, and its holds and notices. */
@Controller
record MonthPages(Office office) {
    private static final int MOST_MISSING = 20;

    /** One provider's charges, and their sums. */
    record Section(List<MonthTotals.ChargeTotal> charges, MonthTotals.ChargeTotal sum) {
        public List<MonthTotals.ChargeTotal> rows() {
            return Stream.concat(charges.stream(), Stream.of(sum)).toList();
        }

        static Section of(List<MonthTotals.ChargeTotal> charges) {
            return new Section(
                    charges,
                    charges.stream()
                            .reduce((a, b) -> new MonthTotals.ChargeTotal(
                                    a.provider(),
                                    "",
                                    "",
                                    a.before().add(b.before()),
                                    a.amount().add(b.amount()),
                                    a.trueUps().add(b.trueUps())))
                            .orElseThrow());
        }
    }

    @GetMapping("/")
    String latest() {
        return "redirect:/months"
                + office.months().all().stream()
                        .findFirst()
                        .map(month -> "/" + month)
                        .orElse("");
    }

    @GetMapping("/months")
    String months(@RequestParam(defaultValue = "1") int page, Model model) {
        model.addAttribute("months", office.months().page(page));
        return "months";
    }

    @GetMapping("/months/{month}")
    String month(@PathVariable YearMonth month, @RequestParam(defaultValue = "1") int page, Model model) {
        return office.consistently(() -> {
            NavigableSet<YearMonth> months = new TreeSet<>(office.months().all());
            List<MonthTotals.ChargeTotal> charges = office.months().charges(month);
            var byProvider = charges.stream()
                    .collect(groupingBy(MonthTotals.ChargeTotal::provider, TreeMap::new, Collectors.toList()));
            model.addAttribute("total", office.months().get(month))
                    .addAttribute(
                            "before", office.months().find(month.minusMonths(1)).orElse(null))
                    .addAttribute("earlier", months.lower(month))
                    .addAttribute("later", months.higher(month))
                    .addAttribute("trueUps", Decimals.sum(charges, MonthTotals.ChargeTotal::trueUps))
                    .addAttribute(
                            "sections",
                            byProvider.values().stream().map(Section::of).toList())
                    .addAttribute(
                            "pools",
                            Stream.of(
                                            TieOut.listing(office.pools().tieOut(month)),
                                            MissingInput.listing(office.pools().missing(month))
                                                    .first(MOST_MISSING))
                                    .filter(table -> !table.isEmpty())
                                    .toList())
                    .addAttribute("invoices", office.documents().search(Listings.Search.of(month), page));
            return "month";
        });
    }

    @GetMapping("/{kind:holds|notices}")
    String findings(
            @PathVariable String kind,
            @RequestParam @Nullable YearMonth month,
            @RequestParam(defaultValue = "") String code,
            @RequestParam(defaultValue = "1") int page,
            Model model) {
        boolean holds = kind.equals("holds");
        Paged<MonthFinding> findings = holds
                ? office.months().findings(true, month, page)
                : office.months().notices(month, code, page);
        model.addAttribute("holds", holds)
                .addAttribute("code", code)
                .addAttribute("kinds", holds ? List.of() : office.months().kindsOfNotice(month))
                .addAttribute("month", month)
                .addAttribute("months", office.months().all())
                .addAttribute("findings", findings)
                .addAttribute("groups", FindingGroup.of(findings.items()));
        return "findings";
    }
}
