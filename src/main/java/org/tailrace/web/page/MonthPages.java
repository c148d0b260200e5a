package org.tailrace.web.page;

import static java.util.stream.Collectors.groupingBy;

import java.time.YearMonth;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.tailrace.inquiry.Months;
import org.tailrace.model.Decimals;
import org.tailrace.office.Office;
import org.tailrace.pools.MissingInput;
import org.tailrace.pools.TieOut;
import org.tailrace.store.Listings;
import org.tailrace.store.MonthTotals;
import org.tailrace.web.request.Lists;

/** The months, and one month's overview. */
@Controller
record MonthPages(Office office) {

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
    String months(Lists lists, Model model) {
        model.addAttribute("months", lists.of(office.months().listing()));
        return "months";
    }

    @GetMapping("/months/{month}")
    String month(@PathVariable YearMonth month, Lists lists, Model model) {
        return office.consistently(() -> {
            NavigableSet<YearMonth> months = new TreeSet<>(office.months().all());
            List<MonthTotals.ChargeTotal> charges = office.months().charges(month);
            var byProvider = charges.stream()
                    .collect(groupingBy(MonthTotals.ChargeTotal::provider, TreeMap::new, Collectors.toList()));
            Months.Overview overview = office.months().overview(office.months().get(month));
            model.addAttribute("total", overview.total())
                    .addAttribute("overview", overview)
                    .addAttribute("invoices", lists.documents(new Listings.Search(lists.sought(), "", month)))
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
                                            MissingInput.listing(office.pools().missing(month)))
                                    .filter(table -> !table.isEmpty())
                                    .map(lists::unsearched)
                                    .toList());
            return "month";
        });
    }
}
