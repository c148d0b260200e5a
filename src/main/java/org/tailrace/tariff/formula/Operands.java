package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Entry;
import org.tailrace.model.Figure;
import org.tailrace.model.Finding;
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;
import org.tailrace.model.Sourced;
import org.tailrace.model.Term;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.formula.Node.Binding;
import org.tailrace.tariff.formula.Type.Sort;
import org.tailrace.tariff.formula.Type.Use;
import org.tailrace.tariff.formula.syntax.BadFormula;
import org.tailrace.tariff.formula.syntax.Expression;
import org.tailrace.tariff.formula.syntax.Expression.Name;
import org.tailrace.tariff.formula.syntax.Unit;

/** What formulas start from: the rates, terms, inputs, periods, demands and charges of their definition. */
public final class Operands {
    /** A demand's kW, with how it came about. */
    public record Measured(BigDecimal kw, String reason, List<Figure> figures) {}

    /** Measures a demand of a point, or without one that of a contract. */
    public interface Measuring {
        Measured of(Billing part, Contract terms, @Nullable Point point);
    }

    /** 1 for each month of service. */
    static final Node MEMBER =
            new Node(Type.number(Scope.CONTRACT, Grain.MONTH, Unit.NUMBER), "service", place -> Value.of(true));

    private Operands() {}

    static void addTo(Functions table) {
        table.add("charged", 1, Functions.MANY, "charged(demand, energy)", Operands::charged);
        table.add("given", 1, 1, "given(input)", given -> {
            Node input = given.any(0);
            Node condition = input.given()
                    .orElseThrow(() -> new BadFormula(
                            "given needs the name of an input, and " + input.words(Binding.NAME) + " is none."));
            return new Node(condition.type(), input.words() + " is given", place -> place.value(condition))
                    .binding(Binding.COMPARISON);
        });
        table.add("by_quarter", 1, 1, "by_quarter(kwh)", given -> metered(given, Grain.QUARTER));
        table.add("by_half_hour", 1, 1, "by_half_hour(kwh)", given -> metered(given, Grain.HALF));
    }

    private static Node metered(Arguments given, Grain grain) {
        String name = Arguments.oneOf(given.written(0), List.of("kwh", "kvarh", "load_kwh"), "meter channel");
        return BuiltInNames.channel(given.checker().formulas(), Channel.valueOf(name.toUpperCase(Locale.ROOT)), grain);
    }

    public static Node rate(RateDefinition definition) {
        String title = definition.meaning();
        BiFunction<Place, Function<Rate, Value>, Value> read = (place, value) -> {
            RateBook rates = place.part().rates();
            YearMonth month = place.member().month();
            return rates.find(definition.name(), place.rateItem(), month)
                    .or(() -> rates.find(definition.name(), month))
                    .map(rate -> value.apply(rate)
                            .then(new Step.Single(title, rate.toString(), rate.name() + "; " + rate.source(), true)))
                    .orElseGet(() -> Value.NOTHING.lacking(
                            List.of(new Finding("", "missing-rate", rates.howToSupply(definition.name(), "", month)))));
        };
        Node node = definition.isNumber()
                ? number(unitOf(definition.name().name(), definition.unit()), title, read)
                : choice(
                        Scope.AREA,
                        title,
                        List.of(definition.unit().split("\\|")),
                        (place, word) -> read.apply(place, rate -> Value.of(rate.is(word))));
        return node.givenIf(new Node(
                Type.condition(Scope.AREA, Grain.MONTH),
                "",
                place -> Value.of(!read.apply(place, rate -> Value.NOTHING).failed())));
    }

    /** A price for each kW is nearly always by the month, and without that word part of a month would pay it in full. */
    private static Unit unitOf(String name, String text) {
        if (text.matches("(\\$|cents|mills)/[kMG](W|VA|var)")) {
            throw new BadFormula(name + " is in " + text + ", which does not say for how long. Write " + text
                    + "-month or " + text + "-day, or " + text + "-once if part of a month pays all of it.");
        }
        return Unit.of(text);
    }

    private static Node number(Unit unit, String title, BiFunction<Place, Function<Rate, Value>, Value> read) {
        return Node.named(
                Type.number(Scope.AREA, Grain.MONTH, unit),
                title,
                place -> read.apply(place, rate -> valueOf(rate.value(), unit)));
    }

    /** A flag is a condition by itself. Without choices, any word can be asked for. */
    static Node choice(Scope scope, String title, List<String> choices, BiFunction<Place, String, Value> is) {
        Type condition = Type.condition(scope, Grain.MONTH);
        boolean flag = choices.equals(List.of("yes", "no"));
        Node node = Node.named(flag ? condition : condition.as(Sort.CHOICE), title, place -> is.apply(place, "yes"));
        return node.choosing(word -> {
            if (!choices.isEmpty() || !word.matches("[a-z][\\w-]*")) {
                Arguments.oneOf(new Name(word), choices, node.words());
            }
            return new Node(condition, node.words() + " is " + word, place -> is.apply(place, word))
                    .binding(Binding.COMPARISON);
        });
    }

    /** A column of {@code contracts} or of {@code points}. */
    public static Node term(Term term, Scope scope, String title, Unit unit) {
        Function<Place, Entry> rowOf = place ->
                scope == Scope.POINT ? place.point().entry() : place.terms().entry();
        Node given = new Node(
                Type.condition(scope, Grain.MONTH),
                "",
                place -> Value.of(!rowOf.apply(place).text(term.column()).isEmpty()));
        if (term.kind() == Term.Kind.LIST || term.kind() == Term.Kind.MONTH_OF_YEAR) {
            throw new BadFormula(
                    "A formula cannot read " + term.column() + ", which is neither a quantity, a flag nor a choice.");
        }
        if (term.kind() != Term.Kind.QUANTITY) {
            return choice(
                            scope,
                            title,
                            term.kind() == Term.Kind.FLAG ? List.of("yes", "no") : term.choices(),
                            (place, word) -> place.ask(part -> {
                                String own = Terms.word(part, place.terms(), rowOf.apply(place), term);
                                return Value.of(own.equals(word))
                                        .then(new Step.Single(
                                                place.titled(title),
                                                own.isEmpty() ? "none" : own,
                                                rowOf.apply(place).source(),
                                                true));
                            }))
                    .givenIf(given);
        }
        return Node.named(
                        Type.number(scope, Grain.MONTH, unit),
                        title,
                        place -> place.ask(part -> figure(
                                place, title, unit, Terms.quantity(part, place.terms(), rowOf.apply(place), term))))
                .givenIf(given);
    }

    public static Node input(Formulas formulas, DeclaredInput input) {
        Unit unit = input.unit().isEmpty() ? Unit.NUMBER : unitOf(input.column(), input.unit());
        formulas.reads(input.holder(), input.column(), input.hourly() && input.sparse());
        return input.hourly()
                ? new HourlySource(input, input.title(), unit, Grain.HOUR).node()
                : new MonthlySource(input, unit).node();
    }

    /** An input that only some contracts have. For the others it is 0, and is not read. */
    public static Node only(Node input, Node condition) {
        Node own = Operators.choice(condition, input, Operators.NOTHING);
        return new Node(own.type(), input.words(), place -> place.value(own))
                .binding(Binding.NAME)
                .givenIf(Operators.logic(condition, "and", input.given().orElseThrow()));
    }

    /** A condition on a contract's terms, which a rule tests. */
    public static Node condition(BiPredicate<Billing, Contract> test) {
        return new Node(
                Type.condition(Scope.CONTRACT, Grain.MONTH),
                "it applies",
                place -> place.ask(part -> Value.of(test.test(part, place.terms()))));
    }

    /** A season or a period: the condition that an interval lies in it. */
    public static Node time(String name, Grain grain, Function<ClockMonth, BitSet> hours) {
        return Node.named(Type.condition(Scope.AREA, grain), name, place -> {
            ClockMonth month = place.clock();
            BitSet own = place.once(List.of(hours, month), () -> grain.meeting(hours.apply(month), Grain.HOUR, month));
            return Value.of(grain, Numbers.flags(grain.size(month), own));
        });
    }

    public static Node demand(String title, boolean ofPoint, Measuring measuring) {
        Type type = Type.number(ofPoint ? Scope.POINT : Scope.CONTRACT, Grain.MONTH, Unit.of("kW"))
                .using(ofPoint ? Use.READINGS : Use.LOAD_READINGS);
        return Node.named(
                type,
                title,
                place -> place.member().isHistory()
                        ? unbilled(place.member(), title)
                        : place.ask(part -> {
                            Measured demand = measuring.of(part, place.terms(), ofPoint ? place.point() : null);
                            String reason = demand.reason.substring(0, demand.reason.length() - 1);
                            return Value.of(Ratio.of(demand.kw))
                                    .withSteps(demand.figures.stream()
                                            .map(Step.Single::of)
                                            .toList())
                                    .then(new Step.Single(
                                            place.titled(title),
                                            Decimals.withUnit(demand.kw, "kW") + ". " + reason,
                                            "",
                                            true));
                        }));
    }

    private static Node charged(Arguments given) {
        Checker checker = given.checker();
        Map<String, String> titles = new LinkedHashMap<>();
        for (Expression written : given.call().arguments()) {
            String charge = Arguments.oneOf(written, checker.names().charges().keySet(), "charge");
            if (titles.put(charge, requireNonNull(checker.names().charges().get(charge))) != null) {
                throw new BadFormula("charged names " + charge + " twice. Name each charge once.");
            }
            checker.restsOn(Circles.charge(charge));
        }
        Type type = Type.number(Scope.CONTRACT, Grain.MONTH, Unit.DOLLARS)
                .in(Unit.DOLLARS, true)
                .using(Use.CHARGES);
        return new Node(
                type,
                "the amount billed as [" + String.join("] and [", titles.values()) + "]",
                place -> titles.entrySet().stream()
                        .map(charge -> amount(place.member(), charge.getKey(), charge.getValue()))
                        .reduce((some, more) -> some.and(more, place.clock(), Numbers::plus))
                        .orElseThrow());
    }

    private static Value unbilled(Member member, String title) {
        return Value.NOTHING.lacking(List.of(new Finding(
                member.id(),
                "missing-month",
                member.id() + " had not begun in " + member.month() + ", so [" + title + "] is not known.")));
    }

    private static Value amount(Member member, String charge, String title) {
        if (member.isHistory()) {
            return unbilled(member, title);
        }
        Evaluation evaluation = member.evaluation();
        Billing.Attempt<Map<String, BigDecimal>> billed = evaluation.once(
                List.of(Circles.charge(charge), member.month()),
                () -> member.billing()
                        .attempt(
                                member.month(),
                                aside -> evaluation.formulas().amounts().of(charge, aside)));
        BigDecimal dollars =
                Decimals.sum(member.contracts(), contract -> billed.value().getOrDefault(contract.id(), ZERO));
        return Value.of(Ratio.of(dollars))
                .lacking(billed.missing())
                .then(new Step.Single(
                        title + ", as billed", Decimals.dollars(dollars), "the month's lines of " + charge, true));
    }

    static Value figure(Place place, String title, Unit unit, Optional<Sourced> figure) {
        return figure.map(found -> valueOf(found.value(), unit)
                        .then(new Step.Single(
                                place.titled(title),
                                Decimals.withUnit(found.value(), unit.label()),
                                found.source(),
                                true)))
                .orElseGet(() -> Value.NOTHING.then(new Step.Single(place.titled(title), "none", "not given", true)));
    }

    private static Value valueOf(BigDecimal number, Unit unit) {
        return Value.of(Ratio.of(number.movePointRight(unit.shift())));
    }
}
