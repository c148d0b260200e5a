package org.tailrace.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.store.Location;
import org.tailrace.store.embedded.EmbeddedServer;

/**
 * Kills month-ends on the embedded store at random, and compares what they give with undisturbed ones. It is not part of
 * {@code mvn verify}: {@code mvn -q -Dquick test -Dtest=Soak -Dkills=200 -Dseed=1}. The seed fixes each kill's kind, step
 * and delay; just where it lands depends on the machine.
 */
class Soak {
    private static final int TOWNS = 40;
    private static final int KILLS_PER_COMMAND = 5;
    private static final String START = "start";
    private static final List<String> STEPS =
            List.of(START, "load", "nfts-13a", "true-up", "issue", "render", "export");
    private static final Pattern STEP_BEGUN = Pattern.compile("Executing step: \\[([^]:]+)");

    private enum Kind {
        SIGKILL,
        SIGTERM,
        KILLED_SERVER,
        CUT_CONNECTIONS
    }

    private final int wanted = Integer.getInteger("kills", 200);
    private final long seed = Long.getLong("seed", 1);
    private final Random random = new Random(seed);
    private final Map<Kind, Integer> byKind = new EnumMap<>(Kind.class);
    private final Map<String, Integer> byStep = new TreeMap<>();
    private final Map<String, Integer> byCommand = new TreeMap<>();
    private int kills;
    private long startMillis = 3000;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path scratch;

    @Test
    void noLineIsLostOrRepeated() throws IOException {
        Instant began = Instant.now();
        Scene scene = Scene.in(scratch, TOWNS);
        Desk calm = new Desk(scratch.resolve("calm"));
        play(scene, calm, command -> calm.tailrace(command).exits(0));
        List<String> expected = lines(calm);

        int stores = 0;
        int lost = 0;
        int repeated = 0;
        int unlike = 0;
        while (kills < wanted) {
            Path folder = scratch.resolve("store-" + ++stores);
            Desk desk = new Desk(folder, Location.embedded(folder.resolve("data")));
            try {
                play(scene, desk, command -> finishDespiteKills(desk, command));
                assertThat(Scene.server(desk)).as("a server left running").isEmpty();
                desk.tailrace("verify").exits(0);
            } finally {
                EmbeddedServer.stopIfUnused(desk.location().home());
            }
            lost += surplus(expected, lines(desk));
            repeated += surplus(lines(desk), expected);
            unlike += Scene.files(desk.out()).equals(Scene.files(calm.out())) ? 0 : 1;
            System.out.println("Store " + stores + " is done, after " + kills + " of " + wanted + " kills.");
        }
        System.out.printf(
                "%d kills on %d stores, with seed %d, in %d s%n  by kind: %s%n  by step: %s%n  by command: %s%n"
                        + "%d lines expected: %d lost, %d repeated. Stores with any file unlike an undisturbed run's: %d.%n",
                kills,
                stores,
                seed,
                Duration.between(began, Instant.now()).toSeconds(),
                byKind,
                byStep,
                byCommand,
                stores * expected.size(),
                lost,
                repeated,
                unlike);
        assertThat(List.of(lost, repeated, unlike)).containsOnly(0);
    }

    /** A first month on a new store, a month with true-ups, and a rebill. */
    private void play(Scene scene, Desk desk, Consumer<Object[]> finish) throws IOException {
        finish.accept(scene.january(desk));
        finish.accept(scene.february(desk));
        desk.tailrace("load", Scene.correction(scratch, TOWNS, "2021-02")).exits(0);
        finish.accept(scene.issuing(desk, "rebill", "--month", "2021-02"));
    }

    private void finishDespiteKills(Desk desk, Object[] command) {
        List<String> steps = STEPS.stream()
                .filter(step -> command[0].equals("run") || !step.equals("nfts-13a"))
                .toList();
        Iterator<String> targets = random.ints(KILLS_PER_COMMAND, 0, steps.size())
                .sorted()
                .mapToObj(steps::get)
                .iterator();
        boolean known = false;
        while (true) {
            Object[] next = random.nextBoolean() && known ? new Object[] {"restart"} : command;
            Log log = new Log(desk);
            try (Launched process = Launched.start(desk, next)) {
                boolean hit = targets.hasNext() && kills < wanted && disturb(desk, process, log, targets.next());
                Desk.Printed printed = process.ended();
                if (hit) {
                    byCommand.merge(next[0].toString(), 1, Integer::sum);
                    assertThat(printed.code()).as(printed.err()).isIn(0, 1, 128 + 9, 128 + 15);
                    assertThat(printed.err()).doesNotContain("\tat ", "a fault of its own");
                } else {
                    printed.exits(0);
                }
                if (printed.code() == 0) {
                    return;
                }
            }
            // A process that is killed while Java starts has told nobody what it was asked.
            known |= !log.steps().isEmpty()
                    || Files.exists(desk.location().home().resolve("asked.json"));
        }
    }

    /** Gives false if the process ended first. */
    private boolean disturb(Desk desk, Launched process, Log log, String target) {
        Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
        double share = random.nextDouble();
        Instant launched = Instant.now();
        if (!target.equals(START)) {
            process.reaches(() -> !log.steps().isEmpty());
            startMillis = Duration.between(launched, Instant.now()).toMillis();
            process.reaches(() -> log.steps().stream().anyMatch(step -> STEPS.indexOf(step) >= STEPS.indexOf(target)));
        }
        // The time that a start takes is the measure of this machine's speed. A shorter step is struck as it ends.
        long within = target.equals(START) ? startMillis : startMillis / (target.equals("export") ? 50 : 12);
        Instant moment = Instant.now().plusMillis((long) (share * within));
        String aimedAt = log.step();
        process.reaches(() -> Instant.now().isAfter(moment) || !log.step().equals(aimedAt));
        while (process.isAlive()) {
            String step = log.step();
            if (strike(kind, desk, process)) {
                kills++;
                byKind.merge(kind, 1, Integer::sum);
                byStep.merge(step, 1, Integer::sum);
                return true;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
        return false;
    }

    /** Gives false if there is no server or connection to strike yet. */
    private static boolean strike(Kind kind, Desk desk, Launched process) {
        try {
            return switch (kind) {
                case SIGKILL -> process.kill().code() != 0;
                case SIGTERM -> process.terminate().ended().code() != 0;
                case KILLED_SERVER ->
                    Scene.server(desk).map(ProcessHandle::destroyForcibly).orElse(false);
                case CUT_CONNECTIONS -> Scene.server(desk).isPresent() && Scene.cutConnections(desk, "true") > 0;
            };
        } catch (SQLException | IllegalStateException | IndexOutOfBoundsException stillStarting) {
            return false;
        }
    }

    private static List<String> lines(Desk desk) {
        return Stream.of("2021-01", "2021-02")
                .flatMap(month -> desk.rows(month, "lines.csv").stream())
                .map(Map::toString)
                .toList();
    }

    private static int surplus(List<String> these, List<String> those) {
        List<String> left = new ArrayList<>(these);
        those.forEach(left::remove);
        return left.size();
    }

    /** What the runs' logs have gained since a process was launched. */
    private static final class Log {
        private final Path folder;
        private final int before;

        Log(Desk desk) {
            folder = desk.location().home().resolve("logs");
            before = all().size();
        }

        List<String> steps() {
            return all().stream().skip(before).toList();
        }

        String step() {
            String last = steps().stream().reduce(START, (first, second) -> second);
            return last.equals("nfts-13a") || !STEPS.contains(last) ? "rating" : last;
        }

        private List<String> all() {
            StringBuilder text = new StringBuilder();
            try {
                for (int run = 1; Files.exists(folder.resolve("run-" + run + ".log")); run++) {
                    text.append(new String(Files.readAllBytes(folder.resolve("run-" + run + ".log")), UTF_8));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return STEP_BEGUN
                    .matcher(text)
                    .results()
                    .map(match -> match.group(1))
                    .toList();
        }
    }
}
