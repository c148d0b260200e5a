package org.tailrace.tariff.definition;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Finds the texts that a {@code #} may have cut short. To YAML, {@code title: Rider #2} is "Rider" and a comment. */
final class CutTexts {

    /** The keys of free text, which bills print. Any other value is checked by its reader. */
    private static final Set<String> KEYS = Set.of("schedule", "source", "name", "title", "section");

    /** A comment with two spaces before its {@code #} and one after is taken to be meant. */
    private static final Pattern CLOSE_COMMENT = Pattern.compile("(?: #|[ \\t]+#(?=\\S)).*");

    private final String yaml;
    private final Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<String> doubts = new ArrayList<>();

    private CutTexts(String yaml) {
        this.yaml = yaml;
    }

    static List<String> in(String yaml, YamlValue root) {
        CutTexts texts = new CutTexts(yaml);
        texts.search(root);
        return texts.doubts;
    }

    private void search(YamlValue value) {
        // An alias leads to a node again.
        if (!seen.add(value.node())) {
            return;
        }
        if (value.node() instanceof MappingNode mapping) {
            for (NodeTuple entry : mapping.getValue()) {
                String key = entry.getKeyNode() instanceof ScalarNode name ? name.getValue() : "";
                search(new YamlValue(key, entry.getValueNode()));
            }
        } else if (value.node() instanceof SequenceNode items) {
            items.getValue().forEach(item -> search(new YamlValue(value.key(), item)));
        } else if (value.node() instanceof ScalarNode text && text.isPlain() && KEYS.contains(value.key())) {
            int end = yaml.offsetByCodePoints(0, text.getEndMark().getIndex());
            Matcher comment = CLOSE_COMMENT.matcher(yaml).region(end, yaml.length());
            if (comment.lookingAt()) {
                doubts.add(
                        "The " + value.key() + " of line " + value.line() + " is only \"" + text.getValue()
                                + "\", since \"" + comment.group().strip()
                                + "\" is a comment. To keep it, put quotation marks"
                                + " around the whole text. If it is meant as a comment, put two spaces before the # and one after.");
            }
        }
    }
}
