package org.tailrace.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailrace.Tripwire;
import org.tailrace.simulation.Command.Answer;

/** Gives the office's commands, makes their trouble, and holds each one's exit code and words to what it changed. */
final class Supervisor {
    private static final int ROWS_SHOWN = 30;

    private final Office office;
    private final List<String> diary;
    /** The runs that were cut off and not repeated. A later {@code run} or {@code restart} may finish them. */
    private final List<Command> left = new ArrayList<>();

    private Trouble coming = Trouble.NONE;
    private Random dice;

    Supervisor(Office office, List<String> diary) {
        this.office = office;
        this.diary = diary;
    }

    /** It meets the next command. */
    void expect(Trouble trouble, Random own) {
        coming = trouble;
        dice = new Random(own.nextLong());
    }

    Answer give(Command command) {
        Trouble trouble = command.isPlain() ? coming : Trouble.NONE;
        coming = Trouble.NONE;
        List<Command> commands = trouble == Trouble.RIVAL ? List.of(command, rivalOf(command)) : List.of(command);
        Records records = office.records();
        String before = records.state();
        Set<Document> known = Set.copyOf(records.documents());
        List<Answer> answers = attempt(commands, trouble);
        boolean changed = !records.state().equals(before);
        List<Answer> last = new ArrayList<>();
        for (int index = 0; index < commands.size(); index++) {
            last.add(
                    answers.get(index).code() == 1
                            ? finish(commands.get(index), trouble, changed)
                            : answers.get(index));
        }
        List<Document> issued = records.documents().stream()
                .filter(document -> !known.contains(document))
                .toList();
        if (last.stream().allMatch(Answer::isDone)) {
            issued.stream().map(Document::month).distinct().forEach(this::checkFiles);
        }
        Answer answer = new Answer(
                last.get(0).code(),
                last.get(0).words(),
                issued.stream().filter(command.mayIssue()).toList());
        if (commands.size() == 1) {
            command.afterwards().accept(answer);
        }
        return answer;
    }

    /** Both go by one user's name, and someone who only approves must stay clear of loading and running. */
    private Command rivalOf(Command command) {
        if (!Office.STAFF.contains(command.who())) {
            return command;
        }
        return switch (dice.nextInt(5)) {
            case 0 -> BillingMoves.run(office, command.who(), office.month(), office.month());
            case 1 -> office.load(command.who(), List.of(InputMoves.correction(office, dice)));
            case 2 -> FinanceMoves.post(office, command.who(), false);
            default -> command;
        };
    }

    /** After exit 1 the same command finishes the work. Now and then a run is left for the operator instead. */
    private Answer finish(Command command, Trouble trouble, boolean changed) {
        boolean wasLeft = !left.isEmpty();
        if (command.is("run", "rebill", "approve")) {
            left.add(command);
        }
        if (trouble == Trouble.NONE || (command.is("run", "rebill", "approve") && dice.nextInt(3) == 0)) {
            return new Answer(1, "", List.of());
        }
        Answer again = attempt(List.of(command), Trouble.NONE).get(0);
        boolean blocked = again.code() == 1 && (wasLeft || trouble == Trouble.RIVAL);
        boolean refused = again.code() == 2 && (!changed || trouble == Trouble.RIVAL || wasLeft);
        assertThat(again.isDone() || blocked || refused)
                .as("After exit 1 the same command finishes the work: %s", again.words())
                .isTrue();
        if (again.isDone() && !wasLeft) {
            left.remove(command);
        }
        return again;
    }

    private List<Answer> attempt(List<Command> commands, Trouble trouble) {
        Records records = office.records();
        String before = records.state();
        List<Document> known = records.documents();
        boolean unfinished = records.hasUnfinishedRun();
        System.setProperty("user.name", commands.get(0).who());

        List<Answer> answers = under(trouble, commands);

        List<Document> issued = records.documents().stream()
                .filter(document -> !known.contains(document))
                .toList();
        for (int index = 0; index < commands.size(); index++) {
            Command command = commands.get(index);
            Answer answer = answers.get(index);
            diary.add(office.today() + " " + command.who() + ": " + command.text()
                    + (trouble == Trouble.NONE ? "" : " [" + trouble + "]") + " -> " + answer.code()
                    + (issued.isEmpty()
                            ? ""
                            : ", issued "
                                    + issued.stream().map(Document::number).collect(joining(" "))));
            checkEnding(command, answer, trouble, unfinished);
            if (commands.size() == 1) {
                checkWords(
                        command, answer, issued, unfinished || records.state().equals(before));
            }
        }
        issued.forEach(document -> checkAskedFor(document, commands));
        office.mail.collect(commands, known);
        office.ledger.collect(commands, answers);
        if (commands.get(0).is("restart", "abandon") && answers.get(0).isDone()) {
            left.clear();
        }
        return answers;
    }

    private List<Answer> under(Trouble trouble, List<Command> commands) {
        Supplier<List<Answer>> plainly = () -> List.of(commands.get(0).action().apply(office));
        return switch (trouble) {
            case NONE -> plainly.get();
            case RIVAL -> atOnce(commands);
            case UNWRITABLE -> withNoFolder(plainly);
            case CUT, KILL -> {
                office.records().cutAt(1 + dice.nextInt(writesOf(commands.get(0))), trouble == Trouble.KILL);
                List<Answer> answers = plainly.get();
                office.records().stopCutting();
                yield answers;
            }
        };
    }

    /** About how many statements write, so that most cuts land. */
    private static int writesOf(Command command) {
        return command.is("run", "approve", "restart")
                ? 150
                : command.is("rebill") ? 70 : command.is("void", "send", "late-charges") ? 12 : 5;
    }

    /** Every command begins by reading the store's format, and so waits there for the other. */
    private List<Answer> atOnce(List<Command> commands) {
        List<CompletableFuture<Answer>> running;
        try (Tripwire gate = Tripwire.beforeUsing(office.desk(), "tailrace_migration")) {
            running = commands.stream()
                    .map(command -> CompletableFuture.supplyAsync(
                            () -> command.action().apply(office), work -> new Thread(work).start()))
                    .toList();
            while (gate.waiting()
                            + running.stream().filter(CompletableFuture::isDone).count()
                    < commands.size()) {
                LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
            }
        }
        return running.stream().map(CompletableFuture::join).toList();
    }

    /** A file in its place stops root too, whom permissions would not. */
    private List<Answer> withNoFolder(Supplier<List<Answer>> work) {
        try {
            Path aside = Files.move(Files.createDirectories(office.written()), office.folder.resolve("aside"));
            Files.createFile(office.written());
            List<Answer> answers = work.get();
            Files.delete(office.written());
            Files.move(aside, office.written());
            return answers;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void checkNoFault(Command command, Answer answer) {
        assertThat(answer.words())
                .as("Tailrace meets no fault of its own: %s", command.text())
                .doesNotContain("fault of its own", "The database refused");
    }

    private static void checkEnding(Command command, Answer answer, Trouble trouble, boolean unfinished) {
        checkNoFault(command, answer);
        assertThat(answer.code() != 1
                        || trouble != Trouble.NONE
                        || (unfinished && answer.words().contains("unfinished")))
                .as("Nothing fails without a cause: %s", answer.words())
                .isTrue();
    }

    /** {@code unchanged} is also true if the command may have finished an earlier run. */
    private static void checkWords(Command command, Answer answer, List<Document> issued, boolean unchanged) {
        assertThat(answer.code() != 2 || unchanged)
                .as("A refused command stores nothing: %s", answer.words())
                .isTrue();
        if (answer.code() != 1
                && command.isPlain()
                && issued.size() <= ROWS_SHOWN
                && !answer.words().contains(" more")) {
            issued.forEach(document -> assertThat(answer.words())
                    .as("A command names what it issued")
                    .contains(document.number()));
        }
    }

    private void checkAskedFor(Document document, List<Command> commands) {
        boolean finishing = commands.stream().anyMatch(command -> command.is("run", "restart"));
        assertThat(Stream.concat(commands.stream(), finishing ? left.stream() : Stream.empty())
                        .anyMatch(command -> command.mayIssue().test(document)))
                .as("No command issues what its user did not ask for: %s", document)
                .isTrue();
        if (document.is("late-charge")
                ? office.records().policy("approve-late-charges").equals("yes")
                : document.is("regular", "adjustment")
                        && office.records().policy("approval").equals("all")) {
            assertThat(document.approvedBy())
                    .as("Every document is approved, if the policy says so: %s", document)
                    .isNotEmpty();
        }
    }

    private void checkFiles(YearMonth month) {
        Path folder = office.out().resolve(month.toString());
        List<String> numbers = office.records().documents().stream()
                .filter(document -> document.month().equals(month))
                .map(Document::number)
                .toList();
        assertThat(folder.resolve("invoices.csv"))
                .as("A command that is done has written its files")
                .content(UTF_8)
                .contains(numbers);
        numbers.forEach(number -> assertThat(folder.resolve("bills/" + number + ".pdf"))
                .as("A command that is done has written its files")
                .exists());
    }
}
