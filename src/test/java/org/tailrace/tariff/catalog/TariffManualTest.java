package org.tailrace.tariff.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tailrace.model.Finding;
import org.tailrace.model.InputUse;
import org.tailrace.model.LossDue;
import org.tailrace.model.Registers;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Worksheet;

/** Keeps the manual's lists of charges, codes, rates and worksheets true to the code, in both directions. */
class TariffManualTest {

    private static final Pattern NAME = Pattern.compile("`([^`\\n]+)`");

    /** The names in the first column of every table of a page that has this heading there. */
    private static Set<String> listed(String page, String heading) throws IOException {
        Set<String> names = new TreeSet<>();
        boolean inTable = false;
        for (String line : Files.readAllLines(Path.of("docs", page))) {
            inTable = line.startsWith("| " + heading + " |") || (inTable && line.startsWith("|"));
            if (inTable) {
                NAME.matcher(line.substring(0, line.indexOf('|', 1)))
                        .results()
                        .forEach(name -> names.add(name.group(1)));
            }
        }
        return names;
    }

    private static Set<String> rateNames() {
        return Tariffs.definitions().keySet().stream().map(RateName::name).collect(toSet());
    }

    @Test
    void everyChargeIsListed() throws IOException {
        assertThat(listed("charges.md", "charge")).containsExactlyInAnyOrderElementsOf(Tariffs.chargeNames());
    }

    @Test
    void everyRateIsListed() throws IOException {
        assertThat(listed("rates.md", "rate")).containsExactlyInAnyOrderElementsOf(rateNames());
    }

    @Test
    void theTablesOfRatesAreThoseOfTheTariffFiles() throws IOException {
        assertThat(RateTables.PAGE)
                .as("Write them again with: mvn -q -Dquick test -Dtest=RateTables")
                .usingCharset(UTF_8)
                .hasContent(RateTables.page());
    }

    @Test
    void everyRateThatIsMentionedExists() throws IOException {
        for (String page : List.of("charges.md", "rates.md")) {
            assertThat(NAME.matcher(Files.readString(Path.of("docs", page)))
                            .results()
                            .map(name -> name.group(1))
                            .filter(name -> name.matches("(swpa|ugp|wauw|wacm)\\.[\\w.]+")))
                    .isNotEmpty()
                    .isSubsetOf(rateNames());
        }
    }

    @Test
    void everyWorksheetIsListed() throws IOException {
        RateBook rates = Tariffs.rateBook(new Registers(List.of()));
        assertThat(listed("rates.md", "worksheet"))
                .containsExactlyInAnyOrderElementsOf(Stream.of(2014, 2021, 2027)
                        .flatMap(year -> Tariffs.worksheets(rates, YearMonth.of(year, 1)).stream())
                        .map(Worksheet::id)
                        .collect(toSet()));
    }

    @Test
    void everyHoldAndNoticeOfTheRulesIsListed() throws IOException {
        Pattern reported =
                Pattern.compile("\\b(?:hold|notice|fault|Finding)\\(\\s*(?:[\\w.()\"]+,\\s*)?\"([a-z0-9-]+)\"");
        Set<String> codes = new TreeSet<>(Set.of(
                LossDue.NO_SCHEDULE_YET,
                InputUse.UNUSED,
                Finding.CHANNEL_STOPPED,
                Finding.FEDERAL_ABOVE_LOAD,
                Finding.PRICES_CARRIED_OVER,
                Finding.WAITS_FOR_POOL,
                "pool-incomplete",
                "missing-term",
                "missing-point-term",
                "out-of-range"));
        try (Stream<Path> files = Files.walk(Path.of("src/main/java/org/tailrace/tariff"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                reported.matcher(Files.readString(file)).results().forEach(code -> codes.add(code.group(1)));
            }
        }
        assertThat(Stream.of("charges.md", "tariffs.md", "formulas.md")
                        .flatMap(page -> listedCodes(page).stream())
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(codes);
    }

    private static Collection<String> listedCodes(String page) {
        try {
            return listed(page, "code");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
