package org.tailrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.model.Area;
import org.tailrace.model.Build;

/** Untidy books through the command line: what a load refuses, and what a run and `status` say. */
class UntidyBooksTest {
    @TempDir
    Path scratch;

    private Desk desk;

    @BeforeEach
    void loadTwoTowns() {
        desk = new Desk(scratch);
        desk.tailrace("load", Towns.write(scratch.resolve("input"), 2, "2021-02"))
                .exits(0);
    }

    private String refusal(String name, String... lines) {
        return desk.tailrace("load", desk.file(name, lines)).exits(2).err();
    }

    private boolean needsAttention() {
        return desk.tailrace("status", "--json").exits(0).out().contains("\"needs_attention\" : true");
    }

    @Test
    void daysThatCannotBeMeantAreRefused() {
        String contracts = "contract,customer,service,from,to";
        desk.load("contracts.csv", contracts, "E1,T1,swpa-excess,2021-01,2021-03-01");
        assertThat(refusal("contracts.csv", contracts, "E2,T1,swpa-excess,2021-03-02,"))
                .contains("stands for all of 2021-03", "begins on the 2nd");
        assertThat(refusal("contracts.csv", contracts, "E2,T1,swpa-excess,2021-03-09,2021-03-08"))
                .contains("Expected 2021-03-09 or later");
        assertThat(refusal("contracts.csv", contracts, "E2,T1,swpa-excess,2021-03-09 10:00,"))
                .contains("only a point may begin at a time");
        assertThat(refusal("contracts.csv", contracts, "E2,T1,swpa-excess,01/03/2021,"))
                .contains("--date-order dmy");
        assertThat(refusal("points.csv", "point,contract,from,share_pct", "T1-P,T1-I,2021-01-09 10:30,101"))
                .contains("on the hour", "from 0 to 100");
        assertThat(refusal("rates.csv", "rate,from,value", "swpa.ratchet.months,2021-01-15,6"))
                .contains("no meaning for part of a month");
        assertThat(refusal("rates.csv", "rate,from,value", "swpa.losses.lag_months,2021-01,0"))
                .contains("at least 1");
        assertThat(refusal("rates.csv", "rate,from,value", "swpa.peaking.submission_time,2023-09,08:30"))
                .contains("14:00 to 15:00");
        desk.load(
                "rates.csv",
                "rate,from,value",
                "swpa.peaking.schedule,2023-07,P-13B",
                "swpa.peaking.submission_time,2023-07,08:30");
    }

    @Test
    void aPriceFromADayTruesUpAndIsOnTheRateSheet() {
        desk.run("2021-02").exits(0);
        desk.load("rates.csv", "rate,from,value", "swpa.transformation.capacity,2021-02-22,0.86");
        desk.issuing("rebill", "--month", "2021-02", "--customer", "T1").exits(0);
        assertThat(desk.rows("2021-02", "lines.csv", "invoice item amount"))
                .endsWith(
                        "SWPA-000003 T1-P, 2021-02-01 to 2021-02-21 345.00",
                        "SWPA-000003 T1-P, 2021-02-22 to 2021-02-28 215.00",
                        "SWPA-000003 T1-P -460.00");
        desk.tailrace("verify").exits(0);
        assertThat(desk.tailrace("rates", "--month", "2021-02").exits(0).out())
                .contains("2013-10 to 2021-02-21", "2021-02-22 to 2025-05");
    }

    @Test
    void energyOnNoContractIsShownUntilAContractHasIt() {
        desk.load("points.csv", "point,contract,to", "T2-P,T2-I,2021-01-30");
        assertThat(desk.run("2021-01").exits(0).out()).contains("on no contract", "47,930");
        assertThat(desk.rows("2021-01", "notices.csv", "code reason"))
                .anyMatch(notice ->
                        notice.matches("unused-input No rule read kwh of T2-P in 24 hours .*hourly.csv rows.*"));

        desk.load("points.csv", "point,contract,transformation", "T2-P,T2-I,yes");
        assertThat(desk.run("2021-01").exits(0).out()).doesNotContain("on no contract");
        assertThat(desk.rows("2021-01", "notices.csv", "code")).doesNotContain("unused-input");
    }

    @Test
    void lateInputThatNothingReadsIsReportedByTheNextRun() {
        desk.load("contracts.csv", "contract,customer,service,from", "E,T1,swpa-excess,2021-03");
        desk.run("2021-01").exits(0);
        desk.load("monthly.csv", "id,month,excess_kwh,tags", "E,2021-01,5000,", "T1-I,2021-01,,7");
        desk.run("2021-02").exits(0);
        assertThat(desk.rows("2021-02", "notices.csv", "reason"))
                .anyMatch(reason -> reason.contains("monthly excess_kwh of E in 2021-01"))
                .anyMatch(reason -> reason.contains("monthly tags of T1-I in 2021-01"));
    }

    @Test
    void anotherCustomersRowPutsABilledMonthInDoubtAndThatNeedsAttention() {
        desk.run("2021-01").exits(0);
        assertThat(needsAttention()).isFalse();
        desk.load("points.csv", "point,contract", "T1-P,T2-I");
        assertThat(desk.tailrace("status").out()).contains("T1  ", "can no longer be computed");
        assertThat(needsAttention()).isTrue();
    }

    @Test
    void aVoidedMonthThatCannotBeBilledAgainNeedsAttention() {
        desk.run("2021-01").exits(0);
        desk.issuing("void", "SWPA-000001", "--reason", "Wrong address").exits(0);
        assertThat(needsAttention()).isFalse();
        desk.load("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T05:00,CLEAR");
        assertThat(desk.tailrace("status").out()).contains("cannot be billed again yet", "lacks 1 hour");
        assertThat(needsAttention()).isTrue();
    }

    @Test
    void aFaultInOneAccountHoldsItAloneButOneOfTheStoreFailsTheRun() throws IOException {
        desk.load("rates.csv", "rate,item,from,value", "swpa.transformation.capacity,T1-I,2021-01,0.5");
        desk.sql(
                "set session_replication_role = replica; update entry set cells = replace(cells::text, '0.5', 'half')::json where register = 'rates'");
        desk.run("2021-01").exits(3);
        assertThat(desk.rows("2021-01", "holds.csv", "customer code")).containsExactly("T1 internal-error");
        assertThat(desk.rows("2021-01", "invoices.csv", "customer")).containsExactly("T2");
        assertThat(Files.readString(desk.location().home().resolve("logs/run-1.log")))
                .contains("NumberFormatException", "at org.tailrace.tariff");

        desk.sql("alter table figure rename column measure to broken");
        desk.run("2021-02").exits(1);
        assertThat(desk.sql("select code from finding where hold and month = '2021-02-01'"))
                .isEmpty();
    }

    @Test
    void aMonthThatIsNotOverHoldsThoseWhoReadTransactions() {
        YearMonth next = YearMonth.now(Area.SWPA.clock()).plusMonths(1);
        desk.load("contracts.csv", "contract,customer,service,from", "E,T1,swpa-excess," + next);
        desk.run(next.toString()).exits(3);
        assertThat(desk.rows(next.toString(), "holds.csv", "customer code")).contains("T1 month-not-over");
    }

    @Test
    void theSummariesOfAnotherBuildAreNotUsed() {
        desk.run("2021-01").exits(0);
        assertThat(desk.sql("select distinct program from summary")).containsExactly(Build.id());
        desk.sql("update summary set program = '" + Build.VERSION
                + "', results = replace(results::text, '\"1000 ', '\"9000 ')::jsonb");
        assertThat(desk.sql("select count(*) from summary where results::text like '%\"9000 %'"))
                .containsExactly("1");
        desk.run("2021-02").exits(0);
        assertThat(desk.rows("2021-02", "invoices.csv", "total")).containsExactly("1940.00", "3880.00");
    }

    @Test
    void anEventIsLeftOverOnlyWhereNoRenewalTakesIt() {
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,to,contract_demand_kw,load_in_area,losses",
                "K1,T1,swpa-peaking,2021-01,2021-01,1000,no,metered",
                "K2,T1,swpa-peaking,2021-02,2021-02-10,1000,no,metered");
        desk.load("monthly.csv", "id,month,peaking_kwh", "K2,2021-02,0");
        desk.load(
                "events.csv",
                "event,kind,id,start,end,kw",
                "TAKEN,service-reduction,K1,2021-01-31 22:00,2021-02-01 03:00,500",
                "CUT,overrun-confirmed,K2,2021-02-10 22:00,2021-02-11 03:00,500");
        desk.run("2021-02").exits(0);
        assertThat(desk.notices("2021-02", "reason")).singleElement().asString().contains("all of event CUT");
    }
}
