package org.tailrace.intake.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.tailrace.intake.file.MeterRows.rows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.intake.Desk;

class GreenButtonTest extends Desk {
    /** 2021-07-13T05:00Z. */
    private static final int START = 1_626_152_400;

    private static final String WH = "uom=72 flowDirection=1";
    private static final String RECEIVED = "uom=72 flowDirection=19";

    private final StringBuilder entries = new StringBuilder();
    private String point = "UsagePoint/7";
    private int count;

    private void point(String id, String title, int service) {
        point = "UsagePoint/" + id;
        entries.append("""
                <entry><title>%s</title><link rel='self' href='https://utility.example/espi/1_1/resource/%s'/><content>\
                <UsagePoint><ServiceCategory><kind>%d</kind></ServiceCategory></UsagePoint></content></entry>
                """.formatted(title, point, service));
    }

    /** The type is written {@code tag=code}, and comes after the block that it describes. */
    private void series(String type, String block) {
        entries.append("""
                <entry><link rel='up' href='%1$s/IntervalBlock'/><content><IntervalBlock>%3$s</IntervalBlock></content></entry>
                <entry><link rel='self' href='%1$s'/><link rel='related' href='ReadingType/%2$d'/><content><MeterReading/></content></entry>
                <entry><link rel='self' href='ReadingType/%2$d'/><content><ReadingType>%4$s</ReadingType></content></entry>
                """.formatted(
                point + "/MeterReading/" + ++count, count, block, type.replaceAll("(\\w+)=(\\S+)", "<$1>$2</$1>")));
    }

    /** Values in a row from a minute after the start. A value may be followed by its qualities, as in {@code 40/8}. */
    private static String readings(int from, int minutes, String... values) {
        StringBuilder xml = new StringBuilder();
        for (int index = 0; index < values.length; index++) {
            xml.append("<IntervalReading>%s<timePeriod><duration>%d</duration><start>%d</start></timePeriod>"
                            .formatted(
                                    values[index]
                                            .replaceFirst("^[^/]*", "")
                                            .replaceAll(
                                                    "/(\\d+)",
                                                    "<ReadingQuality><quality>$1</quality></ReadingQuality>"),
                                    minutes * 60,
                                    START + (from + index * minutes) * 60))
                    .append("<value>" + values[index].replaceFirst("/.*", "") + "</value></IntervalReading>");
        }
        return xml.toString();
    }

    private List<Sheet> sheets(boolean net) {
        return MeterRows.sheets(write("feed.xml", "<feed>\n" + entries + "</feed>"), net);
    }

    private Sheet sheet() {
        assertThat(sheets(false)).hasSize(1);
        return sheets(false).get(0);
    }

    private String refusal() {
        return MeterRows.refusal(() -> rows(sheet()));
    }

    @Test
    void givesARowForEachIntervalAndChannel() {
        point("7", "SUB-1", 0);
        series(WH + " powerOfTenMultiplier=3", readings(0, 60, "40") + readings(60, 30, "11", "12"));
        series("uom=73 flowDirection=2", readings(0, 60, "1234"));
        assertThat(sheet().head().subList(0, 2))
                .containsExactly(
                        new Row(0, List.of("interval_beginning", "interval_minutes", "channel", "value", "quality")),
                        new Row(3, List.of("2021-07-13T05:00:00Z", "60", "kwh", "40.000000000000", "good")));
        assertThat(rows(sheet())).endsWith("06:00 30 kwh 11 good", "06:30 30 kwh 12 good", "05:00 60 kvarh 1.234 good");
        assertThat(List.of(sheet().name(), sheet().tab(), sheet().meter())).containsExactly("feed.xml", "", "SUB-1");
        assertThat(sheet().notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "5000, 0, 5 good",
        "5000/14, 0, 5 good",
        "5000/19, 12, 5 good",
        "5000/8, 0, 5 estimated",
        "5000/9/17, 0, 5 estimated",
        "5000, 8, 5 estimated",
        "5000/10, 0, - missing",
        "5000/8/12, 0, - missing",
        "5000, 12, - missing",
        "5000/99, 0, - missing",
        "/0, 0, - missing"
    })
    void theWorstQualityWinsAndTheTypeGivesTheDefault(String value, int byDefault, String row) {
        series(WH + " defaultQuality=" + byDefault, readings(0, 60, value));
        assertThat(rows(sheet())).containsExactly("05:00 60 kwh " + row);
        assertThat(sheet().notes()).hasSize(row.endsWith("good") ? 0 : 1);
    }

    private static String untimed(int blockSeconds) {
        return "<interval><duration>" + blockSeconds + "</duration><start>" + START + "</start></interval>"
                + "<IntervalReading><value>1000</value></IntervalReading>"
                + "<IntervalReading><value>2000</value></IntervalReading>";
    }

    @Test
    void aFeedWithoutAReadingTypeIsReadAsTheUserSays() {
        String reading =
                "<IntervalReading><timePeriod><start>%d</start></timePeriod><readingQuality>%s</readingQuality><value>1500</value></IntervalReading>";
        String feed = "<feed><IntervalBlock><interval><unitOfMeasure>WH</unitOfMeasure></interval>"
                + reading.formatted(1625115600, "ACTUAL") + reading.formatted(1625117400, "ESTIMATED")
                + "</IntervalBlock></feed>";
        assertThat(refusal("a.xml", feed, "id=P")).contains("--unit kwh or --unit wh");
        assertThat(refusal("a.xml", feed, "id=P", "unit=kwh")).contains("are in WH, but --unit says kwh");
        assertThat(refusal("a.xml", feed, "id=P", "unit=wh")).contains("--minutes 15");
        assertThat(String.join(
                        "\n",
                        load("a.xml", feed, "id=P", "unit=wh", "minutes=30").notes()))
                .contains("1 hour as estimated");
        assertThat(hours("P", "kwh")).containsExactly("07-01T01:00-05:00=3");
    }

    @Test
    void readingsWithNoTimePeriodFollowEachOther() {
        series(WH + " intervalLength=1800", untimed(3600));
        assertThat(rows(sheet())).containsExactly("05:00 30 kwh 1 good", "05:30 30 kwh 2 good");
    }

    @ParameterizedTest
    @CsvSource({"intervalLength=900, do not fill its interval", "kind=12, intervalLength"})
    void refusesReadingsThatCannotBePlaced(String type, String fault) {
        series(WH + " " + type, untimed(3600));
        assertThat(refusal()).startsWith("row 2:").contains(fault);
    }

    @ParameterizedTest
    @CsvSource({
        "uom=29, 60, volts",
        "uom=38, 60, demand in W",
        "uom=72 commodity=7, 60, other than electricity",
        "uom=72 accumulationBehaviour=1, 0, register readings",
        "uom=72 dataQualifier=8, 60, maxima",
        "uom=72 flowDirection=20, 60, flow direction 20",
        "uom=72, 1440, more than an hour"
    })
    void otherSeriesAreRefusedAloneAndLeftOutBesideEnergy(String type, int minutes, String words) {
        series(type, readings(0, minutes, "9000"));
        assertThat(refusal()).contains("Only delivered or net electric", words);
        series(WH, readings(0, 60, "5000"));
        assertThat(rows(sheet())).containsExactly("05:00 60 kwh 5 good");
        assertThat(sheet().notes()).singleElement().asString().contains("left out", words, "line 2");
    }

    @Test
    void receivedEnergyGivesANoteUnlessItIsNetted() {
        series(WH, readings(0, 60, "5000", "1000", "7000"));
        series(RECEIVED, readings(0, 60, "1000/8", "3000") + readings(180, 60, "500"));
        assertThat(rows(sheet())).containsExactly("05:00 60 kwh 5 good", "06:00 60 kwh 1 good", "07:00 60 kwh 7 good");
        assertThat(sheet().notes()).singleElement().asString().contains("4.5 kwh", "--received net");
        assertThat(rows(sheets(true).get(0)))
                .containsExactly(
                        "05:00 60 kwh 4 estimated",
                        "06:00 60 kwh -2 good",
                        "07:00 60 kwh - missing",
                        "08:00 60 kwh - missing");
    }

    @Test
    void receivedEnergyOfZeroNeedsNoNote() {
        series(WH, readings(0, 60, "5000"));
        series(RECEIVED, readings(0, 60, "0"));
        assertThat(sheet().notes()).isEmpty();
    }

    @Test
    void intervalsOfDifferentLengthsAreNotNetted() {
        series(WH, readings(0, 15, "2000", "2000", "2000", "2000"));
        series(RECEIVED, readings(0, 60, "2000"));
        assertThat(MeterRows.refusal(() -> rows(sheets(true).get(0)))).contains("different lengths");
    }

    @Test
    void negativeReceivedEnergyIsNotNetted() {
        series(WH, readings(0, 60, "5000"));
        series(RECEIVED, readings(0, 60, "-1000"));
        assertThat(MeterRows.refusal(() -> rows(sheets(true).get(0)))).contains("row 5", "negative");
    }

    @Test
    void aNetSeriesIsNeverNettedAgainNorAddedToTheDelivered() {
        series("uom=72 flowDirection=4", readings(0, 60, "4000"));
        series(RECEIVED, readings(0, 60, "1000"));
        assertThat(rows(sheets(true).get(0))).containsExactly("05:00 60 kwh 4 good");
        series(WH, readings(0, 60, "5000"));
        assertThat(rows(sheets(true).get(0))).containsExactly("05:00 60 kwh 4 good");
        assertThat(rows(sheet())).containsExactly("05:00 60 kwh 5 good");
        assertThat(sheet().notes()).anyMatch(note -> note.startsWith("left out net kwh"));
    }

    @Test
    void shorterIntervalsWinWhereTwoSeriesAgree() {
        series(WH, readings(0, 60, "5000", "3000"));
        series(WH, readings(60, 30, "1000", "2000"));
        assertThat(rows(sheet())).containsExactly("05:00 60 kwh 5 good", "06:00 30 kwh 1 good", "06:30 30 kwh 2 good");
        assertThat(sheet().notes()).singleElement().asString().contains("series 1", "shorter intervals");
        series(WH, readings(0, 30, "1000", "2000"));
        assertThat(refusal()).contains("Both", "series 3", "series 1", "2021-07-13T05:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({"phase=128, phase=64", "tou=1, tou=2"})
    void partsAreNeitherAddedNorTakenForCopies(String one, String other) {
        series(WH + " " + one, readings(0, 60, "5000"));
        assertThat(sheet().notes()).singleElement().asString().contains("was read as the whole");
        series(WH + " " + other, readings(0, 60, "5000"));
        assertThat(refusal()).contains("Both", "or their total");
        series(WH + " phase=224", readings(0, 60, "10000"));
        assertThat(rows(sheet())).containsExactly("05:00 60 kwh 10 good");
    }

    @Test
    void aRepeatedReadingCountsOnceUnlessItDiffers() {
        series(WH, readings(0, 60, "5000") + readings(0, 60, "5000"));
        assertThat(rows(sheet())).containsExactly("05:00 60 kwh 5 good");
        series(WH, readings(60, 60, "5000") + readings(60, 60, "6000"));
        assertThat(refusal()).contains("row 5", "differ");
    }

    @Test
    void eachUsagePointIsASheetWithANameOfItsOwn() {
        List<String> titles = List.of("Gas", "1 Main St, Tulsa", "", "Farm", "farm");
        for (int index = 0; index < titles.size(); index++) {
            point("U" + index, titles.get(index), index == 0 ? 1 : 0);
            series(WH, readings(0, 60, index + "000"));
        }
        assertThat(sheets(false))
                .extracting(
                        Sheet::name,
                        Sheet::tab,
                        Sheet::meter,
                        sheet -> rows(sheet).get(0))
                .containsExactly(
                        tuple(
                                "feed.xml [1 Main St Tulsa]",
                                "1 Main St Tulsa",
                                "1 Main St Tulsa",
                                "05:00 60 kwh 1 good"),
                        tuple("feed.xml [U2]", "U2", "U2", "05:00 60 kwh 2 good"),
                        tuple("feed.xml [U3]", "U3", "U3", "05:00 60 kwh 3 good"),
                        tuple("feed.xml [U4]", "U4", "U4", "05:00 60 kwh 4 good"));
        assertThat(sheets(false).get(0).notes()).singleElement().asString().contains("left out the meter Gas");
    }

    @Test
    void linksAloneTellUsagePointsApart() {
        series(WH, readings(0, 60, "1000"));
        point = "UsagePoint/8";
        series(WH, readings(60, 60, "2000"));
        assertThat(sheets(false)).extracting(Sheet::meter).containsExactly("7", "8");
    }

    @Test
    void readingsNeverBorrowTheTypeOfOthers() {
        series("uom=73", readings(60, 60, "1000"));
        entries.setLength(entries.lastIndexOf("<entry>"));
        series(WH, readings(0, 60, "1000"));
        assertThat(refusal()).contains("row 2", "No ReadingType");
    }

    @Test
    void refusesReadingsOfNoKnownUsagePointAmongSeveral() {
        point("1", "A", 0);
        point("2", "B", 0);
        point = "Elsewhere";
        series(WH, readings(0, 60, "1000"));
        assertThat(refusal()).contains("row 4", "which usage point");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e999", "lots", "1</value><value>2", "<"})
    void refusesADamagedReading(String value) {
        series(WH, readings(0, 60, "?").replace("?", value));
        assertThat(refusal()).startsWith("row 2:").contains("again");
    }

    @Test
    void saysWhatAWebPageNamedAsAWorkbookIs() {
        assertThat(refusal("hourly.xls", "<html><table><tr><td>1<br></td></tr></table></html>"))
                .contains("web page");
    }
}
