package org.tailrace.web.page;

import static java.util.stream.Collectors.groupingBy;

import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.inquiry.Inquiry;
import org.tailrace.inquiry.Readiness;
import org.tailrace.model.Account;
import org.tailrace.model.MonthRange;
import org.tailrace.office.Office;
import org.tailrace.web.request.ListView;
import org.tailrace.web.request.Lists;

/** The invoices that are held, each with what it lacks today. */
@Controller
record HoldPages(Office office) {
    /** {@code since} says what later loads have done about it; it is empty if there has been none. */
    record Held(FindingGroup group, String since, boolean cured) {}

    @GetMapping("/holds")
    String holds(@RequestParam @Nullable YearMonth month, Lists lists, Model model) {
        return office.consistently(() -> {
            ListView<FindingGroup> holds = lists.of(FindingGroup.listing(
                    FindingGroup.of(office.months().lacking(month == null ? MonthRange.EVER : MonthRange.of(month)))));
            Map<YearMonth, List<FindingGroup>> byMonth = holds.items().stream()
                    .collect(groupingBy(FindingGroup::month, LinkedHashMap::new, Collectors.toList()));
            model.addAttribute("month", month)
                    .addAttribute("months", office.months().all())
                    .addAttribute("holds", holds)
                    .addAttribute("waiting", office.approvals().waiting(month).size())
                    .addAttribute(
                            "shown",
                            byMonth.entrySet().stream()
                                    .flatMap(own -> today(own.getKey(), own.getValue()))
                                    .toList());
            return "holds";
        });
    }

    /** The rules are asked again only for those in view that a later load may have reached. */
    private Stream<Held> today(YearMonth month, List<FindingGroup> groups) {
        Set<Account> overtaken = office.months().heldOnOlderInputs(month).stream()
                .filter(account -> groups.stream().anyMatch(group -> group.isOf(account)))
                .collect(Collectors.toSet());
        Inquiry inquiry = office.inquiry();
        List<Readiness> now = overtaken.isEmpty() ? List.of() : Readiness.of(inquiry, month, overtaken::contains);
        return groups.stream()
                .map(group -> overtaken.stream().noneMatch(group::isOf)
                                || inquiry.registers()
                                        .customer(group.customer())
                                        .isEmpty()
                        ? new Held(group, "", false)
                        : now.stream()
                                .filter(each -> group.isOf(each.account()))
                                .findFirst()
                                .flatMap(each -> judged(group, each))
                                .orElseGet(() -> new Held(
                                        group,
                                        "Inputs have been loaded since. Running the month again shows whether they cure this.",
                                        false)));
    }

    /** Empty for a month that has been billed, whose true-up only a run can judge. */
    private static Optional<Held> judged(FindingGroup group, Readiness now) {
        return switch (now.state()) {
            case READY ->
                Optional.of(new Held(group, "It lacks nothing now, and is billed when its month is run again.", true));
            case NOT_READY ->
                Optional.of(new Held(
                        new FindingGroup(group.month(), group.provider(), group.customer(), now.missing()), "", false));
            default -> Optional.empty();
        };
    }
}
