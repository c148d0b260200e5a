package org.tailrace.tariff;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tailrace.model.Channel.FEDERAL_KWH;
import static org.tailrace.model.Channel.KVARH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.LOAD_KWH;
import static org.tailrace.model.Channel.NON_FEDERAL_KWH;
import static org.tailrace.model.Channel.PEAKING_KWH;
import static org.tailrace.model.Channel.PRICE;
import static org.tailrace.model.Channel.SCHEDULED_KWH;
import static org.tailrace.model.Channel.SECONDARY_KWH;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.Charge;
import org.tailrace.model.Measure;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Provider;
import org.tailrace.model.Rated;

/** Paperwork moves no money: the same business costs the same in every month, charge by charge, however it is written. */
class PaperworkPropertyTest {

    @Property(tries = 40, seed = "12", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void atSouthwestern(@ForAll long seed) {
        compare(Provider.SWPA, Area.SWPA, YearMonth.of(2021, 2), seed, (books, paper, random) -> {
            books.rate("swpa.rpa.storage_mwh", "30000")
                    .rate("swpa.rpa.purchased_price", "45")
                    .rate("swpa.rpa.total_mw", "900")
                    .rate("swpa.rpa.load_mw", "70", "item=A");
            for (String point : List.of("P1", "P2", "P3", "P4")) {
                ToIntFunction<Instant> kwh = load(random);
                paper.meter(
                        point,
                        Map.of(
                                KWH, kwh,
                                KVARH, noise(random, 6_000, 9_000),
                                FEDERAL_KWH, noise(random, 0, 1_000),
                                SCHEDULED_KWH, strayed(kwh, random, 2_500)));
            }
            paper.meter("G", Map.of(KWH, load(random)));
            String flags = "transformation=yes, radial=yes";
            String terms = "load_in_area=yes, generation_in_area=yes";
            paper.contract(
                    "K",
                    "swpa-peaking",
                    "load_in_area=yes, contract_demand_kw=9000, monthly_limit_kwh=3000000, annual_limit_kwh="
                            + (5_000_000 + random.nextInt(4_000_000)) + ", contract_year_starts=2",
                    Map.of("P1", flags, "G", "kind=generator"));
            paper.contract(
                    "N",
                    "swpa-network",
                    terms,
                    Map.of("P1", flags + ", imbalance=yes", "P2", flags + ", imbalance=yes"));
            paper.contract("T", "swpa-point-to-point", terms, Map.of("P3", flags + ", imbalance=yes"));
            paper.contract("I", "swpa-interconnection", "", Map.of("P4", ""));
            paper.energy("K", PEAKING_KWH, noise(random, 0, 9_000));
            paper.energy("K", SECONDARY_KWH, noise(random, 0, 500));
            paper.energy("T", NON_FEDERAL_KWH, noise(random, 0, 9_000));
            paper.monthly("N", Measure.LOSSES_DELIVERED_KWH, 1_000_000 * random.nextInt(4));
            LocalDate first = LocalDate.of(2021, 2, 1);
            paper.reservation("T", "firm month", first, 3, 12_000, "point=P3");
            paper.reservation("T", "firm week", first.plusDays(random.nextInt(30)), 5, 3_000, "point=P3");
            paper.reservation("T", "non-firm day", first.plusDays(random.nextInt(60)), 9, 6_000, "point=P3");
            for (int each = 0; each < 3; each++) {
                ZonedDateTime start = first.atStartOfDay(Area.SWPA.clock()).plusMinutes(random.nextInt(80 * 24 * 60));
                paper.event("service-reduction", "K", start, 60 + random.nextInt(2000), "kw=3000");
                paper.event("overrun-confirmed", "K", start, 60 + random.nextInt(2000), "kw=700");
            }
            paper.restate("swpa.peaking.capacity", "4.50");
            paper.restate("swpa.transmission.firm_month", "1.48");
            paper.restate("swpa.seasonal.low", "0.15");
        });
    }

    @Property(tries = 40, seed = "12", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void atUpperGreatPlains(@ForAll long seed) {
        compare(Provider.UGP, Area.UGP, YearMonth.of(2012, 9), seed, (books, paper, random) -> {
            books.rate("ugp.transmission.revenue_requirement", "180000000").rate("ugp.transmission.load_kw", "5000000");
            // A 12-CP is in whole kW, so at this rate dividing it costs under a cent.
            books.rate("ugp.reactive.revenue_requirement", "600000").rate("ugp.reactive.load_kw", "5000000");
            for (String point : List.of("P1", "P2", "P3", "G")) {
                ToIntFunction<Instant> kwh = load(random);
                paper.meter(point, Map.of(KWH, kwh, SCHEDULED_KWH, strayed(kwh, random, 12_000)));
            }
            paper.hourly(time -> "ugp", LOAD_KWH, noise(random, 3_000_000, 1_000_000));
            paper.hourly(time -> "ugp", PRICE, noise(random, 20, 30));
            paper.contract("N", "ugp-network", "", Map.of("P1", "imbalance=yes", "P2", ""));
            paper.contract(
                    "T", "ugp-point-to-point", "", Map.of("P3", "imbalance=yes", "G", "kind=generator, imbalance=yes"));
            paper.energy("N", Channel.EMERGENCY_KWH, noise(random, 0, 50));
            LocalDate first = LocalDate.of(2012, 9, 1);
            paper.reservation("T", "firm month", first, 3, 20_000 + random.nextInt(20_000), "point=P3, receipt=G");
            paper.reservation(
                    "T", "non-firm week", first.plusDays(random.nextInt(30)), 6, 9_000, "point=P3, receipt=G");
            paper.restate("ugp.transmission.load_kw", "5000000");
            paper.restate("ugp.imbalance.band2_shortfall_pct", "110");
        });
    }

    @Property(tries = 20, seed = "12", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void atRockyMountain(@ForAll long seed) {
        compare(Provider.WACM, Area.WACM, YearMonth.of(2019, 10), seed, (books, paper, random) -> {
            books.rate("wacm.regulation.month", "0.25").rate("wacm.regulation.wind_multiplier", "2");
            ToIntFunction<Instant> made = load(random);
            paper.meter("P", Map.of(KWH, load(random)));
            paper.meter("G", Map.of(KWH, made, SCHEDULED_KWH, strayed(made, random, 12_000)));
            paper.hourly(time -> "wacm", LOAD_KWH, noise(random, 3_000_000, 1_000_000));
            paper.hourly(time -> "wacm", Channel.SURPLUS_KWH, noise(random, -50, 100));
            List.of(Channel.SALE_PRICE, Channel.PURCHASE_PRICE)
                    .forEach(price -> paper.hourly(time -> "wacm", price, noise(random, 20, 30)));
            String wind = "kind=generator, resource=wind, nameplate_kw=50000";
            paper.contract(
                    "R",
                    "wacm-regulation",
                    "regulation_kw=500, self_provision=" + (random.nextBoolean() ? "yes" : "no"),
                    Map.of("P", "", "G", wind));
            paper.contract("G", "wacm-generator", "", Map.of("G", wind));
            paper.energy("R", Channel.ACE_KW, noise(random, 0, 600));
            paper.restate("wacm.regulation.month", "0.25");
        });
    }

    private interface Business {
        void write(Scenario books, Paperwork paper, Random random);
    }

    private static void compare(Provider provider, Area area, YearMonth first, long seed, Business business) {
        MonthRange months = new MonthRange(first, first.plusMonths(2));
        List<Scenario> both = Stream.of(false, true)
                .map(untidy -> {
                    Scenario books = new Scenario(provider, area, first.toString());
                    business.write(books, new Paperwork(books, area, months, ~seed, untidy), new Random(seed));
                    return books;
                })
                .toList();
        for (YearMonth month : months.months()) {
            Rated plain = both.get(0).in(month.toString()).issue();
            Rated untidy = both.get(1).in(month.toString()).issue();
            assertThat(plain.holds()).isEmpty();
            assertThat(untidy.holds()).isEmpty();
            assertThat(untidy.losses()).isEqualTo(plain.losses());
            Map<String, List<Charge>> expected = byCharge(plain);
            Map<String, List<Charge>> found = byCharge(untidy);
            assertThat(found.keySet()).hasSizeGreaterThan(3).isEqualTo(expected.keySet());
            expected.forEach((charge, lines) -> assertThat(sum(found.get(charge)))
                    .as("%s of %s", charge, month)
                    .isCloseTo(
                            sum(lines),
                            within(BigDecimal.valueOf(
                                    lines.size() + found.get(charge).size(), 2))));
        }
    }

    private static Map<String, List<Charge>> byCharge(Rated rated) {
        return rated.charges().stream().collect(groupingBy(line -> line.type().name()));
    }

    private static BigDecimal sum(List<Charge> lines) {
        return lines.stream().map(Charge::amount).reduce(ZERO, BigDecimal::add);
    }

    /** Its level moves from week to week, so that past months set ratchets. */
    private static ToIntFunction<Instant> load(Random random) {
        ToIntFunction<Instant> hourly = noise(random, 15_000, 5_000);
        ToIntFunction<Instant> weekly = noise(random, 0, 20_000);
        return time -> hourly.applyAsInt(time)
                + weekly.applyAsInt(Instant.ofEpochSecond(time.getEpochSecond() / (7 * 86_400)));
    }

    private static ToIntFunction<Instant> strayed(ToIntFunction<Instant> kwh, Random random, int most) {
        ToIntFunction<Instant> error = noise(random, -most, most + most / 2);
        return time -> kwh.applyAsInt(time) + error.applyAsInt(time);
    }

    private static ToIntFunction<Instant> noise(Random random, int least, int span) {
        long salt = random.nextLong();
        return time -> least + new SplittableRandom(salt + time.getEpochSecond()).nextInt(span);
    }
}
