package org.tailrace.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** The files that are packaged with the program, such as tariffs, templates and default settings. */
@Internal
public final class Packaged {
    private Packaged() {}

    /** {@code path} begins with a slash. */
    public static byte[] bytes(String path) {
        try (InputStream bytes = requireNonNull(Packaged.class.getResourceAsStream(path), path)) {
            return bytes.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String text(String path) {
        return new String(bytes(path), UTF_8);
    }

    public static Map<String, String> properties(String path) {
        return parse(text(path));
    }

    /** The text of a properties file. Throws {@link IllegalArgumentException} for a backslash that starts no escape. */
    public static Map<String, String> parse(String text) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Map<String, String> values = new TreeMap<>();
        properties
                .stringPropertyNames()
                .forEach(name -> values.put(name, properties.getProperty(name).strip()));
        return values;
    }
}
