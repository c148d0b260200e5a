package org.tailrace.simulation;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailrace.Desk;

/**
 * What someone asks of Tailrace, on the command line or in the console.
 *
 * @param isPlain whether it is one command line, whose words name what it issued, and which can meet any {@link Trouble}
 * @param mayIssue the documents that they have asked for. It is none, unless the move says so.
 * @param afterwards the move's own checks, once the command has had its last try
 */
record Command(
        String who,
        String text,
        boolean isPlain,
        Function<Office, Answer> action,
        Predicate<Document> mayIssue,
        Consumer<Answer> afterwards) {

    /** The console's answers have the exit code that the same command would have. */
    record Answer(int code, String words, List<Document> issued) {
        boolean isDone() {
            return code == 0 || code == 3;
        }
    }

    static Command of(String who, List<?> words) {
        return new Command(
                who,
                words.stream()
                        .map(word ->
                                word instanceof Path path ? path.getFileName().toString() : word.toString())
                        .collect(joining(" ")),
                true,
                office -> {
                    Desk.Printed printed = office.desk().tailrace(words.toArray());
                    return new Answer(printed.code(), printed.out() + printed.err(), List.of());
                },
                document -> false,
                answer -> {});
    }

    static Command inConsole(String who, String text, Function<Office, Answer> action) {
        return indirect(who, "console: " + text, action);
    }

    static Command indirect(String who, String text, Function<Office, Answer> action) {
        return new Command(who, text, false, action, document -> false, answer -> {});
    }

    Command issuing(Predicate<Document> documents) {
        return new Command(who, text, isPlain, action, documents, afterwards);
    }

    Command then(Consumer<Answer> check) {
        return new Command(who, text, isPlain, action, mayIssue, afterwards.andThen(check));
    }

    boolean is(String... names) {
        return Stream.of(names).anyMatch(name -> (text + " ").startsWith(name + " "));
    }
}
