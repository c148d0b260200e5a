package org.tailrace.intake.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.intake.Archives;
import org.tailrace.intake.Desk;
import org.tailrace.model.Register;

/** A unit or zone that a file names anywhere is used, or the file is refused. */
class EvidenceTest extends Desk {
    private static final String PLAIN = "hour_ending,P ~ 2021-07-01 01:00,5";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Time zone: Mountain                         | --zone America/Denver
        Time Zone:,MST                              | --zone -07:00
        Timezone,Arizona                            | speaks of Arizona
        All times are GMT-6                         | --zone -06:00
        Hours in Pacific                            | --zone America/Los_Angeles
        Central Standard Time                       | --zone -06:00
        Times are not adjusted for daylight saving  | --zone -06:00
        tz=US/Eastern                               | --zone US/Eastern
        Values in megawatt-hours                    | speaks of megawatt-hours
        Unit:,GWh                                   | speaks of GWh
        kWh in thousands                            | speaks of thousands
        Reactive energy (kVARh)                     | --unit kVARh
        """)
    void aTitleOrFootnoteThatContradictsTheReadingIsRefused(String words, String cure) {
        assertThat(refusal("hourly.csv", lines(words + " ~ " + PLAIN))).contains("A title line", cure);
        assertThat(refusal("hourly.csv", lines(PLAIN + " ~ # " + words.replace(',', ' '))))
                .contains("Row 3", cure);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Rocky Mountain Power",
                "Printed 2021-08-01 10:00 EST",
                "Time zone: CDT",
                "All times Central",
                "Time zone: local",
                "Energy in kWh",
                "Period:,July 2021"
            })
    void aTitleThatAgreesIsNoFault(String title) {
        load("hourly.csv", lines(title + " ~ " + PLAIN));
        assertThat(hours("P", "kwh")).containsExactly("07-01T01:00-05:00=5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Hour Ending (Mountain Time),P ~ 2021-07-01 00:00,5                  |
        Hour Ending (UTC-06:00),P ~ 2021-07-01 00:00,5                      |
        Hour Ending (Standard Time),P ~ 2021-07-01 00:00,5                  |
        IntervalEndGMT,P ~ 2021-07-01 06:00,5                               |
        hour_ending,TZ,P ~ 2021-07-01 02:00,EDT,5                           | ignore=*
        hour_ending,Zone,P ~ 2021-07-01 06:00,UTC,5                         | ignore=*
        hour_ending,UTC Offset,P ~ 2021-07-01 00:00,-6,5                    |
        datetime_ending_ept,P ~ 2021-07-01 02:00,5                          |
        read_at_utc,P ~ 2021-07-01 06:00,5                                  | column read_at_utc=hour_ending
        hour_ending,P,UOM ~ 2021-07-01 01:00,0.005,MWh                      | ignore=*
        id,hour_ending,Usage,Units ~ P,2021-07-01 01:00,5000,Wh             |
        hour_ending,Feeder 7 MWh ~ 2021-07-01 01:00,0.005                   | column Feeder 7 MWh=P
        id,hour_ending,Demand kW ~ P,2021-07-01 01:00,5                     | column Demand kW=kwh
        Contract: 5 MW ~ id,hour_ending,kwh ~ P,2021-07-01 01:00,5          |
        """)
    void whatAHeadingOrColumnSaysIsUsed(String file, String setting) {
        load("hourly.csv", lines(file), setting == null ? new String[0] : new String[] {setting});
        assertThat(hours("P", "kwh")).containsExactly("07-01T01:00-05:00=5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        id,hour_ending,TotalMWh ~ P,2021-07-01 01:00,5                        | column TotalMWh=kwh               | unit=kwh
        In MWh ~ id,hour_ending,Total ~ P,2021-07-01 01:00,5                  | column Total=kwh                  | unit=kwh
        Values in MWh ~ id,hour_ending,kwh ~ P,2021-07-01 01:00,5             | ignore=*                          | unit=kwh
        id,hour_ending,kwh,Unit ~ P,2021-07-01 01:00,5,MWh                    | ignore=*                          | unit=kwh
        id,hour_ending,kwh,Measure ~ P,2021-07-01 01:00,5,MWh                 | ignore=Measure                    | unit=kwh
        id,hour_ending,kwh,Time Zone ~ P,2021-07-01 01:00,5,UTC               | ignore=Time Zone                  | zone=area
        id,When (UTC),kwh ~ P,2021-07-01 01:00,5                              | column When (UTC)=hour_ending_cst | zone=CDT
        id,ts_beginning,kwh ~ P,2021-07-01 01:00,5                            | column ts_beginning=hour_ending   | stamp=ending
        """)
    void aProfileThatContradictsTheFileNeedsItsKey(String file, String setting, String key) {
        assertThat(refusal("hourly.csv", lines(file), setting)).contains("speaks of");
        load("hourly.csv", lines(file), setting, key);
        assertThat(hours("P", "kwh")).containsExactly("07-01T01:00-05:00=5");
    }

    @Test
    void demandIsEnergyOnlyOverWholeHours() {
        assertThat(refusal(
                        "hourly.csv",
                        lines("id,interval_ending,kW ~ P,7/1/21 0:30,5 ~ P,7/1/21 1:00,5"),
                        "column kW=kwh"))
                .contains("Its heading speaks of kW");
    }

    @Test
    void aPriceMayBeInAnyUnitThatIsNamed() {
        String file = lines("Prices in cents per kWh ~ area,hour_ending,price ~ swpa,2021-07-01 01:00,4");
        assertThat(refusal("system.csv", file)).contains("--unit 'cents per kWh'");
        load("system.csv", file, "unit=cents per kWh");
        load(
                "system.csv",
                lines("area,hour_ending,Price ($/kWh),Sale price (mills/kWh) ~ ugp,2021-07-01 01:00,0.04,40"));
        load("system.csv", lines("area,hour_ending,price,unit ~ ugp,2021-07-01 02:00,4,¢/kWh"));
        assertThat(hours("swpa", "price")).containsExactly("07-01T01:00-05:00=40");
        assertThat(hours("ugp", "price")).containsExactly("07-01T01:00-05:00=40", "07-01T02:00-05:00=40");
        assertThat(hours("ugp", "sale_price")).containsExactly("07-01T01:00-05:00=40");
        assertThat(refusal("system.csv", lines("EUR/MWh ~ area,hour_ending,price ~ swpa,2021-07-01 01:00,4")))
                .contains("speaks of EUR/MWh");
    }

    @Test
    void theNamesOfSheetsAndFilesCountToo() {
        String rows = "hour_ending|P\n2021-07-01 01:00|5";
        load(write("export.xlsx", Archives.workbook(Map.of("MWh", rows, "kVARh", rows))));
        assertThat(hours("P", "kwh")).containsExactly("07-01T01:00-05:00=5000");
        assertThat(hours("P", "kvarh")).containsExactly("07-01T01:00-05:00=5");
        assertThat(refusalOf(() -> load(write("export.xlsx", Archives.workbook(Map.of("July (UTC)", rows))))))
                .contains("The sheet's name speaks of UTC");
        assertThat(refusal("meters_mwh.csv", lines(PLAIN))).contains("The file's name speaks of mwh");
    }

    @Test
    void otherKindsOfInputAreHeldToTheirWordsToo() {
        assertThat(refusal("monthly.csv", lines("id,month,Peak (MW) ~ P,2021-07,5"), "column Peak (MW)=peak_kw"))
                .contains("Its heading speaks of MW");
        String event = "event,kind,id,start,end ~ E,directive,P,2021-07-01 06:00,2021-07-01 07:00";
        assertThat(refusal("events.csv", lines("All times UTC ~ " + event))).contains("A title line speaks of UTC");
        load(
                "events.csv",
                lines(event.replace("start,end", "From UTC,To UTC")),
                "column From UTC=start",
                "column To UTC=end");
        assertThat(cells(Register.EVENTS, "E")).containsEntry("start", "2021-07-01T01:00-05:00");
    }

    @Test
    void aZoneOfAnotherCountryIsUsedOrRefused() {
        load("hourly.csv", lines("MTU (CET),P ~ 2021-07-01 07:00 - 2021-07-01 08:00,5"), "column MTU (CET)=period");
        assertThat(hours("P", "kwh")).containsExactly("07-01T01:00-05:00=5");
        assertThat(refusal("hourly.csv", lines("Read (AEST),P ~ 2021-07-01 07:00,5"), "column Read (AEST)=hour_ending"))
                .contains("AEST is not understood");
        assertThat(refusal("hourly.csv", lines("All in AKST ~ " + PLAIN))).contains("speaks of AKST");
    }
}
