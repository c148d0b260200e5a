package org.tailrace.policy;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailrace.model.Backing;
import org.tailrace.model.Finding;
import org.tailrace.model.Rated;
import org.tailrace.model.Refusal;
import org.tailrace.model.Spelling;

/** The office's rules, which bind the command line and the console alike. {@code values} are those that were set. */
public record Policy(Map<String, String> values) {
    public static final String NONE = "none";
    private static final String MONTH = "none|(19|20|21)\\d\\d-(0[1-9]|1[0-2])";

    /** One rule. */
    public enum Rule {
        FIRST_MONTH(
                NONE, MONTH, "a month such as 2021-03, or none", "Earlier months are history, and are never billed."),
        APPROVAL(
                NONE,
                "none|unusual|all",
                "none, unusual or all",
                "Which documents wait for a person before they are issued."),
        UNUSUAL_CHANGE_PCT(
                "25",
                "\\d{1,4}(\\.\\d{1,2})?",
                "a percentage such as 25",
                "A bill that changes by more than this is unusual."),

        SECOND_PERSON("no", "yes|no", "yes or no", "Whoever loaded or ran cannot approve."),
        STRICT_DATES("no", "yes|no", "yes or no", "A month that has not ended, or an unlikely date, is refused."),
        CLOSED_THROUGH(
                NONE,
                MONTH,
                "a month such as 2021-03, or none",
                "An entry that post would date in this month or before takes the first day after it."),
        STRICT_INPUTS(
                "no",
                "yes|no",
                "yes or no",
                "A bill is held if a channel has stopped, Federal energy is above the load, or a successor's price is not stated."),
        CLOCK(
                NONE,
                ".*",
                "a zone such as America/Chicago, or none",
                "The office's clock, which says what today and the previous month are."),
        APPROVE_LATE_CHARGES(
                "no", "yes|no", "yes or no", "Documents of late charges wait for a person before they are issued.");

        private final String byDefault;
        private final String form;
        private final String expected;
        private final String meaning;

        Rule(String byDefault, String form, String expected, String meaning) {
            this.byDefault = byDefault;
            this.form = form;
            this.expected = expected;
            this.meaning = meaning;
        }

        public static Rule named(String id) {
            List<String> ids = Arrays.stream(values()).map(Rule::id).toList();
            return Arrays.stream(values())
                    .filter(rule -> rule.id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> new Refusal("There is no policy " + id + "." + Spelling.suggest(id, ids)
                            + " `tailrace policy` lists them."));
        }

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public String byDefault() {
            return byDefault;
        }

        public String meaning() {
            return meaning;
        }

        /** What it takes, in words. */
        public String expected() {
            return expected;
        }

        /** Empty unless it takes one of a few words. */
        public List<String> choices() {
            return form.matches("[a-z|]+") ? List.of(form.split("\\|")) : List.of();
        }

        /** The value as it is kept, unless it is none of this rule's. */
        public String checked(String typed) {
            String value = typed.strip().toLowerCase(Locale.ROOT).replaceFirst("(?<=\\d)%$", "");
            Optional<String> kept = this == CLOCK && !value.equals(NONE)
                    ? ZoneId.getAvailableZoneIds().stream()
                            .filter(value::equalsIgnoreCase)
                            .findFirst()
                    : Optional.of(value).filter(any -> value.matches(form));
            return kept.orElseThrow(
                    () -> new Refusal(id() + " must be " + expected + ", not \"" + typed + "\". Nothing was changed."));
        }
    }

    public String get(Rule rule) {
        return values.getOrDefault(rule.id(), rule.byDefault);
    }

    public boolean is(Rule rule) {
        return get(rule).equals("yes");
    }

    /** Under {@code strict-inputs}, what the rules had to guess at holds the bill. */
    public Rated judge(Rated rated) {
        Map<Boolean, List<Finding>> guesses =
                rated.notices().stream().collect(Collectors.partitioningBy(Finding::isGuess));
        List<Finding> holds = Stream.concat(rated.holds().stream(), requireNonNull(guesses.get(true)).stream())
                .toList();
        return is(Rule.STRICT_INPUTS) && holds.size() > rated.holds().size()
                ? new Rated(List.of(), holds, requireNonNull(guesses.get(false)), Backing.NONE, rated.losses())
                : rated;
    }

    public Optional<ZoneId> clock() {
        return Optional.of(get(Rule.CLOCK)).filter(zone -> !zone.equals(NONE)).map(ZoneId::of);
    }

    /** Whether the month lies before the office's first. */
    public boolean isHistory(YearMonth month) {
        return firstMonth().filter(month::isBefore).isPresent();
    }

    public Optional<YearMonth> firstMonth() {
        return month(Rule.FIRST_MONTH);
    }

    /** The date itself, unless its month is closed. */
    public LocalDate openDay(LocalDate date) {
        return month(Rule.CLOSED_THROUGH)
                .map(closed -> closed.plusMonths(1).atDay(1))
                .filter(date::isBefore)
                .orElse(date);
    }

    private Optional<YearMonth> month(Rule rule) {
        return Optional.of(get(rule)).filter(month -> !month.equals(NONE)).map(YearMonth::parse);
    }
}
