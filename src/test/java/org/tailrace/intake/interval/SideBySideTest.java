package org.tailrace.intake.interval;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailrace.intake.Desk;
import org.tailrace.intake.Intake;
import org.tailrace.model.Chunks;

/** Many small files that are read on all cores give what they give one after another, in the same order. */
class SideBySideTest extends Desk {
    private static final int FILES = 110;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 24));
    }

    /** The files are cut from one table anywhere, so some hours of short intervals lie in two. */
    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithReadingInTurn(int seed) {
        Random random = new Random(seed * 7919L);
        RandomTable table = new RandomTable(random);
        List<String> ids = table.idsByFile().get(0);
        LocalDate first = LocalDate.of(2021, 4, 13);
        boolean rowForEachHour = table.rows(ids, first, 1).size() > 24;
        List<List<String>> rows = table.rows(ids, first, rowForEachHour ? 15 : FILES);
        List<Path> files = new ArrayList<>();
        for (List<List<String>> some :
                Chunks.of(rows.subList(1, rows.size()), Math.max(1, rows.size() / (FILES + 7)))) {
            List<List<String>> headed = new ArrayList<>(some);
            headed.add(0, rows.get(0));
            int oddities = seed % 3 == 0 && random.nextInt(5) == 0 ? 2 : 0;
            files.add(write("hourly-" + files.size() + ".csv", table.text(table.lines(headed, oddities))));
        }

        assertThat(files).hasSizeGreaterThan(100);
        assertAgree(files, options(table.settings.toArray(String[]::new)));
    }

    @Test
    void theQuartersOfAnHourMeetThoughOtherCoresHaveReadThem() {
        List<Path> files = IntStream.rangeClosed(1, 4 * FILES)
                .map(count -> count * 37 % (4 * FILES) + 1)
                .mapToObj(quarter -> write(
                        "q" + quarter + ".csv",
                        "id,interval_ending,kwh,quality\nP,"
                                + LocalDate.of(2021, 7, 2).atStartOfDay().plusMinutes(15L * quarter) + "-05:00,"
                                + quarter + (quarter % 9 == 0 ? ",estimated\n" : ",ok\n")))
                .toList();

        assertThat(assertAgree(files, Intake.Options.NONE).refusal()).isEmpty();
        assertThat(load(files.toArray(Path[]::new)).notices())
                .as("A file that only completes the hours of others has given something")
                .isEmpty();
        assertThat(hours("P", "kwh")).hasSize(FILES).startsWith("07-02T01:00-05:00=10", "07-02T02:00-05:00=26");
    }

    @Test
    void faultsComeInTheOrderOfTheFiles() {
        List<Path> files = IntStream.range(0, FILES)
                .mapToObj(day -> write(
                        "day-" + day + ".csv",
                        "id,hour_ending,kwh\nP," + LocalDate.of(2021, 4, 1).plusDays(day) + "T01:00-05:00,x\n"))
                .toList();

        assertThat(assertAgree(files, Intake.Options.NONE).refusal())
                .containsSubsequence(IntStream.range(0, FILES)
                        .mapToObj(day -> "day-" + day + ".csv row 2")
                        .toList());
    }

    private Outcome assertAgree(List<Path> files, Intake.Options options) {
        Outcome inTurn = Outcome.of(into -> into.loadInTurn(memory.registers(), options, files));
        assertThat(Outcome.of(into -> into.loadWithin(Long.MAX_VALUE, memory.registers(), options, files)))
                .isEqualTo(inTurn);
        return inTurn;
    }
}
