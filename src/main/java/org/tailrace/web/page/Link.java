package org.tailrace.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLEncoder;
import java.util.Map;
import java.util.TreeMap;

/** A link within the console. */
record Link(String text, String href) {
    /** Parameters that are blank are left out. */
    static Link to(String text, String path, Map<String, String> parameters) {
        String query = new TreeMap<>(parameters)
                .entrySet().stream()
                        .filter(parameter -> !parameter.getValue().isEmpty())
                        .map(parameter -> parameter.getKey() + "=" + URLEncoder.encode(parameter.getValue(), UTF_8))
                        .collect(joining("&"));
        return new Link(text, query.isEmpty() ? path : path + "?" + query);
    }

    static Link toForm(String text, String kind, Map<String, String> cells) {
        return to(text, "/operate/forms/" + kind, cells);
    }

    /** What a search of its list sees. */
    @Override
    public String toString() {
        return text;
    }
}
