package org.tailrace.intake.file.meter;

import static java.util.stream.Collectors.toSet;

import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The resources of a Green Button (NAESB ESPI) feed, and the links between them. They may come in any order. */
final class EspiFeed {
    private static final Set<String> RESOURCES = Set.of("UsagePoint", "MeterReading", "ReadingType", "IntervalBlock");
    private static final Set<String> TABLES = Set.of("html", "HTML", "table", "Workbook");
    private static final int DEPTH = 50;
    private static final int LONGEST_TEXT = 4_000;

    private final Map<String, List<EspiResource>> byTag = new HashMap<>();

    /** By a tag, a relation and an address. */
    private final Map<List<String>, List<EspiResource>> byLink = new HashMap<>();

    private final XMLStreamReader xml;
    private int depth;
    private int entries;
    private long size;

    private EspiFeed(XMLStreamReader xml) {
        this.xml = xml;
    }

    static EspiFeed parse(Reader text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            EspiFeed feed = new EspiFeed(factory.createXMLStreamReader(text));
            feed.readAll();
            return feed;
        } catch (XMLStreamException e) {
            throw new BadMeterFile(
                    e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNumber()),
                    "The XML is damaged or cut short. Download it again.");
        }
    }

    List<EspiResource> all(String tag) {
        return byTag.getOrDefault(tag, List.of());
    }

    /** The resources of a kind that a resource belongs to: those that point to it, else those that it lies under. */
    List<EspiResource> owners(EspiResource child, String tag) {
        List<String> addresses = Stream.concat(child.links("self").stream(), child.links("up").stream())
                .toList();
        List<EspiResource> pointing = linked(tag, "related", addresses);
        List<EspiResource> above = linked(
                tag, "self", addresses.stream().flatMap(EspiFeed::parents).toList());
        Set<String> keysAbove = above.stream().map(EspiResource::key).collect(toSet());
        List<EspiResource> both = pointing.stream()
                .filter(owner -> keysAbove.contains(owner.key()))
                .toList();
        return !both.isEmpty() ? both : pointing.isEmpty() ? above : pointing;
    }

    /** The resources of a kind that a resource points to. */
    List<EspiResource> related(EspiResource from, String tag) {
        return linked(tag, "self", from.links("related"));
    }

    private List<EspiResource> linked(String tag, String relation, List<String> addresses) {
        return addresses.stream()
                .flatMap(address -> byLink.getOrDefault(List.of(tag, relation, address), List.of()).stream())
                .toList();
    }

    private static Stream<String> parents(String address) {
        return Stream.iterate(address.lastIndexOf('/'), at -> at > 0, at -> address.lastIndexOf('/', at - 1))
                .limit(DEPTH)
                .map(at -> address.substring(0, at));
    }

    private void readAll() throws XMLStreamException {
        while (next(0)) {
            if (depth == 1 && TABLES.contains(xml.getLocalName())) {
                throw new BadMeterFile(
                        0,
                        "It is a web page or an XML spreadsheet. Open it in a spreadsheet, and save it as .xlsx or CSV.");
            }
            if (xml.getLocalName().equals("entry")) {
                readEntry();
            } else if (RESOURCES.contains(xml.getLocalName())) {
                EspiResource.Entry none = new EspiResource.Entry();
                keep(none, List.of(readResource(none)));
            }
        }
    }

    private void readEntry() throws XMLStreamException {
        EspiResource.Entry entry = new EspiResource.Entry();
        List<EspiResource> resources = new ArrayList<>();
        int level = depth;
        while (next(level)) {
            String tag = xml.getLocalName();
            if (RESOURCES.contains(tag)) {
                resources.add(readResource(entry));
            } else if (tag.equals("link") && xml.getAttributeValue(null, "href") != null) {
                Reading.checkRoom(++size, line());
                entry.link(String.valueOf(xml.getAttributeValue(null, "rel")), xml.getAttributeValue(null, "href"));
            } else if (depth == level + 1 && (tag.equals("title") || tag.equals("id"))) {
                entry.texts().put(tag, text());
            }
        }
        keep(entry, resources);
    }

    /** An address of its own gives each entry a key, and links the resources that share it. */
    private void keep(EspiResource.Entry entry, List<EspiResource> resources) {
        entries++;
        entry.link("self", "#" + entries);
        entry.link("related", "#" + entries);
        for (EspiResource resource : resources) {
            byTag.computeIfAbsent(resource.tag(), unused -> new ArrayList<>()).add(resource);
            if (!resource.tag().equals("IntervalBlock")) {
                entry.links()
                        .forEach((relation, addresses) -> addresses.forEach(address -> byLink.computeIfAbsent(
                                        List.of(resource.tag(), relation, address), unused -> new ArrayList<>())
                                .add(resource)));
            }
        }
    }

    private EspiResource readResource(EspiResource.Entry entry) throws XMLStreamException {
        EspiResource resource = new EspiResource(xml.getLocalName(), line(), entry, new HashMap<>(), new ArrayList<>());
        int level = depth;
        Reading.checkRoom(++size, line());
        while (next(level)) {
            Reading.checkRoom(++size, line());
            String tag = xml.getLocalName();
            if (tag.equals("IntervalReading")) {
                resource.readings().add(readReading());
            } else if (RESOURCES.contains(tag)) {
                throw new BadMeterFile(
                        line(),
                        "Its " + tag + " lies within another resource, as in drafts of Green Button. "
                                + "Download it as an Atom feed, or as CSV.");
            } else if (depth > level + 1 || !(tag.equals("interval") || tag.equals("ServiceCategory"))) {
                resource.texts().putIfAbsent(tag, text());
            }
        }
        return resource;
    }

    private EspiResource.Written readReading() throws XMLStreamException {
        int line = line();
        Map<String, String> texts = new HashMap<>();
        @Nullable Quality quality = null;
        int level = depth;
        while (next(level)) {
            String tag = xml.getLocalName();
            if (tag.equals("quality") || tag.equals("readingQuality")) {
                String code = text();
                if (!code.isEmpty()) {
                    quality = EspiType.quality(code).worse(quality == null ? Quality.GOOD : quality);
                }
            } else if ((tag.equals("start") || tag.equals("duration") || tag.equals("value"))
                    && texts.put(tag, text()) != null) {
                throw new BadMeterFile(line, "This reading has more than one " + tag + ". Download the feed again.");
            }
        }
        return new EspiResource.Written(
                line,
                texts.getOrDefault("start", ""),
                texts.getOrDefault("duration", ""),
                texts.getOrDefault("value", ""),
                quality == null ? Quality.GOOD : quality,
                quality != null);
    }

    /** Moves to the start of the next element. Returns false at the end of the one at a level, or of the feed. */
    private boolean next(int level) throws XMLStreamException {
        while (depth >= level && xml.hasNext()) {
            if (step() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    /** Reads to the end of an element. */
    private String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int level = depth; depth >= level; ) {
            if (step() == XMLStreamConstants.CHARACTERS && text.length() < LONGEST_TEXT) {
                text.append(xml.getText());
            }
        }
        return text.toString().strip();
    }

    private int step() throws XMLStreamException {
        int event = xml.next();
        if (event == XMLStreamConstants.DTD) {
            throw new BadMeterFile(
                    line(), "XML with a DOCTYPE is not read. A Green Button feed needs none: remove it.");
        } else if (event == XMLStreamConstants.END_ELEMENT) {
            depth--;
        } else if (event == XMLStreamConstants.START_ELEMENT && ++depth > DEPTH) {
            throw new BadMeterFile(
                    line(), "Its elements are nested more than " + DEPTH + " deep, so it is no Green Button feed.");
        }
        return event;
    }

    private int line() {
        return xml.getLocation().getLineNumber();
    }
}
