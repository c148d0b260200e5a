package org.tailrace.web.page;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.tailrace.delivery.Addresses;
import org.tailrace.intake.table.TableKind;
import org.tailrace.report.listing.Column;

/** What a file may hold, but is more likely a slip when it is typed into a form. */
record Slips(InputForm form, LocalDate today) {
    private static final Pattern DATE =
            Pattern.compile("(?<!\\d)(\\d{4})-(0[1-9]|1[0-2])(?!\\d)|\\d\\d?/\\d\\d?/(\\d{4})");
    /** These record what has happened. The others may be agreed ahead. */
    private static final Set<TableKind> PAST =
            EnumSet.of(TableKind.HOURLY, TableKind.MONTHLY, TableKind.BALANCES, TableKind.PAYMENTS);

    private static final int YEARS_AHEAD = 2;
    private static final int YEARS_BACK = 10;

    List<String> all() {
        return form.fields().stream()
                .map(InputForm.Field::name)
                .filter(name -> !form.value(name).isEmpty())
                .flatMap(name -> doubt(name, form.value(name))
                        .map(doubt -> Column.heading(name) + " is " + form.value(name) + ", which " + doubt + ".")
                        .stream())
                .toList();
    }

    private Optional<String> doubt(String name, String value) {
        if (name.equals("email")) {
            return Addresses.areUsable(value)
                    ? Optional.empty()
                    : Optional.of("is no address that a bill can be mailed to");
        }
        if (name.matches("from|month|hour_ending|start|received|issued|due")) {
            return DATE.matcher(value).results().findFirst().flatMap(this::ofDate);
        }
        boolean energyOrDemand = (name.equals("value") ? form.value("channel") : name).matches(".*kwh?|tags")
                && form.kind() != TableKind.BALANCES;
        return energyOrDemand && value.matches("[-−(].*[1-9].*") ? Optional.of("is below zero") : Optional.empty();
    }

    private Optional<String> ofDate(MatchResult date) {
        YearMonth month = date.group(1) == null
                ? YearMonth.of(Integer.parseInt(date.group(3)), 1)
                : YearMonth.parse(date.group());
        YearMonth now = YearMonth.from(today);
        if (month.isAfter(PAST.contains(form.kind()) ? now : now.plusYears(YEARS_AHEAD))) {
            return Optional.of(
                    PAST.contains(form.kind()) ? "has not come yet" : "is more than " + YEARS_AHEAD + " years ahead");
        }
        return PAST.contains(form.kind()) && month.isBefore(now.minusYears(YEARS_BACK))
                ? Optional.of("is more than " + YEARS_BACK + " years ago")
                : Optional.empty();
    }
}
