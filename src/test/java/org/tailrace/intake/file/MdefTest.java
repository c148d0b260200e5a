package org.tailrace.intake.file;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.intake.file.MeterRows.rows;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.intake.Archives;
import org.tailrace.intake.Desk;

class MdefTest extends Desk {
    private static final int RECORD = 216;
    private static final LocalDateTime START = LocalDateTime.of(2021, 7, 13, 23, 0);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMddHHmm");

    private final List<ByteBuffer> records = new ArrayList<>();
    private String id = "";
    private String statuses = "YY";
    private int channelStatus;
    private int intervalStatus;

    private ByteBuffer record(int code) {
        ByteBuffer record = ByteBuffer.allocate(RECORD).order(LITTLE_ENDIAN);
        records.add(record.putShort((short) RECORD).putShort((short) code));
        return put(record, 4, id);
    }

    private static ByteBuffer put(ByteBuffer record, int offset, String text) {
        return record.put(offset, text.getBytes(US_ASCII));
    }

    private void meter(String name) {
        id = name;
        put(record(1), 143, "N");
    }

    /** Half hours from the start. */
    private void channel(String label, String unit, String flow, float... values) {
        ByteBuffer header = put(record(10), 44, label);
        put(header, 56, TIME.format(START.plusMinutes(1)) + TIME.format(START.plusMinutes(30L * values.length)));
        put(put(put(put(header, 93, "%02d".formatted(records.size())), 97, unit + statuses), 177, "02"), 210, flow);
        ByteBuffer data = ByteBuffer.allocate(0);
        int code = 1001;
        for (float value : values) {
            data = data.hasRemaining() ? data : record(code++).position(24);
            data.putFloat(value);
            if (statuses.charAt(0) == 'Y') {
                data.putShort((short) channelStatus);
            }
            if (statuses.charAt(1) == 'Y') {
                data.putShort((short) intervalStatus);
            }
        }
        while (data.hasRemaining()) {
            data.putShort((short) 0x7FFF);
        }
    }

    private byte[] bytes() {
        put(record(9999), 34, "%010d".formatted(records.size()));
        ByteBuffer file = ByteBuffer.allocate(records.size() * RECORD);
        records.forEach(record -> file.put(record.clear()));
        records.remove(records.size() - 1);
        return file.array();
    }

    private List<Sheet> sheets(byte[] bytes, boolean net) {
        return MeterRows.sheets(write("a.mde", bytes), net);
    }

    private Sheet sheet() {
        return sheets(bytes(), false).get(0);
    }

    private String refusal(byte[] bytes) {
        return MeterRows.refusal(() -> rows(sheets(bytes, false).get(0)));
    }

    @Test
    void readsDeliveredEnergyOnStandardTimeAndNetsTheReceivedIfAsked() {
        meter("M-1");
        channel("KWH D", "01", "D", 32.4f, 1234.567f);
        channel("KVARH D", "03", "D", 5, 6);
        channel("KWH R", "02", "R", 0.4f, 0);
        channel("KVARH R", "05", "R", 0, 7);
        channel("VAN", "07", "D", 120, 121);
        assertThat(sheet().head().subList(0, 2))
                .extracting(row -> row.number() + " " + String.join(",", row.cells()))
                .containsExactly(
                        "0 interval_beginning,interval_minutes,channel,value,quality,zone",
                        "3 2021-07-13T23:00,30,kwh,32.400000000000,good,standard time");
        assertThat(rows(sheet()))
                .endsWith("23:30 30 kwh 1234.567 good", "23:00 30 kvarh 5 good", "23:30 30 kvarh 6 good");
        assertThat(String.join("\n", sheet().notes())).contains("VAN", "0.4 kwh", "7 kvarh", "--received net");
        assertThat(rows(sheets(bytes(), true).get(0)))
                .containsExactly(
                        "23:00 30 kwh 32 good",
                        "23:30 30 kwh 1234.567 good",
                        "23:00 30 kvarh 5 good",
                        "23:30 30 kvarh -1 good");
    }

    @ParameterizedTest
    @CsvSource({"YY,48", "NY,33", "YN,64", "NN,49"})
    void valuesRunOverRecordsWithOrWithoutStatuses(String flags, int count) {
        statuses = flags;
        float[] values = new float[count];
        values[count - 1] = 9;
        meter("M-1");
        channel("KWH D", "01", "D", values);
        assertThat(rows(sheet())).hasSize(count).last().asString().endsWith("kwh 9 good");
    }

    @Test
    void aDayMayEndAt2400() {
        meter("M-1");
        channel("KWH D", "01", "D", 1, 2);
        put(records.get(1), 68, "202107132400");
        assertThat(rows(sheet())).containsExactly("23:00 30 kwh 1 good", "23:30 30 kwh 2 good");
    }

    @ParameterizedTest
    @CsvSource({"0,1,7 estimated", "8,0,7 estimated", "0,64,- missing", "64,0,- missing", "0,32768,- missing"})
    void aDoubtfulValueIsAnEstimateUnlessItsStatusDisownsIt(int ofChannel, int ofInterval, String row) {
        channelStatus = ofChannel;
        intervalStatus = ofInterval;
        meter("M-1");
        channel("KWH D", "01", "D", 7);
        assertThat(rows(sheet())).containsExactly("23:00 30 kwh " + row);
        assertThat(sheet().notes()).singleElement().asString().contains("1 interval", "interval status " + ofInterval);
    }

    @Test
    void aValueThatIsNoNumberIsMissing() {
        meter("M-1");
        channel("KWH D", "01", "D", Float.NaN, Float.POSITIVE_INFINITY);
        assertThat(rows(sheet())).containsExactly("23:00 30 kwh - missing", "23:30 30 kwh - missing");
    }

    /** Each of these has been seen in a real file. */
    @ParameterizedTest
    @CsvSource({
        "KWH R,02,D,8",
        "KWH R,01,D,8",
        "KVARH R,03,D,9",
        "IC,01,D,9",
        "VBN,01,D,9",
        "KVARH D,01,D,9",
        "KWR,02,D,9"
    })
    void aMiscodedChannelIsNeverDeliveredEnergy(String label, String unit, String flow, int net) {
        meter("M-1");
        channel("KWH D", "01", "D", 9);
        channel(label, unit, flow, 1);
        assertThat(rows(sheet())).containsExactly("23:00 30 kwh 9 good");
        assertThat(sheet().notes()).singleElement().asString().contains("left out", label);
        assertThat(rows(sheets(bytes(), true).get(0))).containsExactly("23:00 30 kwh " + net + " good");
    }

    @ParameterizedTest
    @CsvSource({"MW-1204", "KV2C-7", "KV0031", "REC-17", "EXP 4", "PRECISION", "KWH20441", "KVARH-99", "V1200", "R"})
    void aMetersNumberSaysNothingOfItsChannels(String number) {
        meter("M-1");
        channel(number, "01", "D", 9);
        channel(number, "03", "D", 4);
        channel(number, "01", "R", 1);
        assertThat(rows(sheet())).containsExactly("23:00 30 kwh 9 good", "23:00 30 kvarh 4 good");
    }

    @Test
    void filesOfTwoDaysMakeTheHourThatTheyShare() {
        meter("M-1");
        channel("1", "01", "D", 9);
        load(write("monday.mde", bytes()));
        assertThat(hours("M-1", "kwh")).isEmpty();

        records.clear();
        meter("M-1");
        channel("1", "01", "D", 2, 3, 4);
        put(records.get(1), 56, "202107132331202107140100");
        load(write("tuesday.mde", bytes()));
        assertThat(hours("M-1", "kwh")).containsExactly("07-14T01:00-05:00=11", "07-14T02:00-05:00=7");
    }

    @Test
    void refusesTwoChannelsOfDeliveredEnergy() {
        meter("M-1");
        channel("KWH D", "01", "D", 9);
        channel("KWH D", "01", "D", 9);
        assertThat(refusal(bytes())).contains("row 5", "Both channel 02", "channel 04", "kwh of M-1");
    }

    @Test
    void eachMeterIsASheetAndARepeatedExportCountsOnce() {
        meter("M-1");
        channel("KWH D", "01", "D", 1);
        assertThat(List.of(sheet().tab(), sheet().meter())).containsExactly("", "M-1");
        meter("M-2");
        channel("", "01", "D", 2);
        byte[] twice = ByteBuffer.allocate(bytes().length * 2)
                .put(bytes())
                .put(bytes())
                .array();
        assertThat(sheets(twice, false))
                .extracting(sheet -> sheet.name() + " " + sheet.tab() + " " + rows(sheet))
                .containsExactly("a.mde [M-1] M-1 [23:00 30 kwh 1 good]", "a.mde [M-2] M-2 [23:00 30 kwh 2 good]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 143 | Y            | row 1: Its times follow daylight saving time
            1 | 143 | ?            | row 1: Its flag for daylight saving time is "?"
            2 | 2   | A            | row 2: This record has the code 65
            2 | 56  | 202107132300 | row 2: It runs from 202107132300
            2 | 56  | 202102302301 | row 2: "202102302301" is not a time
            2 | 68  | 202107140100 | call for 4 values, but it has 2
            2 | 68  | 999912312400 | but it has 2
            2 | 97  | 04           | Only delivered or net electric
            2 | 99  | ?            | row 2: A status flag
            2 | 177 | 07           | row 2: It has "07" intervals in an hour
            2 | 177 | 00           | row 2: It has "00" intervals in an hour
            2 | 210 | X            | row 2: The flow of channel 02 "KWH D" is "X"
            3 | 0   | A            | row 3: This record is not 216 bytes long
            3 | 2   | A            | row 3: This record has the code 833
            3 | 4   | X            | row 3: This record of values is out of order
            4 | 43  | 9            | row 4: The trailer counts "0000000009" records, but there are 4
            1 | 0   | A            | row 1: It does not start as an MDEF file does
            """)
    void refusesWhatIsUnknownOrDamaged(int record, int offset, String text, String fault) {
        meter("M-1");
        channel("KWH D", "01", "D", 1, 2);
        assertThat(refusal(put(ByteBuffer.wrap(bytes()), (record - 1) * RECORD + offset, text)
                        .array()))
                .contains(fault);
    }

    @Test
    void refusesAFileCutAnywhereAndNeverCrashesOnADamagedOne() {
        meter("M-1");
        channel("KWH D", "01", "D", 1, 2);
        byte[] sound = bytes();
        for (int length = 4; length < sound.length; length += 4) {
            assertThat(refusal(Arrays.copyOf(sound, length))).contains("cut short");
        }
        Random random = new Random(1);
        for (int at = 0; at < sound.length; at++) {
            byte[] bytes = sound.clone();
            bytes[at] = (byte) random.nextInt();
            try {
                assertThat(rows(sheets(bytes, false).get(0))).hasSize(2);
            } catch (Unreadable refused) {
                assertThat(refused).hasMessageContaining("Export");
            }
        }
    }

    @Test
    void isFoundInFoldersAndArchivesWhateverItsName() throws IOException {
        meter("M-1");
        channel("KWH D", "01", "D", 1);
        Path inbox = write("a.MDE", new byte[9]).getParent();
        Files.write(inbox.resolve("b.001"), bytes());
        Files.write(inbox.resolve("c.002"), new byte[9]);
        Files.write(inbox.resolve("d.zip"), Archives.zip(Map.of("e.mdef", bytes(), "f.003", bytes())));
        try (Sources sources = new Sources(name -> false, new Faults(), note -> {})) {
            assertThat(sources.find(List.of(inbox)))
                    .extracting(Source::name)
                    .containsExactly("a.MDE", "b.001", "d.zip/e.mdef", "d.zip/f.003");
        }
    }
}
