package org.tailrace.tariff.definition;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.tailrace.model.Packaged;
import org.tailrace.model.Spelling;
import org.yaml.snakeyaml.Yaml;

/** A set of keys in a definition. The published schema says which it may have, and each that it has must be read. */
final class Keys {

    static final String SCHEMA = "/tariffs/tariff.schema.json";
    private static final Map<String, List<String>> ALLOWED = allowed();

    private final YamlValue whole;
    private final Map<String, YamlValue> values = new LinkedHashMap<>();
    private final Map<String, YamlValue> unread = new LinkedHashMap<>();

    private Keys(YamlValue whole, String part) {
        this.whole = whole;
        List<String> allowed = requireNonNull(ALLOWED.get(part), part);
        whole.entries().forEach((key, value) -> {
            if (!allowed.contains(key.text())) {
                throw key.fault(
                        key.text().matches("\\d+\\b.*")
                                ? "Within braces a comma ends a value. Write the number without commas, and with a point before its decimals."
                                : whole.key() + " has no key \"" + key.text() + "\"."
                                        + Spelling.suggest(key.text(), allowed) + " Its keys are "
                                        + String.join(", ", allowed) + ".");
            }
            values.put(key.text(), value);
            unread.put(key.text(), key);
        });
    }

    /** Reads a value as a part of the schema. A key that the reader never asks for would have no effect, and is refused. */
    static <T> T read(YamlValue value, String part, Function<Keys, T> reader) {
        Keys keys = new Keys(value, part);
        T result = reader.apply(keys);
        for (YamlValue key : keys.unread.values()) {
            throw key.fault(key.text() + " has no effect beside the other keys of " + value.key()
                    + ". Remove it, or add what it belongs to.");
        }
        return result;
    }

    private static Map<String, List<String>> allowed() {

        Map<String, Map<String, Map<String, Map<String, ?>>>> schema = new Yaml().load(Packaged.text(SCHEMA));
        Map<String, List<String>> allowed = new HashMap<>();
        requireNonNull(schema.get("$defs"))
                .forEach((part, shape) -> allowed.put(
                        part,
                        List.copyOf(shape.getOrDefault("properties", Map.of()).keySet())));
        return allowed;
    }

    YamlValue whole() {
        return whole;
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    Optional<YamlValue> find(String key) {
        unread.remove(key);
        return Optional.ofNullable(values.get(key));
    }

    /** {@code example} shows what to write if it is missing. */
    YamlValue get(String key, String example) {
        return find(key)
                .orElseThrow(
                        () -> whole.fault(whole.key() + " needs " + key + ", as in `" + key + ": " + example + "`."));
    }

    String text(String key, String otherwise) {
        return find(key).map(YamlValue::text).orElse(otherwise);
    }

    /** The entries of a key that names things. */
    Map<YamlValue, YamlValue> named(String key) {
        return find(key).map(YamlValue::entries).orElse(Map.of());
    }
}
