package org.tailrace.tariff.formula;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KWH;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.model.InputFile;
import org.tailrace.model.Rated;
import org.tailrace.tariff.Scenario;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.definition.BadDefinition;

/** What {@code tariff check} and {@code load} refuse. */
class FormulaCheckTest {
    private static final String START = Members.HEAD + """
            periods: {on-peak: {hours: HE 7 to HE 22}}
            rates: {fee: $2/kW-month, adder: $0.01/kWh, floor: $100, vague: $2/kW}
            inputs:
              allocation_kwh: {of: contract, every: month, unit: kWh}
              class: {of: contract, every: row, is: [town, large-farm]}
            quantities:
              load: sum_of_points(kwh)
            """;
    private static final int NEXT_LINE = (int) START.lines().count() + 1;

    private static List<String> faults(String rest) {
        try {
            Catalog.read(START + rest, new InputFile(0, 0, "t.yaml", false));
            return List.of();
        } catch (BadDefinition e) {
            return e.faults().stream()
                    .map(fault -> fault.line() + ": " + fault.reason())
                    .toList();
        }
    }

    private static List<String> ofQuantity(String formula) {
        return faults("  x: '" + formula + "'\ncharges: {c: {kind: formula, amount: floor}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            sum(lod)                              | There is no name "lod". Did you mean load?
            sum(load, on-peek)                    | Did you mean on-peak?
            summ(load)                            | There is no function "summ". Did you mean sum?
            c * 2                                 | write charged(c)
            charged(d)                            | There is no charge "d"
            charged(c, c)                         | names c twice
            load + demand(load)                   | The units do not fit: [Load] is in kWh, and [Load] in kW is in kW. demand(x) turns
            max(peak(demand(load)), 500)          | Write a number with its unit
            peak(demand(load)) * fee + floor      | part_of_month
            load - allocation_kwh                 | is a total by the month, and would count in full in each hour
            by_quarter(kwh) - scheduled_kwh       | is a total by the hour
            load * if(time > 8:30, 1, 0)          | is a total by the hour
            sum_of_points(load)                   | needs a quantity of each point, but [Load] is of each contract
            sum_of_pool(kwh)                      | Add the points up with sum_of_points
            sum_of_pool(floor)                    | would count once for each member
            sum(demand(load))                     | is no demand
            peak(demand(load)) * vague            | t.vague is in $/kW, which does not say for how long
            sum(allocation_kwh)                   | needs something by the day or finer
            months_ago(load, 1)                   | needs one value for the month
            sum_of_months(allocation_kwh, 11)     | names no months
            sum_of_months(allocation_kwh, last(0))| a whole number from 1 to 120
            at_peak(load, by_quarter(load_kwh))   | both by the same interval
            x + 1                                 | This is a circle: x, which needs x
            sum_of_months(x, trailing(2))         | This is a circle
            months_ago(x, 1) * 2 kW + 1 kW        | The units do not fit
            sum(load) * $0.05/kWh                 | $0.05/kWh is a price, which a rates file must be able to change
            max(load, 1,000 kWh)                  | Write 1,000 without a comma
            round(mean(price), 2)                 | a count of decimals is unclear
            sqrt(load, 2)                         | sqrt needs a square
            class = farm                          | It is one of: town, large-farm
            class + 1                             | is a choice
            if(load, 1, 0)                        | needs a condition
            on-peak * 2                           | is a condition
            if(on-peak, 1, on-peak, 2)            | if takes pairs
            max(load)                             | or peak(x)
            (load                                 | a closing bracket
            load)                                 | no bracket is open
            load ^ 2                              | found "^ 2"
            given(load)                           | needs the name of an input
            T(java.lang.Runtime).getRuntime()     | found ".lang.Runtime).getRu"
            """)
    void aFormulaThatCannotBeRightIsRefusedWithItsLine(String formula, String words) {
        assertThat(ofQuantity(formula))
                .singleElement()
                .asString()
                .startsWith(NEXT_LINE + ": ")
                .contains(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "=MAX(Load, 0)",
                "load×2 − 1 MWh",
                "class = large-farm and not on-peak",
                "load-load",
                "round(mean(price), $0.01/MWh)",
                "load - mean(load)",
                "load * months_ago(sum(x), 1) / 1 kWh + load",
                "months_ago(x, 1) or sum(load) > 0"
            })
    void theseAreAllowed(String formula) {
        assertThat(ofQuantity(formula)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {kind: formula, quantity: sum(kwh), price: adder}            | Give it `per: point`
            {kind: formula, per: point, quantity: load, price: adder}    | would be billed again at each point
            {kind: formula, amount: sum(load)}                           | A charge comes to $
            {kind: formula, quantity: demand(load), price: $10/kW-month} | is a demand by the hour, and each would be billed
            {kind: formula, amount: demand(load) * fee}                  | A charge comes to $
            {kind: formula, quantity: sum(load), price: sum(price)}      | is no price
            {kind: formula, quantity: sum(load), price: price}           | would be billed again in each hour
            {kind: formula, quantity: sum(load), price: 4.8}             | would be dollars for each kWh
            {kind: formula, amount: floor, price: 2}                     | price has no effect
            {kind: formula, amount: charged(c)}                          | This is a circle: the charge c
            {kind: share, amount: charged(c), by: 1}                     | Add the contracts up with sum_of_pool
            {kind: share, amount: floor, by: price}                           | needs one value for the month
            {kind: share, amount: sum_of_pool(sum(load)), by: 1}         | What is shared is in $
            """)
    void aChargeThatCannotBeRightIsRefused(String charge, String words) {
        assertThat(faults("charges:\n  c: " + charge))
                .singleElement()
                .asString()
                .startsWith(NEXT_LINE + 1 + ": ")
                .contains(words);
    }

    @Test
    void aCircleThroughAPercentageIsFound() {
        assertThat(faults("""
                  tax: charged(t)
                charges:
                  c: {kind: formula, amount: tax}
                  t: {kind: percentage, pct: 5, of: all}"""))
                .singleElement()
                .asString()
                .contains("tax, which needs the charge t, which needs the charge c, which needs tax");
    }

    @Test
    void aFaultIsGivenOnceAtItsOwnLine() {
        assertThat(faults("  a: b + 1\n  b: nothing\n  c_kw: sum(load)\ncharges: {c: {kind: formula, amount: floor}}"))
                .extracting(fault -> fault.substring(0, 24))
                .containsExactly(NEXT_LINE + 1 + ": There is no name \"no", NEXT_LINE + 2 + ": c_kw is named after ");
    }

    @Test
    void sizeAndDepthHaveLimits() {
        assertThat(ofQuantity("(".repeat(40) + "1" + ")".repeat(40)))
                .singleElement()
                .asString()
                .contains("at most 30 deep");
        assertThat(ofQuantity("-".repeat(900) + "1")).singleElement().asString().contains("at most 30 deep");
        assertThat(ofQuantity("1+".repeat(400) + "1"))
                .singleElement()
                .asString()
                .contains("steps deep");
        assertThat(ofQuantity("1 + ".repeat(400) + "1"))
                .singleElement()
                .asString()
                .contains("at most 1000 characters");
        String chain = IntStream.range(0, 190)
                .mapToObj(n -> "  q" + n + ": q" + (n + 1) + " + 1\n")
                .collect(joining());
        assertThat(faults(chain + "  q190: 1\ncharges: {c: {kind: formula, amount: floor}}"))
                .isNotEmpty()
                .allMatch(fault -> fault.matches(".*(steps deep|chain of over).*"));
    }

    @Test
    void anotherVersionOfTheLanguageIsRefused() {
        assertThat(faults("language: 2\ncharges: {c: {kind: formula, amount: floor}}"))
                .singleElement()
                .asString()
                .contains("reads version 1");
    }

    @Test
    void theManualNamesEveryFunction() throws IOException {
        String manual = Files.readString(Path.of("docs/formulas.md"));
        assertThat(Functions.names())
                .hasSizeGreaterThan(40)
                .allSatisfy(name ->
                        assertThat(manual).contains(name.replaceFirst("^(sum|mean|peak|lowest|count)(_.*)", "$2")));
    }

    /** Whatever is typed is refused in words, or else it bills or holds. Most of these are nearly formulas. */
    @Property(tries = 400, seed = "20270101")
    void noTextCrashesTheCheckOrTheBill(@ForAll long seed) {
        Random dice = new Random(seed);
        StringBuilder formula = new StringBuilder(nearly(dice, 4));
        for (int slips = dice.nextInt(4) == 0 ? 3 : 0; slips > 0; slips--) {
            formula.insert(dice.nextInt(formula.length() + 1), "()-,.:$%/ 9e×\\{".charAt(dice.nextInt(15)));
        }
        String rest = "  x: '" + formula
                + "'\ncharges: {c: {kind: formula, amount: floor}, d: {kind: formula, quantity: x, price: 2%s}}";
        for (String per : List.of("", ", per: point")) {
            if (faults(rest.replace("2%s", "2" + per)).isEmpty()) {
                Scenario town = Scenario.defined(START + rest.replace("2%s", "2" + per), "2026-06");
                Members.town(town, "A", "class=town")
                        .quarters("A-P", KWH, quarter -> quarter % 7 - 1)
                        .in("2026-07")
                        .quarters("A-P", KWH, quarter -> quarter % 5);
                Rated rated = town.bill();
                assertThat(rated.held() ? rated.holds() : rated.charges()).isNotEmpty();
            }
        }
    }

    private static String nearly(Random dice, int depth) {
        List<String> leaves = List.of(
                "load",
                "load",
                "kwh",
                "x",
                "0",
                "2",
                "3 kWh",
                "5%",
                "on-peak",
                "by_quarter(kwh)",
                "sum(load)",
                "last(2)",
                "charged(c)",
                "class = town");
        if (depth == 0 || dice.nextInt(3) == 0) {
            return leaves.get(dice.nextInt(leaves.size()));
        }
        if (dice.nextInt(3) == 0) {
            return nearly(dice, depth - 1)
                    + List.of(" + ", " * ", " / ", " - ", " > ", " and ").get(dice.nextInt(6))
                    + nearly(dice, depth - 1);
        }
        List<String> functions = Functions.names().stream().sorted().toList();
        return Stream.generate(() -> nearly(dice, depth - 1))
                .limit(1 + dice.nextInt(3) * dice.nextInt(2))
                .collect(joining(", ", functions.get(dice.nextInt(functions.size())) + "(", ")"));
    }
}
