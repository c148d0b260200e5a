package org.tailrace.simulation;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A made-up definition that combines seasons, periods, blocks, tiers, a ratchet, a minimum, a tax and a pool. It can be written
 * plainly, or cut up in ways that must move no money.
 *
 * @param midMonth whether its seasons turn within June and October
 */
record CoopTariff(
        boolean midMonth,
        boolean periods,
        boolean blocks,
        boolean perKw,
        boolean perContract,
        int cents,
        int ratchetMonths) {

    /**
     * Where to cut.
     *
     * @param season a day on which a season is cut in two
     * @param price a day from which a price is stated again, unchanged
     */
    record Cuts(LocalDate season, LocalDate price) {}

    private record Season(String name, MonthDay first, MonthDay last, int extraCents) {
        boolean has(MonthDay day) {
            return first.isBefore(last)
                    ? !day.isBefore(first) && !day.isAfter(last)
                    : !day.isBefore(first) || !day.isAfter(last);
        }
    }

    static CoopTariff of(Random dice) {
        return new CoopTariff(
                dice.nextBoolean(),
                dice.nextBoolean(),
                dice.nextInt(4) > 0,
                dice.nextInt(3) == 0,
                dice.nextBoolean(),
                3 + dice.nextInt(6),
                1 + dice.nextInt(11));
    }

    /** {@code cuts} is null for the plain wording. {@code remark} makes the file differ from any earlier one. */
    Sheet sheet(Cuts cuts, long remark) {
        List<Season> seasons = seasons(cuts);
        List<String> offPeak = cuts == null ? List.of("off-peak") : List.of("nights", "shoulder");
        List<String> rows = new ArrayList<>();
        for (Season season : seasons) {
            if (periods || cuts != null) {
                rows.add(row(season, ", period: on-peak", periods ? 4 : 0));
                offPeak.forEach(period -> rows.add(row(season, ", period: " + period, 0)));
            } else {
                rows.add(row(season, "", 0));
            }
        }
        String text = """
                schedule: C-1 # %d
                from: 2020-01
                provider: {id: coop, name: Coop, invoice_prefix: CO, clock: America/Chicago, holidays: nerc}
                services: {coop-firm: {terms: {tax_exempt: flag}}}
                seasons: {%s}
                periods:
                  on-peak: {days: weekdays, hours: 14:00 to 20:00}
                  %s
                demands:
                  peak: {measure: %s, minutes: 60, ratchet: {share_pct: 85, months: %d}}
                rates: {ratchet: 70%%, in-base: $0.004/kWh}
                inputs:
                  supplier_cost: {of: area, every: month, unit: $}
                  allocation_kw: {of: contract, every: month, unit: kW, optional: yes}
                  relief_kwh: {of: contract, every: hour, unit: kWh, optional: yes}
                quantities:
                  load: sum_of_points(kwh) - relief_kwh
                  coincident_kw: at_peak(demand(load), sum_of_pool(load))
                  pool_kw: max(coincident_kw - allocation_kw, ratchet * peak_of_months(pool_kw, last(3)))
                  factor: round(supplier_cost / sum_of_pool(sum(load)) - in-base, 5)
                charges:
                  pool-demand: {kind: formula, quantity: pool_kw, price: %s}
                  lagged-cost: {kind: formula, quantity: load, price: 'months_ago(factor, 2)'}
                  supplier: {kind: share, amount: supplier_cost, by: 'max(coincident_kw, 1 kW)'}
                  service: {kind: fixed, per: month, price: 450}
                  demand: {kind: demand, demand: peak, tiers: [{up_to: 1500, price: 9.50}, {price: %s}]}
                  energy: {kind: energy, per: %s,%s prices: [%s]}
                  minimum: {kind: minimum, amount: 110000, of: [service, demand, energy]}
                  tax: {kind: percentage, pct: 2.5, of: all, when: {tax_exempt: no}}""".formatted(
                        remark,
                        seasons.stream()
                                .map(each -> each.name + ": " + words(each.first) + " to " + words(each.last))
                                .collect(joining(", ")),
                        cuts == null
                                ? "off-peak: {except: on-peak}"
                                : "nights: {hours: 00:00 to 06:00}\n  shoulder: {except: [on-peak, nights]}",
                        perContract ? "contract-peak" : "point-peak",
                        ratchetMonths,
                        cuts == null ? "1.75" : "{2020-01: 1.75, " + cuts.price + ": 1.75}",
                        cuts == null ? "8.25" : "{2020-01: 8.25, " + cuts.price + ": 8.25}",
                        perContract ? "contract" : "point",
                        blocks && perKw ? " demand: peak," : "",
                        String.join(", ", rows));
        return Sheet.of("tariff", "tariff: coop-1", 0, text);
    }

    private String row(Season season, String period, int peakCents) {
        int price = cents + season.extraCents + peakCents;
        String limit =
                perKw ? "up_to_per_kw: " + (peakCents > 0 ? 60 : 250) : "up_to: " + (peakCents > 0 ? 90_000 : 400_000);
        return "{season: " + season.name + period + ", "
                + (blocks
                        ? "blocks: [{" + limit + ", price: " + price + " cents/kWh}, {price: " + (price - 2)
                                + " cents/kWh}]}"
                        : "price: " + price + " cents/kWh}");
    }

    private List<Season> seasons(Cuts cuts) {
        List<Season> whole = List.of(
                new Season(
                        "summer",
                        MonthDay.of(6, midMonth ? 15 : 1),
                        midMonth ? MonthDay.of(10, 15) : MonthDay.of(9, 30),
                        1),
                new Season(
                        "winter",
                        MonthDay.of(10, midMonth ? 16 : 1),
                        midMonth ? MonthDay.of(6, 14) : MonthDay.of(5, 31),
                        0));
        return whole.stream()
                .flatMap(season -> cuts != null && season.has(MonthDay.from(cuts.season))
                        ? Stream.of(
                                new Season(
                                        "early-" + season.name,
                                        season.first,
                                        MonthDay.from(cuts.season.minusDays(1)),
                                        season.extraCents),
                                new Season(
                                        "late-" + season.name,
                                        MonthDay.from(cuts.season),
                                        season.last,
                                        season.extraCents))
                        : Stream.of(season))
                .toList();
    }

    private static String words(MonthDay day) {
        return day.getMonth().name().toLowerCase(Locale.ROOT) + " " + day.getDayOfMonth();
    }
}
