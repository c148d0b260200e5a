package org.tailrace.intake.file;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.tailrace.model.Decimals;

/**
 * A Green Button (NAESB ESPI) feed of one meter, as rows of interval start, channel and value. A row's number is the
 * line on which its reading starts.
 */
final class GreenButton implements Sheet {
    private static final Map<String, String> UNITS = Map.of("72", "kwh", "73", "kvarh");
    private static final Set<String> GROUPS = Set.of("entry", "IntervalReading");
    private static final int DEPTH = 50;

    /** The texts within an element, by their tags; and for an entry, its links by their relation. */
    private record Group(String tag, int line, Map<String, String> texts, Map<String, List<String>> links) {
        String text(String name, String absent) {
            return texts.getOrDefault(name, absent);
        }

        List<String> links(String relation) {
            return links.getOrDefault(relation, List.of());
        }
    }

    private record ReadingType(String channel, int shift) {}

    private final Source source;

    /** The type of the readings of each entry that has any, by the entry's place in the feed. */
    private final Map<Integer, ReadingType> types = new HashMap<>();

    /** Reads the feed once for its links, since a type may come after the readings that it describes. */
    GreenButton(Source source) {
        this.source = source;
        List<Group> entries = new ArrayList<>();
        walk(group -> !group.tag().equals("entry") || entries.add(group));
        if (entries.stream()
                        .filter(entry -> entry.texts().containsKey("UsagePoint"))
                        .count()
                > 1) {
            throw new Unreadable("It holds more than one meter. Download a file for each.");
        }
        List<Group> described = entries.stream()
                .filter(entry -> entry.texts().containsKey("ReadingType"))
                .toList();
        List<Group> meters = entries.stream()
                .filter(entry -> entry.texts().containsKey("MeterReading"))
                .toList();
        for (int place = 0; place < entries.size(); place++) {
            if (entries.get(place).texts().containsKey("IntervalReading")) {
                types.put(place, type(typeOf(entries.get(place), meters, described)));
            }
        }
        if (types.isEmpty()) {
            throw new Unreadable("It is XML, but not a Green Button feed with interval readings.");
        }
    }

    private static Group typeOf(Group block, List<Group> meters, List<Group> described) {
        if (described.size() == 1) {
            return described.get(0);
        }
        return meters.stream()
                .filter(meter -> meter.links("self").stream()
                        .anyMatch(self -> block.links().values().stream()
                                .flatMap(List::stream)
                                .anyMatch(link -> link.startsWith(self + "/"))))
                .flatMap(meter -> described.stream()
                        .filter(type -> !Collections.disjoint(type.links("self"), meter.links("related"))))
                .findFirst()
                .orElseThrow(() -> new Unreadable(
                        block.line(),
                        "No ReadingType gives the unit of these readings. Download the whole feed again."));
    }

    private static ReadingType type(Group type) {
        String channel = UNITS.get(type.text("uom", ""));
        String power = type.text("powerOfTenMultiplier", "0");
        // Forward or net flow, counted afresh in each interval.
        boolean plain = List.of("0", "1", "4").contains(type.text("flowDirection", "1"))
                && List.of("0", "4").contains(type.text("accumulationBehaviour", "4"))
                && List.of("0", "1", "2").contains(type.text("commodity", "1"));
        if (channel == null || !plain || !power.matches("-?\\d")) {
            throw new Unreadable(
                    type.line(),
                    "Only delivered or net electric Wh and VArh per interval are read, and this ReadingType is something else. "
                            + "Download those readings alone, or as CSV.");
        }
        return new ReadingType(channel, Integer.parseInt(power) - 3);
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public String format() {
        return "Green Button XML";
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        if (visitor.test(new Row(0, List.of("interval_beginning", "interval_minutes", "channel", "value")))) {
            AtomicInteger place = new AtomicInteger();
            walk(group -> {
                ReadingType type = types.get(group.tag().equals("entry") ? place.getAndIncrement() : place.get());
                return type == null || !group.tag().equals("IntervalReading") || visitor.test(row(group, type));
            });
        }
    }

    private static Row row(Group reading, ReadingType type) {
        String start = reading.text("start", "");
        String seconds = reading.text("duration", "");
        String value = reading.text("value", "");
        if (!start.matches("\\d{1,10}")
                || !seconds.matches("\\d{1,9}")
                || !value.matches("(-?\\d{1,18}(\\.\\d{1,9})?)?")) {
            throw new Unreadable(
                    reading.line(),
                    "Expected a reading with a start and a duration in seconds, and a number for its value.");
        }
        return new Row(
                reading.line(),
                List.of(
                        Instant.ofEpochSecond(Long.parseLong(start)).toString(),
                        Decimals.plain(new BigDecimal(seconds).divide(BigDecimal.valueOf(60), 2, RoundingMode.UP)),
                        type.channel(),
                        value.isEmpty()
                                ? ""
                                : new BigDecimal(value)
                                        .movePointRight(type.shift())
                                        .setScale(12, RoundingMode.HALF_UP)
                                        .toPlainString()));
    }

    /** Passes each entry and reading as it ends, until the visitor returns false. */
    private void walk(Predicate<Group> visitor) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (Reader text = Encoding.open(source, Encoding.ofStart(source))) {
            walk(factory.createXMLStreamReader(text), visitor);
        } catch (XMLStreamException e) {
            throw new Unreadable(
                    e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNumber()),
                    "The XML is damaged or cut short. Download it again.");
        } catch (IOException e) {
            throw Unreadable.because(e);
        }
    }

    private static void walk(XMLStreamReader xml, Predicate<Group> visitor) throws XMLStreamException {
        Deque<Group> open = new ArrayDeque<>();
        StringBuilder text = new StringBuilder();
        int depth = 0;
        while (xml.hasNext()) {
            int event = xml.next();
            int line = xml.getLocation().getLineNumber();
            if (event == XMLStreamConstants.DTD) {
                throw new Unreadable(
                        line, "XML with a DOCTYPE is not read. A Green Button feed needs none: remove it.");
            } else if (event == XMLStreamConstants.CHARACTERS && text.length() < Limits.CELL_LENGTH) {
                text.append(xml.getText());
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                if (++depth > DEPTH) {
                    throw new Unreadable(
                            line,
                            "Its elements are nested more than " + DEPTH + " deep, so it is no Green Button feed.");
                }
                text.setLength(0);
                begin(xml, line, open);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
                if (!open.isEmpty()
                        && open.getFirst().tag().equals(xml.getLocalName())
                        && !visitor.test(open.removeFirst())) {
                    return;
                }
                if (!open.isEmpty()) {
                    open.getFirst()
                            .texts()
                            .putIfAbsent(xml.getLocalName(), text.toString().strip());
                }
            }
        }
    }

    private static void begin(XMLStreamReader xml, int line, Deque<Group> open) {
        String tag = xml.getLocalName();
        if (GROUPS.contains(tag)) {
            open.addFirst(new Group(tag, line, new HashMap<>(), new HashMap<>()));
        } else if (tag.equals("link") && !open.isEmpty() && xml.getAttributeValue(null, "href") != null) {
            open.getFirst()
                    .links()
                    .computeIfAbsent(String.valueOf(xml.getAttributeValue(null, "rel")), unused -> new ArrayList<>())
                    .add(xml.getAttributeValue(null, "href"));
        }
    }
}
