package org.tailrace.tariff.formula;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailrace.tariff.formula.syntax.Unit;

/** A formula, or a part of one, that has been checked: its type, its words, and how it is computed. */
public final class Node {
    /** How tightly its words hold together, which says where they need brackets. */
    enum Binding {
        PHRASE,
        COMPARISON,
        SUM,
        PRODUCT,
        NAME
    }

    private static final Pattern TITLE = Pattern.compile("\\[(\\p{Lu}(?!\\p{Lu}|ederal))");

    static final Node ALWAYS = new Node(Type.condition(Scope.AREA, Grain.MONTH), "", place -> Value.of(true));

    private final Type type;
    private final String words;
    private final Function<Place, Value> work;
    private Binding binding = Binding.PHRASE;
    private String title = "";
    private String column = "";
    private @Nullable Function<String, Node> choice;
    private @Nullable Node given;

    Node(Type type, String words, Function<Place, Value> work) {
        this.type = type;
        this.words = words;
        this.work = work;
    }

    /** What a formula names. It is spoken of by its title, in square brackets, since a title may have words such as "less". */
    static Node named(Type type, String title, Function<Place, Value> work) {

        return new Node(type, "[" + title + "]", work).binding(Binding.NAME);
    }

    Node binding(Binding tightness) {
        binding = tightness;
        return this;
    }

    /** Makes it a step of its own, under its words, if it is one number. */
    Node asStep() {
        title = type.grain() == Grain.MONTH ? plain(words) : "";
        return this;
    }

    /** The same computation as a named quantity. */
    Node asQuantity(String name, String ownTitle, Type declared) {
        Node quantity = new Node(declared, words, work);
        quantity.title = ownTitle;
        quantity.column = name;
        return quantity;
    }

    /** Lets it be compared with a word. */
    Node choosing(Function<String, Node> isWord) {
        choice = isWord;
        return this;
    }

    /** The condition that it is a word, if it is a choice or a flag. */
    Optional<Node> is(String word) {
        return Optional.ofNullable(choice).map(isWord -> isWord.apply(word));
    }

    /** Makes it an input, of which another node tells whether it has been given. */
    Node givenIf(Node condition) {
        given = condition;
        return this;
    }

    Optional<Node> given() {
        return Optional.ofNullable(given);
    }

    /** That of a charge's quantity decides the unit of its price. */
    public Unit unit() {
        return type.unit();
    }

    Type type() {
        return type;
    }

    String words() {
        return words;
    }

    /** Its words as a part of others. */
    String words(Binding needed) {
        return binding.compareTo(needed) >= 0 ? words : "(" + words + ")";
    }

    /** Only {@link Place#value} calls this, so that nothing is computed twice. */
    Value compute(Place place) {
        Value value = work.apply(place);
        if (type.grain() != Grain.MONTH) {
            value = value.by(type.grain(), place.clock());
            return title.isEmpty()
                    ? value
                    : value.then(new Step.ByInterval(
                            place.titled(title),
                            column,
                            type,
                            value.inHours(place.hours(type.scope()), place.clock())
                                    .numbers(),
                            words,
                            null,
                            true));
        }
        if (title.isEmpty()) {
            return value;
        }
        String shown = Step.shown(value.number(), type) + (value.when().isEmpty() ? "" : ", " + value.when());
        return value.with(Numbers.of(List.of(value.number().reduced())))
                .then(new Step.Single(place.titled(title), shown, column.isEmpty() ? "" : words, true));
    }

    /** Some words as a bill or a hold has them, with no square brackets. */
    static String plain(String words) {
        return capitalized(TITLE.matcher(words)
                .replaceAll(title -> title.group(1).toLowerCase(Locale.ROOT))
                .replaceAll("[\\[\\]]", ""));
    }

    static String capitalized(String words) {
        return words.matches("k(W|VA|var).*") ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    static String sentence(String words) {
        return capitalized(words) + ".";
    }
}
