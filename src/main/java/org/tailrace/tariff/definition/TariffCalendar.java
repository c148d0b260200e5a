package org.tailrace.tariff.definition;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.tailrace.tariff.block.Holidays;
import org.tailrace.tariff.block.TimeOfUse;

/** A definition's holidays, seasons and periods. */
final class TariffCalendar {

    private final Keys provider;
    private final Holidays holidays;
    private final TimeOfUse always;
    private final Map<String, TimeOfUse> seasons = new LinkedHashMap<>();
    private final Map<String, TimeOfUse> periods = new LinkedHashMap<>();
    private final List<String> words = new ArrayList<>();

    TariffCalendar(Keys provider, Keys tariff, int year) {
        this.provider = provider;
        Optional<YamlValue> listed = provider.find("holidays");
        holidays = new Holidays(listed.filter(days -> !days.is("none")).stream()
                .flatMap(days -> days.list().stream())
                .flatMap(day -> CalendarWords.holidays(
                        day,
                        () -> listed.get().is("nerc") && !provider.has("observed")
                                ? Holidays.Observance.SUNDAY_TO_MONDAY
                                : provider.get("observed", "sunday-to-monday").oneOf(Holidays.Observance.class)))
                .toList());
        always = TimeOfUse.all(holidays);
        listed.ifPresent(unused -> words.add("Holidays, as observed in " + year + ": " + holidaysOf(year) + "."));
        tariff.named("seasons").forEach((name, dates) -> {
            seasons.put(
                    name.name(),
                    TimeOfUse.of(name.name(), CalendarWords.dates(dates), kind -> true, hour -> true, holidays));
            words.add("Season " + name.name() + ": " + joined(dates) + ".");
        });
        tariff.named("periods").forEach(this::addPeriod);
    }

    private String holidaysOf(int year) {
        String days = LocalDate.of(year, 1, 1)
                .datesUntil(LocalDate.of(year + 1, 1, 1))
                .filter(holidays::include)
                .map(DateTimeFormatter.ofPattern("EEE MMM d", Locale.US)::format)
                .collect(joining(", "));
        return days.isEmpty() ? "none" : days;
    }

    private void addPeriod(YamlValue name, YamlValue spans) {
        List<String> told = new ArrayList<>();
        TimeOfUse period = spans.list().stream()
                .map(span -> Keys.read(span, "span", keys -> span(keys, told)))
                .reduce(TimeOfUse::or)
                .orElseThrow();
        if (period.isEmpty() || seasons.containsKey(name.name())) {
            throw name.fault(name.name()
                    + (period.isEmpty()
                            ? " has no hour."
                            : " is the name of a season too. Give each a name of its own."));
        }
        periods.put(name.name(), period.named(name.name()));
        words.add("Period " + name.name() + ": " + String.join("; and ", told) + ".");
    }

    private TimeOfUse span(Keys keys, List<String> told) {
        Optional<YamlValue> days = keys.find("days");
        Optional<YamlValue> hours = keys.find("hours");
        Optional<YamlValue> except = keys.find("except");
        IntPredicate kinds = days.map(CalendarWords::days).orElse(kind -> true);
        if (days.isPresent() && !provider.has("holidays")) {
            throw days.get()
                    .fault(
                            "A period that names days needs the provider's holidays. Give it `holidays: nerc`, `holidays: none` or a list.");
        }
        TimeOfUse season = season(keys, "season");
        TimeOfUse span = season.and(TimeOfUse.of(
                "", date -> true, kinds, hours.map(CalendarWords::hours).orElse(hour -> true), holidays));
        for (YamlValue other : except.map(YamlValue::list).orElse(List.of())) {
            span = span.without(other.among(periods, "period"));
        }
        told.add(hours.map(TariffCalendar::joined).orElse("all hours")
                + days.map(given -> " on " + joined(given)
                                + (kinds.test(TimeOfUse.HOLIDAY)
                                                || holidays.rules().isEmpty()
                                        ? ""
                                        : " that are not holidays"))
                        .orElse(" of every day")
                + (season.name().isEmpty() ? "" : " in " + season.name())
                + except.map(given -> ", except those of " + joined(given)).orElse(""));
        return span;
    }

    private static String joined(YamlValue list) {
        return list.list().stream().map(YamlValue::text).collect(joining(" and "));
    }

    Map<String, TimeOfUse> seasons() {
        return seasons;
    }

    Map<String, TimeOfUse> periods() {
        return periods;
    }

    TimeOfUse always() {
        return always;
    }

    /** The seasons that a key names, together; all hours without it. */
    TimeOfUse season(Keys keys, String key) {
        return named(keys, key, seasons, "season");
    }

    /** The same, for what goes by the month. */
    TimeOfUse months(Keys keys, String key) {
        TimeOfUse season = season(keys, key);
        if (!season.isWholeMonths()) {
            throw keys.get(key, "")
                    .fault(
                            "The season " + season.name()
                                    + " begins or ends within a month, and this goes by whole months. Give it a season of whole months.");
        }
        return season;
    }

    TimeOfUse period(Keys keys, String key) {
        return named(keys, key, periods, "period");
    }

    private TimeOfUse named(Keys keys, String key, Map<String, TimeOfUse> known, String what) {
        return keys.find(key)
                .map(names -> names.list().stream()
                        .map(name -> name.among(known, what))
                        .reduce(TimeOfUse::or)
                        .orElseThrow()
                        .named(joined(names)))
                .orElse(always);
    }

    List<String> words() {
        return words;
    }
}
