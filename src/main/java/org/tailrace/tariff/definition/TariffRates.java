package org.tailrace.tariff.definition;

import static java.math.BigDecimal.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Charge;
import org.tailrace.model.Days;
import org.tailrace.model.Decimals;
import org.tailrace.model.InputFile;
import org.tailrace.model.MonthRange;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.RateRow;
import org.tailrace.tariff.formula.RateUnits;

/** The figures of a definition, each of which becomes a named, dated and cited rate. */
final class TariffRates {

    private static final Pattern NUMBER =
            Pattern.compile("([-−]?)(\\$?)([-−]?)((?:\\d{1,3}(?:,\\d{3})+|\\d{0,15})(?:\\.\\d{1,12})?) ?([^\\d.,].*)?");
    private static final Map<String, Set<RateDefinition.Trait>> LAPSES = Map.of(
            "monthly", Set.of(RateDefinition.Trait.EACH_MONTH),
            "calendar-year", Set.of(RateDefinition.Trait.ANNUAL),
            "fiscal-year", Set.of(RateDefinition.Trait.ANNUAL, RateDefinition.Trait.FISCAL));

    private static final BigDecimal LIKELY_PER_KWH = BigDecimal.valueOf(3);

    private final String tariff;
    private final String schedule;
    private final LocalDate begins;
    private final InputFile file;
    private final Map<RateName, RateDefinition> definitions = new LinkedHashMap<>();
    private final Map<RateName, List<RateRow>> rows = new LinkedHashMap<>();
    private final Map<String, RateName> shared = new LinkedHashMap<>();
    private final Map<RateName, YamlValue> unused = new LinkedHashMap<>();

    /** The figures of one charge or demand. Their names begin with {@code name}, and their meanings with {@code title}. */
    final class Group {
        private final String name;
        private final String title;
        private final String section;
        private final YamlValue place;

        private Group(String name, String title, String section, YamlValue place) {
            this.name = name;
            this.title = title;
            this.section = section;
            this.place = place;
        }

        /** The figures of one of its rows or steps. */
        Group of(String part) {
            return part.isEmpty()
                    ? this
                    : new Group(name + "." + part.replace(' ', '_'), title + ", " + part, section, place);
        }

        /** A number, numbers by date, {@code supplied}, or the name of one of the definition's {@code rates}. */
        RateName figure(YamlValue value, String unit) {
            if (value.isScalar()
                    && RateDefinition.isNumber(unit)
                    && !value.is("supplied")
                    && Character.isLetter(value.text().charAt(0))) {
                return reference(value, unit);
            }
            if (value.isScalar() && shared.containsKey(value.text())) {
                return reference(value, unit);
            }
            RateDefinition definition = define(value.key(), unit, Set.of());
            addValues(definition, value);
            return definition.name();
        }

        RateName figure(Keys keys, String key, String unit, String example) {
            return figure(keys.get(key, example), unit);
        }

        @Nullable
        RateName optional(Keys keys, String key, String unit) {
            return keys.find(key).map(value -> figure(value, unit)).orElse(null);
        }

        RateName orElse(Keys keys, String key, String unit, String otherwise) {
            return keys.find(key)
                    .map(value -> figure(value, unit))
                    .orElseGet(() -> fixed(key, unit, otherwise, from(begins), "Tailrace's default"));
        }

        /** One that only a rates file can give. */
        RateName blank(String key, String unit, Set<RateDefinition.Trait> traits) {
            return define(key, unit, traits).name();
        }

        RateName fixed(String key, String unit, String value, Days days, String source) {
            RateDefinition definition = define(key, unit, Set.of());
            addRow(RateRow.of(
                    definition,
                    "",
                    false,
                    days,
                    value,
                    (source.isEmpty() ? definition.citation() : source) + "; " + cite(place)));
            return definition.name();
        }

        private RateDefinition define(String key, String unit, Set<RateDefinition.Trait> traits) {
            Set<RateDefinition.Trait> all = new HashSet<>(traits);
            if (List.of("price", "pct", "adder", "loss_pct").contains(key)) {
                all.add(RateDefinition.Trait.SIGNED);
            }
            return add(
                    new RateDefinition(
                            new RateName(name + "." + key),
                            unit,
                            all,
                            citation(section),
                            title + ": "
                                    + key.replace("_pct", "")
                                            .replace("pct", "percentage")
                                            .replace('_', ' '),
                            tariff),
                    place);
        }
    }

    TariffRates(String tariff, String schedule, LocalDate begins, InputFile file) {
        this.tariff = tariff;
        this.schedule = schedule;
        this.begins = begins;
        this.file = file;
    }

    /** {@code name} is empty for the figures of the tariff as a whole. */
    Group group(String name, String title, String section, YamlValue place) {
        return new Group(name.isEmpty() ? tariff : tariff + "." + name, title, section, place);
    }

    /** One of {@code rates}, which charges and formulas may share. A value that names its unit needs nothing else. */
    RateName share(YamlValue named, YamlValue body) {
        String name = named.text().contains("_") ? InputReader.nameOf(named) : named.name();
        String title = InputReader.titleOf(name);
        if (body.isScalar()) {
            Matcher number = NUMBER.matcher(body.text());
            String unit = number.matches() ? (number.group(2) + Objects.toString(number.group(5), "")).strip() : "";
            RateDefinition definition = share(named, unit.isEmpty() ? "number" : unit, Set.of(), "", title);
            addRow(definition, begins, body);
            return definition.name();
        }
        return Keys.read(body, "rate", keys -> {
            RateDefinition definition = share(
                    named,
                    keys.get("unit", "$/kWh").text().replace("yes or no", "yes|no"),
                    keys.find("lapses")
                            .map(word -> LAPSES.get(word.oneOf(new TreeSet<>(LAPSES.keySet()))))
                            .orElse(Set.of()),
                    keys.text("section", ""),
                    keys.text("title", name.contains("_") ? title : DefinitionReader.titleOf(name)));
            keys.find("value").ifPresent(value -> addValues(definition, value));
            return definition.name();
        });
    }

    private RateDefinition share(
            YamlValue name, String unit, Set<RateDefinition.Trait> lapses, String section, String title) {
        Set<RateDefinition.Trait> traits = new HashSet<>(lapses);
        if (unit.matches("(\\$|cents|mills)/.*|%")) {
            traits.add(RateDefinition.Trait.SIGNED);
        }
        RateDefinition definition = add(
                new RateDefinition(
                        new RateName(tariff + "." + name.text()), unit, traits, citation(section), title, tariff),
                name);
        shared.put(name.text(), definition.name());
        unused.put(definition.name(), name);
        return definition;
    }

    Map<String, RateName> shared() {
        return shared;
    }

    /** One of those, which a formula names. */
    RateDefinition use(String name) {
        RateName rate = requireNonNull(shared.get(name));
        unused.remove(rate);
        return definition(rate);
    }

    private RateName reference(YamlValue value, String unit) {
        RateDefinition rate = definition(value.among(shared, "rate"));
        if (!rate.unit().equals(unit)) {
            throw value.fault(value.key() + " is in " + unit + ", but " + value.text() + " is in " + rate.unit()
                    + ". Give that rate `unit: " + (unit.equals("%") ? "'%'" : unit)
                    + "`; each value may still name a unit of its own.");
        }
        unused.remove(rate.name());
        return rate.name();
    }

    private RateDefinition add(RateDefinition definition, YamlValue place) {
        if (definitions.putIfAbsent(definition.name(), definition) != null) {
            throw place.fault("Two figures would have the name " + definition.name()
                    + ". Give each rate, demand and charge a name of its own.");
        }
        return definition;
    }

    private void addValues(RateDefinition rate, YamlValue value) {
        if (!value.isMap()) {
            if (!value.is("supplied")) {
                addRow(rate, begins, value);
            }
            return;
        }
        SortedMap<LocalDate, YamlValue> dated = new TreeMap<>();
        value.entries().forEach((date, figure) -> {
            LocalDate from = CalendarWords.monthOrDay(date).from();
            if (from.getDayOfMonth() != 1 && !rate.takesDays()) {
                throw date.fault(value.key() + " has no meaning for part of a month. Give a month.");
            }
            if (!dated.isEmpty() && from.isBefore(dated.lastKey())) {
                throw date.fault(date.text() + " stands after a later date. Check it, and write the dates in order.");
            }
            if (dated.put(from, new YamlValue(value.key(), figure.node())) != null) {
                throw date.fault(value.key() + " has two values from " + from + ".");
            }
        });
        dated.forEach((from, figure) -> addRow(rate, from, figure));
    }

    private void addRow(RateDefinition rate, LocalDate from, YamlValue value) {
        String text = rate.isNumber()
                ? Decimals.plain(number(value, rate))
                : value.oneOf(List.of(rate.unit().split("\\|")));
        addRow(RateRow.of(rate, "", false, from(from), text, rate.citation() + "; " + cite(value)));
    }

    private void addRow(RateRow row) {
        rows.computeIfAbsent(row.definition().name(), unused -> new ArrayList<>())
                .add(row);
    }

    private static BigDecimal number(YamlValue value, RateDefinition rate) {
        String own = rate.unit();
        Matcher number = NUMBER.matcher(value.text());
        if (!number.matches()
                || number.group(4).isEmpty()
                || !(number.group(1).isEmpty() || number.group(3).isEmpty())
                || number.group(4).startsWith("0,")) {
            throw value.expected(
                    "a number" + (own.equals("number") ? "" : " in " + own) + ", written as 1250.5 or 1,250.5");
        }
        String unit = (number.group(2) + Objects.toString(number.group(5), "")).strip();
        int shift = unit.isEmpty() || (unit.equals("$") && own.startsWith("$"))
                ? 0
                : RateUnits.shift(unit, own)
                        .or(() -> RateUnits.shift(unit + "-month", own))
                        .orElseThrow(() -> value.fault(value.key() + " is in " + own + ", and \"" + unit
                                + "\" cannot be converted to that." + cure(unit, own)));
        BigDecimal size = new BigDecimal(number.group(4).replace(",", "")).movePointRight(shift);
        boolean negative = !(number.group(1) + number.group(3)).isEmpty();
        if (negative && !rate.is(RateDefinition.Trait.SIGNED)) {
            throw value.expected("a number that is not negative");
        }
        if (own.equals("months")
                && (size.stripTrailingZeros().scale() > 0
                        || size.signum() == 0
                        || size.compareTo(BigDecimal.valueOf(120)) > 0)) {
            throw value.expected("a whole number of months, from 1 to 120");
        }
        if (own.equals("%") && unit.isEmpty() && size.signum() > 0 && size.compareTo(ONE) <= 0) {
            throw value.fault(value.key() + " is a percentage, and " + value.text()
                    + " may be meant as a fraction. Write " + (negative ? "-" : "")
                    + Decimals.plain(size.movePointRight(2)) + "% or " + value.text() + "%.");
        }
        if (own.equals("$/kWh") && !unit.contains("/") && size.compareTo(LIKELY_PER_KWH) > 0) {
            throw value.fault(value.text()
                    + " would be dollars for each kWh. Write its unit: mills/kWh, cents/kWh, $/MWh or $/kWh.");
        }
        return negative ? size.negate() : size;
    }

    private static String cure(String unit, String own) {
        return unit.equals("%")
                ? " For a share of a contract's dollars, write it as a fraction, and name that term in `times`."
                : own.equals("$/kWh") ? " Write mills/kWh, cents/kWh or $/MWh." : "";
    }

    private static Days from(LocalDate first) {
        return new Days(first, MonthRange.OPEN.atEndOfMonth());
    }

    private String citation(String section) {
        return Charge.citation(schedule, section);
    }

    private String cite(YamlValue value) {
        return file.name() + " line " + value.line() + " (load " + file.load() + ")";
    }

    RateDefinition definition(RateName name) {
        return requireNonNull(definitions.get(name));
    }

    /** The value that the definition itself gives it on a day. */
    Optional<BigDecimal> valueOn(RateName name, LocalDate day) {
        return rows.getOrDefault(name, List.of()).stream()
                .filter(row -> row.days().contains(day))
                .reduce((earlier, later) -> later)
                .map(row -> new BigDecimal(row.value()));
    }

    Map<RateName, RateDefinition> definitions() {
        return definitions;
    }

    List<RateRow> rows() {
        return rows.values().stream().flatMap(List::stream).toList();
    }

    Collection<YamlValue> unused() {
        return unused.values();
    }
}
