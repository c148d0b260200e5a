package org.tailrace.tariff.formula;

import static org.tailrace.model.Channel.KWH;

import java.util.List;
import java.util.stream.Stream;
import org.tailrace.model.Measure;
import org.tailrace.tariff.Scenario;

/** Made-up members under a definition whose service is {@code firm}. The town A has the contract A-C and the point A-P. */
final class Members {
    static final String HEAD = """
            tariff: t
            schedule: T-1
            from: 2025-01
            provider: {id: coop, name: Coop, invoice_prefix: CO, clock: America/Chicago, holidays: nerc}
            services: [firm]
            """;

    private Members() {}

    /** July 2026 has 744 hours. It begins on a Wednesday, and has 23 weekdays and no holiday on one. */
    static Scenario july(String definition) {
        return Scenario.defined(HEAD + definition, "2026-07");
    }

    /** Adds a town, and turns to it. */
    static Scenario town(Scenario month, String name, String terms) {
        return month.of(name).contract(name + "-C", "firm", terms).point(name + "-P", name + "-C", "");
    }

    static Scenario town(Scenario month, String name, String terms, int kwhEachHour) {
        return town(month, name, terms).everyHour(name + "-P", KWH, kwhEachHour);
    }

    static Scenario give(Scenario month, String id, String column, Number value) {
        return month.monthly(id, new Measure(column), value);
    }

    /** Each town's amount of a charge. */
    static List<String> amounts(Scenario month, String charge, String... towns) {
        return Stream.of(towns).map(town -> month.of(town).amount(charge)).toList();
    }
}
