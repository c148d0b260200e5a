package org.tailrace.tariff.definition;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.model.Channel;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Holder;
import org.tailrace.model.Term;
import org.tailrace.tariff.block.Heading;
import org.tailrace.tariff.formula.Formulas;
import org.tailrace.tariff.formula.Node;
import org.tailrace.tariff.formula.Operands;
import org.tailrace.tariff.formula.Scope;
import org.tailrace.tariff.formula.syntax.BadFormula;
import org.tailrace.tariff.formula.syntax.Unit;

/** Reads a definition's {@code inputs}: the columns that it adds to the input files. */
final class InputReader {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]*(_[a-z0-9]+)*");
    private static final int LONGEST_NAME = 40;

    /** Headings that say something else in an input file, and the words of the language. */
    private static final Pattern TAKEN = Pattern.compile(
            "and|or|not|id|area|point|meter|contract|customer|service|reservation|from|to|kind|meters|check_meters|share|share_pct|resource|transformation|radial|imbalance|exported"
                    + "|outside_market|nameplate_kw|transformer_loss_pct|federal_in_schedule"
                    + "|month|date|time|hour|he|(hour|interval)_(ending|beginning)|channel|unit|value|quality");

    /** An input as a formula reads it, and in words. */
    private record Meaning(Function<Formulas, Node> node, String words) {}

    private final TariffServices services;
    private final Map<String, Function<Formulas, Node>> meanings = new LinkedHashMap<>();
    private final Map<String, String> words = new LinkedHashMap<>();
    private final List<DeclaredInput> columns = new ArrayList<>();
    private final List<Term> pointTerms = new ArrayList<>();

    InputReader(TariffServices services) {
        this.services = services;
    }

    /** The name of an input or a quantity, which may become a column. */
    static String nameOf(YamlValue name) {
        String text = name.text();
        if (!NAME.matcher(text).matches() || text.length() > LONGEST_NAME) {
            throw name.expected("a name of up to " + LONGEST_NAME
                    + " small letters, digits and underscores that starts with a letter, such as billing_kw");
        }
        if (TAKEN.matcher(text).matches()) {
            throw name.fault(
                    "The name " + text + " has a meaning of its own, in formulas or in input files. Choose another.");
        }
        return text;
    }

    /** {@code Billing kW} for {@code billing_kw}. */
    static String titleOf(String name) {
        return DefinitionReader.titleOf(name.replace('_', '-'))
                .replaceAll("(?i)\\bkw(h?)\\b", "kW$1")
                .replaceAll("(?i)\\bkva\\b", "kVA")
                .replaceFirst(" pct$", " percentage");
    }

    static Unit unitOf(YamlValue value) {
        try {
            return Unit.of(value.text());
        } catch (BadFormula e) {
            throw value.fault(e.reason());
        }
    }

    String read(YamlValue named, Keys keys) {
        String name = nameOf(named);
        String title = keys.text("title", titleOf(name));
        Holder holder = Holder.valueOf(keys.get("of", "contract")
                .oneOf(List.of("point", "contract", "area"))
                .toUpperCase(Locale.ROOT));
        String every = keys.get("every", "month").oneOf(List.of("month", "hour", "row"));
        Meaning plain = every.equals("row")
                ? term(named, title, holder, keys)
                : column(named, title, holder, every.equals("hour"), keys);
        Map<Term, String> when = holder == Holder.AREA || keys.has("is") ? Map.of() : services.conditions(keys);
        meanings.put(
                name,
                when.isEmpty()
                        ? plain.node
                        : formulas -> Operands.only(
                                plain.node.apply(formulas),
                                Operands.condition((part, terms) -> Heading.meets(when, part, terms))));
        words.put(
                name + ": " + title,
                plain.words
                        + when.entrySet().stream()
                                .map(each -> " It is 0 unless the contract's "
                                        + each.getKey().column() + " is " + each.getValue() + ".")
                                .collect(joining()));
        return name;
    }

    private Meaning column(YamlValue name, String title, Holder holder, boolean hourly, Keys keys) {
        if (hourly
                && Stream.of(Channel.values())
                        .anyMatch(channel -> channel.column().equals(name.text()))) {
            throw name.fault(
                    name.text()
                            + " is a built-in column, which formulas can read as it is. Remove it here, or choose another name.");
        }
        Unit unit = unit(name, keys);
        DeclaredInput input = new DeclaredInput(
                name.text(),
                title,
                holder,
                hourly,
                unit.label(),
                isYes(keys, "optional", false),
                isYes(keys, "negative", unit.dimension().dollars() != 0));
        columns.add(input);
        return new Meaning(
                formulas -> Operands.input(formulas, input),
                "A column of " + (!hourly ? "monthly" : holder == Holder.AREA ? "system" : "hourly") + ", for "
                        + (holder == Holder.AREA ? "the " : "each ") + holder + ", " + unit + "."
                        + ifAbsent(input.optional()));
    }

    private static String ifAbsent(boolean optional) {
        return optional
                ? " Where it is absent, it counts as 0."
                : " Where it is absent, the bills that read it are held.";
    }

    /** A file may give a column that ends in {@code _kw} in MW, so the name and the unit must agree. */
    private static Unit unit(YamlValue name, Keys keys) {
        Unit unit = unitOf(keys.get("unit", "kW"));
        String ending = name.text().substring(name.text().lastIndexOf('_') + 1);
        boolean inName = ending.matches("[km](wh?|varh?)");
        if ((unit.isDemand() || unit.isEnergy()) && (unit.shift() != 0 || (inName && ending.startsWith("m")))) {
            throw name.fault(
                    "Declare " + name.text()
                            + " in kW or kWh, and end its name in _kw or _kwh. A file may then give it in MW or MWh, under a heading that ends in _mw or _mwh.");
        }
        if (inName && !unit.label().equalsIgnoreCase(ending)) {
            throw name.fault(name.text() + " ends in a unit, but is " + unit + ". Change its name or its unit.");
        }
        return unit;
    }

    private Meaning term(YamlValue name, String title, Holder holder, Keys keys) {
        if (holder == Holder.AREA) {
            throw name.fault(
                    "The area has no rows. Give " + name.text() + " `every: month`, or make it one of the rates.");
        }
        Unit unit = keys.has("is") ? Unit.NUMBER : unit(name, keys);
        Term term = keys.find("is")
                .map(kind -> choice(name.text(), kind))
                .orElseGet(() -> new Term(name.text(), Term.Kind.QUANTITY, !isYes(keys, "optional", false), List.of()));
        if (holder == Holder.POINT) {
            pointTerms.add(term);
        } else {
            services.addToEach(name, term);
        }
        return new Meaning(
                formulas -> Operands.term(term, holder == Holder.POINT ? Scope.POINT : Scope.CONTRACT, title, unit),
                "A column of " + holder + "s, "
                        + switch (term.kind()) {
                            case FLAG -> "yes or no. A blank is no.";
                            case CHOICE -> "one of " + String.join(", ", term.choices()) + ".";
                            default -> unit + "." + ifAbsent(!term.required());
                        });
    }

    private static Term choice(String name, YamlValue kind) {
        if (kind.isScalar() && !kind.is("flag")) {
            throw kind.expected("flag, or a list of choices such as [agency, member]");
        }
        return kind.isScalar()
                ? Term.of(name, Term.Kind.FLAG)
                : new Term(
                        name,
                        Term.Kind.CHOICE,
                        true,
                        kind.list().stream().map(YamlValue::name).toList());
    }

    private static boolean isYes(Keys keys, String key, boolean otherwise) {
        return keys.find(key)
                .map(word -> word.oneOf(List.of("yes", "no")).equals("yes"))
                .orElse(otherwise);
    }

    List<DeclaredInput> columns() {
        return columns;
    }

    List<Term> pointTerms() {
        return pointTerms;
    }

    Map<String, Function<Formulas, Node>> meanings() {
        return meanings;
    }

    Map<String, String> words() {
        return words;
    }
}
