package org.tailrace.intake.interval;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailrace.intake.Desk;
import org.tailrace.intake.Intake;
import org.tailrace.intake.Memory;
import org.tailrace.intake.Receipt;
import org.tailrace.model.Area;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Refusal;

/** The quick reader gives exactly what the general one gives, or gives way to it. */
class QuickReaderTest extends Desk {
    private static final List<String> ODD_CELLS = List.of(
            "-9999",
            "-9999.0",
            "CLEAR",
            "N/A",
            "1e3",
            " 5",
            "5.",
            ".5",
            "-",
            "+5",
            "\"1,234.5\"",
            "0.123456789",
            "99999999999",
            "9999999999.99999999",
            "12345678901234567890",
            "1.2.3",
            "x",
            "-0",
            "007",
            "5\r5",
            "\"5\n\"",
            "1.234");
    private static final List<String> ODD_ROWS = List.of(
            "",
            "Total,,1,,",
            "NOBODY,2021-03-02T01:00Z,1,,",
            "P,2021-03-02T01:30-06:00,1,,",
            "P,2021-03-02T01:00-06:00,1,,",
            "P,2021-05-02 01:00,1,,",
            "PEAK,2021-05-02T01:00Z,1,,",
            "P,2021-05-02T01:00Z,1",
            "P,2021-05-02T01:00Z,1,2,3,4",
            "\"p\",\"2021-05-02T01:00Z\",1,,",
            "P,2021-05-02T01:00+05:30,1,,");

    /** This setting changes nothing in these files, but it keeps the quick reader out. */
    private static final Intake.Options GENERAL = options("zone=area");

    private record Outcome(String refusal, Map<String, String> layers, List<Object> receipt) {}

    private boolean wasQuick;

    static IntStream seeds() {
        return IntStream.range(0, 70);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithTheGeneralReader(int seed) {
        Random random = new Random(seed * 7919L);
        List<String> rows = rows(random, seed % 10 == 0 ? 6 : 1);
        boolean odd = seed < 2 * (ODD_CELLS.size() + ODD_ROWS.size()) && seed % 2 == 1;
        if (odd) {
            int which = seed / 2;
            rows.add(
                    random.nextBoolean() ? rows.size() : random.nextInt(rows.size()),
                    which < ODD_CELLS.size()
                            ? "Q,2021-05-02T01:00Z," + ODD_CELLS.get(which) + ",,"
                            : ODD_ROWS.get(which - ODD_CELLS.size()));
        }
        String end = random.nextBoolean() ? "\n" : "\r\n";
        String text = "id,hour_ending,kwh,mvarh,scheduled_kw" + end + String.join(end, rows)
                + (random.nextBoolean() ? end : "");
        Path file = write("hourly.csv", odd ? text : text.replace(',', ",\t|".charAt(random.nextInt(3))));

        Outcome general = read(file, GENERAL, Long.MAX_VALUE);
        assertThat(wasQuick).isFalse();
        assertThat(read(file, Intake.Options.NONE, Long.MAX_VALUE)).isEqualTo(general);
        assertThat(wasQuick || odd).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"-800,0,'quick, on the bytes'", "-400,1,''", "5,1,''"})
    void ninesAmongOtherLowReadingsAreReadingsToo(String lowest, int notices, String reader) {
        String text = lines("id,hour_ending,kvarh ~ P,2021-03-02T01:00Z,-999 ~ P,2021-03-02T02:00Z," + lowest
                + " ~ P,2021-03-02T03:00Z,700 ~ P,2021-03-02T04:00Z,900");
        Receipt receipt = load("hourly.csv", text);

        assertThat(detail(receipt, "reader")).isEqualTo(reader);
        assertThat(receipt.notices()).hasSize(notices);
        assertThat(load("hourly.csv", text + "\n", "zone=area").notices()).hasSize(notices);
    }

    @Test
    void seriesThatOutgrowTheirMemoryArePassedOnAndStillChecked() {
        List<String> rows = new ArrayList<>();
        for (String day : List.of("01", "02")) {
            for (String id : List.of("P", "Q", "W", "M-1")) {
                Stream.of(12, 13, 14)
                        .forEach(hour -> rows.add(id + ",2021-03-" + day + "T" + hour + ":00Z," + rows.size()));
            }
        }
        String text = "id,hour_ending,kwh\n" + String.join("\n", rows) + "\n";
        Outcome tight = read(write("hourly.csv", text), Intake.Options.NONE, 1_000);
        assertThat(tight.layers().values())
                .hasSize(4)
                .allMatch(layers -> layers.lines().count() == 2);
        assertThat(read(write("hourly.csv", text + "P,2021-03-01T12:00Z,9\n"), Intake.Options.NONE, 1_000)
                        .refusal())
                .contains("row 26", "given twice");
        assertThat(read(write("hourly.csv", text + "P,2021-03-01T11:30Z,9\n"), Intake.Options.NONE, 1_000)
                        .refusal())
                .contains("Sort its rows by id");
    }

    /** Whole months and parts of months, on two clocks. Several months make several chunks, and so several threads. */
    private static List<String> rows(Random random, int months) {
        List<String> rows = new ArrayList<>();
        for (String id : List.of("P", "W")) {
            for (int back = 0; back < months; back++) {
                ClockMonth month = ClockMonth.of(id.equals("P") ? Area.SWPA : Area.WACM, YearMonth.of(2021, 3))
                        .minusMonths(back);
                int hours = random.nextInt(3) == 0 ? 1 + random.nextInt(200) : month.hours();
                int decimals = random.nextInt(9);
                for (int hour = 0; hour < hours; hour++) {
                    String stamp = id.equals("P")
                            ? month.hourEnding(hour)
                            : month.start(hour).plusHours(1).toInstant().toString();
                    rows.add(String.join(
                            ",",
                            id,
                            stamp,
                            number(random, decimals),
                            number(random, 11 - decimals),
                            back == 1 ? "" : number(random, 0)));
                }
            }
        }
        if (random.nextBoolean()) {
            Collections.shuffle(rows, random);
        }
        return rows;
    }

    private static String number(Random random, int decimals) {
        BigDecimal value =
                BigDecimal.valueOf(random.nextInt(1_000_000) * 10L - 3_000_000, random.nextInt(decimals + 1));
        return random.nextInt(30) == 0 || value.intValue() == -9999 ? "" : value.toPlainString();
    }

    private Outcome read(Path file, Intake.Options options, long bytes) {
        Memory into = new Memory();
        wasQuick = false;
        try {
            Receipt receipt = into.loadWithin(bytes, memory.registers(), options, file);
            wasQuick = !detail(receipt, "reader").isEmpty();
            var details = receipt.files().get(0).understood().stream()
                    .filter(detail -> !detail.heading().equals("reader"))
                    .toList();
            return new Outcome(
                    "", into.layersInFull(), List.of(receipt.files().get(0).rows(), details, receipt.notes()));
        } catch (Refusal refusal) {
            return new Outcome(refusal.getMessage(), Map.of(), List.of());
        }
    }
}
