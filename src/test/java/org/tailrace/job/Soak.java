package org.tailrace.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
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
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.store.Location;
import org.tailrace.store.Store;
import org.tailrace.store.embedded.EmbeddedServer;

/**
 * Kills month-ends on the embedded store at random, and compares what they give with undisturbed ones. It is not part of
 * {@code mvn verify}: {@code mvn -q -Dquick test -Dtest=Soak -Dkills=200 -Dseed=1}. The seed fixes each kill's kind, step
 * and delay; just where it lands depends on the machine. {@code -Donly=send,post} disturbs only those commands.
 */
class Soak {
    private static final int TOWNS = 40;
    private static final int KILLS_PER_COMMAND = Integer.getInteger("killsPerCommand", 5);
    private static final List<String> MONTHS = List.of("2021-01", "2021-02", "2021-03");
    private static final String START = "start";
    private static final List<String> STEPS = List.of(START, "load", "rating", "true-up", "issue", "render", "export");
    private static final Pattern STEP_BEGUN = Pattern.compile("Executing step: \\[([^]:]+)");

    private static final Object[] RESTART = {"restart"};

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
    private final List<String> only =
            List.of(System.getProperty("only", "run,rebill,approve,send,post").split(",", -1));
    private SoakLauncher launcher;
    private int kills;
    private int uncertain;
    private long startMillis = 1500;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path scratch;

    /** What a store has given out. */
    private record Outcome(List<String> lines, List<String> messages, List<String> posted, Map<String, String> files) {}

    /** How far a process has come. Its stages are in order, and the first is {@link #START}. */
    private record Course(List<String> stages, Supplier<String> stage) {
        boolean hasReached(String target) {
            return stages.indexOf(stage.get()) >= stages.indexOf(target);
        }
    }

    @Test
    void nothingIsLostOrRepeated() throws IOException {
        Scene scene = Scene.in(scratch, TOWNS);
        Desk first = embedded("first");
        launcher = new SoakLauncher(scratch, first, scene.january(first));
        Outcome calm = play(scene, new Desk(scratch.resolve("calm")), false);
        assertThat(calm.messages()).hasSize(4 * TOWNS).doesNotHaveDuplicates();
        assertThat(calm.posted()).hasSizeGreaterThan(8 * TOWNS);

        Instant began = Instant.now();
        int stores = 0;
        Map<String, Integer> faults = new TreeMap<>();
        while (kills < wanted) {
            Desk desk = embedded("store-" + ++stores);
            Outcome outcome;
            try {
                outcome = play(scene, desk, true);
                assertThat(Scene.server(desk)).as("a server left running").isEmpty();
            } finally {
                EmbeddedServer.stopIfUnused(desk.location().home());
            }
            compare("lines", calm.lines(), outcome.lines(), faults);
            compare("messages", calm.messages(), outcome.messages(), faults);
            compare("posted rows", calm.posted(), outcome.posted(), faults);
            faults.merge("stores with a file unlike", outcome.files().equals(calm.files()) ? 0 : 1, Integer::sum);
            System.out.println("Store " + stores + " is done, after " + kills + " of " + wanted + " kills.");
        }
        System.out.printf(
                "%d kills on %d stores, with seed %d, in %d s%n  by kind: %s%n  by step: %s%n  by command: %s%n"
                        + "%d lines, %d messages and %d posted rows expected. %d messages were uncertain.%n%s%n",
                kills,
                stores,
                seed,
                Duration.between(began, Instant.now()).toSeconds(),
                byKind,
                byStep,
                byCommand,
                stores * calm.lines().size(),
                stores * calm.messages().size(),
                stores * calm.posted().size(),
                uncertain,
                faults);
        assertThat(faults.values()).as("%s", faults).containsOnly(0);
    }

    private Desk embedded(String name) {
        return new Desk(
                scratch.resolve(name), Location.embedded(scratch.resolve(name).resolve("data")));
    }

    /** A first month on a new store, a month with true-ups, a rebill, a month that is approved, and their mail and batches. */
    private Outcome play(Scene scene, Desk desk, boolean disturbed) throws IOException {
        finish(desk, scene.january(desk), disturbed, () -> ofRun(desk, true));
        post(desk, 1, disturbed);
        finish(desk, scene.february(desk), disturbed, () -> ofRun(desk, true));
        aside(desk, () -> {
            desk.tailrace("load", Scene.correction(scratch, TOWNS, "2021-02")).exits(0);
            desk.load(
                    "customers.csv",
                    "customer,email",
                    IntStream.rangeClosed(1, TOWNS)
                            .mapToObj(town -> "T" + town + ",t" + town + "@example.org")
                            .collect(joining("\n")));
        });
        finish(desk, scene.issuing(desk, "rebill", "--month", "2021-02"), disturbed, () -> ofRun(desk, false));
        aside(desk, () -> {
            desk.tailrace("policy", "approval", "all").exits(0);
            desk.tailrace(scene.issuing(desk, "run", "--month", "2021-03")).exits(3);
        });
        finish(desk, scene.issuing(desk, "approve", "--month", "2021-03"), disturbed, () -> ofRun(desk, true));
        try (SoakMail mail = new SoakMail(desk)) {
            for (String month : MONTHS) {
                // February has twice the documents, and one month's kills are enough.
                int before = kills;
                finish(desk, mail.send(month), disturbed && month.equals("2021-02"), () -> ofSend(mail));
                if (kills > before) {
                    aside(desk, () -> uncertain += mail.settle(month, kills - before));
                }
            }
            post(desk, 2, disturbed);
            aside(desk, () -> requireInOrder(desk));
            return new Outcome(lines(desk), mail.received(), posted(desk), Scene.files(desk.out()));
        }
    }

    private void post(Desk desk, int batch, boolean disturbed) {
        // The folder is made between the batch's commit and its file.
        Path folder = desk.out().resolve("batch-" + batch);
        finish(
                desk,
                new Object[] {"post", "--out", folder.resolve("{batch}.csv")},
                disturbed,
                () -> new Course(
                        List.of(START, "batch", "batch file"),
                        () -> Files.exists(folder) ? "batch file" : hasConnected(desk) ? "batch" : START));
    }

    private static Course ofSend(SoakMail mail) {
        int before = mail.count();
        return new Course(List.of(START, "mail"), () -> mail.count() > before ? "mail" : START);
    }

    private static Course ofRun(Desk desk, boolean rates) {
        return new Course(
                STEPS.stream().filter(step -> rates || !step.equals("rating")).toList(), new Log(desk)::step);
    }

    /** After a kill the server may be up before the process is, so a connection is the sign. */
    private static boolean hasConnected(Desk desk) {
        return Scene.server(desk).stream().flatMap(ProcessHandle::children).anyMatch(child -> {
            try {
                return Files.readString(Path.of("/proc", Long.toString(child.pid()), "cmdline"))
                        .contains("127.0.0.1(");
            } catch (IOException gone) {
                return false;
            }
        });
    }

    /** Undisturbed commands, on one start of the server. */
    private static void aside(Desk desk, Work work) throws IOException {
        Store held = Store.open(desk.location());
        try (held) {
            work.run();
        }
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void requireInOrder(Desk desk) {
        desk.tailrace("verify").exits(0);
        assertThat(desk.sql("select invoice from approval order by 1"))
                .hasSize(TOWNS)
                .isEqualTo(desk.sql("select invoice from invoice where bill_month = '2021-03-01' order by 1"));
        assertThat(desk.sql("select number from waiting_draft")).isEmpty();
        assertThat(desk.sql("select invoice from deliveries where state = 'sent' order by 1"))
                .isEqualTo(desk.sql("select invoice from invoice order by 1"));
        assertThat(desk.tailrace("post", "--out", desk.out().resolve("{batch}.csv"))
                        .exits(0)
                        .out())
                .startsWith("Nothing new");
    }

    /** A process is launched only to be struck. The last attempt runs in this JVM, which is warm. */
    private void finish(Desk desk, Object[] command, boolean disturbed, Supplier<Course> courses) {
        int most = disturbed && only.contains(command[0].toString()) ? KILLS_PER_COMMAND : 0;
        List<String> stages = courses.get().stages();
        // A send that has left a message uncertain says so with 3.
        List<Integer> done = command[0].equals("send") && most > 0 ? List.of(0, 3) : List.of(0);
        boolean known = false;
        for (int target : random.ints(most, 0, stages.size()).sorted().toArray()) {
            if (kills == wanted) {
                break;
            }
            Object[] next = random.nextBoolean() && known ? RESTART : command;
            Log log = new Log(desk);
            Course course = courses.get();
            try (Launched process = launcher.start(desk, next)) {
                boolean hit = disturb(desk, process, course, stages.get(target));
                Desk.Printed printed = process.ended();
                if (hit) {
                    byCommand.merge(
                            next == RESTART ? command[0] + " (restart)" : command[0].toString(), 1, Integer::sum);
                    assertThat(printed.err()).doesNotContain("\tat ", "a fault of its own");
                }
                if (done.contains(printed.code())) {
                    return;
                }
                assertThat(printed.code()).as(printed.err()).isIn(hit ? List.of(1, 128 + 9, 128 + 15) : done);
            }
            // A process that is killed while Java starts has told nobody what it was asked.
            known |= !log.steps().isEmpty()
                    || Files.exists(desk.location().home().resolve("asked.json"));
        }
        Desk.Printed last = desk.tailrace(random.nextBoolean() && known ? RESTART : command);
        assertThat(last.code()).as(last.err()).isIn(done);
    }

    /** Gives false if the process ended first. */
    private boolean disturb(Desk desk, Launched process, Course course, String target) {
        Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
        double share = random.nextDouble();
        Instant launched = Instant.now();
        if (!target.equals(START)) {
            process.reaches(() -> !course.stage().get().equals(START));
            startMillis = Duration.between(launched, Instant.now()).toMillis();
            process.reaches(() -> course.hasReached(target));
        }
        // The time that a start takes is the measure of this machine's speed. A shorter step is struck as it ends.
        long within = startMillis
                / switch (target) {
                    case START -> 1;
                    case "batch" -> 3;
                    case "export", "batch file" -> 50;
                    default -> 8;
                };
        Instant moment = Instant.now().plusMillis((long) (share * within));
        String aimedAt = course.stage().get();
        process.reaches(
                () -> Instant.now().isAfter(moment) || !course.stage().get().equals(aimedAt));
        while (process.isAlive()) {
            String step = course.stage().get();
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
                case SIGKILL -> process.kill().code() == 128 + 9;
                case SIGTERM ->
                    !List.of(0, 3).contains(process.terminate().ended().code());
                case KILLED_SERVER ->
                    Scene.server(desk).map(ProcessHandle::destroyForcibly).orElse(false);
                case CUT_CONNECTIONS -> Scene.server(desk).isPresent() && Scene.cutConnections(desk, "true") > 0;
            };
        } catch (SQLException | IllegalStateException | IndexOutOfBoundsException stillStarting) {
            return false;
        }
    }

    private static List<String> lines(Desk desk) {
        return MONTHS.stream()
                .flatMap(month -> desk.rows(month, "lines.csv").stream())
                .map(Map::toString)
                .toList();
    }

    private static List<String> posted(Desk desk) throws IOException {
        List<String> rows = new ArrayList<>();
        for (String file : Scene.files(desk.out()).keySet()) {
            if (file.startsWith("batch-")) {
                Desk.parse(Files.readString(desk.out().resolve(file))).forEach(row -> rows.add(row.toString()));
            }
        }
        return rows;
    }

    private static void compare(String what, List<String> expected, List<String> found, Map<String, Integer> faults) {
        faults.merge(what + " lost", surplus(expected, found), Integer::sum);
        faults.merge(what + " repeated", surplus(found, expected), Integer::sum);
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
            return last.equals("send") ? "export" : STEPS.contains(last) ? last : "rating";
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
