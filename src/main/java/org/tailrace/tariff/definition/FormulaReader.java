package org.tailrace.tariff.definition;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Term;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.block.Block;
import org.tailrace.tariff.block.FormulaCharge;
import org.tailrace.tariff.block.Heading;
import org.tailrace.tariff.block.SharedCharge;
import org.tailrace.tariff.formula.Checker;
import org.tailrace.tariff.formula.Circles;
import org.tailrace.tariff.formula.Formulas;
import org.tailrace.tariff.formula.Grain;
import org.tailrace.tariff.formula.Names;
import org.tailrace.tariff.formula.Node;
import org.tailrace.tariff.formula.Operands;
import org.tailrace.tariff.formula.Pricing;
import org.tailrace.tariff.formula.Quantity;
import org.tailrace.tariff.formula.Scope;
import org.tailrace.tariff.formula.Sharing;
import org.tailrace.tariff.formula.syntax.BadFormula;
import org.tailrace.tariff.formula.syntax.Unit;

/** Reads a definition's {@code quantities}, and its charges of the kinds {@code formula} and {@code share}. */
final class FormulaReader {
    private static final int MOST_QUANTITIES = 200;

    /** A price that is one figure, as any other kind of charge has it. */
    private static final Pattern FIGURE = Pattern.compile("[-−$]*[\\d.,]+ ?[A-Za-z$%/-]*|supplied");

    private final Formulas formulas;
    private final TariffRates rates;
    private final Names names;
    private final Checker checker;
    private final ChargeList charges;

    /** Where each quantity and charge stands. */
    private final Map<String, YamlValue> places = new HashMap<>();

    private final List<Quantity> quantities = new ArrayList<>();

    FormulaReader(Formulas formulas, TariffRates rates, ChargeList charges, Map<YamlValue, YamlValue> stated) {
        this.formulas = formulas;
        this.rates = rates;
        this.charges = charges;
        Map<String, String> titles = charges.builtInTitles();
        stated.forEach((name, body) -> {
            places.put(Circles.charge(name.name()), name);
            titles.put(
                    name.name(),
                    body.entries().values().stream()
                            .filter(value -> value.key().equals("title"))
                            .findFirst()
                            .map(YamlValue::text)
                            .orElse(DefinitionReader.titleOf(name.name())));
        });
        this.names = new Names(formulas, titles);
        this.checker = new Checker(formulas, names);
    }

    /** Gives formulas the names of everything else that the definition has stated. */
    void learn(TariffCalendar calendar, TariffServices services, InputReader inputs, DemandReader demands) {
        rates.shared().keySet().forEach(name -> names.add(name, () -> Operands.rate(rates.use(name))));
        rates.shared()
                .values()
                .forEach(rate ->
                        List.of(rates.definition(rate).unit().split("\\|")).forEach(names::addWord));
        calendar.seasons()
                .forEach((name, season) -> names.add(
                        name,
                        () -> Operands.time(name, season.isWholeMonths() ? Grain.MONTH : Grain.DAY, season::hoursIn)));
        calendar.periods()
                .forEach((name, period) -> names.add(name, () -> Operands.time(name, Grain.HOUR, period::hoursIn)));
        demands.all().keySet().forEach(name -> names.add(name, () -> demands.asNode(name, formulas)));
        inputs.meanings().forEach((name, meaning) -> names.add(name, () -> meaning.apply(formulas)));
        services.terms().values().stream()
                .filter(term -> !inputs.meanings().containsKey(term.column()))
                .forEach(term -> names.add(
                        term.column(),
                        () -> Operands.term(term, Scope.CONTRACT, InputReader.titleOf(term.column()), unitOf(term))));
        Stream.concat(services.terms().values().stream(), inputs.pointTerms().stream())
                .flatMap(term -> term.choices().stream())
                .forEach(names::addWord);
        services.names().forEach(names::addWord);
    }

    /** A term of a service has its unit in its name. */
    private static Unit unitOf(Term term) {
        String column = term.column();
        return column.endsWith("_kw")
                ? Unit.of("kW")
                : column.endsWith("_kwh") ? Unit.of("kWh") : column.endsWith("_pct") ? Unit.of("%") : Unit.NUMBER;
    }

    Quantity quantity(YamlValue named, YamlValue body) {
        String name = InputReader.nameOf(named);
        if (names.isDeclared(name)) {
            throw named.fault(name + " names something else in this definition. Give the quantity a name of its own.");
        }
        if (quantities.size() == MOST_QUANTITIES) {
            throw named.fault("A definition has at most " + MOST_QUANTITIES
                    + " quantities. Put some of its services in another.");
        }
        Quantity quantity = body.isScalar()
                ? stated(name, InputReader.titleOf(name), body, null)
                : Keys.read(
                        body,
                        "quantity",
                        keys -> stated(
                                name,
                                keys.text("title", InputReader.titleOf(name)),
                                keys.get("is", "max(sum_of_points(kwh), 0)"),
                                keys.find("unit").map(InputReader::unitOf).orElse(null)));
        quantities.add(quantity);
        return quantity;
    }

    private Quantity stated(String name, String title, YamlValue formula, @Nullable Unit unit) {
        places.put(name, formula);
        return new Quantity(name, title, formula.formula(), unit);
    }

    /** Quantities may name each other in any order, so they are checked once all are known. */
    void checkQuantities() {
        refuse(checker.quantities(quantities));
    }

    /** A circle may run through charges, so this is called once all are read. */
    void finish() {
        refuse(checker.circles().faults(charges::takenOf));
        checker.finish();
    }

    private void refuse(Map<String, String> faults) {
        if (!faults.isEmpty()) {
            throw new BadDefinition(faults.entrySet().stream()
                    .map(fault -> new BadDefinition.Fault(
                            requireNonNull(places.get(fault.getKey())).line(), fault.getValue()))
                    .sorted(comparing(BadDefinition.Fault::line))
                    .toList());
        }
    }

    Block formula(ChargeReader.Stated charge) {
        Keys keys = charge.keys();
        Pricing.Per per =
                keys.find("per").map(word -> word.oneOf(Pricing.Per.class)).orElse(Pricing.Per.CONTRACT);
        if (keys.has("amount")) {
            YamlValue stated = keys.get("amount", "");
            return new FormulaCharge(
                    charge.heading(), at(stated, () -> new Pricing(formulas, per, node(charge, stated), null, null)));
        }
        YamlValue stated = keys.get("quantity", "billing_kw");
        Node quantity = at(stated, () -> Pricing.billable(node(charge, stated)));
        YamlValue price = keys.get("price", "14.25");
        RateName rate = price.isMap() || FIGURE.matcher(price.formula()).matches()
                ? charge.figures()
                        .figure(
                                price,
                                Pricing.unitOfPrice(
                                        quantity,
                                        price.isScalar() && price.text().endsWith("month")))
                : rates.shared().get(price.formula());
        Node each = rate == null || rates.shared().containsValue(rate)
                ? node(charge, price)
                : at(price, () -> Operands.rate(rates.definition(rate)));
        return new FormulaCharge(charge.heading(), at(stated, () -> new Pricing(formulas, per, quantity, each, rate)));
    }

    Block share(ChargeReader.Stated charge) {
        Heading heading = charge.heading();
        Node amount = node(charge, charge.keys().get("amount", "transmission_cost"));
        Node by = node(charge, charge.keys().get("by", "coincident_kw"));
        return new SharedCharge(
                heading,
                at(
                        charge.keys().whole(),
                        () -> new Sharing(
                                formulas, heading.type().name(), amount, by, Operands.condition(heading::appliesTo))));
    }

    private Node node(ChargeReader.Stated charge, YamlValue formula) {
        return at(formula, () -> checker.ofCharge(charge.heading().type().name(), formula.formula()));
    }

    private static <T> T at(YamlValue place, Supplier<T> check) {
        try {
            return check.get();
        } catch (BadFormula e) {
            throw place.fault(e.reason());
        }
    }

    /** The quantities and inputs that no formula names. */
    Stream<YamlValue> unused(Collection<YamlValue> stated) {
        return stated.stream().filter(name -> !checker.isUsed(name.text()) && !names.isUsed(name.text()));
    }

    Map<String, String> quantityWords() {
        Map<String, String> words = new LinkedHashMap<>();
        quantities.forEach(
                quantity -> words.put(quantity.name() + ": " + quantity.title(), checker.describe(quantity.name())));
        return words;
    }
}
