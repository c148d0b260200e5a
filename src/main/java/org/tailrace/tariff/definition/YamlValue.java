package org.tailrace.tariff.definition;

import static java.util.Objects.requireNonNull;

import java.io.StringReader;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.tailrace.model.Spelling;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.CollectionNode;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * A value in a definition, with its place. A scalar stays the text that was typed, so that YAML's guesses never apply:
 * section 3.10 is not 3.1, and {@code no} is a word.
 *
 * @param key what it is the value of
 */
record YamlValue(String key, Node node) {

    static final int LONGEST = 256 * 1024;
    private static final int DEEPEST = 12;
    private static final int MOST_ALIASES = 50;
    private static final int LONGEST_TEXT = 300;
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");
    private static final int LONGEST_NAME = 40;

    static YamlValue parse(String yaml) {
        if (yaml.length() > LONGEST) {
            throw new BadDefinition(
                    0, "A definition has at most 256 KB. Put long histories of prices in a rates file.");
        }
        LoaderOptions limits = new LoaderOptions();
        limits.setNestingDepthLimit(DEEPEST);
        limits.setMaxAliasesForCollections(MOST_ALIASES);
        try {
            Node root = new Yaml(limits).compose(new StringReader(yaml));
            if (root == null) {
                throw new BadDefinition(
                        0, "It is empty. `tailrace init DIR --example cooperative` writes one to start from.");
            }
            return new YamlValue("The definition", root);
        } catch (MarkedYAMLException e) {
            throw new BadDefinition(
                    e.getProblemMark() == null ? 0 : e.getProblemMark().getLine() + 1,
                    "This is not YAML: " + e.getProblem()
                            + (e.getContextMark() == null
                                    ? ""
                                    : ", in what begins on line "
                                            + (e.getContextMark().getLine() + 1))
                            + ". Indent with spaces, keep to one definition in a file, and put quotes around text that has a colon or a #.");
        } catch (YAMLException e) {
            throw new BadDefinition(
                    0,
                    "It cannot be read: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                            + ". A definition is text, nested at most " + DEEPEST + " deep, with at most "
                            + MOST_ALIASES + " aliases.");
        }
    }

    int line() {
        return node.getStartMark().getLine() + 1;
    }

    BadDefinition fault(String reason) {
        return new BadDefinition(line(), reason);
    }

    BadDefinition expected(String what) {
        return fault(key + " must be " + what + ", but is " + found() + ".");
    }

    private String found() {
        if (node instanceof ScalarNode scalar) {
            String text = scalar.getValue();
            return text.isBlank() ? "blank" : "\"" + text.substring(0, Math.min(60, text.length())) + "\"";
        }
        if (node instanceof CollectionNode<?> many && many.getValue().isEmpty()) {
            return "empty";
        }
        return isMap() ? "a set of keys" : "a list";
    }

    boolean isMap() {
        return node instanceof MappingNode;
    }

    boolean isScalar() {
        return node instanceof ScalarNode;
    }

    boolean is(String word) {
        return node instanceof ScalarNode scalar && scalar.getValue().strip().equalsIgnoreCase(word);
    }

    /** On one line. */
    String text() {
        if (!(node instanceof ScalarNode scalar)
                || scalar.getValue().isBlank()
                || scalar.getValue().length() > LONGEST_TEXT) {
            throw expected("one value, of at most " + LONGEST_TEXT + " characters"
                    + (is("") ? ", in quotation marks if it begins with #" : ""));
        }
        return scalar.getValue().replaceAll("[\\p{Cc}\\s]+", " ").strip();
    }

    /** The text of a formula, on one line. */
    String formula() {
        if (!(node instanceof ScalarNode scalar) || scalar.getValue().isBlank()) {
            throw expected("a formula, such as max(load - allocation_kwh, 0)");
        }
        return scalar.getValue().replaceAll("[\\p{Cc}\\p{Z}]+", " ").strip();
    }

    /** As files, rates and commands will spell it. */
    String name() {
        if (!NAME.matcher(text()).matches() || text().length() > LONGEST_NAME) {
            throw expected("a name of up to " + LONGEST_NAME
                    + " small letters, digits and hyphens that starts with a letter, such as on-peak");
        }
        return text();
    }

    String oneOf(Collection<String> choices) {
        String word = text().toLowerCase(Locale.ROOT);
        String meant = word.equals("true") ? "yes" : word.equals("false") ? "no" : word;
        if (!choices.contains(meant)) {
            throw fault(key + " cannot be \"" + text() + "\"." + Spelling.suggest(word, choices) + " It is one of: "
                    + String.join(", ", choices) + ".");
        }
        return meant;
    }

    /** The constant that it names, in small letters and with hyphens. */
    <E extends Enum<E>> E oneOf(Class<E> type) {
        Map<String, E> choices = new LinkedHashMap<>();
        EnumSet.allOf(type)
                .forEach(
                        each -> choices.put(each.name().toLowerCase(Locale.ROOT).replace('_', '-'), each));
        return requireNonNull(choices.get(oneOf(choices.keySet())));
    }

    /** What it names, among things that the definition has stated. */
    <T> T among(Map<String, T> known, String what) {
        T found = known.get(text());
        if (found == null) {
            throw fault("There is no " + what + " \"" + text() + "\"." + Spelling.suggest(text(), known.keySet())
                    + (known.isEmpty()
                            ? " None is defined before this."
                            : " These are defined before this: " + String.join(", ", known.keySet()) + "."));
        }
        return found;
    }

    /** A single value is a list of one. */
    List<YamlValue> list() {
        if (!(node instanceof SequenceNode items)) {
            return List.of(this);
        }
        if (items.getValue().isEmpty()) {
            throw fault(key + " is an empty list. Fill it, or leave it out.");
        }
        return items.getValue().stream().map(item -> new YamlValue(key, item)).toList();
    }

    /** Each key, as a value itself, with its own. */
    Map<YamlValue, YamlValue> entries() {
        if (!(node instanceof MappingNode mapping) || mapping.getValue().isEmpty()) {
            throw expected("a set of keys, each indented on a line of its own below it");
        }
        Map<String, YamlValue> seen = new HashMap<>();
        Map<YamlValue, YamlValue> entries = new LinkedHashMap<>();
        for (NodeTuple tuple : mapping.getValue()) {
            YamlValue name = new YamlValue("A key of " + key, tuple.getKeyNode());
            YamlValue first = seen.putIfAbsent(name.text(), name);
            if (first != null) {
                throw name.fault(name.text() + " is given twice, here and on line " + first.line() + ".");
            }
            entries.put(name, new YamlValue(name.text(), tuple.getValueNode()));
        }
        return entries;
    }
}
