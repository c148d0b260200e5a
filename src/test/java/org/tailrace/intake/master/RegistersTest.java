package org.tailrace.intake.master;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.intake.Desk;
import org.tailrace.intake.Receipt;
import org.tailrace.model.Finding;
import org.tailrace.model.Register;
import org.tailrace.model.Reservation;

class RegistersTest extends Desk {

    @Test
    void putsARowIntoItsCleanForm() {
        load("contracts.csv", """
                Contract ID,Customer,Service,From,To,Contract Demand (MW),Load in area,Self Supplied,Demand Ratchet,Contract year starts
                NEW,alder,SWPA Peaking,Mar-21,12/31/2021,52.5,TRUE,"Supplemental Reserve, spinning-reserve",no,
                """);
        assertThat(cells(Register.CONTRACTS, "NEW", "2021-03"))
                .isEqualTo(Map.of(
                        "contract",
                        "NEW",
                        "customer",
                        "ALDER",
                        "service",
                        "swpa-peaking",
                        "from",
                        "2021-03",
                        "to",
                        "2021-12",
                        "contract_demand_kw",
                        "52500",
                        "load_in_area",
                        "yes",
                        "self_supplied",
                        "spinning-reserve supplemental-reserve"));
    }

    @Test
    void aChangeOfCaseNeverMakesASecondContract() {
        load("contracts.csv", "contract,customer,service,from\nwest,ALDER,wacm-regulation,2021-01\n");
        assertThat(memory.registers().rowsOf("WEST")).hasSize(2);
    }

    @Test
    void spacesOutTheSignsBetweenMeters() {
        load("points.csv", "point,contract,meters\nX,PEAK,m-1+M-3 -M-4\n");
        assertThat(cells(Register.POINTS, "X", "PEAK", "")).containsEntry("meters", "M-1 + M-3 - M-4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.012*m-1+.50 × M-2 -M-3    | 1.012 * M-1 + 0.5 * M-2 - M-3
            M-1 * 1.012 - M-2×0.25      | 1.012 * M-1 - 0.25 * M-2
            - 0.5 * M-2 + 1.0 * M-1     | - 0.5 * M-2 + M-1
            4471 * 1.012 + 2.00 * 4472  | 1.012 * 4471 + 2.0 * 4472
            13.8 kV Bus + 4471          | 13.8 kV Bus + 4471
            """)
    void putsEachFactorFirstInAFormThatLoadsAgain(String written, String clean) {
        load("points.csv", "point,contract,meters\nX,PEAK," + written + "\n");
        load("points.csv", "point,contract,meters\nY,PEAK," + clean + "\n");
        assertThat(cells(Register.POINTS, "X", "PEAK", "")).containsEntry("meters", clean);
        assertThat(cells(Register.POINTS, "Y", "PEAK", "")).containsEntry("meters", clean);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 * 4471            | only the factor, with a decimal point
            1.5 * 1.2           | could be the meter
            0 * M-1             | must be from 0.001 to 2
            1012 * M-1          | Write 1.012 for losses
            -0.5 * M-1          | cannot be negative
            M-2 + -0.5 * M-1    | cannot be negative
            M-1 * -0.5          | cannot be negative
            1,012 * M-1         | with a decimal point
            50% * M-1           | one factor for one meter
            M-1 * M-2           | one factor for one meter
            0.5 * M-1 * 1.012   | one factor for one meter
            1.012 * (M-1 + M-2) | no brackets
            1.012 x M-1         | as in 1.012 * M-1
            0.5 *               | meters joined by signs
            0.5 * M-1 + M-1     | twice
            """)
    void refusesAFactor(String written, String cure) {
        assertThat(refusal("points.csv", "point,contract,meters\nX,PEAK,\"" + written + "\"\n"))
                .contains("points.csv row 2, column meters", cure);
    }

    @Test
    void checkMetersAreWrittenLikeMetersAndAreNotJustThose() {
        load("points.csv", "point,contract,meters,check_meters\nX,PEAK,M-1 + M-2,K*1.012+m-2\n");
        assertThat(cells(Register.POINTS, "X", "PEAK", "")).containsEntry("check_meters", "1.012 * K + M-2");
        assertThat(refusal("points.csv", "point,contract,meters,check_meters\nY,PEAK,M-1 + M-2,m-2\n"))
                .contains("column check_meters", "cannot stand in for itself");
    }

    @Test
    void timesAreOnTheClockOfTheirArea() {
        load("events.csv", "event,kind,id,start,end\nE1,Directive,W,7/1/2021 5:00 PM,2021-07-02T00:00Z\n");
        assertThat(cells(Register.EVENTS, "E1"))
                .containsEntry("start", "2021-07-01T17:00-06:00")
                .containsEntry("end", "2021-07-01T18:00-06:00");
    }

    @Test
    void anIdIsEnoughToCancel() {
        load(
                "reservations.csv",
                "reservation,contract,class,increment,start,end,mw\nR,PTP,Non Firm,Weekly,2021-03-08,2021-03-22,5\n");
        assertThat(memory.registers().reservations("PTP"))
                .singleElement()
                .extracting(Reservation::kw)
                .hasToString("5000");
        load("reservations.csv", "reservation,cancelled\nR,Y\n");
        assertThat(memory.registers().reservations("PTP")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            customers    | customer,name/B,Birch/B,Beech                                     | row 3, column name: B is given twice
            customers    | customer,account/B,1.23457E+11                                    | column account
            customers    | customer,nmae/B,Birch                                             | Did you mean name?
            contracts    | contract,customer,service,from/P,ALDER,swpa-excess,2021-01        | P already names a point
            contracts    | contract,customer,service,from/ugp,ALDER,swpa-excess,2021-01      | ugp already names an area
            contracts    | contract,customer,service,from/PEAK,ALDER,swpa-excess,2021-01     | an amendment cannot change that
            contracts    | contract,customer,service,from/WEST,ALDER,swpa-excess,2019-01     | on another clock
            contracts    | contract,customer,service,from/X,ALDER,swpa-peaking,2021-01       | A swpa-peaking contract needs it
            contracts    | contract,customer,service,from,to/X,ALDER,swpa-excess,2021-05,2021-04 | Expected 2021-05 or later
            contracts    | contract,customer,service,from,regulation_kw/X,ALDER,swpa-excess,2021-01,5 | has no such term
            contracts    | contract,customer,service,from,contract_demand_kw,load_in_area,self_supplied/X,ALDER,swpa-peaking,2021-01,5,yes,regulation | column self_supplied
            points       | point,contract/X,PEEK                                             | Did you mean PEAK?
            points       | point,contract/P,WEST                                             | already on the clock of swpa
            points       | point,contract,meters/X,WEST,M-1                                  | already on the clock of swpa
            points       | point,contract,meters/X,PEAK,P + M-1                              | P already names a point
            points       | point,contract,meters/X,PEAK,M-1 +                                | meters joined by signs
            points       | point,contract,meters/X,PEAK,M-1 + M-1                            | twice
            points       | point,contract,radial/X,PEAK,maybe                                | Expected yes or no
            points       | point,contract,resource/X,WEST,wnid                               | Did you mean wind
            reservations | reservation,contract,class,increment,start,end,kw/R,PTP,firm,hour,2021-03-01,2021-03-02,5 | no firm hourly
            reservations | reservation,contract,class,increment,start,end,kw/R,PTP,firm,month,2021-03-01,2021-03-31,5 | 1 month would end at 2021-04-01T00:00-05:00
            reservations | reservation,contract,class,increment,start,end,kw/R,PEAK,firm,day,2021-03-01,2021-03-02,5 | Expected a point-to-point contract
            reservations | reservation,contract,class,increment,start,end,kw,point/R,PTP,firm,day,2021-03-01,2021-03-02,5,M-1 | M-1 is a meter
            reservations | reservation,cancelled/R,yes                                       | A reservation needs it
            events       | event,kind,id,start,end/E,service-reduction,PEAK,2021-03-01,2021-03-02 | column kw: The column is missing
            events       | event,kind,id,start,amount/E,adjustment,PEAK,2021-03-01,            | column amount: It is blank
            events       | event,kind,id,start,end/E,directive,PEAK,2021-03-01,2021-03-02    | Expected a point, but PEAK is a contract
            events       | event,kind,id,start,end/E,directive,P,2021-03-02,2021-03-01       | Expected a time after the start
            events       | event,kind,id,start,end/E,directive,P,2021-11-07 01:00,2021-11-08 | occurs twice
            events       | event,kind,id,start,end,amount/E,directive,P,2021-03-01,2021-03-02,5 | has no amount
            rates        | rate,from,value/swpa.peaking.capcity,2021-01,4                    | Did you mean swpa.peaking.capacity?
            rates        | rate,from,value,unit/swpa.peaking.energy,2021-01,4,kW             | cannot be converted
            rates        | rate,item,from,value/swpa.peaking.energy,ALDER,2021-01,0.01       | There is no contract "ALDER"
            rates        | rate,from,value/swpa.peaking.energy,2021-01,-0.01                 | not negative
            rates        | rate,basis,from,value/swpa.peaking.energy,actual,2021-01,0.01     | has no actual figure
            rates        | rate,from,value/swpa.peaking.submission_time,2021-01,4:00 PM      | column value
            monthly      | id,month,peak_kw/PEAK,2021-01,5                                   | PEAK is a contract
            monthly      | id,month,peak_kw/P,2021-01,5/P,Jan-21,6                           | given twice
            monthly      | id,month,tags/PEAK,2021-01,1.5                                    | whole number
            balances     | point,month,day_type,he,kwh/P,2021-01,weekday,25,5                | from 1 to 24
            balances     | point,month,day_type,he,kwh/P,2021-01,weekday,1,null              | counts as 0
            """)
    void refuses(String kind, String lines, String fault) {
        assertThat(refusal(kind + ".csv", lines.replace('/', '\n') + "\n")).contains(fault);
    }

    @ParameterizedTest
    @CsvSource({"9.4,mills/kWh", "9.40,$/MWh", "0.94,cents per kWh", "$0.0094,$/kWh", "0.0094,"})
    void convertsARateToItsOwnUnit(String value, String unit) {
        Receipt receipt = load(
                "rates.csv",
                "rate,from,value,unit\nSWPA.Peaking.Energy,2021-01," + value + "," + Objects.toString(unit, "") + "\n");
        assertThat(cells(Register.RATES, "swpa.peaking.energy", "", "", "2021-01"))
                .containsEntry("value", "0.0094");
        assertThat(receipt.notices()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"45,0", "45.01,1", "0.45,0", "0.449,1"})
    void aRateTenTimesOffGivesANotice(String value, int notices) {
        assertThat(load("rates.csv", "rate,from,value\nswpa.peaking.capacity,2021-01," + value + "\n")
                        .notices())
                .hasSize(notices);
    }

    @Test
    void anItemThatIsNearlyACustomerGivesANotice() {
        Receipt receipt = load("rates.csv", """
                rate,item,from,value
                swpa.rpa.load_mw,alder,2021-01,55
                swpa.rpa.imports_mw,ALDER.,2021-01,6
                swpa.rpa.load_mw,River node,2021-01,80
                """);
        assertThat(receipt.notices()).singleElement().satisfies(notice -> {
            assertThat(notice.code()).isEqualTo("unknown-item");
            assertThat(notice.reason()).contains("swpa.rpa.imports_mw", "row 3", "Did you mean ALDER?");
        });
    }

    @Test
    void readingsUnderAPointThatIsMadeOfMetersGiveANotice() {
        assertThat(load("hourly.csv", "id,hour_ending,kwh\nSUM,2021-03-01T01:00Z,5\n")
                        .notices())
                .extracting(Finding::code)
                .containsExactly("unused-readings");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            customer,name                      | customers
            contract,customer,service,from     | contracts
            point,contract                     | points
            reservation,contract,start,end     | reservations
            event,kind,id,start,end            | events
            rate,from,value                    | rates
            id,month,peak_mw                   | monthly
            point,month,day_type,he,kwh        | balances
            area,hour_ending,price             | system
            Meter,Date,Hour,kWh                | hourly
            """)
    void theHeaderShowsTheKindWhereTheNameDoesNot(String header, String kind) {
        assertThat(load("export.csv", header + "\r\n").files())
                .extracting(Receipt.File::kind)
                .containsExactly(kind);
    }

    @Test
    void readsMonthlyFiguresAndBalances() {
        load("monthly.csv", "id,month,losses_delivered_mwh,peak_kw\nPEAK,2021-01,3,0\nUGP,2021-01,,7\n");
        load("balances.csv", "point,month,day_type,he,mwh\nP,2021-01,Weekend,HE 07,(1.5)\n");
        assertThat(memory.contents())
                .containsAllEntriesOf(Map.of(
                        "[PEAK, 2021-01] losses_delivered_kwh",
                        "3000",
                        "[ugp, 2021-01] peak_kw",
                        "7",
                        "[P, 2021-01] weekend_he7",
                        "-1500"));
    }
}
