package org.tailrace.tariff;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tailrace.model.Finding;

/**
 * A formula rate as a worksheet presents it.
 *
 * @param words the formula in words
 * @param outcomes the code that bills use too. Each stands alone, so a fault in one leaves the others their results.
 */
public record Formula(String id, String title, String citation, String words, List<Consumer<Derivation>> outcomes) {

    public static final BigDecimal MONTHS_OF_A_YEAR = BigDecimal.valueOf(12);

    Worksheet worksheet(RateBook rates, YearMonth month) {
        List<Derivation> work = work(rates, month);
        YearMonth yearBegan = work.stream()
                .flatMap(each -> each.rateYears().stream())
                .findFirst()
                .orElse(month.withMonth(1));
        Map<String, BigDecimal> lastYear = new HashMap<>();
        rows(work(rates, yearBegan.minusMonths(1)))
                .filter(row -> row.rate().isNumber())
                .forEach(row -> lastYear.put(row.rate().name(), row.rate().value()));
        return new Worksheet(
                id,
                title,
                citation,
                words,
                rows(work)
                        .map(row -> new Worksheet.Row(
                                row.part(),
                                row.rate(),
                                row.meaning(),
                                lastYear.get(row.rate().name())))
                        .toList(),
                work.stream()
                        .filter(each -> each.faults().isEmpty())
                        .flatMap(each -> each.notes().stream())
                        .distinct()
                        .toList(),
                work.stream()
                        .flatMap(each -> each.faults().stream())
                        .map(Finding::reason)
                        .distinct()
                        .toList());
    }

    private List<Derivation> work(RateBook rates, YearMonth month) {
        List<Derivation> work = new ArrayList<>();
        for (Consumer<Derivation> outcome : outcomes) {
            Derivation derivation = new Derivation(rates, month, "", name -> "");
            outcome.accept(derivation);
            work.add(derivation);
        }
        return work;
    }

    private static Stream<Worksheet.Row> rows(List<Derivation> work) {
        return work.stream()
                .flatMap(each -> each.rows().stream()
                        .filter(row -> each.faults().isEmpty() || row.part() != Worksheet.Part.RESULT))
                .distinct();
    }
}
