package org.tailrace.tariff.definition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.tariff.block.Definitions.HEAD;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.model.InputFile;
import org.tailrace.model.NercHolidays;
import org.tailrace.tariff.block.EnergyCharge;
import org.tailrace.tariff.block.TimeOfUse;
import org.tailrace.tariff.catalog.Catalog;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.json.JsonMapper;

class DefinitionTest {

    private static final String FEE = "charges: {f: {kind: fixed, per: month, price: 1}}";

    private static Definition read(String yaml) {
        return Catalog.read(yaml, new InputFile(1, 1, "t.yaml", false));
    }

    private static List<String> faults(String yaml) {
        try {
            read(yaml);
            return List.of();
        } catch (BadDefinition e) {
            return e.faults().stream()
                    .map(fault -> fault.line() + ": " + fault.reason())
                    .toList();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            kind: enrgy, price: 1                                      | Did you mean energy?
            kind: energy, prise: 1                                     | no key "prise". Did you mean price?
            kind: energy                                               | needs price
            kind: energy, price: 1, period: on-peek                    | Did you mean on-peak?
            kind: energy, price: 1, period: on-peak                    | no energy charge applies to 00:00 to 01:00 on January 1
            kind: energy, price: 1, demand: d                          | demand has no effect
            kind: energy, price: 1, price: 2                           | price is given twice
            kind: energy, price: $4/kW                                 | cannot be converted
            kind: energy, price: '4,5'                                 | must be a number
            kind: energy, price: 1,000                                 | Write the number without commas
            kind: energy, price: 47.2                                  | Write its unit
            kind: energy, price: 47.2 mills                            | Write mills/kWh
            kind: energy, price: 3,05                                  | a point before its decimals
            kind: energy, price: {2026-03: 1, 2026-01-15: 2}           | write the dates in order
            kind: fixed, per: month, price: 1.25%                      | write it as a fraction
            kind: energy, price: 1e3                                   | cannot be converted
            kind: energy, price: fuel                                  | There is no rate "fuel"
            kind: energy, price: 1, loss_pct: 0.04                     | Write 4% or 0.04%
            kind: energy, price: {2026-13: 1}                          | must be a month
            kind: energy, prices: [{period: on-peak, price: 1}]        | No price applies
            kind: energy, prices: [{price: 1}, {season: summer, price: 2}] | both apply to 00:00 to 01:00 on June 1
            kind: energy, blocks: [{up_to: 9, price: 1}, {price: 2}]   | needs per
            kind: energy, per: point, blocks: [{up_to: 9, price: 1}]   | The last block takes all the rest
            kind: energy, per: point, blocks: [{up_to: 9, price: 1}, {up_to: 5, price: 1}, {price: 1}] | counts from 0
            kind: fixed, per: month, price: 1, season: late            | begins or ends within a month
            kind: fixed, per: month, price: 1, points: radial          | points has no effect
            kind: fixed, per: month, price: 1, when: {exempt: maybe}   | cannot be "maybe"
            kind: percentage, pct: 5, of: all                          | No charge of its services stands above
            kind: ancillary, billed_on: reservations, month: 1         | has nothing that billed_on names
            """)
    void aWrongChargeIsRefusedWithItsLine(String keys, String words) {
        assertThat(faults(HEAD + "charges:\n  c: {" + keys + "}"))
                .singleElement()
                .asString()
                .startsWith("13: ")
                .contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            America/Chicago   | America/Chicgo     | 4: There is no clock "America/Chicgo". Did you mean America/Chicago?
            America/Chicago   | CST6CDT            | 4: There is no clock
            America/Chicago   | Asia/Kolkata       | 4: Asia/Kolkata is not a whole number of hours
            prefix: CO        | prefix: SWPA       | 4: Other documents have numbers
            id: coop          | id: swpa           | 4: name has no effect
            nerc              | [december 24]      | 4: provider needs observed
            ', holidays: nerc' | ''                | 10: A period that names days needs the provider's holidays
            tariff: t         | tariff: ugp        | 1: Built-in rates go by the name ugp
            firm:             | swpa-peaking:      | 6: swpa-peaking is a built-in service of swpa
            14:00 to 20:00    | 14:30 to 20:00     | 10: hours must be whole hours
            14:00 to 20:00    | 14-20              | 10: hours must be whole hours
            june to september | june 31 to july    | 8: summer must be months or dates
            exempt: flag      | service: flag      | 7: These contracts have the column service already
            schedule: T-1     | 'schedule: T: 1'   | 2: This is not YAML
            """)
    void aWrongHeadIsRefusedWithItsLine(String right, String wrong, String start) {
        assertThat(faults(HEAD.replace(right, wrong) + FEE))
                .singleElement()
                .asString()
                .startsWith(start);
    }

    @Test
    void eachFaultyChargeIsReportedButNotWhatFollowsFromIt() {
        assertThat(
                        faults(
                                HEAD
                                        + "charges:\n  a: {kind: fixed}\n  b: {kind: energy}\n  c: {kind: percentage, pct: 5, of: [a]}"))
                .extracting(fault -> fault.substring(0, 2))
                .containsExactly("13", "14");
    }

    @Test
    void sizeDepthAndAliasesHaveLimits() {
        assertThat(faults("#".repeat(Definition.LONGEST) + "\n" + HEAD + FEE))
                .singleElement()
                .asString()
                .contains("256 KB");
        assertThat(faults("a: " + "[".repeat(50) + "]".repeat(50)))
                .singleElement()
                .asString()
                .contains("at most 12 deep");
        assertThat(faults("a: &a [1]\nb: [" + "*a, ".repeat(51) + "]"))
                .singleElement()
                .asString()
                .contains("50 aliases");
        assertThat(faults(HEAD + "charges: &all {a: *all}"))
                .singleElement()
                .asString()
                .contains("needs a kind");
    }

    @Test
    void whatIsOftenASlipIsPointedOut() {
        assertThat(read(HEAD + """
                demands: {d: {measure: point-peak, minutes: 60}}
                charges:
                  all-hours: {kind: energy, price: 1}
                  peak: {kind: energy, period: on-peak, price: 1}
                  tax: {kind: percentage, pct: 5, of: all}
                  summer: {kind: energy, season: summer, price: 1}
                """).doubts())
                .satisfiesExactly(
                        doubt -> assertThat(doubt).startsWith("peak and summer both apply"),
                        doubt -> assertThat(doubt).startsWith("summer stands below tax"),
                        doubt -> assertThat(doubt).startsWith("No charge uses d"));
    }

    @Test
    void holidaysAreObservedAsStated() {
        String listed =
                "[july 4, third monday of january, day after fourth thursday of november, 2026-04-03, nov 1], observed: nearest-weekday";
        assertThat(read(HEAD.replace("nerc", listed) + FEE).calendar())
                .contains("Holidays, as observed in 2026: Mon Jan 19, Fri Apr 3, Fri Jul 3, Mon Nov 2, Fri Nov 27.");
    }

    @Test
    void nercIsTheBuiltInSix() {
        TimeOfUse hours = ((EnergyCharge) read(HEAD.replace("days: weekdays", "days: holidays")
                                + "charges: {e: {kind: energy, prices: [{period: on-peak, price: 1}, {period: off-peak, price: 0}]}}")
                        .blocks()
                        .get(0))
                .prices()
                .get(0)
                .when();
        assertThat(LocalDate.of(2020, 1, 1).datesUntil(LocalDate.of(2032, 1, 1)))
                .allMatch(day -> hours.holidays().include(day) == NercHolidays.include(day));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "templates/starters/cooperative.yaml",
                "templates/starters/transmission.yaml",
                "templates/starters/agency.yaml",
                "templates/starters/l-as3.yaml",
                "templates/starters/l-as9.yaml",
                "src/test/resources/definitions/plains.yaml"
            })
    void thePublishedSchemaTakesWhatTheReaderTakes(Path file) throws IOException {
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(Path.of("tariffs/tariff.schema.json")));
        Function<String, List<?>> errors = yaml -> schema.validate(new JsonMapper().valueToTree(new Yaml().load(yaml)));
        String yaml = Files.readString(file);

        assertThat(faults(yaml)).isEmpty();
        assertThat(errors.apply(yaml)).isEmpty();
        assertThat(errors.apply(yaml.replace("kind:", "sort:"))).isNotEmpty();
    }

    @Test
    void theManualNamesEveryKeyOfTheSchema() throws IOException {
        String manual = Files.readString(Path.of("docs/tariffs.md")) + Files.readString(Path.of("docs/formulas.md"));
        assertThat(new JsonMapper()
                        .readTree(Path.of("tariffs/tariff.schema.json"))
                        .get("$defs")
                        .properties())
                .filteredOn(part -> !part.getKey().equals("imbalance"))
                .flatMap(part -> List.copyOf(part.getValue().path("properties").propertyNames()))
                .hasSizeGreaterThan(200)
                .allSatisfy(key -> assertThat(manual).containsPattern("`" + key + "\\b|\\b" + key + ":"));
    }
}
