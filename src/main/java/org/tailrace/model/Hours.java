package org.tailrace.model;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The hours behind a charge.
 *
 * @param amounts each hour's dollars, before the line is rounded
 * @param columns the figures that lead to them, by heading
 */
public record Hours(ClockMonth month, Series amounts, Map<String, Series> columns) {

    public static Hours of(ClockMonth month, Series amounts) {
        return new Hours(month, amounts, Map.of());
    }

    public Hours with(String heading, Series values) {
        Map<String, Series> more = new LinkedHashMap<>(columns);
        more.put(heading, values);
        return new Hours(month, amounts, more);
    }
}
