package org.tailrace.intake.file.meter;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.intake.file.meter.Series.Flow;
import org.tailrace.intake.notation.Unit;

/** What the codes of a ReadingType mean, by the enumerations of the ESPI schema. */
record EspiType(EspiResource resource) {
    private static final Map<String, String> CHANNELS = Map.of("72", "kwh", "73", "kvarh");
    private static final Map<String, String> OTHER_UNITS = Map.of(
            "5",
            "amps",
            "29",
            "volts",
            "38",
            "demand in W",
            "42",
            "cubic meters",
            "61",
            "demand in VA",
            "63",
            "demand in VAr",
            "71",
            "VAh",
            "80",
            "money",
            "119",
            "cubic feet",
            "169",
            "therms");

    /** Quadrants 1 and 4 are forward Wh; quadrants 1 and 2 are lagging VArh. */
    private static final Map<String, Flow> ACTIVE = Map.of(
            "0",
            Flow.DELIVERED,
            "1",
            Flow.DELIVERED,
            "8",
            Flow.DELIVERED,
            "4",
            Flow.NET,
            "10",
            Flow.RECEIVED,
            "19",
            Flow.RECEIVED);

    private static final Map<String, Flow> REACTIVE = Map.of(
            "0",
            Flow.DELIVERED,
            "1",
            Flow.DELIVERED,
            "2",
            Flow.DELIVERED,
            "5",
            Flow.DELIVERED,
            "15",
            Flow.DELIVERED,
            "4",
            Flow.NET,
            "3",
            Flow.RECEIVED,
            "13",
            Flow.RECEIVED,
            "18",
            Flow.RECEIVED,
            "19",
            Flow.RECEIVED);

    /** None, all three phases, or both legs of a single-phase service. */
    private static final Set<String> ALL_PHASES = Set.of("0", "224", "225", "768", "769", "784");

    /** The ReadingType that a feed lacks, from the unit that the user gives. */
    static EspiResource madeFor(EspiResource block, String unit) {
        Unit given = Unit.of(unit)
                .filter(known -> known.kind() == Unit.Kind.ENERGY)
                .orElseThrow(() -> new BadMeterFile(
                        block.line(),
                        "No ReadingType gives the unit of these readings. If they are each interval's energy, "
                                + "say so with --unit kwh or --unit wh. If not, download the whole feed again."));
        String own = block.text("unitOfMeasure", unit);
        if (Unit.of(own).filter(named -> named.agreesWith(given, false)).isEmpty()) {
            throw new BadMeterFile(block.line(), "These readings are in " + own + ", but --unit says " + unit + ".");
        }

        EspiResource.Entry entry = new EspiResource.Entry();
        entry.link("self", "--unit");
        return new EspiResource(
                "ReadingType",
                block.line(),
                entry,
                Map.of("uom", "72", "powerOfTenMultiplier", String.valueOf(given.shift() + 3)),
                List.of());
    }

    /** A QualityOfReading, or the word that some utilities write for it. */
    static Quality quality(String code) {
        return switch (code.toUpperCase(Locale.ROOT)) {
            // Valid, derived, raw, validated, verified and revenue-quality.
            case "0", "11", "14", "17", "18", "19", "ACTUAL" -> Quality.GOOD;
            case "7" -> Quality.estimated("edited by hand");
            case "8", "9", "ESTIMATED" -> Quality.estimated("estimated by the utility");
            case "13", "16" -> Quality.estimated("of mixed or unstated quality");
            case "10" -> Quality.missing("failed the utility's checks");
            case "12" -> Quality.missing("forecast");
            case "15" -> Quality.missing("adjusted for weather");
            default -> Quality.missing("of unknown quality");
        };
    }

    /** What it measures instead, unless that is electric energy counted afresh in each interval. */
    Optional<String> otherThanEnergy() {
        if (!CHANNELS.containsKey(code("uom"))) {
            return Optional.of(OTHER_UNITS.getOrDefault(code("uom"), "values in unit " + code("uom")));
        }
        return unless("commodity", "a commodity other than electricity", "1", "2")
                .or(() -> unless("accumulationBehaviour", "register readings or the like", "4"))
                .or(() -> unless("kind", "demand or the like", "12"))
                .or(() -> unless("dataQualifier", "maxima, averages or the like", "12", "26"))
                .or(() -> flows().containsKey(code("flowDirection"))
                        ? Optional.empty()
                        : Optional.of("energy of flow direction " + code("flowDirection")));
    }

    private Optional<String> unless(String name, String otherwise, String... codes) {
        return code(name).equals("0") || List.of(codes).contains(code(name))
                ? Optional.empty()
                : Optional.of(otherwise);
    }

    String channel() {
        return CHANNELS.getOrDefault(code("uom"), "");
    }

    Flow flow() {
        return flows().getOrDefault(code("flowDirection"), Flow.DELIVERED);
    }

    private Map<String, Flow> flows() {
        return channel().equals("kwh") ? ACTIVE : REACTIVE;
    }

    /** Whether it is of one phase, quadrant or price period. */
    boolean isPartial() {
        return !ALL_PHASES.contains(code("phase"))
                || List.of("15", "18").contains(code("flowDirection"))
                || Stream.of("tou", "cpp", "consumptionTier")
                        .anyMatch(name -> !code(name).equals("0"));
    }

    /** The power of ten that turns its values into kWh or kvarh. */
    int shift() {
        String power = code("powerOfTenMultiplier");
        if (!power.matches("[-+]?(\\d|1[0-2])")) {
            throw new BadMeterFile(
                    resource.line(), "Expected a powerOfTenMultiplier from -12 to 12. Download the feed again.");
        }
        return Integer.parseInt(power) - 3;
    }

    Quality defaultQuality() {
        return quality(code("defaultQuality"));
    }

    /** In seconds; empty if it is not given. */
    String intervalLength() {
        return resource.text("intervalLength", "");
    }

    /** Every enumeration has 0 for "does not apply". */
    private String code(String name) {
        return resource.text(name, "0");
    }
}
