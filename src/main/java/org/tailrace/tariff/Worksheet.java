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

    /** What a row is to the formula. */
    public enum Part {
        INPUT,
        /** The figures of an earlier year, and the steps that lead from them to this year's true-up. */
        TRUE_UP,
        RESULT
    }

    /** An input with its source, or a result with its arithmetic, and its value as the last rate year ended. */
    public record Row(
            Part part, Rate rate, String meaning, @Nullable BigDecimal lastYear) {

        public Optional<BigDecimal> change() {
            return Optional.ofNullable(lastYear).map(before -> rate.value().subtract(before));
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
