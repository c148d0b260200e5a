package org.tailrace.tariff.catalog;

import static java.util.Comparator.comparing;
import static java.util.Map.entry;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Registers;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.RateDefinition.Trait;
import org.tailrace.tariff.RateRow;

/** Writes the tables of docs/rates.md from tariffs/: {@code mvn -q -Dquick test -Dtest=RateTables}. */
class RateTables {
    static final Path PAGE = Path.of("docs/rates.md");

    private static final String MARK = "<!-- RateTables writes all that follows. See CONTRIBUTING.md. -->\n";
    private static final RateBook RATES = Tariffs.rateBook(new Registers(List.of()));

    private static final Pattern INCREMENT = Pattern.compile("by the (month|week|day|hour)");
    private static final Pattern BANDS = Pattern.compile("(ugp|wauw|wacm)\\.imbalance\\.(band|measured|directed).*");

    /** By file, in the page's order. The bands of all areas stand together, since they are mostly alike. */
    private static final List<Map.Entry<String, String>> TITLES = List.of(
            entry("p-13a", "P-13A"),
            entry("nfts-13a", "NFTS-13A"),
            entry("ee-13", "EE-13"),
            entry("swpa-common", "P-13A and NFTS-13A"),
            entry("ugp", "Upper Great Plains, 2010"),
            entry("ugp.spp", "ATRR, SSCD and Incremental MEU"),
            entry("wauw", "WAUW"),
            entry("wacm.regulation", "L-AS3"),
            entry("wacm.imbalance", "L-AS9"),
            entry("bands", "Imbalance bands"),
            entry("late", "Late charges"),
            entry("data-checks", "Checks on readings"));

    private static final List<Map.Entry<Trait, String>> KINDS = List.of(
            entry(Trait.ANNUAL, "annual"),
            entry(Trait.ITEMIZED, "by item"),
            entry(Trait.ACTUAL, "actual"),
            entry(Trait.SIGNED, "signed"),
            entry(Trait.GENERAL, "general"),
            entry(Trait.MONTHLY, "monthly"));

    @Test
    void write() throws IOException {
        Files.writeString(PAGE, page());
    }

    /** The page as it should be: its own text up to the mark, and then the tables. */
    static String page() throws IOException {
        String page = Files.readString(PAGE);
        assertThat(page).contains(MARK);
        return page.substring(0, page.indexOf(MARK) + MARK.length())
                + TITLES.stream()
                        .map(title -> "\n### " + title.getValue() + "\n\n" + tableOf(title.getKey()))
                        .collect(joining());
    }

    private static String tableOf(String file) {
        Map<String, List<RateDefinition>> rows = Tariffs.definitions().values().stream()
                .filter(rate -> file.equals(BANDS.matcher(rate.name().name()).matches() ? "bands" : rate.file()))
                .collect(groupingBy(RateTables::rowKeyOf, LinkedHashMap::new, toList()));
        return "| rate | unit | built in | kind | meaning |\n|---|---|---|---|---|\n"
                + rows.values().stream().map(RateTables::rowOf).collect(joining());
    }

    /** Rates share a row if only their names differ, or if they price one thing by different increments. */
    private static String rowKeyOf(RateDefinition rate) {
        Matcher increment = INCREMENT.matcher(rate.meaning());
        return kindOf(rate)
                + (increment.find()
                        ? increment.replaceFirst("")
                        : List.of(rate.unit(), valuesOf(rate), rate.meaning()));
    }

    private static String rowOf(List<RateDefinition> rates) {
        String increments = cellOf(
                rates,
                rate -> INCREMENT
                        .matcher(rate.meaning())
                        .results()
                        .map(found -> found.group(1))
                        .collect(joining()));
        return Stream.of(
                        cellOf(rates, rate -> "`" + rate.name() + "`"),
                        cellOf(rates, rate -> rate.unit().replace("|", " or ")),
                        cellOf(rates, RateTables::valuesOf),
                        kindOf(rates.get(0)),
                        INCREMENT.matcher(rates.get(0).meaning()).replaceFirst("by the " + increments))
                .map(cell -> cell.isEmpty() ? " |" : " " + cell + " |")
                .collect(joining("", "|", "\n"));
    }

    /** What each rate has, in their order; or once, if all have the same. */
    private static String cellOf(List<RateDefinition> rates, Function<RateDefinition, String> text) {
        List<String> texts = rates.stream().map(text).toList();
        return Set.copyOf(texts).size() == 1 ? texts.get(0) : String.join(", ", texts);
    }

    private static String kindOf(RateDefinition rate) {
        return KINDS.stream()
                .filter(each -> rate.is(each.getKey()))
                .map(Map.Entry::getValue)
                .collect(joining(", "));
    }

    /** A figure that never changes stands without dates. A name always has them, since they are a schedule's term. */
    private static String valuesOf(RateDefinition rate) {
        List<Map.Entry<String, MonthRange>> spans = spansOf(rate);
        boolean dated = spans.size() > 1
                || rate.unit().equals("name")
                || spans.stream().anyMatch(span -> !span.getValue().to().equals(MonthRange.OPEN));
        return spans.stream()
                .map(span -> span.getKey() + (dated ? inWords(span.getValue()) : ""))
                .collect(joining("; "));
    }

    /** Each value with its months. A row that only extends a term joins the one before it. */
    private static List<Map.Entry<String, MonthRange>> spansOf(RateDefinition rate) {
        List<Map.Entry<String, MonthRange>> spans = new ArrayList<>();
        List<RateRow> rows = RATES.rows(rate.name(), false).getOrDefault("", List.of()).stream()
                .sorted(comparing(row -> row.months().from()))
                .toList();
        for (RateRow row : rows) {
            MonthRange months = row.months();
            var last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
            if (last != null
                    && last.getKey().equals(row.value())
                    && !last.getValue().to().isBefore(months.from().minusMonths(1))) {
                months =
                        new MonthRange(spans.remove(spans.size() - 1).getValue().from(), months.to());
            }
            spans.add(entry(row.value(), months));
        }
        return spans;
    }

    private static String inWords(MonthRange months) {
        return " from " + months.from() + (months.to().equals(MonthRange.OPEN) ? "" : " to " + months.to());
    }
}
