package org.tailrace.policy;

import static java.util.stream.Collectors.toSet;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;

/** Months and dates that are more likely mistyped than meant. The policy {@code strict-dates} refuses them. */
public record DateChecks(LocalDate today) {

    /** Of one month of a run. An invoice may be dated its month's last day. */
    public List<String> of(YearMonth month, LocalDate issueDate) {
        List<String> doubts = new ArrayList<>();
        if (!today.isAfter(month.atEndOfMonth())) {
            doubts.add(month + " has not ended.");
        }
        if (issueDate.isBefore(month.atEndOfMonth())) {
            doubts.add("The issue date, " + issueDate + ", is before the end of " + month + ".");
        }
        return withFuture(doubts, issueDate);
    }

    public List<String> of(MonthRange months, LocalDate issueDate) {
        return months.months().stream()
                .flatMap(month -> of(month, issueDate).stream())
                .distinct()
                .toList();
    }

    public List<String> ofCreditNote(Invoice voided, LocalDate issueDate) {
        List<String> doubts = new ArrayList<>();
        if (issueDate.isBefore(voided.issued())) {
            doubts.add("The credit note's date, " + issueDate + ", is before that of " + voided.number() + ", "
                    + voided.issued() + ".");
        }
        return withFuture(doubts, issueDate);
    }

    /** An adjustment among some drafts should not be older than the invoice that it corrects, which is among {@code issued}. */
    public List<String> ofDrafts(YearMonth month, List<Invoice> drafts, List<Invoice> issued, LocalDate issueDate) {
        Set<Account> adjusted = drafts.stream()
                .filter(draft -> draft.type() == Invoice.Type.ADJUSTMENT)
                .map(Invoice::account)
                .collect(toSet());
        return Stream.concat(
                        of(month, issueDate).stream(),
                        issued.stream()
                                .filter(old -> old.type() == Invoice.Type.REGULAR
                                        && adjusted.contains(old.account())
                                        && old.issued().isAfter(issueDate))
                                .limit(1)
                                .map(old -> "The issue date, " + issueDate + ", is before that of " + old.number()
                                        + ", which is being corrected."))
                .toList();
    }

    /** Of a policy's new value. */
    public Optional<String> ofPolicy(Policy.Rule rule, String value) {
        return rule == Policy.Rule.CLOSED_THROUGH
                        && !value.equals(Policy.NONE)
                        && YearMonth.parse(value).atEndOfMonth().isAfter(today)
                ? Optional.of(value + " has not ended, and while it is closed every entry is dated after it.")
                : Optional.empty();
    }

    public List<String> ofLateCharges(LocalDate through, LocalDate issueDate) {
        List<String> doubts = new ArrayList<>();
        if (through.isAfter(today)) {
            doubts.add(through + " has not come yet, so this bills charges that may never accrue.");
        }
        if (issueDate.isBefore(through)) {
            doubts.add("The issue date, " + issueDate + ", is before " + through + ".");
        }
        return withFuture(doubts, issueDate);
    }

    private List<String> withFuture(List<String> doubts, LocalDate issueDate) {
        if (issueDate.isAfter(today)) {
            doubts.add("The issue date, " + issueDate + ", is after today.");
        }
        return doubts;
    }

    public static void enforce(Policy policy, List<String> doubts) {
        if (policy.is(Policy.Rule.STRICT_DATES) && !doubts.isEmpty()) {
            throw new Refusal(String.join(" ", doubts)
                    + " The policy strict-dates forbids that, so nothing was stored. Correct the month or the date.");
        }
    }
}
