package org.tailrace.tariff.catalog;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Packaged;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.RateRow;

/**
 * Reads {@code tariffs/}. A rate's first row defines it; a row with a value is a dated figure. A rate with no such row
 * is one that users supply.
 */
final class TariffFiles {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setHeader().get();

    private final Map<RateName, RateDefinition> definitions = new LinkedHashMap<>();
    private final List<RateRow> rows = new ArrayList<>();

    TariffFiles(List<String> files) {
        for (String file : files) {
            try (CSVParser records = CSVParser.parse(Packaged.text("/tariffs/" + file + ".csv"), FORMAT)) {
                records.forEach(record -> add(file, record));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void add(String file, CSVRecord record) {
        RateDefinition definition = definitions.computeIfAbsent(
                new RateName(record.get("rate")),
                name -> new RateDefinition(
                        name,
                        record.get("unit"),
                        traits(record.get("kind")),
                        record.get("source"),
                        record.get("meaning"),
                        file));
        if (!record.get("value").isEmpty()) {
            YearMonth to = record.get("to").isEmpty() ? MonthRange.OPEN : YearMonth.parse(record.get("to"));
            var months = new MonthRange(YearMonth.parse(record.get("from")), to);
            rows.add(new RateRow(definition, "", false, months, record.get("value"), record.get("source")));
        }
    }

    private static Set<RateDefinition.Trait> traits(String words) {
        return Arrays.stream(words.toUpperCase(Locale.ROOT).split(" "))
                .filter(word -> !word.isEmpty())
                .map(RateDefinition.Trait::valueOf)
                .collect(toSet());
    }

    Map<RateName, RateDefinition> definitions() {
        return Collections.unmodifiableMap(definitions);
    }

    List<RateRow> rows() {
        return Collections.unmodifiableList(rows);
    }
}
