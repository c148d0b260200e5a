package org.tailrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.Desk;

/** The made-up definitions and URDB records in {@code src/test/resources/faults}, each with another of its kind. */
class TariffFaultsTest {
    private static final Path FAULTS = Path.of("src/test/resources/faults");
    private static final Path HASH = FAULTS.resolve("yaml-hash/hash.yaml");
    private static final String FALSE_REASON = "not above that of the tier before";

    private Desk desk;

    @BeforeEach
    void open(@TempDir Path folder) {
        desk = new Desk(folder);
    }

    private String checked(Path definition) {
        return desk.tailrace("tariff", "check", definition).exits(0).out().replaceAll("\\s+", " ");
    }

    /** The wide character before it tells code points from Java's chars. */
    private Path withChargeKey(String line) throws IOException {
        return desk.file(
                "t.yaml",
                Files.readString(HASH)
                        .replace("Rate #5", "'Rate #5 " + Character.toString(0x1F4A1) + "'")
                        .replace("title: Rider #2 charge", line)
                        .replace("\n", "\r\n"));
    }

    private Desk.Printed imported(Path record) {
        return desk.tailrace(
                "tariff",
                "import",
                record,
                "--provider=coop",
                "--service=coop-rate",
                "--zone=America/Denver",
                "--from=2026-01",
                "--out=" + desk.out());
    }

    private Desk.Printed imported(String fields) {
        return imported(desk.file("rate.json", ("{" + fields + "}").replace('\'', '"')));
    }

    @Test
    void aTextThatAHashCutsShortIsWarnedOf() {
        assertThat(checked(HASH))
                .contains(
                        "The schedule of line 2 is only \"Rate\", since \"#5\" is a comment.",
                        "The title of line 8 is only \"Rider\", since \"#2 charge\" is a comment.",
                        "quotation marks");
        assertThat(desk.tailrace("load", HASH).exits(0).err()).contains("hash.yaml: The title of line 8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"title: Rider # 2", "section: Sheet  #4", "title: Rider\n      number #2"})
    void soIsAnyOtherText(String line) throws IOException {
        assertThat(checked(withChargeKey(line))).containsOnlyOnce("is a comment");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"title: 'Rider #2' # quoted", "title: Rider#2", "title: Rider  # set apart", "title: R\n    #2"})
    void aCommentThatCutsNothingIsNot(String line) throws IOException {
        assertThat(checked(withChargeKey(line))).doesNotContain("is a comment");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"title: #2 rider | in quotation marks if it begins with #", "title: [Rider #2] | a colon or a #"})
    void aHashThatSpoilsTheFileIsNamed(String line, String cure) throws IOException {
        assertThat(desk.tailrace("tariff", "check", withChargeKey(line))
                        .exits(2)
                        .err())
                .contains(cure);
    }

    @Test
    void coincidentDemandIsLeftOutWithAWarning() {
        assertThat(imported(FAULTS.resolve("urdb-coincident-schedule/rate.json"))
                        .exits(0)
                        .err())
                .contains("Warning: coincidentratestructure", "is left out");
        assertThat(checked(desk.out())).contains("No fault was found");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[[{'rate': 9}, {'rate': 7}]]", "[[{'rate': 9, 'hours': 4}, {}]]", "[{'rate': 9}]"})
    void aFaultInWhatIsLeftOutStopsNoImport(String structure) {
        assertThat(imported("'fixedmonthlycharge': 5, 'coincidentratestructure': " + structure)
                        .exits(0)
                        .err()
                        .lines())
                .singleElement()
                .asString()
                .startsWith("Warning: coincidentratestructure");
    }

    @Test
    void nestedBlocksGetOneTrueRefusal() {
        assertThat(imported(FAULTS.resolve("urdb-nested-blocks/rate.json"))
                        .exits(2)
                        .err())
                .containsOnlyOnce("energyratestructure")
                .contains("blocks in kWh and kWh/kW");
    }

    @Test
    void soDoBlocksThatBeginAgainInEachOuterBlock() {
        assertThat(imported("""
                'energyratestructure': [[{'rate': 0.1, 'max': 200, 'unit': 'kWh/kW'}, {'rate': 0.09, 'max': 3000},
                  {'rate': 0.08, 'max': 400, 'unit': 'kWh/kW'}, {'rate': 0.07, 'max': 1000}, {'rate': 0.06}]]""").exits(2).err())
                .contains("blocks in kWh and kWh/kW")
                .doesNotContain(FALSE_REASON);
    }

    @ParameterizedTest
    @ValueSource(strings = {"energyratestructure", "flatdemandstructure"})
    void limitsInOneUnitMustStillRise(String field) {
        String tiers = "[[{'rate': 0.1, 'max': 300}, {'rate': 0.2, 'max': 200}, {'rate': 0.3}]]";

        assertThat(imported("'" + field + "': " + tiers).exits(2).err()).contains(FALSE_REASON);
    }
}
