package org.tailrace.intake.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.ConcurrentLruCache;
import org.tailrace.model.Internal;

/**
 * A unit as a heading, a title or a cell names it.
 *
 * @param shift the power of ten that turns it into kWh, kW, kvarh, kvar or $/MWh
 * @param words as it was written
 */
public record Unit(Kind kind, int shift, String words) {
    /** A shift that no unit of ours has. */
    private static final int FOREIGN = 99;

    private static final String PER = " ?(?:/|per|p\\.) ?";
    private static final String WATTS = "(?:kilo|mega|giga)?[- ]?watts?(?:[- ]?hours?)?";
    private static final String MULTIPLE = "\\b(?:thousands|millions|hundreds|000'?s)\\b|(?<=[(\\[$])'?000\\b"
            + "|(?:(?<![a-z])x|(?<=[hw])x|[×*]|(?<=[hw] ?)/) ?(?:1,?000|10{1,6})\\b(?![.,^]\\d)|\\bin 1,?000\\b|\\b10\\^-?\\d\\b"
            + "|\\bmultiply\\b.{0,30}\\bby [\\d,.]+|\\bmultiplier\\b.{0,30}\\bnot (?:yet |been )?applied";
    private static final Pattern NAMED = Pattern.compile("(?i)"
            + "(?<price>(?:(?:\\b(?:cents?|cts?|c|mills?|usd|dollars?|eur|cad|gbp)|[$¢€£])?" + PER
            + "|[$¢] ?|\\b(?:cents?|usd) )"
            + "(?:[km]w(?:[- ]?h(?:rs?|ours?)?)?\\b|" + WATTS + ")|\\bcents\\b|¢)"
            + "|(?<power>(?:[kmg][- ]?wh(?:rs?)?|[km]varh?|(?:(?<![a-z])|(?-i:(?<=[a-z])(?=[KMGk]W)))(?:[kmg]w(?:[- ]h(?:rs?|ours?)?)?|wh|varh|"
            + WATTS + "))"
            + "s?(?-i:(?![a-z]|-\\d)))"
            + "|\\b(?:[km]vah?|therms?|mmbtu)\\b|" + MULTIPLE);

    /** Of gas, water or heat. Within a text, or in capitals, m3 may as well be a meter. */
    private static final Pattern OF_FUEL = Pattern.compile("m3|m³|(?i:[cm]cf|gal(lons)?|lit(er|re)s|[gm]j)");

    private static final ConcurrentLruCache<String, List<Unit>> FOUND = new ConcurrentLruCache<>(1000, Unit::find);

    /** What it measures. */
    public enum Kind {
        ENERGY,
        DEMAND,
        REACTIVE_ENERGY,
        REACTIVE_DEMAND,
        PRICE,
        /** One that only a definition knows, such as dollars or kV. Nothing converts to it. */
        @Internal
        DECLARED,
        /** Something that is not billed, or a multiple such as "in thousands". */
        OTHER
    }

    /** Every unit that a text names. */
    public static List<Unit> in(String text) {
        return FOUND.get(text);
    }

    private static List<Unit> find(String text) {
        List<Unit> units = new ArrayList<>();
        Matcher named = NAMED.matcher(text.replace('_', ' '));
        while (named.find()) {
            String words = named.group().strip();
            String lower = words.toLowerCase(Locale.ROOT);
            units.add(
                    named.group("price") != null
                            ? price(lower, words)
                            : named.group("power") != null
                                    ? power(lower, words)
                                    : new Unit(Kind.OTHER, FOREIGN, words));
        }
        return List.copyOf(units);
    }

    /** The unit, if the text is nothing else. */
    public static Optional<Unit> of(String text) {
        return in(text).stream()
                .findFirst()
                .filter(unit -> Words.key(unit.words).equals(Words.key(text)))
                .or(() -> Optional.of(text)
                        .filter(OF_FUEL.asMatchPredicate())
                        .map(words -> new Unit(Kind.OTHER, FOREIGN, words)));
    }

    /** The unit of a declared column, by its label. */
    @Internal
    public static Unit declared(String label) {
        return of(label)
                .filter(unit -> unit.isKnown() && (unit.kind != Kind.PRICE || label.endsWith("Wh")))
                .orElseGet(() -> new Unit(Kind.DECLARED, 0, label));
    }

    /** Whether two amounts of it can be added, as those of energy and money can. */
    @Internal
    public boolean accrues() {
        return kind == Kind.ENERGY
                || kind == Kind.REACTIVE_ENERGY
                || words.matches("\\$|cents|mills|kVAh|k(W|var|VA)[- ]hours?");
    }

    /** Refuses a cell in dollars where this is something else, such as cents. */
    @Internal
    public void refuseDollars(String cell) {
        if ((cell.contains("$") || cell.contains("USD")) && !words.matches("(?i)(\\$|usd|dollar).*")) {
            throw BadCell.expected("a number that is " + (words.isEmpty() ? "no amount" : "in " + words), cell);
        }
    }

    private static Unit power(String lower, String words) {
        boolean overTime = lower.contains("h");
        Kind kind = lower.contains("var")
                ? overTime ? Kind.REACTIVE_ENERGY : Kind.REACTIVE_DEMAND
                : overTime ? Kind.ENERGY : Kind.DEMAND;
        return new Unit(kind, 3 * "kmg".indexOf(lower.charAt(0)), words);
    }

    private static Unit price(String lower, String words) {
        int money = lower.matches("(c(?!ad)|¢).*") ? -2 : lower.startsWith("mill") ? -3 : 0;
        int per = lower.matches(".*(mw|mega).*") ? 0 : 3;
        return new Unit(Kind.PRICE, lower.matches("(eur|cad|gbp|€|£).*") ? FOREIGN : money + per, words);
    }

    /** Whether it scales another unit, as "in thousands" does. */
    public boolean isMultiple() {
        return kind == Kind.OTHER
                && !words.matches("(?i)[km]vah?|therms?|mmbtu")
                && !OF_FUEL.matcher(words).matches();
    }

    public boolean isKnown() {
        return shift != FOREIGN;
    }

    /** Whether a value means the same in both. Over whole hours a mean demand is the hour's energy. */
    public boolean agreesWith(Unit other, boolean hourly) {
        if (kind == Kind.DECLARED || other.kind == Kind.DECLARED) {
            // Of $/kW-month, a text is seen to name $/kW.
            return words.split("-", 2)[0].equalsIgnoreCase(other.words.split("-", 2)[0]);
        }
        return shift == other.shift && (kind == other.kind || (hourly && measuresSame(other)));
    }

    /** Whether the one might be a rival word for values that are taken to be the other. */
    public boolean measuresSame(Unit other) {
        if (other.kind == Kind.DECLARED && kind != Kind.DECLARED) {
            return isMultiple()
                    || in(other.words).stream().anyMatch(part -> part.kind == kind)
                    || (other.words.equals("$") && words.matches("(?i)cents|¢"));
        }
        return family() == other.family();
    }

    private Kind family() {
        return switch (kind) {
            case DEMAND, OTHER -> Kind.ENERGY;
            case REACTIVE_DEMAND -> Kind.REACTIVE_ENERGY;
            default -> kind;
        };
    }

    @Override
    public String toString() {
        return words.isEmpty() ? "a plain number" : words;
    }
}
