package org.tailrace.intake.file.meter;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.io.Reader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Sorts the blocks of a Green Button feed into usage points and their series. */
public final class GreenButton {
    private static final Pattern POINT_ADDRESS = Pattern.compile("(?i)UsagePoint/([^/]+)");
    private static final int HOUR = 3600;

    /** A usage point. Its key tells it from the others, and its title and id may be empty. */
    private record Point(String key, String title, String id, boolean electric) {}

    /** The blocks of one MeterReading and ReadingType, and the line that notes cite them by. */
    private record Blocks(int line, EspiType type, List<EspiResource> all) {}

    private final EspiFeed feed;
    private final String unit;
    private final Map<Point, Map<String, Blocks>> points = new LinkedHashMap<>();

    private GreenButton(EspiFeed feed, String unit) {
        this.feed = feed;
        this.unit = unit;
        feed.all("IntervalBlock").stream()
                .filter(block -> !block.readings().isEmpty())
                .forEach(this::place);
    }

    /** The unit and the minutes are what the user says of readings that state none, and may be empty. */
    public static List<Meter> meters(Reader text, String unit, String minutes) {
        GreenButton sorted = new GreenButton(EspiFeed.parse(text), unit);
        if (sorted.points.isEmpty()) {
            throw new BadMeterFile(0, "It is XML, but not a Green Button feed with interval readings.");
        }
        Map<String, Long> uses =
                sorted.points.keySet().stream().collect(groupingBy(point -> lower(name(point)), counting()));
        Set<String> taken = new HashSet<>();
        List<Meter> meters = new ArrayList<>();
        sorted.points.forEach((point, series) -> {
            // A title that two points share names neither.
            String name = uses.getOrDefault(lower(name(point)), 0L) > 1 ? point.id() : name(point);
            while (!taken.add(lower(name)) || (name.isEmpty() && sorted.points.size() > 1)) {
                name = (name + " usage point " + (meters.size() + 1)).strip();
            }
            meters.add(meter(name, point, List.copyOf(series.values()), minutes));
        });
        return meters;
    }

    private static String name(Point point) {
        return point.title().isEmpty() ? point.id() : point.title();
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    private static Meter meter(String name, Point point, List<Blocks> all, String minutes) {
        Meter meter = new Meter(name, Meter.Clock.UTC);
        for (int index = 0; index < all.size(); index++) {
            Blocks blocks = all.get(index);
            EspiType type = blocks.type();
            // A feed may be one long line, so each series has a number too.
            String place = " (series " + (index + 1) + ", line " + blocks.line() + ")";
            Optional<String> other =
                    point.electric() ? type.otherThanEnergy() : Optional.of("a service other than electricity");
            if (other.isPresent()) {
                meter.leaveOut(other.get() + place);
                continue;
            }
            List<Reading> readings = new ArrayList<>();
            blocks.all().forEach(block -> readings.addAll(EspiBlock.readings(block, type, minutes)));
            if (readings.removeIf(reading -> reading.seconds() > HOUR)) {
                meter.leaveOut("totals over more than an hour" + place);
            }
            String what = (type.isPartial() ? "one phase, quadrant or price period of " : "")
                    + lower(type.flow().name()) + " " + type.channel();
            meter.add(new Series(what + place, type.channel(), type.flow(), type.isPartial(), readings));
        }
        return meter;
    }

    private void place(EspiResource block) {
        List<EspiResource> owners = feed.owners(block, "MeterReading");
        Optional<EspiResource> owner = sole(block, owners, EspiResource::key, "MeterReading")
                .or(() -> namesNoOwner(block) ? only("MeterReading") : Optional.empty());
        EspiResource type = typeOf(block, owner);
        String series = owner.map(EspiResource::key).orElse("") + " " + type.key();
        points.computeIfAbsent(pointOf(block, owner.orElse(block)), unused -> new LinkedHashMap<>())
                .computeIfAbsent(series, unused -> new Blocks(block.line(), new EspiType(type), new ArrayList<>()))
                .all()
                .add(block);
    }

    private static boolean namesNoOwner(EspiResource block) {
        return addresses(block).noneMatch(address -> address.contains("MeterReading/"));
    }

    private EspiResource typeOf(EspiResource block, Optional<EspiResource> owner) {
        List<EspiResource> linked = feed.related(owner.orElse(block), "ReadingType");
        return sole(block, linked, EspiResource::texts, "ReadingType")
                .or(() ->
                        sole(block, owner.map(this::typesUnder).orElse(List.of()), EspiResource::texts, "ReadingType"))
                // A feed's only type serves, unless it is that of other readings.
                .or(() -> only("ReadingType")
                        .filter(type -> feed.owners(type, "MeterReading").isEmpty()))
                .or(() -> feed.all("ReadingType").isEmpty()
                        ? Optional.of(EspiType.madeFor(block, unit))
                        : Optional.empty())
                .orElseThrow(() -> new BadMeterFile(
                        block.line(),
                        "No ReadingType gives the unit of these readings. Download the whole feed again."));
    }

    private List<EspiResource> typesUnder(EspiResource owner) {
        return feed.all("ReadingType").stream()
                .filter(type -> type.key().startsWith(owner.key() + "/"))
                .toList();
    }

    private Point pointOf(EspiResource block, EspiResource owner) {
        Optional<EspiResource> linked = sole(block, feed.owners(owner, "UsagePoint"), EspiResource::key, "UsagePoint");
        Optional<String> id = idIn(owner).or(() -> idIn(block));
        if (linked.isEmpty() && id.isPresent()) {
            List<EspiResource> same = feed.all("UsagePoint").stream()
                    .filter(point -> idIn(point).equals(id))
                    .toList();
            return sole(block, same, EspiResource::key, "UsagePoint")
                    .map(GreenButton::point)
                    .orElseGet(() -> new Point(id.get(), "", tidy(id.get()), true));
        }
        if (linked.isEmpty() && feed.all("UsagePoint").isEmpty()) {
            return new Point("", "", "", true);
        }
        return point(linked.or(() -> only("UsagePoint"))
                .orElseThrow(() -> new BadMeterFile(
                        block.line(),
                        "No link says which usage point these readings belong to. Download a file for each meter.")));
    }

    private static Point point(EspiResource point) {
        Map<String, String> atom = point.entry().texts();
        return new Point(
                point.key(),
                tidy(atom.getOrDefault("title", "")),
                tidy(idIn(point).orElse(atom.getOrDefault("id", ""))),
                point.text("kind", "0").equals("0"));
    }

    /** A comma would split the name in a list of sheets. */
    private static String tidy(String name) {
        return name.replaceAll("[,\\s\\p{Cc}]+", " ").strip();
    }

    private static Optional<String> idIn(EspiResource resource) {
        return addresses(resource)
                .flatMap(address -> POINT_ADDRESS.matcher(address).results())
                .map(match -> match.group(1))
                .findFirst();
    }

    private static Stream<String> addresses(EspiResource resource) {
        return Stream.concat(resource.links("self").stream(), resource.links("up").stream());
    }

    /** The feed's one resource of a kind, however often it is repeated. */
    private Optional<EspiResource> only(String tag) {
        List<EspiResource> all = feed.all(tag);
        return all.stream()
                .findFirst()
                .filter(first -> all.stream()
                        .allMatch(other ->
                                other.key().equals(first.key()) && other.texts().equals(first.texts())));
    }

    private static Optional<EspiResource> sole(
            EspiResource block, List<EspiResource> found, Function<EspiResource, Object> identity, String tag) {
        if (found.stream().map(identity).distinct().count() > 1) {
            throw new BadMeterFile(
                    block.line(),
                    "The links of these readings lead to more than one " + tag + ". Download them alone, or as CSV.");
        }
        return found.stream().findFirst();
    }
}
