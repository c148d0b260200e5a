package org.tailrace.tariff.definition;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tailrace.model.ChargeType;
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
import org.tailrace.tariff.formula.Formulas;

/**
 * A tariff definition that has been read and found good.
 *
 * @param schedule its name on a bill
 * @param services its own, or the built-in ones that it adds to; each with all its terms
 * @param monthlyFigures the columns that its demands add to {@code monthly}
 * @param inputs the columns that it declares, and those in which the past of its quantities can be given
 * @param pointTerms the columns that it adds to {@code points}
 * @param language what its formulas have in common
 * @param inputWords each declared input in words, by its heading
 * @param quantityWords the same of each quantity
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
        Formulas language,
        Map<String, String> inputWords,
        Map<String, String> quantityWords,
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

    /** Bills its charges, for the contracts of the billing's schedule. */
    void bill(Billing billing) {
        ChargeList.bill(billing, blocks);
        language.finish(billing);
    }

    void billHourly(Billing billing) {
        ChargeList.bill(billing, blocks.stream().filter(Block::hasHours).toList());
    }

    /** Whether one member's bill can rest on another's inputs. */
    public boolean hasPool() {
        return !language.poolFigures().isEmpty();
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
        return Stream.concat(
                blocks.stream().flatMap(block -> block.areaInputs().stream()), language.areaInputs().stream());
    }

    Stream<Formula> formulas() {
        return blocks.stream().flatMap(block -> block.formulas().stream()).distinct();
    }
}
