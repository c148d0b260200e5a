package org.tailrace.tariff;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Ratio;

/**
 * How a formula rate comes about, for customers to review. What cannot be computed has a problem and no result.
 *
 * @param id names its files
 */
public record Worksheet(
        String id,
        String title,
        String citation,
        String formula,
        List<Row> rows,
        List<String> notes,
        List<String> problems) {

    /** In the order of the page. */
    public enum Part {
        INPUT,
        /** The figures of an earlier year, and the steps that lead from them to this year's true-up. */
        TRUE_UP,
        RESULT
    }

    /** An input with its source, or a result with its arithmetic, and its value twelve months before if it had one. */
    public record Row(
            Part part, Rate rate, String meaning, @Nullable BigDecimal lastYear) {

        public Optional<BigDecimal> change() {
            return Optional.ofNullable(lastYear).map(rate.value()::subtract);
        }

        /** The change in percent, to one decimal; empty if last year's figure was not positive. */
        public Optional<BigDecimal> changePct() {
            return Optional.ofNullable(lastYear)
                    .filter(before -> before.signum() > 0)
                    .map(before -> Ratio.of(rate.value().subtract(before).movePointRight(2), before)
                            .rounded(1));
        }
    }

    public List<Row> rows(Part part) {
        return rows.stream().filter(row -> row.part == part).toList();
    }
}
