package org.tailrace.intake.file.meter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A UsagePoint, MeterReading, ReadingType or IntervalBlock of a Green Button feed.
 *
 * @param texts those of the elements within it, by their tags
 * @param readings a block's, as they are written
 */
record EspiResource(String tag, int line, Entry entry, Map<String, String> texts, List<Written> readings) {

    /** The Atom entry around a resource, which names it and links it to others. */
    record Entry(Map<String, String> texts, Map<String, List<String>> links) {
        Entry() {
            this(new HashMap<>(), new HashMap<>());
        }

        /** Feeds mix whole and relative addresses, so only the part below the service's root is kept. */
        void link(String relation, String address) {
            links.computeIfAbsent(relation, unused -> new ArrayList<>())
                    .add(address.strip().replaceFirst("^.*/resource/|^/", "").replaceFirst("/$", ""));
        }
    }

    /** An IntervalReading. What it lacks is empty, and its quality is that of its codes if it is marked. */
    record Written(int line, String start, String duration, String value, Quality quality, boolean marked) {}

    String text(String name, String absent) {
        String text = texts.getOrDefault(name, "");
        return text.isEmpty() ? absent : text;
    }

    List<String> links(String relation) {
        return entry.links().getOrDefault(relation, List.of());
    }

    /** The same for every copy of it that a feed repeats. */
    String key() {
        return links("self").get(0);
    }
}
