package org.tailrace.intake.interval;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.intake.Desk;
import org.tailrace.intake.Intake;
import org.tailrace.intake.Receipt;
import org.tailrace.model.Area;
import org.tailrace.model.ClockMonth;

/** What is read from the bytes equals what is read row by row: layers, notes, notices and faults. */
class QuickRowsTest extends Desk {
    /** This space before the header's first quotation mark changes nothing, but only the full CSV parser knows that. */
    private static final String ROW_BY_ROW = "\u2003";

    private static final List<LocalDate> FIRST_DAYS = List.of(
            LocalDate.of(2021, 3, 13), LocalDate.of(2021, 11, 6), LocalDate.of(2021, 6, 30), LocalDate.of(2021, 7, 12));

    private boolean wasQuick;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 150));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithTheRowReader(int seed) {
        Random random = new Random(seed * 7919L);
        RandomTable table = new RandomTable(random);
        LocalDate first = FIRST_DAYS.get(random.nextInt(FIRST_DAYS.size()));

        List<String> texts = table.idsByFile().stream()
                .map(some -> table.text(table.lines(
                        table.rows(some, first, 2), random.nextInt(6) < some.size() ? random.nextInt(3) : 0)))
                .toList();
        Charset charset = seed % 10 == 0 ? StandardCharsets.UTF_16 : UTF_8;
        Intake.Options options = options(table.settings.toArray(String[]::new));

        Outcome plain = read(texts, ROW_BY_ROW, charset, options);

        assertThat(wasQuick).isFalse();
        assertThat(read(texts, "", charset, options)).isEqualTo(plain);
    }

    /** Long steady stretches, which {@link SteadyRows} takes, each ended by something that it must leave alone. */
    @ParameterizedTest
    @MethodSource("seeds")
    void agreesOnWholeMonthsWithAFewOddRows(int seed) {
        Random random = new Random(seed * 104_729L);
        ClockMonth month =
                ClockMonth.of(Area.SWPA, YearMonth.of(2021, List.of(2, 3, 11).get(random.nextInt(3))));
        int minutes = random.nextInt(4) == 0 ? 30 : 60;
        DateTimeFormatter stamp = DateTimeFormatter.ofPattern(
                random.nextBoolean() ? "uuuu-MM-dd'T'HH:mmxxx" : "M/d/uuuu H:mm", Locale.ROOT);
        List<String> odd = List.of(
                "", "-999", "-7.5", "0.123456789", "\"1,234\"", "clear", "n/a", "9999999999", "10000000000", "x");
        List<String> texts = new ArrayList<>();
        for (String id : List.of("P", "Q")) {
            List<String> rows = new ArrayList<>();
            for (int count = 1; count <= (month.hours() + random.nextInt(2) * 30) * 60 / minutes; count++) {
                rows.add(id + "," + stamp.format(month.start(0).plusMinutes((long) count * minutes)) + ","
                        + random.nextInt(1000) + ".5," + (random.nextInt(50) - 5) + ",ok");
            }
            for (int changes = random.nextInt(4); changes > 0; changes--) {
                int at = random.nextInt(rows.size() - 1);
                switch (random.nextInt(7)) {
                    case 0 -> rows.remove(at);
                    case 1 -> rows.add(at, rows.get(at));
                    case 2 -> Collections.swap(rows, at, at + 1);
                    case 3 -> rows.set(at, rows.get(at).replace(",ok", ",estimated"));
                    case 4 -> rows.add(at, "");
                    default ->
                        rows.set(
                                at,
                                rows.get(at)
                                        .replaceFirst(",[^,]*,ok", "," + odd.get(random.nextInt(odd.size())) + ",ok"));
                }
            }
            texts.add("\"id\",interval_ending,kwh,kvarh,quality\n" + String.join("\n", rows) + "\n");
        }

        assertThat(read(texts, "", UTF_8, Intake.Options.NONE))
                .isEqualTo(read(texts, ROW_BY_ROW, UTF_8, Intake.Options.NONE));
    }

    /** Standard time is the area's until 14 March, so only the days that the second file takes over from the first contradict it. */
    @Test
    void aFileThatTakesOverTimesStillSetsItsRemarksAgainstTheirDays() {
        List<String> texts = Stream.of("P", "Q")
                .map(id -> Stream.of(11, 12, 16, 17)
                        .flatMap(day -> IntStream.rangeClosed(1, 9)
                                .mapToObj(hour -> id + ",2021-03-" + day + " 0" + hour + ":00,1\n"))
                        .collect(joining(
                                "", (id.equals("Q") ? "\"All times in CST\"\n" : "") + "\"id\",hour_ending,kwh\n", "")))
                .toList();

        Outcome quick = read(texts, "", UTF_8, Intake.Options.NONE);

        assertThat(quick.refusal()).contains("hourly-1.csv", "speaks of CST");
        assertThat(quick).isEqualTo(read(texts, ROW_BY_ROW, UTF_8, Intake.Options.NONE));
    }

    @ParameterizedTest
    @CsvSource({"0,kwh", "1,kwh", "0,kw", "0,ace_kw"})
    void aWholeMonthOfHoursEqualsOneThatIsJudged(int late, String channel) {
        Random random = new Random(late);
        ClockMonth month = ClockMonth.of(channel.startsWith("ace") ? Area.WACM : Area.SWPA, YearMonth.of(2021, 11));
        String rows = IntStream.rangeClosed(1 + late, month.hours() + late)
                .mapToObj(count -> (channel.startsWith("ace") ? "WEST," : "P,")
                        + month.start(0).plusHours(count).toInstant() + ","
                        + BigDecimal.valueOf(random.nextInt(), 8).toPlainString() + ",FLAG\n")
                .collect(joining("", "id,interval_ending," + channel + ",quality\n", ""));

        assertThat(read(List.of(rows.replace("FLAG", "ok")), "", UTF_8, Intake.Options.NONE)
                        .layers())
                .hasSize(1 + late)
                .isEqualTo(read(List.of(rows.replace("FLAG", "estimated")), "", UTF_8, Intake.Options.NONE)
                        .layers());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\"two\nlines\"", "\"never closed"})
    void aFileOfManyRunsIsReadInOrder(String note) {
        ClockMonth month = ClockMonth.of(Area.SWPA, YearMonth.of(2021, 11));
        List<String> lines = new ArrayList<>(List.of("\"ID\",Hour Ending,kWh,note"));
        for (String id : List.of("P", "Q", "M-1", "M-2")) {
            for (int hour = 0; hour < month.hours(); hour++) {
                String end = month.start(hour)
                        .plusHours(1)
                        .format(DateTimeFormatter.ofPattern("M/d/uuuu H:mm", Locale.ROOT));
                lines.add(id + "," + end + ",\"1," + (100 + hour) + ".5\","
                        + (lines.size() > 2500 && !note.isEmpty() ? note : "x".repeat(300)));
            }
        }
        List<String> text = List.of(String.join("\r\n", lines));

        Outcome quick = read(text, "", UTF_8, options("ignore=note"));

        assertThat(wasQuick).isEqualTo(!note.contains("never"));
        assertThat(quick).isEqualTo(read(text, ROW_BY_ROW, UTF_8, options("ignore=note")));
    }

    @Test
    void aFileDoesNotTakeOverTheDatesOfOneThatOrdersThemOtherwise() {
        BiFunction<String, String, Path> file = (id, telling) -> write(
                id + ".csv",
                "id,hour_ending,kwh\n"
                        + Stream.of(telling, "2/7/2021", "7/2/2021")
                                .flatMap(day -> IntStream.rangeClosed(1, 9)
                                        .mapToObj(hour -> id + "," + day + " " + hour + ":00," + day.charAt(0) + "\n"))
                                .collect(joining()));

        load(file.apply("P", "7/13/2021"), file.apply("Q", "13/7/2021"));

        assertThat(hours("P", "kwh")).contains("02-07T09:00-06:00=2", "07-02T09:00-05:00=7");
        assertThat(hours("Q", "kwh")).contains("02-07T09:00-06:00=7", "07-02T09:00-05:00=2");
    }

    /** An estimate's hour is always put together by {@link IntervalHour}. */
    @ParameterizedTest
    @CsvSource({"5,kw", "10,kwh", "15,kwh", "15,kvar", "20,kw", "30,scheduled_kw", "6,kw", "15,ace_kw", "60,ace_kw"})
    void tidyHoursEqualThoseThatAreJudged(int minutes, String channel) {
        Random random = new Random(minutes);
        String rows = IntStream.rangeClosed(1, 48 * 60 / minutes)
                .filter(unused -> random.nextInt(80) > 0)
                .mapToObj(count -> (channel.startsWith("ace") ? "WEST," : "P,")
                        + Instant.parse("2021-07-05T00:00:00Z").plusSeconds(60L * minutes * count) + ","
                        + BigDecimal.valueOf(random.nextInt(), 8).toPlainString() + ",FLAG\n")
                .collect(joining("", "id,interval_ending," + channel + ",quality\n", ""));

        Outcome tidy = read(List.of(rows.replace("FLAG", "ok")), "", UTF_8, Intake.Options.NONE);

        assertThat(tidy.layers())
                .hasSize(1)
                .isEqualTo(read(List.of(rows.replace("FLAG", "estimated")), "", UTF_8, Intake.Options.NONE)
                        .layers());
    }

    @ParameterizedTest
    @CsvSource({"-800,0", "-400,1", "5,1"})
    void ninesAmongOtherLowReadingsAreReadingsToo(String lowest, int notices) {
        String text = lines(
                "id,hour_ending,kvarh ~ Q,2021-03-02T01:00Z,1 ~ Q,2021-03-02T02:00Z,1 ~ Q,2021-03-02T03:00Z,1 ~ P,2021-03-02T01:00Z,-999 ~ P,2021-03-02T02:00Z,"
                        + lowest + " ~ P,2021-03-02T03:00Z,700");

        assertThat(load("hourly.csv", text).notices()).hasSize(notices);
    }

    @ParameterizedTest
    @CsvSource({"P,W", "W,P"})
    void theSpanDoesNotDependOnWhichClockComesLast(String first, String second) {
        String text = Stream.of(first, second)
                .flatMap(id -> Stream.of(12, 13, 14).map(hour -> id + ",2021-07-02T" + hour + ":00Z,1\n"))
                .collect(joining("", "id,hour_ending,kwh\n", ""));

        assertThat(detail(load("hourly.csv", text), "span"))
                .contains("hours ending 2021-07-02T07:00-05:00 to 2021-07-02T09:00-05:00");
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
        Function<String, Outcome> tight = all -> read(List.of(write("hourly.csv", all)), Intake.Options.NONE, 1_000);

        assertThat(tight.apply(text).layers().values())
                .hasSize(4)
                .allMatch(layers -> layers.lines().count() == 2);
        assertThat(tight.apply(text + "P,2021-03-01T12:00Z,9\n").refusal()).contains("row 26", "given twice");
        assertThat(tight.apply(text + "P,2021-03-01T11:30Z,9\n").refusal()).contains("Sort its rows by id");
    }

    @Test
    void wholeMonthsThatArePassedOnEarlyGiveTheSameLayers() {
        StringBuilder text = new StringBuilder("id,hour_ending,kwh,kvarh\n");
        for (String id : List.of("P", "Q", "M-1", "M-2")) {
            for (int hour = 1; hour <= 365 * 24; hour++) {
                Instant end = Instant.parse("2021-01-01T06:00:00Z").plusSeconds(3600L * hour);
                text.append(id + "," + end + "," + hour + "," + hour % 7 + "\n");
            }
        }
        List<Path> file = List.of(write("hourly.csv", text.toString()));

        Outcome tight = read(file, Intake.Options.NONE, 250_000);

        assertThat(tight.layers()).hasSize(4 * 12 * 2);
        assertThat(tight).isEqualTo(read(file, Intake.Options.NONE, Long.MAX_VALUE));
    }

    /** A gap makes a series grow, so room is made while the last hours of its month are yet to come. */
    @Test
    void aSeriesThatIsStillBeingReadIsNotPassedOnEarly() {
        StringBuilder text = new StringBuilder("id,interval_ending,kwh\n");
        for (int number = 1; number <= 24; number++) {
            ClockMonth month = ClockMonth.of(Area.SWPA, YearMonth.of(2020, 1).plusMonths(number));
            int quarters = 4 * (number % 2 == 0 ? month.hours() : 240);
            IntStream.range(0, quarters)
                    .filter(quarter -> quarter / 4 != month.hours() - 5)
                    .forEach(quarter ->
                            text.append("P," + month.start(0).toInstant().plusSeconds(900L * (quarter + 1)) + ",1\n"));
        }
        List<Path> file = List.of(write("hourly.csv", text.toString()));

        Outcome tight = read(file, Intake.Options.NONE, 250_000);

        assertThat(tight.refusal()).isEmpty();
        assertThat(tight).isEqualTo(read(file, Intake.Options.NONE, Long.MAX_VALUE));
    }

    private Outcome read(List<String> texts, String prefix, Charset charset, Intake.Options options) {
        return read(
                IntStream.range(0, texts.size())
                        .mapToObj(index ->
                                write("hourly-" + index + ".csv", (prefix + texts.get(index)).getBytes(charset)))
                        .toList(),
                options,
                Long.MAX_VALUE);
    }

    private Outcome read(List<Path> files, Intake.Options options, long bytes) {
        wasQuick = false;
        return Outcome.of(into -> {
            Receipt receipt = into.loadWithin(bytes, memory.registers(), options, files);
            wasQuick = !detail(receipt, "reader").isEmpty();
            return receipt;
        });
    }
}
