package org.tailrace.intake.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.intake.Desk;
import org.tailrace.intake.Receipt;
import org.tailrace.model.Finding;

/** For each kind of export in {@code src/test/resources/faults}, others of that kind. */
class OddExportsTest extends Desk {
    private static final String ONE = "2021-07-01 01:00";
    private static final String TWO = "2021-07-01 02:00";

    private static String text(String file) {
        return lines(file.replace("@1", ONE).replace("@2", TWO));
    }

    private static String[] settings(String keys) {
        return Stream.concat(Stream.of("id=P"), Stream.ofNullable(keys).flatMap(all -> Stream.of(all.split(" & "))))
                .toArray(String[]::new);
    }

    private List<String> values(String id, String channel) {
        return hours(id, channel).stream()
                .map(hour -> hour.replaceAll(".*=", ""))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        hour_ending,a,b,c ~ @1,4,-,1 ~ @2,,7,                                        | column a=+ kwh & column b=+ kwh & column c=- kwh & blank-part=zero | 3 7 |
        hour_ending,a,b ~ @1,4,N/A ~ @2,,7                                           | column a=+ kwh & column b=+ kwh & blank-part=zero | 7 | 1 value marked as missing
        hour_ending,a,b ~ @1,4,1 ~ @2,,7                                             | column a=+ kwh & column b=+ kwh  | 5         | blank-part = zero
        hour_ending,kwh ~ Out ~ @1,1 ~ @2,1 ~ In ~ @1,5 ~ Out ~ @2,1 ~ In ~ @2,6     | table-after=in & table-before=Out | 5 6      |
        Out ~ hour_ending;kwh ~ @1;1 ~ Channel;Used ~ kwh;hour_ending ~ 5,5;@1       | table-after=Channel;Used         | 5.5       |
        hour_ending,kwh ~ @1,5 ~ 900,END,OF,FILE                                     | table-before=END,OF              | 5         |
        End of day report ~ hour_ending,kwh ~ @1,5 | table-before=END                 | 5         | read to the end
        hour_ending,kwh,flag ~ @1,5,x ~ TRL,1 record                                 | ignore=flag                      | 5         | passed over 1 row
        hour_ending,kwh ~ @1,5 ~ TRAILER,1                                           |                                  | 5         | passed over 1 row
        hour_ending,kwh,[Hz] ~ @1,5,49.98                                            | ignore=*                         | 5         |
        Meter: P ~ hour_ending,kwh ~ @1,5 ~ Meter: Q ~ hour_ending,kwh ~ @1,1        | table-before=Meter: Q            | 5         |
        hour_ending,value ~ ,MWh ~ Used ~ @1,5                                       | table-after=Used                 | 5000      |
        hour_ending,value ~ ,MWh ~ @1,1 ~ Used ~ @1,5                                | table-after=Used                 | 5000      |
        hour_ending,kwh,Notes ~ @1,5,total checked ~ @2,6, ~ Total,11                | table-before=Total               | 5 6       |
        hour_ending,kwh,Comments ~ @1,5,meter tested ~ @2,6,                         |                                  | 5 6       | holds remarks
        hour_ending,kwh ~ @1,5 ~ We give no warranty of any kind, express, or implied |                                 | 5         | passed over 1 row
        hour_ending,kwh ~ @1,5 ~ "We give no warranty of any kind; see May 4, 2021"  |                                  | 5         | passed over 1 row
        hour_ending,Usage ~ ,(MWh) ~ @1,5                                            |                                  | 5000      | units of the columns
        hour_ending,Load,Reactive ~ -,MW,Mvar ~ @1,5,1                               | column Load=mw & ignore=Reactive | 5000      | units of the columns
        interval_beginning,kw ~ @1,4 ~ @1:41,90 ~ 2021-07-01 01:17,90 ~ 2021-07-01 01:30,8 | irregular=skip & minutes=30 | 6        | left out 2 rows
        date,interval_beginning,kw ~ 7/1/21,01:00:00,4 ~ 7/1/21,1:12:30,9 ~ 7/1/21,1:30:01,8 | irregular=skip           | 6         | left out 1 row
        """)
    void reads(String file, String keys, String values, String note) {
        Receipt receipt = load("export.csv", text(file), settings(keys));
        assertThat(values("P", "kwh")).containsExactly(values.split(" "));
        assertThat(String.join("\n", receipt.notes())).contains(note == null ? "" : note);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        hour_ending,a,b ~ @1,4, ~ @2,,7                                 | column a=+ kwh & column b=- kwh | blank-part = zero
        hour_ending,a,b ~ @1,4, ~ @2,,7                                 | column a=+ kwh & column b=+ kwh & blank-part=missing | None of its rows gives a value
        hour_ending,kwh ~ @1,N/A ~ @2,                                  |                                 | None of its rows gives a value
        hour_ending,kwh,site ~ @1,5,East                                | where site=West                 | picks none of its rows
        hour_ending,kwh ~ @1,5 ~ Received ~ @1,1 | | table-after = TEXT
        hour_ending,kwh ~ @1,5 ~ Time,Received ~ @1,1                   |                                 | table-after = TEXT
        hour_ending,kwh ~ To us ~ @1,5 ~ By us ~ @1,1                     |                                 | `table-after` and `table-before`
        hour_ending,kwh ~ @1,5                                          | table-after=Delivered           | No line holds "Delivered"
        All times in UTC ~ Sent ~ hour_ending,kwh ~ @1,1 ~ Used ~ hour_ending,kwh ~ @1,5 | table-after=Used | --zone
        hour_ending,Usage ~ @1,5 ~ END ~ All values are in MWh.         | table-before=END                | speaks of MWh
        Meter: P ~ Used ~ hour_ending,kwh ~ @1,5 ~ Sent ~ @1,1 ~ Meter: Q ~ Used ~ @2,5 | table-after=Used & table-before=Sent | speaks of Q
        hour_ending,kwh,Remarks ~ @1,5, ~ @2,5,Est. after comms loss    |                                 | casts doubt
        hour_ending,Usage,Unit ~ @1,5,m3                                | column Usage=kwh                | speaks of m3
        hour_ending,Usage,Unit ~ @1,5,CCF                               | column Usage=kwh & ignore=Unit  | speaks of CCF
        hour_ending,a,b ~ ,kWh,MWh ~ @1,5,1                             | column a=+ kwh & column b=+ kwh & unit=kwh | another unit
        hour_ending,kwh ~ @1,5 ~ ,5                                     |                                 | write Total
        Meter,hour_ending,kwh ~ 1SAG12,@1,5                             |                                 | give --ignore "Meter"
        hour_ending,value,Notes ~ @1,5, ~ @2,5,values in MWh            |                                 | speaks of MWh
        hour_ending,kwh,Notes ~ @1,0,meter offline                      |                                 | casts doubt
        Used ~ hour_ending,value ~ ,MWh ~ @1,5 ~ Used ~ ,kWh ~ @2,5     | table-after=Used                | one row of units
        hour_ending,kwh,note ~ @1,1,250                                 |                                 | end of a number
        hour_ending,kwh,note ~ @1,5,estimated                           |                                 | = quality
        id,hour_ending,kwh ~ P,@1,5 ~ "The pump by the north gate, @2, 6" |                               | row 3
        hour_ending,kwh,kvarh ~ ,MWh,kvarh ~ @1,5,1                     |                                 | speaks of MWh
        hour_ending,kwh,kvarh ~ ,kvarh,kWh ~ @1,5,1                     |                                 | speaks of kvarh
        hour_ending,kwh ~ UTC,kWh ~ @1,5                                |                                 | --zone
        interval_beginning,kw ~ @1,4 ~ @1:41,9                          |                                 | irregular = skip
        date,interval_beginning,kw ~ 7/1/21,01:00:00,4 ~ 7/1/21,1:12:30,9 |                               | irregular = skip
        interval_beginning,kwh ~ @1,4 ~ @1:41,9                         | irregular=skip                  | its energy would be lost
        {"readings": [1, 2]}                                            |                                 | It is JSON
        """)
    void refuses(String file, String keys, String cause) {
        assertThat(refusal("export.csv", text(file), settings(keys))).contains(cause);
    }

    @Test
    void aTableMayBeginFarDownItsFile() {
        String above = "Sent\nhour_ending,Sent\n" + (ONE + ",1\n").repeat(300);
        load("export.csv", above + text("Used ~ hour_ending,kwh ~ @1,5"), settings("table-after=Used"));
        assertThat(values("P", "kwh")).containsExactly("5");
    }

    @Test
    void eachMeterHasTheUnitUnderItsHeading() {
        load("export.csv", text("hour_ending,M-1,M-2,Q ~ ,kWh,MWh,kvarh ~ @1,1,2,3"));
        assertThat(List.of(values("M-1", "kwh"), values("M-2", "kwh"), values("Q", "kvarh")))
                .containsExactly(List.of("1"), List.of("2000"), List.of("3"));
    }

    @Test
    void aFileWithoutValuesAmongOthersGivesANotice() {
        Path blank = write("b.csv", text("id,hour_ending,kwh ~ Q,@1,"));
        assertThat(load(
                                write("a.csv", text("id,hour_ending,kwh ~ P,@1,5")),
                                blank,
                                write("c.csv", "id,hour_ending,kwh\n"))
                        .notices())
                .extracting(Finding::reason)
                .singleElement()
                .asString()
                .startsWith("b.csv has given nothing");
    }

    @ParameterizedTest
    @CsvSource({"$/MW-hr,20", "USD per MWhr,20", "cents/kWhr,200", "$/kW hour,20000"})
    void aPriceMayWriteItsHourInAnyWay(String unit, String price) {
        load("system.csv", text("area,hour_ending,LMP (" + unit + ") ~ swpa,@1,20"), "column 3=Price (" + unit + ")");
        assertThat(values("swpa", "price")).containsExactly(price);
    }

    @Test
    void aLengthThatGrowsIsToldAndItsCureWorks() {
        String header = "id,interval_ending,kwh";
        String quarters = " ~ P,7/1/21 0:15,1 ~ P,7/1/21 0:30,1 ~ P,7/1/21 0:45,1 ~ P,7/1/21 1:00,1";
        String halves = " ~ P,7/1/21 1:30,3 ~ P,7/1/21 2:00,3 ~ P,7/1/21 2:30,3 ~ P,7/1/21 3:00,3";
        assertThat(String.join(
                        "\n", load("all.csv", lines(header + quarters + halves)).notes()))
                .contains("from row 6 the times are 30 minutes apart", "split the file");
        load(write("a.csv", lines(header + quarters)), write("b.csv", lines(header + halves)));
        assertThat(values("P", "kwh")).containsExactly("4", "6", "6");
    }

    @Test
    void aCustomersNameIsToldFromAnUnknownId() {
        Path customers = write("customers.csv", "customer,name\nB,Birch Power\n");
        Path contracts = write("contracts.csv", "contract,customer,service,from\nX,birch  power,swpa-excess,2021-01\n");
        assertThat(refusalOf(() -> load(customers, contracts)))
                .contains("the name of B: write that id")
                .doesNotContain("Add it");
        load(customers);
        assertThat(refusalOf(() -> load(contracts))).contains("the name of B");
        assertThat(refusal("hourly.csv", text("id,hour_ending,kwh ~ Birch Power,@1,5")))
                .contains("write the id of its point");
    }
}
