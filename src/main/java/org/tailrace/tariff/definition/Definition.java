package org.tailrace.tariff.definition;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Days;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Holder;
import org.tailrace.model.InputFile;
import org.tailrace.model.Measure;
import org.tailrace.model.Service;
import org.tailrace.model.StoredTariff;
import org.tailrace.model.Tenure;
import org.tailrace.model.Term;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.RateRow;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.block.BillingDemand;
import org.tailrace.tariff.block.Block;

/**
 * A tariff definition that has been read and found good.
 *
 * @param schedule its name on a bill
 * @param services its own, or the built-in ones that it adds to; each with all its terms
 * @param monthlyFigures the columns that its demands add to {@code monthly}
 * @param inputs the columns that it declares, and those in which the past of its quantities can be given
 * @param pointTerms the columns that it adds to {@code points}
 * @param calendar its holidays, seasons and periods, in words
 * @param doubts what is allowed, but often a slip
 */
public record Definition(
        StoredTariff stored,
        String schedule,
        String source,
        Days term,
        List<Service> services,
        List<BillingDemand> demands,
        List<Block> blocks,
        Map<RateName, RateDefinition> rates,
        List<RateRow> rows,
        Map<Measure, Holder> monthlyFigures,
        List<DeclaredInput> inputs,
        List<Term> pointTerms,
        List<String> calendar,
        List<String> doubts) {

    /** The most characters that one may have. */
    public static final int LONGEST = YamlValue.LONGEST;

    /** The published JSON Schema, on the class path. */
    public static final String SCHEMA = Keys.SCHEMA;

    /** Throws a {@link BadDefinition} with each fault's line, if it has any. */
    public static Definition read(String yaml, InputFile file, List<Schedule> builtIn) {
        return new DefinitionReader(yaml, file, builtIn).read();
    }

    public String id() {
        return stored.id();
    }

    public boolean addsToBuiltIn() {
        return stored.services().isEmpty();
    }

    /** Bills those of its blocks that pass a test, for the contracts of the billing's schedule. */
    void bill(Billing billing, Predicate<Block> which) {
        for (Block.Stage stage : Block.Stage.values()) {
            for (List<Contract> together : groups(billing, stage)) {
                blocks.stream()
                        .filter(block -> block.stage() == stage && which.test(block))
                        .forEach(block -> together.forEach(contract -> block.bill(billing, contract)));
            }
        }
    }

    /** A contract and its renewal go through the totals side by side, since a minimum looks at the lines of both. */
    private static List<List<Contract>> groups(Billing billing, Block.Stage stage) {
        List<Contract> contracts = billing.contracts();
        return switch (stage) {
            case CONTRACT -> contracts.stream().map(List::of).toList();
            case CUSTOMER -> contracts.stream().limit(1).map(List::of).toList();
            case TOTAL ->
                contracts.stream()
                        .map(contract -> billing.registers().renewals().inTurnWith(contract, contracts))
                        .distinct()
                        .toList();
        };
    }

    Stream<Block> blocksOf(String service) {
        return blocks.stream().filter(block -> block.heading().services().contains(service));
    }

    /** Of the charges that are in force in the billing's month. */
    Stream<PointCharge> chargesAt(Billing billing, Tenure tenure) {
        return blocksOf(tenure.contract().service())
                .filter(block -> block.heading().charged() == null
                        || billing.rates()
                                .find(block.heading().charged(), billing.month().yearMonth())
                                .isPresent())
                .flatMap(block -> block.chargesAt(tenure).stream());
    }

    Stream<ChargeType> charges() {
        return blocks.stream().flatMap(block -> block.charges().stream());
    }

    Stream<String> areaInputs() {
        return blocks.stream().flatMap(block -> block.areaInputs().stream());
    }

    Stream<Formula> formulas() {
        return blocks.stream().flatMap(block -> block.formulas().stream()).distinct();
    }
}
