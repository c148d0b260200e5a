package org.tailrace.tariff.ugp;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Provider;
import org.tailrace.model.Register;
import org.tailrace.tariff.Inputs;
import org.tailrace.tariff.Scenario;
import org.tailrace.tariff.Worksheet;
import org.tailrace.tariff.catalog.Tariffs;

class SppStatementTest {

    private static final String ATRR = "om=1200 depreciation=600 interest=360 admin=120 revenue_credits=240 sscd=120";
    private static final String SSCD = "om=1200 admin=120 depreciation=240 capital=360 other_revenue=120 "
            + "taxes=12 general_plant=24 revenue_credits=60";
    private static final String PLANT = "fixed_charge_pct=10 net_plant=1200000 plant_kw=1000 ";

    private static Scenario figures(Scenario month, String prefix, String figures, String cells) {
        Arrays.stream(figures.split(" "))
                .map(figure -> figure.split("=", 2))
                .forEach(pair -> month.rate(prefix + "." + pair[0], pair[1], cells));
        return month;
    }

    /** A year's ATRR is $1,800 before WAPA-218 and $1,920 under it; SSCD, $1,836 and $1,740. */
    private static Scenario statement(String first) {
        Scenario month = new Scenario(Provider.UGP_SPP, Area.UGP, first).contract("S", "ugp-spp", "");
        figures(month, "ugp.atrr", ATRR, "item=east");
        figures(month, "ugp.sscd", SSCD, "");
        figures(month, "ugp.meu", "gross_plant=144000 service_life=30 life_lost_pct=20", "item=valves");
        figures(month, "wauw.regulation", PLANT + "capacity_kw=50 purchases=1200", "");
        for (String reserve : List.of("wauw.spinning", "wauw.supplemental")) {
            figures(month, reserve, PLANT + "load_kw=2000 generation_kw=1000 membership=120", "");
        }
        return month;
    }

    private static Scenario actualAtrr(Scenario month, String from, String collected) {
        return figures(month, "ugp.atrr", ATRR + " collected=" + collected, "item=east, basis=actual, from=" + from);
    }

    private static String lines(Scenario month) {
        assertThat(month.holds()).isEmpty();
        return month.bill().charges().stream()
                .map(line -> line.type().name() + " " + line.amount())
                .collect(joining(", "));
    }

    private static Worksheet worksheet(Scenario scenario, String month, String id) {
        return Tariffs.worksheets(scenario.inputs().rates(), YearMonth.parse(month)).stream()
                .filter(sheet -> sheet.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theSchedulesOf2020StateFiveRequirements() {
        // Plant costs $120 a kW: regulation holds 50 kW, spinning 60 + 30, and supplemental 100 + 30.
        assertThat(lines(statement("2021-01").rate("wauw.supplemental.load_pct", "5")))
                .isEqualTo("atrr 150.00, sscd 153.00, wauw-regulation 600.00, wauw-spinning-reserve 910.00, "
                        + "wauw-supplemental-reserve 1310.00");
    }

    @Test
    void wapa218ChangesTheFormulasAndAddsIncrementalMeu() {
        // $144,000 × (1/24 − 1/30) = $1,200.
        assertThat(lines(statement("2026-04"))).isEqualTo("atrr 160.00, sscd 145.00, incremental-meu 100.00");
    }

    @Test
    void theOldFormulasLastUntilWapa218WhateverARowSays() {
        Scenario month = statement("2026-01").rate("wauw.schedule", "WAUW-2020", "from=2026-04");
        month.rate("ugp.spp.schedule", "WAUGP-2020", "from=2025-10");
        assertThat(lines(month)).startsWith("atrr 150.00, sscd 153.00, wauw-regulation 600.00");
        assertThat(month.in("2026-04").lines("wauw-regulation")).isEmpty();
        assertThat(month.lines("atrr").get(0).schedule()).isEqualTo("WAPA-218");
    }

    @Test
    void portionsAreAddedAndEachNeedsEveryFigure() {
        Scenario month = statement("2026-04").rate("ugp.atrr.om", "1", "item=west");
        assertThat(month.holds()).hasSize(5).allMatch(hold -> hold.contains(" of west for 2026-04"));
        assertThat(figures(month, "ugp.atrr", ATRR, "item=west").amount("atrr")).isEqualTo("320.00");
    }

    @Test
    void aFigureGivenOnlyForTheWholeCountsOnce() {
        Scenario month = statement("2026-04").in("2027-01");
        for (String portion : List.of("item=east", "item=west")) {
            figures(month, "ugp.atrr", "om=1200 depreciation=0 interest=0 admin=0 revenue_credits=0", portion);
        }
        assertThat(worksheet(month.rate("ugp.atrr.sscd", "240"), "2027-01", "ugp-atrr")
                        .rows())
                .last()
                .matches(row -> row.rate().text().equals("2160"));
    }

    @Test
    void withNothingToTrueUpByThereIsANotice() {
        assertThat(statement("2026-04").notices()).hasSize(3).allMatch(notice -> notice.startsWith("no-true-up"));
    }

    @Test
    void theTrueUpIsTheActualCostByItsOwnYearsFormulaLessWhatWasCollected() {
        Scenario month = actualAtrr(statement("2026-04"), "2024-01", "1560");
        assertThat(month.amount("atrr")).isEqualTo("180.00"); // 1,920 + (1,800 − 1,560)
        month.rate("ugp.atrr.true_up", "-100", "item=east").rate("ugp.atrr.true_up", "-20", "item=west");
        assertThat(month.amount("atrr")).isEqualTo("150.00");
    }

    @Test
    void theEarlierYearCarriesItsOwnTrueUpGivenOrComputed() {
        Scenario month = actualAtrr(actualAtrr(statement("2026-04"), "2024-01", "1800"), "2022-01", "1680");
        assertThat(month.amount("atrr")).isEqualTo("170.00");
        assertThat(month.rate("ugp.atrr.true_up", "360", "from=2024-01").amount("atrr"))
                .isEqualTo("190.00");
    }

    @Test
    void partOfAYearIsTruedUpForItsMonthsAndTwoPartsAreAdded() {
        Scenario month = actualAtrr(statement("2028-01"), "2026-04", "1320");
        assertThat(month.amount("atrr")).isEqualTo("170.00"); // 1,920 × 9 ÷ 12 − 1,320 = 120
        actualAtrr(month, "2026-01, to=2026-03", "210");
        assertThat(month.amount("atrr")).isEqualTo("190.00"); // and 1,800 × 3 ÷ 12 − 210 = 240
        assertThat(actualAtrr(month, "2026-01", "210").holds())
                .singleElement()
                .asString()
                .startsWith("periods-overlap");
    }

    @Test
    void aTrueUpOfMonthsBeforeTheScheduleTakesItsFirstFormulaAndPercentages() {
        Scenario month = figures(
                statement("2022-01"),
                "wauw.spinning",
                PLANT + "load_kw=2000 generation_kw=1000 membership=120 collected=10800",
                "basis=actual, from=2020-01");
        assertThat(actualAtrr(month, "2020-01", "1680").amount("atrr")).isEqualTo("160.00");
        assertThat(month.amount("wauw-spinning-reserve")).isEqualTo("920.00");
    }

    @Test
    void collectionsAndActualCostsMustCoverTheSamePortions() {
        Scenario month = actualAtrr(statement("2026-04"), "2024-01", "1560")
                .rate("ugp.atrr.collected", "9", "item=north, basis=actual, from=2024-01");
        figures(month, "ugp.atrr", ATRR, "item=west, basis=actual, from=2024-01");
        assertThat(month.holds())
                .satisfiesExactly(
                        hold -> assertThat(hold).contains("the row ugp.atrr.collected,west,actual,2024-01,<$>"),
                        hold -> assertThat(hold).contains("(north) has no actual costs"));
    }

    @Test
    void collectionsMustBeGivenAsActual() {
        Inputs inputs = statement("2026-04").rate("ugp.sscd.collected", "1").inputs();
        assertThat(inputs.registers().entries(Register.RATES))
                .flatMap(rate -> new SppStatement().objections(rate, inputs.rates()))
                .singleElement()
                .asString()
                .contains("Set basis to actual");
    }

    @Test
    void aGroupThatHadFiguresLastYearAndHasNoneNowGivesANotice() {
        Scenario month = statement("2027-01").rate("ugp.meu.gross_plant", "5", "item=transformers, from=2026-04");
        assertThat(month.notices()).anyMatch(notice -> notice.matches("item-dropped: .* for transformers last year.*"));
    }

    @ParameterizedTest
    @CsvSource({
        "life_lost_pct, 100, leaves no service life",
        "life_lost_pct, 120, leaves no service life",
        "service_life, 0, is 0"
    })
    void aLifeThatCannotBeDividedByGivesNoNumber(String figure, String value, String message) {
        Scenario month = statement("2026-04").rate("ugp.meu." + figure, value, "item=valves");
        assertThat(month.holds()).singleElement().asString().contains("zero-divisor", message);
        Worksheet sheet = worksheet(month, "2026-04", "ugp-meu");
        assertThat(sheet.problems()).singleElement().asString().contains(message);
        assertThat(sheet.rows(Worksheet.Part.RESULT)).isEmpty();
    }

    @Test
    void lastYearsFiguresAreNeverReused() {
        Scenario month = statement("2026-04").in("2027-01");
        assertThat(month.holds()).hasSize(15).allMatch(hold -> hold.contains("last year's figure has lapsed"));
        assertThat(worksheet(month, "2027-01", "ugp-sscd").notes()).isEmpty();
    }

    @Test
    void theWorksheetShowsWhatTheLetterOfTheSscdFormulaWouldGive() {
        Worksheet sheet = worksheet(statement("2026-04").rate("ugp.sscd.true_up", "50"), "2026-04", "ugp-sscd");
        assertThat(sheet.rows()).last().matches(row -> row.rate().text().equals("1790"));
        assertThat(sheet.notes()).singleElement().asString().contains("+ $120.00 + $60.00 − $50.00 = $2,050.00");
    }

    @Property(tries = 40, seed = "12")
    void twelveInstalmentsMakeTheYear(@ForAll @LongRange(min = -5_000_000, max = 30_000_000_000L) long cents) {
        BigDecimal trueUp = BigDecimal.valueOf(cents, 2);
        Scenario year = statement("2027-01").rate("ugp.atrr.true_up", trueUp.toPlainString());
        List<BigDecimal> instalments = IntStream.rangeClosed(1, 12)
                .mapToObj(month -> year.in(YearMonth.of(2027, month).toString()).amount("atrr"))
                .map(amount -> amount.equals("none") ? ZERO : new BigDecimal(amount))
                .toList();
        assertThat(instalments.stream().reduce(ZERO, BigDecimal::add))
                .isEqualByComparingTo(trueUp.add(BigDecimal.valueOf(1920)));
        assertThat(Collections.max(instalments).subtract(Collections.min(instalments)))
                .isLessThanOrEqualTo(new BigDecimal("0.01"));
    }

    @Test
    void theStatementNamesItsInstalmentAndMarksItsSums() {
        Scenario march = statement("2027-01").in("2027-03");
        assertThat(march.lines("atrr").get(0).working().formula())
                .isEqualTo("instalment 3 of 12 of $1,920.00 = $160.00");
        var table = march.bill().backing().tables().get(0);
        assertThat(table.subtotals())
                .map(row -> table.rows().get(row).get(0))
                .containsExactly("ATRR cost", "Incremental MEU cost");
        assertThat(table.totals())
                .map(row -> table.rows().get(row).get(0))
                .containsExactly("ATRR requirement", "SSCD requirement", "Incremental MEU requirement");
    }
}
