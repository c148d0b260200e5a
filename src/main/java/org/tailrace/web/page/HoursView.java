package org.tailrace.web.page;

import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import org.tailrace.model.Hours;
import org.tailrace.model.Series;

/**
 * The hours behind a line, as its page shows them.
 *
 * @param charged how many hours have an amount
 * @param largest the hours that weigh most, for those who want figures and those who cannot see the charts
 */
record HoursView(Chart amounts, List<Chart> figures, List<String> headings, int charged, List<Row> largest) {
    private static final int ROWS = 10;
    private static final int MOST_DECIMALS = 4;

    record Row(String hourEnding, List<String> figures, BigDecimal amount) {}

    static HoursView of(Hours hours) {
        Series amounts = hours.amounts();
        List<Integer> charged = IntStream.range(0, amounts.hours())
                .filter(hour -> amounts.signum(hour) != 0)
                .boxed()
                .sorted(comparing((Integer hour) -> amounts.at(hour).abs()).reversed())
                .toList();
        List<Integer> largest = charged.subList(0, Math.min(ROWS, charged.size()));
        return new HoursView(
                Chart.of("Amount in each hour, $", hours.month(), amounts),
                hours.columns().entrySet().stream()
                        .map(column -> Chart.of(
                                PageFormats.INSTANCE.heading(column.getKey()), hours.month(), column.getValue()))
                        .toList(),
                hours.columns().keySet().stream()
                        .map(PageFormats.INSTANCE::heading)
                        .toList(),
                charged.size(),
                largest.stream()
                        .map(hour -> new Row(
                                PageFormats.INSTANCE.withTimes(hours.month().hourEnding(hour)),
                                hours.columns().values().stream()
                                        .map(values -> aligned(values, hour, largest))
                                        .toList(),
                                amounts.at(hour).setScale(2, RoundingMode.HALF_UP)))
                        .toList());
    }

    /** With as many decimals as the rest of its column. */
    private static String aligned(Series values, int hour, List<Integer> shown) {
        int decimals = shown.stream()
                .mapToInt(each -> values.at(each).stripTrailingZeros().scale())
                .reduce(0, Math::max);
        return PageFormats.INSTANCE.fixed(values.at(hour), Math.min(MOST_DECIMALS, decimals));
    }
}
