package org.tailrace.tariff.definition;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.model.Channel;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Holder;
import org.tailrace.model.Term;
import org.tailrace.tariff.formula.syntax.BadFormula;
import org.tailrace.tariff.formula.syntax.Unit;

/** Reads a definition's {@code inputs}: the columns that it adds to the input files. */
final class InputReader {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]*(_[a-z0-9]+)*");
    private static final int LONGEST_NAME = 40;

    /** Headings that say something else in an input file, and the words of the language. */
    private static final Pattern TAKEN = Pattern.compile(
            "and|or|not|id|area|point|meter|contract|customer|service|reservation|from|to|kind|meters|check_meters|share|share_pct"
                    + "|month|date|time|hour|he|(hour|interval)_(ending|beginning)|channel|unit|value|quality");

    private final TariffServices services;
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
        if (every.equals("row")) {
            term(named, holder, keys);
            return name;
        }
        Unit unit = unit(named, keys);
        if (every.equals("hour")
                && Stream.of(Channel.values())
                        .anyMatch(channel -> channel.column().equals(name))) {
            throw named.fault(
                    name
                            + " is a built-in column, which formulas can read as it is. Remove it here, or choose another name.");
        }
        columns.add(new DeclaredInput(
                name,
                title,
                holder,
                every.equals("hour"),
                unit.label(),
                isYes(keys, "optional", false),
                isYes(keys, "negative", unit.dimension().dollars() != 0)));
        return name;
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

    private Term term(YamlValue name, Holder holder, Keys keys) {
        if (holder == Holder.AREA) {
            throw name.fault(
                    "The area has no rows. Give " + name.text() + " `every: month`, or make it one of the rates.");
        }
        Term term = keys.find("is")
                .map(kind -> kind.isScalar()
                        ? Term.of(
                                name.text(), kind.oneOf(List.of("flag")).isEmpty() ? Term.Kind.CHOICE : Term.Kind.FLAG)
                        : new Term(
                                name.text(),
                                Term.Kind.CHOICE,
                                true,
                                kind.list().stream().map(YamlValue::name).toList()))
                .orElseGet(() -> {
                    unit(name, keys);
                    return new Term(name.text(), Term.Kind.QUANTITY, !isYes(keys, "optional", false), List.of());
                });
        if (holder == Holder.POINT) {
            pointTerms.add(term);
        } else {
            services.addToEach(name, term);
        }
        return term;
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
}
