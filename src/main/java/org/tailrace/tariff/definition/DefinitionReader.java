package org.tailrace.tariff.definition;

import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.tailrace.model.Area;
import org.tailrace.model.Biller;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Days;
import org.tailrace.model.DefinedArea;
import org.tailrace.model.InputFile;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Provider;
import org.tailrace.model.Spelling;
import org.tailrace.model.StoredTariff;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.block.Block;
import org.tailrace.tariff.formula.Formulas;

/** Reads a whole definition. It reports all the faults of the first section that has any, since later ones rest on it. */
record DefinitionReader(String text, InputFile file, List<Schedule> builtIn) {

    private static final int MOST_FAULTS = 50;
    private static final Days EVER = Days.of(MonthRange.EVER);

    Definition read() {
        return Keys.read(
                YamlValue.parse(text),
                "definition",
                tariff -> Keys.read(
                        tariff.get("provider", "{id: prairie, …}"), "provider", provider -> read(tariff, provider)));
    }

    private Definition read(Keys tariff, Keys provider) {
        String id = id(tariff.get("tariff", "prairie-w1"));
        tariff.find("language").ifPresent(DefinitionReader::requireLanguage);
        String schedule = tariff.get("schedule", "W-1").text();
        tariff.get("from", "2026-01");
        Days term = CalendarWords.term(tariff, EVER);
        YamlValue named = provider.get("id", "prairie");
        Biller biller = Biller.of(named.name());
        TariffServices services = new TariffServices(tariff.get("services", "[prairie-wholesale]"), biller, builtIn);
        BillingArea area = area(named, provider, services);
        StoredTariff stored = StoredTariff.of(
                id,
                biller,
                biller instanceof Provider
                        ? ""
                        : provider.get("name", "Prairie Power Cooperative").text(),
                biller instanceof Provider ? "" : prefix(provider.get("invoice_prefix", "PPC")),
                area,
                services.addsToBuiltIn() ? List.of() : List.copyOf(services.names()),
                text,
                file);

        TariffCalendar calendar =
                new TariffCalendar(provider, tariff, term.from().getYear());
        TariffRates rates = new TariffRates(id, schedule, term.from(), file);
        String source = tariff.text("source", "");
        if (!services.addsToBuiltIn()) {
            rates.group("", "The schedule in force", "", tariff.get("schedule", ""))
                    .fixed("schedule", "name", schedule, term, source);
        }
        each(tariff.named("rates"), rates::share);
        InputReader inputs = new InputReader(services);
        each(tariff.named("inputs"), (name, body) -> Keys.read(body, "input", keys -> inputs.read(name, keys)));
        DemandReader demands = new DemandReader(calendar, rates, services);
        each(
                tariff.named("demands"),
                (name, body) -> Keys.read(body, "billing-demand", keys -> demands.read(name, keys)));

        Map<YamlValue, YamlValue> charges =
                tariff.get("charges", "{energy: {kind: energy, price: 0.04}}").entries();
        Map<String, YamlValue> byName = new LinkedHashMap<>();
        charges.keySet().forEach(name -> byName.put(name.name(), name));
        services.requireKnown(byName);
        ChargeList list = new ChargeList(services);
        Formulas language = new Formulas(id, YearMonth.from(term.from()), services.names(), list);
        FormulaReader formulas = new FormulaReader(language, rates, list, charges);
        formulas.learn(calendar, services, inputs, demands);
        each(tariff.named("quantities"), formulas::quantity);
        formulas.checkQuantities();
        List<Block> blocks =
                each(charges, new ChargeReader(id, term, calendar, rates, services, demands, list, formulas)::read);
        formulas.finish();

        ChargeChecks checks = new ChargeChecks(blocks, byName, calendar.always(), services);
        checks.refuseGaps();
        List<String> doubts = new ArrayList<>(CutTexts.in(text, tariff.whole()));
        doubts.addAll(checks.doubts());
        Stream.of(
                        rates.unused().stream(),
                        demands.unused().stream(),
                        formulas.unused(tariff.named("inputs").keySet()),
                        formulas.unused(tariff.named("quantities").keySet()))
                .flatMap(names -> names)
                .forEach(name -> doubts.add("No charge uses " + name.text() + ", of line " + name.line() + "."));
        return new Definition(
                stored,
                schedule,
                source,
                term,
                services.finish(biller, area, blocks),
                List.copyOf(demands.all().values()),
                blocks,
                rates.definitions(),
                rates.rows(),
                demands.monthlyFigures(),
                Stream.concat(inputs.columns().stream(), language.pastColumns().stream())
                        .toList(),
                inputs.pointTerms(),
                language,
                inputs.words(),
                formulas.quantityWords(),
                calendar.words(),
                doubts);
    }

    /** A fault that only follows from an earlier one is left out. */
    private static <T> List<T> each(Map<YamlValue, YamlValue> entries, BiFunction<YamlValue, YamlValue, T> reader) {
        List<T> read = new ArrayList<>();
        List<BadDefinition.Fault> faults = new ArrayList<>();
        List<String> failed = new ArrayList<>();
        entries.forEach((name, body) -> {
            if (failed.size() == MOST_FAULTS) {
                return;
            }
            try {
                read.add(reader.apply(name, body));
            } catch (BadDefinition e) {
                e.faults().stream()
                        .filter(fault -> failed.isEmpty()
                                || !(fault.reason().contains("above this one")
                                        || fault.reason().contains("billed_on")
                                        || failed.stream().anyMatch(fault.reason()::contains)))
                        .forEach(faults::add);
                failed.add("\"" + name.text() + "\"");
            }
        });
        if (!faults.isEmpty()) {
            throw new BadDefinition(faults);
        }
        return read;
    }

    /** A definition that names none has version 1, for ever. A change to what a formula means needs another. */
    private static void requireLanguage(YamlValue version) {
        if (!version.is("1")) {
            throw version.fault("This Tailrace reads version 1 of the language of formulas, and not " + version.text()
                    + ". Use the release that the definition was written for.");
        }
    }

    private String id(YamlValue id) {
        if (List.of("checks", "data-checks", "late").contains(id.name())
                || Area.named(id.name()).isPresent()
                || builtIn.stream()
                        .anyMatch(each -> each.id().equals(id.name())
                                || each.sharedFiles().contains(id.name()))) {
            throw id.fault(
                    "Built-in rates go by the name " + id.name() + ". Choose another, such as " + id.name() + "-2026.");
        }
        return id.name();
    }

    private BillingArea area(YamlValue id, Keys provider, TariffServices services) {
        Biller biller = Biller.of(id.name());
        if (biller instanceof Provider) {
            List<BillingArea> areas = (services.addsToBuiltIn() ? services.builtIn(services.names()) : builtIn)
                    .stream()
                            .filter(schedule -> schedule.biller().equals(biller))
                            .map(Schedule::billingArea)
                            .distinct()
                            .toList();
            if (areas.size() > 1) {
                throw id.fault(
                        id.name()
                                + " bills in several areas. A definition for it can only add charges, to services of one area.");
            }
            return areas.get(0);
        }
        if (Area.named(id.name()).isPresent()) {
            throw id.fault(id.name() + " is a built-in area. Choose another id.");
        }
        return new DefinedArea(id.name(), clock(provider.get("clock", "America/Chicago")));
    }

    private static ZoneId clock(YamlValue value) {
        String name = value.text();
        if (name.matches("(UTC)?[-+](0?\\d|1[0-4]):00")) {
            return ZoneOffset.ofHours(Integer.parseInt(name.replaceAll("UTC|:00", "")));
        }
        // Java knows some short names too, which keep daylight saving time though they seem to say otherwise.
        List<String> places = ZoneId.getAvailableZoneIds().stream()
                .filter(zone -> zone.matches("(?!Etc|SystemV).*/.*|UTC"))
                .toList();
        if (!places.contains(name)) {
            throw value.fault("There is no clock \"" + name + "\"." + Spelling.suggest(name, places)
                    + " Give a place such as America/Chicago, or without daylight saving an offset such as -06:00.");
        }
        ZoneId zone = ZoneId.of(name);
        if (Stream.of("2025-01-15T00:00:00Z", "2025-07-15T00:00:00Z")
                .anyMatch(time -> zone.getRules().getOffset(Instant.parse(time)).getTotalSeconds() % 3600 != 0)) {
            throw value.fault(name + " is not a whole number of hours from UTC, as a clock must be.");
        }
        return zone;
    }

    private static String prefix(YamlValue value) {
        if (!value.text().matches("[A-Z][A-Z0-9]{1,9}")) {
            throw value.expected("2 to 10 capital letters and digits that start with a letter, such as PPC");
        }
        if (value.text().startsWith(Invoice.DRAFT)
                || Stream.of(Provider.values())
                        .anyMatch(provider -> provider.invoicePrefix().equals(value.text()))) {
            throw value.fault(
                    "Other documents have numbers that start with " + value.text() + ". Choose another prefix.");
        }
        return value.text();
    }

    /** {@code Customer charge} for {@code customer-charge}. */
    static String titleOf(String name) {
        return Character.toUpperCase(name.charAt(0))
                + name.replaceAll("(?<!\\b(?:on|off|non))-", " ").substring(1);
    }
}
