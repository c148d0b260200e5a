package org.tailrace.tariff.block;

import org.tailrace.tariff.Scenario;

/** Definitions for tests: a provider on Chicago's clock, whose one service has the terms and periods below. */
public final class Definitions {

    public static final String HEAD = """
            tariff: t
            schedule: T-1
            from: 2026-01
            provider: {id: coop, name: Coop, invoice_prefix: CO, clock: America/Chicago, holidays: nerc}
            services:
              firm:
                terms: {contract_kw: optional quantity, exempt: flag}
            seasons: {summer: june to september, winter: october to may, late: july 16 to december 31, early: january to july 15}
            periods:
              on-peak: {days: weekdays, hours: 14:00 to 20:00}
              off-peak: {except: on-peak}
            """;

    private Definitions() {}

    /** Contract C with point P, in a month. */
    static Scenario town(String month, String... lines) {
        return bare(month, lines).contract("C", "firm", "contract_kw=1000").point("P", "C", "");
    }

    static Scenario bare(String month, String... lines) {
        return Scenario.defined(HEAD + String.join("\n", lines), month);
    }
}
